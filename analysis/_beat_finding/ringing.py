"""Finds the lobes that a narrow band-pass adds after each beat.

Such a sensor swings below the beat's own foot and then rebounds, lower each time. An early beat
differs: it starts from above the foot, because the artery has not yet emptied.

The thresholds were tuned on band-passed real pulses, against the `rhythm` recordings.
"""

import numpy as np

from analysis._beat_finding.outline import Outline
from analysis._beat_finding.rises import Rises, usual_largest
from analysis.basics import BoolArray

_LEAST_FALL_TO_RISE = 0.7  # a ringing sensor falls about as fast as it rises
_MAIN_CREST_SHARE = 0.7  # of the usual crest's height above the baseline
_FIRST_LOBE_S = 0.55  # the longest time from an upstroke to its rebound
_LAST_LOBE_S = 1.2
_LEAST_UNDERSHOOT = 0.05  # of the beat's height
_LEAST_REBOUND = 0.35  # in strength. A weaker one is never taken for a beat
_RINGING_SHARE = 0.6  # of the beats
_FEWEST_BEATS = 3


def ringing_lobes(rises: Rises, outline: Outline) -> BoolArray:
    """Which rises are lobes. None is, unless most beats ring."""
    none = np.zeros(len(rises.start), dtype=bool)
    if outline.fall_to_rise < _LEAST_FALL_TO_RISE:
        return none
    wave = np.cumsum(outline.pulse_slope)
    crest = wave[rises.stop - 1] - wave.mean()
    main = crest > _MAIN_CREST_SHARE * usual_largest(crest, rises.steepest)
    beats = np.flatnonzero(main[:-1])
    if len(beats) < _FEWEST_BEATS:
        return none
    time_s, after = rises.time_s, beats + 1
    undershoot = rises.foot_level[beats] - rises.foot_level[after]
    rings = (
        ~main[after]
        & (time_s[after] - time_s[beats] < _FIRST_LOBE_S)
        & (undershoot > _LEAST_UNDERSHOOT * rises.height[beats])
        & (rises.strength[after] > _LEAST_REBOUND)
    )
    if rings.mean() < _RINGING_SHARE:
        return none
    # A beat may have come just before the recording.
    latest_s = np.maximum.accumulate(np.where(main, time_s, 0))
    return np.asarray(~main & (time_s - latest_s < _LAST_LOBE_S))
