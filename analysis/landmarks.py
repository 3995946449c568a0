"""The named points of one beat at 1 kHz, where an index is a time in ms. Unseen ones are None."""

from dataclasses import dataclass

import numpy as np

from analysis._arguments import as_wave
from analysis._arrays import first_true
from analysis._beat_wave import require_one_beat
from analysis._bends import SMOOTHING_MS, Bends, find_bends
from analysis.average import RATE_HZ
from analysis.basics import FloatArray

RISE_BEGINS_AT = 0.1
"""An upstroke starts where its slope passes this share of the steepest. The plain minimum would
wander along a flat diastole."""

# Times run from the foot, and heights are shares of the beat's. The limits were set on the real and
# simulated pulses of docs/validation.md.
_NOTCH_WINDOW_MS = (150, 520)
_LATEST_NOTCH_SHARE = 0.75
"""Of the period."""
_SLOW_NOTCH_SHARE = 0.45
"""Of the period. A very slow heart may eject for longer than the window."""
_HIGHEST_NOTCH = 0.97
_EJECTION_AT_60_BPM_MS = 320.0
"""The notch is expected here, and at other rates in proportion to the root of the period."""
_EARLY_NOTCH_SPREAD_MS = 70.0
_LATE_NOTCH_SPREAD_MS = 140.0
"""Wider, because any bend after the notch is a fainter echo of it and loses anyway."""
_LATEST_TROUGH_MS = 110
"""After the notch's bend. A later minimum belongs to diastole."""
_LONGEST_DICROTIC_RISE_MS = 220

_SHOULDER_WINDOW_MS = (70, 260)
_LATEST_FAINT_SHOULDER_MS = 200
_LOWEST_SHOULDER = 0.25
_USUAL_SHOULDER_MS = 120
_SHOULDER_PENALTY_PER_MS = 3e-7
"""Taken off a bend's sharpness for each ms that it lies from the usual time."""
_SHORTEST_LATE_WAVE_MS = 45


@dataclass(frozen=True)
class Point:
    """On the beat's curve, in ms from its first sample and in its own units."""

    time_ms: float
    value: float


@dataclass(frozen=True)
class Landmarks:
    start: Point
    """Where the upstroke begins."""
    foot: Point
    """Where the tangent to the upstroke meets the level of the onset."""
    peak: Point
    """The highest point."""
    reflection: Point | None
    """The bend between the early and the late systolic wave."""
    early_systolic: Point | None
    """P1, the main wave: its crest, or its shoulder where the late wave runs on from it."""
    late_systolic: Point | None
    """P2, the tidal wave: its crest or its shoulder."""
    end_of_ejection: Point | None
    """Where the tangent to the fall into the notch meets the level of the notch."""
    notch: Point | None
    """The bottom of the dicrotic notch, or its sharpest bend where the curve only levels off."""
    dicrotic_peak: Point | None
    faint_reflection: bool = False
    """At the reflection point the curve only bends down less, without bending up."""

    @property
    def ejection_ms(self) -> float | None:
        end = self.end_of_ejection
        return None if end is None else end.time_ms - self.foot.time_ms


def find_landmarks(beat: FloatArray, measured: FloatArray | None = None) -> Landmarks:
    """From one beat at 1 kHz, onset to onset.

    If a transfer function made it from a `measured` beat, ejection is timed on that one, because
    the function blurs the notch.
    """
    beat = as_wave(beat, "beat")
    require_one_beat(beat.size / RATE_HZ)
    bends = find_bends(beat)
    peak = int(np.argmax(bends.shape))
    start, foot = start_and_foot(bends.shape[: peak + 1])

    end = notch = dicrotic = None
    if measured is not None:
        ejection_ms = find_landmarks(measured).ejection_ms
        end = None if ejection_ms is None else foot + ejection_ms
    elif (closure := _valve_closure(bends, foot, peak)) is not None:
        notch, dicrotic = _notch_and_dicrotic_peak(bends, closure)
        end = _end_of_ejection(bends, closure, notch)

    reflection = early = late = None
    if end is not None and (reflection := _reflection(bends, foot, end)) is not None:
        early, late = _systolic_crests(bends, reflection, round(end))

    def point(time_ms: float) -> Point:
        return Point(float(time_ms), float(np.interp(time_ms, np.arange(beat.size), beat)))

    def if_seen(time_ms: float | None) -> Point | None:
        return None if time_ms is None else point(time_ms)

    return Landmarks(
        start=point(start),
        foot=point(foot),
        peak=point(peak),
        reflection=if_seen(reflection),
        early_systolic=if_seen(early),
        late_systolic=if_seen(late),
        end_of_ejection=if_seen(end),
        notch=if_seen(notch),
        dicrotic_peak=if_seen(dicrotic),
        faint_reflection=reflection is not None and bool(bends.bend[reflection] <= 0),
    )


