"""The whole recording, to zoom, pan, click and select in."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from acquisition.recording import Recording
from analysis.basics import Span
from analysis.beats import Rejection
from app._presentation.language import tr
from app.gui.kit.theme import theme
from app.gui.kit.widgets import tooltip
from app.gui.review.lane_painting import LanePainter, is_close_up, marks_of
from app.gui.review.lanes import ReviewLane
from app.pipeline._sample_rate import true_rate_hz

ZOOM_STEP = 1.6

_NARROWEST_S = 0.2
_CLOSE_UP_S = 15.0
_WHOLE_UP_TO_S = 45.0
_NAMES_PX, _MARKS_PX, _AXIS_PX = 112, 16, 21
_BEYOND_REPAIR = (Rejection.GAP, Rejection.CUT_OFF)


class Timeline(QWidget):
    beat_clicked = Signal(str, float, bool)
    """Its channel's key, the time of its peak, and whether it is accepted now."""
    changed = Signal()
    """The view or the selected span."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumHeight(130)
        self.setAccessibleName(tr("The recording"))
        self.lanes: list[ReviewLane] = []
        self.view_s: Span = (0.0, 1.0)
        self.selected_s: Span | None = None
        self.is_raw = False
        self.duration_s = 1.0
        self._recording: Recording | None = None
        self._pressed_at: QPointF | None = None
        self._pressed_s = 0.0
        self._is_dragging = False
        self._hovered: tuple[int, int] | None = None

    def show_lanes(self, recording: Recording, lanes: list[ReviewLane], *, is_new: bool) -> None:
        self._recording, self.lanes, self._hovered = recording, lanes, None
        self.duration_s = max(recording.samples.shape[1] / true_rate_hz(recording), _NARROWEST_S)
        if is_new:
            context = recording.context
            is_whole = (
                self.duration_s <= _WHOLE_UP_TO_S or context.press_steps or context.placements
            )
            start_s = context.selection_s[0] if context.selection_s else 0.0
            self.selected_s = None
            self.look_at(start_s, self.duration_s if is_whole else _CLOSE_UP_S)
        else:  # more may have been read, or the rate corrected
            self.look_at(self.view_s[0], self.width_s)

    @property
    def width_s(self) -> float:
        return self.view_s[1] - self.view_s[0]

    def look_at(self, start_s: float, width_s: float) -> None:
        width_s = self._possible(width_s)
        start_s = min(max(start_s, 0.0), self.duration_s - width_s)
        self.view_s, self._hovered = (start_s, start_s + width_s), None
        self.changed.emit()
        self.update()

    def zoom(self, factor: float, about_s: float | None = None) -> None:
        about_s = sum(self.view_s) / 2 if about_s is None else about_s
        width_s = self._possible(self.width_s / factor)
        self.look_at(about_s - (about_s - self.view_s[0]) * width_s / self.width_s, width_s)

    def show_all(self) -> None:
        self.look_at(0, self.duration_s)

    def select(self, span_s: Span | None) -> None:
        self.selected_s = span_s
        self.changed.emit()
        self.update()

    def point_of(self, lane: int, time_s: float) -> QPointF:
        band = self._band(lane)
        share = (time_s - self.view_s[0]) / self.width_s
        return QPointF(band.left() + share * band.width(), band.center().y())

    def explanation(self, point: QPointF) -> str:
        """Of the mark or the beat that is there."""
        context = self._recording.context if self._recording else None
        marks = [
            text
            for time_s, text in (marks_of(context) if context else [])
            if abs(self.point_of(0, time_s).x() - point.x()) < 5
        ]
        if marks or not (found := self._beat_at(point)):
            return "\n".join(marks)
        rejection = self.lanes[found[0]].beats.rejections[found[1]]
        if rejection is None:
            return tr("This beat is accepted. Click to exclude it.")
        if rejection in _BEYOND_REPAIR:
            return tr("{reason} It cannot be restored.", reason=rejection.phrase)
        return tr("{reason} Click to restore it.", reason=rejection.phrase)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (self._recording and self.lanes):
            return
        with QPainter(self) as painter:
            drawing = LanePainter(painter, self._area, self.view_s)
            drawing.lanes(self.lanes, self._recording.context, is_raw=self.is_raw)
            if self._hovered:
                lane, beat = self._hovered
                span_s = self.lanes[lane].beat_spans_s(slice(beat, beat + 1))
                drawing.shade(span_s, self._band(lane), theme().accent, 0.1)
            if self.selected_s:
                drawing.shade(self.selected_s, self._area, theme().accent, 0.2)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = self.explanation(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        across, up = event.angleDelta().x() / 120, event.angleDelta().y() / 120
        if abs(across) > abs(up) or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._pan(-0.15 * (across or up))
        else:
            self.zoom(1.3**up, self._time_at(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        actions = {
            key.Key_Left: lambda: self._pan(-0.25),
            key.Key_Right: lambda: self._pan(0.25),
            key.Key_Plus: lambda: self.zoom(ZOOM_STEP),
            key.Key_Equal: lambda: self.zoom(ZOOM_STEP),
            key.Key_Minus: lambda: self.zoom(1 / ZOOM_STEP),
            key.Key_Home: self.show_all,
        }
        actions.get(key(event.key()), event.ignore)()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self._pressed_s = event.position(), self._time_at(event.position())
        self._is_dragging = False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Its first click has acted, and a second would take that back."""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed_at is None:
            self._hover(self._beat_at(point))
            return
        moved_px = abs(point.x() - self._pressed_at.x())
        self._is_dragging |= moved_px >= QApplication.startDragDistance()
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self._pan((self._pressed_s - self._time_at(point)) / self.width_s)
        elif self._is_dragging:
            start_s, end_s = sorted([self._pressed_s, self._time_at(point)])
            self.select((start_s, end_s) if start_s < end_s else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._pressed_at is not None and not self._is_dragging
        self._pressed_at = None
        if not (is_click and event.button() == Qt.MouseButton.LeftButton):
            return
        if self.selected_s:
            self.select(None)
        elif not self._are_beats_clickable:
            self.zoom(self.width_s / _CLOSE_UP_S, self._time_at(event.position()))
        elif found := self._beat_at(event.position()):
            lane, beat = self.lanes[found[0]], found[1]
            if lane.results and lane.beats.rejections[beat] not in _BEYOND_REPAIR:
                peak_s, is_accepted = (
                    float(lane.beats.peak_s[beat]),
                    bool(lane.beats.accepted[beat]),
                )
                self.beat_clicked.emit(lane.results.signal.key, peak_s, is_accepted)

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def _hover(self, beat: tuple[int, int] | None) -> None:
        if beat != self._hovered:
            self._hovered = beat
            shapes = Qt.CursorShape
            self.setCursor(shapes.PointingHandCursor if beat else shapes.ArrowCursor)
            self.update()

    def _pan(self, share: float) -> None:
        self.look_at(self.view_s[0] + share * self.width_s, self.width_s)

    def _possible(self, width_s: float) -> float:
        return min(max(width_s, _NARROWEST_S), self.duration_s)

    @property
    def _area(self) -> QRectF:
        return QRectF(self.rect()).adjusted(_NAMES_PX, _MARKS_PX, 0, -_AXIS_PX)

    @property
    def _are_beats_clickable(self) -> bool:
        return is_close_up(self._area, self.view_s)

    def _band(self, lane: int) -> QRectF:
        area = self._area
        height = area.height() / len(self.lanes)
        return QRectF(area.left(), area.top() + lane * height, area.width(), height)

    def _time_at(self, point: QPointF) -> float:
        share = (point.x() - self._area.left()) / self._area.width()
        return self.view_s[0] + min(max(share, 0.0), 1.0) * self.width_s

    def _beat_at(self, point: QPointF) -> tuple[int, int] | None:
        """The numbers of the lane and of the beat."""
        for number, lane in enumerate(self.lanes if self._are_beats_clickable else []):
            if self._band(number).contains(point):
                beat = lane.beat_at(self._time_at(point))
                return None if beat is None else (number, beat)
        return None
