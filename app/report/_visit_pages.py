"""A visit's report: a first page for the referring doctor, and what else is asked for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app import __version__
from app._presentation.charts import reflection, shapes
from app._presentation.charts.chart import Chart
from app._presentation.charts.trend import trend_chart
from app._presentation.facts import Fact, provenance, visit_facts
from app._presentation.language import display_text, joined, tr
from app._presentation.strokes import font
from app._presentation.visit_results import (
    central_exams,
    reported_exams,
    result_groups,
    visit_cautions,
)
from app.examination._visit import Exam, Visit
from app.examination._visit_case import VisitCase
from app.examination._wrists import is_wrist_examination, left_first
from app.examination.case import Case
from app.examination.visits import Trend, figures_of
from app.pipeline.labels import channel_label
from app.report._blocks import INK, TEXT_WIDTH, charts, rule, stacked, words, wrapped
from app.report._comparison import comparison_pages
from app.report._parts import SMALL_PX, fact_list, heading
from app.report._sheets import GAP, Sheets, with_feet
from app.report._visit_parts import (
    letterhead,
    lines_to_write_on,
    medication_text,
    patient_block,
    result_group,
    results_head,
    signature,
    visit_date,
)
from app.report._wrist import add_wrists
from app.report.pages import add_details
from app.report.paper import Block
from resources.phrases import code_of

_LOWEST_CHART, _TALLEST_CHART = 118.0, 170.0
_MOST_WAVES, _MOST_TRENDS = 3, 2
_TRENDED = ("pwv_m_s", "central_sbp_mmhg", "aix_pct", "estimated_sbp_mmhg", "best_force_gf")
_MOST_LINES_IN_ONE_PIECE = 30
_MOST_LINES_BESIDE_A_CAPTION = 3


@dataclass(frozen=True, kw_only=True)
class Contents:
    summary: bool = True
    technical: bool = False
    compared_with: VisitCase | None = None


def lay_out_visit(visit: VisitCase, contents: Contents) -> list[Block]:
    """The pages, in the current language."""
    pages = _summary_pages(visit) if contents.summary else []
    if contents.summary:
        pages += _wrist_pages(visit)
    if contents.compared_with:
        pages += comparison_pages(visit, contents.compared_with)
    for exam in visit.visit.exams if contents.technical else ():
        if case := visit.case_of(exam):
            pages += _technical_pages(visit, exam, case)
    whose = " · ".join([visit.patient.record_number or visit.patient.code, visit.patient.name])
    return with_feet(pages, whose, visit_date(visit))


def _head(visit: VisitCase, title: str) -> Block:
    return letterhead(visit, title, is_simulated=visit.visit.is_simulated)


def _summary_pages(visit: VisitCase) -> list[Block]:
    sheets = Sheets(_head(visit, tr("Arterial pulse report")))
    _add_patient(sheets, visit)
    groups = result_groups(visit)
    sheets.add_rows(results_head(), [result_group(group) for group in groups])
    trends = _trends(visit)
    sheets.add_cautions(visit_cautions(visit) + [tr(t.caution) for t in trends if t.caution])
    text = visit.conclusion.text.strip()
    is_long = len(wrapped(text, font(11), TEXT_WIDTH)) > _MOST_LINES_IN_ONE_PIECE
    closing = _closing(visit, with_text=not is_long)
    _add_charts(sheets, list(_waves(visit)), trends, leave=closing.height + GAP)
    if is_long:
        sheets.add_text(tr("Conclusion"), text)
    sheets.add(closing)
    return sheets.finished()


def _wrist_pages(visit: VisitCase) -> list[Block]:
    """One for each examination of the wrists that got as far as pressing."""
    examinations: dict[object, list[Case]] = {}
    for exam in visit.visit.exams:
        if (case := visit.case_of(exam)) and is_wrist_examination(case):
            examinations.setdefault(case.recording.context.series or case.path, []).append(case)
    pages = []
    for cases in examinations.values():
        sheets = Sheets(_head(visit, tr("Wrist pulse")))
        add_wrists(sheets, left_first(cases))
        pages += sheets.finished()
    return pages


def _add_patient(sheets: Sheets, visit: VisitCase) -> None:
    medication, caption = medication_text(visit), tr("Medication")
    lines = len(wrapped(medication, font(11), TEXT_WIDTH - 100))
    if 0 < lines <= _MOST_LINES_BESIDE_A_CAPTION:
        sheets.add(stacked(patient_block(visit), fact_list([(caption, medication)], TEXT_WIDTH)))
    else:
        sheets.add(patient_block(visit))
        sheets.add_text(caption, medication)


def _waves(visit: VisitCase) -> Iterator[Chart]:
    """The central pulse, and then one averaged beat of each site, those of the velocity first."""
    for exam in central_exams(visit)[-1:]:
        if (case := visit.case_of(exam)) and (central := case.results.central):
            site = tr(channel_label(case.results.sources["central"][0]))
            yield reflection.central_chart(central, site)
    sites: dict[str, Chart] = {}
    for _, case in reported_exams(visit):
        for key, channel in case.results.channels.items():
            if channel.average and key not in sites:
                name, unit = tr(channel_label(key)), channel.signal.channel.physical_unit
                sites[key] = shapes.beats_chart(channel.average, name, unit, len(sites))
    yield from sites.values()


def _trends(visit: VisitCase) -> list[Trend]:
    """Of the visit's main figures. One point says something only on a reference band."""
    shown = {
        title
        for exam in visit.visit.exams
        for title, figure in figures_of(Visit((exam,))).items()
        if figure.value.measure.section != "central" or exam in central_exams(visit)
    }
    found = [
        trend
        for key in _TRENDED
        for trend in visit.trends
        if trend.example.measure.key == key and trend.title in shown
        if trend.bands or len(trend.points) > 1
    ]
    return found[:_MOST_TRENDS]


