"""The worst of several ratios."""
