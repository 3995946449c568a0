"""Keeps a virtual clock from running ahead of the press. On a real clock none of this runs."""

import contextlib
import threading
import time
from collections.abc import Callable

from acquisition.clock import Clock, VirtualClock
from acquisition.press._core import PressCore
from acquisition.press._guard import SILENCE_S

# In virtual seconds:
_LONGEST_UNWATCHED_S = 0.03
_IDLE_STEP_S = 0.1
# In real seconds:
_TICK_S = 0.02
_REPLY_WAIT_S = 0.5
_HUNG_READER_S = 5.0


def keep_in_step(
    clock: Clock,
    core: PressCore,
    changed: threading.Condition,
    step: Callable[[], bool],
    closed: threading.Event,
) -> None:
    """Until `closed`. `changed` guards the core; `step` steps it, and is False if it has hung."""
    if isinstance(clock, VirtualClock):
        lockstep = _Lockstep(clock, core, changed, step)
        clock.add_hold(lockstep.hold)
        threading.Thread(target=lockstep.run, args=(closed,), name="lockstep", daemon=True).start()


class _Lockstep:
    def __init__(
        self,
        clock: VirtualClock,
        core: PressCore,
        changed: threading.Condition,
        step: Callable[[], bool],
    ) -> None:
        self._clock, self._core, self._changed, self._step = clock, core, changed, step
        self._awaited_sequence = -1

    def hold(self) -> None:
        """Virtual time stands still meanwhile, so a busy computer cannot make a reply late."""
        link = self._core.link
        if self._clock.now_s() - link.now_s > _LONGEST_UNWATCHED_S and not self._step():
            return
        if calculation := self._core.calculation:
            with contextlib.suppress(TimeoutError):
                calculation.exception(_REPLY_WAIT_S)
        if link.sequence != self._awaited_sequence and self._changed.acquire(timeout=_REPLY_WAIT_S):
            try:
                self._awaited_sequence = link.sequence
                wait_s = _REPLY_WAIT_S if link.silence_s <= SILENCE_S else _TICK_S
                self._changed.wait_for(lambda: not link.awaits_reply, wait_s)
            finally:
                self._changed.release()

    def run(self, closed: threading.Event) -> None:
        """Moves the clock when the reader no longer does, or the fingers would never rise."""
        core, clock = self._core, self._clock
        seen_s, moved_at_s = clock.now_s(), time.monotonic()
        while not closed.wait(_TICK_S):
            is_busy = core.has_task or core.is_releasing
            if clock.now_s() != seen_s or not is_busy:
                moved_at_s = time.monotonic()
            is_hung = time.monotonic() - moved_at_s > _HUNG_READER_S
            if is_busy and (is_hung or core.has_samples_ended):
                clock.sleep(_IDLE_STEP_S)
            seen_s = clock.now_s()
        clock.remove_hold(self.hold)
