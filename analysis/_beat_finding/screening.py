"""Measures each beat against its neighbours and the noise, and gives the reason to leave it out.

The empirical thresholds were tuned on the `transit`, `bedside` and `short_clips` recordings, and
on signals without a pulse.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import in_batches, meets_gap
from analysis._beat_finding.cleaning import GRID_HZ, CleanPulse
from analysis._beat_finding.outline import GRID_STRIDE, OUTLINE_HZ, Outline
from analysis._beat_finding.rises import LONGEST_PERIOD_S
from analysis._beat_finding.timing import UpstrokePoints
from analysis._beat_finding.upstrokes import Upstrokes
from analysis._filters import low_pass, sample_at
from analysis._running import usual_among
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Rejection

LEAST_CORRELATION = 0.8
COMPARED_PHASES = np.linspace(-0.25, 0.55, 32)
"""The part of a beat that is held against the template, in periods from its steepest point."""
COMPARED_PERIOD_S = (0.4, 1.0)
_TEMPLATE_REACH = 8  # beats on each side, without the beat itself

_LEAST_SNR = 10.0
_NOISE_BAND_HZ = (12.0, 20.0)  # where the noise starts to count, and where all of it does
_NOISE_BAND_SHARES = (0.3, 0.5)  # the same as shares of a low sample rate
_NOISE_PHASES = np.linspace(-0.5, 0.5, 81)
_BEATS_AT_ONCE = 1000  # bounds memory
_NOISE_PER_COUNT = 0.2  # the least noise, in steps of the converter
_NOISE_PER_RANGE = 1e-9  # the least noise of a computed wave

_SMALLEST, _TALLEST = 0.45, 1.8  # times the height of the beats nearby
_LEAST_HEIGHT = 1e-300  # keeps a flat stretch from dividing by zero
_USUAL_OF_BEATS = 9
_EARLY_SHARE = 0.75  # of the usual interval
_LEAST_CORRELATION_BEFORE_EARLY = 0.6  # after a jolt, a beat only seems early
_EDGE_S = 0.012  # of signal needed on both sides of an upstroke
_LEAST_FALL = 0.2  # of the beat's height

_SPIKE_HEIGHT = 0.1  # of the beat's height
_SPIKE_HEIGHT_S = 0.07  # the same times the period, because a fast pulse is a sharper one
_SPIKE_OVER_NOISE = 8.0


@dataclass(frozen=True, eq=False)
class BeatMetrics:
    """One entry per beat."""

    end_s: FloatArray
    relative_height: FloatArray
    """As a share of the height of the beats nearby."""
    correlation: FloatArray
    """Of its slope with a template made of its neighbours; 1 for a lone beat."""
    noise: FloatArray
    snr: FloatArray
    """The signal-to-noise ratio: its height over the noise around it."""
    falls: BoolArray
    """Whether the wave comes down again after it, as a step or a ripple on a swell does not."""
    spiked: BoolArray
    """Whether it holds one brief, tall spike, as an ECG does and no pulse can."""
    faults: dict[Rejection, BoolArray]
    """The most serious first."""

    @property
    def cut_off(self) -> BoolArray:
        return self.faults[Rejection.CUT_OFF]

    @property
    def certain(self) -> BoolArray:
        """Certainly a heartbeat, even if it is unfit to be measured."""
        doubtful = self.cut_off | self.faults[Rejection.NOISE] | self.faults[Rejection.SHAPE]
        return self.falls & ~doubtful

    def rejections(self) -> tuple[Rejection | None, ...]:
        reasons = (*self.faults, None)
        table = np.stack([*self.faults.values(), np.ones(len(self.end_s), dtype=bool)])
        return tuple(reasons[row] for row in np.argmax(table, axis=0).tolist())


def beat_shapes(outline: Outline, upstrokes: Upstrokes) -> FloatArray:
    """Each beat's slope as a unit vector. In the wave itself, any two rising drifts look alike."""
    period_s = np.clip(upstrokes.period_s, *COMPARED_PERIOD_S)
    times_s = upstrokes.time_s[:, None] + period_s[:, None] * COMPARED_PHASES
    return _standardised(sample_at(outline.slope, times_s * OUTLINE_HZ))


def template_correlation(shapes: FloatArray, models: BoolArray) -> FloatArray:
    """Of each shape with the mean of the `models` around it."""
    nothing = np.zeros((_TEMPLATE_REACH + 1, shapes.shape[1]))
    sums = np.cumsum(np.concatenate([nothing, shapes * models[:, None], nothing[1:]]), axis=0)
    before = sums[_TEMPLATE_REACH:][: len(shapes)] - sums[: len(shapes)]
    templates = _standardised(
        before + (sums[-len(shapes) :] - sums[_TEMPLATE_REACH + 1 :][: len(shapes)])
    )
    return np.where(templates.any(axis=1), (shapes * templates).sum(axis=1), 1.0)


