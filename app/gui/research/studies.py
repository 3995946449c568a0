"""One tab for each statistic: what to choose, and the figure that follows."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QWidget

from analysis.basics import Unavailable
from app._presentation.language import tr
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, choice, column, label, refill, row
from app.gui.research import figures
from app.gui.research.figure import Figure
from app.gui.research.figure_view import FigureView
from app.gui.workspace import Workspace
from app.research.cohort import Column
from app.research.selection import Selection
from resources.phrases import Phrase

_USUAL = ("pwv_m_s", "transit_ms", "rise_time_ratio", "band_low_pct", "aix_pct", "rm")
_USUAL_PAIRS = (
    ("pwv_m_s_tangent", "pwv_m_s_max_slope"),
    ("transit_ms_tangent", "transit_ms_max_slope"),
    ("rm_triangle", "rm_lognormal"),
)


class Study(QWidget):
    """Draws only while it is in view."""

    def __init__(self, workspace: Workspace, *captions: str) -> None:
        super().__init__()
        self.selection = Selection([])
        self.columns: dict[str, Column] = {}
        self._is_stale = True
        self.view = FigureView(workspace)
        self.pickers = [choice({}, self.refresh) for _ in captions]
        self._controls = controls = row()
        for caption, picker in zip(captions, self.pickers, strict=True):
            picker.setAccessibleName(caption)
            picker.setMaximumWidth(400)
            controls.addLayout(row(label(caption, "muted"), picker, spacing=6))
        self._body = row((self.view, 1))
        top = row(controls, STRETCH, self.view.save_button)
        self.setLayout(column(top, (self._body, 1), margin=SPACE))

    def set_columns(self, columns: Sequence[Column], numeric: Sequence[Column]) -> None:
        self.columns = {each.name: each for each in columns}
        self._offer(numeric)

    def set_selection(self, selection: Selection) -> None:
        self.selection = selection
        self.refresh()

    def refresh(self) -> None:
        self._is_stale = not self.isVisible()
        if not self._is_stale:
            try:
                self.view.show_figure(self._figure())
            except Unavailable as error:
                said = [error.reason, *self.selection.left_out()]
                self.view.show_reason("\n".join(map(tr, said)))

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self.refresh()

    def _offer(self, numeric: Sequence[Column]) -> None:
        _fill(self.pickers[0], numeric, _usual(numeric))

    def _figure(self) -> Figure:
        raise NotImplementedError

    def _picked(self, index: int = 0) -> Column:
        if picked := self.columns.get(self.pickers[index].currentData()):
            return picked
        raise Unavailable(Phrase("Nothing has been measured yet. Add some recordings."))

    def _age(self) -> Column:
        if age := self.columns.get("age"):
            return age
        raise Unavailable(Phrase("No recording has an age. Add a table with a column “age”."))


class AgeStudy(Study):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Measure"))

    def _figure(self) -> Figure:
        picked = self._picked()
        return figures.against_age(self.selection, self._age(), picked)


class AgeGroupStudy(AgeStudy):
    def _offer(self, numeric: Sequence[Column]) -> None:
        _fill(self.pickers[0], numeric, ["radial_band_low_pct", *_usual(numeric)])

    def _figure(self) -> Figure:
        picked = self._picked()
        return figures.by_age_group(self.selection, self._age(), picked)


class RepeatStudy(Study):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Measure"), tr("The person is named by"))

    def _offer(self, numeric: Sequence[Column]) -> None:
        super()._offer(numeric)
        names = [each for each in self.columns.values() if each.is_users or each.name == "subject"]
        picker, usual = self.pickers[1], ("subject", "person")
        picker.setPlaceholderText(tr("Choose a column"))
        wanted = (picker.currentData(), *usual)
        _fill(picker, names, usual)
        if picker.currentData() not in wanted:  # equal values in just any column are not one person
            with QSignalBlocker(picker):
                picker.setCurrentIndex(-1)

    def _figure(self) -> Figure:
        picked = self._picked()
        if self.pickers[1].currentIndex() < 0:
            raise Unavailable(Phrase("Nobody is named. Add a table with a column “subject”."))
        return figures.repeatability(self.selection, self._picked(1), picked)


class AgreementStudy(Study):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("First"), tr("Second"))

    def _offer(self, numeric: Sequence[Column]) -> None:
        for picker, usual in zip(self.pickers, zip(*_USUAL_PAIRS, strict=True), strict=True):
            _fill(picker, numeric, usual)

    def _figure(self) -> Figure:
        return figures.agreement(self.selection, self._picked(0), self._picked(1))


class CorrelationStudy(Study):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.measures = QListWidget()
        self.measures.setAccessibleName(tr("Measures"))
        self.measures.setFixedWidth(290)
        self.measures.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.measures.itemChanged.connect(lambda _: self.refresh())
        self._body.insertWidget(0, self.measures)
        self._controls.addWidget(label(tr("Tick the measures to compare"), "muted"))

    def _offer(self, numeric: Sequence[Column]) -> None:
        ticked = {name for name in self._ticked() if name in self.columns}
        if len(ticked) < 2:
            ticked = {"age", *_usual(numeric)[:6]}
        self.measures.clear()
        for each in sorted(numeric, key=lambda each: each.name not in ticked):
            item = QListWidgetItem(figures.column_label(each))
            item.setData(Qt.ItemDataRole.UserRole, each.name)
            state = Qt.CheckState.Checked if each.name in ticked else Qt.CheckState.Unchecked
            item.setCheckState(state)
            self.measures.addItem(item)

    def _ticked(self) -> list[str]:
        items = map(self.measures.item, range(self.measures.count()))
        ticked = (item for item in items if item.checkState() == Qt.CheckState.Checked)
        return [item.data(Qt.ItemDataRole.UserRole) for item in ticked]

    def _figure(self) -> Figure:
        return figures.correlations(self.selection, [self.columns[n] for n in self._ticked()])


def _usual(columns: Sequence[Column]) -> list[str]:
    """The measures that most studies begin with, best first."""
    plain = [(c.name, c.variable.key) for c in columns if c.variable and not c.variable.method]
    return [name for usual in _USUAL for name, key in plain if key == usual]


def _fill(picker: QComboBox, columns: Sequence[Column], preferred: Sequence[str]) -> None:
    """Keeps the user's choice if it is still there."""
    titles = {each.name: figures.column_title(each) for each in columns}
    chosen = next((name for name in (picker.currentData(), *preferred) if name in titles), None)
    refill(picker, titles, chosen)
