"""Time for pacing and time-outs. Samples are timed by the device's counter, never by these."""

import math
import time
from collections.abc import Callable
from typing import Protocol


class Clock(Protocol):
    def now_s(self) -> float: ...

    def sleep(self, duration_s: float) -> None: ...


class _SystemClock:
    def now_s(self) -> float:
        return time.perf_counter()  # time.monotonic ticks every 16 ms on Windows

    def sleep(self, duration_s: float) -> None:
        time.sleep(max(duration_s, 0.0))


class VirtualClock:
    """Moves only when slept on, so a busy computer cannot make anything late.

    One thread, the simulated device's, sleeps on it; others only read it. `speed` caps how many
    times faster than life it runs.
    """

    def __init__(self, speed: float = math.inf) -> None:
        self._speed = speed
        self._now_s = 0.0
        self._holds: tuple[Callable[[], None], ...] = ()

    def add_hold(self, hold: Callable[[], None]) -> None:
        """`hold` is called before time moves on, and may wait for other threads to catch up."""
        self._holds = (*self._holds, hold)

    def remove_hold(self, hold: Callable[[], None]) -> None:
        self._holds = tuple(other for other in self._holds if other != hold)

    def now_s(self) -> float:
        return self._now_s

    def sleep(self, duration_s: float) -> None:
        if duration_s <= 0:
            return
        for hold in self._holds:
            hold()
        if math.isfinite(self._speed):
            time.sleep(duration_s / self._speed)
        self._now_s += duration_s


SYSTEM_CLOCK: Clock = _SystemClock()
