"""The session format, importers and exporters.

session       Reads and writes a session's folder
importing     Any file or session to a Recording
exporting     CSV tables, and signals as CSV or EDF+ with a `sidecar`
privacy       De-identifies a recording
finding       The recordings under a folder
tables        Tables that list recordings
names, cells  What a column's heading says, and what a cell's text does
storage       Private folders, and versioned JSON that is written whole or not at all

Their internals are in `_store`, `_reading` and `_export`.
"""
