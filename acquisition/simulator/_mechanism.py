"""Controller, cable, wrist and force sensors as one body that is stepped through time."""

import bisect
import math
import random

import numpy as np

from acquisition.channels import FloatArray
from acquisition.simulator.controller import EmulatedController
from acquisition.simulator.press_faults import PressFault as Fault
from acquisition.simulator.wrist import RELAXATION_S, VISCOUS_SHARE, Wrist
from firmware_protocol.controller import (
    ActuatorFault,
    Command,
    Request,
    encode_reply,
    request_decoder,
)

SENSOR_RANGE_GF = (-50.0, 450.0)
"""What the amplifier's rails stand for."""

_STEP_S = 0.01
_HISTORY_STEPS = 4_000
_NOISE_GF = 0.05
_BOOT_S = 0.3
_DELAY_S = 0.2
_LATE_SENSOR_S = 0.3
_DAMAGED_SHARE = 0.1
_DRIFT_GF_S, _MOST_DRIFT_GF = 3.0, 40.0
_RESTING_LOAD_GF = 40.0
_WRIST_MOVES = {  # how far up in µm, and in how many seconds
    Fault.WRIST_RISES: (3_000, 0.6),
    Fault.WRIST_JERKS: (3_000, 0.06),
    Fault.WRIST_WITHDRAWN: (-20_000, 0.5),
}


