"""Where one beat bends upwards: the maxima of its second derivative that noise does not explain.

A beat is sampled at 1 kHz, so an index is a time in ms, and a bend is in heights per ms squared.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import first_true
from analysis._gaussian import smooth_beat
from analysis._quantiles import median
from analysis.basics import FloatArray, IndexArray

SMOOTHING_MS = 10

_LEAST_BEND = 6e-6
"""The least prominence of a bend, even on a beat without noise."""
_LEAST_DIP = 0.002
"""Of the beat's height."""
_PROMINENCE_OVER_NOISE = 5.0
_BEND_OVER_NOISE = 3.5
"""In SDs of the noise. With these, under 5 % of noisy beats without a notch are given one."""
_TOLERATED_NOISE = 8e-6
"""With more noise in the bend than this, the smoothing is widened."""
_MOST_WIDENING = 2.5
_NOISE_POWER = 2.5
"""White noise in a second derivative falls with this power of the smoothing's width."""
_QUIET_DIASTOLE = (0.55, 0.95)
"""As shares of the period. The wave is smooth here, so its finest ripple is noise."""
_RIPPLE_TO_NOISE = 0.9 * SMOOTHING_MS**2
"""From the median fourth derivative to the SD of the second, for low-passed white noise."""


@dataclass(frozen=True, eq=False)
class Bends:
    shape: FloatArray
    """The beat with its onset at 0 and a height of 1, smoothed if it is noisy."""
    bend: FloatArray
    """Its second derivative."""
    maxima: IndexArray
    """The prominent maxima of `bend`. At a faint shoulder the bend is still negative."""
    concave: IndexArray
    """Those of them at which the curve truly bends upwards."""
    least_dip: float
    """A smaller dip in `shape` may be noise."""

    def start_of(self, maximum: int) -> int:
        return maximum - _bend_length(self.bend[maximum::-1])

    def end_of(self, maximum: int) -> int:
        return maximum + _bend_length(self.bend[maximum:])


def find_bends(beat: FloatArray) -> Bends:
    shape = (beat - beat[0]) / np.ptp(beat)
    sigma_ms, noise = _smoothing_and_noise(shape)
    bend = smooth_beat(shape, sigma_ms, order=2)
    maxima = _prominent_maxima(bend, max(_LEAST_BEND, _PROMINENCE_OVER_NOISE * noise))
    concave = maxima[bend[maxima] > max(_LEAST_BEND, _BEND_OVER_NOISE * noise)]
    if sigma_ms > SMOOTHING_MS:
        shape = smooth_beat(shape, sigma_ms - SMOOTHING_MS)
    return Bends(
        shape, bend, maxima, concave, max(_LEAST_DIP, _PROMINENCE_OVER_NOISE * noise * sigma_ms**2)
    )


def _smoothing_and_noise(shape: FloatArray) -> tuple[float, float]:
    """The Gaussian's width, which is larger for a noisy beat, and the noise left in the bend."""
    start, stop = (int(share * shape.size) for share in _QUIET_DIASTOLE)
    ripple = smooth_beat(shape, SMOOTHING_MS, order=4)[start:stop]
    noise = _RIPPLE_TO_NOISE * float(median(np.abs(ripple)))
    widening = float(np.clip((noise / _TOLERATED_NOISE) ** (1 / _NOISE_POWER), 1, _MOST_WIDENING))
    return SMOOTHING_MS * widening, noise / widening**_NOISE_POWER


def _prominent_maxima(bend: FloatArray, least: float) -> IndexArray:
    """Maxima that stand `least` above the troughs on both sides, up to the next higher point."""
    maxima = np.flatnonzero((bend[1:-1] > bend[:-2]) & (bend[1:-1] >= bend[2:])) + 1

    def drop(side: FloatArray) -> float:
        return float(side[0] - side[: first_true(side > side[0])].min())

    kept = [at for at in maxima if min(drop(bend[at::-1]), drop(bend[at:])) > least]
    return np.array(kept, dtype=np.intp)


def _bend_length(bend: FloatArray) -> int:
    """How long the curve keeps bending upwards, less and less, from the first sample."""
    return first_true((bend[:-1] <= 0) | (np.diff(bend) > 0))
