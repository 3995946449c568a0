"""An NI multifunction device, such as the USB-6210, as one continuous hardware-timed task."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import nidaqmx
import numpy as np
from nidaqmx.constants import AcquisitionType, TerminalConfiguration
from nidaqmx.errors import DaqNotFoundError, DaqNotSupportedError, Error
from nidaqmx.stream_readers import AnalogMultiChannelReader
from nidaqmx.system import System

from acquisition.channels import Channel
from acquisition.recording import Stream
from acquisition.sources.source import SampleBlock, SourceError
from resources.phrases import Phrase

_BLOCK_S = 0.02
_BUFFER_S = 30
_READ_S = 0.1
_GIVE_UP_READS = 30
_VOLT_DECIMALS = 7  # a sixtieth of the finest step, and it keeps samples.csv short

_TIMEOUT = -200284
_UNKNOWN_DEVICE = -200220
_UNKNOWN_CHANNEL = -200170
_BUSY = (-50103, -200022)
_OVERFLOW = (-200279, -200361)
_DEVICE_OVERFLOW = -200010
_USB_TRANSFER = -50808
_UNPLUGGED = (-88705, -88708, -88709, -88710, -200045, -200324, -201003, -50405)


class _DaqInput(Protocol):
    """What the driver needs of a rig's input."""

    @property
    def channel(self) -> int: ...

    @property
    def terminal(self) -> str: ...

    @property
    def range_v(self) -> float: ...


class Driver(Protocol):
    """Where nidaqmx objects come from."""

    def new_task(self) -> Any: ...

    def devices(self) -> Any: ...


class _InstalledDriver:
    def new_task(self) -> Any:
        return nidaqmx.Task()

    def devices(self) -> Any:
        return System.local().devices


_INSTALLED = _InstalledDriver()


def find_devices(driver: Driver = _INSTALLED) -> dict[str, str]:
    """Each connected device's name and product. Raises SourceError if there is no driver."""
    with _in_plain_words("NI-DAQmx"):
        return {
            device.name: device.product_type + (", simulated" if device.is_simulated else "")
            for device in driver.devices()
        }


class NiDaq:
    """Each channel's `delay_ms` holds the multiplexer's skew."""

    def __init__(
        self,
        device: str,
        inputs: Sequence[_DaqInput],
        rate_hz: float,
        *,
        driver: Driver = _INSTALLED,
    ) -> None:
        self._device = device
        self._inputs = inputs
        self._rate_hz = rate_hz
        self._driver = driver
        self._block_length = max(1, round(_BLOCK_S * rate_hz))
        self._task: Any = None
        self._reader: Any = None
        self._next_index = 0
        self._empty_reads = 0
        self._failure: SourceError | None = None

    def open(self) -> Stream:
        try:
            with _in_plain_words(self._device):
                self._task = self._driver.new_task()
                self._configure()
                stream = self._stream()
                self._reader = AnalogMultiChannelReader(self._task.in_stream)
                self._task.start()
        except BaseException:  # a task left open keeps the device reserved
            self.close()
            raise
        return stream

    def read(self) -> SampleBlock | None:
        if self._failure:
            raise self._failure
        volts = np.empty((len(self._inputs), self._block_length))
        try:
            count = self._reader.read_many_sample(volts, self._block_length, timeout=_READ_S)
        except Error as error:
            count = max(getattr(error, "samps_per_chan_read", 0), 0)
            if getattr(error, "error_code", None) != _TIMEOUT or (
                not count and self._empty_reads >= _GIVE_UP_READS
            ):
                self._failure = SourceError(_explain(self._device, error))
        self._empty_reads = 0 if count else self._empty_reads + 1
        if not count:
            return None
        # After a short read the driver packs the channels together at the front of the array.
        values = volts.ravel()[: len(volts) * count].reshape(len(volts), count)
        block = SampleBlock(self._next_index, values.round(_VOLT_DECIMALS))
        self._next_index = block.end_index
        return block

    def close(self) -> None:
        task, self._task = self._task, None
        if task is not None:
            with contextlib.suppress(Error):
                task.close()

    def _configure(self) -> None:
        for each in self._inputs:
            self._task.ai_channels.add_ai_voltage_chan(
                f"{self._device}/ai{each.channel}",
                terminal_config=TerminalConfiguration[each.terminal.upper()],
                min_val=-each.range_v,
                max_val=each.range_v,
            )
        self._task.timing.cfg_samp_clk_timing(
            self._rate_hz,
            sample_mode=AcquisitionType.CONTINUOUS,
            samps_per_chan=self._block_length * round(_BUFFER_S / _BLOCK_S),
        )

    def _stream(self) -> Stream:
        conversion_rate_hz = self._task.timing.ai_conv_rate
        channels = tuple(
            Channel(
                name=f"ai{each.channel}",
                role="ignore",
                unit="V",
                # A channel that is converted later sees the same event earlier.
                delay_ms=-position * 1000 / conversion_rate_hz,
                raw_range=(-each.range_v, each.range_v),
            )
            for position, each in enumerate(self._inputs)
        )
        return Stream(
            sample_rate_hz=self._task.timing.samp_clk_rate,  # the clock divides 20 MHz
            channels=channels,
            device=f"NI-DAQmx {self._device}",
            simulated=bool(self._driver.devices()[self._device].is_simulated),  # as NI MAX makes
            details={
                "scan_order": [channel.name for channel in channels],
                "conversion_rate_hz": conversion_rate_hz,
                "terminals": [each.terminal for each in self._inputs],
            },
        )


