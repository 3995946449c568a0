"""Describes the rhythm from the intervals between beats, for a pulse and an ECG alike.

Breathing swings the rate smoothly, and is regular. An early beat or a pause is an abrupt change.
The thresholds were tuned on `rhythm` and `labelled_ecg`, against the healthy hearts of
`ear_finger` and `repeats`. A change runs from one interval to the next, in usual intervals.
"""

import numpy as np

from analysis._quantiles import median
from analysis._running import usual_nearby
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Rhythm

_FEWEST_INTERVALS = 5
_USUAL_OF_INTERVALS = 9
_EARLY, _PAUSE = 0.94, 1.5  # usual intervals

_MARKED_CHANGE = 0.25
_SLIGHT_CHANGE, _SLIGHT_OVER_USUAL = 0.12, 4.0  # the least, and times the heart's median change
_MARKED_SHARE = 1 / 40  # of the intervals. One early beat a minute leaves a rhythm regular
_SLIGHT_SHARE = 1 / 16

_ERRATIC_SCATTER = 0.075  # where no interval stands out, because all differ
_BREATHING_MULTIPLES = (-1.0, 2.0)  # arithmetic: 2 cos(2 pi / n), for 3 or more beats to a breath

# Breathing moves a fast heart's intervals less, even as a share of them. So the limits shrink.
_RESTING_INTERVAL_S, _LEAST_SCALE = 0.9, 0.7


def describe_rhythm(intervals_s: FloatArray, premature: BoolArray | None = None) -> Rhythm | None:
    """None if too few intervals are known. An unknown one is NaN.

    `premature` marks those that end in a beat known to be early from its shape.
    """
    known = np.isfinite(intervals_s)
    if known.sum() < _FEWEST_INTERVALS or not (known[1:] & known[:-1]).any():
        return None
    usual_s = np.full(len(intervals_s), np.nan)
    usual_s[known] = usual_nearby(intervals_s[known], _USUAL_OF_INTERVALS, "mirror")
    shares, changes = intervals_s / usual_s, np.diff(intervals_s) / usual_s[1:]
    scale = np.clip(median(intervals_s[known]) / _RESTING_INTERVAL_S, _LEAST_SCALE, 1)
    usual_change = median(np.abs(changes[np.isfinite(changes)]))
    slight = np.clip(_SLIGHT_OVER_USUAL * usual_change, _SLIGHT_CHANGE, _MARKED_CHANGE * scale)
    shaped_early = known & (False if premature is None else premature)
    early, pauses = _early(shares, changes, slight) | shaped_early, shares > _PAUSE
    marked = _early(shares, changes, _MARKED_CHANGE) | shaped_early | pauses
    # A lone odd interval makes two changes.
    marked_count = max(marked.sum(), np.sum(np.abs(changes) > _MARKED_CHANGE) / 2)
    slight_count = max(early.sum(), np.sum(np.abs(changes) > _MARKED_CHANGE * scale))
    irregular = (
        marked_count >= _MARKED_SHARE * known.sum()
        or slight_count >= _SLIGHT_SHARE * known.sum()
        or _unexplained_scatter(intervals_s) > _ERRATIC_SCATTER * scale
    )
    return Rhythm(bool(irregular), int(early.sum()), int(pauses.sum()))


def _early(shares: FloatArray, changes: FloatArray, least_change: float) -> BoolArray:
    """The short intervals that are abruptly shorter than the one before or the one after."""
    shortened = np.append(False, changes < -least_change)
    return np.asarray((shares < _EARLY) & (shortened | np.append(changes > least_change, False)))


def _unexplained_scatter(intervals_s: FloatArray) -> float:
    """What is left of the intervals' scatter after breathing, as a share of the mean interval.

    In a steady swing, the sum of each value's two neighbours is a fixed multiple of it.
    """
    swing = intervals_s / np.nanmean(intervals_s) - 1
    beside = swing[:-2] + swing[2:]
    known = np.isfinite(beside + swing[1:-1])
    beside, middle = beside[known], swing[1:-1][known]
    if len(middle) < _FEWEST_INTERVALS - 2 or not middle.any():
        return 0.0
    multiple = np.clip(beside @ middle / (middle @ middle), *_BREATHING_MULTIPLES)
    return float(np.mean(np.abs(beside - multiple * middle)))
