"""The timeline with its controls."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QFrame, QScrollBar

from acquisition.recording import Recording
from app._presentation.language import tr
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, ElidedLabel, button, choice, choose, column, framed, row
from app.gui.review.lanes import ReviewLane
from app.gui.review.timeline import ZOOM_STEP, Timeline

_STEPS_PER_S = 100


class TimelineCard(QFrame):
    span_judged = Signal(str, object)
    """`exclude` or `restore`, and the span."""
    span_chosen = Signal(object)
    """The only span to analyse, or None for all of the recording."""
    undo_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self._has_selection = False
        timeline = self.timeline = Timeline()
        self.form = choice({False: tr("Filtered"), True: tr("Raw")}, self._form_changed)
        self.form.setAccessibleName(tr("Signal"))
        self._hint = ElidedLabel("small")
        self._hint.setText(
            tr("Click a beat to exclude or restore it. Drag to select a span. Scroll to zoom.")
        )
        self.exclude_button = button(tr("Exclude"), lambda: self._judge("exclude"), "quiet")
        self.restore_button = button(tr("Restore"), lambda: self._judge("restore"), "quiet")
        self.only_button = button(tr("Analyse only this"), self._choose, "quiet")
        self._for_span = framed(
            row(self.exclude_button, self.restore_button, self.only_button, STRETCH, spacing=0)
        )
        self.whole_button = button(tr("Analyse all"), lambda: self.span_chosen.emit(None), "quiet")
        self.undo_button = button(tr("Undo"), self.undo_asked.emit, "quiet", tip="Ctrl+Z")
        # The button's own shortcut would merge quick presses into one click.
        QShortcut("Ctrl+Z", self).activated.connect(self.undo_button.click)
        zooms = row(
            button("−", lambda: timeline.zoom(1 / ZOOM_STEP), "quiet", tip=tr("Zoom out")),
            button("+", lambda: timeline.zoom(ZOOM_STEP), "quiet", tip=tr("Zoom in")),
            button(tr("All"), timeline.show_all, "quiet", tip=tr("Show the whole recording")),
            spacing=0,
        )
        self.scroll_bar = QScrollBar(Qt.Orientation.Horizontal)
        self.scroll_bar.valueChanged.connect(self._scrolled)
        room = self.scroll_bar.sizePolicy()
        room.setRetainSizeWhenHidden(True)
        self.scroll_bar.setSizePolicy(room)
        bar = row(self.form, zooms, (self._hint, 1), (self._for_span, 1), spacing=8)
        for each in (self.whole_button, self.undo_button):
            bar.addWidget(each)
        layout = column(bar, (timeline, 1), self.scroll_bar, spacing=0)
        layout.setContentsMargins(SPACE, 8, SPACE, 3)
        self.setLayout(layout)
        timeline.changed.connect(self._follow)
        self._follow()

    def show_lanes(self, recording: Recording, lanes: list[ReviewLane], *, is_new: bool) -> None:
        if is_new:  # of a press, only the stretch at the best force is filtered
            choose(self.form, bool(recording.context.press_steps))
        self.timeline.show_lanes(recording, lanes, is_new=is_new)
        self._has_selection = recording.context.selection_s is not None
        self._follow()

    def _form_changed(self) -> None:
        self.timeline.is_raw = self.form.currentData()
        self.timeline.update()

    def _judge(self, action: str) -> None:
        self.span_judged.emit(action, self.timeline.selected_s)
        self.timeline.select(None)

    def _choose(self) -> None:
        self.span_chosen.emit(self.timeline.selected_s)
        self.timeline.select(None)

    def _scrolled(self, steps: int) -> None:
        self.timeline.look_at(steps / _STEPS_PER_S, self.timeline.width_s)

    def _follow(self) -> None:
        timeline, bar = self.timeline, self.scroll_bar
        self._hint.setVisible(timeline.selected_s is None)
        self._for_span.setVisible(timeline.selected_s is not None)
        # The span's buttons take their room, which a small screen does not have twice.
        self.form.setVisible(timeline.selected_s is None)
        self.whole_button.setVisible(self._has_selection and timeline.selected_s is None)
        bar.blockSignals(True)
        bar.setMaximum(round((timeline.duration_s - timeline.width_s) * _STEPS_PER_S))
        bar.setPageStep(round(timeline.width_s * _STEPS_PER_S))
        bar.setSingleStep(max(bar.pageStep() // 10, 1))
        bar.setValue(round(timeline.view_s[0] * _STEPS_PER_S))
        bar.blockSignals(False)
        bar.setVisible(bar.maximum() > 0)
