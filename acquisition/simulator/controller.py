"""The press controller's firmware and its five actuators, with no port and no clock.

It follows docs/protocol.md rule by rule, as does the firmware in firmware_protocol/boards. One
conformance suite holds the two together.
"""

from firmware_protocol.controller import (
    BUTTON_HOLD_S,
    FAULT_HOLD_S,
    LIFT_SPEED_UM_S,
    LONGEST_STRIDE_UM,
    PRESS_SPEED_UM_S,
    TOLERANCE_UM,
    VERSION,
    WATCHDOG_S,
    XY_TRAVEL_UM,
    Z_TRAVEL_UM,
    Cause,
    Command,
    Position,
    Reply,
    Request,
    Result,
    State,
    is_newer,
)

_SIDEWAYS_SPEED_UM_S = 10_000
_ROUNDING_S = 1e-9  # what a sum of many short durations may be out by


class Actuator:
    """A self-locking screw: it goes to its target, and otherwise stays where it is."""

    def __init__(self, out_speed_um_s: float, in_speed_um_s: float) -> None:
        self.position_um = 0.0
        self.target_um = 0.0
        self._rated_um_s = (out_speed_um_s, in_speed_um_s)
        self.mend()

    def mend(self) -> None:
        self.out_speed_um_s, self.in_speed_um_s = self._rated_um_s
        self.fault = 0
        self.runs_away = False
        """It ignores every target but full retraction."""

    def advance(self, duration_s: float) -> None:
        target_um = Z_TRAVEL_UM if self.runs_away and self.target_um else self.target_um
        if target_um > self.position_um:
            self.position_um = min(target_um, self.position_um + self.out_speed_um_s * duration_s)
        elif target_um < self.position_um:
            self.position_um = max(target_um, self.position_um - self.in_speed_um_s * duration_s)


class EmulatedController:
    def __init__(self) -> None:
        self.table = [Actuator(_SIDEWAYS_SPEED_UM_S, _SIDEWAYS_SPEED_UM_S) for _ in range(2)]
        self.fingers = [Actuator(PRESS_SPEED_UM_S, LIFT_SPEED_UM_S) for _ in range(3)]
        self._axes = self.table + self.fingers
        self.armed = False
        self.is_button_pressed = False
        self._now_s = self._watchdog_ends_s = 0.0
        self.power_on()

    def power_on(self) -> None:
        self._greeted = self._homed = False
        self._newest_sequence = 0
        self._button_hold_ends_s = 0.0
        self._fault_holds_end_s: list[dict[int, float]] = [{} for _ in self._axes]
        self._retract(Cause.POWER_ON)

    @property
    def position(self) -> Position:
        return Position(*[round(axis.position_um) for axis in self._axes])

    def advance(self, duration_s: float) -> None:
        """Run the firmware's main loop once, `duration_s` after the last time."""
        self.coast(duration_s)
        is_new_press = self.is_button_pressed and self._is_past(self._button_hold_ends_s)
        self._now_s += duration_s
        if self.is_button_pressed:
            self._button_hold_ends_s = self._now_s + BUTTON_HOLD_S
        for axis, holds_end_s in zip(self._axes, self._fault_holds_end_s, strict=True):
            if axis.fault:
                holds_end_s[axis.fault] = self._now_s + FAULT_HOLD_S

        if is_new_press:
            self._retract(Cause.BUTTON)
        elif self.armed and self._is_past(self._watchdog_ends_s):
            self._retract(Cause.WATCHDOG)
        elif self.armed and any(axis.fault for axis in self._axes):
            self._retract(Cause.ACTUATOR)

    def coast(self, duration_s: float) -> None:
        """The actuators go on to their targets whether or not the firmware is running."""
        for axis in self._axes:
            axis.advance(duration_s)

    def handle(self, request: Request) -> Reply:
        result = self._execute(request)
        moving = any(axis.position_um != axis.target_um for axis in self._axes)
        flags = {
            State.GREETED: self._greeted,
            State.HOMED: self._homed,
            State.ARMED: self.armed,
            State.MOVING: moving,
        }
        state = State(sum(flag for flag, is_set in flags.items() if is_set))
        return Reply(request.sequence, result, state, self._cause, self.position, self._faults())

    def _is_past(self, time_s: float) -> bool:
        return self._now_s >= time_s - _ROUNDING_S

    def _faults(self) -> tuple[int, ...]:
        """Each axis's present faults, and those of the last FAULT_HOLD_S."""
        faults = [axis.fault for axis in self._axes]
        for index, holds_end_s in enumerate(self._fault_holds_end_s):
            for bits, end_s in holds_end_s.items():
                if not self._is_past(end_s):
                    faults[index] |= bits
        return tuple(faults)

    def _execute(self, request: Request) -> Result:
        fresh = is_newer(request.sequence, self._newest_sequence)
        if fresh or request.command is Command.HELLO:
            self._newest_sequence = request.sequence
        if request.command is Command.RETRACT:
            self._retract(Cause.HOST)
        elif request.command is Command.HELLO:
            self._retract(Cause.HOST)
            self._greeted = request.version == VERSION
            return Result.DONE if self._greeted else Result.WRONG_VERSION
        elif request.command is not Command.STATUS:
            if not self._greeted:
                return Result.NOT_GREETED
            return self._drive(request) if fresh else Result.STALE
        return Result.DONE

    def _drive(self, request: Request) -> Result:
        if request.command is Command.ARM:
            return self._arm()
        if not self.armed:
            return Result.NOT_ARMED
        if request.command is Command.HEARTBEAT:
            self._watchdog_ends_s = self._now_s + WATCHDOG_S
            return Result.DONE
        return self._home() if request.target is None else self._move(request.target)

    def _arm(self) -> Result:
        if not self._is_past(self._button_hold_ends_s):
            return Result.BUTTON_PRESSED
        if any(self._faults()):
            return Result.ACTUATOR_FAULT
        if not self.armed:
            if not self.position.is_lifted:
                return Result.NOT_LIFTED
            self.armed, self._watchdog_ends_s = True, self._now_s + WATCHDOG_S
        return Result.DONE

    def _home(self) -> Result:
        if not self.position.is_lifted:
            return Result.NOT_LIFTED
        self._homed = True
        return self._move(Position())

    def _move(self, target: Position) -> Result:
        here = self.position
        if not self._homed:
            return Result.NOT_HOMED
        if max(abs(target.x_um), abs(target.y_um)) > XY_TRAVEL_UM:
            return Result.OUT_OF_RANGE
        for to_um, from_um in zip(target.depths_um, here.depths_um, strict=True):
            if not 0 <= to_um <= min(Z_TRAVEL_UM, from_um + LONGEST_STRIDE_UM):
                return Result.OUT_OF_RANGE
        sideways_um = max(abs(target.x_um - here.x_um), abs(target.y_um - here.y_um))
        if sideways_um > TOLERANCE_UM and not (here.is_lifted and target.is_lifted):
            return Result.NOT_LIFTED
        for axis, target_um in zip(self._axes, target, strict=True):
            axis.target_um = target_um
        return Result.DONE

    def _retract(self, cause: Cause) -> None:
        self.armed, self._cause = False, cause
        for axis in self.table:
            axis.target_um = axis.position_um
        for finger in self.fingers:
            finger.target_um = 0.0
