"""Turns a front end's bytes into blocks, with a jump in the index wherever samples were lost."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Protocol

import numpy as np

from acquisition.sources._late_lines import JITTER_S
from acquisition.sources.source import SampleBlock, SourceError
from firmware_protocol.framing import FrameDecoder
from firmware_protocol.front_end import (
    COUNTER_MODULUS,
    Line,
    LineDecoder,
    Samples,
    UnknownVersion,
    decode_samples,
)
from resources.phrases import Phrase

_AGREEING_LINES = 8
_BANNER_S = 0.5
_BANNER_LINES = (32, 100)
"""A run of like lines may be a banner until it has lasted `_BANNER_S`, within these limits."""
_MOST_LAYOUTS = 64
_START_UP_S = 1.0
_LONGEST_JUMP_S = 3600.0

_Layout = tuple[tuple[bytes, ...], int]
"""A line's labels, and how many numbers it has."""


@dataclass(frozen=True, kw_only=True)
class Description:
    channel_count: int
    rate_hz: float
    raw_range: tuple[float, float] | None
    simulated: bool = False


class WireFormat(Protocol):
    description: Description | None
    """Known once the first samples have been understood."""

    def feed(self, data: bytes) -> Iterator[SampleBlock]: ...

    def note_silence(self, duration_s: float) -> None:
        """The bytes that are fed next came this long after the last samples."""


Form = WireFormat
"""Its released name."""


class FramedForm:
    def __init__(self) -> None:
        self.description: Description | None = None
        self._decoder = FrameDecoder()
        self._next_index = 0
        self._next_counter = 0
        self._silence_s = 0.0

    def feed(self, data: bytes) -> Iterator[SampleBlock]:
        for frame in self._decoder.feed(data):
            try:
                samples = decode_samples(frame)
            except UnknownVersion as error:
                raise SourceError(
                    Phrase(
                        "The front end speaks version {version} of the protocol. Update Pulsedesk.",
                        version=str(error),
                    )
                ) from error
            if samples:
                yield self._place(samples)

    def note_silence(self, duration_s: float) -> None:
        """The counter tells what was lost, unless the board has restarted."""
        self._silence_s = duration_s

    def _place(self, samples: Samples) -> SampleBlock:
        form = samples.format
        description = Description(
            channel_count=form.channel_count,
            rate_hz=form.rate_hz,
            raw_range=form.raw_range,
            simulated=form.simulated,
        )
        if self.description is None:
            self.description, self._next_counter = description, samples.counter
        lost = (samples.counter - self._next_counter) % COUNTER_MODULUS
        restarted = lost > _LONGEST_JUMP_S * form.rate_hz
        if restarted and self._next_index < _START_UP_S * form.rate_hz:
            # Many boards restart when their port is opened. The boot is a gap of its true length.
            scans = len(samples.values) // form.channel_count
            restarted, lost = False, max(round(self._silence_s * form.rate_hz) - scans, 1)
        self._silence_s = 0.0
        if restarted or description != self.description:
            raise SourceError(
                Phrase(
                    "The front end restarted, so its timing is lost. Check its power supply and"
                    " connect again. What was recorded is kept."
                )
            )
        values = np.array(samples.values, dtype=float).reshape(-1, form.channel_count).T
        block = SampleBlock(self._next_index + lost, values)
        self._next_index = block.end_index
        self._next_counter = samples.counter + values.shape[1]
        return block


class TextForm:
    """One line is one scan. The stream starts once a run of lines has the same width and labels.

    A run with labels must outlast any banner, and so must one without if `may_print_numbers`.
    Status lines between the scans are left out, and take no time.
    """

    def __init__(
        self,
        rate_hz: float,
        raw_range: tuple[float, float] | None,
        *,
        may_print_numbers: bool = False,
    ) -> None:
        self.description: Description | None = None
        self._rate_hz = rate_hz
        self._raw_range = raw_range
        self._may_print_numbers = may_print_numbers
        self._decoder = LineDecoder()
        self._next_index = 0
        self._sound_index = 0  # where the last sound line ended
        self._due_index = 0  # how far the computer's clock says that the stream has come
        self._layout: _Layout = ((), 0)
        self._runs: dict[_Layout, list[Line]] = {}

    def feed(self, data: bytes) -> Iterator[SampleBlock]:
        was_mid_line = self._decoder.waiting_bytes > 0
        lines = list(self._scans(self._decoder.feed_lines(data)))
        lost = self._due_index - self._next_index - len(lines)  # late lines are not lost ones
        if lines and lost > JITTER_S * self._rate_hz:
            self._next_index += lost
            if was_mid_line:  # its two halves are from different scans
                lines[0] = Line(())
        for sound, run in groupby(lines, self._is_sound):
            scans = [line.numbers for line in run]
            if sound:
                self._sound_index = self._next_index + len(scans)
                yield SampleBlock(self._next_index, np.array(scans).T)
            self._next_index += len(scans)

    def note_silence(self, duration_s: float) -> None:
        """With no counter, the length of this gap can only be estimated."""
        if self.description:
            self._due_index = self._sound_index + round(duration_s * self._rate_hz)

    def _scans(self, lines: list[Line]) -> Iterator[Line]:
        """Leaves out a banner, a first line whose beginning was missed, and status lines."""
        for line in lines:
            if self.description is None:
                yield from self._try_to_start(line)
            elif not line.is_message_among(self._layout[0]):
                yield line

    def _try_to_start(self, line: Line) -> list[Line]:
        """The stream's first scans, if this line makes a run long enough."""
        layout = _layout_of(line)
        self._runs = {
            other: run
            for other, run in list(self._runs.items())[-_MOST_LAYOUTS:]
            if other == layout or line.is_message_among(other[0])
        }
        if not line.numbers:
            return []
        run = self._runs.setdefault(layout, [])
        run.append(line)
        fewest, most = _BANNER_LINES
        banner_lines = min(max(fewest, _BANNER_S * self._rate_hz), most)
        if len(run) < (banner_lines if line.labels or self._may_print_numbers else _AGREEING_LINES):
            return []
        self._layout, self._runs = layout, {}
        self._require_in_range(line)
        self.description = Description(
            channel_count=len(line.numbers),
            rate_hz=self._rate_hz,
            raw_range=self._raw_range,
            simulated=self._decoder.simulated,
        )
        return run[_AGREEING_LINES - 1 :]

    def _require_in_range(self, line: Line) -> None:
        if not self._is_sound(line):
            raise SourceError(
                Phrase(
                    "The front end sent {values}, outside the converter's range in the rig"
                    " profile. Correct the range, or leave it empty.",
                    values=", ".join(f"{value:g}" for value in line.numbers),
                )
            )

    def _is_sound(self, line: Line) -> bool:
        low, high = self._raw_range or (-np.inf, np.inf)
        numbers = line.numbers
        return _layout_of(line) == self._layout and low <= min(numbers) and max(numbers) <= high


def _layout_of(line: Line) -> _Layout:
    return line.labels, len(line.numbers)
