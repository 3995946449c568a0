"""Plays a recording as if a device were delivering it."""

from dataclasses import replace

import numpy as np

from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recording import Recording, Stream
from acquisition.sources.source import Block, EndOfStream

_BLOCK_S = 0.02


class ReplaySource:
    def __init__(self, recording: Recording, *, clock: Clock = SYSTEM_CLOCK) -> None:
        self._recording = recording
        self._rate_hz = recording.context.corrected_rate_hz or recording.stream.sample_rate_hz
        self._clock = clock
        self._next_index = 0
        self._started_at_s: float | None = None

    def open(self) -> Stream:
        stream = self._recording.stream
        self._next_index, self._started_at_s = 0, None
        details = {**stream.details, "replayed": True}
        return replace(stream, sample_rate_hz=self._rate_hz, details=details)

    def read(self) -> Block | None:
        samples, rate_hz = self._recording.samples, self._rate_hz
        if self._next_index >= samples.shape[1]:
            raise EndOfStream
        if self._started_at_s is None:
            self._started_at_s = self._clock.now_s()
        start = self._next_index
        values = samples[:, start : start + max(1, round(_BLOCK_S * rate_hz))]
        lost = np.all(np.isnan(values), axis=0)
        changes = np.flatnonzero(lost != lost[0])
        values = values[:, : changes[0]] if changes.size else values
        self._next_index += values.shape[1]
        self._clock.sleep(self._started_at_s + self._next_index / rate_hz - self._clock.now_s())
        return None if lost[0] else Block(start, values)

    def close(self) -> None:
        pass
