"""Running medians, means and maxima along the first axis, as `scipy.ndimage` gives them.

Importing that package takes longer than analysing ten minutes of pulse, so it is kept for large
medians alone.
"""

from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from analysis._arrays import windows
from analysis.basics import BoolArray, FloatArray, IndexArray

Ends = Literal["reflect", "mirror", "nearest"]
"""How `a b c` goes on before its start: `b a`, `c b` or `a a`."""

_LARGE_MEDIAN = 1 << 21  # values times the window


def running_rank(values: NDArray[Any], count: int, rank: int, ends: Ends) -> NDArray[Any]:
    """In each window of `count`, the value of this rank. The smallest has rank 0."""
    if len(values) * count > _LARGE_MEDIAN:
        from scipy.ndimage import rank_filter

        return np.asarray(rank_filter(values, rank, count, mode=ends))
    rows = windows(_extended(values, count, ends), count).copy()
    rows.sort(axis=1)
    return np.asarray(rows[:, rank])


def median_of(values: NDArray[Any], count: int, ends: Ends = "reflect") -> NDArray[Any]:
    return running_rank(values, count, count // 2, ends)


def running_median(values: FloatArray, count: int) -> FloatArray:
    """Of `count` neighbours, or of as many as there are."""
    return median_of(values, min(count, len(values)), "mirror")


def running_percentile(values: FloatArray, count: int, percent: float, ends: Ends) -> FloatArray:
    """Of `count` neighbours, or of as many as there are."""
    count = min(count, len(values))
    return running_rank(values, count, int(count * percent / 100), ends)


def running_sum(values: NDArray[Any], count: int) -> NDArray[Any]:
    sums = np.cumsum(_extended(values, count, "reflect"), axis=0)
    result = sums[count - 1 :].copy()
    result[1:] -= sums[:-count]
    return result


def running_mean(values: NDArray[Any], count: int) -> NDArray[Any]:
    return np.asarray(running_sum(values, count) / count)


def triangular_mean(values: NDArray[Any], count: int) -> NDArray[Any]:
    """A running mean, taken twice."""
    return np.asarray(running_sum(running_sum(values, count), count) / count**2)


def running_max(values: NDArray[Any], count: int) -> NDArray[Any]:
    """Each pass doubles the window."""
    result, width = _extended(values, count, "reflect"), 1
    while width < count:
        step = min(width, count - width)
        result, width = np.maximum(result[:-step], result[step:]), width + step
    return result


def usual_nearby(values: FloatArray, count: int, ends: Ends = "reflect") -> FloatArray:
    """A running median that lies midway where values alternate, as they do in bigeminy.

    At the ends, "mirror" keeps an alternation going, and "reflect" keeps a trend.
    """
    medians = _extended(median_of(values, count, ends), 3, "mirror")
    return np.asarray((medians[:-2] + medians[2:]) / 4 + medians[1:-1] / 2)


def usual_among(values: FloatArray, counted: BoolArray, count: int) -> FloatArray:
    """For every value, the usual one among the `counted` nearby, or among all if none is."""
    if counted.all() or not counted.any():
        return usual_nearby(values, count)
    usual = usual_nearby(values[counted], count)
    return np.asarray(np.interp(np.arange(len(values)), np.flatnonzero(counted), usual))


def _extended(values: NDArray[Any], count: int, ends: Ends) -> NDArray[Any]:
    """With enough added at each end for a window of `count` about every value."""
    added = values.take(_beyond_ends(len(values), count, ends), axis=0, mode="clip")
    return np.concatenate([added[: count // 2], values, added[count // 2 :]])


@lru_cache(maxsize=64)  # the beats of one channel go through many windows
def _beyond_ends(length: int, count: int, ends: Ends) -> IndexArray:
    before = count // 2
    index = np.concatenate([np.arange(-before, 0), length + np.arange(count - 1 - before)])
    if ends != "nearest":
        turn = 2 * length - (1 if ends == "reflect" else 2)
        index %= max(turn + (ends == "reflect"), 1)
        index = np.minimum(index, turn - index)
    return index
