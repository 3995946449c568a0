"""One module for each instrument that writes text under a header of its own.

Each has a `NAME`, `recognises(lines)` for a text's first lines, and `read(text, options)`. To add
one, write those three and list the module in `registry.py`.
"""
