"""Draws a chart with any painter: a widget's, a PDF's or a printer's."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from analysis.basics import FloatArray
from app._presentation.charts.chart import Area, Chart, ChartLine, Dots, Ink, Note
from app._presentation.language import unit_text
from app._presentation.strokes import elided, font, padded, path_through, ticks, width_of, write
from app._presentation.style import Theme, faded

_SCREEN_TEXT_PX = 12
_DIAMOND = (QPointF(0, -1), QPointF(1, 0), QPointF(0, 1), QPointF(-1, 0))


def paint_chart(
    painter: QPainter, area: QRectF, chart: Chart, colours: Theme, text_px: int = _SCREEN_TEXT_PX
) -> Callable[[ArrayLike, ArrayLike], tuple[FloatArray, FloatArray]]:
    """Gives a function from the chart's x and y to the painter's."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    drawing = _Drawing(painter, area, chart, colours, text_px)
    drawing.draw()
    painter.restore()
    return drawing.place


class _Drawing:
    def __init__(
        self, painter: QPainter, area: QRectF, chart: Chart, colours: Theme, text_px: int
    ) -> None:
        self.painter, self.area, self.chart, self.colours = painter, area, chart, colours
        self.em, self.face = text_px, font(text_px)
        self.weight = text_px / _SCREEN_TEXT_PX
        xs, ys = ([np.ravel(getattr(shape, axis)) for shape in chart.shapes] for axis in "xy")
        self.x_range = chart.x_range or padded(np.concatenate(xs), 0.03)
        self.y_range = chart.y_range or padded(np.concatenate(ys), 0.12)
        self.plot = QRectF()
        self.noted: list[QRectF] = []

    def draw(self) -> None:
        self.painter.setFont(self.face)
        self._axes(self._heading() if self.chart.title else self.area.top() + self.em)
        self.painter.save()
        self.painter.setClipRect(self.plot, Qt.ClipOperation.IntersectClip)
        for shape in self.chart.shapes:
            self._shape(shape, self._x(shape.x), self._y(shape.y))
        self.painter.restore()
        for note in self.chart.notes:
            self._note(note)

    def place(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        return self._x(x), self._y(y)

    def _heading(self) -> float:
        """The title and the legend. Gives their lower edge."""
        area, em, title_face = self.area, self.em, font(self.em + 1, bold=True)
        self.painter.setFont(title_face)
        title = elided(self.chart.title, title_face, area.width())
        write(self.painter, area.left(), area.top() + 0.8 * em, title, self.colours.text)
        self.painter.setFont(self.face)
        x, y = area.left(), area.top() + 2.3 * em
        for shape in (shape for shape in self.chart.shapes if shape.name):
            name = elided(shape.name, self.face, area.width() - 1.6 * em)
            width = 1.6 * em + width_of(name, self.face)
            if x > area.left() and x + width > area.right():
                x, y = area.left(), y + 1.3 * em
            self._swatch(shape, x, y)
            write(self.painter, x + 1.6 * em, y, name, self.colours.muted)
            x += width + 0.9 * em
        return y + em

    def _swatch(self, shape: ChartLine | Dots | Area, x: float, y: float) -> None:
        if isinstance(shape, Area):
            across, down = [0, 1.2, 1.2, 0], [-0.4, -0.4, 0.4, 0.4]
        else:
            across, down = ([0.6], [0.0]) if isinstance(shape, Dots) else ([0, 1.2], [0.0, 0.0])
        self._shape(shape, x + self.em * np.array(across), y + self.em * np.array(down))

    def _axes(self, top: float) -> None:
        area, chart, em, painter = self.area, self.chart, self.em, self.painter
        muted, bottom = self.colours.muted, area.bottom() - 3 * em
        y_ticks = chart.y_names or ticks(self.y_range, (bottom - top) / (2 * em))
        widest = max((width_of(text, self.face) for _, text in y_ticks), default=0)
        left = area.left() + widest + em * (2.1 if chart.y_label else 0.5)
        plot = self.plot = QRectF(QPointF(left, top), QPointF(area.right() - 0.8 * em, bottom))
        for value, text in y_ticks:
            y = float(self._y(value))
            self._rule(QLineF(left, y, plot.right(), y), 0.5)
            write(painter, left - 0.5 * em, y, text, muted, 1)
        for value, text in chart.x_names or ticks(self.x_range, plot.width() / (3.6 * em)):
            x = float(self._x(value))
            self._rule(QLineF(x, bottom, x, bottom + 0.3 * em), 1)
            write(painter, x, bottom + em, text, muted, 0.5)
        self._rule(QLineF(plot.bottomLeft(), plot.bottomRight()), 1)
        write(painter, plot.center().x(), bottom + 2.3 * em, chart.x_label, muted, 0.5)
        painter.save()
        painter.translate(area.left() + 0.6 * em, plot.center().y())
        painter.rotate(-90)
        write(
            painter,
            0,
            0,
            elided(unit_text(chart.y_label), self.face, plot.height() + 2 * em),
            muted,
            0.5,
        )
        painter.restore()

    def _rule(self, line: QLineF, opacity: float) -> None:
        self.painter.setPen(QPen(faded(self.colours.border, opacity), self.weight))
        self.painter.drawLine(line)

    def _shape(self, shape: ChartLine | Dots | Area, x: FloatArray, y: FloatArray) -> None:
        painter, colour = self.painter, self._colour(shape.ink)
        if isinstance(shape, Area):
            painter.fillPath(path_through(x, y), faded(colour, shape.opacity))
        elif isinstance(shape, ChartLine):
            pen = QPen(faded(colour, shape.opacity), shape.width * self.weight)
            pen.setStyle(Qt.PenStyle.DashLine if shape.dashed else Qt.PenStyle.SolidLine)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            painter.strokePath(path_through(x, y), pen)
        else:
            radius = (shape.size + 1) * self.weight / 2
            outline = QPen(QColor(colour), 1.4 * self.weight)
            painter.setPen(outline if shape.hollow else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(faded(self.colours.card if shape.hollow else colour, shape.opacity))
            for centre in map(QPointF, x.tolist(), y.tolist()):
                if shape.diamond:
                    painter.drawPolygon([centre + corner * radius for corner in _DIAMOND])
                else:
                    painter.drawEllipse(centre, radius, radius)

    def _note(self, note: Note) -> None:
        right, up = note.side
        x = float(self._x(note.x)) + 0.55 * self.em * right
        y = float(self._y(note.y)) - 0.9 * self.em * up
        width = width_of(note.text, self.face)
        start = min(max(x - (1 - right) / 2 * width, self.plot.left()), self.area.right() - width)
        covered = QRectF(start, y - self.em / 2, width, self.em)
        if not (note.gives_way and any(map(covered.intersects, self.noted))):
            self.noted.append(covered)
            write(self.painter, start, y, note.text, self._colour(note.ink))

    def _colour(self, ink: Ink) -> str:
        return self.colours.channel(ink) if isinstance(ink, int) else getattr(self.colours, ink)

    def _x(self, values: ArrayLike) -> FloatArray:
        low, high = self.x_range
        share: FloatArray = (np.asarray(values, float) - low) / (high - low)
        return self.plot.left() + share * self.plot.width()

    def _y(self, values: ArrayLike) -> FloatArray:
        low, high = self.y_range
        share: FloatArray = (np.asarray(values, float) - low) / (high - low)
        return self.plot.bottom() - share * self.plot.height()
