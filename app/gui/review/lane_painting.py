"""Draws the visible stretch of a recording, with all that is known about it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from acquisition.recording import Context
from analysis.basics import FloatArray, Span
from analysis.beats import Rejection
from app._presentation.facts import clock_text, mark_words
from app._presentation.language import tr, unit_text
from app._presentation.strokes import elided, font, padded, path_through, ticks, width_of, write
from app._presentation.style import faded
from app.gui.kit.theme import theme
from app.gui.review.lanes import ReviewLane
from app.pipeline.labels import channel_label
from resources.phrases import Phrase

_LEAST_PX_PER_S = 8
_LONG_STEPS_S = (15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 43200, 86400)
_TICK_PX = 80
_SCALE_PX = 38
_LABEL_PX = 13
_MOST_LABELLED = 60
_REASONS: dict[Rejection | None, Phrase] = {  # hovering gives the whole sentence
    Rejection.GAP: Phrase("Gap"),
    Rejection.CUT_OFF: Phrase("Cut off"),
    Rejection.CLIPPED_FOOT: Phrase("Clipped"),
    Rejection.CLIPPED: Phrase("Clipped"),
    Rejection.NOISE: Phrase("Noise"),
    Rejection.HEIGHT: Phrase("Odd size"),
    Rejection.SHAPE: Phrase("Odd shape"),
    Rejection.EARLY: Phrase("Early"),
    Rejection.OPERATOR: Phrase("Excluded"),
}


class LanePainter:
    """`area` holds the traces. The names go to its left, the times below and the marks above."""

    def __init__(self, painter: QPainter, area: QRectF, view_s: Span) -> None:
        self._painter, self._area, self._view_s = painter, area, view_s
        self._colours = theme()
        self._is_close_up = is_close_up(area, view_s)
        painter.setFont(font(12))

    def lanes(self, lanes: Sequence[ReviewLane], context: Context, *, is_raw: bool) -> None:
        self._time_axis()
        height = self._area.height() / len(lanes)
        for number, lane in enumerate(lanes):
            band = QRectF(self._area)
            band.setTop(self._area.top() + number * height)
            band.setHeight(height)
            colour = self._colours.channel(number)
            self._name(lane, band, colour)
            self._backdrop(lane, band, context)
            self._traces(lane, band, colour, is_raw)
            self._line(QLineF(band.bottomLeft(), band.bottomRight()), self._colours.border)
        self._marks(context)

    def shade(
        self, spans_s: ArrayLike, band: QRectF, colour: str, opacity: float, text: str = ""
    ) -> None:
        """Spans that meet on the screen are drawn as one, so thousands cost no more than few."""
        spans = np.reshape(spans_s, (-1, 2))
        spans = spans[(spans[:, 1] > self._view_s[0]) & (spans[:, 0] < self._view_s[1])]
        if not spans.size:
            return
        starts, ends = np.rint(self._x(np.clip(spans, *self._view_s))).T
        ends = np.maximum.accumulate(np.maximum(ends, starts + 1))
        firsts = np.flatnonzero(np.append(True, starts[1:] > ends[:-1]))
        for left, right in zip(starts[firsts], np.maximum.reduceat(ends, firsts), strict=True):
            area = QRectF(left, band.top(), right - left, band.height())
            self._painter.fillRect(area, faded(colour, opacity))
            if text and width_of(text, self._painter.font()) < area.width() + 2:
                write(self._painter, area.center().x(), band.top() + 7, text, colour, 0.5)

    def _name(self, lane: ReviewLane, band: QRectF, colour: str) -> None:
        painter, room = self._painter, band.left() - _SCALE_PX
        key = lane.results.signal.key if lane.results else lane.channel.role
        name = lane.channel.name if key == "ignore" else tr(channel_label(key))
        has_unit = bool(lane.channel.physical_unit) and band.height() > 36
        painter.setFont(font(12, bold=True))
        y = band.center().y() - 8 * has_unit
        write(painter, 0, y, elided(name, painter.font(), room), colour)
        painter.setFont(font(12))
        if has_unit:
            unit = elided(unit_text(lane.channel.physical_unit), painter.font(), room)
            write(painter, 0, y + 16, unit, self._colours.muted)

    def _backdrop(self, lane: ReviewLane, band: QRectF, context: Context) -> None:
        colours = self._colours
        self._painter.setFont(font(10))
        self.shade(lane.gaps_s, band, colours.fair, 0.22, tr("Gap"))
        if not lane.results:
            return
        signal = lane.results.signal
        steps = [step for step in context.press_steps if step.role == signal.key]
        for step in steps:
            ink = colours.accent if step.kind == "best" else colours.muted
            self.shade([step.start_s, step.end_s], band, ink, 0.1, f"{step.force_gf:.0f} gf")
        if not steps:
            unused_s = [-1.0, *np.ravel(signal.spans_s), np.inf]
            self.shade(unused_s, band, colours.muted, 0.1, tr("Not analysed"))
        near = lane.beats_near(self._view_s)
        rejected = np.flatnonzero(~lane.beats.accepted[near])
        spans_s = lane.beat_spans_s(near)[rejected]
        for start_s, end_s in signal.spans_s:  # a beat that is cut off ends with the analysis
            is_inside = (spans_s[:, 0] >= start_s) & (spans_s[:, 0] < end_s)
            spans_s[is_inside, 1] = np.minimum(spans_s[is_inside, 1], end_s)
        if len(rejected) > _MOST_LABELLED:
            self.shade(spans_s, band, colours.poor, 0.12)
            return
        for span_s, beat in zip(spans_s, near.start + rejected, strict=True):
            reason = _REASONS.get(lane.beats.rejections[beat], Phrase("Rejected"))
            self.shade(span_s, band, colours.poor, 0.12, tr(reason))

    def _traces(self, lane: ReviewLane, band: QRectF, colour: str, is_raw: bool) -> None:
        """Where nothing was filtered, the raw signal shows faintly in its place."""
        painter = self._painter
        columns = int(band.width()) * (1 if self._is_close_up else 2)  # or dense beats shimmer
        main = lane.raw if is_raw or not lane.filtered else lane.filtered
        times_s, values = main.within(self._view_s, columns)
        faint_s, faint = times_s[:0], values[:0]
        if main is not lane.raw and np.isnan(values).any():
            faint_s, faint = lane.raw.within(self._view_s, columns)
            faint = np.where(np.isnan(main.at(faint_s)), faint, np.nan)
        low, high = padded(np.concatenate([values, faint]), 0.1)
        height = band.height() - min(_LABEL_PX, 0.2 * band.height())

        def y(of: FloatArray) -> FloatArray:
            return band.bottom() - (of - low) / (high - low) * height

        painter.setFont(font(10))
        for value, text in ticks((low, high), min(height / 16, 8)):
            level = float(y(np.array(value)))
            if level < band.bottom() - 4 and width_of(text, painter.font()) < _SCALE_PX:
                write(painter, band.left() - 4, level, text, self._colours.muted, 1)
        painter.setFont(font(12))
        painter.setClipRect(band)
        self._stroke(faint_s, y(faint), faded(colour, 0.35))
        self._stroke(times_s, y(values), QColor(colour))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for marked_s, ink, is_hollow in self._landmarks(lane, colour):
            painter.setPen(QPen(QColor(ink), 1.2))
            painter.setBrush(QColor(self._colours.card if is_hollow else ink))
            for x, level in zip(self._x(marked_s), y(main.at(marked_s)), strict=True):
                if np.isfinite(level):
                    painter.drawEllipse(QPointF(x, level), 2.6, 2.6)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setClipping(False)

    def _stroke(self, times_s: FloatArray, y: FloatArray, colour: QColor) -> None:
        """Hairlines side by side, because a wider pen is many times slower."""
        is_sparse = bool(np.nansum(np.abs(np.diff(y))) < 30 * self._area.width())
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, is_sparse)
        path = path_through(self._x(times_s), y)
        for shift in [(0, 0), (0.5, 0), (0, 0.5)][: 3 if is_sparse else 1]:
            self._painter.strokePath(path.translated(*shift), QPen(colour, 0))

    def _landmarks(self, lane: ReviewLane, colour: str) -> list[tuple[FloatArray, str, bool]]:
        if not self._is_close_up:
            return []
        near, beats = lane.beats_near(self._view_s), lane.beats
        peaks_s, good = beats.peak_s[near], beats.accepted[near]
        feet_s = beats.foot_s[near][good]
        poor = self._colours.poor
        return [
            (feet_s[np.isfinite(feet_s)], colour, True),
            (peaks_s[good], colour, False),
            (peaks_s[~good], poor, False),
        ]

    def _marks(self, context: Context) -> None:
        area, painter, end = self._area, self._painter, self._area.right()
        for time_s, text in sorted(marks_of(context), reverse=True):
            x = float(self._x(time_s))
            if area.left() <= x <= end:
                line = QLineF(x, area.top() - 14, x, area.bottom())
                self._line(line, self._colours.text, Qt.PenStyle.DotLine)
                text = elided(text, painter.font(), min(end - x - 8, 260))
                write(painter, x + 4, area.top() - 8, text, self._colours.text)
                end = x - 2

    def _time_axis(self) -> None:
        area, (start_s, end_s) = self._area, self._view_s
        rough_s = (end_s - start_s) * _TICK_PX / area.width()
        if rough_s <= 10:
            times_s = [time_s for time_s, _ in ticks(self._view_s, area.width() / _TICK_PX)]
        else:
            step_s = next((step for step in _LONG_STEPS_S if step >= rough_s), rough_s)
            times_s = list(step_s * np.arange(np.ceil(start_s / step_s), end_s / step_s))
        decimals = int(rough_s <= 0.5) + int(rough_s <= 0.05)
        for time_s in times_s:
            x, text = float(self._x(time_s)), clock_text(time_s, decimals)
            self._line(QLineF(x, area.bottom(), x, area.bottom() + 4), self._colours.muted)
            anchor = 0.5 if x < area.right() - 25 else 1
            write(self._painter, x, area.bottom() + 12, text, self._colours.muted, anchor)

    def _line(self, line: QLineF, colour: str, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> None:
        self._painter.setPen(QPen(QColor(colour), 1, style))
        self._painter.drawLine(line)

    def _x(self, times_s: ArrayLike) -> FloatArray:
        start_s, end_s = self._view_s
        share: FloatArray = (np.asarray(times_s, float) - start_s) / (end_s - start_s)
        return self._area.left() + share * self._area.width()


def is_close_up(area: QRectF, view_s: Span) -> bool:
    """From further away, beats get no landmarks and cannot be clicked."""
    return area.width() >= _LEAST_PX_PER_S * (view_s[1] - view_s[0])


def marks_of(context: Context) -> list[tuple[float, str]]:
    """The operator's and the devices' marks, and the cuff readings that have a time."""
    cuffs = [
        (each.time_s, tr("Cuff {sbp:g}/{dbp:g}", sbp=each.sbp_mmhg, dbp=each.dbp_mmhg))
        for each in context.cuff_readings
        if each.time_s is not None
    ]
    return [*((mark.time_s, mark_words(mark)) for mark in context.marks), *cuffs]
