"""Recording and pressing in the real window, while other programs take every core."""

import os
import subprocess
import sys
from contextlib import contextmanager

import numpy as np

from acquisition.files.session import read_session
from acquisition.recording import Outcome
from tests.benchmarks.figures import Figure
from tests.benchmarks.measuring import in_own_process, scratch_home
from tests.benchmarks.timed_window import timed_window, wait_s, wait_until

TITLE = "With every core busy"

_RECORDING_S = 30
_PRESSES = 2
_SPIN = "import time\nend_s = time.time() + 600\nwhile time.time() < end_s: pass"


def figures():
    with scratch_home(), _every_core_busy():
        yield from in_own_process(busy_figures)


@contextmanager
def _every_core_busy():
    others = [subprocess.Popen([sys.executable, "-c", _SPIN]) for _ in range(os.cpu_count())]
    try:
        yield
    finally:
        for other in others:
            other.kill()
            other.wait()


def busy_figures():
    with timed_window(demo=True) as window:
        frames = []
        window.painted.connect(lambda: frames.append(1))
        recordings = [_examine(window, "pwv")]
        frames.clear()
        presses = [_examine(window, "press") for _ in range(_PRESSES)]
    recordings += presses
    lost = sum(int(np.isnan(each.samples).sum()) for each in recordings)
    total = sum(each.samples.size for each in recordings)
    endings = [each.context.ending for each in presses]
    stops = [each.reason for each in endings if each.outcome != Outcome.FINISHED]
    per_s = len(frames) / sum(each.duration_s for each in presses)
    return [
        Figure("Values lost", f"{lost} of {total:,}", "none", not lost),
        Figure(
            "Presses stopped", f"{len(stops)} of {_PRESSES} {' '.join(stops)}", "none", not stops
        ),
        Figure("Frames a second while pressing", f"{per_s:.0f}"),
    ]


def _examine(window, kind):
    window.show_page("examine", kind)
    station = window.page.station
    wait_until(station.can_record)
    wait_s(0.3)
    if kind == "pwv":
        station.automatic.setChecked(False)
    station.record_button.click()
    folder = station.capture.folder
    if kind == "pwv":
        wait_s(_RECORDING_S)
        station.record_button.click()
    wait_until(lambda: station.capture is None and not window.workspace.tasks.running)
    return read_session(folder)
