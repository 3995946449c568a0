"""The internals of the exporters: what de-identifying has `allowed`, and the `edf` writer."""
