"""A wrist examination in Review: both wrists' charts, with the description beside them."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from app._presentation.language import tr
from app.examination.case import Case
from app.gui.kit.widgets import card, column, framed, row
from app.gui.wrist.charts import WristCharts
from app.gui.wrist.summary import SaveFindings, WristSummary

_SUMMARY_PX, _SUMMARY_SHARE = 400, 0.4


class WristView(QWidget):
    """Any other recording gets `recording_view` alone, with no tabs."""

    def __init__(self, recording_view: QWidget, save: SaveFindings) -> None:
        super().__init__()
        self.charts, self.summary = WristCharts(), WristSummary(save)
        self._stack = QStackedWidget()
        self._stack.addWidget(framed(row((card(self.charts), 1), self.summary, spacing=8)))
        self._stack.addWidget(recording_view)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.addTab(tr("Wrist pulse"))
        self.tabs.addTab(tr("Recording and all numbers"))
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.setLayout(column(self.tabs, (self._stack, 1), spacing=4))

    def show_cases(self, cases: Sequence[Case], *, is_new: bool) -> None:
        self.tabs.setVisible(bool(cases))
        if is_new or not cases:
            self.tabs.setCurrentIndex(0 if cases else 1)
        if cases:
            self.charts.show_cases(cases)
            self.summary.show_all(cases)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.summary.setFixedWidth(min(_SUMMARY_PX, round(_SUMMARY_SHARE * self.width())))
