"""This visit beside another of the same patient."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem, QWidget

from analysis.basics import Quality
from app._presentation.charts.shapes import visits_chart
from app._presentation.language import display_text, joined, tr
from app.examination.case import Case, read_case
from app.gui.kit.chart_view import ChartView
from app.gui.kit.dialogs import Dialog
from app.gui.kit.tasks import Task
from app.gui.kit.theme import SPACE, theme
from app.gui.kit.widgets import (
    Banner,
    ElidedLabel,
    button,
    card,
    choice,
    clear,
    column,
    framed,
    label,
    row,
    table,
    tooltip,
)
from app.gui.report_dialog import show_visit_report
from app.gui.review.comparison import ValuePair, pairs_of
from app.gui.workspace import Workspace
from app.pipeline.labels import QUALITY_LABELS, channel_label, moment_text
from app.pipeline.values import Value, estimate_remarks
from resources.phrases import Phrase

_MOST_CHARTS = 3
_LEAST_CHART_PX = 110
_LEAST_TABLE_PX = 600  # or the figures leave no room for the measures' names


class CompareDialog(Dialog):
    """`others` names the patient's other sessions, the likeliest to be wanted first."""

    def __init__(
        self, workspace: Workspace, parent: QWidget, case: Case, others: Mapping[Path, str]
    ) -> None:
        super().__init__(parent, tr("Compare two visits"))
        self._workspace, self._case = workspace, case
        self._task: Task | None = None
        self.other = choice({str(folder): name for folder, name in others.items()}, self._load)
        self.other.setAccessibleName(tr("Compare with"))
        name = ElidedLabel("heading")
        name.setText(case.subject_name)
        self.banner = Banner()
        self.table = table([""] * 5)
        self.table.setMinimumWidth(_LEAST_TABLE_PX)
        header = self.table.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._charts = column(margin=SPACE)
        self._chart_card = framed(self._charts, "card")
        self.print_button = button(tr("Print…"), self._print, "primary")
        self.lay_out(
            row((name, 1), label(tr("Compare with"), "muted"), self.other),
            self.banner,
            (row((card(self.table), 5), (self._chart_card, 3)), 1),
            self.footer(tr("Close"), self.print_button),
        )
        self.resize_within_screen(1160, 760)
        self.finished.connect(self._stop_loading)
        self._load()

    def _print(self) -> None:
        show_visit_report(self._workspace, self, self._case.path, Path(self.other.currentData()))

    def _stop_loading(self) -> None:
        if self._task:
            self._task.cancel()

    def _load(self) -> None:
        self._stop_loading()
        self.table.clear()
        clear(self._charts)
        self.banner.say(tr("Analysing"))
        folder = Path(self.other.currentData())
        self._task = self._workspace.tasks.run(
            "",
            lambda _: read_case(folder),
            self._compare,
            self.banner.say_error,
        )

    def _compare(self, other: Case) -> None:
        # A session's folder is named by when it started, so this puts the earlier one first.
        cases = sorted([self._case, other], key=lambda case: case.path.name)
        names = [moment_text(case.recording.context.started_at) or case.path.name for case in cases]
        if names[0] == names[1]:
            names = [case.path.name for case in cases]
        self.table.setHeaderLabels([tr("Measure"), *names, tr("Change"), tr("Unit")])
        pairs = pairs_of(*cases)
        self.table.addTopLevelItems([_item(pair) for pair in pairs])
        _align(self.table.headerItem())
        warnings = [tr(why) for why in dict.fromkeys(pair.unlike for pair in pairs) if why]
        for name, case in zip(names, cases, strict=True):
            if remarks := [*case.cautions, *_estimate_remarks(case)]:
                warnings.append(f"{name}:  {joined(map(display_text, remarks))}")
        if not pairs:
            warnings.append(tr("These two recordings have no measure in common."))
        self.banner.say("\n".join(warnings), "fair")
        earlier, later = (case.results.channels for case in cases)
        for key in [key for key in earlier if key in later]:
            first, second = earlier[key].average, later[key].average
            if first and second and self._charts.count() < _MOST_CHARTS:
                beats = [(names[0], first), (names[1], second)]
                view = ChartView(visits_chart(tr(channel_label(key)), beats))
                view.setMinimumHeight(_LEAST_CHART_PX)
                self._charts.addWidget(view)
        self._chart_card.setVisible(self._charts.count() > 0)


def _estimate_remarks(case: Case) -> tuple[Phrase, ...]:
    return estimate_remarks(case.estimate) if case.estimate else ()


def _item(pair: ValuePair) -> QTreeWidgetItem:
    values = (pair.earlier, pair.later)
    item = QTreeWidgetItem([tr(pair.label), *map(_graded, values), pair.change, pair.later.unit])
    _align(item)
    for at in range(item.columnCount()):
        item.setToolTip(at, tooltip(tr(pair.later.measure.meaning)))
    if pair.unlike:
        item.setToolTip(3, tooltip(tr(pair.unlike)))
    for at, value in enumerate(values, 1):
        if value.quality != Quality.GOOD:
            item.setForeground(at, QColor(getattr(theme(), value.quality.value)))
    return item


def _graded(value: Value) -> str:
    if value.quality == Quality.GOOD:
        return value.text
    return f"({tr(QUALITY_LABELS[value.quality])})  {value.text}"


def _align(item: QTreeWidgetItem) -> None:
    for at in (1, 2, 3):
        item.setTextAlignment(at, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
