"""Finds each beat's upstroke, and which way up the pulse is."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import maximum_filter1d, median_filter

from analysis._arrays import largest_per_group, runs
from analysis._beat_finding.cleaning import GRID_HZ
from analysis._filters import low_pass, triangular_mean, usual_nearby
from analysis.basics import BoolArray, FloatArray, IndexArray

_STRIDE = 2
OUTLINE_HZ = GRID_HZ / _STRIDE

LONGEST_PERIOD_S = 2.2
SHORTEST_PERIOD_S = 0.26
_RHYTHM_STRIDE = 3
_RHYTHM_WINDOW_S = 8.0
_NEIGHBOURS = 4
_DRIFT_S = 1.1
_STRONG = 0.4
_WEAKEST = 0.05
_FEWEST_FOR_RHYTHM = 4
_LATEST_DICROTIC_S = 0.44


@dataclass(frozen=True, eq=False)
class Upstrokes:
    """Roughly where each is steepest and stops rising."""

    time_s: FloatArray
    top_s: FloatArray
    brisk_s: FloatArray
    """How long it climbs at a fifth of its steepest or more. A slow run-up does not count."""
    period_s: FloatArray
    """The usual beat-to-beat interval around each."""
    rivals: float = 0.0
    """Rises passed over though as strong as a beat, per beat. A fast tone is full of them."""
    doubled: float = 0.0
    """The share of beats followed by a rise that may be a dicrotic wave or an early beat."""


def outline_slope(grid: FloatArray) -> FloatArray:
    """The slope at OUTLINE_HZ of the pulse's outline, which is all that lies under 9 Hz or so."""
    return np.gradient(low_pass(grid[::_STRIDE], OUTLINE_HZ, 9.0))


def fall_to_rise(slope: FloatArray) -> float:
    """How much steeper the falls are than the rises. An upright pulse rises the faster."""
    windows = _windows(slope, round(2.0 * OUTLINE_HZ), round(0.5 * OUTLINE_HZ))
    drift = windows.mean(axis=1)
    rise, fall = windows.max(axis=1) - drift, drift - windows.min(axis=1)
    alive = rise > 0.1 * np.quantile(rise, 0.75)
    return float(np.median(fall[alive] / rise[alive])) if alive.any() else 1.0


def is_upside_down(slope: FloatArray) -> bool:
    """An upright pulse rises faster than it falls, and its crests are narrower than its troughs."""
    windows = _windows(np.cumsum(_less_drift(slope)), round(2.0 * OUTLINE_HZ), round(OUTLINE_HZ))
    windows = windows - windows.mean(axis=1, keepdims=True)
    squares = windows * windows
    skew = (squares * windows).mean(axis=1) / np.maximum(squares.mean(axis=1) ** 1.5, 1e-300)
    lean = fall_to_rise(slope) * np.exp(-0.3 * np.clip(np.median(skew), -1, 1))
    return bool(lean > (1.3 if len(slope) > 6 * OUTLINE_HZ else 1.5))  # a few beats prove less


