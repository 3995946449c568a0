"""The three force sensors: what they read now, and whether that is valid and recent."""

import math
from collections import deque

import numpy as np

from acquisition.channels import FINGER_ROLES, Channel, FloatArray, Scale
from acquisition.press.hazards import FINGER_NAMES, LATENCY_BUDGET_MS, PressError, too_slow
from acquisition.recording import Stream
from acquisition.sources.source import SampleBlock
from resources.phrases import Phrase

FINGERS = range(len(FINGER_ROLES))
STALE_S = 0.25

_SMOOTHING_S = 0.02  # one cycle of 50 Hz mains
_CLOCK_DISAGREEMENT = 1e-3  # far more than two crystals drift apart
_BACKLOG_WINDOW_S = 0.5  # samples that are late for less than this were only held up
_START_UP_S = 1.0  # of samples, within which a board may restart because its port was opened


class Sensors:
    """Lists hold cun, guan and chi. Forces are 20 ms means, as calibrated and without the tare."""

    def __init__(self, stream: Stream) -> None:
        """Raises PressError unless all three fingers are calibrated in gf and prompt enough."""
        self.rate_hz = stream.sample_rate_hz
        self._rows, channels, scales = zip(*[_find(stream, f) for f in FINGERS], strict=True)
        self._gains = np.array([[scale.gain] for scale in scales])
        self._offsets = np.array([[scale.offset] for scale in scales])
        self._raw_ranges = [channel.raw_range or (-math.inf, math.inf) for channel in channels]
        self._window = max(round(_SMOOTHING_S * self.rate_hz), 2)
        self._recent_gf: FloatArray | None = None
        self._start_s = math.inf
        self._fed_at_s = 0.0
        self._received_s = 0.0
        # Each block's time of arrival, and the start of the stream that it implies.
        self._arrivals: deque[tuple[float, float]] = deque()
        self._captured: list[SampleBlock] | None = None
        self._captured_from = 0
        self.has_ended = False
        self.latencies_s: dict[int, float] = {}
        """By finger, as measured in this task."""
        self.end_index = 0
        self.forces_gf = [0.0] * 3
        self.highest_gf = [0.0] * 3
        """Within the last block."""
        self.tares_gf = [0.0] * 3
        self.saturated = [False] * 3
        self.valid_at_s = [-math.inf] * 3
        """When each last gave samples that were all there and not all the same."""
        self.is_valid = False
        """All three did so in the last block."""
        self.gap_s = 0.0
        """Lost just before the last block."""

    @property
    def latency_ms(self) -> float | None:
        return round(1000 * max(self.latencies_s.values()), 1) if self.latencies_s else None

    @property
    def backlog_s(self) -> float:
        """How much later than they once did even the promptest recent samples arrive."""
        return self._arrivals[0][1] - self._start_s if self._arrivals else 0.0

    def time_s(self, index: int) -> float:
        """When that sample would have arrived at the soonest, on the computer's clock."""
        return self._start_s + (index + 1) / self.rate_hz

    def end(self) -> None:
        self.has_ended, self.valid_at_s = True, [-math.inf] * 3

    def begin_capture(self) -> None:
        self._captured, self._captured_from = [], self.end_index

    def captured(self) -> SampleBlock:
        """The three tared forces since `begin_capture`, with NaN for lost samples."""
        start = self._captured_from
        forces_gf = np.full((3, self.end_index - start), np.nan)
        for block in self._captured or ():
            forces_gf[:, block.start_index - start : block.end_index - start] = block.values
        return SampleBlock(start, forces_gf - np.array(self.tares_gf)[:, None])

    def end_capture(self) -> None:
        self._captured = None

    def load_gf(self, finger: int) -> float:
        return self.forces_gf[finger] - self.tares_gf[finger]

    def is_stale(self, finger: int, now_s: float) -> bool:
        return now_s - self.valid_at_s[finger] > STALE_S

    def feed(self, block: SampleBlock, now_s: float) -> None:
        raw = block.values.take(self._rows, axis=0)
        forces_gf = raw * self._gains + self._offsets
        if self._captured is not None:
            self._captured.append(SampleBlock(block.start_index, forces_gf))
        self.gap_s = (block.start_index - self.end_index) / self.rate_hz if self.end_index else 0.0
        self.end_index = block.end_index
        lows, highs = raw.min(axis=1).tolist(), raw.max(axis=1).tolist()
        whole = [math.isfinite(low + high) for low, high in zip(lows, highs, strict=True)]
        if not all(whole):
            known = np.isfinite(forces_gf)
            forces_gf = np.where(known, forces_gf, np.array(self.forces_gf)[:, None])
        varied = self._smooth(forces_gf)
        taken_at_s = self._taken_at_s(now_s)
        self._received_s += raw.shape[1] / self.rate_hz
        for finger, (least, most) in enumerate(self._raw_ranges):
            self.saturated[finger] = lows[finger] <= least or highs[finger] >= most
            if whole[finger] and varied[finger]:
                self.valid_at_s[finger] = taken_at_s
        self.is_valid = all(whole) and all(varied)

    def _smooth(self, forces_gf: FloatArray) -> list[bool]:
        """Update the running means, and say which fingers' samples differ at all."""
        if self._recent_gf is None:
            self._recent_gf = forces_gf[:, :1].repeat(self._window, axis=1)
        joined = np.concatenate((self._recent_gf, forces_gf), axis=1)
        self._recent_gf = joined[:, -self._window :]
        sums = joined.cumsum(axis=1)
        means_gf = (sums[:, self._window :] - sums[:, : -self._window]) / self._window
        self.forces_gf = means_gf[:, -1].tolist()
        self.highest_gf = means_gf.max(axis=1).tolist()
        varied: list[bool] = (joined != joined[:, :1]).any(axis=1).tolist()
        return varied

    def _taken_at_s(self, now_s: float) -> float:
        """When the newest sample was taken: one that waited in a buffer is already old."""
        counted_s = self.end_index / self.rate_hz
        start_s, arrivals = now_s - counted_s, self._arrivals
        while arrivals and arrivals[-1][1] >= start_s:  # keep the promptest at the front
            arrivals.pop()
        arrivals.append((now_s, start_s))
        while arrivals[0][0] < now_s - _BACKLOG_WINDOW_S:
            arrivals.popleft()
        drift_s = _CLOCK_DISAGREEMENT * (now_s - self._fed_at_s)
        self._start_s = min(start_s, self._start_s + drift_s)
        if self._received_s < _START_UP_S:
            self._start_s = arrivals[0][1]
        self._fed_at_s = now_s
        return self._start_s + counted_s


def _find(stream: Stream, finger: int) -> tuple[int, Channel, Scale]:
    for row, channel in enumerate(stream.channels):
        if channel.role == FINGER_ROLES[finger] and channel.scale and channel.scale.unit == "gf":
            if channel.delay_ms > LATENCY_BUDGET_MS:
                raise PressError(too_slow(finger, channel.delay_ms))
            return row, channel, channel.scale
    raise PressError(
        Phrase(
            "The {finger} sensor has no valid force calibration, so the press will not move. "
            "Calibrate it on the Calibrate page.",
            finger=FINGER_NAMES[finger],
        )
    )
