"""The report's parts, each as a block of a given width."""

import math
from collections.abc import Sequence

from analysis.basics import Quality
from app._presentation.facts import Fact, patient_facts, visit_facts
from app._presentation.headlines import Headline
from app._presentation.language import display_text, tr, unit_text
from app._presentation.strokes import font, width_of
from app._presentation.tables import ResultTable
from app.examination.case import Case
from app.examination.plan import examination_title
from app.pipeline.labels import QUALITY_LABELS
from app.report._blocks import (
    GUTTER,
    INK,
    placed,
    rule,
    share_of,
    side_by_side,
    stacked,
    tinted,
    words,
)
from app.report.paper import Block

SMALL_PX = 10
_PADDING = 9.0


def page_head(case: Case, width: float) -> Block:
    title = tr(examination_title(case.recording.context.examination))
    head = stacked(
        placed(
            (0, 0, words(title, width - 100, 20, bold=True, most_lines=1)),
            (0, 6, words("Pulsedesk", width, 14, INK.accent, bold=True, anchor=1)),
        ),
        rule(width, INK.accent, 1.5),
    )
    if not case.recording.stream.simulated:
        return head
    return stacked(head, simulated_band(width), gap=5)


def simulated_band(width: float) -> Block:
    return red_band(tr("SIMULATED: this is not a measurement of a person"), width)


def red_band(text: str, width: float) -> Block:
    warning = words(text, width - 8, 13, INK.on_accent, bold=True, anchor=0.5)
    return tinted(warning, width, INK.poor, 4)


def identity(case: Case, width: float) -> Block:
    name = words(case.subject_name, width, 16, bold=True, most_lines=4)
    nobody = [] if case.patient else [(tr("Patient"), tr("Not in the archive"))]
    facts, third = [*nobody, *patient_facts(case), *visit_facts(case)], share_of(width, 3)
    count = math.ceil(len(facts) / 3)
    columns = [fact_list(facts[at : at + count], third) for at in range(0, len(facts), count)]
    return stacked(name, side_by_side(columns, third), gap=3)


def fact_list(facts: Sequence[Fact], width: float, size_px: int = 11) -> Block:
    indent = max(width_of(caption, font(size_px)) for caption, _ in facts) + 10
    return stacked(
        *(
            placed(
                (0, 0, words(caption, indent, size_px, INK.muted)),
                (indent, 0, words(text, width - indent, size_px, most_lines=4)),
            )
            for caption, text in facts
        )
    )


def headline_row(headlines: Sequence[Headline], width: float) -> Block:
    """Those with much to say get more of the width."""
    shares = [2.0 if len(headline.remarks) > 1 else 1.0 for headline in headlines]
    room = width - 2 * _PADDING - GUTTER * (len(shares) - 1)
    parts, x = [], 0.0
    for headline, share in zip(headlines, shares, strict=True):
        each = room * share / sum(shares)
        parts.append((x, 0.0, _headline(headline, each)))
        x += each + GUTTER
    return tinted(placed(*parts), width, INK.accent_tint, _PADDING)


def caution_box(cautions: Sequence[str], width: float) -> Block:
    if not cautions:
        return Block(0)
    inner = width - 2 * _PADDING
    lines = [words(f"•  {text}", inner, most_lines=3) for text in cautions]
    title = words(tr("Cautions"), inner, 11, INK.fair, bold=True)
    return tinted(stacked(title, *lines), width, INK.fair_tint, _PADDING - 2)


def heading(text: str, width: float) -> Block:
    return stacked(words(text, width, 12, bold=True), rule(width))


def table_block(table: ResultTable, width: float) -> Block:
    face = font(11, bold=True)
    texts = [[display_text(cell) for cell in row.cells] for row in table.rows]
    names = [tr(name) for name in table.columns]
    unit_width = max((width_of(unit_text(row.unit), face) for row in table.rows), default=0)
    unit_width = min(max(unit_width + 6, 40), 70)
    widest = max((width_of(text, face) for line in [names, *texts] for text in line), default=0)
    cell_width = min(max(widest + 10, 46), 76)

    def line(label: Block, cells: Sequence[str], colour: str, unit: str = "") -> Block:
        start = width - unit_width - cell_width * len(cells)
        return placed(
            (0, 0, label),
            *(
                (start + at * cell_width, 0, words(text, cell_width, 11, colour, anchor=1))
                for at, text in enumerate(cells)
            ),
            (width - unit_width + 5, 0, words(unit, unit_width - 5, 11, INK.muted, most_lines=1)),
        )

    def room(cells: Sequence[str]) -> float:
        """For the label, which may reach into the empty part of the first cell."""
        spare = max(cell_width - width_of(cells[0], face) - 10, 0) if cells else 0
        return width - unit_width - cell_width * len(cells) + spare

    title = line(words(tr(table.title), room(names), 12, bold=True), names, INK.muted)
    headings = []
    if table.quality:  # it takes the place of the columns' names, which move down a line
        headings = [line(Block(0), names, INK.muted)] if names else []
        grade = _quality(table.quality, width, anchor=1)
        title = placed((0, 0, words(tr(table.title), width * 2 / 3, 12, bold=True)), (0, 1, grade))
    rows = [
        line(words(tr(row.label), room(cells)), cells, INK.text, unit_text(row.unit))
        for row, cells in zip(table.rows, texts, strict=True)
    ]
    remarks = [words(tr(remark), width, SMALL_PX, INK.muted) for remark in table.remarks]
    return stacked(title, rule(width), *headings, *rows, Block(2), *remarks)


def _headline(headline: Headline, width: float) -> Block:
    number = words(headline.text, width, 30, INK.accent, bold=True)
    x = width_of(headline.text, font(30, bold=True)) + 6
    parts = [(0.0, 0.0, number), (x, 18.0, words(headline.unit, width - x, 13, INK.muted))]
    if headline.quality:
        x += width_of(headline.unit, font(13)) + 12
        parts.append((x, 20.0, _quality(headline.quality, width)))
    remarks = [words(tr(remark), width) for remark in headline.remarks]
    return stacked(words(tr(headline.label), width, 12, bold=True), placed(*parts), *remarks)


def _quality(quality: Quality, width: float, anchor: float = 0.0) -> Block:
    text = tr("Quality: {grade}", grade=QUALITY_LABELS[quality])
    return words(text, width, 11, getattr(INK, quality.value), bold=True, anchor=anchor)
