"""Methods for two objectives."""
