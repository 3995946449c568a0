"""One module for each instrument that writes text under a header of its own."""
