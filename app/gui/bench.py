"""The rig as the window holds it: one stream at a time, and the press if there is one."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from acquisition.acquirer import Acquirer
from acquisition.clock import Clock
from acquisition.press.hazards import free_by_hand
from acquisition.press.press import Press
from acquisition.rig.opening import open_rig
from acquisition.rig.profile import RigProfile
from acquisition.rig.rig import Rig
from acquisition.rig.store import active_profile
from acquisition.simulator.patient import VirtualPatient
from acquisition.sources.source import Source
from app.examination.pressing import attach_press
from app.gui.kit.tasks import Task, Tasks
from app.gui.press_watchdog import PressWatchdog
from resources.phrases import Phrase, UserError


class Bench:
    """Opening and closing a device can take seconds, so a thread does both, in turn."""

    def __init__(self, tasks: Tasks, clock: Clock) -> None:
        self.clock = clock
        self.rig: Rig | None = None
        self.acquirer: Acquirer | None = None
        self.press: Press | None = None
        self.problem: Phrase | None = None
        """Why the last `start` failed."""
        self._tasks = tasks
        self._opening: Task | None = None
        self._worker = ThreadPoolExecutor(1, thread_name_prefix="bench")
        self._held = _Held()
        self._watchdog: PressWatchdog | None = None
        self._pressed: Press | None = None  # the last to move; kept after it is closed

    @property
    def is_opening(self) -> bool:
        return self._opening is not None

    @property
    def alarm(self) -> Phrase | None:
        """A retraction that was never confirmed stays in it, until a later connection confirms."""
        alarm = self.acquirer.alarm if self.acquirer else self.problem
        if self.press:
            alarm = self.press.status.fault or alarm
        closed = self._pressed if self._pressed is not self.press else None
        if closed and closed.status.fault and not self._is_lifted():
            advice = Phrase("Connect the press again to confirm that they are up.")
            return free_by_hand(alarm or advice)
        return alarm

    @property
    def may_be_pressing(self) -> bool:
        press = self.press
        return bool(
            press and (press.status.is_busy or (press is self._pressed and not self._is_lifted()))
        )

    def start(
        self,
        source: Callable[[Rig], Source],
        on_ready: Callable[[Acquirer], object],
        *,
        profile: RigProfile | None = None,
        patient: VirtualPatient | None = None,
        with_press: bool = False,
    ) -> None:
        """Stop what runs, open the rig in use (or `profile`) afresh, and stream from it."""
        self.stop()

        def open_all() -> Acquirer:
            held = self._held
            held.rig = open_rig(profile or active_profile(), clock=self.clock, patient=patient)
            held.acquirer = Acquirer(source(held.rig), clock=self.clock)
            held.acquirer.open()
            if with_press:
                held.press = attach_press(held.rig, held.acquirer, self.clock)
            return held.acquirer

        def ready(acquirer: Acquirer) -> None:
            self._opening = None
            self.rig, self.acquirer, self.press = self._held.rig, acquirer, self._held.press
            self._watchdog = PressWatchdog(self.press) if self.press else None
            acquirer.start()
            on_ready(acquirer)

        def failed(error: UserError) -> None:
            self.stop()
            self.problem = error.reason

        opened = self._worker.submit(open_all)
        self._opening = self._tasks.run("", lambda _: opened.result(), ready, failed)

    def stop(self) -> None:
        """Retract, finish any recording and free the device. It does not wait for that."""
        self.release(Phrase("The examination was closed."))
        if self._opening:
            self._opening.cancel()
        if self._watchdog:
            self._watchdog.end()
        if self.press and self.press.status.retracted:
            self._pressed = None
        self.rig = self.acquirer = self.press = self._opening = self.problem = self._watchdog = None
        self._worker.submit(self._held.close)

    def close(self) -> bool:
        """Stop, and wait. False if fingers may still be on the wrist."""
        self.stop()
        return self._worker.submit(self._is_lifted).result()

    def release(self, reason: Phrase) -> None:
        """Retract the fingers now. Any thread may call this."""
        if press := self.press:
            press.release(reason)

    def press_begins(self) -> Press:
        assert self.press
        self._pressed = self.press
        return self.press

    def _is_lifted(self) -> bool:
        witnesses = (press for press in (self._pressed, self.press) if press)
        return not self._pressed or any(press.status.retracted for press in witnesses)


class _Held:
    """What the bench's thread has open."""

    def __init__(self) -> None:
        self.rig: Rig | None = None
        self.acquirer: Acquirer | None = None
        self.press: Press | None = None

    def close(self) -> None:
        try:
            if self.press:
                self.press.close()
        finally:
            if self.acquirer:
                self.acquirer.stop()
            if self.rig:
                self.rig.close()
            self.rig = self.acquirer = self.press = None
