"""Weighs each beat against its neighbours and the noise, and gives the reason to leave it out."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import binary_opening, convolve1d

from analysis._arrays import meets_gap, thinned
from analysis._beat_finding.cleaning import GRID_HZ, Cleaned
from analysis._beat_finding.timing import Timing
from analysis._beat_finding.upstrokes import LONGEST_PERIOD_S, OUTLINE_HZ, Upstrokes, fall_to_rise
from analysis._filters import low_pass, sample_at, usual_nearby
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Rejection

_COMPARED_PHASES = np.linspace(-0.25, 0.55, 32)
_CYCLE = np.arange(32) / 32
_NEIGHBOUR_WEIGHTS = np.array([1.0] * 8 + [0.0] + [1.0] * 8)
_LEAST_LIKENESS = 0.8
_LEAST_CLARITY = 10.0
_SMALLEST, _TALLEST = 0.45, 1.8  # times the height of the beats nearby
_EARLY_SHARE = 0.75  # of the usual interval
_EDGE_S = 0.012


@dataclass(frozen=True, eq=False)
class Evidence:
    """The arrays have one entry per beat."""

    time_s: FloatArray
    end_s: FloatArray
    height: FloatArray
    rise_s: FloatArray
    period_s: FloatArray
    likeness: FloatArray
    """The correlation of its slope with its neighbours'; 1 for a lone beat."""
    clarity: FloatArray
    """Its height over the noise around it."""
    falls: BoolArray
    """Whether the wave comes down again after it, as a step or a ripple on a swell does not."""
    spiked: BoolArray
    """Whether it holds one brief, tall spike, as an ECG does and no pulse can."""
    beatless: float
    """The share of the recorded time that lies in long pauses."""
    fall_to_rise: float
    rivals: float
    doubled: float
    """These two are those of `Upstrokes`."""
    overtones: float
    """The mean cycle's even harmonics over its fundamental. A symmetric wave has none."""
    faults: dict[Rejection, BoolArray]
    """The weightiest first."""

    @property
    def incomplete(self) -> BoolArray:
        return self.faults[Rejection.CUT_OFF]

    @property
    def genuine(self) -> BoolArray:
        """A heartbeat beyond doubt, even if it is unfit to be measured."""
        doubtful = self.incomplete | self.faults[Rejection.NOISE] | self.faults[Rejection.SHAPE]
        return self.falls & ~doubtful

    @property
    def idle(self) -> BoolArray:
        """Runs of ripples that are nothing beside the real beats, as when the sensor is lifted."""
        genuine = self.genuine
        if not binary_opening(genuine, np.ones(4)).any():
            return np.zeros(len(genuine), dtype=bool)
        faint = self.faults[Rejection.NOISE] & (self.height < 0.2 * np.median(self.height[genuine]))
        return np.asarray(binary_opening(faint, np.ones(3)))

    def rejections(self) -> tuple[Rejection | None, ...]:
        reasons = (*self.faults, None)
        table = np.stack([*self.faults.values(), np.ones(len(self.end_s), dtype=bool)])
        return tuple(reasons[row] for row in np.argmax(table, axis=0).tolist())


def weigh_beats(
    cleaned: Cleaned,
    slope: FloatArray,
    upstrokes: Upstrokes,
    timing: Timing,
    gaps_s: FloatArray,
    clipping: tuple[BoolArray, BoolArray],
) -> Evidence:
    """`gaps_s` has a row for each gap: the times of the samples on either side of it."""
    end_s = np.append(timing.onset_s[1:], np.inf)
    followed = end_s - timing.onset_s <= LONGEST_PERIOD_S
    start_s, top_s = timing.onset_s - _EDGE_S, timing.peak_s + _EDGE_S
    reach_s = np.where(followed, end_s, timing.peak_s + 0.5 * upstrokes.period_s)
    broken = meets_gap(gaps_s, start_s, reach_s)
    cut_off = (
        (start_s < 0)
        | (top_s > (len(cleaned.grid) - 1) / GRID_HZ)
        | meets_gap(gaps_s, start_s, top_s)
    )
    likeness = _likeness(slope, upstrokes, ~cut_off)
    noise, spike = _noise_and_spike(cleaned.grid, upstrokes)
    clarity = timing.height / np.maximum(noise, 0.2 * cleaned.resolution)
    tallness = timing.height / np.maximum(usual_nearby(timing.height, 9), 1e-300)
    interval_s = np.diff(upstrokes.time_s, prepend=-np.inf)
    sharpest = np.maximum(0.1, 0.07 / upstrokes.period_s)  # a fast pulse is a sharper one
    follows_a_beat = np.roll(likeness, 1) > 0.6  # or else a jolt only makes it seem early
    faults = {
        Rejection.GAP: broken,
        Rejection.CUT_OFF: cut_off,
        Rejection.CLIPPED_FOOT: clipping[0],
        Rejection.NOISE: clarity < _LEAST_CLARITY,
        Rejection.EARLY: (interval_s < _EARLY_SHARE * upstrokes.period_s) & follows_a_beat,
        Rejection.HEIGHT: (tallness > _TALLEST) | (tallness < _SMALLEST),
        Rejection.SHAPE: likeness < _LEAST_LIKENESS,
        Rejection.CLIPPED: clipping[1],
    }
    return Evidence(
        time_s=upstrokes.time_s,
        end_s=np.where(followed & ~broken, end_s, np.nan),
        height=timing.height,
        rise_s=upstrokes.brisk_s,
        period_s=upstrokes.period_s,
        likeness=likeness,
        clarity=clarity,
        falls=_falls(cleaned.grid, timing, reach_s),
        spiked=spike > np.maximum(sharpest * timing.height, 8 * noise),
        beatless=_beatless(upstrokes.time_s, gaps_s, len(cleaned.grid) / GRID_HZ),
        fall_to_rise=fall_to_rise(slope),
        rivals=upstrokes.rivals,
        doubled=upstrokes.doubled,
        overtones=_overtones(slope, timing.steepest_s[~cut_off]),
        faults=faults,
    )


