"""The wrist examination: each wrist in turn, from finding the artery to the finding."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from acquisition.acquirer import Acquirer
from acquisition.channels import FINGER_ROLES, Side
from acquisition.press.hazards import Limits
from acquisition.press.status import Phase, PressStatus
from acquisition.recording import Outcome, PulseFinding
from app._presentation.language import tr
from app._presentation.wrist import WRIST_TITLES
from app.examination._wrists import SIDES, finished_wrists, series_to_continue, with_other_wrist
from app.examination.case import Case, read_case
from app.examination.series import Series
from app.gui.examine.finger_panel import FingerPanel
from app.gui.examine.force_plots import ForcePlots
from app.gui.examine.guidance import instructions
from app.gui.examine.jog_pad import JogPad
from app.gui.examine.measurements import CuffFields
from app.gui.examine.stage_bar import StageBar
from app.gui.examine.station import Station
from app.gui.kit.fields import captioned
from app.gui.kit.widgets import button, choice, column, framed, row, set_look
from app.gui.review.editor import RecordingEditor
from app.gui.workspace import Workspace
from app.gui.wrist.charts import WristCharts
from app.gui.wrist.summary import WristSummary
from app.pipeline.labels import ROLE_LABELS
from resources.phrases import Phrase, UserError

_PAUSE_S = 2.0  # after a press, so that a second or late click on Stop cannot start another
_SEARCH_KEYS = "Ctrl+Shift+A"
_SMALLEST_SPAN_GF = 8.0  # a usual pulse, so that noise lies flat and a faint pulse looks faint
_LEAST_RESULT_PX = 100
_RECORD = {"left": Phrase("Press the left wrist"), "right": Phrase("Press the right wrist")}
_LAY = {
    "left": Phrase("Lay the left wrist down, find the artery, then press."),
    "right": Phrase("Lay the right wrist down, find the artery, then press."),
}


class PressStation(Station):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "press")
        self.instructions.setText(tr(instructions(self.plan)[0]))
        self.side: Side = "left"
        self._plotted_side: Side = self.side
        self._done: dict[Side, Path] = {}
        self._paused_until_s = 0.0
        self._was_holding = False
        self.side_buttons = {side: button("", partial(self.choose_side, side)) for side in SIDES}
        self.fingers = {role: QCheckBox(tr(ROLE_LABELS[role])) for role in FINGER_ROLES}
        for side_button in self.side_buttons.values():
            side_button.setCheckable(True)
            side_button.setStyleSheet("padding: 6px 2px")
        for box in self.fingers.values():
            box.setChecked(True)
        self.order = choice({True: tr("Press together"), False: tr("Press one at a time")})
        self.cuff = CuffFields()
        self.cuff.set_value(self.suggestion().cuff)
        self.search_button = button(tr("Find the artery"), self.search, tip=_SEARCH_KEYS)
        QShortcut(QKeySequence(_SEARCH_KEYS), self, self.search_button.click).setAutoRepeat(False)
        for each in (self.record_button, self.search_button):  # both lower the fingers
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # or a stray Space would press it
        # Qt takes some repeats of a held key for new presses, so hear them all and wait them out.
        self.record_shortcut.setAutoRepeat(True)
        self.record_shortcut.activated.connect(self._pause)
        self.jog_pad = JogPad(self.jog)
        self.reset_button = button(tr("Reset the press"), self.reset)
        self._moves = framed(column(self.search_button, self.jog_pad, spacing=6))
        self.stage_bar, self.plots, self.charts = StageBar(), ForcePlots(), WristCharts()
        self.finger_panel = FingerPanel(self.toggle_hold, self._change_hold)
        self.finger_panel.setMinimumWidth(0)
        self.summary = WristSummary(self._save_findings)
        self._centre = _stack(framed(row((self.traces, 1), (self.plots, 1))), self.charts)
        self._numbers = _stack(self.finger_panel, self.summary)
        fingers = captioned(tr("Fingers"), row(*self.fingers.values()))
        self.lay_out(
            [row(*self.side_buttons.values(), spacing=6), fingers, self.order, self.cuff],
            [self._moves],
            [self.stage_bar, (self._centre, 1)],
            self._numbers,
        )

    @property
    def shows_result(self) -> bool:
        return self._centre.currentWidget() is self.charts

    def extra_controls(self) -> list[QWidget]:
        return [self.reset_button]

    def on_stream(self, acquirer: Acquirer) -> None:
        super().on_stream(acquirer)
        self.traces.follow(acquirer, [tr(ROLE_LABELS[role]) for role in FINGER_ROLES])
        for lane in self.traces.lanes.values():
            lane.without_level, lane.smallest_span = True, _SMALLEST_SPAN_GF
        if rig := self.bench.rig:
            self.plots.set_limit(rig.profile.force_limit_gf)
            self.finger_panel.set_limits(Limits(force_gf=rig.profile.force_limit_gf))
            rig.lay_wrist(self.side)
        if not self.plan.series:
            self._take_stock()

    def choose_side(self, side: Side) -> None:
        self._lay(side)
        self._show_result(False)
        self.tick()

    def search(self) -> None:
        self._show_result(False)
        self.bench.press_begins().search()

    def jog(self, dx_um: int, dy_um: int) -> None:
        if self.bench.press:
            self.bench.press_begins().jog(dx_um, dy_um)

    def toggle_hold(self) -> None:
        if self._was_holding:  # as the button reads, though the hold may have ended this instant
            self.stop()
        elif self.can_record():
            try:
                self.bench.press_begins().hold(self._forces_gf())
            except UserError as error:
                self.workspace.notify(tr(error.reason), "poor")
        self.tick()

    def reset(self) -> None:
        if self.bench.press:
            self.bench.press.reset()

    def record(self) -> None:
        if not (fingers := list(self._forces_gf())):
            raise UserError(Phrase("Choose at least one finger from cun, guan and chi."))
        self.begin(replace(self.plan, cuff=self.cuff.value(), side=self.side))
        self._show_result(False)
        try:
            self.bench.press_begins().examine(fingers, together=self.order.currentData())
        except UserError as error:
            self.finish(Outcome.FAILED, error.reason)
            raise

    def stop(self) -> None:
        """The recording goes on until the fingers are up, so that it shows their release."""
        self.bench.release(Phrase("Stopped by the operator."))

    def finish(self, outcome: Outcome = Outcome.FINISHED, reason: str = "") -> None:
        super().finish(outcome, reason)
        self._pause()

    def on_saved(self, series: Series | None) -> None:
        if not self.workspace.is_busy:
            self._take_stock(after=self.saved.folder)
            self._load_result()
        if self.side not in self._done:
            set_look(self.saved.report_button, "")  # the next wrist comes first

    def shut(self) -> None:
        reason = Phrase("The examination was closed.")
        self.bench.release(reason)
        if self.capture:
            if self.bench.press:
                self.bench.press.wait(timeout_s=3)
            self.finish(Outcome.FAILED, reason)
        super().shut()

    def can_record(self) -> bool:
        press = self.bench.press
        is_ready = press is not None and press.status.phase == Phase.READY
        return is_ready and super().can_record() and time.monotonic() >= self._paused_until_s

    def can_reconnect(self) -> bool:
        press = self.bench.press
        is_faulted = press is not None and press.status.phase == Phase.FAULT
        return (is_faulted and not self.capture) or super().can_reconnect()

    def record_label(self) -> Phrase:
        return _RECORD[self.side]

    def record_look(self) -> str:
        return "" if self.side in self._done else "primary"

    def tick(self) -> None:
        status = self.bench.press.status if self.bench.press else None
        phase = status.phase if status else None
        if self.capture and not self.capture.recorder.is_recording:
            self.bench.release(Phrase("The recording has stopped."))
        elif self.capture and status and not status.is_busy:
            if status.completed:
                self.finish()
            else:
                self.finish(Outcome.FAILED, status.message)
        if self._was_holding:
            self._pause()
        self._was_holding = phase is Phase.HOLDING_CHOSEN
        super().tick()
        self._moves.setEnabled(self.can_record() or phase is Phase.JOGGING)
        self.search_button.setEnabled(phase is not Phase.JOGGING)
        self.reset_button.setVisible(bool(status and status.fault and status.retracted))
        self.progress.setVisible(bool(status and status.is_busy))
        self.status.setText(
            tr(status.phase.label if status.fault else status.message) if status else ""
        )
        self.summary.setEnabled(not self.workspace.is_busy)
        self.finger_panel.show_status(status, list(self._forces_gf()), may_hold=self.can_record())
        self.stage_bar.show_stage(self._prompt(status), phase if self.capture else None)
        for side, each in self.side_buttons.items():
            each.setText(tr(WRIST_TITLES[side]) + " ✓" * (side in self._done))
            each.setChecked(side == self.side)
        if status:
            self._show(status)

    def _pause(self) -> None:
        self._paused_until_s = time.monotonic() + _PAUSE_S

    def _forces_gf(self) -> dict[str, float]:
        boxes = self.finger_panel.forces
        return {role: boxes[role].value() for role, box in self.fingers.items() if box.isChecked()}

    def _change_hold(self) -> None:
        if self._was_holding and self.bench.press:
            self.bench.press.change_hold(self._forces_gf())

    def _lay(self, side: Side) -> None:
        self.side = side
        self.drawing.show_plan(replace(self.plan, side=side), "given")
        if self.bench.rig:
            self.bench.rig.lay_wrist(side)

    def _take_stock(self, after: Path | None = None) -> None:
        """Find which wrists this sitting has, and go on to the other if one is done."""
        patient, acquirer = self.workspace.patient, self.bench.acquirer
        sessions = self.workspace.archive.sessions(patient.code) if patient else []
        self.plan = replace(self.plan, series=self.plan.series or series_to_continue(sessions))
        simulated = bool(acquirer and acquirer.stream.simulated)
        self._done = finished_wrists(sessions, self.plan.series, simulated=simulated)
        to_do = [side for side in SIDES if side not in self._done]
        is_good = after is None or self.saved.is_complete
        if to_do and self.side in self._done and is_good:
            self._lay(to_do[0])

    def _load_result(self) -> None:
        folder = self.saved.folder

        def show(cases: list[Case]) -> None:
            is_current = self._is_open and self.saved.folder == folder and self.saved.isVisible()
            has_steps = any(case.recording.context.press_steps for case in cases)
            if is_current and has_steps and not self.workspace.is_busy:
                self.charts.show_cases(cases)
                self.summary.show_brief(cases)
                self._show_result(True)

        self.workspace.tasks.run("", lambda _: with_other_wrist(read_case(folder)), show)

    def _save_findings(self, case: Case, findings: tuple[PulseFinding, ...]) -> None:
        RecordingEditor(self.workspace.archive, case.path, case.recording).change(findings=findings)
        self.workspace.archive_changed.emit()
        self._load_result()

    def _show_result(self, is_shown: bool) -> None:
        for stack in (self._centre, self._numbers):
            stack.setCurrentIndex(is_shown)
        # A stack is as high as its highest page, which would push Press off a small screen.
        self._centre.setMinimumHeight(_LEAST_RESULT_PX if is_shown else 0)
        self.saved.setVisible(is_shown)
        if not is_shown and self._plotted_side != self.side:
            self._plotted_side = self.side
            self.plots.forget()

    def _prompt(self, status: PressStatus | None) -> str:
        if status and status.is_busy:
            wrist = tr(WRIST_TITLES[self.side])
            remark = status.phase.label
            return wrist if self.capture else tr("{site}: {remark}", site=wrist, remark=remark)
        if len(self._done) == len(SIDES):
            return tr("Both wrists are recorded.")
        return tr(_LAY[self.side])

    def _show(self, status: PressStatus) -> None:
        self.progress.setValue(round(100 * status.progress))
        self.jog_pad.show_position(status)
        if self.bench.acquirer and not self.shows_result:
            self.plots.draw(self.bench.acquirer, status)


def _stack(*pages: QWidget) -> QStackedWidget:
    stack = QStackedWidget()
    for page in pages:
        stack.addWidget(page)
    return stack
