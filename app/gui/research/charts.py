"""The charts of the Research page."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from analysis._confidence import mean_margin, regression_band
from analysis.basics import FloatArray
from analysis.statistics import (
    REPEATABLE_BELOW,
    AgeGroup,
    CorrelationMatrix,
    Regression,
    Repeatability,
    limits_of_agreement,
)
from app._presentation.charts.chart import Area, Chart, ChartLine, Dots, Ink, Note, Range, box
from app._presentation.language import tr
from app._presentation.strokes import padded

Series = Mapping[str, tuple[FloatArray, FloatArray]]
"""The x and y of each group. A figure without groups has one, with no name."""

_CROWDED = 400
_BAND_STEPS = 40
_COLOURS = 6  # further groups get them again, as diamonds
_HALF_CELL = 0.485


def scatter(x: FloatArray, y: FloatArray, labels: tuple[str, str]) -> Chart:
    return _scatter({"": (x, y)}, labels)


def regression_chart(
    series: Series, fits: Mapping[str, Regression], labels: tuple[str, str]
) -> Chart:
    """Each group with its own line and band, if it has enough points for one."""
    bands, lines = [], []
    for index, name in enumerate(series):
        if fit := fits.get(name):
            x = np.linspace(fit.x.min(), fit.x.max(), _BAND_STEPS)
            low, high = regression_band(fit, x)
            ink = index if name else 1
            bands.append(Area(np.r_[x, x[::-1]], np.r_[low, high[::-1]], ink, opacity=0.12))
            lines.append(ChartLine(x, fit.slope * x + fit.intercept, ink))
    chart = _scatter(series, labels)
    # A small group's wide band must not squeeze the points.
    y_range = padded(np.concatenate([y for _, y in series.values()]), 0.15)
    return replace(chart, shapes=(*bands, *chart.shapes, *lines), y_range=y_range)


def with_identity(chart: Chart, *values: FloatArray) -> Chart:
    """Adds the line on which both methods would agree."""
    ends = (float(np.min(values)), float(np.max(values)))
    return _with(chart, _dashed(ends, ends))


def bland_altman(
    first: FloatArray, second: FloatArray, labels: tuple[str, str], series: Series | None = None
) -> Chart:
    """`series` holds the same means and differences by group."""
    means, differences = (first + second) / 2, second - first
    bias, sd, ends = limits_of_agreement(differences)
    across, margin = padded(means, 0.03), mean_margin(sd, differences.size)
    chart = _scatter(series or {"": (means, differences)}, labels)
    ink = "muted" if len(chart.shapes) > 1 else 1
    band = box(across, (bias - margin, bias + margin), ink, opacity=0.12)
    lines = (ChartLine(across, (bias, bias), ink), *(_dashed(across, (end, end)) for end in ends))
    return replace(chart, shapes=(band, *chart.shapes, *lines), x_range=across)


def beside(index: int, count: int) -> float:
    """How far one of `count` series stands from the middle of an age group, which is 1 wide."""
    return (index - (count - 1) / 2) * min(0.2, 0.8 / count)


def age_group_chart(
    ages: Sequence[AgeGroup],
    means: Mapping[str, Sequence[AgeGroup]],
    series: Series,
    published: Sequence[float],
    y_label: str,
) -> Chart:
    count = len(means) + bool(published)
    half_width = 0.3 * abs(beside(0, count + 1) - beside(1, count + 1))
    shapes: list[ChartLine | Dots | Area] = []
    for index, (name, groups) in enumerate(means.items()):
        ink = _ink(index, name)
        shapes.append(Dots(*series[name], ink, name, size=5, opacity=0.4))
        for place, group in enumerate(groups):
            x, mean = place + beside(index, count), group.mean
            if mean is not None and group.sd is not None:
                margin = mean_margin(group.sd, group.count)
                shapes.append(
                    box((x - half_width, x + half_width), (mean - margin, mean + margin), ink)
                )
                shapes.append(ChartLine([x, x], [mean - group.sd, mean + group.sd], ink))
            if mean is not None:
                shapes.append(Dots([x], [mean], ink, size=10))
    places = np.arange(len(published)) + beside(count - 1, count)
    shapes.append(Dots(places, published, "text" if len(means) > 1 else 1, size=13, diamond=True))
    heights = [np.ravel(shape.y) for shape in shapes if not isinstance(shape, Area)]
    return Chart(
        title=_legend_title(series),
        x_label=tr("Age (years)"),
        y_label=y_label,
        shapes=tuple(shapes),
        x_range=(-0.5, len(ages) - 0.5),
        y_range=padded(np.concatenate(heights), 0.15),
        x_names=tuple(enumerate(f"{group.youngest}–{group.oldest}" for group in ages)),
    )


def repeatability_chart(found: Repeatability, groups: Mapping[str, Repeatability]) -> Chart:
    """The groups are stacked."""
    parts = [("", found)] if not groups else list(groups.items())
    widest = max(0.1, *(person.sd_over_mean for _, part in parts for person in part.people))
    step = 0.01 * np.ceil(widest / 0.25)
    edges, gap = np.arange(0, widest + 1.5 * step, step), 0.02 * step
    tops, bars = np.zeros(len(edges) - 1, dtype=int), []
    for index, (name, part) in enumerate(parts):
        counts, _ = np.histogram([person.sd_over_mean for person in part.people], edges)
        for at, (edge, top, count) in enumerate(zip(edges, tops, counts, strict=False)):
            sides = (edge + gap, edge + step - gap), (top, top + count)
            bars.append(box(*sides, _ink(index, name), "" if at else name, opacity=0.7))
        tops = tops + counts
    tallest = max(int(tops.max()), 4)
    heights = (0, 1.05 * tallest)
    return Chart(
        title=_legend_title(groups),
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


def _scatter(series: Series, labels: tuple[str, str]) -> Chart:
    is_crowded = sum(x.size for x, _ in series.values()) > _CROWDED
    size, opacity = (3, 0.35) if is_crowded else (6, 0.7)
    dots = (
        Dots(x, y, _ink(index, name), name, size, diamond=index >= _COLOURS, opacity=opacity)
        for index, (name, (x, y)) in enumerate(series.items())
    )
    return Chart(title=_legend_title(series), x_label=labels[0], y_label=labels[1], shapes=(*dots,))


def _ink(index: int, name: str) -> Ink:
    return index if name else "accent"


def _legend_title(names: Iterable[str]) -> str:
    """A chart shows its legend only under a title."""
    return tr("Groups") if any(names) else ""


def _with(chart: Chart, *lines: ChartLine) -> Chart:
    return replace(chart, shapes=(*chart.shapes, *lines))


def _dashed(x: Range, y: Range) -> ChartLine:
    return ChartLine(x, y, "muted", width=1, dashed=True)
