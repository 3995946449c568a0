"""Notices when the whole program stood still, so that the device or the disk is not blamed."""

import math
import threading
import time

from acquisition.clock import Clock
from resources.phrases import Phrase

_TICK_S = 0.1
_LEAST_PAUSE_S = 0.7  # shorter than any silence that is blamed on a device or a disk


def paused(duration_s: float) -> Phrase:
    return Phrase(
        "Pulsedesk itself was paused for {seconds:.1f} s: the computer slept or was too busy. "
        "Close other programs, and keep the computer awake.",
        seconds=duration_s,
    )


class PauseWatch:
    """Its thread waits for nothing but time, so a long gap between its ticks is a pause."""

    def __init__(self, clock: Clock) -> None:
        self.count = 0
        self.duration_s = 0.0
        """Of the last pause."""
        self._clock = clock
        self._resumed_at_s = -math.inf
        self._ticked_at_s: tuple[float, float] | None = None
        self._lock = threading.Lock()

    def run_until(self, stopping: threading.Event) -> None:
        self._ticked_at_s = (time.monotonic(), self._clock.now_s())
        while not stopping.wait(_TICK_S):
            self.check()
        with self._lock:
            self._ticked_at_s = None

    def running_for_s(self) -> float:
        """The time since the last pause. It is right even before the watch's thread wakes."""
        self.check()
        return self._clock.now_s() - self._resumed_at_s

    def check(self) -> None:
        """Any thread may call it: whichever wakes first finds the pause."""
        with self._lock:
            real_s, now_s = time.monotonic(), self._clock.now_s()
            if last := self._ticked_at_s:
                # A virtual clock stands still with the program, and then nothing is late.
                gap_s = min(real_s - last[0], now_s - last[1])
                if gap_s > _LEAST_PAUSE_S:
                    self.count, self.duration_s, self._resumed_at_s = self.count + 1, gap_s, now_s
                self._ticked_at_s = (real_s, now_s)
