"""Figures and runs as files."""
