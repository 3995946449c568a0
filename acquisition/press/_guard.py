"""The rules that stop the press. They know nothing of the procedure that they watch."""

import math

from acquisition.press._link import Link
from acquisition.press._sensors import FINGERS, STALE_S, Sensors
from acquisition.press.hazards import (
    AXIS_NAMES,
    FINGER_NAMES,
    LATENCY_BUDGET_MS,
    LIGHTEST_GF,
    RESTING_GF,
    SENSOR_LIMIT_GF,
    Hazard,
    Limits,
    Tripped,
)
from firmware_protocol.controller import TOLERANCE_UM, VERSION, ActuatorFault, Cause, State
from resources.phrases import Phrase

CONTACT_GF = 5.0
SILENCE_S = 0.4
"""Less than the controller's watchdog, so that the host knows first."""
IDLE_SILENCE_S = 3.0

_STIFFEST_GF_PER_UM = 0.25
_LEAST_TRAVEL_UM = 400
_OVERRUN_UM = 300
_UNEVENNESS_UM = 3_000  # how much lower the skin may lie under one finger than under the others
_LAG_S = 0.5  # samples and reported positions may lag behind each other
# A working sensor's force falls too, as the tissue relaxes and with every pulse:
_LEAST_RELAXED_SHARE = 0.7
_LARGEST_PULSE_GF = 15
_ARRIVAL_JITTER_MS = 10.0
# A reading is stuck if it stays in this band over a move that doubles the band on soft tissue:
_STUCK_BAND_GF = 2.0
_SOFTEST_SHARE_PER_UM = 1 / 4_000  # of the force; less than on any virtual wrist
_LEAST_STUCK_TRAVEL_UM = 200  # twice the actuators' repeatability


class Guard:
    """Watches one task. `check` raises Tripped."""

    def __init__(self, sensors: Sensors, link: Link, limits: Limits) -> None:
        self._sensors, self._link = sensors, link
        self._started_at_s = link.now_s
        self._was_armed = False
        contacts_um: dict[int, int] = {}
        self._fingers = [_FingerGuard(f, sensors, link, limits, contacts_um) for f in FINGERS]

    def check(self) -> None:
        for finger in self._fingers:
            finger.check_sensor()
        self._check_freshness()
        self._check_controller()
        if self._was_armed:
            for finger in self._fingers:
                finger.check_travel()

    def _check_freshness(self) -> None:
        oldest_s = max(min(self._sensors.valid_at_s), self._started_at_s)
        if max(self._link.now_s - oldest_s, self._sensors.gap_s) > STALE_S:
            raise stale_samples()
        backlog_ms = 1000 * self._sensors.backlog_s
        spare_ms = LATENCY_BUDGET_MS - (self._sensors.latency_ms or 0.0)
        if backlog_ms > max(spare_ms, _ARRIVAL_JITTER_MS):
            reason = Phrase(
                "The force readings have fallen {backlog:.0f} ms behind, too far for safe "
                "pressing. Close other programs, and connect again.",
                backlog=backlog_ms,
            )
            raise Tripped(Hazard.LATENCY, reason)

    def _check_controller(self) -> None:
        check_link(self._link, SILENCE_S if self._was_armed else IDLE_SILENCE_S)
        reply = self._link.reply
        if reply is None:
            return
        for axis, bits in zip(AXIS_NAMES, reply.faults, strict=True):
            if bits:
                reason = Phrase(
                    "The {axis} actuator reports fault {code}. Have a technician check it.",
                    axis=axis,
                    code=bits,
                )
                raise Tripped(Hazard.ACTUATOR_FAULT, reason)
        if State.ARMED in reply.state:
            self._was_armed = True
        elif self._was_armed:
            raise _disarmed(reply.cause)


def check_link(link: Link, timeout_s: float) -> None:
    if link.is_lost(timeout_s):
        reason = Phrase("The press controller is not answering. Check its power and its cable.")
        raise Tripped(Hazard.LINK_LOST, reason)
    if link.reply and link.reply.version != VERSION:
        reason = Phrase(
            "The press controller speaks protocol version {theirs}, and Pulsedesk version {ours}. "
            "Update the older of the two.",
            theirs=link.reply.version,
            ours=VERSION,
        )
        raise Tripped(Hazard.CONTROLLER, reason)


