"""Shows calibration results: their figures against the limits, and a fit's plots."""

from collections.abc import Mapping

from PySide6.QtWidgets import QFrame, QGridLayout

from acquisition.calibration.book import Result
from acquisition.calibration.force import ForceFit
from acquisition.calibration.wording import OWN_LIMITS, VERDICTS, figures, meaning
from acquisition.rig.titles import input_title
from app._presentation.charts.force_fit import fit_charts
from app._presentation.language import tr
from app.gui.kit.chart_view import ChartView
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, chip, clear, column, label, row, scrolling
from resources.phrases import Phrase

_LEAST_WIDTH = 370  # of the widest row of figures


class ResultsCard(QFrame):
    def __init__(self, *, is_wide: bool = False) -> None:
        """If it is wide, charts stand beside the figures rather than under them."""
        super().__init__()
        self._arrange = row if is_wide else column
        self.setProperty("look", "card")
        self.setMinimumWidth(_LEAST_WIDTH)
        self._content = column(spacing=6, margin=SPACE)
        self.setLayout(column(scrolling(self._content), margin=1))

    def display(self, results: Mapping[str, Result | Phrase]) -> None:
        """By input name. A Phrase says why there is no result."""
        clear(self._content)
        grid = QGridLayout()
        grid.setHorizontalSpacing(SPACE)
        grid.setVerticalSpacing(4)
        for at, heading in enumerate((tr("Check"), tr("Found"), tr("Limit"))):
            grid.addWidget(label(heading, "small"), 0, at)
            grid.setColumnStretch(at, 1)
        for name, result in results.items():
            _add_rows(grid, name, result)
        words = column(grid, label(tr(OWN_LIMITS), "small"), STRETCH, spacing=4)
        fit = next((each for each in results.values() if isinstance(each, ForceFit)), None)
        if fit:
            charts = row(*map(ChartView, fit_charts(fit)))
            self._content.addLayout(self._arrange(words, (charts, 1)))
        else:
            self._content.addLayout(words)


def _add_rows(grid: QGridLayout, name: str, result: Result | Phrase) -> None:
    grid.addWidget(label(tr(input_title(name)), "heading"), grid.rowCount(), 0, 1, 4)
    line = grid.rowCount()
    if isinstance(result, Phrase):
        grid.addWidget(label(tr(result), "caution", wrap=True), line, 0, 1, 4)
        return
    for at, figure in enumerate(figures(result), line):
        grid.addWidget(label(tr(figure.name), "muted"), at, 0)
        grid.addWidget(label(figure.found), at, 1)
        grid.addWidget(label(figure.limit, "muted"), at, 2)
        grid.addWidget(
            chip(tr(VERDICTS[figure.passed]), "good" if figure.passed else "poor"), at, 3
        )
    remarks = [(problem, "problem") for problem in result.problems]
    if explained := meaning(result):
        remarks.append((explained, "small"))
    for remark, look in remarks:
        grid.addWidget(label(tr(remark), look, wrap=True), grid.rowCount(), 0, 1, 4)
