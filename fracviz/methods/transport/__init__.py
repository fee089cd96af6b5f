"""A ratio, or its square, on a transportation table."""
