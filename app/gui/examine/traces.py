"""The live traces, each under its name, its quality light and advice."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget
from scipy.ndimage import median_filter, uniform_filter1d

from acquisition.acquirer import Acquirer
from acquisition.channels import Channel, FloatArray
from analysis.basics import Quality
from app._presentation.language import tr
from app._presentation.strokes import binned_envelope
from app.gui.examine.recent_beats import RecentBeats
from app.gui.examine.trace_plot import WINDOW_S, TracePlot
from app.gui.kit.theme import theme
from app.gui.kit.widgets import ElidedLabel, clear, column, label, row, set_look
from app.pipeline.labels import QUALITY_LABELS

_FRAME_MS = 40  # every second delivery of a device, so that the traces glide evenly
_MOST_LANES = 6
_LEAST_LANE_PX = 48
_BEATS_SHARE, _BEATS_PX = 0.2, (92, 190)
"""Of the width, for the overlaid beats, and its limits."""
_NOISE_S = 0.03
"""Longer than a cycle of hum, and so short that the pulse hardly moves in it."""
_NOISE_TIMES = 16
"""Until a pulse is found the plot spans this many times the noise, so that idle looks flat."""
_BEST_TIMES = 1.15
"""After that it spans this many times the best pulse, so that a weaker one looks weaker."""
_MAINS_HZ = (50, 60)
_DRIFT_S = 2.0
_LEVEL_S = 1.2  # longer than a beat


class LiveLane(QWidget):
    def __init__(self, title: str, channel: Channel, colour: str) -> None:
        super().__init__()
        self.title = label(title, "heading")
        self.title.setStyleSheet(f"color: {colour}")
        self.title.setMinimumHeight(24)  # as high as the light, which comes and goes
        self.light = label(look="chip")
        self.advice = ElidedLabel()
        # Counts and volts tell a clinician nothing; a calibrated force does.
        self.plot = TracePlot(colour, has_values=channel.scale is not None)
        self.beats = RecentBeats(colour)
        self.without_level = False
        self.smallest_span = 0.0
        """In physical units, where these say how tall a pulse can be expected to be."""
        self._channel = channel
        heading = row(self.title, self.light, (self.advice, 1), spacing=8)
        self.setLayout(column(heading, (row((self.plot, 1), self.beats, spacing=0), 1), spacing=0))
        self.grade(None, "")

    def grade(self, quality: Quality | None, advice: str) -> None:
        self.light.setVisible(quality is not None)
        if quality:
            self.light.setText(tr(QUALITY_LABELS[quality]))
            set_look(self.light, f"chip-{quality}")
        self.advice.setText(advice)

    def draw(self, raw: FloatArray, start_index: int, rate_hz: float, least_span: float) -> None:
        columns = max(round(self.plot.width() * self.devicePixelRatioF() / 2), 1)
        # Columns keep their samples from frame to frame, or the trace would shimmer.
        size = max(round(WINDOW_S * rate_hz) // columns, 1)
        skipped = -start_index % size
        raw = raw[skipped:]
        if not raw.size:
            return
        positions, values = binned_envelope(raw, size)
        values = self._channel.physical(values)
        if self.without_level:  # a running median follows a step in force, and leaves the pulse
            points_per_s = rate_hz * len(values) / len(raw)
            values = values - median_filter(values, round(_LEVEL_S * points_per_s) | 1)
        times_s = (start_index + skipped + positions) / rate_hz
        self.plot.show_trace(times_s, values, max(least_span, self.smallest_span))

    def least_span(self, raw: FloatArray, rate_hz: float) -> float:
        """In physical units."""
        if self.beats.best_height:
            return _BEST_TIMES * self.beats.best_height
        size = max(round(_NOISE_S * rate_hz), 2)
        swings = np.ptp(raw[len(raw) % size :].reshape(-1, size), axis=1)
        # A quiet converter sits on one code and now and then flickers to the next.
        if not (moving := swings[swings > 0]).size:
            return 0.0
        gain = abs(self._channel.scale.gain) if self._channel.scale else 1.0
        return _NOISE_TIMES * gain * float(np.quantile(moving, 0.25))


class LiveTraces(QWidget):
    def __init__(self, *, with_beats: bool = False, magnify_noise: bool = False) -> None:
        super().__init__()
        self.lanes: dict[int, LiveLane] = {}
        """By the channel's place in the stream."""
        self.is_filtered = False
        """It changes only what is drawn."""
        self._with_beats, self._magnify_noise = with_beats, magnify_noise
        self._acquirer: Acquirer | None = None
        self._drawn_index = -1
        self._least_spans: dict[int, float] = {}
        self._stack = column(spacing=6)
        self.setLayout(self._stack)
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.draw)

    def follow(self, acquirer: Acquirer, titles: Sequence[str]) -> None:
        """`titles` has one for each channel of the stream; an empty one leaves it out."""
        self.stop()
        self._acquirer = acquirer
        shown = [index for index, title in enumerate(titles) if title][:_MOST_LANES]
        for position, index in enumerate(shown):
            lane = LiveLane(
                titles[index], acquirer.stream.channels[index], theme().channel(position)
            )
            lane.plot.has_times = index == shown[-1]
            lane.beats.setVisible(self._with_beats)
            self.lanes[index] = lane
            self._stack.addWidget(lane, 1)
        self._size_lanes()
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        self._acquirer, self._drawn_index, self.lanes, self._least_spans = None, -1, {}, {}
        clear(self._stack)

    def set_filtered(self, is_filtered: bool) -> None:
        self.is_filtered, self._drawn_index = is_filtered, -1

    def draw(self) -> None:
        acquirer = self._acquirer
        if acquirer is None or acquirer.ring.end_index == self._drawn_index:
            return
        rate_hz = acquirer.stream.sample_rate_hz
        # The filters settle in what lies before the window.
        block = acquirer.ring.latest(round((WINDOW_S + _DRIFT_S) * rate_hz))
        if 2 * block.end_index // rate_hz != 2 * self._drawn_index // rate_hz:
            self._least_spans = {}  # twice a second is often enough
        self._drawn_index = block.end_index
        for index, lane in self.lanes.items():
            raw = block.values[index]
            if index not in self._least_spans and not self._magnify_noise:
                self._least_spans[index] = lane.least_span(raw, rate_hz)
            shown = filtered(raw, rate_hz) if self.is_filtered else raw
            lane.draw(shown, block.start_index, rate_hz, self._least_spans.get(index, 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_lanes()

    def _size_lanes(self) -> None:
        # On a small screen an examination's saved result can leave no room for them.
        is_crushed = self._with_beats and self.height() < _LEAST_LANE_PX * len(self.lanes)
        for lane in self.lanes.values():
            lane.setVisible(not is_crushed)
            lane.beats.setFixedWidth(round(np.clip(_BEATS_SHARE * self.width(), *_BEATS_PX)))


def filtered(raw: FloatArray, rate_hz: float) -> FloatArray:
    """Without hum and drift, by means that only look back, so that what is drawn stays put."""
    is_lost = np.isnan(raw)
    if is_lost.all():
        return raw
    level = raw[~is_lost].mean()
    values = np.where(is_lost, 0.0, raw - level)
    for mains_hz in _MAINS_HZ:
        values = _trailing_mean(values, rate_hz / mains_hz)
    values -= _trailing_mean(values, _DRIFT_S * rate_hz)
    return np.where(is_lost, np.nan, values + level)


def _trailing_mean(values: FloatArray, count: float) -> FloatArray:
    size = max(round(count), 1)
    return np.asarray(uniform_filter1d(values, size, origin=(size - 1) // 2))
