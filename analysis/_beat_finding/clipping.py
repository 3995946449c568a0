"""Finds the beats in which the amplifier or the converter ran out of range."""

import numpy as np

from analysis._beat_finding.timing import Timing
from analysis.basics import BoolArray, FloatArray

_STEP_S = 0.008
_CORNER_STEPS = 3
_AROUND_FOOT_S = np.arange(-70, 10) * _STEP_S
_AROUND_TOP_S = np.arange(-35, 36) * _STEP_S
_SHORTEST_FLAT_S = 0.04
_FEWEST_AT_LIMIT = 3
_FLAT_SHARE = 0.75  # of the points near the top


def find_clipping(
    samples: FloatArray,
    rate_hz: float,
    timing: Timing,
    inverted: bool,
    raw_range: tuple[float, float] | None,
) -> tuple[BoolArray, BoolArray]:
    """Which beats are clipped at the foot, and which at the top."""

    def clipped(times_s: FloatArray, sign: int) -> BoolArray:
        index = np.rint(times_s * rate_hz).astype(np.intp)
        rows = np.nan_to_num(sign * samples.take(index, mode="clip"), nan=-np.inf, posinf=-np.inf)
        flat = _cut_flat(rows, timing.height[:, None]) | _on_a_rail(rows, timing.height)
        if raw_range is None:
            return flat
        limit = max(sign * end for end in raw_range) - 1e-4 * abs(raw_range[1] - raw_range[0])
        return np.asarray(flat | ((rows >= limit).sum(axis=1) >= _FEWEST_AT_LIMIT))

    upwards = -1 if inverted else 1
    at_foot = clipped(timing.foot_s[:, None] + _AROUND_FOOT_S, -upwards)
    return at_foot, clipped(timing.peak_s[:, None] + _AROUND_TOP_S, upwards)


def _on_a_rail(rows: FloatArray, heights: FloatArray) -> BoolArray:
    """Touches a level at which many beats are flat but for noise added after the clipping."""
    none = np.zeros(len(rows), dtype=bool)
    level = np.quantile(np.sort(rows, axis=1)[:, -5], 0.8, method="lower")
    height = np.median(heights)
    if not np.isfinite(level):
        return none
    near = rows > level - 0.06 * height
    threes = near[:, :-2] & near[:, 1:-1] & near[:, 2:]
    if not threes.any():
        return none
    noise = 0.6 * np.median(np.abs(np.diff(np.where(near, rows, level), 2)[threes]))
    on = np.abs(rows - level) < min(4 * noise, 0.015 * height)
    flat = on.sum(axis=1) >= np.maximum(
        _FLAT_SHARE * near.sum(axis=1), 2 * _SHORTEST_FLAT_S / _STEP_S
    )
    # An artery's own plateau undulates by more than the noise.
    railed = flat.mean() > 0.25 and rows[flat][on[flat]].std() < 1.2 * noise
    return on.sum(axis=1) >= _FEWEST_AT_LIMIT if railed else none


def _cut_flat(rows: FloatArray, height: FloatArray) -> BoolArray:
    """Dead flat at the top with a corner on each side, which coarse steps on a curve are not."""
    level = np.sort(rows, axis=1)[:, -3, None]  # a spike may reach higher
    on = rows == level
    plateau = on.sum(axis=1) >= np.maximum(
        _FLAT_SHARE * (rows >= level - 0.04 * height).sum(axis=1), _SHORTEST_FLAT_S / _STEP_S
    )
    below = rows < level - 0.01 * height
    entered = (below[:, :-_CORNER_STEPS] & on[:, _CORNER_STEPS:]).any(axis=1)
    left = (on[:, :-_CORNER_STEPS] & below[:, _CORNER_STEPS:]).any(axis=1)
    return np.asarray(plateau & entered & left)
