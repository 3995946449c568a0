"""Times the points of each upstroke between samples.

The empirical thresholds were tuned on the `transit` and `repeats` recordings.
"""

import math
from dataclasses import dataclass

import numpy as np

from analysis._arrays import crest, row_products, rows_from
from analysis._beat_finding.cleaning import GRID_HZ
from analysis._beat_finding.upstrokes import Upstrokes
from analysis._filters import cubic_through, sample_at
from analysis._running import running_median, running_sum
from analysis._scatter import within_two_sd
from analysis.basics import BoolArray, FloatArray, IndexArray

# Each upstroke is one row of the grid, with its rough steepest point in column _BEFORE.
_BEFORE = round(0.3 * GRID_HZ)
_AFTER = round(0.5 * GRID_HZ)
_COLUMNS = np.arange(_BEFORE + _AFTER + 1, dtype=np.int16)
_STEEP_REACH = round(0.064 * GRID_HZ)
_STEEP = slice(_BEFORE - _STEEP_REACH, _BEFORE + _STEEP_REACH + 1)
_FINE = np.arange(_STEEP.start + 1, _STEEP.stop - 2, 0.25)
"""The steep part again, a millisecond apart, because ties span only a few columns."""
_REFINE = np.array(
    [sample_at(row, _FINE - _STEEP.start) for row in np.eye(_STEEP.stop - _STEEP.start)]
)

_ONSET_SHARE = 0.45  # of the interval before: how far back the onset may lie
_LEVEL_SLOPE = 0.05  # of the steepest
_ONSET_REACH = round(0.05 * GRID_HZ)  # before the last level point
_FLOOR_SHARE = 0.002  # of the height: the wave has left a level floor

_LATE_SYSTOLE = round(0.3 * GRID_HZ)  # physiology: a reflected crest comes within it
_LATE_SYSTOLE_SHARE = 0.55  # of the interval after
_SLOW_TOP_S, _SLOW_TOP_SHARE = 0.02, 0.7  # past the end of a slow rise; of the interval after
_SHOULDER_SLOPE = 0.25  # of the steepest
_FIFTH = 1 / 5  # of the main wave's height, from reference 2 of docs/methods.md

_NEIGHBOURING_BEATS = 21
_STEP_SHARPNESS = 1.4  # the steepest slope over the mean one, times that of the beats nearby
_ATYPICAL_WEIGHT = 1e-3  # so that a beat among none but atypical ones still has a mean shape
_LEAST_STEEP_SHARE = 0.01  # of a row's movement: keeps a rise-less row from dominating the mean
_TIE_TOLERANCE = 0.1  # of the steepest slope
_MOST_PLAIN_TIES = 12  # milliseconds: Li and Yu's 8 samples of 1.5 ms
_LEAST_COLUMNS = 2  # searched on each side of the steepest point
_SPARE_COLUMNS = 4  # arithmetic: a parabola and a cubic reach this far past a point
_BISECTIONS = 7  # arithmetic: to within 0.02 ms
_BEATS_AT_ONCE = 2000  # bounds memory
_TINY = 1e-150  # keeps a flat row from dividing by zero


@dataclass(frozen=True, eq=False)
class UpstrokePoints:
    """One entry per upstroke, in seconds on the grid."""

    onset_s: FloatArray
    foot_s: FloatArray
    fifth_s: FloatArray
    steepest_s: FloatArray
    peak_s: FloatArray
    height: FloatArray


