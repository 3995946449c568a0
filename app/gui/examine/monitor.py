"""Keeps the traces, their quality lights and the live numbers up with a stream."""

from PySide6.QtCore import QObject, QTimer, Signal

from acquisition.acquirer import Acquirer
from analysis.pulse import Pulse
from app._presentation.language import tr
from app.examination._signal_score import signal_score
from app.examination.live import Live, LiveAnalysis
from app.gui.examine.numbers import LiveNumbers
from app.gui.examine.traces import LiveTraces
from app.gui.kit.tasks import Task, Tasks
from app.pipeline.labels import ROLE_LABELS
from app.pipeline.results import Results

_EVERY_S = 0.8  # of samples: about once a beat
_WARM_UP_S = 3.0
_LOOK_MS = 50


class Monitor(QObject):
    updated = Signal(object)
    """With each new `Live`."""

    def __init__(self, tasks: Tasks, traces: LiveTraces, numbers: LiveNumbers) -> None:
        super().__init__(traces)
        self.analysis: LiveAnalysis | None = None
        self.seems_swapped = False
        self._tasks, self._traces, self._numbers = tasks, traces, numbers
        self._acquirer: Acquirer
        self._task: Task | None = None
        self._analysed_index = 0
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self._look)

    def follow(self, acquirer: Acquirer) -> None:
        self.stop()
        self._acquirer, self._analysed_index = acquirer, 0
        self.analysis = LiveAnalysis(acquirer)
        roles = [channel.role for channel in acquirer.stream.channels]
        self._traces.follow(acquirer, ["" if r == "ignore" else tr(ROLE_LABELS[r]) for r in roles])
        self._timer.start()

    def freeze(self) -> None:
        """Leave the traces and numbers as they are."""
        self._timer.stop()
        self._drop_task()

    def stop(self) -> None:
        self.freeze()
        self.analysis = None
        self._traces.stop()
        self.show_results(None)

    def sensor_moved(self, site: str) -> None:
        if self.analysis:
            self._drop_task()
            self.analysis.sensor_moved(site)
            self._traces.lanes[0].title.setText(tr(ROLE_LABELS[site]))
            self._traces.lanes[0].beats.forget()
            self.show_results(None)

    def show_results(self, results: Results | None) -> None:
        self._numbers.show_results(results)
        self._numbers.score.show_score(signal_score(results) if results else None)
        why_no_pwv = results.unavailable.get("pwv") if results else None
        self.seems_swapped = bool(why_no_pwv and why_no_pwv.code == "swapped")
        graded = (
            {each.signal.index: each.trace for each in results.channels.values()} if results else {}
        )
        for index, lane in self._traces.lanes.items():
            trace = graded.get(index)
            advice = trace and (trace.advice or trace.reason)
            lane.grade(trace.quality if trace else None, tr(advice) if advice else "")
            lane.beats.show_pulse(trace if isinstance(trace, Pulse) else None)

    def _drop_task(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = None

    def _look(self) -> None:
        acquirer, analysis = self._acquirer, self.analysis
        if acquirer.failure or acquirer.is_stalled:  # old numbers must not pass for present ones
            self._drop_task()
            self.show_results(None)
            return
        new_s = (acquirer.ring.end_index - self._analysed_index) / acquirer.stream.sample_rate_hz
        if analysis and new_s >= _EVERY_S and self._task not in self._tasks.running:
            self._analysed_index = acquirer.ring.end_index
            self._task = self._tasks.run("", lambda _: analysis.update(), self._show)

    def _show(self, live: Live) -> None:
        if live.duration_s >= _WARM_UP_S:
            self.show_results(live.results)
            self.updated.emit(live)
