"""Charts of the pulse's timing: velocity, transit time and the pressure estimated from it."""

from collections.abc import Sequence

import numpy as np

from acquisition.recording import CuffReading
from analysis._references import CONSENSUS_PWV_M_S, HEALTHY_90TH_CENTILES_M_S
from analysis.basics import FloatArray, IndexArray
from analysis.blood_pressure.estimate import Estimate
from analysis.norms import PressureBand, norms_by_age
from analysis.transit import Pwv
from app._presentation.charts.chart import Area, Chart, ChartLine, Dots, Note, box
from app._presentation.language import tr
from app._presentation.strokes import padded
from app.pipeline.catalogue import MEASURES

_MOST_POINTS = 600
_OLDEST_DRAWN_YEARS = 85
_SLOWEST_DRAWN_M_S = 4.0
_BREAK_S = 10.0


def norm_chart(pwv_m_s: float, age_years: float, band: PressureBand | None) -> Chart:
    """The groups are drawn as the steps that they are: the table gives nothing between them."""
    groups = norms_by_age(band)
    oldest = max(_OLDEST_DRAWN_YEARS, age_years + 5)
    ages = np.ravel([(group.from_age_years, group.to_age_years) for group in groups])
    ages[-1] = oldest
    healthy = np.repeat(HEALTHY_90TH_CENTILES_M_S, 2)
    floor = min(_SLOWEST_DRAWN_M_S, pwv_m_s - 1)
    span = [ages[0], oldest]
    shapes: list[ChartLine | Dots | Area] = [
        Area(
            [*ages, *span[::-1]],
            [*healthy, floor, floor],
            "muted",
            tr("Healthy (90th centile)"),
        ),
        ChartLine(
            span, [CONSENSUS_PWV_M_S] * 2, 1, tr("Consensus threshold"), width=1.2, dashed=True
        ),
    ]
    if band:
        medians = np.repeat([group.typical_m_s for group in groups], 2)
        shapes.append(ChartLine(ages, medians, "muted", tr("Median at this pressure"), width=1.2))
    return Chart(
        title=tr("PWV for age"),
        meaning=tr(
            "Nine in ten healthy Europeans lie in the shaded area. The median is that of Europeans "
            "with a blood pressure like this patient's."
        ),
        x_label=tr("Age (years)"),
        y_label="m/s",
        shapes=(*shapes, Dots([age_years], [pwv_m_s], "accent", size=10)),
        notes=(Note(age_years, pwv_m_s, MEASURES["pwv_m_s"].text(pwv_m_s), "accent", (-1, 1)),),
        x_range=(ages[0] - 2, oldest),
        y_range=(floor, max(healthy[-1], pwv_m_s) + 1.5),
    )


def transit_chart(pwv: Pwv) -> Chart:
    times_s, each_ms = pwv.beat_times_s, pwv.beat_transits_ms
    shown = _thinned(len(times_s))
    used, dropped = shown[pwv.kept[shown]], shown[~pwv.kept[shown]]
    span_s, mean_ms = padded(times_s, 0.04), pwv.transit_ms
    reach_ms = max(0.1 * mean_ms, 1.5 * float(np.abs(each_ms[pwv.kept] - mean_ms).max()))
    outliers_ms = np.clip(each_ms[dropped], mean_ms - reach_ms, mean_ms + reach_ms)
    size = 5 if len(used) < 100 else 2
    return Chart(
        title=tr("Transit time per beat"),
        meaning=tr(
            "The line is the result and the band its 95 % interval. A dropped beat that lies "
            "beyond the scale is drawn at its edge."
        ),
        x_label=tr("Time (s)"),
        y_label="ms",
        shapes=(
            box(span_s, pwv.ci95_ms, "accent"),
            ChartLine(span_s, [mean_ms] * 2, "accent", width=1),
            Dots(times_s[used], each_ms[used], "accent", tr("Used"), size),
            Dots(
                times_s[dropped],
                outliers_ms,
                "poor",
                tr("Dropped") if len(dropped) else "",
                size,
                hollow=True,
            ),
        ),
        x_range=span_s,
        y_range=(mean_ms - 1.1 * reach_ms, mean_ms + 1.1 * reach_ms),
    )


def method_chart(pwv: Pwv) -> Chart:
    shapes: list[ChartLine | Dots] = []
    notes = []
    for place, (method, transit) in enumerate(pwv.by_method.items()):
        ink = "accent" if method is pwv.method else "muted"
        shapes += [
            ChartLine(transit.ci95_ms, [-place] * 2, ink),
            Dots([transit.transit_ms], [-place], ink),
        ]
        text = MEASURES["transit_ms"].text(transit.transit_ms)
        notes.append(Note(transit.ci95_ms[1], -place, text, ink, (1, 0)))
    low_ms, high_ms = padded([each.ci95_ms for each in pwv.by_method.values()], 0.1)
    low_ms, high_ms = min(low_ms, 0.93 * pwv.transit_ms), max(high_ms, 1.03 * pwv.transit_ms)
    return Chart(
        title=tr("Transit time by method"),
        meaning=tr(
            "Each method times another point of the upstroke, so they differ a little. The bars "
            "are 95 % intervals, and the coloured one is the result."
        ),
        x_label=tr("Transit time (ms)"),
        shapes=tuple(shapes),
        notes=tuple(notes),
        x_range=(low_ms, high_ms + 0.3 * (high_ms - low_ms)),
        y_range=(0.4 - len(pwv.by_method), 0.5),
        y_names=tuple((-place, tr(method.phrase)) for place, method in enumerate(pwv.by_method)),
    )


def pressure_chart(estimate: Estimate, readings: Sequence[CuffReading]) -> Chart:
    trend = estimate.trend
    shown = _thinned(len(trend.times_s))
    breaks = np.searchsorted(shown, np.flatnonzero(np.diff(trend.times_s) > _BREAK_S) + 1)

    def broken(values: FloatArray) -> FloatArray:
        return np.insert(values[shown], breaks, np.nan)

    timed = [reading for reading in readings if reading.time_s is not None]
    return Chart(
        title=tr("Estimated pressure over time"),
        meaning=tr("Estimated beat by beat from the pulse's timing. It does not replace a cuff."),
        x_label=tr("Time (s)"),
        y_label="mmHg",
        shapes=(
            ChartLine(broken(trend.times_s), broken(trend.sbp_mmhg), 1, tr("Systolic")),
            ChartLine(broken(trend.times_s), broken(trend.dbp_mmhg), 0, tr("Diastolic")),
            Dots(
                np.repeat([reading.time_s or 0.0 for reading in timed], 2),
                np.ravel([(reading.sbp_mmhg, reading.dbp_mmhg) for reading in timed]),
                "text",
                tr("Cuff") if timed else "",
                size=7,
                hollow=True,
            ),
        ),
    )


def _thinned(count: int) -> IndexArray:
    return np.arange(0, count, 1 + count // _MOST_POINTS)
