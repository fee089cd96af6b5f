"""The Clusters workspace."""
