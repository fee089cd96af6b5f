"""Views of a clustering."""
