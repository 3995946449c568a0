"""The internals of the session store.

drafts  Replaces a file so that a crash leaves it whole
locks   Waits for a file that another program has open
paging  Keeps hours of samples in a temporary file
"""
