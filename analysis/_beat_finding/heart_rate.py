"""The intervals between a pulse's beats, and the heart rate that they give."""

import numpy as np
from scipy.ndimage import binary_opening

from analysis._beat_finding.screening import Evidence
from analysis._filters import usual_nearby
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Beats, Rejection

_STEADY_RUN_BEATS = 5


def heart_rate_bpm(beats: Beats, evidence: Evidence) -> float | None:
    """From the mean interval between genuine neighbours, which is right in any rhythm."""
    intervals_s = _undisturbed_intervals_s(beats, evidence)
    if not len(intervals_s):
        return None
    # The usual interval fills the most time. Double it hides a weak beat; under half is a tremor.
    nearby_s = usual_nearby(intervals_s, 3)
    usual_s = np.quantile(nearby_s, 0.5, weights=nearby_s, method="inverted_cdf")
    fitting_s = intervals_s[(intervals_s > 0.45 * usual_s) & (intervals_s < 1.75 * usual_s)]
    return float(60 / (fitting_s if len(fitting_s) else intervals_s).mean())


def neighbour_intervals_s(beats: Beats, genuine: BoolArray) -> FloatArray:
    """Between genuine beats that follow each other without a gap or a long pause."""
    counted = genuine & [rejection is not Rejection.OPERATOR for rejection in beats.rejections]
    neighbours = counted[:-1] & counted[1:] & np.isfinite(beats.end_s[:-1])
    return np.diff(beats.steepest_s)[neighbours]


def unevenness(intervals_s: FloatArray) -> float:
    """The usual change from one interval to the next, as a share of it."""
    changes = np.abs(np.diff(intervals_s)) / intervals_s[1:]
    return float(np.median(changes)) if len(changes) else 0.0


def _undisturbed_intervals_s(beats: Beats, evidence: Evidence) -> FloatArray:
    """Long movement makes rises that pass for beats one by one. Steady runs then set the rate."""
    sure = binary_opening(evidence.genuine & (evidence.likeness > 0.95), np.ones(_STEADY_RUN_BEATS))
    all_s, sure_s = (
        neighbour_intervals_s(beats, evidence.genuine),
        neighbour_intervals_s(beats, sure),
    )
    disturbed = np.mean(evidence.likeness < 0.92) > 0.25
    steady = sure_s.sum() > 0.4 * all_s.sum() and unevenness(sure_s) < 0.06
    return sure_s if disturbed and steady else all_s
