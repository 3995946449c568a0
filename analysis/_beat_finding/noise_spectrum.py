"""The noise of a channel in two bands, which shows whether it has been through a low-pass.

It is measured in late diastole, where the pulse itself has nothing so fast.
"""

import numpy as np

from analysis._arrays import detrended, thinned
from analysis._quantiles import median
from analysis.basics import FloatArray
from analysis.beats import Beats

_LOWEST_RATE_HZ = 200.0  # below it, the two bands are too close
_WINDOW_S, _BEFORE_FOOT_S = 0.2, 0.03
_FEWEST_BEATS, _MOST_BEATS = 6, 40
_LOW_BAND_HZ = (22.0, 36.0)  # above the pulse and under the mains
_TOP_HZ, _TOP_SHARE = 200.0, 0.45  # of the sample rate, whichever is lower
_HIGH_BAND_SHARE = 0.7  # the high band starts at this share of its top


def noise_levels(samples: FloatArray, rate_hz: float, beats: Beats) -> tuple[float, float] | None:
    """For the low and the high band: about the RMS of such white noise, over a beat's height."""
    if rate_hz < _LOWEST_RATE_HZ:
        return None
    size = round(_WINDOW_S * rate_hz)
    ends = ((beats.foot_s[beats.has_sound_foot] - _BEFORE_FOOT_S) * rate_hz).astype(np.intp)
    rows = samples[thinned(ends[ends >= size], _MOST_BEATS)[:, None] - np.arange(size)]
    rows = rows[np.isfinite(rows).all(axis=1)]
    if len(rows) < _FEWEST_BEATS:
        return None
    window = np.blackman(size)
    spectra = np.fft.rfft(detrended(rows - rows.mean(axis=0)) * window)
    # Medians leave out spikes in one beat, and hum in one bin.
    levels = np.median(np.abs(spectra), axis=0) / np.linalg.norm(window) / median(beats.height)
    frequencies_hz = np.fft.rfftfreq(size, 1 / rate_hz)
    top_hz = min(_TOP_HZ, _TOP_SHARE * rate_hz)
    low, high = (
        float(median(levels[(frequencies_hz >= start) & (frequencies_hz <= stop)]))
        for start, stop in (_LOW_BAND_HZ, (_HIGH_BAND_SHARE * top_hz, top_hz))
    )
    return (low, high) if low and high else None
