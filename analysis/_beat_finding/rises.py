"""Every rise of a pulse's outline, scored against the beats nearby.

The empirical thresholds were tuned on the `bedside` and `pressure` recordings.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import in_batches, rows_from, runs, windows
from analysis._beat_finding.outline import GRID_STRIDE, OUTLINE_HZ, Outline
from analysis._quantiles import median, quantile
from analysis._running import median_of, running_max
from analysis.basics import BoolArray, FloatArray, IndexArray

LONGEST_PERIOD_S = 2.2  # physiology: 27 a minute
SHORTEST_PERIOD_S = 0.26  # physiology: 230 a minute

_STEEP_SHARE = 0.2  # of a rise's steepest slope

_BLOCK = round(0.25 * OUTLINE_HZ)
_BEAT_BLOCKS = 7  # 1.75 s, which holds a beat
_USUAL_BLOCKS = 17  # 4.25 s, which outlasts a jolt
_FLOOR_QUANTILE, _FLOOR_SHARE = 0.75, 0.03  # the usual size is at least this share of that one
_FLOOR_SHARE_OF_LARGEST = 1e-4

_JUMP_REACH = 8  # points of the grid on each side of the steepest one
_BEAT_STRENGTH = 0.7  # rises this strong show how abrupt a beat is
_JUMP_OVER_BEAT = 1.8  # in abruptness
_JUMP_DISCOUNT = 0.33  # on the strength

_PERIOD_STRIDE = 3
_PERIOD_WINDOW_S, _PERIOD_HOP_S, _USUAL_OF_WINDOWS = 8.0, 2.0, 3
_PERIOD_FFT_POINTS = 512  # arithmetic: the window and the longest period fit without wrapping
_WINDOWS_AT_ONCE = 256  # bounds memory
_MOST_WEIGHT = 1.2  # of one rise in the autocorrelation, in strength
_REPEAT_SHARE = 0.7  # of the autocorrelation's highest peak


@dataclass(frozen=True, eq=False)
class Rises:
    """One entry per rise. `start` and `stop` are indices into the outline."""

    start: IndexArray
    stop: IndexArray
    steepest: IndexArray
    steepness: FloatArray
    width_s: FloatArray
    """Its height over its steepest slope."""
    steep_rise_s: FloatArray
    """How long it climbs at a fifth of its steepest or more. A slow run-up does not count."""
    strength: FloatArray
    """Steepness times the root of the width, as a share of that of the beats nearby."""
    foot_level: FloatArray
    top_level: FloatArray

    @property
    def time_s(self) -> FloatArray:
        return self.steepest / OUTLINE_HZ

    @property
    def height(self) -> FloatArray:
        return self.top_level - self.foot_level


def find_rises(grid: FloatArray, outline: Outline) -> Rises | None:
    climb = np.maximum(outline.pulse_slope, 0)
    start, stop = runs(climb > 0).T
    if not len(start):
        return None
    steepness = np.maximum.reduceat(climb, start)
    climb[start[0] :] /= np.repeat(steepness, np.diff(start, append=len(climb)))
    crests = np.flatnonzero(climb == 1)
    steepest = crests[np.searchsorted(crests, start)]
    width_s = np.add.reduceat(climb, start) / OUTLINE_HZ
    steep_rise_s = np.add.reduceat(climb > _STEEP_SHARE, start, dtype=np.intp) / OUTLINE_HZ
    strength = steepness * np.sqrt(width_s)
    strength /= usual_largest(strength, steepest)
    strength[_jumps(grid, steepest, steepness, strength)] *= _JUMP_DISCOUNT
    level = np.cumsum(outline.slope)
    return Rises(
        start,
        stop,
        steepest,
        steepness,
        width_s,
        steep_rise_s,
        strength,
        level[start],
        level[stop - 1],
    )


def usual_largest(sizes: FloatArray, index: IndexArray) -> FloatArray:
    """The size of the beats near each rise. A jolt does not raise it, nor a flat line zero it."""
    block = index // _BLOCK
    largest = np.zeros(block[-1] + 1)
    np.maximum.at(largest, block, sizes)
    usual = median_of(running_max(largest, _BEAT_BLOCKS), _USUAL_BLOCKS)
    floor = max(
        _FLOOR_SHARE * quantile(usual, _FLOOR_QUANTILE),
        _FLOOR_SHARE_OF_LARGEST * sizes.max(),
        np.finfo(float).tiny,
    )
    return np.asarray(np.maximum(usual, floor)[block])


def local_period_s(rises: Rises, outline: Outline) -> FloatArray:
    """At each rise, the shortest lag at which the rises repeat well, by autocorrelation.

    Each rise counts by its strength, so that a steep dicrotic wave does not halve the period.
    """
    climb = np.maximum(outline.pulse_slope, 0)
    weights = np.minimum(rises.strength, _MOST_WEIGHT) / rises.steepness
    climb[rises.start[0] :] *= np.repeat(weights, np.diff(rises.start, append=len(climb)))
    rate_hz = OUTLINE_HZ / _PERIOD_STRIDE
    size = round(_PERIOD_WINDOW_S * rate_hz)
    hop = round(_PERIOD_HOP_S * rate_hz)
    rows = windows(climb[::_PERIOD_STRIDE], size, hop)
    lag = np.concatenate(
        [_first_repeat(part, rate_hz) for part in in_batches(rows, _WINDOWS_AT_ONCE)]
    )
    centres_s = (np.arange(len(lag)) * hop + size / 2) / rate_hz
    periods_s = median_of(lag, _USUAL_OF_WINDOWS, "nearest") / rate_hz
    return np.asarray(np.interp(rises.time_s, centres_s, periods_s))


def _first_repeat(rows: FloatArray, rate_hz: float) -> IndexArray:
    """The lag of each row's first peak of autocorrelation that is nearly as high as any."""
    padded = np.zeros((len(rows), _PERIOD_FFT_POINTS), np.float32)  # ample for choosing a lag
    padded[:, : rows.shape[1]] = rows - rows.mean(axis=1, keepdims=True)
    spectra = np.fft.rfft(padded, norm="ortho")  # without a norm, NumPy goes to double precision
    spectra *= spectra.conj()
    first, last = int(SHORTEST_PERIOD_S * rate_hz), int(LONGEST_PERIOD_S * rate_hz)
    match = np.fft.irfft(spectra)[:, first - 1 : last + 2]
    inner = match[:, 1:-1]
    crests = np.where((inner >= match[:, :-2]) & (inner >= match[:, 2:]), inner, 0)
    return np.asarray(
        first + np.argmax(crests >= _REPEAT_SHARE * crests.max(axis=1, keepdims=True), axis=1)
    )


def _jumps(
    grid: FloatArray, index: IndexArray, steepness: FloatArray, strength: FloatArray
) -> BoolArray:
    """Rises far more abrupt than the beats', as when a sensor slips or a monitor rescales."""
    around = rows_from(grid, index * GRID_STRIDE - _JUMP_REACH, 2 * _JUMP_REACH + 1)
    abruptness = np.diff(around).max(axis=1) / steepness
    usual = median(abruptness[strength >= min(_BEAT_STRENGTH, strength.max())])
    return np.asarray(abruptness > _JUMP_OVER_BEAT * usual)
