"""Linear programs and the shapes of their regions."""
