"""The parts of a visit's report, each as a block of the page's width."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from analysis.basics import Quality
from app._presentation.facts import Fact
from app._presentation.language import joined, tr
from app._presentation.strokes import font, width_of
from app._presentation.style import faded
from app._presentation.visit_results import ResultGroup, VisitRow
from app.archive.patient import SEX_LABELS
from app.examination._reference_bands import ReferenceBand
from app.examination._visit_case import VisitCase
from app.pipeline.labels import QUALITY_LABELS
from app.report._blocks import (
    INK,
    TEXT_WIDTH,
    line_height,
    placed,
    rule,
    share_of,
    side_by_side,
    stacked,
    words,
)
from app.report._parts import SMALL_PX, fact_list, simulated_band
from app.report.paper import Block

# Where the columns of the results begin. A figure ends where its unit begins.
_UNIT_X, _QUALITY_X, _GAUGE_X, _REMARKS_X = 212.0, 252.0, 284.0, 356.0
_GAUGE_WIDTH = 62.0
_HANDWRITTEN_LINE = 22.0


def letterhead(visit: VisitCase, title: str, *, is_simulated: bool) -> Block:
    clinic, half = visit.clinic, TEXT_WIDTH / 2
    sender = stacked(
        words(clinic.name or "Pulsedesk", half + 40, 16, INK.accent, bold=True, most_lines=2),
        words(clinic.details, half + 40, SMALL_PX, INK.muted, most_lines=4),
    )
    subject = words(title, half - 50, 16, bold=True, anchor=1, most_lines=2)
    head = stacked(
        placed((0, 0, sender), (half + 50, 0, subject)), rule(TEXT_WIDTH, INK.accent, 1.5)
    )
    return stacked(head, simulated_band(TEXT_WIDTH), gap=5) if is_simulated else head


def visit_date(visit: VisitCase) -> str:
    return str(visit.visit.day or tr("Undated"))


def patient_block(visit: VisitCase, *, with_the_day: bool = True) -> Block:
    patient, contexts = visit.patient, [each.session.context for each in visit.visit.readings]
    age = next((each.age_years for each in contexts if each.age_years is not None), None)
    operators = dict.fromkeys(each.operator for each in contexts if each.operator)
    facts: list[Fact] = [
        (tr("Born"), str(patient.birth_date or "")),
        (tr("Sex"), tr(SEX_LABELS[patient.sex])),
        (tr("Height"), f"{patient.height_cm:g} cm" if patient.height_cm else ""),
        (tr("Record number"), patient.record_number),
        (tr("Patient code"), patient.code),
    ]
    if with_the_day:
        years = "" if age is None else tr("{age:g} years", age=round(age, 1))
        facts[:0] = [(tr("Age"), years)]
        facts[4:4] = [(tr("Body weight"), weight_text(visit))]
        facts += [(tr("Examined"), visit_date(visit)), (tr("Operator"), joined(operators, ", "))]
    facts = [fact for fact in facts if fact[1]]
    count, third = math.ceil(len(facts) / 3), share_of(TEXT_WIDTH, 3)
    columns = [fact_list(facts[at : at + count], third) for at in range(0, len(facts), count)]
    name = words(patient.name, TEXT_WIDTH, 16, bold=True, most_lines=4)
    return stacked(name, side_by_side(columns, third), gap=2)


def weight_text(visit: VisitCase) -> str:
    weight = visit.weight_kg
    text = f"{weight.value:g} kg" if weight.value else ""
    return f"{text} ({weight.entered_on})" if weight.entered_on else text


def medication_text(visit: VisitCase) -> str:
    lines = [line.strip() for line in str(visit.medication.value).splitlines()]
    text = joined(filter(None, lines), "; ")
    day = visit.medication.entered_on
    return tr("{text} (entered on {day})", text=text, day=day) if day else text


def results_head() -> Block:
    def caption(text: str, x: float, width: float, anchor: float = 0) -> tuple[float, float, Block]:
        return x, 2, words(text, width, SMALL_PX, INK.muted, anchor=anchor)

    captions = placed(
        (0, 0, words(tr("Results"), 150, 12, bold=True)),
        caption(tr("Quality"), _QUALITY_X, 60),
        caption(tr("Against the reference"), _REMARKS_X, TEXT_WIDTH - _REMARKS_X),
    )
    return stacked(captions, rule(TEXT_WIDTH))


def result_group(group: ResultGroup) -> Block:
    start = max(_QUALITY_X, width_of(group.title, font(11, bold=True)) + 12)
    title = placed(
        (0, 0, words(group.title, TEXT_WIDTH, 11, INK.accent, bold=True)),
        (start, 1, words(group.note, TEXT_WIDTH - start, SMALL_PX, INK.muted)),
    )
    rows = map(_result_row, group.results)
    return stacked(Block(2), title, *rows, Block(1), rule(TEXT_WIDTH, thickness=0.4))


def _result_row(result: VisitRow) -> Block:
    size_px = 22 if result.is_main else 12
    is_outside = bool(result.band and result.band.is_outside)
    ink = INK.poor if is_outside else INK.muted if result.quality == Quality.POOR else INK.text
    figure_width = width_of(result.text, font(size_px, bold=True)) + 1
    label_width = _UNIT_X - figure_width - 12
    parts = [
        (0.0, words(result.label, label_width, 13 if result.is_main else 11, bold=result.is_main)),
        (0.0, words(result.text, _UNIT_X - 4, size_px, ink, bold=True, anchor=1)),
        (_UNIT_X, words(result.unit, _QUALITY_X - _UNIT_X, SMALL_PX, INK.muted)),
    ]
    if quality := result.quality:
        colour = getattr(INK, quality.value)
        parts.append((_QUALITY_X, words(tr(QUALITY_LABELS[quality]), 60, SMALL_PX, colour)))
    if result.band:
        parts.append((_GAUGE_X, _gauge(float(result.text), result.band)))
    remarks = "\n".join(result.remarks)
    parts.append((_REMARKS_X, words(remarks, TEXT_WIDTH - _REMARKS_X, SMALL_PX, bold=is_outside)))
    height = max(block.height for _, block in parts)
    return placed(*((x, (height - block.height) / 2, block) for x, block in parts))


def _gauge(number: float, band: ReferenceBand) -> Block:
    """The band on a short scale, with a dot for the figure and a tick for a threshold."""
    low = band.high / 2 if band.low is None else band.low
    reach = 0.4 * (band.high - low)
    start, end = low - reach, max(band.high, band.threshold or band.high) + reach

    def x_of(value: float) -> float:
        return _GAUGE_WIDTH * min(max((value - start) / (end - start), 0), 1)

    def paint(painter: QPainter) -> None:
        left = 0 if band.low is None else x_of(low)
        painter.fillRect(QRectF(0, 4, _GAUGE_WIDTH, 2), QColor(INK.border))
        painter.fillRect(QRectF(left, 2, x_of(band.high) - left, 6), faded(INK.muted, 0.35))
        if band.threshold:
            painter.fillRect(QRectF(x_of(band.threshold) - 0.5, 0, 1, 10), QColor(INK.poor))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(INK.poor if band.is_outside else INK.text))
        painter.drawEllipse(QPointF(x_of(number), 5), 2.8, 2.8)

    return Block(10, paint)


def lines_to_write_on(count: int) -> Block:
    line = rule(TEXT_WIDTH, thickness=0.4)
    return placed(*((0, (at + 1) * _HANDWRITTEN_LINE - line.height, line) for at in range(count)))


def signature(clinician: str) -> Block:
    third = share_of(TEXT_WIDTH, 3)

    def field(caption: str, text: str = "") -> Block:
        typed = words(text, third, most_lines=1) if text else Block(line_height(11))
        caption_block = words(caption, third, SMALL_PX, INK.muted)
        return stacked(Block(12), typed, rule(third, INK.text, 0.5), caption_block)

    return side_by_side(
        [field(tr("Clinician"), clinician), field(tr("Signature")), field(tr("Date"))], third
    )
