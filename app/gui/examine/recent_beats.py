"""Beside a trace: its last beats laid over each other, and their height against the best so far."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from analysis.basics import FloatArray, Quality
from analysis.pulse import Pulse
from app._presentation.language import tr
from app._presentation.strokes import font, path_through, write
from app._presentation.style import faded
from app.examination._signal_score import beat_shapes
from app.gui.kit.theme import theme
from app.gui.kit.widgets import tooltip

_OVERLAID_BEATS = 6
_HEIGHT_BEATS = 3
"""The height is the median of these, so that one tall jolt does not become the best."""
_STALE_S = 3.0
_BAR_PX, _CAPTION_PX = 12, 22
_TALLEST_PX = 170


class RecentBeats(QWidget):
    def __init__(self, colour: str) -> None:
        super().__init__()
        self.setToolTip(
            tooltip(
                tr(
                    "The last beats, laid over each other. The bar is their height against the "
                    "best so far: move the sensor until it is full."
                )
            )
        )
        self.best_height = 0.0
        self.height_now = 0.0
        self.shapes: FloatArray = np.empty((0, 0))
        self._colour = colour

    @property
    def share_of_best(self) -> float:
        return min(self.height_now / self.best_height, 1.0) if self.best_height else 0.0

    def show_pulse(self, pulse: Pulse | None) -> None:
        self.height_now, self.shapes = 0.0, np.empty((0, 0))
        end_s = len(pulse.wave) / pulse.rate_hz if pulse else 0.0
        if pulse and len(pulse.beats) and pulse.beats.peak_s[-1] > end_s - _STALE_S:
            beats = pulse.beats
            # Rejected beats count too: a pulse that has just shrunk is rejected for its height.
            self.shapes = beat_shapes(pulse, np.ones(len(beats), bool))[-_OVERLAID_BEATS:]
            self.height_now = float(np.median(beats.height[-_HEIGHT_BEATS:]))
            sound = beats.height[beats.accepted][-_HEIGHT_BEATS:]
            if pulse.quality != Quality.POOR and len(sound) == _HEIGHT_BEATS:
                self.best_height = max(self.best_height, float(np.median(sound)))
        self.update()

    def forget(self) -> None:
        """The sensor has gone to another site, whose pulse has a height of its own."""
        self.best_height = 0.0
        self.show_pulse(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.best_height:
            return
        whole = QRectF(self.rect()).adjusted(8, 2, -1, -_CAPTION_PX)
        spare_px = max(whole.height() - _TALLEST_PX, 0) / 2
        whole.adjust(0, spare_px, 0, -spare_px)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_beats(painter, whole.adjusted(0, 0, -_BAR_PX - 6, 0))
            self._draw_bar(painter, whole.adjusted(whole.width() - _BAR_PX, 0, 0, 0))
            painter.setFont(font(13, bold=True))
            caption = tr("{share:.0f} % of best", share=100 * self.share_of_best)
            write(painter, whole.right(), whole.bottom() + 12, caption, theme().muted, 1.0)

    def _draw_beats(self, painter: QPainter, area: QRectF) -> None:
        x = np.linspace(area.left(), area.right(), self.shapes.shape[1])
        heights = (-0.03 * self.best_height, 1.15 * self.best_height)
        for age, shape in reversed(list(enumerate(self.shapes[::-1]))):
            y = np.interp(shape, heights, (area.bottom(), area.top()))
            pen = QPen(faded(self._colour, 0.35 if age else 1.0), 1 if age else 2)
            painter.strokePath(path_through(x, y), pen)

    def _draw_bar(self, painter: QPainter, bar: QRectF) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, share in ((theme().border, 1.0), (self._colour, self.share_of_best)):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(bar.adjusted(0, bar.height() * (1 - share), 0, 0), 3, 3)
