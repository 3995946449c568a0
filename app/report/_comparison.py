"""The page that sets two visits side by side."""

from collections.abc import Iterator

from analysis.average import AverageBeat
from analysis.basics import Quality
from app._presentation.charts.chart import Chart
from app._presentation.charts.shapes import visits_chart
from app._presentation.language import tr
from app._presentation.visit_results import CENTRAL_ROWS, cuff_texts, visit_cautions
from app.examination._reference_bands import central_site
from app.examination._visit import on_side
from app.examination._visit_case import VisitCase
from app.examination.visits import VisitFigure, figures_of, has_mixed_rules
from app.pipeline.labels import QUALITY_LABELS, channel_label, moment_text
from app.pipeline.run import CENTRAL_SITES
from app.pipeline.values import change_text
from app.report._blocks import INK, TEXT_WIDTH, charts, placed, rule, stacked, words
from app.report._parts import SMALL_PX
from app.report._sheets import Sheets
from app.report._visit_parts import (
    letterhead,
    medication_text,
    patient_block,
    visit_date,
    weight_text,
)
from app.report.paper import Block
from resources.phrases import Phrase

_COMPARED = (
    *("pwv_m_s", "transit_ms", *CENTRAL_ROWS),
    *("estimated_sbp_mmhg", "estimated_dbp_mmhg", "best_force_gf"),
)
_LABEL_WIDTH, _CELL_WIDTH, _CHANGE_WIDTH = 290.0, 140.0, 75.0
_MOST_CHARTS = 3
_CHART_HEIGHT = 170.0


def comparison_pages(one: VisitCase, other: VisitCase) -> list[Block]:
    """Two sessions of one visit are compared by themselves."""
    if one.visit.key == other.visit.key:
        one, other = one.opened_alone(), other.opened_alone()
    visits = sorted([one, other], key=lambda each: each.visit.folders[0].name)
    names = _names(visits)
    is_simulated = any(each.visit.is_simulated for each in visits)
    sheets = Sheets(letterhead(one, tr("Comparison of two visits"), is_simulated=is_simulated))
    sheets.add(patient_block(one, with_the_day=False))
    head = stacked(_row([tr("Measure"), *names, tr("Change"), ""], bold=True), rule(TEXT_WIDTH))
    rows, notes = _figure_rows(*visits)
    sheets.add_rows(head, [*rows, *_circumstance_rows(visits)])
    sheets.add(words("\n".join(notes), TEXT_WIDTH, SMALL_PX, INK.muted))
    if overlaid := list(_overlaid_beats(visits, names))[:_MOST_CHARTS]:
        sheets.add(charts(overlaid, TEXT_WIDTH, _CHART_HEIGHT))
    medication = ["" if each.medication.entered_on else medication_text(each) for each in visits]
    if any(medication):
        lines = (
            tr("{site}: {remark}", site=name, remark=text or tr("Not recorded"))
            for name, text in zip(names, medication, strict=True)
        )
        sheets.add_text(tr("Medication"), "\n".join(lines))
    sheets.add_cautions(
        [
            tr("{site}: {remark}", site=name, remark=caution)
            for name, visit in zip(names, visits, strict=True)
            for caution in visit_cautions(visit)
        ]
    )
    return sheets.finished()


def _names(visits: list[VisitCase]) -> list[str]:
    if len(set(dates := [visit_date(each) for each in visits])) > 1:
        return dates
    sessions = [each.visit.readings[0].session for each in visits]
    moments = [moment_text(each.context.started_at) for each in sessions]
    return moments if len(set(moments)) > 1 else [each.folder.name for each in sessions]


