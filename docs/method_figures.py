"""Draw the three figures of methods.md, from a virtual patient's pulse.

python -m docs.method_figures
"""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPainter

from acquisition.recording import CuffReading
from acquisition.simulator.patient import VirtualPatient
from analysis.arrival import Method, arrival_times_s
from analysis.basics import FloatArray
from analysis.pulse import Pulse
from app._presentation.charts import reflection, shapes
from app._presentation.charts.chart import Chart, Dots, Line, Note
from app._presentation.charts.painting import paint_chart
from app._presentation.style import THEMES
from app.pipeline.run import analyze

IMAGES = Path(__file__).parent / "images"
_WIDTH, _HEIGHT, _MARGIN, _SCALE = 840, 330, 12, 2


def save(name: str, charts: Sequence[Chart]) -> None:
    colours = THEMES["light"]
    image = QImage(_SCALE * _WIDTH, _SCALE * _HEIGHT, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SCALE)
    image.fill(QColor(colours.card))
    width = _WIDTH / len(charts)
    with QPainter(image) as painter:
        for place, chart in enumerate(charts):
            area = QRectF(place * width, 0, width, _HEIGHT)
            paint_chart(painter, area.adjusted(_MARGIN, _MARGIN, -_MARGIN, 0), chart, colours)
    image.save(str(IMAGES / f"{name}.png"))


def timing_chart(pulse: Pulse, beat: int) -> Chart:
    """One upstroke, with the time that each method gives it."""
    foot_s = pulse.beats.foot_s[beat]
    at_ms = {each: 1000 * (arrival_times_s(pulse, each, pulse)[beat] - foot_s) for each in Method}
    sample_ms = 1000 * (np.arange(len(pulse.wave)) / pulse.rate_hz - foot_s)
    floor = np.interp(at_ms[Method.FOOT], sample_ms, pulse.wave)

    def line(from_ms: float, to_ms: float) -> tuple[FloatArray, FloatArray]:
        times_ms = np.arange(from_ms, to_ms, dtype=np.float64)
        return times_ms, np.interp(times_ms, sample_ms, pulse.wave - floor)

    times_ms, wave = line(-80, 180)
    height = float(wave.max())

    def point(method: Method) -> tuple[float, float]:
        level = 0 if method is Method.TANGENT else np.interp(at_ms[method], times_ms, wave)
        return at_ms[method], 100 * float(level) / height

    sides = {
        Method.FOOT: (-1, 1),
        Method.TANGENT: (1, -1),
        Method.FIFTH_HEIGHT: (1, -1),
        Method.MAX_SLOPE: (1, -1),
    }
    steep_ms, steep_pct = point(Method.MAX_SLOPE)
    matched_ms, matched = line(-40, 53)
    return Chart(
        title="Where each method times a beat",
        x_label="Time from the tangent's foot (ms)",
        y_label="% of the beat's height",
        shapes=(
            Line(matched_ms, 100 * matched / height, 1, width=9, opacity=0.3),
            Line([-80, 70], [0, 0], "muted", width=1, dashed=True),
            Line([0, steep_ms * 100 / steep_pct], [0, 100], "muted", width=1, dashed=True),
            Line(times_ms, 100 * wave / height, 0),
            Dots(*np.transpose([point(method) for method in sides]), "text", size=8),
        ),
        notes=(
            *(Note(*point(each), each.value, side=side) for each, side in sides.items()),
            Note(52, 100 * matched[-1] / height, "upstroke_match fits the shaded part", 1, (1, -1)),
        ),
        y_range=(-14, 106),
    )


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QGuiApplication([])
    recording = VirtualPatient(age_years=40).undisturbed().recording(("radial",), 15, 1000.0)
    cuff = CuffReading(sbp_mmhg=120, dbp_mmhg=78)
    results = analyze(recording.with_context(cuff_readings=(cuff,)))
    radial = results.channels["radial"]
    assert radial.pulse and radial.contour and results.central and results.separation
    save("timing", [timing_chart(radial.pulse, beat=5)])
    save("landmarks", [shapes.sphygmogram_chart(radial.contour, "Radial", radial.signal.unit, 0)])
    by_default = replace(reflection.flow_charts(results.separation)[-1], y_range=None, notes=())
    save("separation", [reflection.central_chart(results.central, "Radial"), by_default])
    application.quit()


if __name__ == "__main__":
    main()
