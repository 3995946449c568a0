"""Finds the beats in which the amplifier or the converter ran out of range.

A clipped beat is flat between two corners. A level diastole is flat too, but is entered gently.
The thresholds were tuned on clipped synthetic pulses, against the `transit`, `central` and `ageing`
recordings, which are not clipped. Each `_DEPTH` is a share of the beat's height.
"""

import numpy as np

from analysis._arrays import in_batches
from analysis._beat_finding.cleaning import CleanPulse
from analysis._beat_finding.timing import UpstrokePoints
from analysis._quantiles import median
from analysis.basics import BoolArray, FloatArray

_BEATS_AT_ONCE = 1000  # bounds memory
_STEP_S = 0.008
_AROUND_FOOT_S = np.arange(-70, 10) * _STEP_S
_AROUND_TOP_S = np.arange(-35, 36) * _STEP_S
_FEWEST_AT_LIMIT = 3  # points
_LIMIT_TOLERANCE = 1e-4  # of the converter's range
_FLAT_SHARE = 0.75  # of the points near the top. Arithmetic: a parabola has at most half
_FEWEST_FLAT_SAMPLES = 3.5
_NEAR_COUNTS, _CORNER_COUNTS = 3.5, 1.5  # steps of a coarse converter, which flatten any curve

# Dead flat: the converter clipped.
_DEAD_FLAT_POINTS = 5  # 40 ms
_DEAD_NEAR_DEPTH = 0.04
_DEAD_CORNER_POINTS, _DEAD_CORNER_DEPTH = 3, 0.01

# Flat but for noise: an amplifier clipped, and its rail may wander.
_RAIL_POINTS = 10  # 80 ms
_RAIL_NEAR_DEPTH = 0.06
_RAIL_CORNER_POINTS, _RAIL_CORNER_DEPTH = 12, 0.02
_APPROACH_DEPTHS = (0.04, 0.12)
_MOST_SLOWING = 1.45  # arithmetic: a straight approach gives 1, a parabola about 2
_FOOT_COLUMN = int(np.searchsorted(_AROUND_FOOT_S, -0.03))
_ROUNDED_FOOT_POINTS = 1.8  # in that approach. A clipped foot starts at the upstroke's full slope
_SD_PER_SECOND_DIFFERENCE = 0.6  # arithmetic: white noise's SD over its median second difference
_RAIL_WIDTH_SDS = 4.0
_RAIL_WIDTH_DEPTHS = (0.003, 0.015)
_RAIL_RIPPLE_SDS, _RAIL_RIPPLE_DEPTH = 1.5, 0.001  # an artery's own plateau undulates by more
_MOST_RAIL_NOISE_DEPTH = 0.007  # more noise hides whether a top is flat
_RAILED_SHARE, _FEWEST_RAILED = 0.15, 2  # of the beats


def find_clipping(
    samples: FloatArray,
    cleaned: CleanPulse,
    points: UpstrokePoints,
    inverted: bool,
    raw_range: tuple[float, float] | None,
) -> tuple[BoolArray, BoolArray]:
    """Which beats are clipped at the foot, and which at the top."""

    def clipped(times_s: FloatArray, height: FloatArray, sign: int, *, floor: bool) -> BoolArray:
        index = np.rint((times_s + cleaned.start_s) * cleaned.source_rate_hz).astype(np.intp)
        rows = sign * samples.take(index, mode="clip")
        rows[~np.isfinite(rows)] = -np.inf
        ranked = np.sort(rows, axis=1)[:, ::-1]
        flat = _dead_flat(rows, ranked, height[:, None], cleaned)
        flat |= _on_a_rail(rows, ranked, float(median(height)), cleaned, floor)
        if raw_range is None:
            return flat
        span = abs(raw_range[1] - raw_range[0])
        limit = max(sign * end for end in raw_range) - _LIMIT_TOLERANCE * span
        return np.asarray(flat | (ranked[:, _FEWEST_AT_LIMIT - 1] >= limit))

    upwards = -1 if inverted else 1
    at_foot, at_top = np.empty((2, len(points.height)), dtype=bool)
    for part in in_batches(np.arange(len(points.height)), _BEATS_AT_ONCE):
        foot_s, peak_s, height = (
            points.foot_s[part, None],
            points.peak_s[part, None],
            points.height[part],
        )
        at_foot[part] = clipped(foot_s + _AROUND_FOOT_S, height, -upwards, floor=True)
        at_top[part] = clipped(peak_s + _AROUND_TOP_S, height, upwards, floor=False)
    return at_foot, at_top