def find_upstrokes(grid: FloatArray, slope: FloatArray) -> Upstrokes:
    """Of all the rises, those that are strong for their neighbourhood or that keep its rhythm."""
    climb = np.maximum(_less_drift(slope), 0)
    start, stop = runs(climb > 0).T
    if not len(start):
        return Upstrokes(*np.empty((4, 0)))
    steepness = np.maximum.reduceat(climb, start)
    lengths = np.diff(start, append=len(climb))
    climb[start[0] :] /= np.repeat(steepness, lengths)  # from here on, each rise has a height of 1
    crests = np.flatnonzero(climb == 1)
    steepest = crests[np.searchsorted(crests, start)]
    width_s = np.add.reduceat(climb, start) / OUTLINE_HZ
    brisk_s = np.add.reduceat(climb > 0.2, start, dtype=np.intp) / OUTLINE_HZ
    strength = steepness * np.sqrt(width_s)
    strength /= _usual_strength(strength, steepest)
    strength[_jumps(grid, steepest, steepness, strength)] *= 0.33
    time_s = steepest / OUTLINE_HZ
    # Each rise counts by its strength, so that a steep dicrotic wave does not halve the period.
    climb[start[0] :] *= np.repeat(np.minimum(strength, 1.2), lengths)
    period_s = _period_s(climb, time_s)
    chosen = (strength > _STRONG) & ~_overshadowed(time_s, strength, period_s)
    doubled = 0.0
    if chosen.sum() >= _FEWEST_FOR_RHYTHM:
        coupled, doubtful = _second_rises(time_s, strength, width_s, chosen)
        doubled = doubtful.sum() / chosen.sum()
        chosen |= coupled
        for _ in range(3):
            chosen |= _overlooked(time_s, strength, chosen)
    chosen &= (steepest > 0) & (stop < len(climb))  # the others rise or peak off the recording
    rivals = np.sum(~chosen & (strength > 0.8)) / max(chosen.sum(), 1)
    time_s = time_s[chosen]
    period_s = _usual_interval_s(time_s) if len(time_s) > 1 else np.ones(len(time_s))
    top_s = stop[chosen] / OUTLINE_HZ
    return Upstrokes(time_s, top_s, brisk_s[chosen], period_s, rivals, doubled)


def _less_drift(slope: FloatArray) -> FloatArray:
    width = round(_DRIFT_S * OUTLINE_HZ) | 1
    return np.asarray(slope - triangular_mean(slope, width))


def _windows(values: FloatArray, size: int, hop: int) -> FloatArray:
    return sliding_window_view(values, min(size, len(values)))[::hop]


def _usual_strength(strength: FloatArray, index: IndexArray) -> FloatArray:
    """The strength of the beats nearby, unmoved by a jolt and never as low as a dead line's."""
    quarter_second = index // round(0.25 * OUTLINE_HZ)
    strongest = np.zeros(quarter_second[-1] + 1)
    np.maximum.at(strongest, quarter_second, strength)
    usual = median_filter(maximum_filter1d(strongest, 7), 17, mode="reflect")
    floor = max(0.03 * np.quantile(usual, 0.75), 1e-4 * strength.max())
    return np.asarray(np.maximum(usual, floor)[quarter_second])


def _jumps(
    grid: FloatArray, index: IndexArray, steepness: FloatArray, strength: FloatArray
) -> BoolArray:
    """Rises far more abrupt than the beats', as when a sensor slips or a monitor rescales."""
    around = grid.take(index[:, None] * _STRIDE + np.arange(-8, 9), mode="clip")
    abruptness = np.diff(around).max(axis=1) / steepness
    usual = np.median(abruptness[strength >= min(0.7, strength.max())])
    return np.asarray(abruptness > 1.8 * usual)


