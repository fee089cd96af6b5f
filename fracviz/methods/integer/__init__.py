"""A linear ratio in integer variables."""
