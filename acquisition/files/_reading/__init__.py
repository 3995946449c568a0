"""The internals of importing: a reader gives a file's `Content`, whose roles and rate follow.

content   What every reader is told, and what it hands back
formats   Chooses the reader, from `text`, `instruments`, `binary` and `archives`
roles     What each column is, from the `words` of its heading; `sensors` adds the sensor and side
sampling  Where each row belongs in time, with `rates`, `timing` and `resampling`
assembly  All of that as a Recording
recipes   The user's choices as a file
"""
