"""A small drawing of where the sensors go, and of what the tape measures."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from acquisition.recording import PathRule
from app._presentation.language import tr
from app.examination.plan import Plan
from app.gui.kit.theme import theme
from app.pipeline.labels import ROLE_LABELS

_Point = tuple[int, int]

_WIDTH, _HEIGHT = 260, 210  # of the drawing's own coordinates
# The patient faces the operator, so the right side is on the left.
_BODY = [
    (9.0, [(150, 26), (150, 42)]),
    (10.0, [(130, 46), (120, 78), (112, 106)]),
    (10.0, [(170, 46), (180, 78), (188, 106)]),
    (8.0, [(112, 106), (108, 120)]),
    (8.0, [(188, 106), (192, 120)]),
    (16.0, [(140, 112), (139, 156)]),
    (16.0, [(160, 112), (161, 156)]),
    (12.0, [(139, 156), (139, 196), (134, 201)]),
    (12.0, [(161, 156), (161, 196), (166, 201)]),
]
_TRUNK = [(134, 45), (166, 45), (163, 86), (164, 112), (136, 112), (137, 86)]
_SITES = {
    "carotid": (146, 34),
    "femoral": (141, 113),
    "brachial": (121, 75),
    "radial": (111, 106),
    "ankle": (139, 193),
    "ppg": (107, 123),
}
_NOTCH = (150, 45)
_ELECTRODES = [(138, 52), (163, 52), (161, 92)]
_HAND = [
    (58.0, [(30, 130), (140, 130)]),
    (68.0, [(178, 130), (188, 130)]),
    (17.0, [(172, 108), (192, 84), (210, 74)]),
    *((14.0, [(205, y), (tip, y)]) for y, tip in [(106, 244), (122, 250), (138, 246), (154, 236)]),
]
_MIRROR_Y = 225
_FINGERS = {"cun": (136, 113), "guan": (104, 113), "chi": (72, 113)}


class PlacementDrawing(QWidget):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(130)
        self.setMaximumHeight(300)
        self._plan = plan
        self._rule: PathRule = "given"

    def show_plan(self, plan: Plan, rule: PathRule) -> None:
        self._plan, self._rule = plan, rule
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH, self.minimumHeight())

    def paintEvent(self, event: QPaintEvent) -> None:
        shows_wrist = self._plan.kind in ("radial", "press")
        top, height = (50, 125) if shows_wrist else (0, _HEIGHT)
        scale = min(self.width() / _WIDTH, self.height() / height)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.scale(scale, scale)
            painter.translate(-_WIDTH / 2, -top - height / 2)
            font = painter.font()
            font.setPixelSize(round(12 / scale))
            painter.setFont(font)
            (self._draw_wrist if shows_wrist else self._draw_body)(painter)

    def _draw_wrist(self, painter: QPainter) -> None:
        is_right = self._plan.side == "right"  # the left hand is drawn, and mirrored for the right
        painter.save()
        if is_right:
            painter.translate(0, _MIRROR_Y)
            painter.scale(1, -1)
        for width, points in _HAND:
            _line(painter, points, theme().border, width)
        _line(painter, [(12, 115), (150, 113), (166, 108)], theme().muted, 1.2, dashed=True)
        painter.restore()
        spots = _FINGERS if self._plan.kind == "press" else {"radial": _FINGERS["guan"]}
        for index, (role, (x, y)) in enumerate(spots.items()):
            y = _MIRROR_Y - y if is_right else y
            _dot(painter, (x, y), 9, theme().channel(index))
            painter.setPen(QColor(theme().channel(index)))
            area = QRectF(x - 40, y + (14 if is_right else -38), 80, 24)
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, tr(ROLE_LABELS[role]))

    def _draw_body(self, painter: QPainter) -> None:
        plan, skin = self._plan, theme().border
        for width, points in _BODY:
            _line(painter, points, skin, width)
        _dot(painter, (150, 16), 13, skin)
        painter.setPen(_pen(skin, 9))
        painter.drawPolygon(QPolygonF([QPointF(*point) for point in _TRUNK]))
        if "ecg" in plan.roles:
            colour = theme().channel(plan.roles.index("ecg"))
            for electrode in _ELECTRODES:
                _dot(painter, electrode, 3, colour)
            painter.setPen(QColor(colour))
            painter.drawText(QPointF(184, 54), tr(ROLE_LABELS["ecg"]))
        is_left = plan.side == "left"
        spots = {site: (2 * _NOTCH[0] - x if is_left else x, y) for site, (x, y) in _SITES.items()}
        if plan.is_pwv and self._rule != "height":
            near, far = (spots[site] for site in plan.sites)
            by_notch = self._rule == "subtracted"
            tape = [near, _NOTCH, far] if by_notch or plan.sites[1] == "radial" else [near, far]
            _line(painter, tape, theme().text, 1.3, dashed=True)
        for site in plan.sites if plan.is_pwv else ("ppg",):
            colour = theme().channel(plan.roles.index(site) if site in plan.roles else 0)
            x, y = spots[site]
            _line(painter, [(96, y), (x, y)], colour, 0.8)
            _dot(painter, (x, y), 4.5, colour)
            painter.setPen(QColor(colour))
            alignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(QRectF(-60, y - 14, 152, 28), alignment, tr(ROLE_LABELS[site]))


def _pen(colour: str, width: float, *, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def _line(
    painter: QPainter, points: list[_Point], colour: str, width: float, *, dashed: bool = False
) -> None:
    path = QPainterPath(QPointF(*points[0]))
    for point in points[1:]:
        path.lineTo(*point)
    painter.strokePath(path, _pen(colour, width, dashed=dashed))


def _dot(painter: QPainter, centre: _Point, radius: float, colour: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawEllipse(QPointF(*centre), radius, radius)
