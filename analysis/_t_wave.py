"""When an ECG's T wave peaks, which tells a slow heart from a slowed recording."""

import numpy as np

from analysis._arrays import thinned
from analysis._filters import sample_at
from analysis._quantiles import median
from analysis.ecg import Ecg

_FEWEST_BEATS, _MOST_BEATS = 5, 60
_SEARCHED_S = np.arange(0.18, 0.7, 0.004)  # after the R peak: past a slowed S wave, before any P
_LEAST_HEIGHT = 0.05  # of the complex's. A flatter T wave has no peak to time


def t_peak_ms(ecg: Ecg) -> float | None:
    """From the R peak, in the median beat. Only for hearts under about 65 bpm."""
    peaks_s = thinned(ecg.peaks_s[ecg.typical], _MOST_BEATS)
    rows = sample_at(ecg.wave, (peaks_s[:, None] + np.r_[0, _SEARCHED_S]) * ecg.rate_hz)
    rows = rows[np.isfinite(rows).all(axis=1)]
    if len(rows) < _FEWEST_BEATS:
        return None
    beat = np.median(rows, axis=0)
    heights = np.abs(beat - median(beat))
    top = int(np.argmax(heights[1:]))
    if not 0 < top < len(_SEARCHED_S) - 1 or heights[1 + top] < _LEAST_HEIGHT * heights[0]:
        return None
    return float(1000 * _SEARCHED_S[top])
