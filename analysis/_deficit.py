"""Heartbeats that the ECG shows and that raise no pulse.

The thresholds are Pulsedesk's own settings, tried on the `pressure` recordings.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import nearest
from analysis._pairing import pair_beats
from analysis._quantiles import median
from analysis.basics import Quality
from analysis.ecg import Ecg
from analysis.pulse import Pulse

_FEWEST_BEATS = 5
_FEWEST_PULSELESS = 2  # one may be a detector's slip
_LEAST_PULSELESS_SHARE = 0.05
_EARLY_SHARE = 0.9  # of the interval beside it, or of the usual one
_MOST_PULSELESS_IN_A_ROW = 3  # a longer run is more likely a sensor that slipped


@dataclass(frozen=True)
class PulseDeficit:
    heartbeats: int
    """The ECG's beats during the time in which the pulse could be seen."""
    pulseless: int
    """How many of them raised no pulse."""


def pulse_deficit(ecg: Ecg, pulse: Pulse) -> PulseDeficit | None:
    """None if there is no deficit worth saying, or the signals are too poor to tell."""
    beats, r_peaks_s = pulse.beats, ecg.peaks_s
    if Quality.POOR in (ecg.quality, pulse.quality):
        return None
    if min(len(beats), len(r_peaks_s)) < _FEWEST_BEATS:
        return None
    pairing = pair_beats(r_peaks_s, beats.steepest_s)
    if not pairing.keeps_step:
        return None
    delay_s = median((beats.steepest_s - r_peaks_s[pairing.r_index])[pairing.steady])
    r_index = nearest(r_peaks_s, beats.steepest_s - delay_s)
    heartbeats = np.diff(r_index)  # from each pulse to the next
    watched = np.isfinite(beats.end_s[:-1]) & (pairing.steady[:-1] | pairing.steady[1:])
    watched &= heartbeats <= _MOST_PULSELESS_IN_A_ROW + 1
    # An early beat leaves a short interval beside a longer one. A missed pulse leaves even ones.
    intervals_s = np.append(np.diff(r_peaks_s), np.nan)
    first, second = intervals_s[r_index[:-1]], intervals_s[np.maximum(r_index[1:] - 1, 0)]
    longer_s = np.maximum(np.maximum(first, second), np.nanmedian(intervals_s))
    early = np.minimum(first, second) < _EARLY_SHARE * longer_s
    pulseless = int(np.maximum(heartbeats - 1, 0)[watched & early].sum())
    total = int(heartbeats[watched].sum())
    if pulseless < max(_FEWEST_PULSELESS, _LEAST_PULSELESS_SHARE * total):
        return None
    return PulseDeficit(total, pulseless)
