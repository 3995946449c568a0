"""Which R peak launched which pulse, even if a monitor delays the pulse by more than a beat.

The thresholds were tuned on the `pressure` recordings.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import nearest
from analysis._running import running_median
from analysis.basics import BoolArray, FloatArray, IndexArray

_LAGS_S = np.arange(0.15, 2.0, 0.02)
_SHORTEST_S = 0.15  # no pulse is halfway up at a limb sooner after its R peak
_TRIAL_BEATS = 400  # bounds time
_JITTER_SHARE = 0.75  # of the steps from beat to beat, the smallest, that make the jitter
_AS_STEADY_RATIO, _AS_STEADY_S = 1.5, 0.001  # of the least jitter, and added to it
_MOST_JITTER_S = 0.018
_JUMP_S, _NEIGHBOURS = 0.03, 9  # a steady delay is this near the median of so many
_WANDER_S = 0.15  # and this near the whole recording's
_STEADY_SHARE = 0.5  # of the pulses


@dataclass(frozen=True, eq=False)
class Pairing:
    r_index: IndexArray
    """The R peak of each pulse."""
    steady: BoolArray
    """Which pulses keep the same delay as their neighbours."""
    ambiguous: bool
    """The rhythm is so even that each pulse might as well belong to an earlier R peak."""

    @property
    def keeps_step(self) -> bool:
        return bool(self.steady.mean() >= _STEADY_SHARE)


def pair_beats(r_peaks_s: FloatArray, arrivals_s: FloatArray) -> Pairing:
    """Take the shortest delay that is about as steady as any.

    Pairing with the wrong beat adds the rhythm's own unevenness to the delay.
    """
    start = max(0, (len(arrivals_s) - _TRIAL_BEATS) // 2)
    trial_s = arrivals_s[start : start + _TRIAL_BEATS]
    delays_s = trial_s - r_peaks_s[nearest(r_peaks_s, trial_s - _LAGS_S[:, None])]
    usual_s = np.quantile(delays_s, 0.5, axis=1, method="lower")  # never between two pairings
    jitter_s = _jitter_s(delays_s)
    jitter_s[usual_s < _SHORTEST_S] = np.inf
    candidates_s = usual_s[jitter_s <= _AS_STEADY_RATIO * jitter_s.min() + _AS_STEADY_S]
    lag_s = candidates_s.min()

    r_index = nearest(r_peaks_s, arrivals_s - lag_s)
    delay_s = arrivals_s - r_peaks_s[r_index]
    local_s = running_median(delay_s, _NEIGHBOURS)
    steady = (np.abs(delay_s - local_s) < _JUMP_S) & (np.abs(delay_s - lag_s) < _WANDER_S)
    steady &= (jitter_s.min() < _MOST_JITTER_S) & (delay_s > 0)
    return Pairing(r_index, steady, ambiguous=bool(np.ptp(candidates_s) > _WANDER_S))


def _jitter_s(delays_s: FloatArray) -> FloatArray:
    """The mean step from beat to beat, without the largest quarter.

    Those are ectopic beats, and the first pulses, whose R peaks came before the recording.
    """
    steps_s = np.sort(np.abs(np.diff(delays_s)))
    return np.asarray(steps_s[:, : max(1, round(_JITTER_SHARE * steps_s.shape[1]))].mean(axis=1))
