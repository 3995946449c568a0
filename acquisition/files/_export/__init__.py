"""The internals of the exporters."""
