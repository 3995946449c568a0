"""A recording's charts, a topic to a tab."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QTabBar

from app._presentation.charts.chart import Chart
from app._presentation.charts.gallery import TOPIC_TITLES, charts_of, sphygmogram_sites
from app._presentation.language import tr
from app.examination.case import Case
from app.gui.kit.chart_view import ChartView
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, choice, clear, column, refill, row
from app.pipeline.labels import channel_label

_LEAST_CHART_PX = (150, 120)  # three fit beside the results at 200 % on 1920 x 1080
_TRACES = "traces"


class ChartTabs(QFrame):
    """Hides itself where there is nothing to chart."""

    drawn = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self._case: Case | None = None
        self._offers_traces = False
        self.charts: dict[str, list[Chart]] = {}
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.currentChanged.connect(lambda _: self._draw())
        self.site = choice({})
        self.site.setAccessibleName(tr("Site"))
        self.site.activated.connect(lambda _: self._gather())
        self._views = row()
        layout = column(row(self.tabs, STRETCH, self.site), (self._views, 1), spacing=6)
        layout.setContentsMargins(SPACE, 4, SPACE, 6)
        self.setLayout(layout)

    def show_case(self, case: Case, *, is_new: bool) -> None:
        self._case, site = case, None if is_new else self.site.currentData()
        refill(self.site, {key: tr(channel_label(key)) for key in sphygmogram_sites(case)}, site)
        self._gather(keep_topic=not is_new)

    def offer_traces(self, is_offered: bool) -> None:
        """As a first tab with no chart, where there is no room for both."""
        self._offers_traces = is_offered
        self._list_topics(keep_topic=True)

    @property
    def is_on_traces(self) -> bool:
        return self._topic == _TRACES

    @property
    def tabs_height(self) -> int:
        return self.tabs.sizeHint().height() + SPACE

    @property
    def _topic(self) -> str:
        return str(self.tabs.tabData(self.tabs.currentIndex()))

    def _gather(self, *, keep_topic: bool = True) -> None:
        assert self._case
        self.charts = charts_of(self._case, self.site.currentData() or "")
        self.setVisible(bool(self.charts))
        self._list_topics(keep_topic=keep_topic)

    def _list_topics(self, *, keep_topic: bool) -> None:
        titles = {_TRACES: tr("Traces")} if self._offers_traces else {}
        titles |= {topic: tr(TOPIC_TITLES[topic]) for topic in self.charts}
        shown, tabs = self._topic, self.tabs
        tabs.blockSignals(True)
        while tabs.count():
            tabs.removeTab(0)
        for topic, title in titles.items():
            index = tabs.addTab(title)
            tabs.setTabData(index, topic)
            if keep_topic and topic == shown:
                tabs.setCurrentIndex(index)
        tabs.blockSignals(False)
        self._draw()

    def _draw(self) -> None:
        clear(self._views)
        for chart in self.charts.get(self._topic, []):
            view = ChartView(chart)
            view.setMinimumSize(*_LEAST_CHART_PX)
            self._views.addWidget(view, 4 if chart.y_names else 3)  # names take room
        self.site.setVisible(self._topic == "sphygmogram" and self.site.count() > 1)
        self.drawn.emit()
