"""A recording's signals and main charts as one picture, for a notebook."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QImage, QImageWriter, QPainter

from acquisition.recording import Recording
from app._presentation.charts.gallery import charts_of, sphygmogram_sites
from app._presentation.charts.painting import paint_chart
from app._presentation.charts.strip import strip_chart
from app._presentation.style import THEMES
from app.examination.case import Case
from app.pipeline.results import Results
from app.report.printing import start_without_window
from resources.phrases import Phrase, UserError

_WIDTH_PX, _ROW_PX, _MARGIN_PX = 1020, 270, 10
_CHARTS_IN_A_ROW = 3


def picture_png(recording: Recording, results: Results) -> bytes:
    start_without_window()
    case = Case(Path(), recording, results, None, None)
    if not (strip := strip_chart(results)):
        raise UserError(Phrase("No channel has the role of a pulse or an ECG."))
    topics = charts_of(case, next(iter(sphygmogram_sites(case)), ""))
    firsts = [charts[0] for topic, charts in topics.items() if topic != "beats"]
    rows = [row for row in ([strip], firsts[:_CHARTS_IN_A_ROW]) if row]
    image = QImage(_WIDTH_PX, _ROW_PX * len(rows), QImage.Format.Format_RGB32)
    image.fill(THEMES["light"].card)
    with QPainter(image) as painter:
        for line, charts in enumerate(rows):
            width = _WIDTH_PX / len(charts)
            for place, chart in enumerate(charts):
                area = QRectF(place * width, line * _ROW_PX, width, _ROW_PX)
                inner = area.adjusted(_MARGIN_PX, _MARGIN_PX, -_MARGIN_PX, -_MARGIN_PX)
                paint_chart(painter, inner, chart, THEMES["light"])
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
