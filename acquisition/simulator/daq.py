"""A USB-6210 and its driver, for the real nidaqmx package to talk to.

Nothing in nidaqmx is patched: only tasks made by `new_task` come here.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from nidaqmx.errors import DaqError, DaqReadError
from nidaqmx.system._collections.device_collection import DeviceCollection
from nidaqmx.task._task import _TaskAlternateConstructor

from acquisition.channels import FloatArray
from acquisition.clock import Clock

DEVICE_NAME = "Sim1"

_TIMEBASE_HZ = 20e6
_CONVERSION_S = 14e-6
_CHANNELS = 16
_STEPS = 2**15
_SAMPLE_RATE_ATTRIBUTE = 0x1344
_TIMEOUT = -200284
_OVERFLOW = -200279
_DEVICE_REMOVED = -200045
_UNKNOWN_DEVICE = -200220
_UNKNOWN_CHANNEL = -200170
_RESERVED = -50103


@dataclass(eq=False)
class _SimulatedDaqTask:
    ranges_v: dict[int, float] = field(default_factory=dict)
    """By channel, in the order of the scan."""
    rate_hz: float = 1000.0
    buffer_length: int = 0
    started_at_s: float = 0.0
    read_count: int = 0

    @property
    def conversion_rate_hz(self) -> float:
        return max(1 / _CONVERSION_S, self.rate_hz * len(self.ranges_v))


class VirtualDaq:
    """`volts(channel, times_s)` is what lies on an input at those times on the clock.

    The methods from `get_task_attribute_string` on are those of nidaqmx's driver interface.
    """

    def __init__(self, volts: Callable[[int, FloatArray], FloatArray], clock: Clock) -> None:
        self.stalled = False
        """While set, samples wait in the device."""
        self.error_code: int | None = None
        """The next start fails with it, or the next read does, half-way through."""
        self.is_simulated = False
        """Set it to stand in for a device that NI MAX simulates, and not for a real one."""
        self._volts = volts
        self._clock = clock
        self._running: _SimulatedDaqTask | None = None

    def unplug(self) -> None:
        self.error_code = _DEVICE_REMOVED

    def new_task(self) -> Any:
        return _TaskAlternateConstructor(_SimulatedDaqTask(), self, True)

    def devices(self) -> Any:
        return DeviceCollection(self)

    def get_task_attribute_string(self, task: _SimulatedDaqTask, attribute: int) -> str:
        return "simulated task"

    def get_system_info_attribute_string(self, attribute: int) -> str:
        return DEVICE_NAME

    def get_device_attribute_string(self, device: str, attribute: int) -> str:
        return "USB-6210"

    def get_device_attribute_bool(self, device: str, attribute: int) -> bool:
        return self.is_simulated

    def create_ai_voltage_chan(
        self,
        task: _SimulatedDaqTask,
        name: str,
        alias: str,
        mode: int,
        low: float,
        high: float,
        *units: object,
    ) -> None:
        device, _, channel = name.partition("/ai")
        if device != DEVICE_NAME:
            raise DaqError("Device identifier is invalid.", _UNKNOWN_DEVICE)
        if int(channel) >= _CHANNELS:
            raise DaqError("Physical channel does not exist.", _UNKNOWN_CHANNEL)
        task.ranges_v[int(channel)] = high

    def internal_get_last_created_chan(self) -> str:
        return "simulated channel"

    def cfg_samp_clk_timing(
        self,
        task: _SimulatedDaqTask,
        rate: float,
        source: str,
        edge: int,
        mode: int,
        buffer_length: int,
    ) -> None:
        task.rate_hz = _TIMEBASE_HZ / round(_TIMEBASE_HZ / rate)
        task.buffer_length = buffer_length

    def get_timing_attribute_double(self, task: _SimulatedDaqTask, attribute: int) -> float:
        return task.rate_hz if attribute == _SAMPLE_RATE_ATTRIBUTE else task.conversion_rate_hz

    def get_read_attribute_uint32(self, task: _SimulatedDaqTask, attribute: int) -> int:
        return len(task.ranges_v)

    def start_task(self, task: _SimulatedDaqTask) -> None:
        code, self.error_code = self.error_code, None
        if code:
            raise DaqError("A simulated fault.", code)
        if self._running:
            raise DaqError("The specified resource is reserved.", _RESERVED)
        self._running, task.started_at_s = task, self._clock.now_s()

    def clear_task(self, task: _SimulatedDaqTask) -> None:
        if self._running is task:
            self._running = None

    def read_analog_f64(
        self,
        task: _SimulatedDaqTask,
        wanted: int,
        timeout_s: float,
        fill_mode: int,
        array: FloatArray,
    ) -> tuple[FloatArray, int]:
        if self.stalled:
            self._clock.sleep(timeout_s)
            raise DaqReadError("Samples are not yet available.", _TIMEOUT, 0)
        taken = (self._clock.now_s() - task.started_at_s) * task.rate_hz
        if taken - task.read_count > task.buffer_length:
            raise DaqReadError("Samples are no longer available.", _OVERFLOW, 0)
        code, self.error_code = self.error_code, None
        count = wanted // 2 if code else wanted
        self._clock.sleep((task.read_count + count - taken) / task.rate_hz)
        # Like the real driver, pack a short read together at the front of the array.
        array.ravel()[: count * len(task.ranges_v)] = self._convert(task, count).ravel()
        task.read_count += count
        if code:
            raise DaqReadError("A simulated fault.", code, count)
        return array, count

    def _convert(self, task: _SimulatedDaqTask, count: int) -> FloatArray:
        scans_s = task.started_at_s + (task.read_count + np.arange(count)) / task.rate_hz
        volts = [
            self._volts(channel, scans_s + position / task.conversion_rate_hz)
            for position, channel in enumerate(task.ranges_v)
        ]
        steps_v = np.array([[range_v / _STEPS] for range_v in task.ranges_v.values()])
        return np.asarray(np.rint(volts / steps_v).clip(-_STEPS, _STEPS) * steps_v)
