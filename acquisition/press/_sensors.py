"""The three force sensors: what they read now, and how far that can be believed."""

import math

import numpy as np

from acquisition.channels import FINGER_ROLES, Channel, FloatArray, Scale
from acquisition.press.hazards import FINGER_NAMES, LATENCY_BUDGET_MS, PressError, too_slow
from acquisition.recording import Stream
from acquisition.sources.source import Block
from resources.phrases import Phrase

FINGERS = range(len(FINGER_ROLES))
STALE_S = 0.25

_SMOOTHING_S = 0.02  # one cycle of 50 Hz mains
_CLOCK_DISAGREEMENT = 1e-3  # far more than two crystals drift apart


class Sensors:
    """Lists hold cun, guan and chi. Forces are 20 ms means, as calibrated and without the tare."""

    def __init__(self, stream: Stream) -> None:
        """Raises PressError unless all three fingers are calibrated in gf."""
        self.rate_hz = stream.sample_rate_hz
        self._rows, channels, scales = zip(*[_find(stream, f) for f in FINGERS], strict=True)
        self._gains = np.array([[scale.gain] for scale in scales])
        self._offsets = np.array([[scale.offset] for scale in scales])
        self._raw_ranges = [channel.raw_range or (-math.inf, math.inf) for channel in channels]
        self._window = max(round(_SMOOTHING_S * self.rate_hz), 2)
        self._recent_gf: FloatArray | None = None
        self._start_s = math.inf
        self._fed_at_s = 0.0
        self.end_index = 0
        self.forces_gf = [0.0] * 3
        self.highest_gf = [0.0] * 3
        """Within the last block."""
        self.tares_gf = [0.0] * 3
        self.saturated = [False] * 3
        self.sound_at_s = [-math.inf] * 3
        """When each last gave samples that were all there and not all the same."""
        self.is_sound = False
        """All three did so in the last block."""
        self.gap_s = 0.0
        """Lost just before the last block."""
        self.kept: list[Block] | None = None
        """If a list, blocks in gf are added to it."""

    def load_gf(self, finger: int) -> float:
        return self.forces_gf[finger] - self.tares_gf[finger]

    def is_stale(self, finger: int, now_s: float) -> bool:
        return now_s - self.sound_at_s[finger] > STALE_S

    def feed(self, block: Block, now_s: float) -> None:
        raw = block.values.take(self._rows, axis=0)
        forces_gf = raw * self._gains + self._offsets
        if self.kept is not None:
            self.kept.append(Block(block.start_index, forces_gf))
        self.gap_s = (block.start_index - self.end_index) / self.rate_hz if self.end_index else 0.0
        self.end_index = block.end_index
        lows, highs = raw.min(axis=1).tolist(), raw.max(axis=1).tolist()
        whole = [math.isfinite(low + high) for low, high in zip(lows, highs, strict=True)]
        if not all(whole):
            known = np.isfinite(forces_gf)
            forces_gf = np.where(known, forces_gf, np.array(self.forces_gf)[:, None])
        varied = self._smooth(forces_gf)
        taken_at_s = self._taken_at_s(now_s)
        for finger, (least, most) in enumerate(self._raw_ranges):
            self.saturated[finger] = lows[finger] <= least or highs[finger] >= most
            if whole[finger] and varied[finger]:
                self.sound_at_s[finger] = taken_at_s
        self.is_sound = all(whole) and all(varied)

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
        drift_s = _CLOCK_DISAGREEMENT * (now_s - self._fed_at_s)
        self._start_s = min(now_s - counted_s, self._start_s + drift_s)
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
