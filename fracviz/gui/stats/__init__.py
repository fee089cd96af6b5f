"""The Statistics workspace: three small analyses, each on a page."""
