"""One measure over a patient's visits, on its reference band."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from app._presentation.charts.chart import Area, Chart, ChartLine, Dots, Note, Range
from app._presentation.language import tr
from app.examination.visits import Trend

_LEAST_ROOM_SHARE = 0.1  # of the value: any closer, and noise would look like a change


def trend_chart(trend: Trend, title: str, most_dates: int) -> Chart:
    """At most `most_dates` points get their date and figure, the latest among them."""
    measure = trend.example.measure
    days, values = [day.toordinal() for day in trend.points], list(trend.points.values())
    span = max(days[-1] - days[0], 2)
    x_range = (days[0] - 0.14 * span, days[-1] + 0.14 * span)
    y_range = _y_range(trend)
    labelled: list[date] = []
    for day in reversed(trend.points):
        if not labelled or (labelled[-1] - day).days >= 0.95 * span / (most_dates - 1):
            labelled.append(day)
    return Chart(
        title=title,
        meaning=tr(measure.meaning),
        y_label=trend.example.unit,
        shapes=(
            *_bands(trend, x_range, y_range),
            ChartLine(days, values, "accent"),
            Dots(days, values, "accent", size=7),
        ),
        notes=tuple(
            Note(day.toordinal(), trend.points[day], measure.text(trend.points[day]), side=(0, 1.2))
            for day in labelled
        ),
        x_range=x_range,
        y_range=y_range,
        x_names=tuple((day.toordinal(), day.isoformat()) for day in labelled),
    )


def _y_range(trend: Trend) -> Range:
    values = list(trend.points.values())
    limits = (end for b in trend.bands.values() for end in (b.low, b.high, b.threshold))
    shown = [*values, *(end for end in limits if end is not None)]
    room = max(
        0.25 * (max(shown) - min(shown)),
        _LEAST_ROOM_SHARE * abs(values[-1]),
        10.0**-trend.example.measure.decimals,
    )
    return min(shown) - room, max(shown) + room


def _bands(trend: Trend, x_range: Range, y_range: Range) -> Iterator[Area | ChartLine]:
    """Each visit's band, for the age then, reaches halfway to its neighbours."""
    days = [day.toordinal() for day in trend.points]
    edges = [x_range[0], *((a + b) / 2 for a, b in pairwise(days)), x_range[1]]
    spans = dict(zip(trend.points, pairwise(edges), strict=True))
    if not trend.bands:
        return
    x, low, high = list[float](), list[float](), list[float]()
    for day, span in spans.items():
        band = trend.bands.get(day)
        x += span
        low += [y_range[0] if band is None or band.low is None else band.low] * 2
        high += [band.high if band else y_range[0]] * 2
    latest = trend.bands[max(trend.bands)]
    yield Area([*x, *x[::-1]], [*low, *high[::-1]], "muted", tr(latest.name))
    if limit := latest.threshold:
        name = tr("Threshold, {limit:g} {unit}", limit=limit, unit=trend.example.unit)
        yield ChartLine(x_range, [limit] * 2, "poor", name, width=1.2, dashed=True)
