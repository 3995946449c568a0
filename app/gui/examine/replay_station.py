"""Any recording, played through the live path as if a device were delivering it."""

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QSlider, QWidget

from acquisition.acquirer import Acquirer
from acquisition.channels import ARTERY_ROLES
from acquisition.recording import Context
from acquisition.rig.profile import SIMULATED
from acquisition.sources.replay import ReplaySource
from app._presentation.facts import clock_text
from app._presentation.language import tr
from app.gui.examine.measurements import CuffFields, DistanceFields, rules_for
from app.gui.examine.monitor import Monitor
from app.gui.examine.numbers import LiveNumbers
from app.gui.examine.traces import LiveTraces
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import (
    ElidedLabel,
    button,
    card,
    choice,
    choose,
    column,
    label,
    row,
    show_text,
)
from app.gui.workspace import Opened, Workspace
from app.pipeline._sample_rate import at_true_rate
from app.pipeline.run import analyze
from resources.phrases import UserError

_PWV_TILES = ("pwv_m_s", "transit_ms")
_RESEARCH_TILES = ("rise_time_ratio", "band_low_pct", "estimated_sbp_mmhg")
_SPEEDS = (0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
_STEPS_PER_S = 10


class _SeekBar(QSlider):
    """A click goes to that moment, and does not merely step towards it."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setSliderPosition(round(self.maximum() * event.position().x() / self.width()))
        super().mousePressEvent(event)


class ReplayStation(QWidget):
    def __init__(self, workspace: Workspace, opened: Opened) -> None:
        super().__init__()
        self._workspace, self._opened = workspace, opened
        context = opened.recording.context
        self.traces = LiveTraces(with_beats=True)
        placed = context.placements or opened.recording.stream.channels
        sites = tuple(each.role for each in placed if each.role in (*ARTERY_ROLES, "ppg"))
        tiles = (*(_PWV_TILES if len(set(sites)) > 1 else ()), "heart_rate_bpm")
        self.numbers = LiveNumbers(tiles, _RESEARCH_TILES)
        self.monitor = Monitor(workspace.tasks, self.traces, self.numbers)
        self.distance, self.cuff = DistanceFields(), CuffFields()
        self.distance.offer_rules(rules_for(sites))
        self.distance.set_value(context.distance)
        self.cuff.set_value(context.cuff_readings[-1] if context.cuff_readings else None)
        self.status = ElidedLabel()
        self.is_over = False
        self._problem = label(look="problem", wrap=True)
        self._played = at_true_rate(opened.recording)
        self._source: ReplaySource | None = None
        self.play_button = button("", self.play_or_pause, "primary", tip="F5")
        self.play_button.setMinimumWidth(110)
        QShortcut(QKeySequence("F5"), self, self.play_button.click)
        self.speed = choice({speed: f"{speed:g} ×" for speed in _SPEEDS}, self._speed_changed)
        self.speed.setAccessibleName(tr("Speed"))
        choose(self.speed, 1.0)
        self.seek_bar = _SeekBar(Qt.Orientation.Horizontal)
        self.seek_bar.setTracking(False)
        self.seek_bar.setRange(0, int(_STEPS_PER_S * self._played.duration_s))
        self.seek_bar.setSingleStep(_STEPS_PER_S)
        self.seek_bar.setPageStep(10 * _STEPS_PER_S)
        self.seek_bar.valueChanged.connect(lambda steps: self.seek(steps / _STEPS_PER_S))
        self._time = label(look="muted")
        self._task: Task | None = None
        for fields in (self.distance, self.cuff):
            fields.changed.connect(self._typed)
        transport = row(self.play_button, self.speed, (self.seek_bar, 1), self._time)
        review = button(tr("Review"), lambda: workspace.show("review", self._opened))
        facts = row((self.status, 2), (self.distance, 2), (self.cuff, 2), review)
        middle = column((card(self.traces), 1), card(transport, facts, self._problem, spacing=6))
        self.setLayout(row((middle, 1), self.numbers))
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._tick)

    def open(self) -> None:
        self.seek(0.0)

    def seek(self, time_s: float) -> None:
        is_paused = bool(self._source and self._source.is_paused)
        self.shut()
        bench, self.is_over = self._workspace.bench, False
        source = self._source = ReplaySource(self._played, clock=bench.clock, start_s=time_s)
        source.is_paused, source.speed = is_paused, self.speed.currentData()
        bench.start(lambda _: source, self._on_stream, profile=SIMULATED)
        self._label_button()

    def play_or_pause(self) -> None:
        if self._source:
            self._source.is_paused = not (self._source.is_paused or self.is_over)
        if self.is_over:
            self.open()
        self._label_button()

    def shut(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.cancel()
        self.monitor.stop()
        self._workspace.bench.stop()

    def _on_stream(self, acquirer: Acquirer) -> None:
        self.monitor.follow(acquirer)
        assert self.monitor.analysis
        # What is known about the rate and the sensors holds for every part of the recording.
        context = self._played.context
        self.monitor.analysis.context = Context(
            ending=context.ending,
            corrected_rate_hz=context.corrected_rate_hz,
            timing_method=context.timing_method,
            swapped_sites=context.swapped_sites,
        )
        self.status.setText(tr("Replaying {name}", name=self._opened.path.name))
        self._typed()
        self._timer.start()

    def _speed_changed(self) -> None:
        if self._source:
            self._source.speed = self.speed.currentData()

    def _label_button(self) -> None:
        is_paused = self._source and self._source.is_paused
        playing = tr("Play") if is_paused else tr("Pause")
        self.play_button.setText(tr("Play again") if self.is_over else playing)

    def _typed(self) -> None:
        try:
            distance, cuff = self.distance.value(), self.cuff.value()
        except UserError as error:
            show_text(self._problem, tr(error.reason))
            distance = cuff = None
        else:
            self._problem.hide()
        if self.monitor.analysis:
            self.monitor.analysis.distance, self.monitor.analysis.cuff = distance, cuff
        if self.is_over:
            self._show_whole()

    def _tick(self) -> None:
        acquirer = self._workspace.bench.acquirer
        if acquirer is None:
            return
        time_s = acquirer.ring.end_index / acquirer.stream.sample_rate_hz
        self._time.setText(
            " / ".join(clock_text(int(s)) for s in (time_s, self._played.duration_s))
        )
        if not self.seek_bar.isSliderDown():
            with QSignalBlocker(self.seek_bar):
                self.seek_bar.setValue(round(_STEPS_PER_S * time_s))
        if not acquirer.is_running:
            self._timer.stop()
            self.monitor.freeze()
            self.is_over = True
            self._label_button()
            self._show_whole()

    def _show_whole(self) -> None:
        analysis, recording = self.monitor.analysis, self._opened.recording
        assert analysis
        readings = recording.context.cuff_readings
        if readings[-1:] != (analysis.cuff,) and not any(
            each.time_s is not None for each in readings
        ):
            readings = (analysis.cuff,) if analysis.cuff else ()
        recording = recording.with_context(distance=analysis.distance, cuff_readings=readings)
        name = self._opened.path.name
        self.status.setText(tr("The numbers are for the whole of {name}", name=name))
        if self._task:
            self._task.cancel()
        self._task = self._workspace.tasks.run(
            tr("Measuring"), lambda _: analyze(recording), self.monitor.show_results
        )
