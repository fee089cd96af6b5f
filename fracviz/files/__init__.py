"""Problems and tables in, atomic writes out, and the bundled samples."""
