"""Turns a front end's bytes into blocks, with a jump in the index wherever samples were lost."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Protocol

import numpy as np

from acquisition.sources.source import Block, SourceError
from firmware_protocol.framing import FrameDecoder
from firmware_protocol.front_end import (
    COUNTER_MODULUS,
    LineDecoder,
    Samples,
    UnknownVersion,
    decode_samples,
)
from resources.phrases import Phrase

_AGREEING_LINES = 8
_START_UP_S = 1.0
_LONGEST_JUMP_S = 3600.0
_JITTER_S = 0.05


@dataclass(frozen=True, kw_only=True)
class Description:
    channel_count: int
    rate_hz: float
    raw_range: tuple[float, float] | None
    simulated: bool = False


class Form(Protocol):
    description: Description | None
    """Known once the first samples have been understood."""

    def feed(self, data: bytes) -> Iterator[Block]: ...

    def note_silence(self, duration_s: float) -> None:
        """The bytes that are fed next came this long after the last samples."""


class FramedForm:
    def __init__(self) -> None:
        self.description: Description | None = None
        self._decoder = FrameDecoder()
        self._next_index = 0
        self._next_counter = 0
        self._silence_s = 0.0

    def feed(self, data: bytes) -> Iterator[Block]:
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

    def _place(self, samples: Samples) -> Block:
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
        block = Block(self._next_index + lost, values)
        self._next_index = block.end_index
        self._next_counter = samples.counter + values.shape[1]
        return block


class TextForm:
    """One line is one scan. The stream starts once several lines in a row are equally wide."""

    def __init__(self, rate_hz: float, raw_range: tuple[float, float] | None) -> None:
        self.description: Description | None = None
        self._rate_hz = rate_hz
        self._raw_range = raw_range
        self._decoder = LineDecoder()
        self._next_index = 0
        self._sound_index = 0  # where the last sound line ended
        self._due_index = 0  # how far the computer's clock says that the stream has come
        self._width = 0
        self._agreeing = 0

    def feed(self, data: bytes) -> Iterator[Block]:
        was_mid_line = self._decoder.waiting_bytes > 0
        lines = self._decoder.feed(data)
        lost = self._due_index - self._next_index - len(lines)  # late lines are not lost ones
        if lines and lost > _JITTER_S * self._rate_hz:
            self._next_index += lost
            if was_mid_line:  # its two halves are from different scans
                lines[0] = ()
        for sound, run in groupby(self._after_start_up(lines), self._is_sound):
            scans = list(run)
            if sound:
                self._sound_index = self._next_index + len(scans)
                yield Block(self._next_index, np.array(scans).T)
            self._next_index += len(scans)

    def note_silence(self, duration_s: float) -> None:
        """With no counter, the length of this gap can only be estimated."""
        if self.description:
            self._due_index = self._sound_index + round(duration_s * self._rate_hz)

    def _after_start_up(self, lines: list[tuple[float, ...]]) -> Iterator[tuple[float, ...]]:
        """Leaves out a banner, and a first line whose beginning was missed."""
        for line in lines:
            if self.description is None:
                self._agreeing = self._agreeing + 1 if line and len(line) == self._width else 1
                self._width = len(line)
                if self._agreeing < _AGREEING_LINES:
                    continue
                self._require_in_range(line)
                self.description = Description(
                    channel_count=self._width,
                    rate_hz=self._rate_hz,
                    raw_range=self._raw_range,
                    simulated=self._decoder.simulated,
                )
            yield line

    def _require_in_range(self, line: tuple[float, ...]) -> None:
        if not self._is_sound(line):
            raise SourceError(
                Phrase(
                    "The front end sent {values}, outside the converter's range in the rig"
                    " profile. Correct the range, or leave it empty.",
                    values=", ".join(f"{value:g}" for value in line),
                )
            )

    def _is_sound(self, line: tuple[float, ...]) -> bool:
        low, high = self._raw_range or (-np.inf, np.inf)
        return len(line) == self._width and low <= min(line) and max(line) <= high