def check_force(sensors: Sensors, finger: int, limits: Limits) -> None:
    # A tare may lower the limit, but never raise it.
    force_gf = sensors.highest_gf[finger] - min(sensors.tares_gf[finger], 0.0)
    if force_gf > limits.force_gf:
        reason = Phrase(
            "The {finger} finger pressed with more than the limit of {limit:.0f} gf. "
            "Ask the patient to keep the wrist still.",
            finger=FINGER_NAMES[finger],
            limit=limits.force_gf,
        )
        raise Tripped(Hazard.FORCE_LIMIT, reason, finger)


def is_reported_lifted(link: Link) -> bool:
    reply = link.reply
    if reply is None or State.ARMED in reply.state:
        return False
    unknown = any(bits & ActuatorFault.SILENT for bits in reply.faults[2:])
    return reply.position.is_lifted and not unknown


def is_loaded(sensors: Sensors, now_s: float) -> bool:
    return any(
        sensors.forces_gf[finger] > RESTING_GF and not sensors.is_stale(finger, now_s)
        for finger in FINGERS
    )


def no_response(finger: int) -> Tripped:
    reason = Phrase(
        "The {finger} finger moved, but its force reading did not follow. Have a technician "
        "check its sensor.",
        finger=FINGER_NAMES[finger],
    )
    return Tripped(Hazard.NO_RISE, reason, finger)


def stale_samples() -> Tripped:
    reason = Phrase("The force readings stopped or came late. Check the sensors and their cables.")
    return Tripped(Hazard.STALE_SAMPLES, reason)


def resting_load(finger: int, force_gf: float) -> Tripped:
    reason = Phrase(
        "The {finger} sensor reads {force:.0f} gf with the finger lifted. Make sure that nothing "
        "touches it, or have it tared.",
        finger=FINGER_NAMES[finger],
        force=force_gf,
    )
    return Tripped(Hazard.RESTING_LOAD, reason, finger)


def button_pressed() -> Tripped:
    reason = Phrase("The rig's release button was pressed. If nobody pressed it, check its wire.")
    return Tripped(Hazard.RELEASE_BUTTON, reason)


def _disarmed(cause: Cause) -> Tripped:
    if cause is Cause.BUTTON:
        return button_pressed()
    if cause is Cause.WATCHDOG:
        reason = Phrase("The press controller stopped hearing this computer. Check its cable.")
        return Tripped(Hazard.LINK_LOST, reason)
    reason = Phrase("The press controller restarted or stopped by itself. Check its power supply.")
    return Tripped(Hazard.CONTROLLER, reason)


