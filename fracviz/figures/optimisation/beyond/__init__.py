"""The views of problems beyond one linear ratio."""