class Mechanism:
    """It has no clock, port or lock. `systole_mmhg` is the pulse's peak above its mean."""

    def __init__(
        self,
        wrist: Wrist,
        *,
        systole_mmhg: float,
        seed: int = 0,
        now_s: float = 0.0,
        controller: EmulatedController | None = None,
    ) -> None:
        self.wrist = wrist
        self.controller = controller or EmulatedController()
        self.sensor_delays_s = [0.0] * 3
        """How late each sensor shows the static force."""
        self.now_s = now_s
        self.peak_force_gf = 0.0
        """The most that any finger has pressed, as if at systole, whatever its sensor said."""
        self._systole_mmhg = systole_mmhg
        self._chance = random.Random(seed)
        self._noise = np.random.default_rng(seed)
        self._faults: dict[Fault, tuple[int, float, float]] = {}  # finger, since when, its force
        self._relaxed_um = [0.0] * 3
        self._times_s = [now_s]
        self._contacts = [[0.0] * 6]  # three static forces, then three gains in gf/mmHg
        self._decoder = request_decoder()
        self._late_moves: list[tuple[float, Request]] = []
        self._replies: list[tuple[float, bytes]] = []
        self._booted_at_s: float | None = None

    @property
    def forces_gf(self) -> list[float]:
        """The true static force under each finger."""
        return self._contacts[-1][:3]

    def inject(self, fault: Fault, finger: int = 1) -> None:
        self._faults[fault] = (finger, self.now_s, self.forces_gf[finger])
        actuator = self.controller.fingers[finger]
        if fault in (Fault.STALL, Fault.SILENT_STALL, Fault.JAM):
            actuator.out_speed_um_s = 0.0
        if fault is Fault.JAM:
            actuator.in_speed_um_s = 0.0
        if fault in (Fault.STALL, Fault.JAM):
            actuator.fault |= ActuatorFault.STALL
        elif fault is Fault.OVERHEATING:
            actuator.fault |= ActuatorFault.OVER_TEMPERATURE
        elif fault is Fault.RUNAWAY:
            actuator.runs_away = True
        elif fault is Fault.REBOOT:
            self._booted_at_s = self.now_s + _BOOT_S
        elif fault is Fault.LATE_SENSOR:
            self.sensor_delays_s[finger] = _LATE_SENSOR_S

    def mend(self) -> None:
        """Undo every fault."""
        self._faults.clear()
        self.sensor_delays_s = [0.0] * 3
        for actuator in self.controller.fingers:
            actuator.mend()

    def advance_to(self, time_s: float) -> None:
        span_s = time_s - self.now_s
        if span_s <= 0:
            return
        count = math.ceil(span_s / _STEP_S - 1e-6) or 1
        for remaining in reversed(range(count)):
            self.now_s = time_s - remaining * span_s / count
            self._run_controller(span_s / count)
            self._press_tissue(span_s / count)

    def receive(self, data: bytes) -> None:
        """Bytes from the host."""
        if Fault.LOST_LINK in self._faults or self._booted_at_s is not None:
            return
        for request in self._decoder.feed(self._through_cable(data)):
            if request.command is Command.MOVE and Fault.LATE_MOVES in self._faults:
                self._late_moves.append((self.now_s + _DELAY_S, request))
            else:
                self._answer(request)

    @property
    def owes_reply(self) -> bool:
        return bool(self._replies or self._late_moves)

    def take_replies(self) -> bytes:
        """Bytes for the host."""
        due = b""
        while self._replies and self._replies[0][0] <= self.now_s:
            due += self._replies.pop(0)[1]
        lost = Fault.LOST_LINK in self._faults or Fault.LOST_REPLIES in self._faults
        return b"" if lost else due

    def sensed_gf(self, finger: int, times_s: FloatArray, pulse_mmhg: FloatArray) -> FloatArray:
        """What its sensor reads at these rising times, none of them after `now_s`."""
        static_gf, gf_per_mmhg = self._contact_at(finger, times_s - self.sensor_delays_s[finger])
        noise_gf = self._noise.normal(0, _NOISE_GF, times_s.size)
        force_gf = static_gf + gf_per_mmhg * pulse_mmhg + noise_gf
        for fault, (faulty, since_s, held_gf) in self._faults.items():
            if faulty != finger:
                continue
            wrong_gf = _misread(fault, force_gf, noise_gf, held_gf, times_s - since_s)
            if wrong_gf is not None:
                force_gf = np.where(times_s > since_s, wrong_gf, force_gf)
        return force_gf.clip(*SENSOR_RANGE_GF)

    def _contact_at(self, finger: int, times_s: FloatArray) -> list[FloatArray]:
        first = max(bisect.bisect_right(self._times_s, times_s[0]) - 1, 0)
        last = bisect.bisect_right(self._times_s, times_s[-1]) + 1
        known_s, known = self._times_s[first:last], self._contacts[first:last]
        return [
            np.interp(times_s, known_s, [each[n] for each in known]) for n in (finger, finger + 3)
        ]

    def _through_cable(self, data: bytes) -> bytes:
        if data and Fault.LOSSY_LINK in self._faults and self._chance.random() < _DAMAGED_SHARE:
            lost = self._chance.randrange(len(data))
            data = data[:lost] + data[lost + 1 :]
        return data * 2 if Fault.DUPLICATES in self._faults else data

    def _answer(self, request: Request) -> None:
        due_s = self.now_s + _DELAY_S * (Fault.DELAYED_REPLIES in self._faults)
        reply = encode_reply(self.controller.handle(request))
        self._replies.append((due_s, self._through_cable(reply)))

    def _run_controller(self, duration_s: float) -> None:
        if self._booted_at_s is None:
            self.controller.advance(duration_s)
            while self._late_moves and self._late_moves[0][0] <= self.now_s:
                self._answer(self._late_moves.pop(0)[1])
            return
        self.controller.coast(duration_s)
        if self.now_s >= self._booted_at_s:
            self._booted_at_s = None
            self.controller.power_on()

    def _press_tissue(self, duration_s: float) -> None:
        raised_um = sum(
            height_um * min((self.now_s - self._faults[fault][1]) / move_s, 1.0)
            for fault, (height_um, move_s) in _WRIST_MOVES.items()
            if fault in self._faults
        )
        leaned_on = self._faults.get(Fault.RESTING_LOAD, (None,))[0]
        coupling = self.wrist.coupling(*[axis.position_um for axis in self.controller.table])
        relaxing = -math.expm1(-duration_s / RELAXATION_S)
        contact = [0.0] * 6
        for finger, site in enumerate(self.wrist.sites):
            depth_um = self.controller.fingers[finger].position_um
            indentation_um = max(depth_um + raised_um - site.skin_um, 0.0)
            self._relaxed_um[finger] += relaxing * (indentation_um - self._relaxed_um[finger])
            unrelaxed_um = indentation_um - self._relaxed_um[finger]
            static_gf = site.static_gf(indentation_um + VISCOUS_SHARE * unrelaxed_um)
            gain = contact[finger + 3] = coupling * site.gf_per_mmhg(static_gf)
            contact[finger] = static_gf + _RESTING_LOAD_GF * (finger == leaned_on)
            systolic_gf = contact[finger] + gain * self._systole_mmhg
            self.peak_force_gf = max(self.peak_force_gf, systolic_gf)
        self._times_s.append(self.now_s)
        self._contacts.append(contact)
        if len(self._times_s) > 2 * _HISTORY_STEPS:
            del self._times_s[:_HISTORY_STEPS], self._contacts[:_HISTORY_STEPS]


def _misread(
    fault: Fault, force_gf: FloatArray, noise_gf: FloatArray, held_gf: float, age_s: FloatArray
) -> FloatArray | float | None:
    match fault:
        case Fault.DEAD_SENSOR:
            return noise_gf
        case Fault.STUCK_SENSOR:
            return held_gf + noise_gf
        case Fault.WEAK_SENSOR:
            return force_gf / 2
        case Fault.DRIFT_UP | Fault.DRIFT_DOWN:
            drift_gf = np.minimum(_DRIFT_GF_S * age_s, _MOST_DRIFT_GF)
            return force_gf + (drift_gf if fault is Fault.DRIFT_UP else -drift_gf)
    constants_gf = {
        Fault.FROZEN_SENSOR: held_gf,
        Fault.BROKEN_WIRE: SENSOR_RANGE_GF[0],
        Fault.SATURATED_SENSOR: SENSOR_RANGE_GF[1],
        Fault.MISSING_SAMPLES: math.nan,
    }
    return constants_gf.get(fault)
