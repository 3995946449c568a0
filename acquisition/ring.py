"""The last seconds of a stream, for the live plot and the live results."""

import threading

import numpy as np

from acquisition.sources.source import SampleBlock


class RingBuffer:
    def __init__(self, channel_count: int, capacity: int) -> None:
        self._values = np.full((channel_count, capacity), np.nan)
        self._capacity = capacity
        self._lock = threading.Lock()
        self.end_index = 0

    def append(self, block: SampleBlock) -> None:
        with self._lock:
            oldest = block.end_index - self._capacity
            lost = np.arange(max(self.end_index, oldest), block.start_index)
            self._values[:, lost % self._capacity] = np.nan
            kept = np.arange(max(block.start_index, oldest), block.end_index)
            self._values[:, kept % self._capacity] = block.values[:, kept - block.start_index]
            self.end_index = block.end_index

    def latest(self, count: int, *, since_index: int = 0) -> SampleBlock:
        """A copy of up to `count` of the newest samples, with NaN for lost ones."""
        with self._lock:
            start = max(self.end_index - min(count, self._capacity), since_index, 0)
            first, length = start % self._capacity, max(self.end_index - start, 0)
            older = self._values[:, first : first + length]
            newer = self._values[:, : length - older.shape[1]]
            return SampleBlock(start, np.concatenate((older, newer), axis=1))
