"""Transit time and pulse wave velocity between two sites, at once or gated by the ECG."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from analysis._arguments import as_number, as_numbers, one_of, require_type
from analysis._brief import brief_repr
from analysis._channel_mismatch import why_unlike
from analysis._delays import (
    FEWEST_BEATS,
    UNSTEADY,
    Delays,
    after_r_peaks,
    between_sites,
    difference,
    same_beats,
)
from analysis._pairing import pair_beats
from analysis._quantiles import median
from analysis._scatter import SDS_FOR_95_PCT, student_95_pct
from analysis._transit_checks import require_possible, require_pulses, signal_warnings, speed_m_s
from analysis.arrival import Method
from analysis.basics import BoolArray, FloatArray, Quality, Unavailable
from analysis.pulse import Pulse
from resources.phrases import Phrase

OVER_A_VEIN = Phrase(
    "The proximal wave rises with or before the R peak, too early for an artery. "
    "The sensor may be over a vein. Move it and repeat."
)

# Physiology, with a wide margin.
_MOST_SWAPPED_MS = 300.0  # a proximal site later than this was timed from the wrong R peak
_USUAL_ARRIVAL_S = 0.2

# Measured on the `transit` recordings and on synthetic pulses.
_TIMING_SD_MS = 0.25
"""What filtering does to a foot. It is alike in every beat, so more beats do not shrink it."""
_COARSE_TIMING_HZ = 50.0
"""At this sample rate a foot is 1 ms further off. That falls with the square of the rate."""
_SAME_SIGNAL_MS, _SAME_SIGNAL_SD_MS = 0.1, 0.5
_METHODS_AGREE_SHARE, _METHODS_AGREE_MS = 0.25, 15.0  # the tangent and the fifth, on a sound wave

# Pulsedesk's own settings, not from a guideline.
_ENOUGH_BEATS = 8
_UNSTEADY_INTERVAL, _POOR_INTERVAL = 1.06, 1.15
"""The top of the 95 % interval, over the transit time."""
_MOST_MARGIN_SHARE, _MOST_MARGIN_MS = 0.5, 10.0  # beyond both, the transit time is withheld
_MOST_WARNINGS = 2  # more make it poor


@dataclass(frozen=True, eq=False)
class Transit:
    """One method's result. The arrays have an entry for each beat that could be timed."""

    transit_ms: float
    ci95_ms: tuple[float, float]
    sd_ms: float
    path_cm: float | None
    beat_times_s: FloatArray
    """In the distal recording."""
    beat_transits_ms: FloatArray
    kept: BoolArray

    @property
    def beats_used(self) -> int:
        return int(self.kept.sum())

    @property
    def pwv_m_s(self) -> float | None:
        return None if self.path_cm is None else speed_m_s(self.path_cm, self.transit_ms)

    @property
    def ci95_m_s(self) -> tuple[float, float] | None:
        if self.path_cm is None:
            return None
        shortest_ms, longest_ms = self.ci95_ms
        return speed_m_s(self.path_cm, longest_ms), speed_m_s(self.path_cm, shortest_ms)

    def __repr__(self) -> str:
        return brief_repr(self, "pwv_m_s")


@dataclass(frozen=True, eq=False)
class Pwv(Transit):
    """The chosen method's result, graded, with the others beside it."""

    method: Method
    quality: Quality
    by_method: Mapping[Method, Transit]
    """Only those that give a possible and steady result."""
    warnings: tuple[Phrase, ...]
    gated: bool

    def __repr__(self) -> str:
        return brief_repr(self, "pwv_m_s")


def measure_pwv(
    proximal: Pulse,
    distal: Pulse,
    *,
    path_cm: float | None = None,
    channel_delay_ms: float = 0.0,
    method: str = "tangent",
) -> Pwv:
    """Two sites recorded at once. The rig makes the distal one late by `channel_delay_ms`."""
    chosen = one_of(Method, method, "method")
    require_pulses(proximal, distal)
    delays = partial(between_sites, proximal, distal, same_beats(proximal, distal))
    by_method = _by_method(delays, chosen, path_cm, channel_delay_ms, distal.rate_hz)
    return _graded(by_method, chosen, proximal, distal, gated=False)


def measure_gated_pwv(
    proximal: Pulse,
    distal: Pulse,
    proximal_r_s: FloatArray,
    distal_r_s: FloatArray,
    *,
    path_cm: float | None = None,
    channel_delay_ms: float = 0.0,
    method: str = "tangent",
) -> Pwv:
    """One site after the other, each timed from the R peaks of its own recording."""
    chosen = one_of(Method, method, "method")
    near_r_s, far_r_s = _r_peaks(proximal_r_s, "proximal_r_s"), _r_peaks(distal_r_s, "distal_r_s")
    require_pulses(proximal, distal)

    def delays(each: Method) -> Delays:
        near = after_r_peaks(proximal, near_r_s, each, proximal)
        far = after_r_peaks(distal, far_r_s, each, proximal)
        if near.mean_ms - far.mean_ms > _MOST_SWAPPED_MS:
            raise Unavailable(OVER_A_VEIN)
        return difference(near, far)

    by_method = _by_method(delays, chosen, path_cm, channel_delay_ms, distal.rate_hz)
    return _graded(by_method, chosen, proximal, distal, gated=True)


