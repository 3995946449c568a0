"""Undoes the first-order high-pass of an AC-coupled or piezo sensor."""

import math

import numpy as np

from analysis._arrays import unbroken_stretches
from analysis._running import triangular_mean
from analysis.basics import FloatArray, Unavailable
from resources.phrases import Phrase

_BASELINE_WINDOW_S = 3.0
"""Four running means of this length keep under 0.3 % of any pulse from 20 bpm up."""


def undo_high_pass(samples: FloatArray, rate_hz: float, corner_hz: float) -> FloatArray:
    """Add the running integral times 2 pi times the corner. Gaps stay NaN.

    The sensor's offset and drift would grow without bound in the integral, so the baseline is
    taken out before and after. The pressure's own level is lost for good.
    """
    if not 0 <= corner_hz < math.inf:
        raise Unavailable(
            Phrase("A high-pass corner of {corner} Hz is not possible. Check it.", corner=corner_hz)
        )
    restored = samples.copy()
    for start, stop in unbroken_stretches(samples):
        pulse = _without_baseline(samples[start:stop], rate_hz)
        integral = (np.cumsum(pulse) - pulse / 2) / rate_hz
        restored[start:stop] += 2 * np.pi * corner_hz * _without_baseline(integral, rate_hz)
    return restored


def _without_baseline(samples: FloatArray, rate_hz: float) -> FloatArray:
    width = round(_BASELINE_WINDOW_S * rate_hz) | 1
    centred = samples - samples.mean()
    return np.asarray(centred - triangular_mean(triangular_mean(centred, width), width))
