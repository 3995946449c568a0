"""Works a signal out ahead of its reader: a short block costs nearly as much as a long one."""

from collections.abc import Callable

import numpy as np

from acquisition.channels import FloatArray

_POINTS = 1000
_SAME_S = 1e-9


class LookAhead:
    """It gives what `signal` gives, and is quicker for even times that follow on from the last."""

    def __init__(self, signal: Callable[[FloatArray], FloatArray]) -> None:
        self._signal = signal
        self._unread: tuple[FloatArray, FloatArray] = (np.empty(0), np.empty(0))

    def __call__(self, times_s: FloatArray) -> FloatArray:
        count, (known_s, values) = len(times_s), self._unread
        if not 2 <= count < _POINTS:
            return self._signal(times_s)
        if len(known_s) < count or np.abs(known_s[:count] - times_s).max() > _SAME_S:
            step_s = (times_s[-1] - times_s[0]) / (count - 1)
            known_s = np.append(times_s, times_s[-1] + step_s * np.arange(1, _POINTS - count + 1))
            values = self._signal(known_s)
        self._unread = known_s[count:], values[count:]
        return values[:count]
