"""A beat examination that takes its readings by itself, after one click on Start."""

import math
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from acquisition.recording import Examination, Outcome
from app._presentation.facts import clock_text
from app._presentation.language import tr
from app.examination._hands_free import HandsFree, Stage, Step
from app.examination.live import Live
from app.examination.series import Series
from app.gui.examine.beat_station import BeatStation
from app.gui.examine.prompt import Prompt
from app.gui.examine.station import INCOMPLETE
from app.gui.examine.trace_plot import WINDOW_S
from app.gui.kit.fields import remembered_box
from app.gui.kit.tones import Tone, play
from app.gui.kit.widgets import Item, button, set_look, show_text
from app.gui.workspace import Workspace
from app.pipeline.labels import ROLE_LABELS
from resources.phrases import Phrase, UserError

_HEIGHT_FOR_TREND_AND_RESULT = 620
_KEY_UP_S = 1.1
"""A held key or pedal repeats within this long, so only after this much quiet is it a new press."""


@dataclass(frozen=True)
class _Instruction:
    text: str
    level: str = "info"
    share_done: float | None = None


class HandsFreeStation(BeatStation):
    def __init__(self, workspace: Workspace, kind: Examination) -> None:
        super().__init__(workspace, kind)
        self.hands_free: HandsFree | None = None
        self.start_button = button("", self.start_or_stop, "primary", tip="F5")
        self.start_button.setMinimumSize(120, 40)
        self.record_button.setToolTip(tr("Record by hand, from this moment"))
        self.record_shortcut.activated.disconnect()
        self.record_shortcut.activated.connect(self._key_pressed)
        # Qt takes some repeats of a held key for new presses, so hear them all and wait them out.
        self.record_shortcut.setAutoRepeat(True)
        self._key_heard_at_s = -math.inf
        self._last_word: _Instruction | None = None
        self.filter_box = remembered_box(tr("Filtered"), workspace.settings, "filtered_trace")
        self.filter_box.setToolTip(tr("Hides hum and drift on the screen. All of it is recorded."))
        self.filter_box.toggled.connect(self.traces.set_filtered)
        self.traces.set_filtered(self.filter_box.isChecked())
        self.prompt = Prompt(self.swap_sensors, self.filter_box)
        self.distance.measured.returnPressed.connect(self.start_button.setFocus)
        self.cuff.diastolic.returnPressed.connect(self.start_button.setFocus)
        centre: list[Item] = [self.prompt, (self.traces, 2)]
        if self.trend:
            centre.append((self.trend, 1))
        self.lay_out([self.form], self.unlocked_fields(), centre, self.numbers)
        self.progress.hide()
        self.status.hide()

    def controls(self) -> list[QWidget]:
        return [self.start_button, *super().controls()]

    def open(self) -> None:
        super().open()
        is_unmeasured = self.plan.is_pwv and not self.distance.measured.text()
        (self.distance.measured if is_unmeasured else self.start_button).setFocus()

    def start_or_stop(self) -> None:
        if self.is_second_click():
            return
        self._last_word = None
        if self.hands_free:
            self._give_up(None)
        elif self.workspace.patient is None:
            self.workspace.show("patients")
        else:
            try:
                self.hands_free = HandsFree(self.form.filled_in(self.plan))
                self.problem.hide()
                self.saved.hide()
            except UserError as error:
                show_text(self.problem, tr(error.reason))
        self.tick()

    def swap_sensors(self) -> None:
        """Each sensor stays where it is, and takes the other's role."""
        if not self.capture:
            self.is_swapped = not self.is_swapped
            self.connect_rig()

    def next_site(self) -> None:
        if self.hands_free and self.capture and self.capture.is_moving:
            self.hands_free.site_confirmed(self.capture)
        else:
            super().next_site()

    def offers_next_site(self) -> bool:
        if self.hands_free:
            return self.hands_free.stage == Stage.MOVING
        return super().offers_next_site()

    def is_locked(self) -> bool:
        return self.hands_free is not None or super().is_locked()

    def advance(self, live: Live) -> None:
        hands_free, acquirer = self.hands_free, self.bench.acquirer
        if not (hands_free and acquirer and self.monitor.analysis):
            super().advance(live)
            return
        step = hands_free.look(live, acquirer.stream.sample_rate_hz, self.capture)
        if hands_free.stage != Stage.READING or not hands_free.is_signal_usable:
            self.monitor.analysis.forget_older_than(WINDOW_S)
        try:
            self._take(step, hands_free)
        except UserError as error:
            self._give_up(error.reason)

    def on_saved(self, series: Series | None) -> None:
        super().on_saved(series)
        if not (self.hands_free and self.hands_free.stage == Stage.MEASURING):
            return
        if self.saved.is_complete:
            self.hands_free = None
            self._last_word = _Instruction(tr("Done. You can let go."), "good")
            self.saved.report_button.setFocus()
            play(Tone.FINISHED)
        elif self.hands_free.may_try_again:
            self.hands_free.wait_again()
            play(Tone.MOVE_SENSOR if self.plan.kind == "pwv_gated" else Tone.READING_KEPT)
        else:
            self._give_up(Phrase("Too few readings were usable. Place the sensors again."))

    def on_unmeasured(self, error: UserError) -> None:
        super().on_unmeasured(error)
        if self.hands_free:
            self._give_up(error.reason)

    def tick(self) -> None:
        has_failed = self.capture and not self.capture.recorder.is_recording
        if self.hands_free and (has_failed or self.can_reconnect()):
            self._give_up(Phrase("The device or the disk failed."))
        super().tick()
        is_running = self.hands_free is not None
        if is_running:
            text = tr("Stop")
        else:
            text = tr("Start") if self.workspace.patient else tr("Choose a patient")
        self.start_button.setText(text)
        self.start_button.setVisible(is_running or not self.capture)
        self.start_button.setEnabled(is_running or not self.workspace.patient or self.can_record())
        is_done = self.saved.isVisible() and self.saved.is_complete
        set_look(self.start_button, "danger" if is_running else "" if is_done else "primary")
        self.record_button.setVisible(not is_running and self.workspace.patient is not None)
        self.prompt.swap_button.setVisible(self.monitor.seems_swapped and not self.capture)
        if self.trend:
            is_low = self.window().height() < _HEIGHT_FOR_TREND_AND_RESULT
            self.trend.setVisible(not (is_low and self.saved.isVisible()))
        now = self._what_to_do()
        self.prompt.say(now.text, now.level, now.share_done)

    def record_look(self) -> str:
        return ""

    def _key_pressed(self) -> None:
        now_s = self.bench.clock.now_s()
        is_repeat = now_s - self._key_heard_at_s < _KEY_UP_S
        self._key_heard_at_s = now_s
        if not is_repeat:
            is_by_hand = self.capture and not self.hands_free
            (self.record_button if is_by_hand else self.start_button).click()

    def _take(self, step: Step, hands_free: HandsFree) -> None:
        if step == Step.BEGIN:
            self.record()
        elif step == Step.MOVE:
            super().next_site()
            play(Tone.MOVE_SENSOR)
        elif step == Step.FINISH:
            self.finish()
        elif step == Step.ABANDON:
            self._give_up(hands_free.why_abandoned)

    def _give_up(self, why: Phrase | None) -> None:
        """`why` is None when the operator stopped it."""
        self.hands_free = None
        if self.capture:
            self.finish(Outcome.FAILED, why or INCOMPLETE)
        if why:
            self._last_word = _Instruction(tr(why), "poor")
            show_text(self.problem, tr(why))  # in full: the prompt has one line
            play(Tone.TROUBLE)

    def is_cut_short(self) -> bool:
        return self.hands_free is not None or super().is_cut_short()

    def _what_to_do(self) -> _Instruction:
        capture, hands_free, wanted = self.capture, self.hands_free, self.plan.beats_wanted
        if capture and capture.is_moving:
            return _Instruction(
                tr("Move the sensor: {site}", site=ROLE_LABELS[self.plan.sites[1]]), "fair"
            )
        if self.monitor.seems_swapped:
            return _Instruction(tr("The sensors seem swapped"), "poor")
        if hands_free:
            return self._hands_free_state(hands_free)
        if capture:
            self._last_word = None
            time = clock_text(int(capture.recorder.duration_s))
            text = tr("{time} · good beats: {count}", time=time, count=capture.good_beats)
            return _Instruction(text, "info", capture.good_beats / wanted)
        if self._last_word:
            return self._last_word
        return _Instruction(
            tr("Click Start, then place the sensors") if self.can_record() else "", "plain"
        )

    def _hands_free_state(self, hands_free: HandsFree) -> _Instruction:
        number = self.readings_taken + 1
        if hands_free.stage == Stage.MEASURING:
            return _Instruction(tr("Reading {number} is taken", number=number), "good", 1.0)
        if hands_free.stage == Stage.READING:
            if not hands_free.is_signal_usable:
                return _Instruction(tr("Find the pulse again"), "fair", 0.0)
            share = hands_free.beats / self.plan.beats_wanted
            return _Instruction(tr("Hold still: reading {number}", number=number), "info", share)
        if self.plan.kind == "pwv_gated":
            return _Instruction(
                tr("Place the sensor: {site}", site=ROLE_LABELS[self.plan.sites[0]]), "fair"
            )
        if hands_free.is_signal_usable:
            return _Instruction(tr("Hold still: reading {number}", number=number), "info", 0.0)
        if hands_free.has_pulses:
            return _Instruction(tr("Hold still: waiting for steady beats"), "fair")
        return _Instruction(tr("Waiting for a good pulse"), "fair")
