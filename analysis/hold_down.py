"""The pulse's height against the force that one finger presses with, and where it is tallest."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from analysis._arrays import runs
from analysis._filters import bridge_gaps
from analysis._gaussian import gaussian_kernel, smooth
from analysis._scatter import robust_sd
from analysis.basics import FloatArray, Span, Unavailable
from resources.phrases import Phrase

FLOATING_BELOW_GF = 75.0
DEEP_ABOVE_GF = 150.0

_SHORTEST_STEP_S = 1.0
_WORKING_RATE_HZ = 500.0
_SMOOTHING_S = 0.015
_DRIFT_WINDOW_S = 0.7
_LEAST_BRIEF_SHARE = 0.5
_LEAST_SLOPE_TO_NOISE = 6.0
_LEAST_STEEPNESS_SHARE = 0.55  # dicrotic waves are less than half as steep as upstrokes
_FEWEST_STEPS = 3
_MOST_OVER_NEIGHBOURS = 1.3
_TOP_SHARE = 0.7
_CLEAR_FALL = 0.85


class Depth(StrEnum):
    FLOATING = "floating"
    MIDDLE = "middle"
    DEEP = "deep"


@dataclass(frozen=True)
class StepAmplitude:
    """One point of the amplitude-against-force curve."""

    span: Span
    force_gf: float
    amplitude_gf: float


@dataclass(frozen=True)
class HoldDown:
    curve: tuple[StepAmplitude, ...]
    best: StepAmplitude
    depth: Depth
    at_edge: bool
    """The pulse did not clearly fall on both sides, so the best force may lie beyond the steps."""

    @property
    def best_force_gf(self) -> float:
        return self.best.force_gf


def pulse_amplitude(force_gf: FloatArray, rate_hz: float) -> float:
    """The usual foot-to-peak height in a few seconds of force; 0 where there is no pulse."""
    heights = [height for _, height in _upstrokes(force_gf, rate_hz)]
    return float(np.median(heights)) if heights else 0.0


def best_step(
    forces_gf: Sequence[float] | FloatArray, amplitudes_gf: Sequence[float] | FloatArray
) -> int | None:
    """Index of the step with the tallest pulse, or None if no two neighbouring steps have one.

    The curve is flat on top and breathing moves each point, so its top is fitted with a cubic.
    """
    order = np.argsort(forces_gf, kind="stable")
    amplitudes = np.nan_to_num(np.asarray(amplitudes_gf, dtype=float)[order])
    if amplitudes.size < 2:
        return None
    padded = np.pad(amplitudes, 1, mode="reflect")
    # One step that towers over both its neighbours is a twitch.
    amplitudes = np.minimum(amplitudes, _MOST_OVER_NEIGHBOURS * np.maximum(padded[:-2], padded[2:]))
    tall = np.flatnonzero(amplitudes > _TOP_SHARE * amplitudes.max())
    if not tall.size:
        return None
    top = slice(max(0, tall[0] - 1), tall[-1] + 2)
    forces = np.asarray(forces_gf, dtype=float)[order][top]
    powers = np.vander((forces - forces.mean()) / max(float(np.ptp(forces)), 1.0), 4)
    fitted = powers @ np.linalg.lstsq(powers, amplitudes[top])[0]
    return int(order[top][np.argmax(np.where(amplitudes[top] > 0, fitted, 0))])


def analyze_hold_down(force_gf: FloatArray, rate_hz: float, steps: Sequence[Span]) -> HoldDown:
    """From one finger's force (static plus pulsatile) and the spans in which it stood still."""
    curve = _curve(force_gf, rate_hz, steps)
    if len(curve) < _FEWEST_STEPS:
        raise Unavailable(
            Phrase(
                "Finding the best force takes at least {fewest} settled steps, and this finger "
                "has {count}. Press again.",
                fewest=_FEWEST_STEPS,
                count=len(curve),
            )
        )
    amplitudes = [point.amplitude_gf for point in curve]
    index = best_step([point.force_gf for point in curve], amplitudes)
    if index is None:
        raise Unavailable(
            Phrase("No pulse was felt at any force. Move the finger over the artery.")
        )
    _require_a_maximum(curve, index)
    best = curve[index]
    least_fall = max(min(amplitudes[: index + 1]), min(amplitudes[index:]))
    return HoldDown(
        curve, best, depth_at(best.force_gf), least_fall > _CLEAR_FALL * amplitudes[index]
    )


