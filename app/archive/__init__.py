"""Patients and their sessions on disk. The files are the truth; the index can be rebuilt.

archive   `Archive`: search, add, change, delete, bring back and erase
patient   `Patient`, and its file
sessions  the sessions in a folder, read without opening the archive
log       the log of changes
backup    everything as one zip file, and back

A restore is planned in `_restore_planner`, and changes nothing until `backup.carry_out`.
"""
