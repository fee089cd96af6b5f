"""Fractional and bicriteria optimisation, and silhouettes, made visible.

These names are the whole public surface. Everything in the packages below is internal.
"""

from fracviz.api import InputError, load, parse, plot, silhouette, solve

__all__ = ["InputError", "load", "parse", "plot", "silhouette", "solve"]
