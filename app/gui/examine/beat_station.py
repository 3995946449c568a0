"""The examinations that collect good beats: PWV, the radial pulse and blood pressure."""

import math
from dataclasses import replace

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QWidget

from acquisition.acquirer import Acquirer
from acquisition.recording import Examination, Outcome
from app._presentation.language import joined, tr
from app.demo.patients import true_cuff, true_distance, virtual_twin
from app.examination.live import Live
from app.examination.plan import Plan
from app.examination.series import Series
from app.gui.examine.beat_form import BeatForm
from app.gui.examine.cuff_basis import load_basis, stored_basis
from app.gui.examine.guidance import instructions
from app.gui.examine.monitor import Monitor
from app.gui.examine.numbers import LiveNumbers
from app.gui.examine.pressure_trend import PressureTrend
from app.gui.examine.station import Station
from app.gui.examine.traces import LiveTraces
from app.gui.kit.fields import remembered_box
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import Item, button, show_text
from app.gui.workspace import Workspace
from resources.phrases import Phrase, UserError

_SHAPE = ("rise_time_ratio", "band_low_pct")
_TILES = {  # the clinical ones, and those for research
    "pwv": (("pwv_m_s", "transit_ms", "heart_rate_bpm"), (*_SHAPE, "estimated_sbp_mmhg")),
    "pwv_gated": (("heart_rate_bpm", "arrival_ms"), _SHAPE),
    "radial": (("central_sbp_mmhg", "aix_pct", "heart_rate_bpm"), (*_SHAPE, "rm")),
    "pressure": (("estimated_sbp_mmhg", "heart_rate_bpm"), ("arrival_ms",)),
}
_RECORD_LABELS = (Phrase("Record by hand"), Phrase("Second reading"), Phrase("Third reading"))
_DOUBLE_CLICK_S = 0.6


