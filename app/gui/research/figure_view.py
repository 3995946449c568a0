"""A figure on the screen, with a button that saves it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from app._presentation.language import tr
from app.gui.kit.chart_view import ChartView
from app.gui.kit.files import ask_save
from app.gui.kit.widgets import STRETCH, button, clear, column, label, row, table
from app.gui.research.exclusion import LeftOutDialog
from app.gui.research.figure import ResearchFigure, save_figure
from app.gui.research.point_chart import PointChart
from app.gui.workspace import Workspace

_KINDS = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
_LEAST_CHART_PX = 120  # what a long caption leaves on a small screen


class FigureView(QWidget):
    opened = Signal(object)
    """With the row whose point was clicked."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.figure: ResearchFigure | None = None
        self.result = label(look="heading", wrap=True)
        self.result.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.caption = label(look="small", wrap=True)
        self.save_button = button(tr("Save the figure…"), self._save)
        self._body = row()
        self.left_out_button = button(tr("Who was left out…"), self._list_left_out, "quiet")
        self.left_out_button.hide()
        foot = row((self.caption, 1), self.left_out_button)
        self.setLayout(column(self.result, (self._body, 1), foot, spacing=6))

    def show_figure(self, figure: ResearchFigure) -> None:
        self._reset(figure)
        clickable = list(map(PointChart, figure.charts, figure.points))
        for each in clickable:
            each.opened.connect(self.opened)
        for view in [*clickable, *map(ChartView, figure.charts[len(clickable) :])]:
            view.setMinimumHeight(_LEAST_CHART_PX)
            self._body.addWidget(view, 1)
        if figure.table:
            self._body.addWidget(listing(figure.table))

    def show_reason(self, text: str) -> None:
        self._reset(None)
        reason = label(text, "muted", wrap=True)
        reason.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._body.addLayout(column(STRETCH, reason, STRETCH))

    def _reset(self, figure: ResearchFigure | None) -> None:
        self.figure = figure
        clear(self._body)
        self.result.setText(figure.result if figure else "")
        self.caption.setText(figure.caption if figure else "")
        self.save_button.setEnabled(figure is not None)
        self.left_out_button.setVisible(bool(figure and figure.left_out))

    def _list_left_out(self) -> None:
        if self.figure:
            LeftOutDialog(self, self.figure.left_out, self.opened.emit).open()

    def _save(self) -> None:
        if self.figure and (path := ask_save(self, tr("Save the figure"), "figure.png", _KINDS)):
            save_figure(path, self.figure)
            self._workspace.notify(tr("The figure is saved as {path}", path=path), "good")


def listing(lines: Sequence[Sequence[str]]) -> QWidget:
    """A small table, as wide as it needs to be."""
    made = table(lines[0])
    made.addTopLevelItems([QTreeWidgetItem(list(line)) for line in lines[1:]])
    made.header().setStretchLastSection(False)
    for index in range(len(lines[0])):
        made.ensurePolished()
        made.resizeColumnToContents(index)
    made.setFixedWidth(min(made.header().length() + 14, 680))
    return made