def _curve(
    force_gf: FloatArray, rate_hz: float, steps: Sequence[Span]
) -> tuple[StepAmplitude, ...]:
    """One point for each settled step that is long enough to hold a beat, lightest first."""
    points = []
    for start_s, end_s in steps:
        force = force_gf[max(0, round(start_s * rate_hz)) : max(0, round(end_s * rate_hz))]
        known = force[np.isfinite(force)]
        if known.size >= _SHORTEST_STEP_S * rate_hz:
            amplitude_gf = pulse_amplitude(force, rate_hz)
            points.append(StepAmplitude((start_s, end_s), float(known.mean()), amplitude_gf))
    return tuple(sorted(points, key=lambda point: point.force_gf))


def _require_a_maximum(curve: tuple[StepAmplitude, ...], index: int) -> None:
    force_gf = curve[index].force_gf
    if index == len(curve) - 1:
        raise Unavailable(
            Phrase(
                "The pulse was still growing at the last step ({force_gf:.0f} gf), so the best "
                "force was not reached.",
                force_gf=force_gf,
            )
        )
    if index == 0 and force_gf >= FLOATING_BELOW_GF:
        raise Unavailable(
            Phrase(
                "The pulse was tallest at the first step ({force_gf:.0f} gf). Start with a "
                "lighter touch.",
                force_gf=force_gf,
            )
        )


def depth_at(force_gf: float) -> Depth:
    """The depth of a pulse that is tallest at this force, to the nearest gf as it is shown."""
    force_gf = round(force_gf)
    if force_gf < FLOATING_BELOW_GF:
        return Depth.FLOATING
    return Depth.DEEP if force_gf > DEEP_ABOVE_GF else Depth.MIDDLE


def _upstrokes(force_gf: FloatArray, rate_hz: float) -> list[tuple[float, float]]:
    """The time of each one's steepest point, and its height.

    An upstroke is a brief rise far steeper than the noise; a breath is not brief.
    """
    stride = max(1, int(rate_hz // _WORKING_RATE_HZ))
    force = force_gf[: force_gf.size // stride * stride].reshape(-1, stride).mean(axis=1)
    rate_hz /= stride
    known = np.isfinite(force)
    if known.sum() < _SHORTEST_STEP_S * rate_hz:
        return []
    force = bridge_gaps(force)
    sigma = max(1.0, _SMOOTHING_S * rate_hz)
    inner = slice(round(3 * sigma), -round(3 * sigma))  # hum does not cancel at the ends
    slope, known = smooth(force, sigma, order=1)[inner], known[inner]
    brief = slope - _drift(slope, rate_hz)
    least = _LEAST_SLOPE_TO_NOISE * _slope_noise(force, sigma) + 1e-9 * np.abs(force).max()
    rises = []
    for start, end in runs(brief > 0):
        whole = start > 0 and end < slope.size and known[start:end].all()
        steepest = float(brief[start:end].max())
        if whole and steepest > max(least, _LEAST_BRIEF_SHARE * slope[start:end].max()):
            time_s = (inner.start + start + int(brief[start:end].argmax())) / rate_hz
            rises.append((steepest, time_s, float(np.maximum(slope[start:end], 0).sum())))
    if not rises:
        return []
    least = _LEAST_STEEPNESS_SHARE * max(rises)[0]
    return [(time_s, height) for steepness, time_s, height in rises if steepness > least]


def _drift(slope: FloatArray, rate_hz: float) -> FloatArray:
    """The slope of breathing and creep, which an upstroke is too brief to move."""
    width = min(round(_DRIFT_WINDOW_S * rate_hz), slope.size)
    hop = max(1, width // 16)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(slope, width // 2, "edge"), width)
    medians = np.median(windows[::hop], axis=1)
    drift: FloatArray = np.interp(np.arange(slope.size), hop * np.arange(medians.size), medians)
    return drift


def _slope_noise(force: FloatArray, sigma: float) -> float:
    """SD of the noise in the slope, judged from the band between the pulse and the mains."""
    gain = np.linalg.norm(gaussian_kernel(sigma, 1)) / np.linalg.norm(gaussian_kernel(sigma, 4))
    return float(gain * robust_sd(smooth(force, sigma, order=4)))
