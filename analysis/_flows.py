"""Stand-ins for aortic flow. `phase` runs from 0 to 1 over ejection, and `peak` lies between."""

import numpy as np

from analysis.basics import FloatArray

_SIGMAS_TRIED = np.geomspace(0.15, 3, 60)
"""In half-lengths of ejection on the logarithmic time axis: from a spike to almost a parabola."""
_SYMMETRIC_WITHIN = 1e-6


def triangle(phase: FloatArray, peak: float) -> FloatArray:
    return np.interp(phase, [0, peak, 1], [0, 1, 0])


def lognormal(phase: FloatArray, peak: float, sigma: float) -> FloatArray:
    """The top of a lognormal, cut at the level where it shares the triangle's three corners."""
    return _cut_bell(_log_time(phase, peak), sigma / abs(np.log(1 / peak - 1)))


def fitted_lognormal(phase: FloatArray, peak: float) -> FloatArray:
    """The one whose width fits the triangle best, by least squares."""
    curves = _cut_bell(_log_time(phase, peak), _SIGMAS_TRIED[:, None])
    best: FloatArray = curves[np.argmin(((curves - triangle(phase, peak)) ** 2).sum(axis=1))]
    return best


def _log_time(phase: FloatArray, peak: float) -> FloatArray:
    """From -1 through 0 at the peak to 1. A peak past the middle mirrors the curve."""
    phase, end = np.clip(phase, 0, 1), 1 / peak - 1
    if abs(end - 1) < _SYMMETRIC_WITHIN:
        return 2 * phase - 1
    return np.asarray(np.log(1 / end + phase * (end - 1 / end)) / np.log(end))


def _cut_bell(time: FloatArray, sigma: float | FloatArray) -> FloatArray:
    level = np.exp(-0.5 / sigma**2)
    return np.asarray((np.exp(-0.5 * (time / sigma) ** 2) - level) / (1 - level))
