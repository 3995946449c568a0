"""Recording to results. The window and the command line both come through here.

run          `analyze`: every analysis that a recording's channels allow
results      what it returns
_channels    the analysis of each channel
_press       each finger of a press, and the check of its sensor
_wrist       a wrist in the clinician's terms; `_findings` names the classical pulses
signals      which stretch of which channel is analysed as what
pairs        two sites that were recorded in turn, as one recording
pressure     the blood pressure step, and its calibrations
catalogue    every measure, defined once in `_sections`
values       results as a flat list of numbers, each with its quality
key_values   the few of those that sum up an examination
_references  which published ranges a result may be compared with
_grading     every concern about the results, with `_physiology` and `_sample_rate`
cautions     all that must be shown beside the numbers
document     results as JSON
derived      results as a session's CSV files
_provenance  whether those are still what the code and the session give
grades       qualities in order
labels       the user's words for roles, grades and sections
recall       the sentences of version 1 sessions, as phrases with codes
"""
