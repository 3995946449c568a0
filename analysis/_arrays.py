"""Small searches and selections in arrays, which know nothing of pulses."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from analysis.basics import BoolArray, FloatArray, IndexArray

_Scalar = TypeVar("_Scalar", bound=np.generic)
_ONE_THREAD_PRODUCTS = 2**18  # OpenBLAS: multiplications up to which it keeps to one thread


def runs(flags: BoolArray) -> IndexArray:
    """Start and stop index of each run of True, one run to a row."""
    if flags.size and flags.all():
        return np.array([[0, flags.size]], np.intp)
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def unbroken_stretches(samples: FloatArray) -> IndexArray:
    """Start and stop index of each stretch that has no missing sample, one to a row."""
    return runs(np.isfinite(samples))


def first_true(condition: BoolArray) -> int:
    """Its index, or the length if there is none."""
    if condition.size and condition[index := int(condition.argmax())]:
        return index
    return condition.size


def thinned(values: NDArray[_Scalar], most: int) -> NDArray[_Scalar]:
    """At most this many, evenly spaced, for a figure that does not need them all."""
    return values[:: 1 + len(values) // most]


def in_batches(values: NDArray[_Scalar], most: int) -> list[NDArray[_Scalar]]:
    """Views of about equal length, for work whose temporaries would be large."""
    return np.array_split(values, max(1, -(-len(values) // most)))


def nearest(rising: FloatArray, values: FloatArray) -> IndexArray:
    """For each of `values`, the index of the closest entry in `rising`."""
    return np.searchsorted((rising[1:] + rising[:-1]) / 2, values)


def meets_gap(gaps_s: FloatArray, start_s: FloatArray, end_s: FloatArray) -> BoolArray:
    """Which spans overlap a gap. `gaps_s` has a start and an end in each row, in order."""
    return np.asarray(np.searchsorted(gaps_s[:, 0], end_s) > np.searchsorted(gaps_s[:, 1], start_s))


def largest_per_group(eligible: BoolArray, sizes: FloatArray, groups: IndexArray) -> BoolArray:
    """Marks the largest eligible entry of each group that has one."""
    ranked = np.flatnonzero(eligible)[np.argsort(-sizes[eligible])]
    largest = np.zeros(len(eligible), dtype=bool)
    largest[ranked[np.unique(groups[ranked], return_index=True)[1]]] = True
    return largest


def crest(rows: FloatArray, allowed: BoolArray) -> FloatArray:
    """The column of each row's highest allowed value, refined by a parabola."""
    column = np.clip(np.argmax(np.where(allowed, rows, -np.inf), axis=1), 1, rows.shape[1] - 2)
    left, here, right = (rows[np.arange(len(rows)), column + offset] for offset in (-1, 0, 1))
    bend = left - 2 * here + right
    shift = np.divide(left - right, 2 * bend, out=np.zeros(len(rows)), where=bend < 0)
    return np.asarray(column + np.clip(shift, -0.5, 0.5))


def in_runs(flags: BoolArray, fewest: int) -> BoolArray:
    """Marks the entries that lie in a run of at least this many True."""
    edges = runs(flags)
    return mask_of(edges[edges[:, 1] - edges[:, 0] >= fewest], len(flags))


def mask_of(stretches: IndexArray, length: int) -> BoolArray:
    """The reverse of `runs`. The stretches are in order, and may reach beyond either end."""
    if len(stretches) == 1 and stretches[0, 0] <= 0 and stretches[0, 1] >= length:
        return np.ones(length, bool)
    edges = np.concatenate([[0], np.clip(stretches.ravel(), 0, length), [length]])
    return np.repeat(np.arange(len(edges) - 1) % 2 == 1, np.diff(edges))


def without(stretches: IndexArray, cuts: IndexArray) -> IndexArray:
    """What is left of the stretches outside the cuts. Both are in order, one to a row."""
    edges = np.union1d(stretches, cuts)
    inside, cut = (np.searchsorted(rows.ravel(), edges, "right") % 2 for rows in (stretches, cuts))
    return np.asarray(edges[runs(inside > cut)])


def windows(values: NDArray[_Scalar], size: int, hop: int = 1) -> NDArray[_Scalar]:
    """A view with a window in each row. Values that fill no window make one short one."""
    values, size = np.ascontiguousarray(values), min(size, len(values))
    shape, step = ((len(values) - size) // hop + 1, size), values.itemsize
    # `sliding_window_view` takes several times as long to make the same view.
    rows: NDArray[_Scalar] = np.ndarray(shape, values.dtype, values, strides=(hop * step, step))
    rows.flags.writeable = False
    return rows


def rows_from(values: FloatArray, starts: IndexArray, size: int) -> FloatArray:
    """A row of `size` values from each start on. The end values hold beyond the ends."""
    if len(values) < size:
        return values.take(starts[:, None] + np.arange(size), mode="clip")
    inside = np.clip(starts, 0, len(values) - size)
    rows: FloatArray = windows(values, size)[inside]
    outside = inside != starts
    rows[outside] = values.take(starts[outside, None] + np.arange(size), mode="clip")
    return rows


def row_products(rows: FloatArray, matrix: FloatArray) -> FloatArray:
    """`rows @ matrix`, in parts too small to wake OpenBLAS's threads, which then spin for long."""
    count = max(_ONE_THREAD_PRODUCTS // matrix.size, 1)
    result = np.empty((len(rows), matrix.shape[1]))
    for start in range(0, len(rows), count):
        np.matmul(rows[start : start + count], matrix, out=result[start : start + count])
    return result


def detrended(rows: FloatArray) -> FloatArray:
    """Each row without its best straight line."""
    ramp = np.linspace(-1, 1, rows.shape[1])
    return np.asarray(
        rows - rows.mean(axis=1, keepdims=True) - np.outer(rows @ ramp, ramp) / (ramp @ ramp)
    )
