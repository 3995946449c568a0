"""Quantiles of one row of values, as NumPy gives them.

One analysis takes about a hundred, and NumPy's general functions spend far longer on their
arguments than on sorting a few hundred beats.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.basics import FloatArray


def median(values: NDArray[Any]) -> np.float64:
    return quantile(values, 0.5)


def quantile(values: NDArray[Any], share: float) -> np.float64:
    """Between the two nearest values. NaN if there are none, or if any is NaN."""
    ranked = np.sort(values)
    if not len(ranked) or np.isnan(ranked[-1]):
        return np.float64(np.nan)
    rank, part = divmod(share * (len(ranked) - 1), 1)
    below = np.float64(ranked[int(rank)])
    return below * (1 - part) + np.float64(ranked[int(rank) + 1]) * part if part else below


def weighted_median(values: FloatArray, weights: FloatArray) -> np.float64:
    """The smallest value that, with those below it, has half of the weight."""
    order = np.argsort(values)
    totals = np.cumsum(weights[order])
    return np.float64(values[order[np.searchsorted(totals / totals[-1], 0.5)]])
