"""Silhouettes and the clustering methods."""
