"""A quadratic over a quadratic, and the square of a linear ratio."""
