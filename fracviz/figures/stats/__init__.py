"""Views of the statistical results."""
