"""A Digilent Analog Discovery (1, 2 or 3), streaming its two inputs in record mode through dwfpy.

dwfpy's own recorder gives its samples only at the end and hides lost ones, so it is not used.
"""

import contextlib
import logging
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from acquisition.channels import Channel
from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recording import Stream
from acquisition.sources.source import SampleBlock, SourceError
from resources.phrases import Phrase

_POLL_S = 0.02
_READ_S = 0.1
_GIVE_UP_S = 3.0
_VOLT_DECIMALS = 6  # a three-hundredth of the finest step, and it keeps samples.csv short
_RAIL_MARGIN = 0.001  # of the range: each unit's own calibration moves its rails a little
_UNLIMITED = 0.0
_PRODUCT = "Analog Discovery"
_DEMO_SERIAL = "DEMO"  # of the devices that WaveForms simulates
_ALREADY_OPENED = 3

# Or dwfpy would print, as it is imported, what `_in_plain_words` says.
logging.getLogger("dwfpy").addHandler(logging.NullHandler())


def find_devices() -> dict[str, str]:
    """Each connected device's serial number and name. Raises SourceError if there is no driver."""
    with _in_plain_words():
        return {each.serial_number: each.name for each in _connected()}


class AnalogDiscovery:
    """`ranges_v` gives each channel to deliver, from 0, and its range, plus or minus.

    With no serial number it takes the only device that is connected.
    """

    def __init__(
        self,
        serial_number: str,
        ranges_v: Mapping[int, float],
        rate_hz: float,
        *,
        clock: Clock = SYSTEM_CLOCK,
    ) -> None:
        self._serial_number = serial_number.strip().upper().removeprefix("SN:")
        self._ranges_v = ranges_v
        self._rate_hz = rate_hz
        self._clock = clock
        self._device: Any = None
        self._next_index = 0
        self._heard_at_s: float | None = None

    def open(self) -> Stream:
        try:
            with _in_plain_words():
                self._device = self._choose()
                self._device.open()
                return self._start(self._device.analog_input)
        except BaseException:  # a device left open stays reserved
            self.close()
            raise

    def read(self) -> SampleBlock | None:
        if self._device is None:
            raise SourceError(Phrase("The device has stopped."))
        asked_at_s = self._clock.now_s()
        if self._heard_at_s is None:
            self._heard_at_s = asked_at_s
        while self._clock.now_s() - asked_at_s < _READ_S:
            self._clock.sleep(_POLL_S)
            with _in_plain_words(is_running=True):
                if block := self._fetch(self._device.analog_input):
                    return block
        if self._clock.now_s() - self._heard_at_s > _GIVE_UP_S:
            raise SourceError(
                Phrase(
                    "{device} has stopped sending samples. Unplug it, plug it in and connect again."
                    " What was recorded is kept.",
                    device=_PRODUCT,
                ).coded("stalled")
            )
        return None

    def close(self) -> None:
        device, self._device = self._device, None
        if device is None:
            return
        device.auto_reset = False  # a reset fails once it is unplugged, and it would stay open
        with contextlib.suppress(Exception):
            device.close()

    def _choose(self) -> Any:
        found = [each for each in _connected() if self._serial_number in ("", each.serial_number)]
        if not found:
            raise SourceError(
                Phrase(
                    "The Analog Discovery was not found. Plug it in, or correct its serial number"
                    " in the rig profile; pulsedesk doctor lists the numbers."
                )
            )
        if len(found) > 1:
            raise SourceError(
                Phrase(
                    "More than one Analog Discovery is connected. Give one of these serial numbers"
                    " in the rig profile: {numbers}.",
                    numbers=", ".join(each.serial_number for each in found),
                )
            )
        if found[0].is_open:
            raise SourceError(_in_use())
        return found[0]

    def _start(self, scope: Any) -> Stream:
        for number, range_v in self._ranges_v.items():
            # WaveForms' ranges are from peak to peak. Averaging is its filter against aliasing.
            scope[number].setup(range=2 * range_v, offset=0.0, filter="average", enabled=True)
        scope.setup_acquisition(
            mode="record", sample_rate=self._rate_hz, record_length=_UNLIMITED, configure=True
        )
        channels = tuple(_channel(number, scope[number]) for number in self._ranges_v)
        stream = Stream(
            sample_rate_hz=scope.frequency,  # read back: it divides the device's clock
            channels=channels,
            device=self._device.name,
            simulated=self._device.serial_number == _DEMO_SERIAL,
            details={"scan_order": [channel.name for channel in channels]},
        )
        scope.configure(start=True)
        return stream

    def _fetch(self, scope: Any) -> SampleBlock | None:
        """What was lost came before what is available."""
        if scope.read_status(read_data=True).name in ("CONFIG", "PREFILL", "ARMED"):
            return None
        available, lost, corrupted = scope.record_status
        start_index = self._next_index + lost
        self._next_index = start_index + available
        if available or lost:
            self._heard_at_s = self._clock.now_s()
        if corrupted or not available:  # it does not say which are corrupted, so none is kept
            return None
        volts = np.array([scope[number].get_data(0, available) for number in self._ranges_v])
        return SampleBlock(start_index, volts.round(_VOLT_DECIMALS))


def _channel(number: int, settings: Any) -> Channel:
    """Both inputs are sampled at once, so there is no skew."""
    half_v, offset_v = (0.5 - _RAIL_MARGIN) * settings.range, settings.offset
    low, high = (round(offset_v + sign * half_v, _VOLT_DECIMALS) for sign in (-1, 1))
    return Channel(name=f"ch{number}", role="ignore", unit="V", raw_range=(low, high))


def _connected() -> list[Any]:
    import dwfpy

    return [each for each in dwfpy.Device.enumerate() if _PRODUCT in each.name]


def _in_use() -> Phrase:
    return Phrase(
        "The Analog Discovery is in use. Close the other program, such as WaveForms or a second"
        " Pulsedesk."
    )


@contextlib.contextmanager
def _in_plain_words(*, is_running: bool = False) -> Iterator[None]:
    try:
        from dwfpy import WaveformsError
    except (ImportError, AttributeError) as error:  # the latter if WaveForms lacks a function
        raise SourceError(
            Phrase(
                "An Analog Discovery needs a current WaveForms, and dwfpy: pip install dwfpy."
                " ({cause})",
                cause=str(error),
            )
        ) from error
    try:
        yield
    except FileNotFoundError as error:
        raise SourceError(
            Phrase(
                "Digilent's WaveForms runtime is not installed. Install it from digilent.com, and"
                " start Pulsedesk again."
            )
        ) from error
    except WaveformsError as error:
        cause = str(error).strip().partition("\n")[0]
        if error.error == _ALREADY_OPENED:
            reason = _in_use()
        elif is_running:
            reason = Phrase(
                "The Analog Discovery was disconnected, or has failed ({cause}). Check its USB"
                " cable and connect again. What was recorded is kept.",
                cause=cause,
            ).coded("disconnected")
        else:
            reason = Phrase("The Analog Discovery cannot be opened: {cause}", cause=cause)
        raise SourceError(reason) from error
