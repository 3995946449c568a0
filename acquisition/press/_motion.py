"""The small movements that procedures are made of.

Each is a generator that yields whenever it must wait, and is resumed after the guard has passed
the next block. To stop one is simply never to resume it.
"""

import math
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from acquisition.press._guard import CONTACT_GF, button_pressed, no_response, resting_load
from acquisition.press._latency import lift_latency_s
from acquisition.press._link import Link, lifted_at
from acquisition.press._sensors import FINGERS, Sensors
from acquisition.press.hazards import (
    LATENCY_BUDGET_MS,
    LIGHTEST_GF,
    RESTING_GF,
    Hazard,
    Limits,
    Tripped,
    too_slow,
)
from acquisition.sources.source import SampleBlock
from firmware_protocol.controller import (
    LONGEST_STRIDE_UM,
    TOLERANCE_UM,
    Z_TRAVEL_UM,
    Command,
    Position,
    Result,
    State,
)
from resources.phrases import Phrase

_T = TypeVar("_T")
Routine = Generator[None, None, _T]
Submit = Callable[[Callable[[], Any]], Future[Any]]
"""Starts a calculation somewhere where the guard need not wait for it."""

_TARE_S = 0.3
_NUDGE_UM, _LEAST_NUDGE_UM, _NUDGE_UM_PER_GF = 250, 80, 10
_STRIDE_UM = LONGEST_STRIDE_UM - 2 * TOLERANCE_UM
_STRIDE_S, _TRAVERSE_S, _CALCULATION_S = 2.0, 5.0, 20.0
_STIFFEST_SCALE_UM, _STIFFEST_TOE_GF = 2_000, 50  # force + toe grows e-fold over this travel
_TEST_LIFT_UM, _LONG_TEST_LIFT_UM = 400, 800
_TEST_LIFTS = 6  # a busy computer or a poor link can make one look late, but none look early
_HEAVY_GF, _HEAVY_PAUSE_S = 150.0, 0.7  # between heavy nudges the guard can see a stuck sensor
_UNTIMED_PAUSE_S = 0.06  # between nudges, so that a sensor that is late is fewer nudges behind
_CLEARLY_LATE_S = 0.25
_BASELINE_S, _LONGEST_LATENCY_S = 0.1, 1.2


def safe_travel_um(force_gf: float, goal_gf: float) -> float:
    """What takes the stiffest wrist from one force to the other. A softer one falls short."""
    ratio = (goal_gf + _STIFFEST_TOE_GF) / (max(force_gf, 0.0) + _STIFFEST_TOE_GF)
    return _STIFFEST_SCALE_UM * math.log(ratio)