def screen_beats(
    cleaned: CleanPulse,
    upstrokes: Upstrokes,
    points: UpstrokePoints,
    shapes: FloatArray,
    clipping: tuple[BoolArray, BoolArray],
    lost_s: FloatArray,
) -> BeatMetrics:
    """`lost_s` holds those of the gaps in which samples were lost, not contact."""
    end_s = np.append(points.onset_s[1:], np.inf)
    followed = end_s - points.onset_s <= LONGEST_PERIOD_S
    start_s, top_s = points.onset_s - _EDGE_S, points.peak_s + _EDGE_S
    reach_s = np.where(followed, end_s, points.peak_s + upstrokes.period_s / 2)
    cut_off = (
        (start_s < 0)
        | (top_s > (len(cleaned.grid) - 1) / GRID_HZ)
        | meets_gap(cleaned.gaps_s, start_s, top_s)
    )
    correlation = template_correlation(shapes, ~cut_off & ~upstrokes.premature)
    noise, spike = _noise_and_spike(cleaned, upstrokes)
    snr = points.height / np.maximum(noise, _NOISE_PER_COUNT * cleaned.resolution)
    usual_height = usual_among(points.height, ~upstrokes.premature, _USUAL_OF_BEATS)
    relative_height = points.height / np.maximum(usual_height, _LEAST_HEIGHT)
    early = np.diff(upstrokes.time_s, prepend=-np.inf) < _EARLY_SHARE * upstrokes.period_s
    early &= np.roll(correlation, 1) > _LEAST_CORRELATION_BEFORE_EARLY
    spike_height = np.maximum(_SPIKE_HEIGHT, _SPIKE_HEIGHT_S / upstrokes.period_s) * points.height
    return BeatMetrics(
        end_s=np.where(followed & ~meets_gap(cleaned.gaps_s, start_s, reach_s), end_s, np.nan),
        relative_height=relative_height,
        correlation=correlation,
        noise=noise,
        snr=snr,
        falls=_falls(cleaned.grid, points, reach_s),
        spiked=spike > np.maximum(spike_height, _SPIKE_OVER_NOISE * noise),
        faults={
            Rejection.GAP: meets_gap(lost_s, start_s, reach_s),
            Rejection.CUT_OFF: cut_off,
            Rejection.CLIPPED_FOOT: clipping[0],
            Rejection.NOISE: (snr < _LEAST_SNR) & ~upstrokes.premature,
            Rejection.EARLY: early | upstrokes.premature,
            Rejection.HEIGHT: (relative_height > _TALLEST) | (relative_height < _SMALLEST),
            Rejection.SHAPE: correlation < LEAST_CORRELATION,
            Rejection.CLIPPED: clipping[1],
        },
    )


def _falls(grid: FloatArray, points: UpstrokePoints, end_s: FloatArray) -> BoolArray:
    onset, peak, end = sample_at(grid, np.stack([points.onset_s, points.peak_s, end_s]) * GRID_HZ)
    return np.asarray((peak - end) * np.sign(peak - onset) > _LEAST_FALL * points.height)


def _standardised(rows: FloatArray) -> FloatArray:
    rows = rows - rows.mean(axis=1, keepdims=True)
    size = np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(rows / np.where(size > 0, size, 1))


def _noise_and_spike(cleaned: CleanPulse, upstrokes: Upstrokes) -> tuple[FloatArray, FloatArray]:
    """The RMS and the peak of what is too fast to be pulse, in each beat.

    The RMS is judged by the quieter part: a sharp upstroke or notch is fast too, but soon over.
    """
    coarse = cleaned.grid[::GRID_STRIDE]
    band_hz = np.minimum(_NOISE_BAND_HZ, np.multiply(_NOISE_BAND_SHARES, cleaned.source_rate_hz))
    fast = low_pass(coarse, OUTLINE_HZ, *band_hz.tolist())
    fast -= coarse
    one_sd, peak = np.empty((2, len(upstrokes.time_s)))
    for part in in_batches(np.arange(len(peak)), _BEATS_AT_ONCE):
        times_s = upstrokes.time_s[part, None] + upstrokes.period_s[part, None] * _NOISE_PHASES
        index = np.abs(np.rint(times_s * OUTLINE_HZ).astype(np.intp))
        np.minimum(index, np.abs(2 * (len(fast) - 1) - index), out=index)  # reflected at both ends
        sizes = np.sort(np.abs(fast.take(index, mode="clip")), axis=1)
        # Two thirds of normal noise lie within one SD.
        one_sd[part], peak[part] = sizes[:, 2 * sizes.shape[1] // 3], sizes[:, -1]
    return np.maximum(one_sd, _NOISE_PER_RANGE * np.ptp(coarse)), peak
