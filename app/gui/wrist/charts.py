"""For each wrist, the beats at three positions and depths, with the curves beside them."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from app._presentation.charts.chart import Chart
from app._presentation.charts.wrist import (
    GRID_MEANING,
    WristScale,
    curves_chart,
    paint_depth_grid,
    wrist_scale,
)
from app._presentation.language import tr
from app._presentation.wrist import wrist_title
from app.examination.case import Case
from app.gui.kit.chart_view import ChartView
from app.gui.kit.theme import theme
from app.gui.kit.widgets import clear, column, row, scrolling, tooltip

_TEXT_PX = 12
_NARROW_PX = 260


class DepthGrid(QWidget):
    def __init__(self, case: Case, scale: WristScale) -> None:
        super().__init__()
        self.case, self.scale = case, scale
        self.setMinimumSize(250, 190)
        self.setAccessibleName(tr(wrist_title(case)))
        self.setToolTip(tooltip(tr(GRID_MEANING)))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_depth_grid(painter, QRectF(self.rect()), self.case, self.scale, theme(), _TEXT_PX)


class _Curves(ChartView):
    """Where it is narrow, it keeps only the outer names of the depths."""

    def __init__(self, chart: Chart) -> None:
        super().__init__(chart)
        self._whole = chart

    def resizeEvent(self, event: QResizeEvent) -> None:
        narrow = replace(self._whole, y_label="", notes=self._whole.notes[::2])
        self.chart = narrow if self.width() < _NARROW_PX else self._whole


class WristCharts(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.grids: list[DepthGrid] = []
        self._rows = column()
        self.setLayout(column(scrolling(self._rows)))

    def show_cases(self, cases: Sequence[Case]) -> None:
        clear(self._rows)
        scale = wrist_scale(cases)
        self.grids = [DepthGrid(case, scale) for case in cases]
        for grid in self.grids:
            curves = curves_chart(grid.case, scale)
            beside = _Curves(curves) if curves else QWidget()
            beside.setMinimumWidth(150)
            self._rows.addLayout(row((grid, 8), (beside, 5)), 1)
