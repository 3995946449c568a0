"""One file for each section of the catalogue: its measures, and why each may be missing."""
