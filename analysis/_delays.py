"""Beat-by-beat delays, from site to site or from the R peak, and their mean."""

import math
from dataclasses import dataclass, replace

import numpy as np

from analysis._arrays import nearest
from analysis._quantiles import median
from analysis._scatter import near_median, within_two_sd
from analysis.arrival import Method, arrival_times_s
from analysis.basics import BoolArray, FloatArray, IndexArray, Unavailable
from analysis.beats import Rejection
from analysis.pulse import Pulse
from resources.phrases import Phrase

UNSTEADY = Phrase(
    "The timing varies too much from beat to beat. Hold the sensors still and repeat."
)

FEWEST_BEATS = 3
_SOONEST_ARRIVAL_S, _LATEST_ARRIVAL_S = 0.03, 1.0  # physiology, with a wide margin

# Tuned on the `transit` and `repeats` recordings, and on synthetic pulses.
_LEAST_SD_MS = 0.5  # so that a very steady recording loses no beats as outliers
_MOST_SD_MS = 50.0
_SLIDE_STEPS, _SLIDE_SHARE, _MOST_SLIDE_MS = 4, 0.8, 3.0  # so many, mostly one way, each so large
_STEADIER_SHARE, _STEADIER_BY_S = 0.5, 1e-3  # of the other pairing's scatter
_ERROR_FACTORS = {Method.TANGENT: 1.25, Method.MAX_SLOPE: 1.25}
"""Neighbours share where their tangent lies, and the paper's rule trims again and again, so these
means vary more than the scatter of their beats suggests. Measured on noisy synthetic pulses."""


@dataclass(frozen=True, eq=False)
class Delays:
    times_s: FloatArray
    each_ms: FloatArray
    kept: BoolArray
    mean_ms: float
    sd_ms: float
    error_ms: float
    """The standard error of the mean."""
    degrees_of_freedom: float


def between_sites(
    proximal: Pulse, distal: Pulse, pairs: tuple[IndexArray, IndexArray], method: Method
) -> Delays:
    near, far = pairs
    start_s = arrival_times_s(proximal, method, proximal)[near]
    delays = _summarize(start_s, arrival_times_s(distal, method, proximal)[far], method)
    if _slides(delays.each_ms):
        raise Unavailable(
            Phrase("The two pulses do not keep step. Check that both are from the same person.")
        )
    return delays


def after_r_peaks(pulse: Pulse, r_peaks_s: FloatArray, method: Method, model: Pulse) -> Delays:
    latest = np.searchsorted(r_peaks_s, pulse.beats.foot_s - _SOONEST_ARRIVAL_S) - 1
    start_s = np.append(r_peaks_s, np.nan)[latest]
    timed = _timeable(pulse) & (pulse.beats.foot_s - start_s < _LATEST_ARRIVAL_S)
    timed[1:] &= np.isfinite(pulse.beats.end_s[:-1])  # or a gap may lie after the R peak
    return _summarize(start_s[timed], arrival_times_s(pulse, method, model)[timed], method)


def difference(near: Delays, far: Delays) -> Delays:
    """Of two independent means, by Welch's rule."""
    error_ms = math.hypot(near.error_ms, far.error_ms)
    spread = near.error_ms**4 / near.degrees_of_freedom + far.error_ms**4 / far.degrees_of_freedom
    return replace(
        far,
        each_ms=far.each_ms - near.mean_ms,
        mean_ms=far.mean_ms - near.mean_ms,
        sd_ms=math.hypot(near.sd_ms, far.sd_ms),
        error_ms=error_ms,
        degrees_of_freedom=error_ms**4 / spread if spread else far.degrees_of_freedom,
    )


def mostly_clipped(pulse: Pulse) -> bool:
    return pulse.beats.rejections.count(Rejection.CLIPPED) > int(pulse.beats.accepted.sum())


def _timeable(pulse: Pulse) -> BoolArray:
    """The accepted beats. If most lack only their top, those too, for their feet are whole."""
    return pulse.beats.has_sound_foot if mostly_clipped(pulse) else pulse.beats.accepted


def same_beats(proximal: Pulse, distal: Pulse) -> tuple[IndexArray, IndexArray]:
    """The same heartbeat at both sites, where it can be timed at both."""
    near_s, far_s = proximal.beats.foot_s, distal.beats.foot_s
    far = nearest(far_s, near_s)
    if median(far_s[far] - near_s) < 0:
        # A long path at a fast rate looks like swapped channels, but only one keeps in step.
        following = np.minimum(np.searchsorted(far_s, near_s), len(far_s) - 1)
        following_s, nearest_s = (
            _median_deviation(far_s[each] - near_s) for each in (following, far)
        )
        if following_s + _STEADIER_BY_S < _STEADIER_SHARE * nearest_s:
            far = following
    close = np.abs(far_s[far] - near_s) < _LATEST_ARRIVAL_S
    near = np.flatnonzero(_timeable(proximal) & _timeable(distal)[far] & close)
    return near, far[near]


def _slides(each_ms: FloatArray) -> bool:
    """Two hearts at nearly the same rate: the delay moves the same way from beat to beat."""
    steps_ms = np.diff(each_ms)
    one_way = len(steps_ms) >= _SLIDE_STEPS and abs(np.sign(steps_ms).mean()) >= _SLIDE_SHARE
    return bool(one_way and abs(median(steps_ms)) > _MOST_SLIDE_MS)


def _median_deviation(values: FloatArray) -> float:
    return float(median(np.abs(values - median(values))))


def _summarize(start_s: FloatArray, end_s: FloatArray, method: Method) -> Delays:
    known = np.isfinite(end_s - start_s)
    times_s, each_ms = end_s[known], 1000 * (end_s - start_s)[known]
    _require_enough(len(each_ms))
    fitting = near_median(each_ms, _LEAST_SD_MS)
    kept = within_two_sd(each_ms, fitting) if method is Method.MAX_SLOPE else fitting
    count = int(kept.sum())
    _require_enough(count)
    sd_ms = float(each_ms[fitting].std(ddof=1))
    if sd_ms > _MOST_SD_MS:
        raise Unavailable(UNSTEADY)
    # Trimming hides honest scatter too, so the error is that of a trimmed mean.
    winsorized_ms = np.clip(each_ms, each_ms[kept].min(), each_ms[kept].max())
    error_ms = math.sqrt(winsorized_ms.var() * len(each_ms) / (count * (count - 1)))
    error_ms *= _ERROR_FACTORS.get(method, 1.0)
    return Delays(times_s, each_ms, kept, float(each_ms[kept].mean()), sd_ms, error_ms, count - 1)


def _require_enough(count: int) -> None:
    if count < FEWEST_BEATS:
        raise Unavailable(
            Phrase(
                "Too few beats could be timed: {count}, and at least {needed} are needed. "
                "Hold the sensors still and record for longer.",
                count=count,
                needed=FEWEST_BEATS,
            ).coded("too_short")
        )
