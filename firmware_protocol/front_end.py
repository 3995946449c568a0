"""The two forms in which a front end sends samples: frames, and lines of text."""

import re
import struct
from dataclasses import dataclass
from typing import NamedTuple

from firmware_protocol.framing import MAX_PAYLOAD_BYTES, Frame

SAMPLES_KIND = 0x01
VERSION = 1
COUNTER_MODULUS = 2**32

_HEAD = struct.Struct("<BBBIIhh")
_SIMULATED_FLAG = 0x01
MAX_VALUES = (MAX_PAYLOAD_BYTES - _HEAD.size) // 2

SIMULATED_LABEL = b"simulated:"
"""Begins each line of text from a simulator."""

_MAX_LINE_BYTES = 512
_LINE_END = re.compile(rb"[\r\n]")
_SEPARATOR = re.compile(rb"[ \t]*[,;][ \t]*|[ \t]+")
_LABEL = re.compile(rb"\b[A-Za-z]\w*:[ \t]*")
_WORDS = re.compile(rb"(?!nan|inf|ovf)(?:[#>*=\[]|--|[a-z][a-z_ ]|[a-z]\w*[:=])[\t -~]*", re.I)
"""How a message begins and goes on. Arduino prints nan, inf and ovf in place of a number."""
_NUMBER = re.compile(rb"[-+]?\d{1,12}(\.\d+)?([eE][-+]?\d{1,2})?")


@dataclass(frozen=True, kw_only=True)
class SampleFormat:
    """Every frame repeats it, so that the host can join the stream at any moment."""

    channel_count: int
    rate_hz: float
    raw_range: tuple[int, int]
    simulated: bool = False


@dataclass(frozen=True, kw_only=True)
class Samples:
    format: SampleFormat
    counter: int
    """How many scans the device took before the first one here, modulo 2**32."""
    values: tuple[int, ...]
    """Scan after scan, each with one value for every channel."""


class UnknownVersion(ValueError):
    """A sound frame of samples in a version that this code does not know."""


def encode_samples(samples: Samples, sequence: int) -> Frame:
    form = samples.format
    head = _HEAD.pack(
        VERSION,
        _SIMULATED_FLAG * form.simulated,
        form.channel_count,
        samples.counter,
        round(form.rate_hz * 1000),
        *form.raw_range,
    )
    values = struct.pack(f"<{len(samples.values)}h", *samples.values)
    return Frame(SAMPLES_KIND, sequence, head + values)


def decode_samples(frame: Frame) -> Samples | None:
    """None for a frame of another kind, or one that contradicts itself."""
    payload = frame.payload
    if frame.kind != SAMPLES_KIND or len(payload) <= _HEAD.size:
        return None
    version, flags, channel_count, counter, millihertz, low, high = _HEAD.unpack_from(payload)
    if version != VERSION:
        raise UnknownVersion(version)
    size = len(payload) - _HEAD.size
    if not channel_count or size % (2 * channel_count) or not millihertz or low >= high:
        return None
    form = SampleFormat(
        channel_count=channel_count,
        rate_hz=millihertz / 1000,
        raw_range=(low, high),
        simulated=bool(flags & _SIMULATED_FLAG),
    )
    values = struct.unpack_from(f"<{size // 2}h", payload, _HEAD.size)
    return Samples(format=form, counter=counter, values=values)


class Line(NamedTuple):
    numbers: tuple[float, ...]
    """None at all if any part of the line is not a number."""
    labels: tuple[bytes, ...] = ()
    """Such as `A0:`, in order."""
    begins_with_words: bool = False

    def is_message_among(self, labels: tuple[bytes, ...]) -> bool:
        """Whether it is a status line, and not a damaged scan, where scans have these labels."""
        return self.begins_with_words and set(labels).isdisjoint(self.labels)


class LineDecoder:
    """Reads lines such as `512,498`, however the bytes are split. Blank ones are left out."""

    def __init__(self) -> None:
        self.simulated = False
        self._unfinished = b""

    @property
    def waiting_bytes(self) -> int:
        return len(self._unfinished)

    def feed(self, data: bytes) -> list[tuple[float, ...]]:
        """Each line's numbers, or none at all if any part of it is not one."""
        return [line.numbers for line in self.feed_lines(data)]

    def feed_lines(self, data: bytes) -> list[Line]:
        *lines, unfinished = _LINE_END.split(self._unfinished + data)
        self._unfinished = unfinished[: _MAX_LINE_BYTES + 1]
        self.simulated |= any(line.startswith(SIMULATED_LABEL) for line in lines)
        return [_parse(line) for line in lines if len(line) > _MAX_LINE_BYTES or line.strip()]


def _parse(line: bytes) -> Line:
    if len(line) > _MAX_LINE_BYTES:
        return Line(())
    line = line.removeprefix(SIMULATED_LABEL).strip()
    cells = _SEPARATOR.split(_LABEL.sub(b"", line).strip().removesuffix(b","))
    numbers = tuple(map(float, cells)) if all(map(_NUMBER.fullmatch, cells)) else ()
    labels = tuple(label.rstrip() for label in _LABEL.findall(line))
    return Line(numbers, labels, bool(_WORDS.fullmatch(line)))