def time_upstrokes(grid: FloatArray, upstrokes: Upstrokes, typical: BoolArray) -> UpstrokePoints:
    """Only the `typical` upstrokes say where their neighbours' tangents are laid."""
    centre = np.rint(upstrokes.time_s * GRID_HZ).astype(np.intp)
    apart = np.diff(centre, prepend=-len(grid) - _BEFORE, append=2 * len(grid) + _AFTER)
    period = upstrokes.period_s * GRID_HZ
    first = _BEFORE - np.minimum(_ONSET_SHARE * np.minimum(apart[:-1], period), _BEFORE)
    # The top may be a late systolic wave, or the end of a rise that is slower than any such wave.
    late = np.minimum(_LATE_SYSTOLE_SHARE * np.minimum(apart[1:], period), _LATE_SYSTOLE)
    rising = (upstrokes.top_s - upstrokes.time_s + _SLOW_TOP_S) * GRID_HZ
    slow = np.minimum(rising, _SLOW_TOP_SHARE * apart[1:])
    last = _BEFORE + np.minimum(np.maximum(late, slow), _AFTER)
    parts = []
    for start in range(0, len(centre), _BEATS_AT_ONCE):
        part = slice(start, start + _BEATS_AT_ONCE)
        width = math.ceil(max(last[part].max(), _STEEP.stop)) + _SPARE_COLUMNS
        rows = rows_from(grid, centre[part] - _BEFORE, min(width, len(_COLUMNS)))
        parts.append(_points(rows, typical[part], first[part], last[part]))
    *columns, height = np.concatenate(parts, axis=1)
    onset_s, foot_s, fifth_s, steepest_s, peak_s = (
        np.clip(column + centre - _BEFORE, 0, len(grid) - 1) / GRID_HZ for column in columns
    )
    return UpstrokePoints(onset_s, foot_s, fifth_s, steepest_s, peak_s, height)


def _points(
    rows: FloatArray, typical: BoolArray, first: FloatArray, last: FloatArray
) -> FloatArray:
    """Onset, foot, fifth, steepest point and peak as columns, and the height."""
    slopes = _slopes(rows)
    usual, steep = _usual_slopes(slopes, typical), _refined(slopes)
    weights = _ties(_refined(usual))
    middle = weights @ _FINE
    early, late = rows[:, : _STEEP.stop], rows[:, _STEEP.start :]
    rise = np.ceil(middle)  # the first column that is not before the middle
    earliest = np.maximum(first, _last_level_column(usual, rise) - _ONSET_REACH)
    earliest = np.ceil(np.minimum(earliest, middle - _LEAST_COLUMNS))
    onset = crest(-early, _between(early, earliest, rise))
    stop = np.floor(np.maximum(last, middle + _LEAST_COLUMNS)) + 1
    peak = _STEEP.start + crest(late, _between(late, rise - _STEEP.start, stop - _STEEP.start))
    base = _values_at(rows, onset)
    slope = np.maximum((weights * steep).sum(axis=1), _TINY)
    level = (weights * _refined(rows)).sum(axis=1)
    foot = np.clip(middle - (level - base) / slope, onset, middle)
    top = _values_at(rows, np.minimum(_shoulder(slopes, middle, slope), peak))
    height = _values_at(rows, peak) - base
    fifth = _last_crossing(rows, base + _FIFTH * (top - base), onset, peak)
    # On a level floor the very lowest point is anywhere, so the onset is where the wave leaves it.
    onset = np.minimum(_last_crossing(rows, base + _FLOOR_SHARE * height, onset, middle), foot)
    return np.stack([onset, foot, fifth, _mean_of_ties(steep), peak, height])


def _slopes(rows: FloatArray) -> FloatArray:
    """As `np.gradient` along each row, in a third of its time."""
    slopes = np.empty(rows.shape)
    np.subtract(rows.ravel()[2:], rows.ravel()[:-2], out=slopes.ravel()[1:-1])
    slopes[:, [0, -1]] = 2 * (rows[:, [1, -1]] - rows[:, [0, -2]])
    slopes *= 0.5
    return slopes


def _refined(rows: FloatArray) -> FloatArray:
    return row_products(rows[:, _STEEP], _REFINE)


