"""Tells lines of text that were only held up from lines that were lost.

Text has no counter. After a pause, what arrives is kept back until the number of lines has caught
up with the computer's clock, or has stopped gaining on it. Only then is it known what is missing.
"""

import math

JITTER_S = 0.05
"""A stream that is no further than this behind the clock has lost nothing."""

_SETTLE_S = 0.5  # longer than the pause between two bursts of a backlog
_LONGEST_WAIT_S = 10.0


class LateLines:
    def __init__(self, paused_at_s: float, rate_hz: float) -> None:
        self._paused_at_s = paused_at_s
        self._rate_hz = rate_hz
        self._pieces: list[bytes] = []
        self._line_ends = {b"\r": 0, b"\n": 0}
        self._behind_s = self._behind_at_gain_s = math.inf
        self._resumed_at_s = self._gained_at_s = math.inf

    @property
    def data(self) -> bytes:
        return b"".join(self._pieces)

    @property
    def is_short(self) -> bool:
        """Whether lines are missing."""
        return self._behind_s > JITTER_S

    @property
    def duration_s(self) -> float:
        """From the pause to the last line here, with the time of those that are missing."""
        return self._behind_s + self._received_s

    @property
    def _received_s(self) -> float:
        return max(self._line_ends.values()) / self._rate_hz

    def add(self, now_s: float, data: bytes) -> None:
        self._pieces.append(data)
        for end in self._line_ends:
            self._line_ends[end] += data.count(end)
        self._resumed_at_s = min(self._resumed_at_s, now_s)
        self._behind_s = min(self._behind_s, now_s - self._paused_at_s - self._received_s)
        if self._behind_s < self._behind_at_gain_s - JITTER_S / 2:
            self._behind_at_gain_s, self._gained_at_s = self._behind_s, now_s

    def is_decided(self, now_s: float) -> bool:
        return (
            not self.is_short
            or now_s - self._gained_at_s > _SETTLE_S
            or now_s - self._resumed_at_s > _LONGEST_WAIT_S
        )