def _dead_flat(
    rows: FloatArray, ranked: FloatArray, height: FloatArray, cleaned: CleanPulse
) -> BoolArray:
    level = ranked[:, _FEWEST_AT_LIMIT - 1, None]  # a spike may reach higher
    if not (ranked[:, _DEAD_FLAT_POINTS - 1, None] == level).any():
        return np.zeros(len(rows), dtype=bool)
    on = rows == level
    near = rows >= level - np.maximum(_DEAD_NEAR_DEPTH * height, _NEAR_COUNTS * cleaned.resolution)
    flat = _is_flat(on, near, _DEAD_FLAT_POINTS, cleaned)
    below = rows < level - np.maximum(
        _DEAD_CORNER_DEPTH * height, _CORNER_COUNTS * cleaned.resolution
    )
    return np.asarray(flat & _between_corners(on, below, _DEAD_CORNER_POINTS))


def _on_a_rail(
    rows: FloatArray, ranked: FloatArray, height: float, cleaned: CleanPulse, floor: bool
) -> BoolArray:
    """Flat but for noise, or touching the level at which the beats nearby are so."""
    none = np.zeros(len(rows), dtype=bool)
    depth = max(_RAIL_NEAR_DEPTH * height, _NEAR_COUNTS * cleaned.resolution)
    near = rows > ranked[:, _RAIL_POINTS // 2, None] - depth
    count = near.sum(axis=1)
    beat = np.arange(len(rows))
    level = np.where(count > 0, ranked[beat, np.maximum(count - 1, 0) // 2], 0)
    offset = rows - level[:, None]
    widest = np.abs(offset) < _RAIL_WIDTH_DEPTHS[1] * height
    fewest = max(_RAILED_SHARE * len(rows), _FEWEST_RAILED)
    if _is_flat(widest, near, _RAIL_POINTS, cleaned).sum() < fewest:
        return none
    threes = near[:, :-2] & near[:, 1:-1] & near[:, 2:]
    bends = np.diff(np.where(near, offset, 0), 2)[threes]
    if not len(bends):
        return none
    noise = _SD_PER_SECOND_DIFFERENCE * median(np.abs(bends))
    if noise > _MOST_RAIL_NOISE_DEPTH * height:
        return none
    width = np.clip(_RAIL_WIDTH_SDS * noise, *np.multiply(_RAIL_WIDTH_DEPTHS, height))
    on = np.abs(offset) < width
    flat = _is_flat(on, near, _RAIL_POINTS, cleaned)
    below = offset < -max(width + _RAIL_CORNER_DEPTH * height, _CORNER_COUNTS * cleaned.resolution)
    flat &= _between_corners(on, below, _RAIL_CORNER_POINTS)
    if flat.sum() < fewest:
        return none
    ripple = np.sqrt(np.mean(offset[flat][on[flat]] ** 2))
    if ripple > max(_RAIL_RIPPLE_SDS * noise, _RAIL_RIPPLE_DEPTH * height):
        return none
    if floor and _is_rounded(-offset[flat] / height, width / height):
        return none
    rail = np.interp(beat, beat[flat], level[flat])
    return np.asarray((np.abs(rows - rail[:, None]) < width).sum(axis=1) >= _FEWEST_AT_LIMIT)


def _is_rounded(depths: FloatArray, width: float) -> bool:
    """Whether the wave eases onto its floor and off it again, as in a long diastole."""
    edges = [width, *_APPROACH_DEPTHS]
    falling, rising = (
        np.histogram(part[np.isfinite(part)], edges)[0]
        for part in np.hsplit(depths, [_FOOT_COLUMN])
    )
    close, far = falling / np.diff(edges)
    return bool(close > _MOST_SLOWING * far and rising.sum() > _ROUNDED_FOOT_POINTS * len(depths))


def _is_flat(on: BoolArray, near: BoolArray, fewest: int, cleaned: CleanPulse) -> BoolArray:
    """Whether most of the points near each row's level are on it, and enough of them."""
    needed = max(fewest, _FEWEST_FLAT_SAMPLES / cleaned.source_rate_hz / _STEP_S)
    return np.asarray(on.sum(axis=1) >= np.maximum(_FLAT_SHARE * near.sum(axis=1), needed))


def _between_corners(on: BoolArray, below: BoolArray, points: int) -> BoolArray:
    """Whether each row gets from below onto its level within so many points, and off it again."""
    entered = (below[:, :-points] & on[:, points:]).any(axis=1)
    left = (on[:, :-points] & below[:, points:]).any(axis=1)
    return np.asarray(entered & (left | on[:, -1]))  # a long plateau outlasts the row
