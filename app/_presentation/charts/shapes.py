"""Charts of the pulse's shape."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from analysis.average import AverageBeat
from analysis.band_energy import BandShares, BandWaves
from analysis.basics import FloatArray
from analysis.contour import Contour
from analysis.hold_down import DEEP_ABOVE_GF, FLOATING_BELOW_GF, HoldDown
from analysis.landmarks import Point
from app._presentation.charts.chart import Area, Chart, ChartLine, Dots, Ink, Note, box
from app._presentation.language import tr
from app.pipeline.labels import DEPTH_LABELS

_SIDES = {"h1": (0, 1), "h3": (1, 1), "h4": (-1, -1), "h5": (1, 1)}
_MOST_OVERLAID = 30
_EVERY = 4
"""Of the beats' 1 kHz samples, every fourth is enough to draw."""


def beats_chart(beat: AverageBeat, site: str, unit: str, ink: Ink) -> Chart:
    time_ms = 1000 * beat.time_s[::_EVERY]
    rows = beat.single_beats[:: 1 + (beat.beat_count - 1) // _MOST_OVERLAID, ::_EVERY]
    return Chart(
        title=tr("{site}: beats", site=site),
        meaning=tr(
            "Single beats laid over each other, and the average that the shape is read from."
        ),
        x_label=tr("Time (ms)"),
        y_label=unit,
        shapes=(
            *(ChartLine(time_ms, row, ink, width=1, opacity=0.25) for row in rows),
            beat_line(beat.wave, "text", tr("Average of {count}", count=beat.beat_count)),
        ),
    )


def visits_chart(site: str, beats: Sequence[tuple[str, AverageBeat]]) -> Chart:
    """The earlier visit's name and beat, then the later one's."""
    return Chart(
        title=tr("{site}: averaged beats", site=site),
        meaning=tr("Scaled to one height, because the height depends on how the sensor was held."),
        x_label=tr("Time (ms)"),
        y_label=tr("% of height"),
        shapes=tuple(
            beat_line(100 * (beat.wave - beat.wave.min()) / np.ptp(beat.wave), ink, name)
            for (name, beat), ink in zip(beats, (1, 0), strict=True)
        ),
    )


def sphygmogram_chart(contour: Contour, site: str, unit: str, ink: Ink) -> Chart:
    marks, wave = contour.landmarks, contour.wave
    start_ms, notch = marks.start.time_ms, marks.notch
    heights = [
        ("h1", marks.early_systolic or marks.peak, 0.0, contour.h1),
        ("h3", marks.late_systolic, 0.0, contour.h3),
        ("h4", notch, 0.0, contour.h4),
        ("h5", marks.dicrotic_peak, notch.value if notch else 0.0, contour.h5),
    ]
    found = [(name, at, base) for name, at, base, size in heights if at and size is not None]
    shapes: list[ChartLine | Dots | Area] = [
        ChartLine([at.time_ms] * 2, [base, at.value], "muted", width=1, dashed=True)
        for _, at, base in found
    ]
    notes = [Note(at.time_ms, at.value, name, side=_SIDES[name]) for name, at, _ in found]
    top = float(wave.max())
    spans = [
        ("w", contour.w_span_ms, float(np.interp(contour.w_span_ms[0], range(len(wave)), wave))),
        ("t1", (start_ms, start_ms + contour.t1_ms), -0.12 * top),
    ]
    if contour.t4_ms is not None:
        notch_ms = start_ms + contour.t4_ms
        spans.append(("t4", (start_ms, notch_ms), -0.27 * top))
        spans.append(("t5", (notch_ms, start_ms + contour.t_ms), -0.12 * top))
    for name, ends_ms, level in spans:
        shapes += [
            ChartLine(ends_ms, [level] * 2, "muted", width=1),
            Dots(ends_ms, [level] * 2, "muted", size=2),
        ]
        side = -1 if name == "w" else 1  # to its right lies the tidal wave
        notes.append(Note(ends_ms[side > 0], level, name, "muted", (side, 0)))
    return Chart(
        title=tr("{site}: sphygmogram", site=site),
        meaning=tr(
            "The averaged beat: h1 is the main wave, h3 the tidal wave, h4 the notch and h5 the "
            "dicrotic wave. A landmark that is not visible is not drawn."
        ),
        x_label=tr("Time (ms)"),
        y_label=unit,
        shapes=(*shapes, beat_line(wave, ink), point_dots([at for _, at, _ in found], ink)),
        notes=tuple(notes),
        x_range=(-10, 1.07 * (start_ms + contour.t_ms)),
        y_range=(min(-0.36 * top, float(wave.min())), 1.18 * top),
    )


def bands_chart(waves: BandWaves, shares: BandShares, site: str, ink: Ink) -> Chart:
    rows = [
        (tr("Pulse"), waves.denoised, ink),
        (tr("Low {share:.1f} %", share=shares.low_pct), waves.low, "muted"),
        (tr("Middle {share:.1f} %", share=shares.middle_pct), waves.middle, "muted"),
        (tr("High {share:.1f} %", share=shares.high_pct), waves.high, "muted"),
    ]
    levels = [0.0, -1.0, -1.8, -2.45]
    height = np.ptp(waves.denoised)
    return Chart(
        title=tr("{site}: frequency bands", site=site),
        meaning=tr(
            "The pulse split at 3.9 and 7.8 Hz, all to one scale, with each band's share of the "
            "energy. The three bands add up to the pulse."
        ),
        x_label=tr("Time (s)"),
        shapes=tuple(
            ChartLine(waves.time_s[::_EVERY], level + wave[::_EVERY] / height, colour, width=1.4)
            for (_, wave, colour), level in zip(rows, levels, strict=True)
        ),
        y_range=(-2.75, 0.85),
        y_names=tuple((level, name) for (name, _, _), level in zip(rows, levels, strict=True)),
    )


def force_chart(fingers: Mapping[str, tuple[HoldDown, Ink]]) -> Chart:
    steps = [step for hold_down, _ in fingers.values() for step in hold_down.curve]
    most_gf = 1.05 * max(DEEP_ABOVE_GF + 50, *(step.force_gf for step in steps))
    top_gf = 1.25 * max(step.amplitude_gf for step in steps)
    edges_gf = (0, FLOATING_BELOW_GF, DEEP_ABOVE_GF, most_gf)
    return Chart(
        title=tr("Pulse against hold-down force"),
        meaning=tr("The pulse's height at each step of the press. The ring is the best force."),
        x_label=tr("Hold-down force (gf)"),
        y_label=tr("Pulse height (gf)"),
        shapes=(
            box((FLOATING_BELOW_GF, DEEP_ABOVE_GF), (0, top_gf), "muted", opacity=0.08),
            *(shape for name, each in fingers.items() for shape in _force_curve(name, *each)),
        ),
        notes=tuple(
            Note((low + high) / 2, top_gf, tr(name), "muted", (0, -1))
            for low, high, name in zip(edges_gf, edges_gf[1:], DEPTH_LABELS.values(), strict=False)
        ),
        x_range=(0, most_gf),
        y_range=(0, top_gf),
    )


def _force_curve(name: str, hold_down: HoldDown, ink: Ink) -> Iterator[ChartLine | Dots]:
    forces_gf, heights_gf = np.array(
        sorted((step.force_gf, step.amplitude_gf) for step in hold_down.curve)
    ).T
    yield ChartLine(forces_gf, heights_gf, ink, name)
    yield Dots([hold_down.best.force_gf], [hold_down.best.amplitude_gf], ink, size=11, hollow=True)
    yield Dots(forces_gf, heights_gf, ink, size=3)


def beat_line(wave: FloatArray, ink: Ink, name: str = "") -> ChartLine:
    return ChartLine(np.arange(0, len(wave), _EVERY), wave[::_EVERY], ink, name)


def point_dots(points: Sequence[Point], ink: Ink) -> Dots:
    return Dots([each.time_ms for each in points], [each.value for each in points], ink, size=5)
