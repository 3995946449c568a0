"""pyqtgraph plots in the house style, for live traces above all. See also `chart_view`."""

import html
import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen, QTransform

from app._presentation.style import FONT_FAMILIES
from app.gui.kit.theme import theme

_LONGEST_BOLD_WIDTHS = 40


class LiveCurve(pg.PlotCurveItem):  # type: ignore[misc]
    """A smooth line about two pixels wide, broken at NaN."""

    def __init__(self, colour: str) -> None:
        super().__init__(connect="finite")
        self._colour = colour

    def paint(self, painter: QPainter, *_: object) -> None:
        if self.yData is not None and len(self.yData):
            to_screen = painter.transform()
            length_px = np.nansum(np.abs(np.diff(self.yData))) * abs(to_screen.m22())
            stroke_quickly(painter, to_screen.map(self.getPath()), self._colour, length_px)


def stroke_quickly(painter: QPainter, path: QPainterPath, colour: str, length_px: float) -> None:
    """A line about two pixels wide along a path that is given in pixels.

    Qt is several times quicker with hairlines than with any wider pen, so a few are laid side by
    side. A scribble, such as magnified noise, gets only one.
    """
    device, hairline = painter.device(), QPen(QColor(colour), 0)
    is_bold = length_px < _LONGEST_BOLD_WIDTHS * device.width()
    count = round(3 * device.devicePixelRatioF()) if is_bold else 1
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for number in range(count):
        angle = math.tau * number / count
        painter.setTransform(QTransform.fromTranslate(math.sin(angle) / 2, math.cos(angle) / 2))
        painter.strokePath(path, hairline)


def plot_widget(x_label: str = "", y_label: str = "") -> pg.PlotWidget:
    """A still plot: no menu, no buttons and no mouse until the caller asks for them."""
    colours = theme()
    plot = pg.PlotWidget(background=colours.card, enableMenu=False)
    plot.hideButtons()
    plot.setMouseEnabled(False, False)
    font = QFont(FONT_FAMILIES)
    font.setPixelSize(12)
    for side in ("bottom", "left"):
        axis = plot.getAxis(side)
        axis.setPen(colours.border)
        axis.setTextPen(colours.muted)
        axis.setStyle(tickFont=font, tickLength=4, maxTickLevel=1, maxTextLevel=1)
        axis.enableAutoSIPrefix(False)
    set_axis_label(plot, "bottom", x_label)
    set_axis_label(plot, "left", y_label)
    return plot


def set_axis_label(plot: pg.PlotWidget, side: str, text: str) -> None:
    axis = plot.getAxis(side)
    style = {"color": axis.textPen().color().name(), "font-size": "12px"}
    axis.setLabel(html.escape(text), **style)  # pyqtgraph reads labels as HTML


def show_seconds_ago(plot: pg.PlotWidget, span_s: float, *, every_s: int) -> None:
    """A time axis that ends now."""
    plot.setXRange(-span_s, 0, padding=0)
    seconds = range(every_s, int(span_s), every_s)
    plot.getAxis("bottom").setTicks([[(-s, f"−{s} s") for s in seconds]])
