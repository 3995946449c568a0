"""One pulse channel, from raw samples to graded beats."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from analysis._arrays import meets_gap, unbroken_stretches
from analysis._beat_finding.cleaning import GRID_HZ, clean
from analysis._beat_finding.clipping import find_clipping
from analysis._beat_finding.grading import grade
from analysis._beat_finding.heart_rate import heart_rate_bpm, neighbour_intervals_s
from analysis._beat_finding.no_pulse import FLAT, NO_PULSE, TOO_BROKEN, why_no_pulse
from analysis._beat_finding.rhythm import describe_rhythm
from analysis._beat_finding.screening import Evidence, weigh_beats
from analysis._beat_finding.timing import Timing, time_upstrokes
from analysis._beat_finding.upstrokes import (
    Upstrokes,
    find_upstrokes,
    is_upside_down,
    outline_slope,
)
from analysis._filters import LARGEST_SAMPLE
from analysis._high_pass import undo_high_pass
from analysis.basics import BoolArray, FloatArray, IndexArray, Quality, Span
from analysis.beats import Beats, Rhythm
from resources.phrases import Phrase

_PerBeat = TypeVar("_PerBeat", Upstrokes, Timing)

_LOWEST_RATE_HZ = 40.0
_SHORTEST_S = 1.5


@dataclass(frozen=True, eq=False)
class Pulse:
    wave: NDArray[Any]
    """Cleaned and upright, in the input's units and length, NaN in gaps. Drift is left in."""
    rate_hz: float
    beats: Beats
    quality: Quality
    advice: Phrase | None = None
    inverted: bool = False
    heart_rate_bpm: float | None = None
    reason: Phrase | None = None
    """Why there is no pulse. Then there are no beats."""
    rhythm: Rhythm | None = None
    """None if there are too few beats to tell."""
    notices: tuple[Phrase, ...] = ()
    """What was mended in the samples, which the user should know."""
    shape_reason: Phrase | None = None
    """Why the beats can be counted but their shape must not be measured."""


def analyze_pulse(
    samples: FloatArray,
    rate_hz: float,
    *,
    corrections: Sequence[tuple[Span, bool]] = (),
    raw_range: tuple[float, float] | None = None,
    high_pass_hz: float | None = None,
) -> Pulse:
    """Find the beats. A signal without a pulse gets a reason, never an error.

    Each correction keeps or excludes the beats that peak in its span, and later ones override.
    `raw_range` is where the converter clips, in the units of the samples.
    `high_pass_hz` is the first-order corner of an AC-coupled sensor, which is undone.
    """
    samples = np.asarray(samples, dtype=np.float64)
    stretches = unbroken_stretches(samples)
    if reason := _why_unfit(samples, rate_hz, stretches):
        return _without_beats(samples, rate_hz, reason)
    first, stop = stretches[0, 0], stretches[-1, 1]
    restored = undo_high_pass(samples, rate_hz, high_pass_hz) if high_pass_hz else samples
    cleaned = clean(restored, rate_hz, first, stop)
    grid, slope = cleaned.grid, outline_slope(cleaned.grid)
    if inverted := is_upside_down(slope):
        grid, slope = -grid, -slope
    upstrokes = find_upstrokes(grid, slope)
    if not len(upstrokes.time_s):
        return _without_beats(cleaned.wave, rate_hz, NO_PULSE)
    timing = time_upstrokes(grid, upstrokes)
    gaps_s = _gaps_s(stretches, rate_hz)
    seen = ~(_in_gap(timing.foot_s, gaps_s) | _in_gap(timing.peak_s, gaps_s))
    if not seen.any():
        return _without_beats(cleaned.wave, rate_hz, TOO_BROKEN)

    def weigh(kept: BoolArray) -> tuple[Timing, Evidence]:
        times = _only(timing, kept)
        clipping = find_clipping(samples[first:stop], rate_hz, times, inverted, raw_range)
        return times, weigh_beats(cleaned, slope, _only(upstrokes, kept), times, gaps_s, clipping)

    times, evidence = weigh(seen)
    if (idle := evidence.idle).any():
        seen[seen] = ~idle
        times, evidence = weigh(seen)
    if reason := why_no_pulse(evidence, cleaned.removed_rms, rate_hz):
        return _without_beats(cleaned.wave, rate_hz, reason)
    if inverted:  # about its mean, so that the level stays where it was
        np.subtract(2 * cleaned.grid.mean(), cleaned.wave, out=cleaned.wave)
    beats = _beats(times, evidence, first / rate_hz).corrected(corrections)
    quality, advice = grade(beats, evidence, cleaned.removed_rms, inverted)
    rate_bpm = heart_rate_bpm(beats, evidence)
    rhythm = describe_rhythm(neighbour_intervals_s(beats, evidence.genuine))
    return Pulse(cleaned.wave, rate_hz, beats, quality, advice, inverted, rate_bpm, rhythm=rhythm)


def _why_unfit(samples: FloatArray, rate_hz: float, stretches: IndexArray) -> Phrase | None:
    if not _LOWEST_RATE_HZ <= rate_hz < np.inf:
        return Phrase("A pulse needs at least {rate:.0f} samples a second.", rate=_LOWEST_RATE_HZ)
    if np.diff(stretches).sum() < _SHORTEST_S * rate_hz:
        return Phrase("There is too little signal to find a pulse. Record for longer.").coded(
            "too_short"
        )
    known = np.isfinite(samples)
    low = float(samples.min(where=known, initial=np.inf))
    high = float(samples.max(where=known, initial=-np.inf))
    if max(-low, high) > LARGEST_SAMPLE:
        return Phrase("The values are too large to be a signal. Check the file and calibration.")
    return FLAT if high - low <= max(1e-11 * abs(high), 1e-100) else None


def _gaps_s(stretches: IndexArray, rate_hz: float) -> FloatArray:
    """A row for each gap: the times of the samples on either side, from the first known one."""
    sides = np.column_stack([stretches[:-1, 1] - 1, stretches[1:, 0]])
    return np.asarray((sides - stretches[0, 0]) / rate_hz)


def _in_gap(times_s: FloatArray, gaps_s: FloatArray) -> BoolArray:
    return meets_gap(gaps_s, times_s - 1 / GRID_HZ, times_s + 1 / GRID_HZ)


def _only(record: _PerBeat, kept: BoolArray) -> _PerBeat:
    arrays = {name: value[kept] for name, value in vars(record).items() if np.ndim(value)}
    return replace(record, **arrays)


def _without_beats(wave: NDArray[Any], rate_hz: float, reason: Phrase) -> Pulse:
    return Pulse(wave, rate_hz, Beats.none(), Quality.POOR, advice=reason, reason=reason)


def _beats(timing: Timing, evidence: Evidence, start_s: float) -> Beats:
    return Beats(
        onset_s=timing.onset_s + start_s,
        foot_s=timing.foot_s + start_s,
        fifth_s=timing.fifth_s + start_s,
        steepest_s=timing.steepest_s + start_s,
        peak_s=timing.peak_s + start_s,
        end_s=evidence.end_s + start_s,
        height=timing.height,
        accepted=~np.any(list(evidence.faults.values()), axis=0),
        rejections=evidence.rejections(),
    )
