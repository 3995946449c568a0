"""The serial front end, in its two forms: lines of text, and frames."""

from collections.abc import Iterator, Sequence

from acquisition._devices.description import RATE, Address, DeviceDescription, Setting, plain_text
from acquisition._devices.profile import Input, RigProfile
from acquisition.sources import serial_port
from acquisition.sources._rate_check import BITS_PER_BYTE, baud_too_low
from acquisition.sources.serial_forms import FramedForm, TextForm, WireFormat
from acquisition.sources.serial_front_end import SerialFrontEnd
from acquisition.sources.source import Source
from resources.phrases import Phrase

_USUAL_BAUDS = (9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 921600, 1000000, 2000000)
_USUAL_DIGITS = 3  # of a 10-bit converter, where the profile gives no range

_BAUD = Setting(
    key="baud",
    title=Phrase("Baud rate"),
    default=115200,
    choices={baud: str(baud) for baud in _USUAL_BAUDS},
    allows_others=True,
)
PORT = Address(
    title=Phrase("Port or address"),
    plural=Phrase("Serial ports"),
    find=lambda: serial_port.list_ports(),
    none_found=Phrase(
        "No serial port was found. Plug the front end in, or type socket://HOST:PORT."
    ),
)


def _source(profile: RigProfile, inputs: Sequence[Input], form: WireFormat) -> Source:
    columns = [each.channel for each in inputs]
    return SerialFrontEnd(profile.address, form, columns, baud=profile.baud)


def _text_source(profile: RigProfile, inputs: Sequence[Input]) -> Source:
    form = TextForm(profile.rate_hz, profile.raw_range, may_print_numbers=True)
    return _source(profile, inputs, form)


def _link(profile: RigProfile, sensor: Input) -> str:
    """A port's number changes with the USB socket, but another URL is another device."""
    return profile.address if "://" in profile.address else "serial"


def _text_wiring(profile: RigProfile, sensor: Input) -> str:
    limits = " to ".join(map(plain_text, profile.raw_range or ())) or "unstated"
    return f"{_link(profile, sensor)}, range {limits}"


def _baud_warnings(profile: RigProfile) -> Iterator[Phrase]:
    """No refusal: a board with native USB ignores its baud rate, and so may a network link."""
    if "://" in profile.address and profile.baud == _BAUD.default:
        return
    digits = _USUAL_DIGITS
    if profile.raw_range:
        low, high = profile.raw_range
        digits = len(f"{low + 0.75 * (high - low):.0f}")
    columns = 1 + max(each.channel for each in profile.inputs)
    line_bytes = columns * (digits + 1) + 1  # with commas, and CR LF at its end
    if (needed_baud := BITS_PER_BYTE * line_bytes * profile.rate_hz) > profile.baud:
        yield baud_too_low(profile.baud, profile.rate_hz, needed_baud)


TEXT = DeviceDescription(
    title=Phrase("Serial front end, lines of text"),
    source=_text_source,
    address=PORT,
    settings=(_BAUD, RATE),
    needs_raw_range=True,
    warnings=_baud_warnings,
    wiring=_text_wiring,
)
FRAMED = DeviceDescription(
    title=Phrase("Serial front end, frames"),
    source=lambda profile, inputs: _source(profile, inputs, FramedForm()),
    address=PORT,
    settings=(_BAUD,),
    wiring=_link,
)
