"""Pulse wave analysis from Python, with the same numbers as the window and the command line.

>>> import pulsedesk
>>> results = pulsedesk.analyze(pulsedesk.sample_recording(), distance_cm=50)
>>> round(results.pwv.pwv_m_s, 1), results.pwv.quality.value
(7.5, 'good')

read              a file, an array or a DataFrame as a Recording
analyze           one recording to its Results
analyze_cohort    many recordings to one dict each
sample_recording  a virtual patient's recording, to try these with
"""

# First, since an analysis.py or app.py of the user's may be in the way.
from pulsedesk import _own_packages  # noqa: F401

# isort: split
from acquisition.recording import Recording
from app import __version__
from pulsedesk._analyzing import analyze, analyze_cohort
from pulsedesk._reading import read, sample_recording
from pulsedesk._results import Picture, Results
from resources.phrases import UserError

__all__ = [
    "Picture",
    "Recording",
    "Results",
    "UserError",
    "__version__",
    "analyze",
    "analyze_cohort",
    "read",
    "sample_recording",
]
