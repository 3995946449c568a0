"""What an AC-coupled sensor makes of a signal."""

from collections.abc import Callable

import numpy as np

from acquisition.channels import FloatArray

_GRID_HZ = 500
_MEMORY_TIME_CONSTANTS = 7  # what is older has faded to a thousandth
_LONGEST_MEMORY_S = 20.0
_HALF_PERIOD_S = 2.0
_STEP_V = 1.0
_BANDWIDTH_HZ = 120.0


def high_passed(
    signal: Callable[[FloatArray], FloatArray], times_s: FloatArray, corner_hz: float | None
) -> FloatArray:
    """Through a first-order high-pass, whichever times were asked for before."""
    if not (corner_hz and times_s.size):
        return signal(times_s)
    from scipy.signal import bilinear, lfilter, lfilter_zi

    omega = 2 * np.pi * corner_hz
    start_s = times_s.min() - min(_MEMORY_TIME_CONSTANTS / omega, _LONGEST_MEMORY_S)
    grid_s = np.arange(np.floor(start_s * _GRID_HZ), times_s.max() * _GRID_HZ + 1) / _GRID_HZ
    past, low_pass = signal(grid_s), bilinear([omega], [1, omega], _GRID_HZ)
    level, _ = lfilter(*low_pass, past, zi=lfilter_zi(*low_pass) * past.mean())
    return np.asarray(signal(times_s) - np.interp(times_s, grid_s, level))


def square_wave(times_s: FloatArray, corner_hz: float | None) -> FloatArray:
    """In volts, as an input with this corner and a bandwidth of 120 Hz passes it."""
    halves, since_s = np.divmod(times_s, _HALF_PERIOD_S)
    omega = 2 * np.pi * (corner_hz or 0.0)
    held = np.exp(-omega * since_s) / (1 + np.exp(-omega * _HALF_PERIOD_S))
    rising = np.exp(-2 * np.pi * _BANDWIDTH_HZ * since_s)
    return np.asarray(_STEP_V * (1 - 2 * (halves % 2)) * (held - rising))
