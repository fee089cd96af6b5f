"""The optimisation methods, each of which records a run."""
