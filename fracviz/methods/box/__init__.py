"""A heuristic for any objective on a bounded box."""
