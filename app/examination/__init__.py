"""Guided examinations, as the window and the headless demo both run them. No Qt.

plan            the kinds of examination, and what is settled before recording
suggestion      a plan filled in from the patient's earlier sessions
cuff_history    the patient's earlier cuff readings, as calibrations
live            results from the last seconds of a stream
capture         one examination being recorded
_hands_free     when to record and which run of beats to keep, by its `_signal_score`
pressing        the press, joined to the analysis that it steers by
_wrists         the two wrists of one examination
series          repeated PWV readings, and the figure that they give together
_radial_series  the same for the radial pulse
case            a recording with its results, patient and series, for Review and the report
_visit          readings grouped into examinations, and those into visits
_visit_case     a visit with all that its report shows, and its `_reference_bands`
visits          each measure's course over a patient's visits
refiling        adding a recording to a patient, and moving, deleting or restoring it
"""
