"""A whole rig with no hardware: virtual sensors and devices at the far end of the real drivers."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal

import numpy as np

from acquisition.calibration.book import Result
from acquisition.calibration.delay import Delay
from acquisition.calibration.force import WEIGHTS_G, WeightReading, fit_force
from acquisition.channels import FINGER_ROLES, FloatArray, Side
from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recording import Stream
from acquisition.rig.profile import SIMULATED, Input, RigProfile
from acquisition.rig.rig import Rig
from acquisition.simulator._chance import white_noise
from acquisition.simulator._coupling import high_passed, square_wave
from acquisition.simulator.front_end import VirtualFrontEnd
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.press import VirtualPress
from acquisition.sources.serial_forms import FramedForm
from acquisition.sources.serial_front_end import SerialFrontEnd
from acquisition.sources.source import Source

if TYPE_CHECKING:
    from acquisition.simulator.daq import VirtualDaq

DeviceFault = Literal["unplug", "stall", "drop_frames", "damage_frames"]

SECOND_SENSOR_DELAY_MS = 0.6
"""The true lag of the second pressure sensor's amplifier."""

_VOLTS_PER_MMHG = 0.02
_MMHG_AT_ZERO_VOLTS = 80.0
_IDLE_NOISE_V = 0.0008
_SPOILED_FRAMES = 5


