"""Plays a recording as if a device were delivering it."""

from dataclasses import replace

import numpy as np

from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recording import Recording, Stream
from acquisition.sources.source import EndOfStream, SampleBlock

_BLOCK_S = 0.02
_LEAD_IN_S = 15.0
"""What comes before the starting point is delivered at once, so that the view starts full."""


class ReplaySource:
    """`speed` and `is_paused` may be changed at any time, from any thread."""

    def __init__(
        self, recording: Recording, *, clock: Clock = SYSTEM_CLOCK, start_s: float = 0.0
    ) -> None:
        self.speed = 1.0
        self.is_paused = False
        self._recording = recording
        self._clock = clock
        self._rate_hz = recording.stream.sample_rate_hz
        self._start_index = round(start_s * self._rate_hz)
        self._next_index = 0
        self._due_at_s: float | None = None

    def open(self) -> Stream:
        stream = self._recording.stream
        self._next_index = max(self._start_index - round(_LEAD_IN_S * self._rate_hz), 0)
        self._due_at_s = None
        return replace(stream, details={**stream.details, "replayed": True})

    def read(self) -> SampleBlock | None:
        samples, start = self._recording.samples, self._next_index
        if start >= samples.shape[1]:
            raise EndOfStream
        if start < self._start_index:
            self._next_index = self._start_index
            return SampleBlock(start, samples[:, start : self._start_index])
        if self.is_paused:
            self._wait(_BLOCK_S)
            return SampleBlock(start, samples[:, :0])  # no samples, but no stall either
        speed = self.speed
        values = samples[:, start : start + max(1, round(speed * _BLOCK_S * self._rate_hz))]
        lost = np.all(np.isnan(values), axis=0)
        changes = np.flatnonzero(lost != lost[0])
        values = values[:, : changes[0]] if changes.size else values
        self._next_index += values.shape[1]
        self._wait(values.shape[1] / self._rate_hz / speed)
        return None if lost[0] else SampleBlock(start, values)

    def close(self) -> None:
        pass

    def _wait(self, duration_s: float) -> None:
        now_s = self._clock.now_s()
        self._due_at_s = (now_s if self._due_at_s is None else self._due_at_s) + duration_s
        self._clock.sleep(self._due_at_s - now_s)
