"""The charts of the Research page."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from analysis.basics import FloatArray
from analysis.statistics import (
    REPEATABLE_BELOW,
    AgeGroup,
    CorrelationMatrix,
    Regression,
    Repeatability,
    limits_of_agreement,
)
from app._presentation.charts.chart import Area, Chart, Dots, Line, Note, Range, box
from app._presentation.language import tr
from app._presentation.strokes import padded

_CROWDED = 400
_BESIDE = 0.06
"""How far our mean and the published one stand from their group's place, which is 1 wide."""
_HALF_CELL = 0.485


def scatter(x: FloatArray, y: FloatArray, labels: tuple[str, str]) -> Chart:
    size, opacity = (3, 0.35) if x.size > _CROWDED else (6, 0.6)
    dots = Dots(x, y, "accent", size=size, opacity=opacity)
    return Chart(x_label=labels[0], y_label=labels[1], shapes=(dots,))


def regression_chart(fit: Regression, labels: tuple[str, str]) -> Chart:
    ends = np.array([fit.x.min(), fit.x.max()])
    return _with(scatter(fit.x, fit.y, labels), Line(ends, fit.slope * ends + fit.intercept, 1))


def with_identity(chart: Chart, *values: FloatArray) -> Chart:
    """Adds the line on which both methods would agree."""
    ends = (float(np.min(values)), float(np.max(values)))
    return _with(chart, _dashed(ends, ends))


def bland_altman(first: FloatArray, second: FloatArray, labels: tuple[str, str]) -> Chart:
    means, differences = (first + second) / 2, second - first
    bias, _, ends = limits_of_agreement(differences)
    across = padded(means, 0.03)
    limits = (_dashed(across, (limit, limit)) for limit in ends)
    chart = _with(scatter(means, differences, labels), Line(across, (bias, bias), 1), *limits)
    return replace(chart, x_range=across)


def age_group_chart(groups: Sequence[AgeGroup], published: Sequence[float], y_label: str) -> Chart:
    shapes: list[Line | Dots] = []
    for place, group in enumerate(groups):
        if group.mean is not None:
            x, sd = place - _BESIDE * bool(published), group.sd or 0
            shapes.append(Line([x, x], [group.mean - sd, group.mean + sd], "accent"))
            shapes.append(Dots([x], [group.mean], "accent", size=10))
    theirs = Dots(np.arange(len(published)) + _BESIDE, published, 1, size=13, diamond=True)
    return Chart(
        x_label=tr("Age (years)"),
        y_label=y_label,
        shapes=(*shapes, theirs),
        x_range=(-0.5, len(groups) - 0.5),
        x_names=tuple(enumerate(f"{group.youngest}–{group.oldest}" for group in groups)),
    )


def repeatability_chart(found: Repeatability) -> Chart:
    ratios = [person.sd_over_mean for person in found.people]
    widest = max(*ratios, 0.1)
    step = 0.01 * np.ceil(widest / 0.25)
    counts, edges = np.histogram(ratios, np.arange(0, widest + 1.5 * step, step))
    tallest = max(int(counts.max()), 4)
    heights, gap = (0, 1.05 * tallest), 0.02 * step
    bars = (
        box((edge + gap, edge + step - gap), (0, count), "accent", opacity=0.7)
        for edge, count in zip(edges[:-1], counts, strict=True)
    )
    return Chart(
        x_label=tr("SD / mean"),
        y_label=tr("People"),
        shapes=(*bars, _dashed((REPEATABLE_BELOW, REPEATABLE_BELOW), heights)),
        y_range=heights,
        y_names=tuple((count, str(count)) for count in range(0, tallest + 1, tallest // 8 + 1)),
    )


def matrix_chart(matrix: CorrelationMatrix, labels: Sequence[str]) -> Chart:
    """The first measure is at the top, so row `i` lies at the height `-i`."""
    count = len(labels)
    cells: list[Area] = []
    notes: list[Note] = []
    for i, j in np.ndindex(count, count):
        r = float(matrix.r[i, j])
        sides = (j - _HALF_CELL, j + _HALF_CELL), (-i - _HALF_CELL, -i + _HALF_CELL)
        if i == j or np.isnan(r):
            cells.append(box(*sides, "window", opacity=1))
            notes.append(Note(j, -i, "" if i == j else "–", side=(0, 0)))
        else:
            cells.append(box(*sides, 0 if r > 0 else 1, opacity=0.05 + 0.55 * abs(r)))
            star = " *" if matrix.p[i, j] < 0.05 else ""
            notes.append(Note(j, -i, f"{r:z.2f}{star}", side=(0, 0.7)))
            notes.append(Note(j, -i, f"n = {matrix.counts[i, j]}", side=(0, -0.7)))
    return Chart(
        shapes=tuple(cells),
        notes=tuple(notes),
        x_range=(-0.5, count - 0.5),
        y_range=(0.5 - count, 0.5),
        x_names=tuple((j, str(j + 1)) for j in range(count)),
        y_names=tuple((-i, f"{text}   {i + 1}") for i, text in enumerate(labels)),
    )


def _with(chart: Chart, *lines: Line) -> Chart:
    return replace(chart, shapes=(*chart.shapes, *lines))


def _dashed(x: Range, y: Range) -> Line:
    return Line(x, y, "muted", width=1, dashed=True)
