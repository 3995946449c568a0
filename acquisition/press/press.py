"""The three-finger press, joined to its samples, its controller and the session."""

import atexit
import contextlib
import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import replace
from typing import Any, Self

from acquisition.acquirer import Acquirer
from acquisition.channels import FINGER_ROLES
from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.press._core import PressCore
from acquisition.press._lockstep import keep_in_step
from acquisition.press._port import Port
from acquisition.press._procedures import Amplitude, BestStep, SweepMethod
from acquisition.press.hazards import Hazard, Limits, PressError, Tripped, free_by_hand
from acquisition.press.status import Phase, PressStatus
from acquisition.recording import Mark
from acquisition.sources.source import SampleBlock
from firmware_protocol.controller import Command, Request, encode_request
from resources.phrases import Phrase

__all__ = ["Amplitude", "BestStep", "Press"]

_TICK_S = 0.02
_LOCK_WAIT_S = 3.0
_CLOSE_WAIT_S = 10.0

_CLOSED = Phrase("The press was closed.")
_HUNG = Phrase("The press software stopped responding.")

_log = logging.getLogger(__name__)


class Press:
    """Make it once the acquirer is open, and close it before the acquirer is stopped.

    Any thread may call it, and only `wait` and `close` block. A task that cannot start raises
    PressError, and so does the constructor if a finger has no calibration in gf, or a
    delay beyond the latency budget.
    """

    def __init__(
        self,
        acquirer: Acquirer,
        controller_url: str,
        limits: Limits,
        *,
        amplitude: Amplitude,
        best_step: BestStep,
        clock: Clock = SYSTEM_CLOCK,
    ) -> None:
        method = SweepMethod(amplitude=amplitude, best_step=best_step)
        self._core = PressCore(acquirer.stream, limits, method, self._submit, clock.now_s())
        self._status = self._core.status()
        self._acquirer, self._clock = acquirer, clock
        self._changed = threading.Condition(threading.Lock())
        self._releases: deque[Phrase] = deque()
        self._is_closing = self._was_hung = False
        self._closed = threading.Event()
        self._port = Port(controller_url, self._on_data, self._on_loss)
        self._port.start()
        self._ticker = threading.Thread(target=self._tick, name="press guard", daemon=True)
        self._ticker.start()
        keep_in_step(clock, self._core, self._changed, self._try_step, self._closed)
        acquirer.add_listener(self)
        atexit.register(self.close)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if error is not None:
            self.release(Tripped.by_error(error).reason)
        self.close()

    @property
    def status(self) -> PressStatus:
        return self._status

    def jog(self, dx_um: int, dy_um: int) -> None:
        """Move the lifted fingers across (X) and along (Y) the wrist. Quick jogs add up."""
        self._begin(lambda: self._core.jog(dx_um, dy_um))

    def search(self) -> None:
        """Find the X and Y of the strongest pulse, and stay there with the fingers lifted."""
        self._begin(self._core.search)

    def examine(self, fingers: Sequence[str] = FINGER_ROLES, together: bool = True) -> None:
        """Step from light touch to occlusion, hold at the best force, and retract."""
        self._begin(lambda: self._core.examine(fingers, together))

    def hold(self, forces_gf: Mapping[str, float]) -> None:
        """Hold these fingers at these forces, such as `{"guan": 80}`, until `release`.

        It retracts by itself before the time under load is up.
        """
        self._begin(lambda: self._core.hold(forces_gf))

    def change_hold(self, forces_gf: Mapping[str, float]) -> None:
        """Change the forces of the hold that is running. If that has ended, nothing moves."""
        self._begin(lambda: self._core.change_hold(forces_gf))

    def reset(self) -> None:
        """Acknowledge a fault. It is refused until the retraction is confirmed."""
        self._begin(self._core.reset)

    def release(self, reason: Phrase) -> None:
        """Retract now, whatever else is happening or has hung. It never raises."""
        self._releases.append(reason)
        self._retract_directly()
        if self._changed.acquire(timeout=_TICK_S):  # or else the next turn takes it up
            with self._holding():
                pass

    def wait(self, timeout_s: float | None = None) -> bool:
        """Wait in real time until the press is not busy, and say whether that came."""
        deadline_s = None if timeout_s is None else time.monotonic() + timeout_s
        while self._status.is_busy and not self._closed.wait(_TICK_S / 4):
            if deadline_s is not None and time.monotonic() > deadline_s:
                break
        return not self._status.is_busy

    def close(self) -> bool:
        """Retract, wait for confirmation and close the link. Says whether it was confirmed."""
        if not self._closed.is_set():
            self._is_closing = True
            self.release(_CLOSED)
            self.wait(_CLOSE_WAIT_S)
            self._closed.set()
            self._acquirer.remove_listener(self)
            self._ticker.join(_LOCK_WAIT_S)
            self._port.close()
            atexit.unregister(self.close)
        return self._status.retracted

    def on_block(self, block: SampleBlock) -> None:
        self._try_step(block)

    def on_stop(self, failure: Phrase | None) -> None:
        with contextlib.suppress(PressError), self._turn():
            self._core.end_of_samples()

    def _on_data(self, data: bytes) -> None:
        with contextlib.suppress(PressError), self._turn():
            self._core.link.feed(data)

    def _on_loss(self, reason: Phrase) -> None:
        with contextlib.suppress(PressError), self._turn():
            self._core.trip(Tripped(Hazard.LINK_LOST, reason))

    def _begin(self, start: Callable[[], None]) -> None:
        with self._turn():
            if self._is_closing:
                raise PressError(_CLOSED)
            start()

    def _try_step(self, block: SampleBlock | None = None) -> bool:
        """False if the core has hung."""
        with contextlib.suppress(PressError), self._turn(block):
            return True
        return False

    def _turn(self, block: SampleBlock | None = None) -> contextlib.AbstractContextManager[None]:
        """Sole use of the core, then one step of it. If the core hangs, no heartbeat leaves."""
        if self._changed.acquire(timeout=0 if self._was_hung else _LOCK_WAIT_S):
            return self._holding(block)
        self._was_hung = True
        self._retract_directly()
        fault = free_by_hand(_HUNG)
        self._status = replace(
            self._status, phase=Phase.FAULT, message=fault, fault=fault, retracted=False
        )
        raise PressError(fault)

    @contextlib.contextmanager
    def _holding(self, block: SampleBlock | None = None) -> Iterator[None]:
        try:
            if self._was_hung:
                self._was_hung = False
                self._core.trip(Tripped(Hazard.SOFTWARE_ERROR, _HUNG))
            self._core.set_time(self._clock.now_s())
            while self._releases:
                self._core.release(self._releases.popleft())
            yield
        finally:
            try:
                self._step(block)
            finally:
                self._changed.notify_all()
                self._changed.release()

    def _step(self, block: SampleBlock | None) -> None:
        try:
            self._core.step(self._clock.now_s(), block)
            self._port.write(self._core.link.take_outgoing())
            self._record_notes()
        except Exception as error:
            self._retract_directly()
            if not self._status.fault:
                _log.exception("The press failed")
            self._core.trip(Tripped.by_error(error))
        self._status = self._core.status()

    def _retract_directly(self) -> None:
        self._port.write(encode_request(Request(Command.RETRACT, self._core.link.sequence)))

    def _record_notes(self) -> None:
        recorder, latency_ms = self._acquirer.recorder, self._status.latency_ms
        while self._core.notes:
            note = self._core.notes.pop(0)
            if not (recorder and recorder.is_recording):
                continue
            shift_s = recorder.time_s(0)
            if isinstance(note, Mark):
                recorder.add(marks=replace(note, time_s=max(round(note.time_s + shift_s, 6), 0.0)))
            elif note.start_s + shift_s >= 0:
                start_s, end_s = round(note.start_s + shift_s, 6), round(note.end_s + shift_s, 6)
                recorder.add(press_steps=replace(note, start_s=start_s, end_s=end_s))
                recorder.update(press_latency_ms=latency_ms)

    def _submit(self, calculation: Callable[[], Any]) -> Future[Any]:
        """On a daemon thread, because a pool's hung worker would keep the process alive."""
        future: Future[Any] = Future()

        def calculate() -> None:
            try:
                future.set_result(calculation())
            except Exception as error:
                future.set_exception(error)

        threading.Thread(target=calculate, name="press analysis", daemon=True).start()
        return future

    def _tick(self) -> None:
        """Keeps the guard running when no blocks come."""
        while not self._closed.wait(_TICK_S):
            self._try_step()
