"""Measures a device's sample rate against the computer's clock.

USB buffering and a busy computer make samples late, but never early. So the rate is the slope of
the line that lies under all arrival times, and not of one through them: the lower convex hull, as
in Moon, Skelly and Towsley's estimate of clock skew (INFOCOM 1999).
"""

from collections import deque
from typing import NamedTuple

import numpy as np

# Pulsedesk's own settings, chosen on simulated links; tests/acquisition/sources has those.
_SHORTEST_S = 2.0
_WINDOW_S = 30.0
_BIN_S = 0.1  # only the promptest arrival of each bin is kept
_PARTS = 8
_FEWEST_PARTS = 6
_LEAST_SUPPORT = 0.75  # the share of the parts that must have an arrival on the line
_POLLING_S = 0.01  # "on the line" is this near, plus a share of the time measured
_NEAR_OF_SPAN = 0.0015
_NEAR_OF_ERROR = 0.1  # a gross error needs less precision to be certain


class _Arrival(NamedTuple):
    end_index: int
    time_s: float


class RateMeter:
    def __init__(self) -> None:
        self._arrivals: deque[_Arrival] = deque(maxlen=round(_WINDOW_S / _BIN_S))
        self._bin_ends_at_s = -np.inf

    @property
    def span_s(self) -> float:
        """The time that the measurement covers."""
        return self._arrivals[-1].time_s - self._arrivals[0].time_s if self._arrivals else 0.0

    def add(self, now_s: float, end_index: int) -> None:
        """The samples before `end_index` had arrived by `now_s`."""
        arrivals, new = self._arrivals, _Arrival(end_index, now_s)
        if arrivals and end_index <= arrivals[-1].end_index:
            return
        if now_s >= self._bin_ends_at_s:
            self._bin_ends_at_s = now_s + _BIN_S
            arrivals.append(new)
        elif not _lies_below(arrivals[0], arrivals[-1], new):
            arrivals[-1] = new

    def rate_hz(self, stated_hz: float | None = None) -> float | None:
        """None unless most of the time measured agrees, as it does not after a lasting delay."""
        if not (arrivals := list(self._arrivals)):
            return None
        indices, times_s = np.transpose(arrivals)
        if (span_s := float(np.ptp(times_s))) < _SHORTEST_S:
            return None
        first, last = _hull_edge(arrivals, float(np.median(indices)))
        if last.time_s <= first.time_s:
            return None
        rate_hz = (last.end_index - first.end_index) / (last.time_s - first.time_s)
        lateness_s = times_s - first.time_s - (indices - first.end_index) / rate_hz
        error = min(abs(rate_hz / (stated_hz or rate_hz) - 1), 1)
        near_s = _POLLING_S + span_s * max(_NEAR_OF_SPAN, _NEAR_OF_ERROR * error)
        parts = np.minimum(_PARTS * (times_s - times_s[0]) // span_s, _PARTS - 1)
        supporting = np.unique(parts[lateness_s <= near_s]).size
        is_sure = supporting >= max(_FEWEST_PARTS, _LEAST_SUPPORT * np.unique(parts).size)
        return float(rate_hz) if is_sure else None


def _lies_below(before: _Arrival, middle: _Arrival, after: _Arrival) -> bool:
    """Whether `middle` came sooner than the line between the other two would have it."""
    return (middle.time_s - before.time_s) * (after.end_index - before.end_index) < (
        after.time_s - before.time_s
    ) * (middle.end_index - before.end_index)


def _hull_edge(arrivals: list[_Arrival], index: float) -> tuple[_Arrival, _Arrival]:
    """The edge of the lower convex hull that spans this index."""
    hull: list[_Arrival] = []
    for arrival in arrivals:
        while len(hull) > 1 and not _lies_below(hull[-2], hull[-1], arrival):
            hull.pop()
        hull.append(arrival)
    after = next(at for at in range(1, len(hull)) if hull[at].end_index >= index)
    return hull[after - 1], hull[after]
