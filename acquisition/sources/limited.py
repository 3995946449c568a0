"""A fixed length of another source's samples."""

from dataclasses import replace

import numpy as np

from acquisition.recording import Recording, Stream
from acquisition.sources.source import EndOfStream, SampleBlock, Source


class LimitedSource:
    """Ends after exactly `seconds` by the device's counter."""

    def __init__(self, source: Source, seconds: float) -> None:
        self.length = 0
        """In samples, once open."""
        self._source = source
        self._seconds = seconds
        self._end_index = 0

    def open(self) -> Stream:
        stream = self._source.open()
        self.length = max(1, round(self._seconds * stream.sample_rate_hz))
        return stream

    def read(self) -> SampleBlock | None:
        if self._end_index >= self.length:
            raise EndOfStream
        block = self._source.read()
        if block is None:
            return None
        self._end_index = block.end_index
        if block.start_index >= self.length:  # the end fell in a gap
            return SampleBlock(self.length - 1, np.full((len(block.values), 1), np.nan))
        return replace(block, values=block.values[:, : self.length - block.start_index])

    def close(self) -> None:
        self._source.close()


def capture(source: Source, seconds: float) -> Recording:
    """Open a source, read a short stretch into memory and close it. Blocks until then."""
    limited = LimitedSource(source, seconds)
    try:
        stream = limited.open()
        samples = np.full((len(stream.channels), limited.length), np.nan)
        end_index = 0
        while end_index < limited.length:
            if block := limited.read():
                end_index = block.end_index
                samples[:, block.start_index : end_index] = block.values
                if block.measured_rate_hz:
                    stream = replace(stream, measured_rate_hz=block.measured_rate_hz)
    finally:
        limited.close()
    return Recording(stream, samples)
