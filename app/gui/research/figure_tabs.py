"""One tab for each statistic: what to choose, and the figure that follows."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QWidget

from analysis.basics import Unavailable
from app._presentation.language import tr
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, choice, column, label, refill, row
from app.gui.research import figures
from app.gui.research.figure import ResearchFigure
from app.gui.research.figure_data import column_label
from app.gui.research.figure_view import FigureView
from app.gui.workspace import Workspace
from app.research.cohort import CohortColumn
from app.research.selection import CohortSelection
from resources.phrases import Phrase

_USUAL = ("pwv_m_s", "transit_ms", "rise_time_ratio", "band_low_pct", "aix_pct", "rm")
_NO_GROUPS = ("file", "error", "excluded", "cautions", "unavailable")
_USUAL_PAIRS = (
    ("pwv_m_s_tangent", "pwv_m_s_max_slope"),
    ("transit_ms_tangent", "transit_ms_max_slope"),
    ("rm_triangle", "rm_lognormal"),
)


class FigureTab(QWidget):
    """Draws only while it is in view."""

    title: Phrase
    chosen = Signal()

    def __init__(self, workspace: Workspace, *captions: str) -> None:
        super().__init__()
        self.selection = CohortSelection([])
        self.columns: dict[str, CohortColumn] = {}
        self._is_stale = True
        self.view = FigureView(workspace)
        captions = (*captions, tr("Group by"))
        self.pickers = [choice({}, self._choose) for _ in captions]
        self.group = self.pickers[-1]
        self._controls = controls = row()
        for caption, picker in zip(captions, self.pickers, strict=True):
            picker.setAccessibleName(caption)
            picker.setMaximumWidth(200 if picker is self.group else 400)
            picker.setMinimumWidth(110)
            controls.addLayout(row(label(caption, "muted"), picker, spacing=6))
        self._body = row((self.view, 1))
        top = row(controls, STRETCH, self.view.save_button)
        self.setLayout(column(top, (self._body, 1), margin=SPACE))

    def set_columns(self, columns: Sequence[CohortColumn], numeric: Sequence[CohortColumn]) -> None:
        self.columns = {each.name: each for each in columns}
        self._offer(numeric)
        offered = sorted(
            (each for each in columns if each.name not in _NO_GROUPS),
            key=lambda each: (not each.is_users, bool(each.variable)),
        )
        titles = {each.name: column_label(each) for each in offered}
        refill(self.group, {"": tr("Nothing"), **titles}, self.group.currentData())

    def choices(self) -> list[str]:
        """The names of the chosen columns, as `restore` takes them."""
        return [picker.currentData() or "" for picker in self.pickers]

    def restore(self, choices: Sequence[str]) -> None:
        for picker, name in zip(self.pickers, choices, strict=False):
            if (index := picker.findData(name)) >= 0:
                with QSignalBlocker(picker):
                    picker.setCurrentIndex(index)

    def set_selection(self, selection: CohortSelection) -> None:
        self.selection = selection
        self.refresh()

    def refresh(self) -> None:
        self._is_stale = not self.isVisible()
        if not self._is_stale:
            try:
                self.view.show_figure(self._figure())
            except Unavailable as error:
                reasons = [error.reason, *self.selection.left_out()]
                self.view.show_reason("\n".join(map(tr, reasons)))

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self.refresh()

    def _choose(self) -> None:
        self.refresh()
        self.chosen.emit()

    def _by(self) -> CohortColumn | None:
        return self.columns.get(self.group.currentData())

    def _offer(self, numeric: Sequence[CohortColumn]) -> None:
        _fill(self.pickers[0], numeric, _usual(numeric))

    def _figure(self) -> ResearchFigure:
        raise NotImplementedError

    def _picked(self, index: int = 0) -> CohortColumn:
        if picked := self.columns.get(self.pickers[index].currentData()):
            return picked
        raise Unavailable(Phrase("Nothing has been measured yet. Add some recordings."))

    def _age(self) -> CohortColumn:
        if age := self.columns.get("age"):
            return age
        raise Unavailable(Phrase("No recording has an age. Add a table with a column “age”."))


class AgeTab(FigureTab):
    title = Phrase("Against age")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Measure"))

    def _figure(self) -> ResearchFigure:
        picked = self._picked()
        return figures.against_age(self.selection, self._age(), picked, self._by())


class AgeGroupTab(AgeTab):
    title = Phrase("Age groups")

    def _offer(self, numeric: Sequence[CohortColumn]) -> None:
        _fill(self.pickers[0], numeric, ["radial_band_low_pct", *_usual(numeric)])

    def _figure(self) -> ResearchFigure:
        picked = self._picked()
        return figures.by_age_group(self.selection, self._age(), picked, self._by())


class RepeatTab(FigureTab):
    title = Phrase("Repeatability")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Measure"), tr("The person is named by"))

    def _offer(self, numeric: Sequence[CohortColumn]) -> None:
        super()._offer(numeric)
        names = [each for each in self.columns.values() if each.is_users or each.name == "subject"]
        picker, usual = self.pickers[1], ("subject", "person")
        picker.setPlaceholderText(tr("Choose a column"))
        wanted = (picker.currentData(), *usual)
        _fill(picker, names, usual)
        if picker.currentData() not in wanted:  # equal values in just any column are not one person
            with QSignalBlocker(picker):
                picker.setCurrentIndex(-1)

    def _figure(self) -> ResearchFigure:
        picked = self._picked()
        if self.pickers[1].currentIndex() < 0:
            raise Unavailable(Phrase("Nobody is named. Add a table with a column “subject”."))
        return figures.repeatability(self.selection, self._picked(1), picked, self._by())


class AgreementTab(FigureTab):
    title = Phrase("Agreement")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("First"), tr("Second"))

    def _offer(self, numeric: Sequence[CohortColumn]) -> None:
        for picker, usual in zip(self.pickers[:2], zip(*_USUAL_PAIRS, strict=True), strict=True):
            _fill(picker, numeric, usual)

    def _figure(self) -> ResearchFigure:
        return figures.agreement(self.selection, self._picked(0), self._picked(1), self._by())


class CorrelationTab(FigureTab):
    title = Phrase("Correlations")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.measures = QListWidget()
        self.measures.setAccessibleName(tr("Measures"))
        self.measures.setFixedWidth(290)
        self.measures.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.measures.itemChanged.connect(lambda _: self._choose())
        self._body.insertWidget(0, self.measures)
        self._controls.insertWidget(0, label(tr("Tick the measures to compare"), "muted"))

    def choices(self) -> list[str]:
        return [*super().choices(), *self._ticked()]

    def restore(self, choices: Sequence[str]) -> None:
        super().restore(choices)
        with QSignalBlocker(self.measures):
            for item in map(self.measures.item, range(self.measures.count()) if choices else ()):
                is_ticked = item.data(Qt.ItemDataRole.UserRole) in choices[len(self.pickers) :]
                item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)

    def _offer(self, numeric: Sequence[CohortColumn]) -> None:
        ticked = {name for name in self._ticked() if name in self.columns}
        if len(ticked) < 2:
            ticked = {"age", *_usual(numeric)[:6]}
        self.measures.clear()
        for each in sorted(numeric, key=lambda each: each.name not in ticked):
            item = QListWidgetItem(column_label(each))
            item.setData(Qt.ItemDataRole.UserRole, each.name)
            state = Qt.CheckState.Checked if each.name in ticked else Qt.CheckState.Unchecked
            item.setCheckState(state)
            self.measures.addItem(item)

    def _ticked(self) -> list[str]:
        items = map(self.measures.item, range(self.measures.count()))
        ticked = (item for item in items if item.checkState() == Qt.CheckState.Checked)
        return [item.data(Qt.ItemDataRole.UserRole) for item in ticked]

    def _figure(self) -> ResearchFigure:
        ticked = [self.columns[name] for name in self._ticked()]
        return figures.correlations(self.selection, ticked, self._by())


def _usual(columns: Sequence[CohortColumn]) -> list[str]:
    """The measures that most studies begin with, best first."""
    plain = [(c.name, c.variable.key) for c in columns if c.variable and not c.variable.method]
    return [name for usual in _USUAL for name, key in plain if key == usual]


def _fill(picker: QComboBox, columns: Sequence[CohortColumn], preferred: Sequence[str]) -> None:
    """Keeps the user's choice if it is still there."""
    titles = {each.name: figures.column_title(each) for each in columns}
    chosen = next((name for name in (picker.currentData(), *preferred) if name in titles), None)
    refill(picker, titles, chosen)
