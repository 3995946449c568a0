"""The press without its port, clock or threads: blocks and bytes in, bytes and notes out."""

import logging
import math
from collections.abc import Mapping, Sequence
from concurrent.futures import Future
from typing import Any, NamedTuple

from acquisition._pauses import paused
from acquisition.channels import FINGER_ROLES
from acquisition.press._guard import (
    IDLE_SILENCE_S,
    Guard,
    check_force,
    check_link,
    is_loaded,
    is_reported_lifted,
    stale_samples,
)
from acquisition.press._link import Link
from acquisition.press._motion import Motion, Routine, Submit
from acquisition.press._procedures import Procedures, SweepMethod
from acquisition.press._sensors import FINGERS, STALE_S, Sensors
from acquisition.press._states import OVERDUE, RETRACTED, TRANSITIONS, Event, PressState
from acquisition.press.hazards import Hazard, Limits, PressError, Tripped, free_by_hand
from acquisition.press.status import FingerStatus, Phase, PressStatus
from acquisition.recording import Mark, PressStep, Stream
from acquisition.sources.source import SampleBlock
from firmware_protocol.controller import Command
from resources.phrases import Phrase

_CONFIRM_S = 3.0
_CONFIRM_STEPS = 25  # a leap of the clock alone must not raise the alarm
_LEAST_PAUSE_S = 0.15  # between two steps, which are due every 20 ms
_PAUSE_AFTERMATH_S = 1.0
_CAUSED_BY_A_PAUSE = (Hazard.STALE_SAMPLES, Hazard.LATENCY, Hazard.LINK_LOST)
_PHASES = {
    PressState.CONNECTING: Phase.CONNECTING,
    PressState.RETRYING: Phase.CONNECTING,
    PressState.READY: Phase.READY,
    PressState.LIFTING: Phase.RELEASING,
    PressState.ABORTING: Phase.RELEASING,
    PressState.FAULT: Phase.FAULT,
    PressState.STUCK: Phase.FAULT,
    PressState.UNREACHED: Phase.FAULT,
}

_log = logging.getLogger(__name__)


class _TaskEnding(NamedTuple):
    message: Phrase | None = None
    completed: bool = False


