"""Whether a front end keeps to its stated rate, and whether its baud rate lets it."""

import math
from collections import deque
from typing import NamedTuple

from acquisition.sources._rate_meter import RateMeter
from acquisition.sources.source import SourceError
from resources.phrases import Phrase

RATE_TOLERANCE = 0.02
UNEVEN_SAMPLING = "uneven_sampling"
"""The code of a stop after which no sample rate makes the times right."""
BITS_PER_BYTE = 10
"""With the start and stop bits of 8N1."""

_CHECK_EVERY_S = 0.25
_STOP_AT_DRIFT_S = 0.25  # beyond the tolerance; a smaller error is left for the analysis to judge
_LOAD_CHECKS = 12  # the load on the line is that of the last 3 s
_FULL_LOAD = (0.98, 1.03)
"""An Arduino's true baud rate is up to 2.1 % off. Far above, it is native USB, which has none."""
_MOST_LOST = 0.05  # on a full line; frames that are dropped leave the others their time


class Totals(NamedTuple):
    """What a front end has sent so far."""

    end_index: int = 0
    scans: int = 0
    """Fewer than `end_index` by those that were lost."""
    byte_count: int = 0


class RateCheck:
    """Stops a stream whose times would be wrong, by raising SourceError from `add`."""

    def __init__(self, baud: int, *, is_baud_known: bool, has_counter: bool) -> None:
        self.measured_hz: float | None = None
        """The latest measurement that was sure."""
        self._baud = baud
        self._is_baud_known = is_baud_known
        self._has_counter = has_counter
        self._meter = RateMeter()
        self._checked_at_s = -math.inf
        self._totals: deque[Totals] = deque(maxlen=_LOAD_CHECKS)

    def restart(self) -> None:
        """Call it when the count has jumped by an estimate."""
        self._meter = RateMeter()
        self._totals.clear()

    def add(self, now_s: float, totals: Totals, stated_hz: float) -> None:
        self._meter.add(now_s, totals.end_index)
        if now_s - self._checked_at_s < _CHECK_EVERY_S:
            return
        self._checked_at_s = now_s
        self._totals.append(totals)
        if found_hz := self._meter.rate_hz(stated_hz):
            self.measured_hz = round(found_hz, 3)
            if problem := self._problem(found_hz, stated_hz):
                raise SourceError(problem)

    def _problem(self, found_hz: float, stated_hz: float) -> Phrase | None:
        counted, scans, byte_count = (
            max(last - first, 1)
            for first, last in zip(self._totals[0], self._totals[-1], strict=True)
        )
        load = BITS_PER_BYTE * byte_count / counted * found_hz / self._baud
        needed_baud = BITS_PER_BYTE * byte_count / scans * stated_hz
        is_full = _FULL_LOAD[0] <= load <= _FULL_LOAD[1]
        is_limited = is_full or (self._is_baud_known and load < 1)
        excess = abs(found_hz / stated_hz - 1) - RATE_TOLERANCE
        is_wrong = excess * self._meter.span_s > _STOP_AT_DRIFT_S
        is_losing = is_full and scans < (1 - _MOST_LOST) * counted
        if (is_wrong or is_losing) and is_limited and needed_baud > self._baud:
            reason = baud_too_low(self._baud, stated_hz, needed_baud)
            return reason.coded(UNEVEN_SAMPLING if is_wrong else "frames_dropped")
        # A sketch that prints waits for the line, so its rate follows the number of digits.
        if is_full and self._is_baud_known and not self._has_counter:
            return _line_is_full(self._baud, found_hz).coded(UNEVEN_SAMPLING)
        return wrong_rate(found_hz, stated_hz) if is_wrong else None


def baud_too_low(baud: int, rate_hz: float, needed_baud: float) -> Phrase:
    return Phrase(
        "The baud rate of {baud} is too low for {rate:g} samples a second, which need about"
        " {needed:.0f}. Raise the baud rate in the firmware and in the rig profile.",
        baud=baud,
        rate=rate_hz,
        needed=round(needed_baud, -2),
    )


def _line_is_full(baud: int, found_hz: float) -> Phrase:
    return Phrase(
        "The baud rate of {baud} is too low: the line is full at about {found:.0f} samples a"
        " second, so the front end cannot keep time. Raise the baud rate in the firmware and in the"
        " rig profile. Changing the sample rate in the profile does not mend this.",
        baud=baud,
        found=found_hz,
    )


def wrong_rate(found_hz: float, stated_hz: float) -> Phrase:
    return Phrase(
        "The front end delivers about {found:.0f} samples a second, not the stated {stated:g}, so"
        " every time measured with it would be wrong. Correct the rate in the rig profile or in the"
        " firmware.",
        found=found_hz,
        stated=stated_hz,
    ).coded("wrong_rate")