class SimulatedRig(Rig):
    """One or two pressure sensors go through the serial driver, anything else through nidaqmx.

    The patient's time starts when the rig is opened. One source is in use at a time.
    """

    def __init__(
        self,
        profile: RigProfile = SIMULATED,
        *,
        clock: Clock = SYSTEM_CLOCK,
        patient: VirtualPatient | None = None,
    ) -> None:
        super().__init__(profile)
        self.patient = patient or VirtualPatient()
        self.sensors_lifted = False
        """Set it to leave the pulse and ECG sensors idle, for the noise check."""
        self.one_signal_on_all = False
        """Set it to feed every input the carotid pulse, for the delay calibration."""
        self.steps_on: Input | None = None
        """Set it to feed that input a square wave and leave the rest idle."""
        self._clock = _FromZero(clock)
        self.press = VirtualPress(self.patient, self._clock, seed=self.patient.seed)
        self._pressure_sensors = [each for each in profile.inputs if each.kind == "pressure"][:2]
        self._roles: dict[Input, str] = {}
        self._sites: dict[Input, str] = {}
        self._weights_g: dict[str, float | None] = {}
        self._front_ends: list[VirtualFrontEnd] = []
        self._is_serial = False
        self.calibrations.assume(list(self._true_calibrations()), operator="simulator")

    @property
    def controller_url(self) -> str:
        return self.press.url

    @cached_property
    def front_end(self) -> VirtualFrontEnd:
        return self._new_front_end(self._pressure_sensors)

    @cached_property
    def daq(self) -> "VirtualDaq":
        """Set its `error_code` to inject any NI error."""
        from acquisition.simulator.daq import VirtualDaq

        inputs = {each.channel: each for each in self.profile.inputs}
        return VirtualDaq(lambda channel, at_s: self._volts(inputs[channel], at_s), self._clock)

    def serve_front_end(self, *, port: int = 0, text: bool = False) -> VirtualFrontEnd:
        """Offer all the inputs, in order, at the result's `url` to a profile of the user's own.

        Its thread sleeps on the rig's clock, so do not also open one of this rig's sources.
        """
        self._sites = dict(zip(self._pressure_sensors, ("carotid", "femoral"), strict=False))
        front_end = self._new_front_end(self.profile.inputs, port=port, text=text)
        threading.Thread(target=front_end.serve, name="virtual front end", daemon=True).start()
        return front_end

    def move_sensor(self, role: str, site: str) -> None:
        self._sites |= {each: site for each, opened_as in self._roles.items() if opened_as == role}

    def lay_wrist(self, side: Side) -> None:
        self.press.lay_wrist(side)

    def put_weight(self, role: str, weight_g: float | None) -> None:
        """Rest a weight on that finger's sensor. None gives the sensor back to the wrist."""
        self._weights_g[role] = weight_g

    def inject(self, fault: DeviceFault) -> None:
        """Into the latest source. A stall lasts until `mend`. Only the front end has frames."""
        if fault == "stall":
            (self.front_end if self._is_serial else self.daq).stalled = True
        elif fault == "unplug" and self._is_serial:
            self.front_end.unplug()
        elif fault == "unplug":
            self.daq.unplug()
        elif fault == "drop_frames" and self._is_serial:
            self.front_end.frames_to_drop = _SPOILED_FRAMES
        elif fault == "damage_frames" and self._is_serial:
            self.front_end.frames_to_damage = _SPOILED_FRAMES
        else:
            raise ValueError(f"the device in use cannot {fault}")

    def mend(self) -> None:
        (self.front_end if self._is_serial else self.daq).stalled = False

    def close(self) -> None:
        for front_end in self._front_ends:
            front_end.close()
        self.press.close()

    def _device(self, inputs: Sequence[Input], roles: Sequence[str]) -> Source:
        self._roles = dict(zip(inputs, roles, strict=True))
        self._sites = dict(self._roles)
        self._is_serial = all(each in self._pressure_sensors for each in inputs)
        self.mend()
        if self._is_serial:
            columns = [self._pressure_sensors.index(each) for each in inputs]
            return SerialFrontEnd(self.front_end.url, FramedForm(), columns, clock=self.front_end)
        from acquisition.simulator.daq import DEVICE_NAME
        from acquisition.sources.ni_daq import NiDaq

        return NiDaq(DEVICE_NAME, inputs, self.profile.rate_hz, driver=self.daq)

    def _label(
        self, inputs: Sequence[Input], roles: Sequence[str], names: Sequence[str], stream: Stream
    ) -> Stream:
        """A virtual sensor is known to have no high-pass, unless its profile gives it one."""
        stream = super()._label(inputs, roles, names, stream)
        channels = (
            replace(each, high_pass_hz=each.high_pass_hz or 0.0) for each in stream.channels
        )
        return replace(stream, channels=tuple(channels))

    def _new_front_end(
        self, inputs: Sequence[Input], *, port: int = 0, text: bool = False
    ) -> VirtualFrontEnd:
        sensors = partial(self._all_volts, inputs)
        rate_hz = self.profile.rate_hz
        front_end = VirtualFrontEnd(sensors, self._clock, rate_hz=rate_hz, text=text, port=port)
        self._front_ends.append(front_end)
        return front_end

    def _all_volts(self, inputs: Sequence[Input], times_s: FloatArray) -> FloatArray:
        return np.array([self._volts(each, times_s) for each in inputs])

    def _volts(self, sensor: Input, times_s: FloatArray) -> FloatArray:
        if sensor in self._pressure_sensors[1:]:
            times_s = times_s - SECOND_SENSOR_DELAY_MS / 1000
        if self.steps_on:
            steps = square_wave(times_s, sensor.high_pass_hz) if sensor == self.steps_on else 0.0
            return steps + self._idle(sensor, times_s)
        if self.one_signal_on_all:
            return self._sensed("carotid", times_s) + self._idle(sensor, times_s)
        if (weight_g := self._weights_g.get(sensor.kind)) is not None:
            return self._volts_under(weight_g) + self._idle(sensor, times_s)
        if sensor.kind in FINGER_ROLES:
            return self.press.volts(sensor.kind, times_s)
        site = self._sites.get(sensor, sensor.kind)
        if self.sensors_lifted or site == "pressure":
            return self._idle(sensor, times_s)
        return high_passed(partial(self._sensed, site), times_s, sensor.high_pass_hz)

    def _sensed(self, site: str, times_s: FloatArray) -> FloatArray:
        signal = self.patient.signal(site, times_s)
        return (
            signal if site in ("ecg", "ppg") else _VOLTS_PER_MMHG * (signal - _MMHG_AT_ZERO_VOLTS)
        )

    def _idle(self, sensor: Input, times_s: FloatArray) -> FloatArray:
        hum = np.sin(2 * np.pi * self.patient.mains_hz * times_s)
        return _IDLE_NOISE_V * (white_noise(self.patient.seed, sensor.name, times_s) + hum)

    def _volts_under(self, weight_g: float) -> float:
        scale = self.press.scale
        return (weight_g - scale.offset) / scale.gain

    def _true_calibrations(self) -> Iterator[tuple[Input, Result]]:
        for sensor in self.profile.inputs:
            if sensor.kind in FINGER_ROLES:
                readings = [WeightReading(weight_g=g, raw=self._volts_under(g)) for g in WEIGHTS_G]
                yield sensor, fit_force(readings)
        if len(self._pressure_sensors) == 2:
            first, second = self._pressure_sensors
            lag_ms = SECOND_SENSOR_DELAY_MS
            yield second, Delay(reference=first.name, delay_ms=lag_ms, spread_ms=0, likeness=1)


class _FromZero:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._zero_s = clock.now_s()

    def now_s(self) -> float:
        return self._clock.now_s() - self._zero_s

    def sleep(self, duration_s: float) -> None:
        self._clock.sleep(duration_s)
