"""How far values scatter, and the rules for leaving out those that do not belong."""

import math

import numpy as np

from analysis._quantiles import median
from analysis.basics import BoolArray, FloatArray

SDS_FOR_95_PCT = 1.96

_SD_PER_MAD = 1.4826  # of a normal distribution
_OUTLIER_SDS = 3
_WIDEST_SDS, _ANGLES = 8.0, 2000  # arithmetic: enough for five digits


def student_95_pct(degrees_of_freedom: float) -> float:
    """The 97.5th percentile of Student's t, without the slow import of `scipy.special`.

    With t = sqrt(n) tan(a), the density of the angle a is proportional to cos(a) ** (n - 1).
    """
    root = math.sqrt(degrees_of_freedom)
    angles = np.linspace(0, min(math.pi / 2, _WIDEST_SDS / root), _ANGLES)
    density = np.cos(angles) ** (degrees_of_freedom - 1)
    shares = np.append(0, np.cumsum(density[1:] + density[:-1]))
    return root * math.tan(np.interp(0.95 * shares[-1], shares, angles))


def robust_sd(deviations: FloatArray) -> float:
    """Of values that scatter about zero. Outliers cannot inflate it."""
    return _SD_PER_MAD * float(median(np.abs(deviations)))


def within_two_sd(values: FloatArray, kept: BoolArray) -> BoolArray:
    """Li and Yu's rule along the last axis: drop what lies beyond 2 SD, until nothing does."""
    while True:
        count = kept.sum(axis=-1, keepdims=True)
        mean = (values * kept).sum(axis=-1, keepdims=True) / np.maximum(count, 1)
        squares = (values - mean) ** 2 * kept
        beyond = squares > 4 * squares.sum(axis=-1, keepdims=True) / np.maximum(count - 1, 1)
        if not beyond.any():
            return kept
        kept = kept & ~beyond


def near_median(values: FloatArray, least_sd: float) -> BoolArray:
    """Within 3 robust SD of the median."""
    distance = np.abs(values - median(values))
    return np.asarray(distance <= _OUTLIER_SDS * max(robust_sd(distance), least_sd))
