"""What all examinations share: guidance, traces, Record and Stop, marks, and saving."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QFrame, QLineEdit, QProgressBar, QWidget

from acquisition.acquirer import Acquirer
from acquisition.channels import Side
from acquisition.recording import Examination, Outcome, Recording
from app._presentation.language import tr
from app.demo.patients import virtual_twin
from app.examination.capture import Capture
from app.examination.plan import Plan
from app.examination.series import Series, series_of
from app.examination.suggestion import suggested_plan
from app.gui.examine.drawing import PlacementDrawing
from app.gui.examine.guide_panel import GuidePanel
from app.gui.examine.note_field import NoteField
from app.gui.examine.saved import SavedPanel
from app.gui.examine.traces import LiveTraces
from app.gui.kit.widgets import (
    STRETCH,
    ElidedLabel,
    Item,
    button,
    card,
    column,
    framed,
    label,
    row,
    set_look,
    show_text,
)
from app.gui.workspace import Workspace
from app.pipeline.derived import analyze_and_store
from app.pipeline.results import Results
from resources.phrases import Phrase, UserError

INCOMPLETE = Phrase("It was stopped before the reading was complete.").coded("incomplete")

_NARROW_PX = 1150
_SIDE_WIDTHS = {False: (290, 250), True: (236, 216)}
"""Of the guide and of the numbers, by whether the window is narrow."""
_BUTTON_PX = 120
_TICK_MS = 100


class Station(QWidget):
    """One kind of examination, for one patient. Subclasses call `lay_out`."""

    def __init__(
        self, workspace: Workspace, kind: Examination, traces: LiveTraces | None = None
    ) -> None:
        super().__init__()
        self.workspace, self.bench = workspace, workspace.bench
        self.plan = Plan(kind=kind)
        self.capture: Capture | None = None
        self.drawing = PlacementDrawing(self.plan)
        self.instructions = label(look="muted", wrap=True)
        self.operator = QLineEdit(workspace.archive.operator, maxLength=80)
        self.operator.textEdited.connect(self._set_operator)
        self.problem = label(look="problem", wrap=True)
        self.problem.hide()
        self.traces = traces or LiveTraces()
        self.is_swapped = False
        self.record_button = button("", self.toggle, "primary", tip="F5")
        self.record_button.setMinimumHeight(40)
        self.status = ElidedLabel()
        self.progress = QProgressBar()
        self.note = NoteField(workspace)
        self.remark = self.note.line
        self.saved = SavedPanel(workspace)
        self.reconnect_button = button(tr("Connect again"), self.connect_rig)
        self._rig_warning = label(look="caution", wrap=True)
        self._rig_warning.hide()
        self.calibrate_button = button(tr("Go to Calibrate"), self._calibrate, "quiet")
        self._settings: QFrame
        self._sides: tuple[QWidget, ...] = ()
        self._is_open = True
        self.record_shortcut = QShortcut(QKeySequence("F5"), self, self.record_button.click)
        self.record_shortcut.setAutoRepeat(False)
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self.tick)

    def lay_out(
        self, settings: list[Item], always: list[Item], centre: list[Item], numbers: QWidget
    ) -> None:
        """`settings` are locked while recording; `always` come after them, and are not."""
        self._settings = framed(column(*settings, spacing=8))
        operator = row(label(tr("Operator"), "small"), self.operator, spacing=8)
        fields = framed(column(self._settings, *always, operator, spacing=8))
        messages = [self.problem, *self.messages(), self._rig_warning, self.calibrate_button]
        guide = GuidePanel(self.drawing, fields, [*messages, self.instructions])
        state = column(STRETCH, self.status, self.progress, STRETCH, spacing=4)
        controls = row(*self.controls(), (state, 1), STRETCH, self.note, spacing=8)
        controls.setStretch(controls.count() - 2, 0)
        middle = column((card(*centre, spacing=6), 1), self.saved, card(controls), spacing=8)
        self._sides = guide, numbers
        self._size_sides()
        self.setLayout(row(guide, (middle, 1), numbers))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_sides()

    def controls(self) -> list[QWidget]:
        return [self.record_button, self.reconnect_button, *self.extra_controls()]

    def messages(self) -> list[Item]:
        return []

    def extra_controls(self) -> list[QWidget]:
        return []

    def open(self) -> None:
        self.connect_rig()
        self._timer.start()
        self.tick()

    def shut(self) -> None:
        self._is_open = False
        self._timer.stop()
        if self.capture and self.is_cut_short():
            self.finish(Outcome.FAILED, INCOMPLETE)
        elif self.capture:
            self.finish()
        self.note.save_leftover()
        self.traces.stop()
        self.bench.stop()

    def is_cut_short(self) -> bool:
        """Whether the reading would be a fragment if it ended now."""
        return bool(self.capture and self.plan.is_repeated and not self.capture.has_enough)

    def connect_rig(self) -> None:
        roles, swapped = self.plan.roles, self.is_swapped
        self.bench.start(
            lambda rig: rig.source(roles, swapped=swapped),
            self.on_stream,
            patient=virtual_twin(self.workspace.patient),
            with_press=self.plan.kind == "press",
        )
        self.record_button.setEnabled(False)  # at once, and not at the next tick

    def on_stream(self, acquirer: Acquirer) -> None:
        warnings = self.bench.rig.warnings if self.bench.rig else ()
        if acquirer.stream.simulated and not self.workspace.demo:
            warnings = (Phrase("These signals are simulated. Set up your device first."), *warnings)
        show_text(self._rig_warning, "\n".join(map(tr, warnings)))

    def suggestion(self, side: Side | None = None) -> Plan:
        patient = self.workspace.patient
        sessions = self.workspace.archive.sessions(patient.code) if patient else []
        return suggested_plan(sessions, self.plan.kind, self.plan.sites, side)

    def toggle(self) -> None:
        if self.capture:
            self.stop()
        elif self.workspace.patient is None:
            self.workspace.show("patients")
        else:
            try:
                self.record()
                self.problem.hide()
            except UserError as error:
                show_text(self.problem, tr(error.reason))
        self.tick()

    def record(self) -> None:
        """Check what was typed and call `begin`. Raises UserError."""
        raise NotImplementedError

    def stop(self) -> None:
        self.finish()

    def begin(self, plan: Plan) -> None:
        patient, acquirer = self.workspace.patient, self.bench.acquirer
        assert patient and acquirer
        self.capture = Capture(self.workspace.archive, patient, acquirer, plan)
        self.note.recording_began(self.capture)
        self.saved.hide()

    def finish(self, outcome: Outcome = Outcome.FINISHED, reason: str = "") -> None:
        capture, self.capture = self.capture, None
        assert capture
        self.note.recording_ends()
        if capture.is_empty:
            capture.discard()
            show_text(self.problem, tr("That was too short to hold a pulse, and was not filed."))
            return
        capture.finish(outcome, reason)
        folder = capture.folder
        self.note.reading_saved(folder)

        def analyse(_: object) -> tuple[Path, Recording, Results, Series | None]:
            return (folder, *analyze_and_store(folder), series_of(folder))

        self.workspace.tasks.run(
            tr("Measuring"), analyse, lambda saved: self._on_saved(*saved), self.on_unmeasured
        )

    def can_record(self) -> bool:
        acquirer = self.bench.acquirer
        return bool(acquirer and acquirer.is_running and not acquirer.is_stalled)

    def can_reconnect(self) -> bool:
        acquirer = self.bench.acquirer
        is_up = self.bench.is_opening or (acquirer and acquirer.is_running)
        return not (is_up or self.workspace.is_busy)

    def record_label(self) -> Phrase:
        return Phrase("Record")

    def record_look(self) -> str:
        return "primary"

    def is_locked(self) -> bool:
        """Whether the settings must stay as they are."""
        return self.workspace.is_busy

    def tick(self) -> None:
        if self.capture and not self.capture.recorder.is_recording:  # the device or the disk failed
            self.finish()
        is_recording = self.capture is not None
        if is_recording:
            text = tr("Stop")
        else:
            text = tr(self.record_label()) if self.workspace.patient else tr("Choose a patient")
        self.record_button.setText(text)
        self.record_button.setMinimumWidth(max(_BUTTON_PX, self.record_button.sizeHint().width()))
        self.record_button.setEnabled(
            is_recording or not self.workspace.patient or self.can_record()
        )
        set_look(self.record_button, "danger" if is_recording else self.record_look())
        self.reconnect_button.setVisible(self.can_reconnect())
        needs_rig_work = self.bench.problem or self._rig_warning.text()
        self.calibrate_button.setVisible(bool(needs_rig_work) and not self.is_locked())
        self._settings.setEnabled(not self.is_locked())
        self.operator.setEnabled(not is_recording)

    def on_saved(self, series: Series | None) -> None:
        """The session has been measured."""

    def on_unmeasured(self, error: UserError) -> None:
        self.workspace.notify(tr(error.reason), "poor")

    def _size_sides(self) -> None:
        widths = _SIDE_WIDTHS[self.window().width() < _NARROW_PX]
        for side, width in zip(self._sides, widths, strict=False):
            side.setFixedWidth(width)

    def _on_saved(
        self, folder: Path, recording: Recording, results: Results, series: Series | None
    ) -> None:
        self.workspace.archive_changed.emit()
        if self._is_open and not self.capture:
            self.saved.show_session(folder, recording, results, series)
            self.on_saved(series)
            self.tick()

    def _calibrate(self) -> None:
        self.workspace.show("calibrate", "overview")

    def _set_operator(self, name: str) -> None:
        self.workspace.archive.operator = name.strip()
        self.workspace.settings.setValue("operator", name.strip())
