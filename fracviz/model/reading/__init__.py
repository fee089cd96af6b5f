"""The stages of `parser.parse`: characters, tokens, passages, clauses, names."""
