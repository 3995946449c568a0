"""The traces above the charts, or in a low window one at a time, chosen by the charts' tabs."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from app.gui.review.chart_tabs import ChartTabs

_HEIGHT_FOR_BOTH = 560  # of the window; below it a chart's labels lie on each other
_UNLIMITED_PX = 2**24 - 1


class Panes(QSplitter):
    def __init__(self, traces: QWidget, charts: ChartTabs, saved_layout: object) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        self._traces, self._charts = traces, charts
        self._layout_for_both: QByteArray | None = None
        """Put by while the window is low."""
        self.addWidget(traces)
        self.addWidget(charts)
        if not (isinstance(saved_layout, QByteArray) and self.restoreState(saved_layout)):
            self.setSizes([1000, 1050])
        charts.drawn.connect(self._share)

    def layout_to_save(self) -> QByteArray:
        return self._layout_for_both or self.saveState()

    def show_traces_alone(self) -> None:
        self._charts.hide()
        self._traces.show()

    def fit(self, window_height: int) -> None:
        is_low = window_height < _HEIGHT_FOR_BOTH
        if is_low and self._layout_for_both is None:
            self._layout_for_both = self.saveState()
            self.insertWidget(0, self._charts)  # so that the tabs keep their place
            self._charts.offer_traces(True)
        elif not is_low and (layout := self._layout_for_both) is not None:
            self._layout_for_both = None
            self.insertWidget(0, self._traces)
            self._charts.offer_traces(False)
            self.restoreState(layout)

    def _share(self) -> None:
        charts, is_low = self._charts, self._layout_for_both is not None
        charts.setMaximumHeight(charts.tabs_height if charts.is_on_traces else _UNLIMITED_PX)
        self._traces.setVisible(not is_low or charts.is_on_traces or charts.isHidden())
