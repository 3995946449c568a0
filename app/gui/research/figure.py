"""A finding with its charts and what it rests on, and how it is saved as PNG, SVG or PDF."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRect, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from acquisition.files.storage import write_atomically
from analysis.basics import FloatArray
from app._presentation.charts.chart import Chart
from app._presentation.charts.painting import paint_chart
from app._presentation.language import joined, tr
from app._presentation.strokes import font
from app._presentation.style import THEMES
from app.research.rows import Row
from app.research.selection import LeftOut
from resources.phrases import Phrase, UserError

_SIZE = QSize(960, 620)
_MARGIN = 20
_DOTS_PER_INCH = 96
_PNG_SCALE = 3


@dataclass(frozen=True, eq=False)
class Points:
    """Where a chart shows each recording."""

    x: FloatArray
    y: FloatArray
    rows: Sequence[Row]


@dataclass(frozen=True)
class ResearchFigure:
    result: str
    """The finding, in one line."""
    notes: Sequence[str]
    charts: Sequence[Chart]
    table: Sequence[Sequence[str]] = ()
    """The first row holds the headings."""
    points: Sequence[Points] = ()
    """For the first charts, in their order."""
    left_out: Sequence[LeftOut] = ()

    @property
    def caption(self) -> str:
        """It counts who was left out and names nobody, since it is saved with the figure."""
        counts = Counter(tr(each.reason) for each in self.left_out)
        reasons = joined((f"{reason} ({count})" for reason, count in counts.items()), "; ")
        left_out = [tr("Left out: {reasons}.", reasons=reasons)] if counts else []
        return joined([*self.notes, *left_out])


def save_figure(path: Path, figure: ResearchFigure) -> None:
    """In the format that the name ends in, and always on white."""
    writers = {".png": _write_png, ".svg": _write_svg, ".pdf": _write_pdf}
    if path.suffix.lower() not in writers:
        raise UserError(Phrase("Give the figure a name that ends in .png, .svg or .pdf."))
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writers[path.suffix.lower()](buffer, figure)
    write_atomically(path, bytes(buffer.data().data()))


def _write_png(buffer: QBuffer, figure: ResearchFigure) -> None:
    image = QImage(_SIZE * _PNG_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PNG_SCALE)
    with QPainter(image) as painter:
        _paint(painter, figure)
    QImageWriter(buffer, b"png").write(image)


def _write_svg(buffer: QBuffer, figure: ResearchFigure) -> None:
    svg = QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setSize(_SIZE)
    svg.setViewBox(QRect(0, 0, _SIZE.width(), _SIZE.height()))
    svg.setResolution(_DOTS_PER_INCH)
    with QPainter(svg) as painter:
        _paint(painter, figure)


def _write_pdf(buffer: QBuffer, figure: ResearchFigure) -> None:
    pdf = QPdfWriter(buffer)
    pdf.setResolution(_DOTS_PER_INCH)
    pdf.setPageSize(QPageSize(QSizeF(_SIZE) / _DOTS_PER_INCH, QPageSize.Unit.Inch))
    pdf.setPageMargins(QMarginsF())
    with QPainter(pdf) as painter:
        _paint(painter, figure)


def _paint(painter: QPainter, figure: ResearchFigure) -> None:
    colours = THEMES["light"]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    area = QRect(0, 0, _SIZE.width(), _SIZE.height())
    painter.fillRect(area, QColor(colours.card))
    area.adjust(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    top = _write(painter, area, figure.result, colours.text, 15, Qt.AlignmentFlag.AlignTop)
    bottom = _write(painter, area, figure.caption, colours.muted, 12, Qt.AlignmentFlag.AlignBottom)
    area.adjust(0, top + _MARGIN, 0, -bottom - _MARGIN // 2)
    width = area.width() // max(len(figure.charts), 1)
    for index, chart in enumerate(figure.charts):
        place = QRectF(area.left() + index * width, area.top(), width, area.height())
        paint_chart(painter, place, chart, colours)


def _write(
    painter: QPainter, area: QRect, text: str, colour: str, size: int, side: Qt.AlignmentFlag
) -> int:
    """Returns the height that the text took."""
    painter.setFont(font(size))
    painter.setPen(QColor(colour))
    flags = side.value | Qt.TextFlag.TextWordWrap.value
    painter.drawText(area, flags, text)
    return painter.boundingRect(area, flags, text).height()
