"""Cards with the wrists' description, the clinician's findings and the shape."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QWidget

from acquisition.recording import PulseFinding
from app._presentation.language import display_text, tr
from app._presentation.tables import ResultRow, ResultTable
from app._presentation.wrist import (
    RULES,
    comparison,
    description_table,
    finding_lines,
    shape_sources,
    shape_table,
    wrist_cautions,
    wrist_title,
)
from app.examination.case import Case
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import (
    STRETCH,
    button,
    card,
    clear,
    column,
    framed,
    label,
    row,
    scrolling,
    tooltip,
)
from app.gui.wrist.finding_form import FindingForm
from resources.phrases import code_of

SaveFindings = Callable[[Case, tuple[PulseFinding, ...]], object]


class WristSummary(QWidget):
    def __init__(self, save: SaveFindings) -> None:
        super().__init__()
        self.finding_buttons: list[QPushButton] = []
        self._save = save
        self._cards = column(spacing=8)
        self.setLayout(column(scrolling(self._cards)))

    def show_brief(self, cases: Sequence[Case]) -> None:
        """For a narrow column: each wrist by itself."""
        self.finding_buttons = []
        parts = []
        for case in cases:
            lines = map(_brief_line, description_table([case]).rows)
            title = label(tr(wrist_title(case)), "heading")
            parts.append(card(title, *lines, self._finding(case), spacing=3))
        self._show(parts)

    def show_all(self, cases: Sequence[Case]) -> None:
        self.finding_buttons = []
        self._show(list(self._all_cards(cases)))

    def _all_cards(self, cases: Sequence[Case]) -> Iterator[QFrame]:
        description = description_table(cases)
        by_position = (_paragraph(tr(remark), "small") for remark in description.remarks)
        yield card(_grid(description), *by_position, spacing=3)
        simulated = [tr(text) for text in cases[0].cautions if code_of(text) == "simulated"]
        if cautions := [*simulated, *wrist_cautions(cases)]:
            yield framed(column(*map(_paragraph, cautions), spacing=4, margin=SPACE - 2), "fair")
        findings = (row(label(tr(wrist_title(c)), "muted"), (self._finding(c), 1)) for c in cases)
        yield card(label(tr("Clinician's finding"), "heading"), *findings, spacing=4)
        if lines := comparison(cases):
            *numbers, remark = map(tr, lines)
            title = label(tr("Right against left"), "heading")
            yield card(title, *map(_paragraph, numbers), _paragraph(remark, "small"), spacing=3)
        yield card(
            label(tr("Shape at the best force"), "heading"),
            *(_grid(shape_table([case])) for case in cases),
            *(_paragraph(tr(source), "small") for source in shape_sources(cases)),
            spacing=8,
        )
        rules = (_paragraph(tr(rule), "small") for rule in RULES)
        yield card(label(tr("Rules and sources"), "heading"), *rules, spacing=4)

    def _finding(self, case: Case) -> QFrame:
        lines = finding_lines(case)
        text = tr("Change…") if lines else tr("Write a finding…")
        edit = button(text, partial(self._ask, case), "quiet")
        self.finding_buttons.append(edit)
        if not lines:
            return framed(row(edit, STRETCH))
        return framed(row((_paragraph("\n".join(lines)), 1), edit, spacing=4))

    def _ask(self, case: Case) -> None:
        FindingForm(self, case, partial(self._save, case)).open()

    def _show(self, cards: list[QFrame]) -> None:
        clear(self._cards)
        for each in cards:
            self._cards.addWidget(each)
            each.show()
        self._cards.addStretch(1)


def _brief_line(line: ResultRow) -> QFrame:
    value = label(f"{display_text(line.cells[0])} {line.unit}".rstrip())
    made = framed(row(label(tr(line.label), "muted"), STRETCH, value, spacing=4))
    made.setToolTip(tooltip(tr(line.meaning)))
    return made


def _grid(table: ResultTable) -> QGridLayout:
    grid, right = QGridLayout(), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
    grid.setHorizontalSpacing(8)
    grid.setVerticalSpacing(3)
    grid.setColumnStretch(0, 1)
    grid.addWidget(_paragraph(tr(table.title), "heading"), 0, 0)
    for at, name in enumerate(table.columns, 1):
        grid.addWidget(label(tr(name), "small"), 0, at, right)
    for line, each in enumerate(table.rows, 1):
        cells = [label(display_text(cell)) for cell in each.cells]
        for cell in cells:
            cell.setAlignment(right)
        tip = tooltip("\n".join(map(tr, [each.meaning, *each.withheld])))
        for at, part in enumerate([_paragraph(tr(each.label)), *cells, label(each.unit, "small")]):
            part.setToolTip(tip)
            grid.addWidget(part, line, at)
    return grid


def _paragraph(text: str, look: str = "") -> QLabel:
    made = label(text, look, wrap=True)
    made.setMinimumWidth(1)
    return made
