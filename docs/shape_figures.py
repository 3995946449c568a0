"""Draw the figures of the pulse's shape in methods.md, from a virtual patient's radial pulse.

python -m docs.shape_figures
"""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPainter

from acquisition.recording import CuffReading
from acquisition.simulator.patient import VirtualPatient
from app._presentation.charts import reflection, shapes
from app._presentation.charts.chart import Chart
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


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QGuiApplication([])
    recording = VirtualPatient(age_years=40).undisturbed().recording(("radial",), 15, 1000.0)
    cuff = CuffReading(sbp_mmhg=120, dbp_mmhg=78)
    results = analyze(recording.with_context(cuff_readings=(cuff,)))
    radial = results.channels["radial"]
    assert radial.contour and results.central and results.separation
    save("landmarks", [shapes.sphygmogram_chart(radial.contour, "Radial", radial.signal.unit, 0)])
    by_default = replace(reflection.flow_charts(results.separation)[-1], y_range=None, notes=())
    save("separation", [reflection.central_chart(results.central, "Radial"), by_default])
    application.quit()


if __name__ == "__main__":
    main()
