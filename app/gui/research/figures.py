"""The papers' statistics as figures. Each raises Unavailable if the rows cannot give it.

`by` is the column whose groups are shown apart, if one was chosen.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from analysis import statistics
from analysis._confidence import mean_margin
from analysis._device_checks import CLOSE_REPEATS_BELOW, REPEAT_AGE_CUTS, artery_grade, share_close
from analysis.basics import FloatArray, Unavailable
from app._presentation.language import joined, tr
from app.gui.research import charts
from app.gui.research.figure import ResearchFigure
from app.gui.research.figure_data import FigureData, column_label
from app.research._groups import groups_of
from app.research.cohort import CohortColumn
from app.research.published import published_means
from app.research.selection import CohortSelection
from resources.phrases import Phrase

_MOST_CORRELATED = 10  # in all groups together, so that each cell can still be read
_REPEATS_BY_AGE = Phrase(
    "The age groups are those of Li and Yu (2007). Most of their 166 people were below 0.03 in "
    "each group, and about nine in ten below 0.05."
)
_ARTERY_NOTE = Phrase(
    "ARTERY grades a device against a reference in m/s: excellent up to a bias of 0.5 and an SD "
    "of 0.8, acceptable up to 1.0 and 1.5. Only these limits are applied, not its study protocol."
)
_BAND = Phrase("Shaded: the 95 % confidence band of the line.")


def column_title(column: CohortColumn) -> str:
    return _with_unit(column_label(column), column)


def against_age(
    selection: CohortSelection,
    age: CohortColumn,
    column: CohortColumn,
    by: CohortColumn | None = None,
) -> ResearchFigure:
    data = FigureData(selection, [age, column], by)
    fit, fits = statistics.regress(*data.numbers), data.each_group(statistics.regress)
    cells = {n: [f"{f.slope:z.3g}", f"{f.r:z.3f}", _p_value(f.p)] for n, f in fits.items()}
    labels = (tr("Age (years)"), column_title(column))
    return ResearchFigure(
        _describe_fit(fit),
        [*data.notes(data.complete, has_p=True), tr(_BAND)],
        [charts.regression_chart(data.series(*data.numbers), fits, labels)],
        data.table([tr("Slope"), "r", "p"], cells, data.complete),
        [data.points(*data.numbers)],
        data.left_out(data.complete),
    )


def correlations(
    selection: CohortSelection, columns: Sequence[CohortColumn], by: CohortColumn | None = None
) -> ResearchFigure:
    group_count = max(len(groups_of(selection.rows, by)), 1)
    most = max(_MOST_CORRELATED // group_count, 2)
    if not 2 <= len(columns) <= _MOST_CORRELATED:
        raise Unavailable(Phrase("Tick from 2 to {most} measures.", most=_MOST_CORRELATED))
    title = tr("Pearson's r")
    if len(columns) > most:
        title = tr(
            "Pearson's r. With groups, only the first {most} ticked measures fit.", most=most
        )
        columns = columns[:most]
    data = FigureData(selection, columns, by)

    def matrix(*numbers: FloatArray) -> statistics.CorrelationMatrix:
        return statistics.correlation_matrix(
            {column.name: each for column, each in zip(columns, numbers, strict=True)}
        )

    matrices = data.each_group(matrix) or {tr("All"): matrix(*data.numbers)}
    counted = np.isfinite(data.numbers).sum(axis=0) > 1
    if by and tr("All") not in matrices:
        counted &= np.any([data.groups[name] for name in matrices], axis=0)
    key = tr("Each cell rests on the n recordings that have both. * p < 0.05, not corrected.")
    labels = [column_label(column) for column in columns]
    if len(matrices) > 1:  # their names would leave no room for the cells
        key = joined([joined((f"{n} {text}" for n, text in enumerate(labels, 1)), "; ") + ".", key])
        labels = [""] * len(labels)
    return ResearchFigure(
        title,
        [*data.notes(counted, has_p=True), key],
        [replace(charts.matrix_chart(m, labels), title=name) for name, m in matrices.items()],
        left_out=data.left_out(counted, Phrase("Too few in its group")),
    )


def by_age_group(
    selection: CohortSelection,
    age: CohortColumn,
    column: CohortColumn,
    by: CohortColumn | None = None,
) -> ResearchFigure:
    published = published_means(column.variable, selection.rows)
    edges = published.edges if published else statistics.PAPER_AGE_EDGES
    theirs = published.means if published else ()
    data = FigureData(selection, [age, column], by)
    ages, numbers = data.numbers
    overall = statistics.means_by_age(ages, numbers, edges)
    means = data.each_group(partial(statistics.means_by_age, edges=edges))
    counted = data.complete & (ages >= edges[0]) & (ages < edges[-1])
    places = np.where(counted, np.searchsorted(edges, ages, side="right") - 1.0, np.nan)
    for index, name in enumerate(means):
        places[data.groups[name]] += charts.beside(index, len(means) + bool(theirs))
    shown = {name: each for name, each in data.series(places, numbers).items() if name in means}
    headings = [
        tr("Age"),
        tr("n"),
        tr("Mean"),
        tr("SD"),
        *[tr("Published")] * bool(theirs),
        tr("95 % CI"),
    ]
    lines = [[column_label(by), *headings] if by else headings]
    for name, groups in means.items():
        lines += [[name] * bool(by) + line for line in _age_lines(groups, theirs)]
    source = published.note if published else Phrase("No table is published for this measure.")
    outside = Phrase("Aged outside {first} to {last}", first=edges[0], last=edges[-1] - 1)
    return ResearchFigure(
        tr("Mean ± SD (circles) beside the published mean (diamonds)")
        if published
        else tr("Mean ± SD"),
        [*data.notes(counted), tr("Shaded: the 95 % confidence interval of the mean."), tr(source)],
        [charts.age_group_chart(overall, means, shown, theirs, column_title(column))],
        lines,
        [data.points(places, numbers)],
        data.left_out(counted, outside),
    )


def _age_lines(
    groups: Sequence[statistics.AgeGroup], theirs: Sequence[float]
) -> Iterator[list[str]]:
    for place, each in enumerate(groups):
        margin = None if each.sd is None else mean_margin(each.sd, each.count)
        yield [
            f"{each.youngest}–{each.oldest}",
            str(each.count),
            *map(_short, [each.mean, each.sd, *theirs[place : place + 1]]),
            "–" if margin is None else f"± {margin:.3g}",
        ]


def repeatability(
    selection: CohortSelection,
    person: CohortColumn,
    column: CohortColumn,
    by: CohortColumn | None = None,
) -> ResearchFigure:
    people = [str(person.cell(row) or "") for row in selection.rows]
    data = FigureData(selection, [column], by, REPEAT_AGE_CUTS)
    found = statistics.repeatability(people, *data.numbers)
    counted = data.complete & np.isin(people, [each.subject for each in found.people])
    result = tr(
        "{measure}: median SD / mean {median:.3f}, 90th centile {high:.3f}, "
        "below {limit} in {share:.0%} of {count} people",
        measure=column_label(column),
        median=found.median,
        high=found.percentile_90,
        limit=statistics.REPEATABLE_BELOW,
        share=found.share_repeatable,
        count=len(found.people),
    )
    groups = data.each_group(lambda numbers: statistics.repeatability(people, numbers))
    cells = {
        name: [
            str(len(each.people)),
            f"{each.median:.3f}",
            f"{share_close(each):.0%}",
            f"{each.share_repeatable:.0%}",
        ]
        for name, each in groups.items()
    }
    limits = (CLOSE_REPEATS_BELOW, statistics.REPEATABLE_BELOW)
    headings = [tr("People"), tr("SD / mean"), *(f"< {limit}" for limit in limits)]
    lines = data.table(headings, cells, counted) or [
        [tr("Person"), tr("n"), tr("Mean"), tr("SD"), tr("SD / mean")],
        *(
            [p.subject, str(p.count), _short(p.mean), _short(p.sd), f"{p.sd_over_mean:.3f}"]
            for p in found.people
        ),
    ]
    left_out = data.left_out(counted, Phrase("No other recording of this person"))
    chart = charts.repeatability_chart(found, groups)
    notes = data.notes(counted)
    if by and by.name == "age":
        notes.append(tr(_REPEATS_BY_AGE))
    return ResearchFigure(result, notes, [chart], lines, left_out=left_out)


def agreement(
    selection: CohortSelection,
    first: CohortColumn,
    second: CohortColumn,
    by: CohortColumn | None = None,
) -> ResearchFigure:
    if first.name == second.name:
        raise Unavailable(Phrase("Choose two different measures."))
    if not (first.is_users or second.is_users) and first.entry.unit != second.entry.unit:
        raise Unavailable(Phrase("Only measures in the same unit can agree."))
    data = FigureData(selection, [first, second], by)
    x, y = data.numbers
    found, groups = statistics.agreement(x, y), data.each_group(statistics.agreement)
    fit = found.regression
    difference = tr(
        "Bias {bias:z.3g}, limits of agreement {low:z.3g} to {high:z.3g}",
        bias=found.bias,
        low=found.limits[0],
        high=found.limits[1],
    )
    lines = [_describe_fit(fit), difference]
    if found.t is not None and found.p is not None:
        test = tr("paired t = {t:z.2f}, {p}", t=found.t, p=_describe_p(found.p))
        lines[1] = joined([difference, test], "; ")
    is_graded = _is_against_a_reference(first, second)
    if is_graded:
        lines.append(
            tr("ARTERY grade: {grade} (SD {sd:.2f} m/s)", grade=artery_grade(found), sd=found.sd)
        )
    key = tr("Dashed: equality on the left, bias ± 1.96 SD on the right.")
    bands = tr("Shaded: the 95 % confidence bands of the line and of the bias.")
    titles = (column_title(first), column_title(second))
    changes = (_with_unit(tr("Mean of both"), first), _with_unit(tr("Second minus first"), first))
    fits = {name: each.regression for name, each in groups.items()}
    cells = {name: [f"{each.bias:z.3g}", f"{each.sd:.3g}"] for name, each in groups.items()}
    means, differences = (x + y) / 2, y - x
    return ResearchFigure(
        "\n".join(lines),
        [*data.notes(data.complete, has_p=True), key, bands, *[tr(_ARTERY_NOTE)] * is_graded],
        [
            charts.with_identity(
                charts.regression_chart(data.series(x, y), fits, titles), fit.x, fit.y
            ),
            charts.bland_altman(fit.x, fit.y, changes, data.series(means, differences)),
        ],
        data.table([tr("Bias"), tr("SD")], cells, data.complete),
        [data.points(x, y), data.points(means, differences)],
        data.left_out(data.complete),
    )


def _is_against_a_reference(*pair: CohortColumn) -> bool:
    """Our PWV beside a column of the user's table."""
    is_ours = any(each.variable and each.variable.key == "pwv_m_s" for each in pair)
    return is_ours and any(each.is_users for each in pair)


def _with_unit(text: str, column: CohortColumn) -> str:
    unit = column.entry.unit
    return f"{text} ({tr(unit)})" if unit else text


def _describe_fit(fit: statistics.Regression) -> str:
    line = f"y = {fit.slope:.4g} x {'−' if fit.intercept < 0 else '+'} {abs(fit.intercept):.4g}"
    return f"r = {fit.r:z.3f},  {_describe_p(fit.p)},  n = {fit.count};  {line}"


def _describe_p(p: float) -> str:
    return f"p {_p_value(p)}" if p < 0.001 else f"p = {_p_value(p)}"


def _p_value(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def _short(number: float | None) -> str:
    return "–" if number is None else f"{number:.4g}"
