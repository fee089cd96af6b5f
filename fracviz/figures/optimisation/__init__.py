"""The views of an optimisation run."""
