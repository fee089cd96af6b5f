"""The Optimisation workspace."""
