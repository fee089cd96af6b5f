"""Methods for one linear ratio."""
