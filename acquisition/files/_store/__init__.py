"""The internals of the session store."""
