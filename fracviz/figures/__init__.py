"""Views: pure functions from results to marks."""
