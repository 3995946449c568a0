"""Samples that were not taken at one steady rate: uneven but true times, and slower channels."""

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files._reading.timing import Grid

_JUDGED_ROWS = 2**18
_FEWEST_ROWS = 100
_MOST_SHARED_STAMPS = 0.05  # more rows than this on one stamp mean a coarse clock, or bursts
_LAG_ROWS = 32
# The ratio of variances is _LAG_ROWS if timing errors add up, and about 1 if they do not.
_ADDS_UP = 8
_PAUSE_STEPS = 5
_MOST_OFF_GRID_STEPS = 1.2  # rounding keeps a time within one step
_MOST_SHORT_LOSSES = 0.1  # of the rows
_GAP_STEPS = 3
# A longer step could hide an upstroke, so it is a gap.
_SHORTEST_GAP_S = 0.04
_FEWEST_BLANKS = 0.15
_REGULAR_SHARE = 0.95
_MOST_ROWS_PER_SAMPLE = 128


def are_true_but_uneven(times: FloatArray, grid: Grid) -> bool:
    """Whether the samples were taken at these times, and not on a grid that the times blur.

    A late stamp is made up for by the next, so its error does not grow with the distance. The
    error of a loop that ran slow does.
    """
    if grid.is_even and len(grid.starts) == 1 and grid.precision * len(times) < 0.25:
        return False  # every time lies within half a step of the grid
    times = times[:_JUDGED_ROWS]
    steps = np.diff(times)
    if len(steps) < _FEWEST_ROWS or np.mean(steps <= 0.1 * grid.step) > _MOST_SHARED_STAMPS:
        return False
    if not grid.is_even:
        return True
    usual = steps[(steps > 0.1 * grid.step) & (steps < _PAUSE_STEPS * grid.step)]
    elapsed = np.cumsum(usual)
    far = elapsed[_LAG_ROWS:] - elapsed[:-_LAG_ROWS]
    if not far.size or not far.var() > max(_ADDS_UP * usual.var(), (0.01 * grid.step) ** 2):
        return False
    starts = grid.starts[grid.starts < len(times)]
    missing = grid.missing[: len(starts)]
    runs = np.split(times - grid.step * np.arange(len(times)), starts[1:])
    # Each long pause starts the grid anew, while short losses must fit it.
    levels = np.cumsum(missing) * grid.step
    off_grid = np.concatenate([run - level for run, level in zip(runs, levels, strict=True)])
    parts = np.split(off_grid, starts[missing > _PAUSE_STEPS])
    spread = np.ptp(np.quantile(np.concatenate([p - p.mean() for p in parts]), [0.01, 0.99]))
    is_lossy = len(starts) > _MOST_SHORT_LOSSES * len(times)
    return bool(spread > _MOST_OFF_GRID_STEPS * grid.step or is_lossy)


def even_rate_hz(steps_s: FloatArray) -> float:
    """That of the usual step, to three digits."""
    usual_s = steps_s[steps_s <= np.quantile(steps_s, 0.99)]
    return float(f"{1 / max(float(np.median(usual_s)), usual_s.mean() / 2):.3g}")


def is_gap(steps_s: FloatArray) -> np.ndarray:
    return steps_s > max(_SHORTEST_GAP_S, _GAP_STEPS * float(np.median(steps_s)))


def fill_slower(values: FloatArray, times: FloatArray | None) -> bool:
    """Whether the channel has a value only in every few rows. If so, it is filled in place."""
    if (is_filled := np.isfinite(values[:_JUDGED_ROWS])).all():
        return False
    filled = np.flatnonzero(is_filled)
    spacings = np.diff(filled)
    if len(spacings) < _FEWEST_ROWS // 5 or np.mean(spacings > 1) < _FEWEST_BLANKS:
        return False
    usual = float(np.mean(spacings[spacings <= 2 * np.median(spacings)]))
    if usual > _MOST_ROWS_PER_SAMPLE or np.mean(abs(spacings - usual) <= 1) < _REGULAR_SHARE:
        return False
    filled, blank = np.flatnonzero(np.isfinite(values)), np.flatnonzero(~np.isfinite(values))
    bounds = np.concatenate([[-1], filled, [len(values)]])
    blank = blank[np.diff(bounds)[np.searchsorted(filled, blank)] <= usual + 1]  # the rest are gaps
    is_timed = times is not None and bool(np.all(np.diff(times) > 0))
    at = times if times is not None and is_timed else np.arange(len(values))
    values[blank] = np.interp(at[blank], at[filled], values[filled])
    return True
