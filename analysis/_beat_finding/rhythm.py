"""Describes the rhythm from the intervals between beats."""

import numpy as np

from analysis._filters import usual_nearby
from analysis.basics import FloatArray
from analysis.beats import Rhythm


def describe_rhythm(intervals_s: FloatArray) -> Rhythm | None:
    """`intervals_s` is NaN where an interval is unknown. None if too few are known."""
    known_s = intervals_s[np.isfinite(intervals_s)]
    if len(known_s) < 5:
        return None
    shares = known_s / usual_nearby(known_s, 9)
    early, pauses = int(np.sum(shares < 0.8)), int(np.sum(shares > 1.5))
    return Rhythm(early + pauses >= len(known_s) / 40, early, pauses)