def _beatless(time_s: FloatArray, gaps_s: FloatArray, duration_s: float) -> float:
    edges_s = np.concatenate([[0], time_s, [duration_s]])
    pauses_s = np.diff(edges_s)[~meets_gap(gaps_s, edges_s[:-1], edges_s[1:])]
    return float(pauses_s[pauses_s > 1.5 * LONGEST_PERIOD_S].sum() / duration_s)


def _falls(grid: FloatArray, timing: Timing, end_s: FloatArray) -> BoolArray:
    onset, peak, end = sample_at(grid, np.stack([timing.onset_s, timing.peak_s, end_s]) * GRID_HZ)
    return np.asarray((peak - end) * np.sign(peak - onset) > 0.2 * timing.height)


def _likeness(slope: FloatArray, upstrokes: Upstrokes, whole: BoolArray) -> FloatArray:
    """Slopes are compared, because any two stretches of drift that rise look alike."""
    times_s = (
        upstrokes.time_s[:, None]
        + np.clip(upstrokes.period_s, 0.4, 1.0)[:, None] * _COMPARED_PHASES
    )
    shapes = _standardised(sample_at(slope, times_s * OUTLINE_HZ))
    others = _standardised(
        convolve1d(shapes * whole[:, None], _NEIGHBOUR_WEIGHTS, axis=0, mode="constant")
    )
    return np.where(others.any(axis=1), (shapes * others).sum(axis=1), 1.0)


def _standardised(rows: FloatArray) -> FloatArray:
    rows = rows - rows.mean(axis=1, keepdims=True)
    size = np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(rows / np.where(size > 0, size, 1))


def _noise_and_spike(grid: FloatArray, upstrokes: Upstrokes) -> tuple[FloatArray, FloatArray]:
    """The RMS and the peak of what is too fast to be pulse, in each beat.

    The RMS is judged by the quieter part: a sharp upstroke or notch is fast too, but soon over.
    """
    coarse = grid[:: round(GRID_HZ / OUTLINE_HZ)]
    fast = coarse - low_pass(coarse, OUTLINE_HZ, 12.0, 20.0)
    times_s = upstrokes.time_s[:, None] + upstrokes.period_s[:, None] * np.linspace(-0.5, 0.5, 81)
    index = np.abs(np.rint(times_s * OUTLINE_HZ).astype(np.intp))
    index = np.abs(len(fast) - 1 - np.abs(len(fast) - 1 - index))  # reflected at both ends
    sizes = np.sort(np.abs(fast.take(index, mode="clip")), axis=1)
    one_sd = sizes[:, 2 * sizes.shape[1] // 3]
    return np.maximum(one_sd, 1e-9 * np.ptp(coarse)), sizes[:, -1]


def _overtones(slope: FloatArray, starts_s: FloatArray) -> float:
    if len(starts_s) < 2:
        return 1.0
    times_s = starts_s[:-1, None] + np.diff(starts_s)[:, None] * _CYCLE
    cycles = sample_at(slope, thinned(times_s, 200) * OUTLINE_HZ)
    harmonics = np.abs(np.fft.rfft(np.median(cycles, axis=0)))
    return float(np.linalg.norm(harmonics[2:5:2]) / harmonics[1]) if harmonics[1] else 1.0
