"""The Examine page while it records from the simulated rig, in real time."""

import time
from contextlib import ExitStack
from unittest import mock

import numpy as np

from acquisition.simulator.daq import VirtualDaq
from app.examination.plan import Plan
from app.gui.examine.trace_plot import WINDOW_S
from app.gui.examine.traces import LiveTraces
from tests.benchmarks.figures import Figure
from tests.benchmarks.measuring import in_own_process, scratch_home
from tests.benchmarks.timed_window import timed_window, wait_s, wait_until

TITLE = "Live view, three channels, 1 kHz"

_SECONDS = 30
_EXAMINATIONS = {"pwv": "PWV with ECG", "press": "Press"}


class _Frames:
    """A frame lasts from taking the samples until the window has painted all that is new."""

    def __init__(self):
        self.times_ms, self.ages_ms = [], []
        self.first_sample_at_s = 0.0
        self._began_s = None
        self._shown_index = self._drawn_index = 0

    def patches(self):
        start_task, draw = VirtualDaq.start_task, LiveTraces.draw

        def timed_start(daq, task):
            self.first_sample_at_s = time.perf_counter()
            start_task(daq, task)

        def timed_draw(traces):
            began_s = time.perf_counter()
            draw(traces)
            if traces._drawn_index > self._drawn_index:
                self._began_s, self._drawn_index = self._began_s or began_s, traces._drawn_index

        yield mock.patch.object(VirtualDaq, "start_task", timed_start)
        yield mock.patch.object(LiveTraces, "draw", timed_draw)

    def painted(self):
        if self._began_s:
            now_s = time.perf_counter()
            self.times_ms.append(1000 * (now_s - self._began_s))
            # The oldest sample that is new in this frame has waited longest. At 1 kHz its index
            # is its time in milliseconds.
            self.ages_ms.append(1000 * (now_s - self.first_sample_at_s) - self._shown_index)
            self._began_s, self._shown_index = None, self._drawn_index


def figures():
    for kind in _EXAMINATIONS:
        with scratch_home():
            yield from in_own_process(examination_figures, kind)


def examination_figures(kind):
    frames = _Frames()
    with ExitStack() as stack:
        for patch in frames.patches():
            stack.enter_context(patch)
        if kind == "pwv":  # no examination with live analysis has a third channel of its own
            stack.enter_context(mock.patch.object(Plan, "roles", ("carotid", "femoral", "ecg")))
        window = stack.enter_context(timed_window(demo=True))
        window.painted.connect(frames.painted)
        window.show_page("examine", kind)
        station, updates = window.page.station, []
        wait_until(station.record_button.isEnabled)
        wait_s(WINDOW_S)
        if kind == "pwv":
            station.automatic.setChecked(False)
            station.monitor.updated.connect(lambda live: updates.append(live.results.pwv))
        station.record_button.click()
        wait_s(1)
        frames.times_ms, frames.ages_ms = [], []
        start_cpu_s = time.process_time()
        wait_s(_SECONDS)
        share = (time.process_time() - start_cpu_s) / _SECONDS
        assert len(station.traces.lanes) == 3 and station.capture.recorder.is_recording
        assert kind == "press" or (len(updates) > _SECONDS / 2 and all(updates))
        return list(_judged(_EXAMINATIONS[kind], frames, share))


def _judged(name, frames, share):
    usual_ms, slow_ms = np.percentile(frames.times_ms, [50, 95])
    usual_age_ms, worst_age_ms = np.percentile(frames.ages_ms, [50, 100])
    yield Figure(
        f"{name}: 95 % of frames",
        f"{slow_ms:.1f} ms (median {usual_ms:.1f}, {len(frames.times_ms) / _SECONDS:.0f} a second)",
        "within 16 ms",
        slow_ms <= 16,
    )
    yield Figure(
        f"{name}: sample to screen, at worst",
        f"{worst_age_ms:.0f} ms (median {usual_age_ms:.0f})",
        "under 100 ms",
        worst_age_ms < 100,
    )
    yield Figure(f"{name}: share of a core", f"{share:.0%}", "under 25%", share < 0.25)
