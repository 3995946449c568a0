"""A wrist examination in Review: both wrists' charts, with the description beside them."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from acquisition.channels import Side
from app._presentation.language import tr
from app._presentation.wrist import WRIST_TITLES
from app.examination._wrists import side_in
from app.examination.case import Case
from app.gui.kit.widgets import STRETCH, card, choice, choose, column, framed, label, row
from app.gui.wrist.charts import WristCharts
from app.gui.wrist.summary import SaveFindings, WristSummary

_SUMMARY_PX, _SUMMARY_SHARE = 400, 0.4


class WristView(QWidget):
    """Any other recording gets `recording_view` alone, with no tabs."""

    def __init__(
        self,
        recording_view: QWidget,
        save: SaveFindings,
        change_side: Callable[[Side | None], object],
    ) -> None:
        super().__init__()
        self.charts, self.summary = WristCharts(), WristSummary(save)
        self._stack = QStackedWidget()
        self._stack.addWidget(framed(row((card(self.charts), 1), self.summary, spacing=8)))
        self._stack.addWidget(recording_view)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.addTab(tr("Wrist pulse"))
        self.tabs.addTab(tr("Recording and all numbers"))
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.side = choice({side or "": tr(title) for side, title in WRIST_TITLES.items()})
        self.side.setAccessibleName(tr("Side of the body"))
        self.side.activated.connect(lambda _: change_side(self.side.currentData() or None))
        self._filing = framed(
            row(label(tr("This recording is of the"), "small"), self.side, spacing=6)
        )
        self._bar = framed(row(self.tabs, STRETCH, self._filing))
        self.tabs.currentChanged.connect(lambda index: self._filing.setVisible(index == 1))
        self._filing.hide()
        self.setLayout(column(self._bar, (self._stack, 1), spacing=4))

    def show_cases(self, opened: Case, cases: Sequence[Case], *, is_new: bool) -> None:
        if not cases:
            self.show_recording_alone()
            return
        if is_new:
            self.tabs.setCurrentIndex(0)
        choose(self.side, side_in(opened.recording.stream) or "")
        self.charts.show_cases(cases)
        self.summary.show_all(cases)
        self.summary.setEnabled(True)
        self._bar.show()

    def show_recording_alone(self) -> None:
        self._bar.hide()
        self.tabs.setCurrentIndex(1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.summary.setFixedWidth(min(_SUMMARY_PX, round(_SUMMARY_SHARE * self.width())))
