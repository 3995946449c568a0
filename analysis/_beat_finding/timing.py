"""Times the points of each upstroke between samples."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d

from analysis._arrays import crest
from analysis._beat_finding.cleaning import GRID_HZ
from analysis._beat_finding.upstrokes import Upstrokes
from analysis._filters import sample_at
from analysis._scatter import within_two_sd
from analysis.basics import BoolArray, FloatArray, IndexArray

# Each upstroke is one row of the grid, with its rough steepest point in column _BEFORE.
_BEFORE = round(0.3 * GRID_HZ)
_AFTER = round(0.5 * GRID_HZ)
_LATE_SYSTOLE = round(0.3 * GRID_HZ)
_COLUMNS = np.arange(_BEFORE + _AFTER + 1)
_STEEP = slice(_BEFORE - round(0.064 * GRID_HZ), _BEFORE + round(0.064 * GRID_HZ) + 1)
_FINE = np.arange(_STEEP.start + 1, _STEEP.stop - 2, 0.25)
"""The steep part again, a millisecond apart, because ties span only a few columns."""
_REFINE = np.array(
    [sample_at(row, _FINE - _STEEP.start) for row in np.eye(_STEEP.stop - _STEEP.start)]
)
_ONSET_REACH = round(0.05 * GRID_HZ)
_NEIGHBOURING_BEATS = 21
_FLOOR_SHARE = 0.002
_TIE_TOLERANCE = 0.1
_MOST_PLAIN_TIES = 12  # the paper's 8 samples of 1.5 ms
_BISECTIONS = 7
_BEATS_AT_ONCE = 2000
_TINY = 1e-150  # keeps a flat row from dividing by zero


@dataclass(frozen=True, eq=False)
class Timing:
    """One entry per upstroke, in seconds on the grid."""

    onset_s: FloatArray
    foot_s: FloatArray
    fifth_s: FloatArray
    steepest_s: FloatArray
    peak_s: FloatArray
    height: FloatArray


def time_upstrokes(grid: FloatArray, upstrokes: Upstrokes) -> Timing:
    centre = np.rint(upstrokes.time_s * GRID_HZ).astype(np.intp)
    apart = np.diff(centre, prepend=-len(grid) - _BEFORE, append=2 * len(grid) + _AFTER)
    period = upstrokes.period_s * GRID_HZ
    first = _BEFORE - np.minimum(0.45 * np.minimum(apart[:-1], period), _BEFORE)
    # The top may be a late systolic wave, or the end of a rise that is slower than any such wave.
    late = np.minimum(0.55 * np.minimum(apart[1:], period), _LATE_SYSTOLE)
    slow = np.minimum((upstrokes.top_s - upstrokes.time_s + 0.02) * GRID_HZ, 0.7 * apart[1:])
    last = _BEFORE + np.minimum(np.maximum(late, slow), _AFTER)
    parts = []
    for start in range(0, len(centre), _BEATS_AT_ONCE):
        part = slice(start, start + _BEATS_AT_ONCE)
        rows = grid.take(centre[part, None] + _COLUMNS - _BEFORE, mode="clip")
        parts.append(_landmarks(rows, first[part], last[part]))
    *columns, height = np.concatenate(parts, axis=1)
    onset_s, foot_s, fifth_s, steepest_s, peak_s = (
        np.clip(column + centre - _BEFORE, 0, len(grid) - 1) / GRID_HZ for column in columns
    )
    return Timing(onset_s, foot_s, fifth_s, steepest_s, peak_s, height)


def _landmarks(rows: FloatArray, first: FloatArray, last: FloatArray) -> FloatArray:
    """Onset, foot, fifth, steepest point and peak as columns, and the height."""
    slopes = np.gradient(rows, axis=1)
    usual, steep = _usual_slopes(slopes), slopes[:, _STEEP] @ _REFINE
    weights = _ties(usual[:, _STEEP] @ _REFINE)
    middle = weights @ _FINE
    before = middle[:, None] > _COLUMNS
    earliest = np.minimum(np.maximum(first, _lull(usual, before) - _ONSET_REACH), middle - 2)
    onset = crest(-rows, before & (earliest[:, None] <= _COLUMNS))
    peak = crest(rows, ~before & (np.maximum(last, middle + 2)[:, None] >= _COLUMNS))
    base = _values_at(rows, onset)
    slope = np.maximum((weights * steep).sum(axis=1), _TINY)
    level = (weights * (rows[:, _STEEP] @ _REFINE)).sum(axis=1)
    foot = np.clip(middle - (level - base) / slope, onset, middle)
    top = _values_at(rows, np.minimum(_shoulder(slopes, middle, slope), peak))
    height = _values_at(rows, peak) - base
    fifth = _last_crossing(rows, base + (top - base) / 5, onset, peak)
    # On a level floor the very lowest point is anywhere, so the onset is where the wave leaves it.
    onset = np.minimum(_last_crossing(rows, base + _FLOOR_SHARE * height, onset, middle), foot)
    return np.stack([onset, foot, fifth, _mean_of_ties(steep), peak, height])


def _usual_slopes(slopes: FloatArray) -> FloatArray:
    """The mean shape of the upstrokes around each.

    It says where to lay the tangent. A beat's own steepest point is where noise adds the most,
    and a tangent there makes the foot late.
    """
    size = np.abs(slopes[:, _STEEP]).sum(axis=1, keepdims=True)
    shapes = slopes / np.maximum(size, 0.01 * np.abs(slopes).sum(axis=1, keepdims=True) + _TINY)
    return np.asarray(uniform_filter1d(shapes, _NEIGHBOURING_BEATS, axis=0, mode="reflect"))


def _ties(slopes: FloatArray) -> FloatArray:
    """Weights for the points that are about as steep as any. They fade, so none jumps in or out."""
    most = slopes.max(axis=1, keepdims=True)
    weights = np.maximum(slopes - most + _TIE_TOLERANCE * np.abs(most) + _TINY, 0)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def _lull(slopes: FloatArray, before: BoolArray) -> IndexArray:
    """The last column before the upstroke that is level. An earlier trough is not the onset."""
    level = before & (slopes < 0.05 * slopes[:, _STEEP].max(axis=1, keepdims=True))
    level[:, 0] = True
    return _last_true(level)


def _last_true(flags: BoolArray) -> IndexArray:
    return np.asarray(_COLUMNS[-1] - np.argmax(flags[:, ::-1], axis=1))


def _values_at(rows: FloatArray, column: FloatArray) -> FloatArray:
    width = rows.shape[1]
    return sample_at(rows.ravel(), np.arange(len(rows)) * width + np.clip(column, 1, width - 3))


def _shoulder(slopes: FloatArray, steepest: FloatArray, slope: FloatArray) -> FloatArray:
    """Where the main wave ends: the rise first stops, or slackens and then quickens again."""
    here = slopes[:, :-1]
    ended = (here <= 0) | ((here < 0.25 * slope[:, None]) & (slopes[:, 1:] > here))
    ended &= steepest[:, None] < _COLUMNS[:-1]
    ended[:, -1] = True
    return np.asarray(np.argmax(ended, axis=1), dtype=np.float64)


def _last_crossing(
    rows: FloatArray, level: FloatArray, first: FloatArray, last: FloatArray
) -> FloatArray:
    """Where each row last rises through its level between two columns, by bisection."""
    below = (rows <= level[:, None]) & (last[:, None] > _COLUMNS)
    below[:, 0] = True
    low = np.maximum(_last_true(below), first)
    high = np.floor(low) + 1
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        under = _values_at(rows, middle) <= level
        low, high = np.where(under, middle, low), np.where(under, high, middle)
    return np.asarray((low + high) / 2)


def _mean_of_ties(slopes: FloatArray) -> FloatArray:
    """Li and Yu's steepest point: the mean position of the ties, less strays if there are many."""
    weights = _ties(slopes)
    many = np.count_nonzero(weights, axis=1) > _MOST_PLAIN_TIES
    weights[many] *= within_two_sd(_FINE, weights[many] > 0)
    return np.asarray(weights @ _FINE / weights.sum(axis=1))