class _FingerGuard:
    def __init__(
        self, finger: int, sensors: Sensors, link: Link, limits: Limits, contacts_um: dict[int, int]
    ) -> None:
        self._contacts_um = contacts_um  # where each finger last met the skin, shared by all
        self._finger, self._name = finger, FINGER_NAMES[finger]
        self._sensors, self._link, self._limits = sensors, link, limits
        self._depth_um = 0
        self._rose_at: tuple[int, float] | None = None  # depth and force, while in contact
        self._flat_gf, self._flat_um, self._flat_since_s = 0.0, 0, link.now_s  # a steady reading
        self._moved_at_s = math.inf  # when the finger had moved far enough to change it
        self._lifting_at_s = -math.inf
        self._clear_at_s = link.now_s

    def check_sensor(self) -> None:
        if self._sensors.saturated[self._finger]:
            reason = Phrase(
                "The {finger} sensor is at the end of its range. Check its cable and amplifier.",
                finger=self._name,
            )
            raise Tripped(Hazard.SATURATED, reason, self._finger)
        check_force(self._sensors, self._finger, self._limits)
        if self._sensors.forces_gf[self._finger] < -RESTING_GF:
            reason = Phrase(
                "The {finger} sensor reads less than no force. Check its cable, or have it tared.",
                finger=self._name,
            )
            raise Tripped(Hazard.NEGATIVE_FORCE, reason, self._finger)

    def check_travel(self) -> None:
        now_s = self._link.now_s
        depth_um = self._link.position.depths_um[self._finger]
        excess_um = depth_um - self._link.target.depths_um[self._finger]
        force_gf = self._sensors.load_gf(self._finger)
        if excess_um > _OVERRUN_UM and depth_um > self._depth_um + TOLERANCE_UM:
            reason = Phrase(
                "The {finger} finger went past its target. Have a technician check its actuator.",
                finger=self._name,
            )
            raise Tripped(Hazard.ACTUATOR_FAULT, reason, self._finger)
        self._depth_um = depth_um
        if excess_um > TOLERANCE_UM:
            self._lifting_at_s = now_s
        is_lifting = now_s - self._lifting_at_s < _LAG_S
        if not is_lifting and self._rose_at is None and force_gf >= CONTACT_GF:
            self._contacts_um[self._finger] = depth_um
        if is_lifting or self._rose_at is None:
            self._rose_at = (depth_um, force_gf) if force_gf >= CONTACT_GF else None
        if not is_lifting:
            self._check_rise(depth_um, force_gf)
        self._check_rest(depth_um, force_gf)
        self._check_stuck(depth_um, force_gf)

    def _check_rise(self, depth_um: int, force_gf: float) -> None:
        if self._rose_at is None:
            skin_um = max(self._contacts_um.values(), default=math.inf)
            if depth_um >= min(self._limits.reach_um - TOLERANCE_UM, skin_um + _UNEVENNESS_UM):
                reason = Phrase(
                    "The {finger} finger felt nothing within its reach. Lay the wrist level, 2 "
                    "to 5 mm under the fingertips. If it touched, its sensor has failed.",
                    finger=self._name,
                )
                raise Tripped(Hazard.NO_CONTACT, reason, self._finger)
            return
        rose_um, rose_gf = self._rose_at
        # Over this travel, even the stiffest wrist keeps the force within the sensor's range.
        blind_um = max((SENSOR_LIMIT_GF - rose_gf) / _STIFFEST_GF_PER_UM, _LEAST_TRAVEL_UM)
        if force_gf >= rose_gf + CONTACT_GF:
            self._rose_at = (depth_um, force_gf)
        elif force_gf < _LEAST_RELAXED_SHARE * rose_gf - _LARGEST_PULSE_GF:
            reason = Phrase(
                "The force under the {finger} finger fell suddenly. Either the wrist moved, or "
                "the sensor has failed.",
                finger=self._name,
            )
            raise Tripped(Hazard.FORCE_LOST, reason, self._finger)
        elif depth_um - rose_um > blind_um:
            raise no_response(self._finger)

    def _check_stuck(self, depth_um: int, force_gf: float) -> None:
        """Catches a stuck sensor within one step, whichever way the finger moves."""
        now_s = self._link.now_s
        if abs(force_gf - self._flat_gf) > _STUCK_BAND_GF:
            self._flat_gf, self._flat_since_s, self._moved_at_s = force_gf, now_s, math.inf
        if now_s - self._flat_since_s < _LAG_S:
            self._flat_um = depth_um
        travel_um = abs(depth_um - self._flat_um)
        due_gf = self._flat_gf * _SOFTEST_SHARE_PER_UM * travel_um
        is_due = travel_um >= _LEAST_STUCK_TRAVEL_UM and due_gf > 2 * _STUCK_BAND_GF
        if is_due and self._flat_gf >= LIGHTEST_GF:
            self._moved_at_s = min(self._moved_at_s, now_s)
        if now_s - self._moved_at_s > _LAG_S:
            raise no_response(self._finger)

    def _check_rest(self, depth_um: int, force_gf: float) -> None:
        now_s = self._link.now_s
        if depth_um <= TOLERANCE_UM:
            self._clear_at_s = now_s
            if force_gf > RESTING_GF and now_s - self._lifting_at_s >= _LAG_S:
                raise resting_load(self._finger, force_gf)
        elif now_s - self._clear_at_s > self._limits.load_s:
            reason = Phrase(
                "The {finger} finger was down for more than {limit:.0f} s. Let the wrist rest "
                "before pressing again.",
                finger=self._name,
                limit=self._limits.load_s,
            )
            raise Tripped(Hazard.TOO_LONG, reason, self._finger)