def arrival_ms(
    pulse: Pulse, r_peaks_s: FloatArray, method: str = "tangent", *, delayed: bool = False
) -> float:
    """The mean time from the R peak to the pulse.

    `delayed` is for a finger's pulse, which a monitor may hold back until after the next R peak.
    """
    require_type(pulse, Pulse, "pulse", "analyze_pulse")
    chosen, r_peaks_s = one_of(Method, method, "method"), _r_peaks(r_peaks_s, "r_peaks_s")
    if pulse.reason is not None:
        raise Unavailable(pulse.reason)
    held_s = _held_back_s(pulse, r_peaks_s) if delayed else 0.0
    return 1000 * held_s + after_r_peaks(pulse, r_peaks_s + held_s, chosen, pulse).mean_ms


def _r_peaks(given: FloatArray, name: str) -> FloatArray:
    times_s = as_numbers(given, name)
    if not np.isfinite(times_s).all() or (np.diff(times_s) < 0).any():
        raise ValueError(f"{name} must be times in seconds, in rising order")
    return times_s


def _held_back_s(pulse: Pulse, r_peaks_s: FloatArray) -> float:
    """A shift of the R peaks that brings each to shortly before its own pulse."""
    beats = pulse.beats
    if min(beats.accepted.sum(), len(r_peaks_s)) < FEWEST_BEATS:
        return 0.0
    pairing = pair_beats(r_peaks_s, beats.steepest_s[beats.accepted])
    delays_s = beats.foot_s[beats.accepted] - r_peaks_s[pairing.r_index]
    return float(median(delays_s)) - _USUAL_ARRIVAL_S if pairing.keeps_step else 0.0


def _by_method(
    delays: Callable[[Method], Delays],
    chosen: Method,
    path_cm: float | None,
    rig_delay_ms: float,
    rate_hz: float,
) -> dict[Method, Transit]:
    path_cm = None if path_cm is None else as_number(path_cm, "path_cm")
    rig_delay_ms = as_number(rig_delay_ms, "channel_delay_ms")
    by_method = {}
    for method in Method:
        try:
            by_method[method] = _transit(delays(method), path_cm, rig_delay_ms, rate_hz)
        except Unavailable:
            if method is chosen:
                raise
    return by_method


def _transit(delays: Delays, path_cm: float | None, rig_delay_ms: float, rate_hz: float) -> Transit:
    if abs(delays.mean_ms) < _SAME_SIGNAL_MS and delays.sd_ms < _SAME_SIGNAL_SD_MS:
        raise Unavailable(
            Phrase("Both channels carry the same signal. Check the wiring and the channel roles.")
        )
    transit_ms = delays.mean_ms - rig_delay_ms
    timing_sd_ms = math.hypot(_TIMING_SD_MS, (_COARSE_TIMING_HZ / rate_hz) ** 2)
    scatter_margin_ms = student_95_pct(delays.degrees_of_freedom) * delays.error_ms
    margin_ms = math.hypot(scatter_margin_ms, SDS_FOR_95_PCT * timing_sd_ms)
    if margin_ms > max(_MOST_MARGIN_SHARE * abs(transit_ms), _MOST_MARGIN_MS):
        raise Unavailable(UNSTEADY)
    require_possible(transit_ms, margin_ms, path_cm)
    interval_ms = (transit_ms - margin_ms, transit_ms + margin_ms)
    each_ms = delays.each_ms - rig_delay_ms
    return Transit(
        transit_ms, interval_ms, delays.sd_ms, path_cm, delays.times_s, each_ms, delays.kept
    )


def _graded(
    by_method: dict[Method, Transit], method: Method, proximal: Pulse, distal: Pulse, *, gated: bool
) -> Pwv:
    chosen = by_method[method]
    warnings = (*_timing_warnings(chosen, by_method), *signal_warnings(proximal, distal, gated))
    quality = Quality.FAIR if warnings else Quality.GOOD
    if chosen.ci95_ms[1] > _POOR_INTERVAL * chosen.transit_ms or len(warnings) > _MOST_WARNINGS:
        quality = Quality.POOR
    if unlike := why_unlike(proximal, distal, simultaneous=not gated):
        quality, warnings = Quality.POOR, (unlike, *warnings)
    return Pwv(
        **vars(chosen),
        method=method,
        quality=quality,
        by_method=by_method,
        warnings=warnings,
        gated=gated,
    )


def _timing_warnings(chosen: Transit, by_method: dict[Method, Transit]) -> Iterator[Phrase]:
    if chosen.beats_used < _ENOUGH_BEATS:
        yield Phrase(
            "Only {count} beats were used. Record for longer.", count=chosen.beats_used
        ).coded("too_short")
    if chosen.ci95_ms[1] > _UNSTEADY_INTERVAL * chosen.transit_ms:
        yield Phrase("The transit time is unsteady. Hold the sensors still and repeat.")
    # On a clean upstroke these two lie within a few milliseconds of each other.
    alike_ms = [
        by_method[m].transit_ms for m in (Method.TANGENT, Method.FIFTH_HEIGHT) if m in by_method
    ]
    if len(alike_ms) == 2 and np.ptp(alike_ms) > max(
        _METHODS_AGREE_SHARE * alike_ms[0], _METHODS_AGREE_MS
    ):
        yield Phrase(
            "The methods disagree, so an upstroke is distorted. Move the sensor and repeat."
        )