class BeatStation(Station):
    """Recorded by hand. `HandsFreeStation` adds the Start button, and lays the page out."""

    def __init__(self, workspace: Workspace, kind: Examination) -> None:
        super().__init__(workspace, kind, LiveTraces(with_beats=True))
        self.numbers = LiveNumbers(*_TILES[kind])
        self.monitor = Monitor(workspace.tasks, self.traces, self.numbers)
        self.monitor.updated.connect(self.on_live)
        self.form = BeatForm(kind)
        self.cuff, self.distance = self.form.cuff, self.form.distance
        self.automatic: QCheckBox = remembered_box(
            tr("By hand: stop at {count} beats", count=self.plan.beats_wanted),
            workspace.settings,
            f"automatic_{kind}",
            default=True,
        )
        self.next_button = button("", self.next_site, tip="F6")
        QShortcut(QKeySequence("F6"), self, self._go_on).setAutoRepeat(False)
        self.cuff_button = button(tr("Add this cuff reading now"), self.add_cuff)
        self.trend = PressureTrend() if kind == "pressure" else None
        self.readings_taken = 0
        self._history: Task | None = None
        self._clicked_at_s = -math.inf
        self._offer()
        self.form.changed.connect(self._typed)
        self.form.path_changed.connect(self._path_changed)
        self.form.refused.connect(lambda reason: show_text(self.problem, tr(reason)))

    def unlocked_fields(self) -> list[Item]:
        cuff: list[Item] = [self.cuff, self.cuff_button] if self.trend else []
        return [*cuff, self.automatic]

    def messages(self) -> list[Item]:
        return [self.form.carried]

    def extra_controls(self) -> list[QWidget]:
        return [self.next_button]

    def shut(self) -> None:
        super().shut()
        self._stop_watching()

    def connect_rig(self) -> None:
        self._stop_watching()
        super().connect_rig()

    def on_stream(self, acquirer: Acquirer) -> None:
        super().on_stream(acquirer)
        self.monitor.follow(acquirer)
        if self.trend:
            self.trend.beats.clear()
        self._typed()
        self._load_history()

    def is_second_click(self) -> bool:
        """Of a double click, which must not undo what the first one did."""
        now_s = self.bench.clock.now_s()
        if 0 <= now_s - self._clicked_at_s < _DOUBLE_CLICK_S and self.can_record():
            return True
        self._clicked_at_s = now_s
        return False

    def toggle(self) -> None:
        if not self.is_second_click():
            super().toggle()

    def record(self) -> None:
        plan = self.form.filled_in(self.plan)
        series = self.suggestion(plan.side).series
        self.begin(replace(plan, series=series, pressure_basis=stored_basis(self.monitor.analysis)))
        if self.plan.kind == "pressure":
            self._use_up_cuff()

    def finish(self, outcome: Outcome = Outcome.FINISHED, reason: str = "") -> None:
        super().finish(outcome, reason)
        if self.plan.kind == "pwv_gated":
            self._move_sensor(self.plan.sites[0])

    def next_site(self) -> None:
        if self.capture and self.capture.is_moving:
            self.capture.sensor_placed()
        elif self.capture:
            self.capture.lift_sensor()
            self._move_sensor(self.plan.sites[1])
        self.tick()

    def add_cuff(self) -> None:
        try:
            if not (reading := self.cuff.value()):
                raise UserError(Phrase("Type the cuff reading first."))
        except UserError as error:
            show_text(self.problem, tr(error.reason))
            return
        if self.capture:
            self.capture.add_cuff(reading)
            self.capture.good_beats = 0  # so that the beats after it are recorded too
            self._use_up_cuff()

    def record_label(self) -> Phrase:
        return _RECORD_LABELS[self.readings_taken]

    def on_saved(self, series: Series | None) -> None:
        self.readings_taken = self.saved.readings_so_far
        if self.plan.kind == "pressure":
            self._load_history()

    def tick(self) -> None:
        super().tick()
        self.cuff_button.setEnabled(self.capture is not None)
        self.next_button.setVisible(self.offers_next_site())
        is_moving = self.capture and self.capture.is_moving
        self.next_button.setText(tr("Continue") if is_moving else tr("Next site"))

    def offers_next_site(self) -> bool:
        return bool(self.capture and (self.capture.is_moving or self.capture.is_at_first_site))

    def on_live(self, live: Live) -> None:
        if self.trend and self.bench.acquirer:
            self.trend.add(live, self.bench.acquirer.stream.sample_rate_hz)
        self.advance(live)

    def advance(self, live: Live) -> None:
        """Count the new beats, and stop if they are enough."""
        if capture := self.capture:
            capture.count(live)
            if not (capture.has_enough and self.automatic.isChecked()):
                return
            if capture.is_at_first_site:
                self.next_site()
            else:
                self.finish()

    def _typed(self) -> None:
        """The live numbers and the drawing follow what is typed."""
        self.problem.hide()
        rule = self.distance.rule.currentData()
        self.drawing.show_plan(replace(self.plan, side=self.form.side.currentData()), rule)
        self.instructions.setText(joined(map(tr, instructions(self.plan, rule))))
        if analysis := self.monitor.analysis:
            analysis.distance, analysis.cuff = self.form.typed_so_far()

    def _go_on(self) -> None:
        if self.next_button.isVisible():
            self.next_site()

    def _offer(self) -> None:
        plan, patient = self.suggestion(), self.workspace.patient
        if self.workspace.demo and patient and plan.kind != "pressure":
            twin = virtual_twin(patient)
            plan = replace(plan, cuff=true_cuff(twin), distance=true_distance(twin, plan.sites))
            plan = replace(plan, cuff_at=None, distance_at=None)
        self.form.offer(plan, patient.height_cm if patient else None)
        self.readings_taken = plan.readings_taken
        self._typed()

    def _path_changed(self) -> None:
        self.plan = Plan(kind=self.plan.kind, sites=self.form.sites)
        self.saved.hide()
        self._offer()
        self.connect_rig()

    def _move_sensor(self, site: str) -> None:
        if self.bench.rig:
            self.bench.rig.move_sensor(self.plan.sites[0], site)
        self.monitor.sensor_moved(site)

    def _use_up_cuff(self) -> None:
        """A reading belongs to one moment, so it must not be left there to be used again."""
        if self.monitor.analysis:
            self.monitor.analysis.keep_cuff()
        self.cuff.set_value(None)

    def _stop_watching(self) -> None:
        self.monitor.stop()
        if self._history:
            self._history.cancel()

    def _load_history(self) -> None:
        analysis, acquirer = self.monitor.analysis, self.bench.acquirer

        def loaded() -> None:
            if self.capture:
                self.capture.recorder.update(pressure_basis=stored_basis(analysis))

        if analysis and acquirer and self.plan.kind in ("pwv", "pressure"):
            self._history = load_basis(self.workspace, analysis, acquirer.stream.simulated, loaded)