def _add_charts(sheets: Sheets, waves: list[Chart], trends: list[Trend], leave: float) -> None:
    """In two rows, or in one if that keeps the conclusion on this page."""
    room, waves = sheets.room - leave, waves[:_MOST_WAVES]
    is_tight = _LOWEST_CHART <= room < 2 * _LOWEST_CHART + GAP
    if is_tight or len(waves) + len(trends) <= _MOST_WAVES:
        drawn = [trend_chart(each, tr(each.title), most_dates=2) for each in trends[:1]]
        rows = [waves[: _MOST_WAVES - len(drawn)] + drawn]
    else:
        rows = [waves, [trend_chart(each, tr(each.title), most_dates=4) for each in trends]]
    rows = [row for row in rows if row]
    for row in rows:
        height = (room + GAP) / len(rows) - GAP - 1
        height = min(height, _TALLEST_CHART) if height >= _LOWEST_CHART - 1 else _TALLEST_CHART
        sheets.add(charts(row, TEXT_WIDTH, height))


def _closing(visit: VisitCase, *, with_text: bool) -> Block:
    """The conclusion stays on the page that is signed."""
    parts, text = [], visit.conclusion.text.strip()
    if with_text:
        parts.append(heading(tr("Conclusion"), TEXT_WIDTH))
        parts.append(words(text, TEXT_WIDTH) if text else lines_to_write_on(2))
    if visit.is_conclusion_outdated:
        outdated = tr("The results have changed since this conclusion was written.")
        parts.append(words(outdated, TEXT_WIDTH, 11, INK.fair, bold=True))
    small_print = joined([*_citations(visit), f"Pulsedesk {__version__}"], "; ")
    return stacked(
        *parts,
        signature(visit.conclusion.clinician),
        Block(4),
        words(small_print, TEXT_WIDTH, 8, INK.muted),
    )


def _citations(visit: VisitCase) -> list[str]:
    results = (result for group in result_groups(visit) for result in group.results)
    return list(dict.fromkeys(s for each in results if each.band for s in each.band.citations))


def _technical_pages(visit: VisitCase, exam: Exam, case: Case) -> list[Block]:
    ending = stacked(rule(TEXT_WIDTH), _run_on(provenance(case)))
    without_address = replace(visit, clinic=replace(visit.clinic, details=""))
    sheets = Sheets(_head(without_address, tr("Technical page")), ending)
    sheets.add(
        stacked(
            words(tr(exam.title), TEXT_WIDTH, 14, bold=True),
            _run_on(visit_facts(case)),
        )
    )
    cautions = [each for each in case.cautions if code_of(each) != "simulated"]
    sheets.add_cautions([display_text(each) for each in cautions])
    for row in add_details(sheets, case):  # they are not worth a further page
        if row.height + GAP + ending.height <= sheets.room:
            sheets.add(row)
    return sheets.finished()


def _run_on(facts: list[Fact]) -> Block:
    """As one paragraph, so that an examination fits on its page."""
    parts = (tr("{site}: {remark}", site=caption, remark=text) for caption, text in facts)
    return words("  ·  ".join(parts), TEXT_WIDTH, SMALL_PX, INK.muted, most_lines=12)
