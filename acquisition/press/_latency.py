"""Times the fall in force that a small, quick lift causes. No pulse falls that steeply."""

import math

import numpy as np

from acquisition.channels import FloatArray
from firmware_protocol.controller import LIFT_SPEED_UM_S

_SMOOTHING_S = 0.02  # one cycle of 50 Hz mains
_FALL_S = 0.06
_SETTLING_S = 0.12
# Under half of what a lift of 0.4 mm takes off the softest virtual wrist at first contact:
_LEAST_FALL_GF, _LEAST_FALL_SHARE = 2.0, 0.08
_TIMED_SHARE = 1 - 1 / math.e  # of the fall, so that a filter counts with its time constant


def lift_latency_s(force_gf: FloatArray, rate_hz: float, ordered_s: float, lift_um: int) -> float:
    """For a lift ordered `ordered_s` after the first sample. Infinite until its fall has shown."""
    known = np.flatnonzero(np.isfinite(force_gf))
    width, span = (max(round(each_s * rate_hz), 1) for each_s in (_SMOOTHING_S, _FALL_S))
    if known.size <= width + span:
        return math.inf
    sums = np.interp(np.arange(force_gf.size), known, force_gf[known]).cumsum()
    means_gf = (sums[width:] - sums[:-width]) / width
    times_s = (np.arange(means_gf.size) + (width + 1) / 2) / rate_hz
    before_gf, after_gf = means_gf[:-span], means_gf[span:]
    is_fall = before_gf - after_gf > _LEAST_FALL_GF + _LEAST_FALL_SHARE * before_gf
    starts = np.flatnonzero(is_fall & (times_s[span:] > ordered_s))
    length = span + round(_SETTLING_S * rate_hz)
    if not starts.size or starts[0] + length >= means_gf.size:
        return math.inf
    top = starts[0] + int(means_gf[starts[0] : starts[0] + span].argmax())
    fall_gf = means_gf[top] - means_gf[top : starts[0] + length + 1]
    crossing = top + int(np.argmax(fall_gf >= _TIMED_SHARE * fall_gf.max()))
    travel_s = _TIMED_SHARE * lift_um / LIFT_SPEED_UM_S
    return max(float(times_s[crossing]) - ordered_s - travel_s, 0.0)
