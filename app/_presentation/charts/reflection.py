"""Charts of the central pulse, its landmarks, and its forward and backward waves."""

from collections.abc import Sequence

import numpy as np

from analysis._bends import find_bends
from analysis.central import Central
from analysis.landmarks import Point
from analysis.separation import Flow, Separation, Waves
from app._presentation.charts.chart import Chart, ChartLine, Dots, Note, Range
from app._presentation.charts.shapes import beat_line, point_dots
from app._presentation.language import tr
from app._presentation.strokes import padded
from app.pipeline.catalogue import MEASURES
from app.research.variables import FLOW_LABELS

_Named = tuple[Point | None, str, tuple[int, int]]
"""A landmark, its name, and the side of it on which the name stands."""

_BY_INTEREST = (
    Flow.PAPER_TRIANGLE,
    Flow.PAPER_LOGNORMAL,
    Flow.MEASURED,
    Flow.LOGNORMAL,
    Flow.TRIANGLE,
)
_MOST_SIDE_BY_SIDE = 3
_SYSTOLE_SHOWN = 1.5
"""Times the end of ejection."""
_MS_SQUARED = 1e6


def central_chart(central: Central, site: str) -> Chart:
    marks = central.landmarks
    dots, notes = _marked(
        [
            (marks.early_systolic, "P1", (-1, 1)),
            (marks.late_systolic, "P2", (1, 1)),
            (marks.end_of_ejection, tr("End of ejection"), (1, 1)),
        ]
    )
    return Chart(
        title=tr("Central pulse"),
        meaning=tr(
            "The pulse in the aorta. P1 is the early systolic wave and P2 the late one; their "
            "difference is the augmentation."
        ),
        x_label=tr("Time (ms)"),
        y_label=tr("Relative") if central.uncalibrated else "mmHg",
        shapes=(beat_line(central.wave, "accent", tr("Source: {site}", site=site)), dots),
        notes=notes,
    )


def second_derivative_chart(central: Central) -> Chart:
    """The pulse is drawn behind it, to the same height."""
    marks, bends = central.landmarks, find_bends(central.wave)
    bend, end = _MS_SQUARED * bends.bend, marks.end_of_ejection
    named: list[_Named] = [
        (marks.foot, tr("Foot"), (1, 1)),
        (marks.reflection, tr("Reflection point"), (0, 1)),
        (end, tr("End of ejection"), (1, 1)),
    ]
    dots, notes = _marked(
        [
            (point and Point(point.time_ms, float(bend[round(point.time_ms)])), name, side)
            for point, name, side in named
        ]
    )
    low, high = float(bend.min()), float(bend.max())
    guides = (ChartLine([note.x] * 2, [low, high], "muted", width=1, dashed=True) for note in notes)
    return Chart(
        title=tr("Second derivative"),
        meaning=tr(
            "How sharply the central pulse bends. The reflection point is a maximum of it. From "
            "an arm's pulse, the end of ejection is timed before the transfer function."
        ),
        x_label=tr("Time (ms)"),
        y_label=tr("Heights per s²"),
        shapes=(
            *guides,
            beat_line(low + (high - low) * bends.shape, "border", tr("Central pulse")),
            beat_line(bend, "accent", tr("Second derivative")),
            dots,
        ),
        notes=notes,
        x_range=(0, min(bend.size, _SYSTOLE_SHOWN * end.time_ms) if end else bend.size),
    )


def waves_chart(waves: Waves) -> Chart:
    return Chart(
        title=tr("Forward and backward waves"),
        meaning=tr(
            "The central pulse, split into the wave that leaves the heart and the wave that is "
            "reflected back to it."
        ),
        x_label=tr("Time (ms)"),
        y_label=_unit(waves),
        shapes=(
            beat_line(waves.forward + waves.backward, "muted", tr("Central")),
            *_both_waves(waves),
        ),
    )


def flow_charts(separation: Separation) -> list[Chart]:
    """To one scale: the paper's two, beside the measured flow or else the default one."""
    found = separation.by_flow
    shown = [(name, found[name]) for name in _BY_INTEREST if name in found][:_MOST_SIDE_BY_SIDE]
    curves = [(each.forward, each.backward, each.forward - each.backward) for _, each in shown]
    y_range = padded(np.ravel(curves), 0.12)
    return [_flow_chart(name, waves, y_range) for name, waves in shown]


def _flow_chart(name: Flow, waves: Waves, y_range: Range) -> Chart:
    rm = f"RM {MEASURES['rm'].text(waves.rm)}"
    return Chart(
        title=tr(FLOW_LABELS[name.value]),
        meaning=tr(
            "The flow, scaled to pressure by the characteristic impedance, and the two waves that "
            "it gives. Wang's flows peak at the reflection point."
        ),
        x_label=tr("Time (ms)"),
        y_label=_unit(waves),
        shapes=(
            beat_line(waves.forward - waves.backward, "muted", tr("Flow")),
            *_both_waves(waves),
        ),
        notes=(Note(waves.flow.size, y_range[1], rm, side=(-1, -1)),),
        y_range=y_range,
    )


def _both_waves(waves: Waves) -> tuple[ChartLine, ChartLine]:
    return beat_line(waves.forward, 0, tr("Forward")), beat_line(waves.backward, 1, tr("Backward"))


def _unit(waves: Waves) -> str:
    return "mmHg" if waves.calibrated else tr("Relative")


def _marked(named: Sequence[_Named]) -> tuple[Dots, tuple[Note, ...]]:
    """Those that were seen."""
    seen = [(point, name, side) for point, name, side in named if point]
    notes = tuple(Note(at.time_ms, at.value, name, side=side) for at, name, side in seen)
    return point_dots([point for point, _, _ in seen], "accent"), notes
