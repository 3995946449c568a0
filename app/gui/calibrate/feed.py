"""Some of a rig's inputs, live: their traces, and their newest samples to measure."""

import math
from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame

from acquisition.acquirer import Acquirer
from acquisition.channels import Channel
from acquisition.recording import Recording
from acquisition.rig.pace import Timed
from acquisition.rig.profile import Input, RigProfile
from acquisition.rig.rig import Rig
from acquisition.rig.titles import input_title
from acquisition.simulator.rig import SimulatedRig
from acquisition.sources.source import Source
from app._presentation.language import tr
from app.gui.bench import Bench
from app.gui.examine.traces import LiveTraces
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, button, clear, column, framed, label, row

_TICK_MS = 50
_LANES_PER_COLUMN = 5


class Feed(QFrame):
    ticked = Signal()
    """Often, from `start` until `stop`, even if the device has failed."""
    retried = Signal()

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.has_failed = False
        self.source: Timed
        self._bench = bench
        self._since_index = 0
        self._traces: list[LiveTraces] = []
        self._columns = row()
        self._state = label(look="muted")
        self._state.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.retry_button = button(tr("Connect again"), self.retried.emit)
        self._idle = framed(
            column(STRETCH, self._state, row(STRETCH, self.retry_button, STRETCH), STRETCH)
        )
        self.setLayout(column(self._idle, self._columns, spacing=0, margin=SPACE))
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)

    @property
    def is_live(self) -> bool:
        return bool(self._traces) and not self._bench.alarm

    @property
    def simulator(self) -> SimulatedRig | None:
        return self._bench.rig if isinstance(self._bench.rig, SimulatedRig) else None

    @property
    def gathered_s(self) -> float:
        """How much has arrived since `mark`."""
        if not (acquirer := self._bench.acquirer):
            return 0.0
        return (acquirer.ring.end_index - self._since_index) / acquirer.stream.sample_rate_hz

    def start(
        self,
        profile: RigProfile,
        inputs: Sequence[Input],
        rehearse: Callable[[SimulatedRig], object] | None = None,
    ) -> None:
        """`rehearse` sets a simulated rig up before its first sample, on another thread."""

        def source(rig: Rig) -> Source:
            if rehearse and isinstance(rig, SimulatedRig):
                rehearse(rig)
            self.source = Timed(rig.source_of_inputs(inputs))
            return self.source

        self._show_no_traces(tr("Connecting…"))
        self._since_index = 0
        self._bench.start(source, self._follow, profile=profile)
        self._timer.start()

    def stop(self) -> None:
        if self._timer.isActive():
            self._timer.stop()
            self._bench.stop()
        self._show_no_traces(tr("Not connected."))

    def mark(self) -> None:
        """Only samples from now on will be measured."""
        if acquirer := self._bench.acquirer:
            self._since_index = acquirer.ring.end_index

    def latest(self, seconds: float) -> Recording | None:
        """None until that much has arrived since `mark`."""
        acquirer = self._bench.acquirer
        if acquirer is None or self.gathered_s < seconds:
            return None
        block = acquirer.ring.latest(math.ceil(seconds * acquirer.stream.sample_rate_hz))
        return Recording(acquirer.stream, block.values)

    def _follow(self, acquirer: Acquirer) -> None:
        self._idle.hide()
        titles = [_title(channel) for channel in acquirer.stream.channels]
        column_count = math.ceil(len(titles) / _LANES_PER_COLUMN)
        lanes = math.ceil(len(titles) / column_count)
        for number in range(column_count):
            traces = LiveTraces(magnify_noise=True)
            own = [title if at // lanes == number else "" for at, title in enumerate(titles)]
            traces.follow(acquirer, own)
            self._columns.addWidget(traces, 1)
            self._traces.append(traces)

    def _tick(self) -> None:
        acquirer = self._bench.acquirer
        if not self.has_failed and (self._bench.problem or (acquirer and acquirer.failure)):
            self._show_no_traces(tr("No signal. The alarm above says why."), has_failed=True)
        self.ticked.emit()

    def _show_no_traces(self, text: str, *, has_failed: bool = False) -> None:
        for traces in self._traces:
            traces.stop()
        self._traces = []
        clear(self._columns)
        self.has_failed = has_failed
        self._state.setText(text)
        self.retry_button.setVisible(has_failed)
        self._idle.show()


def _title(channel: Channel) -> str:
    title = tr(input_title(channel.name))
    return f"{title} ({channel.scale.unit})" if channel.scale else title
