"""A wrist's beats at three positions and three depths, and its curves of height against force."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from acquisition.channels import FINGER_ROLES
from analysis._three_depths import LEVELS_GF, REACH_GF, LevelBeat
from analysis.basics import Quality
from analysis.hold_down import DEEP_ABOVE_GF, FLOATING_BELOW_GF, Depth
from app._presentation.charts.chart import Area, Chart, box
from app._presentation.charts.shapes import force_chart
from app._presentation.language import tr
from app._presentation.strokes import elided, font, path_through, width_of, write
from app._presentation.style import Theme, faded
from app._presentation.wrist import wrist_title
from app.examination.case import Case
from app.pipeline._wrist import force_quality
from app.pipeline.catalogue import MEASURES
from app.pipeline.labels import QUALITY_LABELS, ROLE_LABELS
from app.pipeline.results import ChannelResults
from resources.phrases import Phrase

GRID_MEANING = Phrase(
    "The averaged beat near 50, 110 and 175 gf, with its height, all on one scale. The frame "
    "marks the depth of the best force."
)
_LEVELS = {
    "light": (Phrase("Light force"), Depth.FLOATING),
    "middle": (Phrase("Middle force"), Depth.MIDDLE),
    "heavy": (Phrase("Heavy force"), Depth.DEEP),
}
_FADED_SHARE = 0.4  # of the tallest pulse, as where the press stops


@dataclass(frozen=True)
class WristScale:
    """What the charts of one examination share, so that they can be compared by eye."""

    height_gf: float
    force_gf: float
    period_s: float


def wrist_scale(cases: Sequence[Case]) -> WristScale:
    channels = [channel for case in cases for channel in case.results.channels.values()]
    steps = [step for each in channels if each.hold_down for step in each.hold_down.curve]
    levels = (each.depths.at(level) for each in channels if each.depths for level in LEVELS_GF)
    beats = [beat for beat in levels if beat and beat.beat_count]
    heights_gf = [*(s.amplitude_gf for s in steps), *(float(b.wave_gf.max()) for b in beats)]
    return WristScale(
        height_gf=max([*heights_gf, 1.0]),
        force_gf=1.05 * max([*(step.force_gf for step in steps), DEEP_ABOVE_GF + 50]),
        period_s=max((beat.wave_gf.size / beat.rate_hz for beat in beats), default=1.0),
    )


def curves_chart(case: Case, scale: WristScale) -> Chart | None:
    fingers = {
        tr(ROLE_LABELS[role]): (channel.hold_down, ink)
        for ink, role in enumerate(FINGER_ROLES)
        if (channel := case.results.channels.get(role)) and channel.hold_down
    }
    if not fingers:
        return None
    chart, top_gf = force_chart(fingers), 1.25 * scale.height_gf
    edges_gf = (0, FLOATING_BELOW_GF, DEEP_ABOVE_GF, scale.force_gf)
    middle = box((FLOATING_BELOW_GF, DEEP_ABOVE_GF), (0, top_gf), "muted", opacity=0.08)
    return replace(
        chart,
        shapes=(middle, *(shape for shape in chart.shapes if not isinstance(shape, Area))),
        notes=tuple(
            replace(note, x=(low + high) / 2, y=top_gf)
            for note, (low, high) in zip(chart.notes, pairwise(edges_gf), strict=True)
        ),
        x_range=(0, scale.force_gf),
        y_range=(0, top_gf),
    )


def paint_depth_grid(
    painter: QPainter, area: QRectF, case: Case, scale: WristScale, colours: Theme, text_px: int
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _WristGrid(painter, case, scale, colours, text_px).draw(area)
    painter.restore()


class _WristGrid:
    def __init__(
        self, painter: QPainter, case: Case, scale: WristScale, colours: Theme, text_px: int
    ) -> None:
        self.painter, self.case, self.scale, self.colours = painter, case, scale, colours
        self.em, self.face, self.bold = text_px, font(text_px), font(text_px + 1, bold=True)

    def draw(self, area: QRectF) -> None:
        painter, em, colours = self.painter, self.em, self.colours
        names = [tr(name) for name, _ in _LEVELS.values()]
        forces = [f"≈ {level_gf:.0f} gf" for level_gf in LEVELS_GF.values()]
        left = area.left() + max(width_of(text, self.face) for text in names + forces) + 0.6 * em
        top = area.top() + 4.6 * em
        width, height = (area.right() - left) / len(FINGER_ROLES), (area.bottom() - top) / 3
        painter.setFont(font(em + 3, bold=True))
        write(painter, area.left(), area.top() + 0.8 * em, tr(wrist_title(self.case)), colours.text)
        painter.setFont(self.face)
        for line, (name, force) in enumerate(zip(names, forces, strict=True)):
            y = top + (line + 0.5) * height
            write(painter, area.left(), y - 0.6 * em, name, colours.text)
            write(painter, area.left(), y + 0.7 * em, force, colours.muted)
        for ink, role in enumerate(FINGER_ROLES):
            self._position(QRectF(left + ink * width, top, width, height), role, ink)

    def _position(self, first_cell: QRectF, role: str, ink: int) -> None:
        painter, em, colour = self.painter, self.em, self.colours.channel(ink)
        channel = self.case.results.channels.get(role)
        x, top, room = first_cell.center().x(), first_cell.top(), first_cell.width() - em / 2
        painter.setFont(self.bold)
        write(painter, x, top - 2.1 * em, tr(ROLE_LABELS[role]), colour, 0.5)
        painter.setFont(self.face)
        text, text_colour = self._best_force(role, channel, room)
        write(painter, x, top - 0.8 * em, elided(text, self.face, room), text_colour, 0.5)
        for line, (level, (_, depth)) in enumerate(_LEVELS.items()):
            cell = first_cell.translated(0, line * first_cell.height()).adjusted(2, 2, -2, -2)
            is_best = bool(channel and channel.hold_down and channel.hold_down.depth is depth)
            painter.setPen(QPen(QColor(colour if is_best else self.colours.border), 0.5 + is_best))
            painter.setBrush(faded(colour, 0.08 * is_best))
            painter.drawRoundedRect(cell, 4, 4)
            beat = channel.depths.at(level) if channel and channel.depths else None
            if beat and beat.beat_count:
                self._beat(cell, beat, colour)
            else:
                painter.setPen(QColor(self.colours.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(cell, flags, _why_no_beat(channel, level))

    def _best_force(
        self, role: str, channel: ChannelResults | None, room: float
    ) -> tuple[str, str]:
        if not (channel and channel.hold_down):
            return tr("No best force"), self.colours.muted
        force = MEASURES["best_force_gf"].text(channel.hold_down.best_force_gf)
        if (quality := force_quality(self.case.results, role)) == Quality.GOOD:
            text = tr("Best at {force} gf", force=force)
            return text if width_of(text, self.face) <= room else f"{force} gf", self.colours.text
        return f"{force} gf · {tr(QUALITY_LABELS[quality])}", getattr(self.colours, quality)

    def _beat(self, cell: QRectF, beat: LevelBeat, colour: str) -> None:
        painter, em = self.painter, self.em
        plot = cell.adjusted(0.4 * em, 0.4 * em, -0.4 * em, -0.5 * em)
        times_s = np.arange(beat.wave_gf.size) / beat.rate_hz
        x = plot.left() + times_s / self.scale.period_s * plot.width()
        y = plot.bottom() - beat.wave_gf / self.scale.height_gf * plot.height()
        painter.setPen(QPen(faded(self.colours.border, 0.7), 0.5))
        painter.drawLine(QLineF(plot.bottomLeft(), plot.bottomRight()))
        painter.strokePath(
            path_through(x, np.minimum(y, cell.bottom())), QPen(QColor(colour), em / 7)
        )
        height = f"{MEASURES['best_height_gf'].text(beat.height_gf)} gf"
        write(painter, plot.right(), plot.top() + 0.5 * em, height, self.colours.muted, 1)


def _why_no_beat(channel: ChannelResults | None, level: str) -> str:
    if not (channel and channel.hold_down and channel.depths):
        return "–"
    if channel.depths.at(level):
        return tr("No clear beat")
    last, best = channel.hold_down.curve[-1], channel.hold_down.best
    is_beyond = last.force_gf < LEVELS_GF[level] - REACH_GF
    if is_beyond and last.amplitude_gf < _FADED_SHARE * best.amplitude_gf:
        return tr("Faded by {force:.0f} gf", force=last.force_gf)
    return tr("Not pressed")
