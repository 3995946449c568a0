"""A chart in which each point stands for a recording, and opens it."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from analysis.basics import FloatArray
from app._presentation.charts.chart import Chart
from app._presentation.charts.painting import paint_chart
from app.gui.kit.chart_view import ChartView
from app.gui.kit.theme import theme
from app.gui.kit.widgets import tooltip
from app.gui.research.figure import Points
from app.research.rows import Row

_REACH_PX = 9


class PointChart(ChartView):
    opened = Signal(object)

    def __init__(self, chart: Chart, points: Points) -> None:
        super().__init__(chart)
        self.points = points
        self.places_px: FloatArray = np.empty((0, 2))
        """Where the points were last drawn."""
        self.setMouseTracking(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            to_pixels = paint_chart(painter, QRectF(self.rect()), self.chart, theme())
        self.places_px = np.column_stack(to_pixels(self.points.x, self.points.y))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position())
        self.setCursor(Qt.CursorShape.PointingHandCursor if row else Qt.CursorShape.ArrowCursor)
        self.setToolTip(tooltip(row.job.file if row else ""))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (row := self._row_at(event.position())):
            self.opened.emit(row)

    def _row_at(self, position: QPointF) -> Row | None:
        distances_px = np.hypot(*(self.places_px - (position.x(), position.y())).T)
        if not distances_px.size or distances_px.min() > _REACH_PX:
            return None
        return self.points.rows[int(distances_px.argmin())]
