"""The internals of importing: a reader gives a file's `Content`, whose roles and rate follow."""
