"""An Analog Discovery 2 and Digilent's WaveForms library, for the real dwfpy package to talk to.

dwfpy binds each function of that library to a name in `dwfpy.bindings`. While `installed`, those
names lead here, and any that is not written out below fails.
"""

import contextlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from unittest import mock

import numpy as np
from dwfpy import WaveformsError, bindings

from acquisition.channels import FloatArray
from acquisition.clock import Clock

_HANDLE = 1
_CLOCK_HZ = 100e6
_BUFFER_LENGTH = 8192
_STEPS = 2**13
_RANGES_V = (5.5, 59.0)
"""From peak to peak. Like the real ones, they are wider than the 5 and 50 V that they go by."""
_ABSENT_PARTS = ("analog_io_channel_count", "analog_out_count", "digital_in_bits_info")


class VirtualWaveForms:
    """`volts(channel, times_s)` is what lies on an input at those times on the clock.

    Each fetch takes `fetch_s` on that clock. The `dwf_` methods are the library's functions.
    """

    def __init__(
        self, volts: Callable[[int, FloatArray], FloatArray], clock: Clock, *, fetch_s: float = 0.0
    ) -> None:
        self.serial_numbers = ["210321A1B2C3"]
        """Of the devices that are plugged in. Empty it to unplug them."""
        self.is_open = False
        self.stalled = False
        """While set, a fetch gives nothing."""
        self.samples_to_corrupt = 0
        """So many of the next fetch are overwritten."""
        self._volts, self._clock, self._fetch_s = volts, clock, fetch_s
        self._ranges_v = [_RANGES_V[0]] * 2
        self._rate_hz = _CLOCK_HZ
        self._mode = bindings.ACQMODE_SINGLE
        self._length_s = 1.0
        self._started_at_s: float | None = None
        self._taken = self._available = self._lost = self._corrupted = 0

    @contextlib.contextmanager
    def installed(self) -> Iterator["VirtualWaveForms"]:
        names = [name for name in vars(bindings) if name.startswith("dwf_")]
        with mock.patch.dict(vars(bindings), {name: partial(self._call, name) for name in names}):
            yield self

    def _call(self, name: str, *arguments: Any) -> Any:
        if name.startswith("dwf_analog_in") and not (self.serial_numbers and self.is_open):
            raise WaveformsError("Communication with the device failed.", 1)
        if name.removeprefix("dwf_") in (*_ABSENT_PARTS, "digital_out_count", "enum_config"):
            return 0
        return getattr(self, name)(*arguments)

    def dwf_enum(self, kinds: int) -> int:
        return len(self.serial_numbers)

    def dwf_enum_device_is_opened(self, index: int) -> bool:
        return self.is_open

    def dwf_enum_device_type(self, index: int) -> tuple[int, int]:
        return bindings.DEVID_DISCOVERY2, bindings.DEVVER_DISCOVERY_C

    def dwf_enum_device_name(self, index: int, text: Any) -> None:
        text.value = b"Analog Discovery 2"

    def dwf_enum_user_name(self, index: int, text: Any) -> None:
        text.value = b"Discovery2"

    def dwf_enum_sn(self, index: int, text: Any) -> None:
        text.value = f"SN:{self.serial_numbers[index]}".encode()

    def dwf_device_open(self, index: int) -> int:
        self.is_open = True
        return _HANDLE

    def dwf_device_close(self, handle: int) -> None:
        self.is_open, self._started_at_s = False, None

    def dwf_analog_in_channel_count(self, handle: int) -> int:
        return len(self._ranges_v)

    def dwf_analog_in_channel_range_set(self, handle: int, channel: int, volts: float) -> None:
        self._ranges_v[channel] = _RANGES_V[volts > _RANGES_V[0]]

    def dwf_analog_in_channel_range_get(self, handle: int, channel: int) -> float:
        return self._ranges_v[channel]

    def dwf_analog_in_channel_offset_get(self, handle: int, channel: int) -> float:
        return 0.0

    def _accept(self, handle: int, channel: int, value: object) -> None:
        """A setting that makes no difference here."""

    dwf_analog_in_channel_offset_set = _accept
    dwf_analog_in_channel_filter_set = _accept
    dwf_analog_in_channel_enable_set = _accept

    def dwf_analog_in_acquisition_mode_set(self, handle: int, mode: int) -> None:
        self._mode = mode

    def dwf_analog_in_record_length_set(self, handle: int, length_s: float) -> None:
        self._length_s = length_s

    def dwf_analog_in_frequency_set(self, handle: int, rate_hz: float) -> None:
        self._rate_hz = _CLOCK_HZ / round(_CLOCK_HZ / rate_hz)

    def dwf_analog_in_frequency_get(self, handle: int) -> float:
        return self._rate_hz

    def dwf_analog_in_configure(self, handle: int, reconfigure: bool, start: bool) -> None:
        self._started_at_s, self._taken = self._clock.now_s() if start else None, 0

    def dwf_analog_in_status(self, handle: int, read_data: bool) -> Any:
        self._clock.sleep(self._fetch_s)
        self._available = self._lost = self._corrupted = 0
        if self._started_at_s is None or self._mode != bindings.ACQMODE_RECORD or self._length_s:
            return bindings.STATE_DONE  # only an unlimited record streams
        if read_data and not self.stalled:
            due = int((self._clock.now_s() - self._started_at_s) * self._rate_hz + 1e-6)
            self._available = min(due - self._taken, _BUFFER_LENGTH)
            self._lost, self._taken = due - self._taken - self._available, due
            self._corrupted, self.samples_to_corrupt = self.samples_to_corrupt, 0
        return bindings.STATE_RUNNING

    def dwf_analog_in_status_record(self, handle: int) -> tuple[int, int, int]:
        return self._available, self._lost, self._corrupted

    def dwf_analog_in_status_data2(
        self, handle: int, channel: int, pointer: Any, first: int, count: int
    ) -> None:
        indices = self._taken - self._available + first + np.arange(count)
        volts = self._volts(channel, (self._started_at_s or 0.0) + indices / self._rate_hz)
        step_v = self._ranges_v[channel] / 2 / _STEPS
        counts = np.clip(np.rint(volts / step_v), -_STEPS, _STEPS - 1)
        counts[count - self._corrupted :] = 0
        np.ctypeslib.as_array(pointer, (count,))[:] = step_v * counts
