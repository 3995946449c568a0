"""Finds the QRS complexes of a clean ECG lead, by their energy.

The empirical thresholds were tuned on the `labelled_ecg` and `bedside` recordings.
"""

import numpy as np

from analysis._arrays import largest_per_group
from analysis._beat_finding.ecg_cleaning import CleanLead
from analysis._quantiles import median
from analysis._running import running_max, running_median, running_percentile
from analysis.basics import BoolArray, FloatArray, IndexArray

FEWEST_BEATS = 3

_REFRACTORY_S = 0.2  # physiology, as in Pan and Tompkins 1985
_T_WAVE_S = 0.36  # likewise
_T_WAVE_SHARE, _P_WAVE_SHARE = 0.6, 0.5  # at most, of the energy of the complex beside it
_LEVEL_BLOCK_S = 2.0  # holds a beat down to 30 a minute
_LEVEL_BLOCKS = 7
_LEAST_LEVEL_SHARE = 0.3  # of the whole lead's

# As shares of the usual height of a complex nearby:
_SURE_THRESHOLD = 0.65
_THRESHOLD = 0.35
_SEARCH_BACK_THRESHOLD = 0.2

_NOISE_PASSES, _SEARCH_BACK_PASSES = 3, 2  # each mends one beat in an interval
_UNSPLIT_PERCENTILE, _UNSPLIT_OF_INTERVALS = (
    75,
    15,
)  # the length of an interval that noise left whole
_USUAL_OF_INTERVALS = 9
_ONE_INTERVAL, _LONG_INTERVAL, _SOONEST_INTERVAL = 1.3, 1.5, 0.5  # usual intervals


def find_complexes(lead: CleanLead) -> IndexArray:
    """Bursts of QRS energy that are tall for their neighbourhood."""
    energy, rate_hz = lead.energy, lead.rate_hz
    if len(energy) < rate_hz:
        return np.empty(0, dtype=np.intp)
    tallest = running_max(energy, 2 * round(_REFRACTORY_S * rate_hz) + 1)
    bursts = 1 + np.flatnonzero((energy[1:] == tallest[1:]) & (energy[1:] > energy[:-1]))
    if not len(bursts):
        return bursts
    height = energy[bursts] / _local_level(lead, bursts)
    plausible = height > _SEARCH_BACK_THRESHOLD
    bursts, height = bursts[plausible], height[plausible]
    found = height > _THRESHOLD
    found[found] = ~_p_and_t_waves(bursts[found] / rate_hz, energy[bursts[found]])
    for _ in range(_NOISE_PASSES):
        found[found] = ~_intruding(bursts[found] / rate_hz, height[found])
    for _ in range(_SEARCH_BACK_PASSES):
        found |= _overlooked(bursts / rate_hz, height, found)
    return bursts[found]


def _local_level(lead: CleanLead, bursts: IndexArray) -> FloatArray:
    """The usual height of a complex around each burst. It stays up through a pause."""
    starts = np.arange(0, len(lead.energy), round(_LEVEL_BLOCK_S * lead.rate_hz))
    tallest = np.maximum.reduceat(lead.energy, starts)
    starts, tallest = starts[tallest > 0], tallest[tallest > 0]
    level = running_median(tallest, _LEVEL_BLOCKS)
    level = np.maximum(level, _LEAST_LEVEL_SHARE * median(tallest))
    return np.asarray(np.interp(bursts, starts + lead.rate_hz * _LEVEL_BLOCK_S / 2, level))


def _p_and_t_waves(times_s: FloatArray, height: FloatArray) -> BoolArray:
    """Bursts close to a much taller neighbour."""
    close = np.diff(times_s) < _T_WAVE_S
    shadowed = np.zeros(len(times_s), dtype=bool)
    shadowed[1:] |= close & (height[1:] < _T_WAVE_SHARE * height[:-1])
    shadowed[:-1] |= close & (height[:-1] < _P_WAVE_SHARE * height[1:])
    return shadowed


def _intruding(times_s: FloatArray, height: FloatArray) -> BoolArray:
    """Noise: a small burst between two beats that are only one interval apart."""
    intruding = np.zeros(len(times_s), dtype=bool)
    if len(times_s) > FEWEST_BEATS:
        intervals_s = np.diff(times_s)
        usual_s = running_percentile(
            intervals_s, _UNSPLIT_OF_INTERVALS, _UNSPLIT_PERCENTILE, "mirror"
        )
        crowded = times_s[2:] - times_s[:-2] < _ONE_INTERVAL * usual_s[1:]
        intruding[1:-1] = crowded & (height[1:-1] < np.minimum(height[2:], height[:-2]))
    return intruding & (height < _SURE_THRESHOLD)


def _overlooked(times_s: FloatArray, height: FloatArray, found: BoolArray) -> BoolArray:
    """The tallest lesser burst within each interval that is long enough to hide a beat."""
    beats_s = times_s[found]
    if len(beats_s) < FEWEST_BEATS:
        return np.zeros(len(found), dtype=bool)
    intervals_s = np.diff(beats_s)
    usual_s = running_median(intervals_s, _USUAL_OF_INTERVALS)
    within = np.clip(np.searchsorted(beats_s, times_s) - 1, 0, len(intervals_s) - 1)
    eligible = (
        (intervals_s[within] > _LONG_INTERVAL * usual_s[within])
        & (times_s - beats_s[within] > np.maximum(_T_WAVE_S, _SOONEST_INTERVAL * usual_s[within]))
        & (beats_s[within + 1] - times_s > _T_WAVE_S)
    )
    return largest_per_group(eligible, height, within)
