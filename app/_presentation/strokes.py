"""Strokes, words and axis ticks that look alike on a screen and on paper."""

import math

import numpy as np
from numpy.typing import ArrayLike
from pyqtgraph.functions import arrayToQPath
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath

from analysis.basics import FloatArray
from app._presentation.charts.chart import Range
from app._presentation.style import FONT_FAMILIES


def font(size_px: int, *, bold: bool = False) -> QFont:
    """Unhinted, so that a line is equally wide at any zoom and on any printer."""
    made = QFont(FONT_FAMILIES)
    made.setPixelSize(size_px)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    for feature in ("liga", "locl"):  # a substituted glyph cannot be found or copied in a PDF
        made.setFeature(QFont.Tag(feature), 0)
    return made


def width_of(text: str, face: QFont) -> float:
    return QFontMetricsF(face).horizontalAdvance(text)


def elided(text: str, face: QFont, width: float) -> str:
    one_line = " ".join(text.split())
    return QFontMetricsF(face).elidedText(one_line, Qt.TextElideMode.ElideRight, width + 1)


def write(
    painter: QPainter, x: float, y: float, text: str, colour: str, anchor: float = 0.0
) -> None:
    """`y` is the middle of the line. `x` is its start, or its end with an `anchor` of 1."""
    face = painter.font()
    painter.setPen(QColor(colour))
    painter.drawText(QPointF(x - anchor * width_of(text, face), y + 0.36 * face.pixelSize()), text)


def path_through(x: ArrayLike, y: ArrayLike) -> QPainterPath:
    path: QPainterPath = arrayToQPath(np.asarray(x, float), np.asarray(y, float), connect="finite")
    return path


def ticks(span: Range, most: float) -> list[tuple[float, str]]:
    """Round numbers within the span, each with its text."""
    rough = (span[1] - span[0]) / max(most, 2)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * digit for digit in (1, 2, 5, 10) if power * digit >= rough)
    numbers = range(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)
    return [(number * step, f"{number * step:z.7g}") for number in numbers]


def padded(values: ArrayLike, share: float) -> Range:
    """A range that holds the finite values with some room, and is never empty."""
    known = np.asarray(values, float)
    known = known[np.abs(known) < 1e150]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 0.0)
    is_flat = high - low <= max(1e-9 * abs(high), 1e-150)
    room = max(0.05 * abs(high), 0.5) if is_flat else share * (high - low)
    return low - room, high + room


def envelope(values: FloatArray, columns: int) -> tuple[FloatArray, FloatArray]:
    """Positions and values that draw like `values` at a width of `columns`, peaks and all."""
    return binned_envelope(values, len(values) // max(columns, 1))


def binned_envelope(values: FloatArray, size: int) -> tuple[FloatArray, FloatArray]:
    """The lowest and the highest of every `size` values, in the order in which they come."""
    if size < 3:
        return np.arange(len(values), dtype=float), values
    starts = np.arange(0, len(values), size)
    low, high = np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
    ends = np.minimum(starts + size, len(values)) - 1
    pairs = np.where(values[starts] > values[ends], [high, low], [low, high])
    return np.array([starts, ends], dtype=float).T.ravel(), pairs.T.ravel()
