"""Tables as people save them: bytes become a grid of cells, then a table, then the data for one method."""
