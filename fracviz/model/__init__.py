"""Problems as values, and their text."""
