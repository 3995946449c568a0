"""The numbers of a recording. Each explains itself on hover."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QLabel, QPushButton, QWidget

from analysis.arrival import Method
from analysis.basics import Quality
from app._presentation.facts import mark_text, provenance, visit_facts
from app._presentation.headlines import Headline, headlines
from app._presentation.language import display_text, tr, unit_text
from app._presentation.tables import ResultTable, tables_of
from app.examination.case import Case
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import (
    STRETCH,
    button,
    card,
    chip,
    clear,
    column,
    framed,
    label,
    refill,
    row,
    rule,
    scrolling,
    tooltip,
)
from app.pipeline.labels import QUALITY_LABELS
from resources.phrases import code_of

_WIDTH_PX = 384
_MOST_MARKS = 200  # the traces show them all
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _MethodBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling through the results must not change them."""
        event.ignore()


class ResultsPanel(QWidget):
    method_chosen = Signal(str)
    swap_asked = Signal()
    details_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setFixedWidth(_WIDTH_PX)
        self._cards = column(spacing=8)
        self._cards.setContentsMargins(0, 0, 2, 0)
        self._area = scrolling(self._cards)
        self.setLayout(column(self._area))

    def show_waiting(self, text: str) -> None:
        clear(self._cards)
        self._cards.addWidget(
            card(label(text, "heading"), _paragraph(tr("The results will follow."), "muted"))
        )
        self._cards.addStretch(1)

    def show_case(self, case: Case, *, is_new: bool) -> None:
        position = 0 if is_new else self._area.verticalScrollBar().value()
        clear(self._cards)
        first, *others = headlines(case)
        is_alone = case.topic != "hold_down"  # the three fingers are equals
        lead = [_headline(first, "hero" if is_alone else "number")]
        cards = [
            *self._remedies(case),
            card(*lead, *(_headline(each, "number") for each in others), spacing=6),
        ]
        if cautions := case.cautions:
            lines = [_paragraph(display_text(text)) for text in cautions]
            cards.append(framed(column(*lines, spacing=4, margin=SPACE - 2), "fair"))
        cards += self._timing_choice(case)
        for each in [*cards, *map(_table, tables_of(case)), _about(case)]:
            self._cards.addWidget(each)
            each.show()  # now, or the panel would be empty for a moment and scroll to its top
        self._cards.addStretch(1)
        self._area.verticalScrollBar().setValue(position)

    def _remedies(self, case: Case) -> Iterator[QFrame]:
        """For the mistakes that can be mended here, in large type and with their button."""
        reasons = {code_of(each): each for each in case.results.unavailable.values()}
        if "swapped" in reasons:
            self.swap_button = button(tr("Swap"), self.swap_asked.emit, "primary")
            hint = tr("Swap gives each sensor the other's site. The samples stay as recorded.")
            yield _remedy(tr("The sensors seem to be swapped"), hint, self.swap_button)
        elif "wrong_rate" in reasons:
            self.rate_button = button(tr("Correct the rate…"), self.details_asked.emit, "primary")
            hint = tr("No time is measured until it is corrected.")
            yield _remedy(tr("The sample rate is wrong"), hint, self.rate_button)

    def _timing_choice(self, case: Case) -> Iterator[QFrame]:
        results = case.results
        has_arrival = any(each.arrival_ms is not None for each in results.channels.values())
        if not ("pwv" in results.sources or has_arrival or case.recording.context.timing_method):
            return
        box = self.method = _MethodBox()
        box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setAccessibleName(tr("Timing method"))
        tip = tr("It is kept with the recording. The reference values need the tangent method.")
        box.setToolTip(tooltip(tip))
        refill(box, {each.value: tr(each.phrase) for each in Method}, results.settings.pwv_method)
        box.activated.connect(lambda _: self.method_chosen.emit(box.currentData()))
        yield card(row(label(tr("Timing method"), "muted"), (box, 1)))


def _remedy(title: str, hint: str, action: QPushButton) -> QFrame:
    lines = column(
        _paragraph(title, "title"), row((_paragraph(hint), 1), action), spacing=4, margin=SPACE
    )
    return framed(lines, "poor")


def _quality_chip(quality: Quality) -> QLabel:
    made = chip(tr(QUALITY_LABELS[quality]), quality)
    made.setToolTip(tooltip(tr("Quality: {grade}", grade=QUALITY_LABELS[quality])))
    return made


def _headline(headline: Headline, look: str) -> QFrame:
    chips = [_quality_chip(headline.quality)] if headline.quality else []
    name = label(tr(headline.label), "heading" if look == "hero" else "muted")
    number = [label(headline.text, look), label(headline.unit, "muted")]
    remarks = [_paragraph(tr(remark)) for remark in headline.remarks]
    if look == "hero":
        lines = [row(name, STRETCH, *chips), row(*number, STRETCH, spacing=6)]
        made = framed(column(*lines, *remarks, spacing=0))
    else:
        made = framed(row((column(name, *remarks, spacing=0), 1), *number, *chips, spacing=6))
    made.setToolTip(tooltip(tr(headline.meaning)))
    return made


def _table(table: ResultTable) -> QFrame:
    grid = QGridLayout()
    grid.setHorizontalSpacing(SPACE)
    grid.setVerticalSpacing(3)
    grid.setColumnStretch(0, 1)
    for at, name in enumerate(table.columns if table.rows else (), 1):
        grid.addWidget(label(tr(name), "small"), 0, at, _RIGHT)
    for line, each in enumerate(table.rows, 1):
        cells = [label(display_text(cell)) for cell in each.cells]
        for cell in cells:
            cell.setAlignment(_RIGHT)
        unit = label(unit_text(each.unit), "small")
        unit.setMinimumWidth(34)
        tip = tooltip("\n".join(map(tr, [each.meaning, *each.withheld])))
        for at, part in enumerate([label(tr(each.label), wrap=True), *cells, unit]):
            part.setToolTip(tip)
            grid.addWidget(part, line, at)
    chips = [_quality_chip(table.quality)] if table.quality else []
    remarks = [_paragraph(tr(remark), "small") for remark in table.remarks]
    return card(row(label(tr(table.title), "heading"), STRETCH, *chips), grid, *remarks, spacing=4)


def _about(case: Case) -> QFrame:
    context = case.recording.context
    facts = [
        *visit_facts(case),
        (tr("Notes"), context.notes),
        (tr("Marks"), "\n".join(map(mark_text, context.marks[:_MOST_MARKS]))),
        *provenance(case),
    ]
    lines = [
        column(label(caption, "small"), _paragraph(text), spacing=0)
        for caption, text in facts
        if text
    ]
    return card(label(tr("About this recording"), "heading"), rule(), *lines, spacing=6)


def _paragraph(text: str, look: str = "") -> QLabel:
    """A very long word is cut off rather than widening the panel."""
    made = label(text, look, wrap=True)
    made.setMinimumWidth(1)
    return made
