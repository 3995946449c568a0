"""Lays the report of one recording out on one or two A4 pages."""

from app._presentation.charts.chart import Chart
from app._presentation.charts.gallery import charts_of, sphygmogram_sites
from app._presentation.charts.strip import strip_chart
from app._presentation.facts import mark_text, provenance
from app._presentation.headlines import headlines
from app._presentation.language import display_text, tr
from app._presentation.tables import tables_of
from app._presentation.wrist import wrist_title
from app.examination._wrists import is_wrist_examination, with_other_wrist
from app.examination.case import Case
from app.pipeline.labels import moment_text
from app.report._blocks import TEXT_WIDTH, charts, rule, stacked
from app.report._parts import (
    SMALL_PX,
    fact_list,
    heading,
    headline_row,
    identity,
    page_head,
    table_block,
)
from app.report._sheets import HALF_WIDTH, Sheets, text_height, with_feet
from app.report._wrist import add_wrists
from app.report.paper import Block

_MOST_PAGES = 2
_LEAST_MARKS = 3
_CHART_HEIGHT = 168.0
_TOPICS_PRINTED = {
    "pwv": ("pwv", "signals", "central", "shape", "blood_pressure", "beats"),
    "blood_pressure": ("blood_pressure", "pwv", "signals", "shape", "pressure_features", "beats"),
    "hold_down": ("signals", "shape", "sphygmogram", "central"),
    "sphygmogram": ("sphygmogram", "signals", "shape", "central", "beats"),
}


def lay_out(case: Case) -> list[Block]:
    """The pages, in the current language."""
    sheets = Sheets(page_head(case, TEXT_WIDTH), provenance_block(case), _MOST_PAGES)
    sheets.add(identity(case, TEXT_WIDTH))
    summary = headline_row(headlines(case), TEXT_WIDTH)
    if is_wrist_examination(case):
        add_wrists(sheets, with_other_wrist(case))  # with the cautions
        sheets.add(stacked(heading(tr(wrist_title(case)), TEXT_WIDTH), summary, gap=4))
        add_details(sheets, case, leading_rows=0)
        further_charts = []
    else:
        sheets.add(summary)
        sheets.add_cautions([display_text(text) for text in case.cautions])
        further_charts = add_details(sheets, case)
    for row in further_charts:
        sheets.add(row, is_final=row is further_charts[-1])
    when = moment_text(case.recording.context.started_at)
    return with_feet(sheets.finished(), case.subject_name, when)


def add_details(sheets: Sheets, case: Case, leading_rows: int = 1) -> list[Block]:
    """The examination's own charts, its tables, notes and marks. Gives the other rows of charts."""
    topics = _TOPICS_PRINTED[case.topic]
    rows = _chart_rows(case, topics)
    for row in rows[:leading_rows]:
        sheets.add(row)
    tables = [table for table in tables_of(case) if table.topic in topics]
    context = case.recording.context
    marks = [mark_text(mark) for mark in context.marks]
    notes, mark_lines = context.notes.strip(), min(len(marks), _LEAST_MARKS)
    # What the operator wrote is nowhere else on paper, so the tables never crowd it out.
    leave = text_height(bool(notes)) + text_height(mark_lines)
    sheets.add_tables([table_block(table, HALF_WIDTH) for table in tables], leave)
    sheets.add_text(tr("Notes"), notes, leave=mark_lines)
    sheets.add_text(tr("Marks"), "\n".join(marks))
    if strip := strip_chart(case.results):
        return [charts([strip], TEXT_WIDTH, 62 + 36 * len(strip.y_names)), *rows[leading_rows:]]
    return rows[leading_rows:]


def provenance_block(case: Case) -> Block:
    """The device, its calibration and the software."""
    return stacked(rule(TEXT_WIDTH), fact_list(provenance(case), TEXT_WIDTH, size_px=SMALL_PX))


def _chart_rows(case: Case, topics: tuple[str, ...]) -> list[Block]:
    sites = sphygmogram_sites(case)
    gallery = charts_of(case, sites[0] if sites else "")
    rows: list[list[Chart]] = [gallery[topic] for topic in topics if topic in gallery]
    if len(rows) > 1 and len(rows[-1]) + len(rows[-2]) <= 3:
        rows[-2:] = [rows[-2] + rows[-1]]
    return [charts(row, TEXT_WIDTH, _CHART_HEIGHT) for row in rows]