def _usual_slopes(slopes: FloatArray, typical: BoolArray) -> FloatArray:
    """The mean shape of the upstrokes around each.

    It says where to lay the tangent. A beat's own steepest point is where noise adds the most,
    and a tangent there makes the foot late.
    """
    slopes = slopes[:, : _STEEP.stop]
    sizes = np.abs(slopes)
    size = np.maximum(sizes[:, _STEEP].sum(axis=1), _LEAST_STEEP_SHARE * sizes.sum(axis=1) + _TINY)
    shapes = slopes / size[:, None]
    # A step is so much sharper than an upstroke that one of them would move the mean's crest.
    sharpness = shapes[:, _STEEP].max(axis=1)
    steps = sharpness > _STEP_SHARPNESS * running_median(sharpness, _NEIGHBOURING_BEATS)
    shapes *= np.where(typical & ~steps, 1, _ATYPICAL_WEIGHT)[:, None]
    return running_sum(shapes, _NEIGHBOURING_BEATS)


def _ties(slopes: FloatArray) -> FloatArray:
    """Weights for the points that are about as steep as any. They fade, so none jumps in or out."""
    most = slopes.max(axis=1, keepdims=True)
    weights = slopes - most
    weights += _TIE_TOLERANCE * np.abs(most) + _TINY
    np.maximum(weights, 0, out=weights)
    weights /= weights.sum(axis=1, keepdims=True)
    return np.asarray(weights)


def _before(rows: FloatArray, stop: FloatArray) -> BoolArray:
    """Marks the columns before each row's own whole column. Short integers compare fastest."""
    return _COLUMNS[: rows.shape[1]] < stop.astype(_COLUMNS.dtype)[:, None]


def _between(rows: FloatArray, start: FloatArray, stop: FloatArray) -> BoolArray:
    return _before(rows, stop) & ~_before(rows, start)


def _last_level_column(slopes: FloatArray, rise: FloatArray) -> IndexArray:
    """The last one before the upstroke. An earlier trough is not the onset."""
    level = slopes < _LEVEL_SLOPE * slopes[:, _STEEP].max(axis=1, keepdims=True)
    level &= _before(slopes, rise)
    level[:, 0] = True
    return _last_true(level)


def _last_true(flags: BoolArray) -> IndexArray:
    return np.asarray(flags.shape[1] - 1 - np.argmax(flags[:, ::-1], axis=1))


def _values_at(rows: FloatArray, column: FloatArray) -> FloatArray:
    width = rows.shape[1]
    return sample_at(rows.ravel(), np.arange(len(rows)) * width + np.clip(column, 1, width - 3))


def _shoulder(slopes: FloatArray, steepest: FloatArray, slope: FloatArray) -> FloatArray:
    """Where the main wave ends: the rise first stops, or slackens and then quickens again."""
    here, following = slopes[:, _STEEP.start : -1], slopes[:, _STEEP.start + 1 :]
    ended = (here <= 0) | ((here < _SHOULDER_SLOPE * slope[:, None]) & (following > here))
    ended &= ~_before(here, np.floor(steepest) + 1 - _STEEP.start)
    ended[:, -1] = True
    return np.asarray(_STEEP.start + np.argmax(ended, axis=1), dtype=np.float64)


def _last_crossing(
    rows: FloatArray, level: FloatArray, first: FloatArray, last: FloatArray
) -> FloatArray:
    """Where each row last rises through its level between two columns, by bisection."""
    searched = rows[:, : math.ceil(last.max())]
    below = (searched <= level[:, None]) & _before(searched, np.ceil(last))
    below[:, 0] = True
    low = np.maximum(_last_true(below), first)
    high = np.floor(low) + 1
    whole = np.clip(np.floor(low), 1, rows.shape[1] - 3).astype(np.intp)
    here, terms = cubic_through(rows.ravel(), np.arange(len(rows)) * rows.shape[1] + whole)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        t = middle - whole
        under = here + t * (terms[0] + t * (terms[1] + t * terms[2])) <= level
        low, high = np.where(under, middle, low), np.where(under, high, middle)
    return np.asarray((low + high) / 2)


def _mean_of_ties(slopes: FloatArray) -> FloatArray:
    """Li and Yu's steepest point: the mean position of the ties, less strays if there are many."""
    weights = _ties(slopes)
    many = np.count_nonzero(weights, axis=1) > _MOST_PLAIN_TIES
    weights[many] *= within_two_sd(_FINE, weights[many] > 0)
    return np.asarray(weights @ _FINE / weights.sum(axis=1))
