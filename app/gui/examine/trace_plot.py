"""One live trace. It paints itself, because a general plot costs too much at this frame rate."""

import numpy as np
from PySide6.QtCore import QRect, Qt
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
_STROKE_PX = 2
_UNSEEN_PX = 0.1


class TracePlot(QWidget):
    def __init__(self, colour: str, *, has_values: bool) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(120, 36)
        self.has_times = False
        self.range = (0.0, 1.0)
        self.values: FloatArray = np.empty(0)
        self._times_s: FloatArray = np.empty(0)
        self._x: FloatArray = np.empty(0)
        self._y: FloatArray = np.empty(0)
        self._colour, self._has_values = colour, has_values
        self._painted_as: object = None
        self._background = QPixmap()

    def show_trace(self, times_s: FloatArray, values: FloatArray, least_span: float) -> None:
        """It ends at the last time. A trace smaller than `least_span` is not magnified."""
        first = times_s.searchsorted(times_s[-1] - WINDOW_S)
        times_s, self.values = times_s[first:], values[first:]
        if (known := self.values[np.isfinite(self.values)]).size:
            self._fit(float(known.min()), float(known.max()), least_span)
        area, was_s, was_y = self._area(), self._times_s, self._y
        self._times_s = times_s
        self._place(area)
        if self._painted_as != self._layout() or not was_s.size or was_s[-1] > times_s[-1]:
            self.update()
            return
        # Stroking is most of a frame's cost, so what is already on the screen is only moved.
        kept = self._keep_painted(was_s, was_y)
        self.scroll(_to_px(was_s[-1], area) - _to_px(times_s[-1], area), 0, area)
        area.setLeft(int(self._x[kept - 1]) - _STROKE_PX if kept else 0)
        self.update(area)

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self._area()
        if self._painted_as != (layout := self._layout()):
            self._painted_as, self._background = layout, self._draw_background()
            self._place(area)
            if event.rect() != self.rect():
                self.update()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._background)
            if len(self.values) > 1:
                x, y = self._x, self._y
                first = max(int(x.searchsorted(event.rect().left() - _STROKE_PX)) - 1, 0)
                length_px = np.fmax(abs(y[1:] - y[:-1]), 0).sum()  # a gap has no length
                painter.setClipRect(area)
                stroke_quickly(painter, path_through(x[first:], y[first:]), self._colour, length_px)

    def _keep_painted(self, was_s: FloatArray, was_y: FloatArray) -> int:
        """Leave the first points where they were painted, up to one that has moved. How many?"""
        start = int(was_s.searchsorted(self._times_s[0]))
        count = min(len(was_s) - start, len(self._y))
        was_s, was_y, y = was_s[start:][:count], was_y[start:][:count], self._y[:count]
        has_moved = (abs(y - was_y) > _UNSEEN_PX) | (np.isnan(y) != np.isnan(was_y))
        has_moved |= was_s != self._times_s[:count]
        kept = int(has_moved.argmax()) if has_moved.any() else count
        y[:kept] = was_y[:kept]
        return kept

    def _place(self, area: QRect) -> None:
        """Turn the times and values into pixels. The trace moves by whole ones."""
        if self._times_s.size:
            origin_px = area.right() - _to_px(self._times_s[-1], area)
            self._x = origin_px + self._times_s * (area.width() / WINDOW_S)
            self._y = np.interp(self.values, self.range, (area.bottom(), area.top()))

    def _fit(self, low: float, high: float, least_span: float) -> None:
        """Rescale only when the trace leaves the plot or no longer suits it, so that it is calm."""
        bottom, top = self.range
        span = max(high - low, least_span, 1e-6 * abs(high), 1e-9)
        if low < bottom or high > top or not _SHRUNK <= span / (top - bottom) <= 1:
            middle, half = (low + high) / 2, (0.5 + _ROOM) * span
            self.range = (middle - half, middle + half)

    def _area(self) -> QRect:
        left, bottom = _VALUE_AXIS_PX * self._has_values, _TIME_AXIS_PX * self.has_times
        return self.rect().adjusted(left, 1, -1, -1 - bottom)

    def _layout(self) -> object:
        """When this changes, everything is painted afresh."""
        return self.size(), self.devicePixelRatioF(), self.has_times, self.range

    def _draw_background(self) -> QPixmap:
        ratio = self.devicePixelRatioF()
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(QColor(theme().card))
        with QPainter(picture) as painter:
            self._draw_axes(painter)
        return picture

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


def _to_px(time_s: float, area: QRect) -> int:
    return round(float(time_s) * area.width() / WINDOW_S)
