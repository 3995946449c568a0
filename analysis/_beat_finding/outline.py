"""The outline of a pulse, which is all that lies under about 9 Hz, and which way up it is.

The thresholds were tuned on the upright pulses of the polarity benchmark.
"""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from analysis._arrays import mask_of, thinned, windows
from analysis._beat_finding.cleaning import GRID_HZ, CleanPulse
from analysis._filters import low_pass
from analysis._quantiles import median, quantile
from analysis._running import triangular_mean
from analysis.basics import BoolArray, FloatArray

GRID_STRIDE = 2
OUTLINE_HZ = GRID_HZ / GRID_STRIDE

_CUTOFF_HZ = 9.0
_DRIFT_S = 1.1  # the mean slope over about a beat is drift
_LONG_GAP_S = 0.5  # the line that bridges a longer gap says nothing about the wave

_HOP = round(0.5 * OUTLINE_HZ)
_WINDOW = 4 * _HOP  # physiology: 2 s hold a beat down to 30 a minute
_MOST_WINDOWS = 200  # bounds time
_MOST_MISSING_SHARE = 0.5  # of a window that is used
_ACTIVE_QUANTILE, _ACTIVE_SHARE = 0.75, 0.1  # a window under this share of that rise is idle
_SKEW_WEIGHT = 0.3  # on the logarithm of the fall over the rise, for a skewness of up to 1
_INVERTED_RATIO = 1.3  # the fall over the rise
_SHORT_S, _SHORT_INVERTED_RATIO = 6.0, 1.5  # the ratio of a few beats is less certain


@dataclass(frozen=True, eq=False)
class Outline:
    """The arrays are sampled at OUTLINE_HZ."""

    slope: FloatArray
    """Per sample. Zero in long gaps."""
    pulse_slope: FloatArray
    """The same without drift."""
    fall_to_rise: float
    """The steepest fall over the steepest rise. Under 1 for an upright pulse."""
    skewness: float
    """Positive if the crests are narrower than the troughs, as an upright pulse's are."""
    recorded_s: float

    @property
    def is_upside_down(self) -> bool:
        ratio = self.fall_to_rise * np.exp(-_SKEW_WEIGHT * np.clip(self.skewness, -1, 1))
        return bool(
            ratio > (_INVERTED_RATIO if self.recorded_s > _SHORT_S else _SHORT_INVERTED_RATIO)
        )

    def turned_over(self) -> Self:
        return replace(
            self,
            slope=-self.slope,
            pulse_slope=-self.pulse_slope,
            fall_to_rise=1 / self.fall_to_rise,
            skewness=-self.skewness,
        )


def outline_of(cleaned: CleanPulse) -> Outline:
    slope = np.gradient(low_pass(cleaned.grid[::GRID_STRIDE], OUTLINE_HZ, _CUTOFF_HZ))
    long_gaps_s = cleaned.gaps_s[np.diff(cleaned.gaps_s)[:, 0] > _LONG_GAP_S]
    missing = mask_of(np.ceil(long_gaps_s * OUTLINE_HZ).astype(np.intp), len(slope))
    slope[missing] = 0
    pulse_slope = slope - triangular_mean(slope, round(_DRIFT_S * OUTLINE_HZ) | 1)
    recorded = np.ones(len(windows(slope, _WINDOW, _HOP)), dtype=bool)
    if missing.any():
        pulse_slope[missing] = 0
        missing_share = _per_window(np.add, missing) / _WINDOW
        recorded = missing_share <= max(_MOST_MISSING_SHARE, missing_share.min())
    return Outline(
        slope=slope,
        pulse_slope=pulse_slope,
        fall_to_rise=_fall_to_rise(slope, recorded),
        skewness=_skewness(np.cumsum(pulse_slope), recorded),
        recorded_s=np.count_nonzero(~missing) / OUTLINE_HZ,
    )


def _fall_to_rise(slope: FloatArray, recorded: BoolArray) -> float:
    drift = _per_window(np.add, slope) / min(_WINDOW, len(slope))
    rise = (_per_window(np.maximum, slope) - drift)[recorded]
    fall = (drift - _per_window(np.minimum, slope))[recorded]
    active = rise > _ACTIVE_SHARE * quantile(rise, _ACTIVE_QUANTILE)
    return float(median(fall[active] / rise[active])) if active.any() else 1.0


def _per_window(combine: np.ufunc, values: NDArray[Any]) -> NDArray[Any]:
    """The sum, the largest or the smallest of each window, from those of its hops."""
    if len(values) < _WINDOW:
        return np.atleast_1d(combine.reduce(values))
    hops = combine.reduce(windows(values, _HOP, _HOP), axis=1)
    return np.asarray(combine.reduce(windows(hops, _WINDOW // _HOP), axis=1))


def _skewness(wave: FloatArray, recorded: BoolArray) -> float:
    rows = windows(wave, _WINDOW, _HOP)[thinned(np.flatnonzero(recorded)[::2], _MOST_WINDOWS)]
    rows -= rows.mean(axis=1, keepdims=True)
    squares = rows * rows
    cubed_sd = np.maximum(squares.mean(axis=1) ** 1.5, np.finfo(float).tiny)
    return float(median((squares * rows).mean(axis=1) / cubed_sd))