def _figure_rows(earlier: VisitCase, later: VisitCase) -> tuple[list[Block], list[str]]:
    """The rows, and what must be said under them."""
    before, after = figures_of(earlier.visit), figures_of(later.visit)
    sites = _central_sites(before, after)
    either = {
        title: figure
        for key in _COMPARED
        for title, figure in (before | after).items()
        if figure.value.measure.key == key
        if key not in CENTRAL_ROWS or central_site(figure.session) in sites
    }
    notes = [tr("The median of each visit. Poor readings are left out.")]
    is_mixed = earlier.visit.is_simulated != later.visit.is_simulated
    if is_mixed:
        notes.append(tr("One of the two recordings is simulated, so no change is given."))
    rows = []
    for title, figure in sorted(either.items(), key=lambda each: _order(each[1])):
        first, second, change = before.get(title), after.get(title), "–"
        if first and second and has_mixed_rules([first, second]):
            notes.append(
                tr("The distance was measured by different rules, so PWV is not compared.")
            )
        elif first and second and not is_mixed:
            change = change_text(first.value, second.value)
        is_main = figure.value.measure.key == "pwv_m_s"
        cells = [tr(title), _graded(first), _graded(second), change, figure.value.unit]
        rows.append(_row(cells, bold=is_main))
    sections = {figure.value.measure.section for figure in either.values()}
    if "pwv" in sections:
        notes.append(
            tr(
                "PWV varies between visits, and with blood pressure and heart rate. "
                "A small change may be chance."
            )
        )
    if "blood_pressure" in sections:
        notes.append(tr("An estimated pressure does not replace a cuff."))
    return rows, notes


def _central_sites(*visits: dict[Phrase, VisitFigure]) -> set[str]:
    """The best one that both visits have. If they share none, all are listed side by side."""
    earlier, later = (
        {central_site(f.session) for f in each.values() if f.value.measure.key in CENTRAL_ROWS}
        for each in visits
    )
    shared = [site for site in CENTRAL_SITES if site in earlier & later]
    return set(shared[:1]) or earlier | later


def _order(figure: VisitFigure) -> tuple[int, tuple[str, ...]]:
    """By section, and within it by site."""
    sections = ["pwv", "central", "blood_pressure", "hold_down"]
    return sections.index(figure.value.measure.section), figure.session.sites


def _circumstance_rows(visits: list[VisitCase]) -> Iterator[Block]:
    rates = [
        [
            v.text
            for e in each.visit.exams
            for v in e.key_values
            if v.measure.key == "heart_rate_bpm"
        ]
        for each in visits
    ]
    yield rule(TEXT_WIDTH, thickness=0.4)
    for label, texts, unit in [
        (tr("Cuff pressure"), ["".join(cuff_texts(each)[-1:]) for each in visits], "mmHg"),
        (tr("Heart rate"), ["".join(each[:1]) for each in rates], "bpm"),
        (
            tr("Body weight"),
            ["" if each.weight_kg.entered_on else weight_text(each) for each in visits],
            "",
        ),
    ]:
        if any(texts):
            yield _row([label, *(text or "–" for text in texts), "", unit])


def _graded(figure: VisitFigure | None) -> str:
    if figure is None:
        return "–"
    value = figure.value
    if value.quality == Quality.GOOD:
        return value.text
    return f"({tr(QUALITY_LABELS[value.quality])})  {value.text}"


def _row(cells: list[str], *, bold: bool = False) -> Block:
    label, earlier, later, change, unit = cells
    change_x = _LABEL_WIDTH + 2 * _CELL_WIDTH
    unit_x = change_x + _CHANGE_WIDTH + 8
    row = placed(
        (0, 0, words(label, _LABEL_WIDTH, bold=bold)),
        (_LABEL_WIDTH, 0, words(earlier, _CELL_WIDTH - 8, bold=bold, anchor=1)),
        (_LABEL_WIDTH + _CELL_WIDTH, 0, words(later, _CELL_WIDTH - 8, bold=bold, anchor=1)),
        (change_x, 0, words(change, _CHANGE_WIDTH, bold=bold, anchor=1)),
        (unit_x, 0, words(unit, TEXT_WIDTH - unit_x, 11, INK.muted)),
    )
    return stacked(row, Block(2))


def _overlaid_beats(visits: list[VisitCase], names: list[str]) -> Iterator[Chart]:
    earlier, later = map(_beats_by_site, visits)
    for site in earlier:
        if site in later:
            yield visits_chart(site, [(names[0], earlier[site]), (names[1], later[site])])


def _beats_by_site(visit: VisitCase) -> dict[str, AverageBeat]:
    return {
        tr(on_side(channel_label(key), exam.shown.session)): channel.average
        for exam in visit.visit.exams
        if (case := visit.case_of(exam))
        for key, channel in case.results.channels.items()
        if channel.average
    }
