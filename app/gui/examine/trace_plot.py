"""One live trace. It paints itself, because a general plot costs too much at this frame rate."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QSizePolicy, QWidget

from analysis.basics import FloatArray
from app._presentation.strokes import font, path_through, ticks, write
from app.gui.kit.plots import stroke_quickly
from app.gui.kit.theme import theme

WINDOW_S = 10.0
_TICK_EVERY_S = 2
_TIME_AXIS_PX, _VALUE_AXIS_PX = 22, 36
_ROOM = 0.1
"""Above and below the trace, as a share of its height."""
_SHRUNK = 0.6
"""A trace that fills less of the plot than this is rescaled."""


class TracePlot(QWidget):
    def __init__(self, colour: str, *, has_values: bool) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(120, 36)
        self.has_times = False
        self.range = (0.0, 1.0)
        self.values: FloatArray = np.empty(0)
        self._ago_s: FloatArray = np.empty(0)
        self._colour, self._has_values = colour, has_values
        self._axes: tuple[object, QPixmap] | None = None

    def show_trace(self, ago_s: FloatArray, values: FloatArray, least_span: float) -> None:
        """A trace smaller than `least_span` is drawn small, and not magnified."""
        self._ago_s, self.values = ago_s, values
        if (known := values[np.isfinite(values)]).size:
            self._fit(float(known.min()), float(known.max()), least_span)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self._area()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._background())
            if len(self.values) > 1:
                x = area.right() - self._ago_s * (area.width() / WINDOW_S)
                y = np.interp(self.values, self.range, (area.bottom(), area.top()))
                stroke_quickly(
                    painter, path_through(x, y), self._colour, np.nansum(abs(np.diff(y)))
                )

    def _fit(self, low: float, high: float, least_span: float) -> None:
        """Rescale only when the trace leaves the plot or no longer suits it, so that it is calm."""
        bottom, top = self.range
        span = max(high - low, least_span, 1e-6 * abs(high), 1e-9)
        if low < bottom or high > top or not _SHRUNK <= span / (top - bottom) <= 1:
            middle, half = (low + high) / 2, (0.5 + _ROOM) * span
            self.range = (middle - half, middle + half)

    def _area(self) -> QRectF:
        left, bottom = _VALUE_AXIS_PX * self._has_values, _TIME_AXIS_PX * self.has_times
        return QRectF(self.rect()).adjusted(left, 1, -1, -1 - bottom)

    def _background(self) -> QPixmap:
        ratio = self.devicePixelRatioF()
        key = (self.size(), ratio, self.has_times, self._has_values and self.range)
        if self._axes is None or self._axes[0] != key:
            picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(QColor(theme().card))
            with QPainter(picture) as painter:
                self._draw_axes(painter)
            self._axes = key, picture
        return self._axes[1]

    def _draw_axes(self, painter: QPainter) -> None:
        area, colours = self._area(), theme()
        painter.setFont(font(12))
        if self.has_times:
            painter.setPen(QColor(colours.border))
            painter.drawLine(area.bottomLeft(), area.bottomRight())
            for ago_s in range(_TICK_EVERY_S, int(WINDOW_S), _TICK_EVERY_S):
                x = area.right() - ago_s / WINDOW_S * area.width()
                write(painter, x, area.bottom() + 12, f"−{ago_s} s", colours.muted, 0.5)
        for value, text in ticks(self.range, area.height() / 35) if self._has_values else ():
            y = float(np.interp(value, self.range, (area.bottom(), area.top())))
            if area.top() + 6 < y < area.bottom() - 4:
                write(painter, area.left() - 6, y, text, colours.muted, 1.0)