@contextlib.contextmanager
def _in_plain_words(device: str) -> Iterator[None]:
    try:
        yield
    except Error as error:
        raise SourceError(_explain(device, error)) from error


def _explain(device: str, error: Exception) -> Phrase:
    code = getattr(error, "error_code", None)
    if isinstance(error, DaqNotFoundError | DaqNotSupportedError):
        return Phrase(
            "The NI-DAQmx driver is not installed. Install it from ni.com, on Windows, and start"
            " Pulsedesk again."
        )
    if code == _UNKNOWN_DEVICE:
        return Phrase(
            "No NI device is called {device}. Plug it in, or correct its name in the rig profile;"
            " pulsedesk doctor lists the names.",
            device=device,
        )
    if code == _UNKNOWN_CHANNEL:
        return Phrase(
            "{device} lacks a channel that the rig profile uses. Correct the profile.",
            device=device,
        )
    if code in _BUSY:
        return Phrase(
            "{device} is in use. Close the other program, such as NI MAX or a second Pulsedesk.",
            device=device,
        )
    if code in _OVERFLOW:
        return Phrase(
            "The computer fell behind {device} and its buffer overflowed. Close other programs"
            " or lower the sample rate. What was recorded is kept.",
            device=device,
        )
    if code == _DEVICE_OVERFLOW:
        return Phrase(
            "The memory in {device} overflowed, because USB did not fetch its samples in time. Plug"
            " it straight into the computer with no hub, or lower the sample rate. What was"
            " recorded is kept.",
            device=device,
        )
    if code == _USB_TRANSFER:
        return Phrase(
            "A USB transfer from {device} failed. Try another cable or socket, with no hub and away"
            " from motors, and turn off USB power saving. What was recorded is kept.",
            device=device,
        )
    if code in _UNPLUGGED:
        return Phrase(
            "{device} was disconnected. Check its USB cable and connect again. What was recorded"
            " is kept.",
            device=device,
        )
    if code == _TIMEOUT:
        return Phrase(
            "{device} has stopped sending samples. Unplug it, plug it in and connect again. What"
            " was recorded is kept.",
            device=device,
        )
    return Phrase(
        "{device} reported error {code}: {cause}",
        device=device,
        code=code,
        cause=str(error).partition("\n")[0],
    )
