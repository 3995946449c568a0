"""One module for each binary format."""
