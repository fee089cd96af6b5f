"""fracviz."""
