"""The wrist examination on one page: the description, the findings, the beats and their shape."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from app._presentation.charts.wrist import GRID_MEANING, curves_chart, paint_depth_grid, wrist_scale
from app._presentation.language import joined, tr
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
from app.report._blocks import GUTTER, INK, TEXT_WIDTH, charts, placed, side_by_side, stacked, words
from app.report._parts import heading, table_block
from app.report._sheets import GAP, HALF_WIDTH, Sheets
from app.report.paper import Block

_GRID_WIDTH = 410.0
_LOWEST_ROW, _TALLEST_ROW = 140.0, 230.0
_TEXT_PX, _SMALL_PRINT_PX = 9, 8
_MOST_FINDING_LINES = 6


def add_wrists(sheets: Sheets, cases: Sequence[Case]) -> None:
    """The charts take the room that the rest leaves on the page."""
    findings = [
        tr("{site}: {remark}", site=wrist_title(case), remark=joined(lines, "; "))
        for case in cases
        if (lines := finding_lines(case))
    ]
    text = words("\n".join(findings) or tr("None was written."), HALF_WIDTH, bold=bool(findings))
    is_long = text.height > words("\n" * _MOST_FINDING_LINES, HALF_WIDTH).height
    notes = [] if is_long else [stacked(heading(tr("Clinician's finding"), HALF_WIDTH), text)]
    if differences := comparison(cases):
        compared = words("\n".join(map(tr, differences)), HALF_WIDTH, 10)
        notes.append(stacked(heading(tr("Right against left"), HALF_WIDTH), compared))
    description = table_block(description_table(cases), HALF_WIDTH)
    sheets.add(side_by_side([description, stacked(*notes, gap=6)], HALF_WIDTH))
    if is_long:
        sheets.add_text(tr("Clinician's finding"), "\n".join(findings))
    sheets.add_cautions(wrist_cautions(cases))
    shapes = table_block(shape_table(cases), TEXT_WIDTH)
    rules = joined(map(tr, [GRID_MEANING, *RULES, *shape_sources(cases)]))
    ending = stacked(shapes, words(rules, TEXT_WIDTH, _SMALL_PRINT_PX, INK.muted), gap=4)
    height = (sheets.room - ending.height - 1) / len(cases) - GAP
    for row in _chart_rows(cases, min(max(height, _LOWEST_ROW), _TALLEST_ROW)):
        sheets.add(row)
    sheets.add(ending)


def _chart_rows(cases: Sequence[Case], height: float) -> list[Block]:
    scale, area = wrist_scale(cases), QRectF(0, 0, _GRID_WIDTH, height)

    def chart_row(case: Case) -> Block:
        grid = Block(height, lambda on: paint_depth_grid(on, area, case, scale, INK, _TEXT_PX))
        if not (curves := curves_chart(case, scale)):
            return grid
        x = _GRID_WIDTH + GUTTER
        return placed((0, 0, grid), (x, 0, charts([curves], TEXT_WIDTH - x, height)))

    return [chart_row(case) for case in cases]
