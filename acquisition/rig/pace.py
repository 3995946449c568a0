"""Times a serial front end against the computer's clock, since its stated rate may be wrong."""

import time

from acquisition.recording import Stream
from acquisition.sources._rate_meter import RateMeter
from acquisition.sources.source import SampleBlock, Source


class Timed:
    """A source that notes when its samples arrive."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._meter = RateMeter()

    @property
    def rate_hz(self) -> float | None:
        """None until there has been time enough to tell."""
        return self._meter.rate_hz()

    def open(self) -> Stream:
        return self._source.open()

    def read(self) -> SampleBlock | None:
        if block := self._source.read():
            self._meter.add(time.perf_counter(), block.end_index)
        return block

    def close(self) -> None:
        self._source.close()
