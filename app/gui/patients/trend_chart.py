"""One measure over a patient's visits."""

from PySide6.QtWidgets import QFrame

from app._presentation.charts.trend import trend_chart
from app._presentation.language import joined, tr
from app.examination.visits import Trend
from app.gui.kit.chart_view import ChartView
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import ElidedLabel, choice, clear, column, label, row, show_text
from app.gui.summary import remark_lines

_MOST_DATES = 5
_LEAST_HEIGHT = 120


class TrendChart(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.trends: list[Trend] = []
        self.view: ChartView | None = None
        self.measure = choice({}, self._draw)
        self._holder = column()
        note = ElidedLabel("small")
        note.setText(tr("The median of each visit. Poor readings are left out."))
        heading = row(label(tr("Trend"), "heading"), self.measure, (note, 1))
        self.remarks = label(look="small", wrap=True)
        self.setLayout(column(heading, (self._holder, 1), self.remarks, spacing=4, margin=SPACE))

    def show_trends(self, trends: list[Trend]) -> None:
        chosen = self.measure.currentText()
        self.trends = trends
        self.measure.clear()
        self.measure.addItems([tr(trend.title) for trend in trends])
        self.measure.setCurrentIndex(max(self.measure.findText(chosen), 0))

    def clear(self) -> None:
        clear(self._holder)
        self.view = None
        show_text(self.remarks, "")

    def _draw(self) -> None:
        self.clear()
        if self.measure.currentIndex() < 0:
            return
        trend = self.trends[self.measure.currentIndex()]
        self.view = ChartView(trend_chart(trend, "", _MOST_DATES))
        self.view.setMinimumHeight(_LEAST_HEIGHT)
        self._holder.addWidget(self.view)
        band = trend.bands.get(max(trend.points))
        latest = [*remark_lines([trend.example]), *map(tr, band.sentences if band else ())]
        remarks = [tr("The latest: {remarks}", remarks=joined(latest))] if latest else []
        show_text(self.remarks, joined([*remarks, *map(tr, filter(None, [trend.caution]))]))