@dataclass
class Motion:
    sensors: Sensors
    link: Link
    limits: Limits
    submit: Submit
    calculation: Future[Any] | None = None

    def prepare(self) -> Routine[None]:
        """From any state to armed and homed, with the fingers lifted and tared."""
        yield from self._order(Command.HELLO)
        yield from self._until(lambda: self.link.position.is_lifted, _TRAVERSE_S, _stalled)
        yield from self._tare()
        yield from self._order(Command.ARM)
        if self.link.reply and State.HOMED in self.link.reply.state:
            self.link.target = lifted_at(*self.link.position[:2])
            return
        self.link.target = Position()
        yield from self._order(Command.HOME)
        yield from self._until(self._is_still, 2 * _TRAVERSE_S, _stalled)

    def slide(self, x_um: float, y_um: float) -> Routine[None]:
        """Go sideways, as far as the table allows. The fingers must be lifted."""
        yield from self._move(lifted_at(x_um, y_um), _TRAVERSE_S)

    def lift(self) -> Routine[None]:
        """Lift every finger, and make sure that nothing touches it."""
        yield from self._move(Position(*self.link.target[:2]), _TRAVERSE_S)
        yield from self.pause(_TARE_S)
        yield from self._tare()

    def depth_um(self, finger: int) -> int:
        return self.link.target.depths_um[finger]

    def move_to(self, depths_um: Mapping[int, float]) -> Routine[None]:
        """Send these fingers to these depths, and leave the others."""
        goals_um = [depths_um.get(finger, self.depth_um(finger)) for finger in FINGERS]
        goals_um = [round(min(max(um, 0), Z_TRAVEL_UM)) for um in goals_um]
        while True:
            stride = [
                round(min(um, self.depth_um(f) + _STRIDE_UM)) for f, um in enumerate(goals_um)
            ]
            yield from self._move(Position(*self.link.target[:2], *stride), _STRIDE_S)
            if stride == goals_um:
                return

    def lower_to(
        self, forces_gf: Mapping[int, float], is_cancelled: Callable[[], bool] = lambda: False
    ) -> Routine[None]:
        """Lower each finger until it reads its force. None passes first contact untimed."""
        if untimed := [f for f in forces_gf if f not in self.sensors.latencies_s]:
            yield from self._nudge_to(dict.fromkeys(untimed, LIGHTEST_GF))
            yield from self._check_latency(untimed)
        yield from self._nudge_to(forces_gf, is_cancelled)

    def pause(self, duration_s: float) -> Routine[None]:
        end_index = self.sensors.end_index + duration_s * self.sensors.rate_hz
        while self.sensors.end_index < end_index:
            yield

    def read_forces(self, duration_s: float) -> Routine[SampleBlock]:
        """The three tared forces over the coming seconds, with NaN for lost samples."""
        self.sensors.begin_capture()
        yield from self.pause(duration_s)
        forces = self.sensors.captured()
        self.sensors.end_capture()
        return forces

    def calculate(self, calculation: Callable[[], _T]) -> Routine[_T]:
        future = self.calculation = self.submit(calculation)
        yield from self._until(
            future.done, _CALCULATION_S, lambda: Tripped.by_error(TimeoutError())
        )
        result: _T = future.result()
        return result

    def _tare(self) -> Routine[None]:
        forces = yield from self.read_forces(_TARE_S)
        resting_gf = (np.nanmean(forces.values, axis=1) + self.sensors.tares_gf).tolist()
        for finger, force_gf in enumerate(resting_gf):
            if abs(force_gf) > RESTING_GF:
                raise resting_load(finger, force_gf)
        self.sensors.tares_gf = resting_gf

    def _check_latency(self, fingers: Sequence[int]) -> Routine[None]:
        """Lift the touching fingers a little, and time the fall in force. Raises Tripped."""
        least_s, lift_um = dict.fromkeys(fingers, math.inf), _TEST_LIFT_UM
        failure = _unanswered()
        for _ in range(_TEST_LIFTS):
            depths_um = {finger: self.depth_um(finger) for finger in fingers}
            if timed_s := (yield from self._time_lift(fingers, lift_um)):
                least_s = {f: min(least_s[f], timed_s[f]) for f in fingers}
                self.sensors.latencies_s |= {
                    f: each_s for f, each_s in least_s.items() if 1000 * each_s <= LATENCY_BUDGET_MS
                }
                fingers = [f for f in fingers if f not in self.sensors.latencies_s]
                slowest = max(least_s, key=least_s.__getitem__)
                failure = _too_slow(slowest, least_s[slowest])
                if math.isinf(least_s[slowest]) and lift_um == _TEST_LIFT_UM:
                    lift_um = _LONG_TEST_LIFT_UM  # the tissue may be very soft
                elif least_s[slowest] > _CLEARLY_LATE_S:
                    break
            yield from self.move_to(depths_um)
            if not fingers:
                return
        raise failure

    def _time_lift(self, fingers: Sequence[int], lift_um: int) -> Routine[dict[int, float]]:
        """Each finger's latency; empty if the order had to be repeated, and so has no time."""
        sensors, latencies_s = self.sensors, dict[int, float]()
        sensors.begin_capture()
        yield from self.pause(_BASELINE_S)
        yield from self.move_to({f: self.depth_um(f) - lift_um for f in fingers})
        while (ordered_s := self.link.obeyed_at_s) is not None:
            yield from self.pause(_BASELINE_S)
            forces = sensors.captured()
            since_s = ordered_s - sensors.time_s(forces.start_index)
            for f in fingers:
                latencies_s[f] = lift_latency_s(forces.values[f], sensors.rate_hz, since_s, lift_um)
            is_overdue = self.link.now_s - ordered_s > _LONGEST_LATENCY_S
            if is_overdue or math.isfinite(max(latencies_s.values())):
                break
        sensors.end_capture()
        return latencies_s

    def _nudge_to(
        self, forces_gf: Mapping[int, float], is_cancelled: Callable[[], bool] = lambda: False
    ) -> Routine[None]:
        fingers = list(forces_gf)
        while fingers := [f for f in fingers if self.sensors.load_gf(f) < forces_gf[f]]:
            if is_cancelled():
                return
            yield from self.move_to({f: self._nudged_um(f, forces_gf[f]) for f in fingers})
            if max(map(self.sensors.load_gf, fingers)) > _HEAVY_GF:
                yield from self.pause(_HEAVY_PAUSE_S)
            elif any(f not in self.sensors.latencies_s for f in fingers):
                yield from self.pause(_UNTIMED_PAUSE_S)

    def _nudged_um(self, finger: int, goal_gf: float) -> float:
        force_gf = self.sensors.load_gf(finger)
        if force_gf < CONTACT_GF:
            reach_um = max(self.limits.reach_um, self.depth_um(finger) + _LEAST_NUDGE_UM)
            return min(self.depth_um(finger) + _NUDGE_UM, reach_um)
        nudge_um = min((goal_gf - force_gf) * _NUDGE_UM_PER_GF, safe_travel_um(force_gf, goal_gf))
        return self.depth_um(finger) + min(max(nudge_um, _LEAST_NUDGE_UM), _NUDGE_UM)

    def _move(self, target: Position, timeout_s: float) -> Routine[None]:
        yield from self._order(Command.MOVE, target)
        yield from self._until(self._is_still, timeout_s, _stalled)

    def _is_still(self) -> bool:
        if self.link.reply is None or State.MOVING in self.link.reply.state:
            return False
        axes = zip(self.link.position, self.link.target, strict=True)
        return all(abs(here_um - there_um) <= TOLERANCE_UM for here_um, there_um in axes)

    def _order(self, command: Command, target: Position | None = None) -> Routine[None]:
        self.link.order(command, target)
        yield from self._until(lambda: self.link.outcome is not None, _TRAVERSE_S, _unanswered)
        if self.link.outcome is Result.BUTTON_PRESSED:
            raise button_pressed()
        if self.link.outcome:  # anything but DONE
            reason = Phrase(
                "The press controller refused {command}: {result}. Have a technician check it.",
                command=command.name,
                result=self.link.outcome.name,
            )
            raise Tripped(Hazard.CONTROLLER, reason)

    def _until(
        self, is_done: Callable[[], bool], timeout_s: float, failure: Callable[[], Tripped]
    ) -> Routine[None]:
        deadline_s = self.link.now_s + timeout_s
        while not is_done():
            if self.link.now_s > deadline_s:
                raise failure()
            yield


def _too_slow(finger: int, latency_s: float) -> Tripped:
    if math.isinf(latency_s):
        return no_response(finger)
    return Tripped(Hazard.LATENCY, too_slow(finger, 1000 * latency_s), finger)


def _stalled() -> Tripped:
    reason = Phrase("An actuator did not reach its target. Check that nothing blocks it.")
    return Tripped(Hazard.ACTUATOR_FAULT, reason)


def _unanswered() -> Tripped:
    reason = Phrase("Commands are not reaching the press controller in time. Check its cable.")
    return Tripped(Hazard.LINK_LOST, reason)
