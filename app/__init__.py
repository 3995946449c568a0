"""Joins acquisition and analysis into the workstation and its command line.

pipeline       a recording to its results; start with `pipeline.run.analyze`
archive        patients and their sessions on disk
examination    recording for a patient, and what their sessions give together
research       many recordings to one table, a study or an export
pressure       blood pressure models: their examples, files and validation
_presentation  the words, colours and charts that the window and the report share
report         the printed report and the calibration record
demo           virtual patients, the sample data, and the examinations run without a window
progress       how long work tells its progress, and is cancelled
gui, cli       the window and the command line, whose Python names are not an interface

A script or a notebook should import `pulsedesk` instead.
"""

__version__ = "1.1.0"