def _period_s(climb: FloatArray, time_s: FloatArray) -> FloatArray:
    """The shortest lag at which the rises repeat well, from their autocorrelation."""
    rate_hz = OUTLINE_HZ / _RHYTHM_STRIDE
    size = round(_RHYTHM_WINDOW_S * rate_hz)
    windows = _windows(climb[::_RHYTHM_STRIDE], size, size // 4)
    power = np.abs(np.fft.rfft(windows - windows.mean(axis=1, keepdims=True), 512)) ** 2
    first, last = int(SHORTEST_PERIOD_S * rate_hz), int(LONGEST_PERIOD_S * rate_hz)
    match = np.fft.irfft(power)[:, first - 1 : last + 2]
    inner = match[:, 1:-1]
    crests = np.where((inner >= match[:, :-2]) & (inner >= match[:, 2:]), inner, 0)
    lag = first + np.argmax(crests >= 0.7 * crests.max(axis=1, keepdims=True), axis=1)
    centres_s = (np.arange(len(lag)) * (size // 4) + size / 2) / rate_hz
    return np.asarray(np.interp(time_s, centres_s, median_filter(lag, 3, mode="nearest") / rate_hz))


def _overshadowed(time_s: FloatArray, strength: FloatArray, period_s: FloatArray) -> BoolArray:
    """Rises that belong to a stronger one nearby: its tidal or dicrotic wave, or its run-up."""
    same_beat_s = np.clip(0.55 * period_s, 0.18, 0.3)
    echo_s = np.clip(0.65 * period_s, 0.18, 0.65)
    hidden = (time_s < echo_s - 0.1) & (strength < 0.6)  # by a beat just before the recording
    for shift in range(1, _NEIGHBOURS + 1):
        apart_s = time_s[shift:] - time_s[:-shift]
        earlier, later = strength[:-shift], strength[shift:]
        close, echo = apart_s < same_beat_s[shift:], apart_s < echo_s[shift:]
        first_wins = earlier >= 0.75 * later  # the upstroke comes first
        hidden[shift:] |= (close & first_wins) | (echo & (later < 0.68 * earlier))
        hidden[:-shift] |= (close & ~first_wins) | (echo & (earlier < 0.4 * later))
    return hidden


def _usual_interval_s(time_s: FloatArray) -> FloatArray:
    usual = usual_nearby(np.diff(time_s), 11)
    return np.append(usual, usual[-1])


def _pauses(time_s: FloatArray, beats_s: FloatArray) -> tuple[IndexArray, FloatArray, FloatArray]:
    """The pause between beats that each rise lies in or beside, and the time to its two ends."""
    pause = np.clip(np.searchsorted(beats_s, time_s), 1, len(beats_s) - 1) - 1
    return pause, np.abs(time_s - beats_s[pause]), np.abs(beats_s[pause + 1] - time_s)


def _second_rises(
    time_s: FloatArray, strength: FloatArray, width_s: FloatArray, chosen: BoolArray
) -> tuple[BoolArray, BoolArray]:
    """Those that are the early beats of bigeminy, and those that may as well be dicrotic waves.

    Both kinds follow every beat alike, but a beat is as brisk as the others and comes after the
    valve has closed.
    """
    pause, since_s, until_s = _pauses(time_s, time_s[chosen])
    inside = (time_s > time_s[chosen][0]) & (time_s < time_s[chosen][-1])
    usual_width_s = np.median(width_s[chosen])
    beat_like = (
        strength > np.where(width_s < 1.25 * usual_width_s, 0.33, 0.48) * strength[chosen][pause]
    )
    second = largest_per_group(
        inside & beat_like & (since_s > 0.38) & (until_s > since_s), strength, pause
    )
    coupled = second & (since_s > max(_LATEST_DICROTIC_S, 3.8 * usual_width_s))
    in_a_run = median_filter(np.bincount(pause[coupled], minlength=chosen.sum()), 5, mode="mirror")
    coupled &= in_a_run[pause] > 0
    return coupled, second & ~coupled


def _overlooked(time_s: FloatArray, strength: FloatArray, chosen: BoolArray) -> BoolArray:
    """In each pause, the strongest rise that is a beat after all, though early or weak."""
    beats_s = time_s[chosen]
    pause, since_s, until_s = _pauses(time_s, beats_s)
    period_s = _usual_interval_s(beats_s)[pause]
    room_s = np.minimum(since_s, until_s)
    inside = (time_s > beats_s[0]) & (time_s < beats_s[-1])
    # A dicrotic wave follows every beat alike, and an ectopic beat stands out from those.
    echo = np.zeros(len(beats_s))
    np.maximum.at(echo, pause, strength * ~chosen)
    stands_out = inside & (strength > 2.2 * median_filter(echo[:-1], 11, mode="reflect")[pause])
    early = stands_out & (strength > _STRONG) & (room_s > 0.36)
    needed = np.select([~inside, stands_out | (strength > 0.3)], [0.85, 0.45], 0.7)
    in_long_pause = (since_s + until_s > 1.5 * period_s) & (room_s > needed * period_s)
    return largest_per_group(early | (in_long_pause & (strength > _WEAKEST)), strength, pause)