def start_and_foot(wave: FloatArray) -> tuple[int, float]:
    """Where the steepest rise begins, and where its tangent meets the first sample's level."""
    slope = np.gradient(wave) if wave.size > 1 else np.zeros(1)
    steepest = int(np.argmax(slope))
    if slope[steepest] <= 0:
        return 0, 0.0
    start = max(0, steepest - first_true(slope[steepest::-1] < RISE_BEGINS_AT * slope[steepest]))
    return start, max(start, steepest - float((wave[steepest] - wave[0]) / slope[steepest]))


def _valve_closure(bends: Bends, foot: float, peak: int) -> int | None:
    """The bend of the notch. The dip after the main wave can be sharper, but comes too early."""
    period_ms, at = bends.shape.size, bends.concave
    earliest, latest = _NOTCH_WINDOW_MS
    latest = max(latest, round(_SLOW_NOTCH_SHARE * period_ms))
    at = at[(at > max(peak, foot + earliest)) & (bends.shape[at] < _HIGHEST_NOTCH)]
    at = at[at < min(foot + latest, _LATEST_NOTCH_SHARE * period_ms)]
    if not at.size:
        return None
    late_by_ms = at - foot - _EJECTION_AT_60_BPM_MS * np.sqrt(period_ms / 1000)
    spread_ms = np.where(late_by_ms < 0, _EARLY_NOTCH_SPREAD_MS, _LATE_NOTCH_SPREAD_MS)
    return int(at[np.argmax(bends.bend[at] * np.exp(-((late_by_ms / spread_ms) ** 2)))])


def _notch_and_dicrotic_peak(bends: Bends, closure: int) -> tuple[int, int | None]:
    start = closure - SMOOTHING_MS
    after = bends.shape[start : closure + _LONGEST_DICROTIC_RISE_MS]
    rebound = after - np.minimum.accumulate(after)
    crest = int(np.argmax(rebound))
    trough = int(np.argmin(after[: crest + 1]))
    if rebound[crest] < bends.least_dip or crest == after.size - 1 or trough > _LATEST_TROUGH_MS:
        return closure, None
    return start + trough, start + crest


def _end_of_ejection(bends: Bends, closure: int, notch: int) -> float:
    slope, start = np.gradient(bends.shape), bends.start_of(closure)
    steepest = start + int(np.argmin(slope[start : closure + 1]))
    if slope[steepest] >= 0:
        return closure
    reach_ms = (bends.shape[notch] - bends.shape[steepest]) / slope[steepest]
    return steepest + max(0.0, min(float(reach_ms), notch - steepest))


def _reflection(bends: Bends, foot: float, end: float) -> int | None:
    """Of bends that are about as sharp, the one nearest the usual time is the first reflection."""
    at = bends.maxima
    earliest, latest = _SHOULDER_WINDOW_MS
    latest_ms = np.where(bends.bend[at] > 0, latest, _LATEST_FAINT_SHOULDER_MS)
    timely = (at > foot + earliest) & (at < foot + latest_ms) & (at < end - _SHORTEST_LATE_WAVE_MS)
    at = at[timely & (bends.shape[at] > _LOWEST_SHOULDER)]
    score = bends.bend[at] - _SHOULDER_PENALTY_PER_MS * np.abs(at - foot - _USUAL_SHOULDER_MS)
    return int(at[np.argmax(score)]) if at.size else None


def _systolic_crests(bends: Bends, reflection: int, end: int) -> tuple[int, int]:
    """On either side of the reflection: the crest if there is one, or else the shoulder."""
    early = int(np.argmax(bends.shape[: reflection + 1]))
    if early == reflection:
        early = bends.start_of(reflection)
    shoulder = min(bends.end_of(reflection), end)
    return early, shoulder + int(np.argmax(bends.shape[shoulder : end + 1]))