class PressCore:
    """`_apply` alone changes the state, and it retracts on every way out of WORKING.

    A heartbeat is sent from one place only: straight after the guard has found nothing wrong.
    """

    def __init__(
        self, stream: Stream, limits: Limits, method: SweepMethod, submit: Submit, now_s: float
    ) -> None:
        self.state = PressState.CONNECTING
        self.link = Link(now_s)
        self.notes: list[Mark | PressStep] = []
        """For the session, timed from the device's first sample. The owner empties it."""
        self._limits = limits
        self._sensors = Sensors(stream)
        self._motion = Motion(self._sensors, self.link, limits, submit)
        self._procedures = Procedures(self._motion, method, self.notes.append)
        self._task: tuple[Routine[Phrase | None], Guard] | None = None
        self._fault: Phrase | None = None
        self._ending = _TaskEnding()
        self._released_at_s, self._steps_since_release = now_s, 0
        self._resumed_at_s, self._pause_s = -math.inf, 0.0
        self.link.order(Command.HELLO)

    @property
    def has_task(self) -> bool:
        return self.state is PressState.WORKING

    @property
    def is_releasing(self) -> bool:
        return Event.TIMEOUT in TRANSITIONS[self.state]

    @property
    def has_samples_ended(self) -> bool:
        return self._sensors.has_ended

    @property
    def calculation(self) -> Future[Any] | None:
        """The last that the running task asked for."""
        return self._motion.calculation if self.has_task else None

    def jog(self, dx_um: int, dy_um: int) -> None:
        if not (self.has_task and self._procedures.phase is Phase.JOGGING):
            self._start(Phase.JOGGING, self._procedures.jog())
        self._procedures.jogs_um.append((dx_um, dy_um))

    def search(self) -> None:
        self._start(Phase.SEARCHING, self._procedures.search())

    def examine(self, roles: Sequence[str], together: bool) -> None:
        fingers = _fingers(roles)
        groups = [fingers] if together else [[finger] for finger in fingers]
        self._start(Phase.FINDING_CONTACT, self._procedures.examine(groups))

    def hold(self, forces_gf: Mapping[str, float]) -> None:
        chosen_gf = self._checked(forces_gf)
        self._start(Phase.HOLDING_CHOSEN, self._procedures.hold_chosen())
        self._procedures.chosen_gf = chosen_gf

    def change_hold(self, forces_gf: Mapping[str, float]) -> None:
        self._procedures.chosen_gf = self._checked(forces_gf)  # only a running hold reads it

    def release(self, reason: Phrase) -> None:
        if self._apply(Event.STOP):
            self._ending = _TaskEnding(reason)
            self._mark("release", reason)

    def trip(self, tripped: Tripped) -> None:
        """Retract, and refuse to move until `reset`. The first cause stands."""
        if not (tripped.hazard is Hazard.FORCE_LIMIT and self._apply(Event.LOAD)):
            self._apply(Event.TRIP)
        if self._fault:
            return
        is_after_pause = self.link.now_s - self._resumed_at_s < _PAUSE_AFTERMATH_S
        if is_after_pause and tripped.hazard in _CAUSED_BY_A_PAUSE:
            tripped = Tripped(Hazard.PAUSED, paused(self._pause_s))
        self._fault = tripped.reason
        self._mark(tripped.hazard.value, tripped.reason, tripped.finger)

    def reset(self) -> None:
        if self._apply(Event.RESET):
            self._fault, self._ending = None, self._ending._replace(message=None)
        elif self._fault:
            raise PressError(self._free_by_hand())

    def end_of_samples(self) -> None:
        self._sensors.end()
        if self.has_task:
            self.trip(stale_samples())

    def set_time(self, now_s: float) -> None:
        """A leap means that the program stood still, and the guard with it."""
        leap_s, self.link.now_s = now_s - self.link.now_s, now_s
        if leap_s > _LEAST_PAUSE_S:
            self._resumed_at_s, self._pause_s = now_s, leap_s
        if leap_s > STALE_S and self.has_task:
            self.trip(Tripped(Hazard.PAUSED, paused(leap_s)))

    def step(self, now_s: float, block: SampleBlock | None = None) -> None:
        """Call with every block, and about every 20 ms whether or not one has come."""
        self.set_time(now_s)
        try:
            if block is not None and block.values.size:
                self._sensors.feed(block, now_s)
            if self._task:
                self._run(*self._task, may_move=block is not None and self._sensors.is_valid)
            else:
                self._watch_at_rest()
        except Tripped as tripped:
            self.trip(tripped)
        except Exception as error:
            if not self._fault:
                _log.exception("The press failed")
            self.trip(Tripped.by_error(error))
        if not self.has_task:
            self._confirm_retraction()

    def status(self) -> PressStatus:
        phase = self._procedures.phase if self.has_task else _PHASES[self.state]
        fault = self._free_by_hand() if self.state in OVERDUE else self._fault
        ending = self._ending.message if self.state is PressState.READY else None
        x_um, y_um = self.link.position[:2]
        return PressStatus(
            phase=phase,
            message=fault or ending or phase.label,
            x_um=x_um,
            y_um=y_um,
            fingers=tuple(map(self._finger_status, FINGERS)),
            progress=self._procedures.progress,
            completed=self._ending.completed,
            retracted=self.state in RETRACTED,
            fault=fault,
            sites=self._procedures.sites,
            latency_ms=self._sensors.latency_ms,
        )

    def _apply(self, event: Event) -> bool:
        """Follow the table, and say whether the event counted."""
        before = self.state
        if event not in TRANSITIONS[before]:
            return False
        self.state = TRANSITIONS[before][event]
        if before is PressState.WORKING or event is Event.LOAD:
            self._task = None
            self.link.retract()
            self._sensors.end_capture()
            self._released_at_s, self._steps_since_release = self.link.now_s, 0
        return True

    def _start(self, phase: Phase, procedure: Routine[Phrase | None]) -> None:
        if self._fault:
            raise PressError(Phrase("Reset the press first. {fault}", fault=self._fault))
        if self._sensors.has_ended:
            raise PressError(stale_samples().reason)
        task = (self._prepared(procedure), Guard(self._sensors, self.link, self._limits))
        if not self._apply(Event.START):
            raise PressError(Phrase("The press is busy. Wait for it, or release it."))
        self._task, self._ending = task, _TaskEnding()
        self._sensors.latencies_s.clear()
        self._procedures.begin(phase)

    def _checked(self, forces_gf: Mapping[str, float]) -> dict[int, float]:
        for force_gf in forces_gf.values():
            self._limits.check_chosen(force_gf)
        return dict(zip(_fingers(list(forces_gf)), forces_gf.values(), strict=True))

    def _prepared(self, procedure: Routine[Phrase | None]) -> Routine[Phrase | None]:
        yield from self._motion.prepare()
        return (yield from procedure)

    def _run(self, procedure: Routine[Phrase | None], guard: Guard, *, may_move: bool) -> None:
        guard.check()
        self.link.poll(Command.HEARTBEAT)
        if not may_move:
            return
        try:
            next(procedure)
        except StopIteration as end:
            self._apply(Event.STOP)
            self._ending, self._procedures.progress = _TaskEnding(end.value, completed=True), 1.0
            if self._procedures.phase not in (Phase.JOGGING, Phase.SEARCHING):
                self._mark("release", end.value)

    def _watch_at_rest(self) -> None:
        if not is_reported_lifted(self.link) and self._apply(Event.LOAD):
            reason = Phrase("A finger moved by itself. Have a technician check its actuator.")
            raise Tripped(Hazard.ACTUATOR_FAULT, reason)
        for finger in FINGERS:
            if not self._sensors.is_stale(finger, self.link.now_s):
                check_force(self._sensors, finger, self._limits)
        check_link(self.link, IDLE_SILENCE_S)

    def _confirm_retraction(self) -> None:
        if is_reported_lifted(self.link) and not is_loaded(self._sensors, self.link.now_s):
            self._apply(Event.LIFTED)
        self.link.poll(Command.STATUS if self.state in RETRACTED else Command.RETRACT)
        self._steps_since_release += 1
        is_late = self.link.now_s - self._released_at_s > _CONFIRM_S
        if is_late and self._steps_since_release > _CONFIRM_STEPS and self._apply(Event.TIMEOUT):
            self._fault = self._fault or Phrase("The fingers were slow to lift.")
            self._mark(Hazard.NOT_RETRACTED.value, self._free_by_hand())

    def _free_by_hand(self) -> Phrase:
        if is_reported_lifted(self.link):
            return Phrase(
                "The fingers are reported lifted, but a sensor still shows force. If the wrist "
                "is held, free it by hand now. {fault}",
                fault=self._fault,
            )
        if self.state in (PressState.RETRYING, PressState.UNREACHED):
            return Phrase("{fault} If it is holding a wrist, free that by hand.", fault=self._fault)
        return free_by_hand(self._fault)

    def _mark(self, kind: str, text: Phrase, finger: int | None = None) -> None:
        time_s = self._sensors.end_index / self._sensors.rate_hz
        role = "" if finger is None else FINGER_ROLES[finger]
        self.notes.append(Mark(time_s=time_s, text=text, kind=kind, role=role))

    def _finger_status(self, finger: int) -> FingerStatus:
        sweep = self._procedures.sweeps[finger]
        is_stale = self._sensors.is_stale(finger, self.link.now_s)
        return FingerStatus(
            role=FINGER_ROLES[finger],
            depth_um=self.link.position.depths_um[finger],
            force_gf=math.nan if is_stale else self._sensors.load_gf(finger),
            curve=sweep.curve,
            best_force_gf=sweep.best_force_gf,
        )


def _fingers(roles: Sequence[str]) -> list[int]:
    if not roles or not set(roles) <= set(FINGER_ROLES):
        raise PressError(Phrase("Choose at least one finger from cun, guan and chi."))
    return [FINGER_ROLES.index(role) for role in dict.fromkeys(roles)]
