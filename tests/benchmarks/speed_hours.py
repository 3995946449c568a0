"""Eight hours of three channels at 1 kHz: recorded, analysed by the command, and reviewed."""

import json
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import psutil

from acquisition.clock import VirtualClock
from acquisition.files.session import SAMPLES_FILE, read_session
from acquisition.recording import Distance
from acquisition.simulator.patient import VirtualPatient
from tests.benchmarks.figures import Figure
from tests.benchmarks.looped_daq import LoopedDaq, record
from tests.benchmarks.measuring import PULSEDESK, in_own_process, run_process, scratch_home

TITLE = "Eight hours, three channels, 1 kHz"

HOURS = 8
ROLES = ("carotid", "femoral", "ecg")
PATIENT = VirtualPatient(ectopic_share=0.01, movements_per_min=0.2)
VIEWS_S = {"15 s": 15, "1 min": 60, "10 min": 600, "2 h": 7200}
_LOOP_S = 600.011  # no whole number of blocks, so a block that is repeated or skipped shows
_FLAT_MB = 10
_REST_S = 0.003


class _HeldClock(VirtualClock):
    """Rests each second, as no device outruns its recorder, and stands while a write is stuck.

    A hitch of the disk would otherwise be magnified hundreds of times. A recorder that is simply
    too slow for this pace still shows, as a growing queue.
    """

    recorder = None

    def sleep(self, duration_s):
        while self.recorder and self.recorder.disk_wait_s > 0.1:
            time.sleep(0.01)
        if int(self.now_s() + duration_s) > int(self.now_s()):
            time.sleep(_REST_S)
        super().sleep(duration_s)


def figures():
    with scratch_home() as home:
        folder = home / "session"
        yield from in_own_process(recording_figures, folder)
        yield from analysis_figures(folder)
        yield from in_own_process(review_figures, folder)


def recording_figures(folder):
    signals = PATIENT.recording(ROLES, _LOOP_S).samples
    signals = signals - signals.mean(axis=1, keepdims=True)
    daq = LoopedDaq(2 * signals / abs(signals).max(axis=1, keepdims=True), _HeldClock())
    peaks_mb, process = [0.0] * (HOURS + 1), psutil.Process()

    def watch(acquirer):
        daq.clock.recorder = acquirer.recorder
        hour = int(acquirer.recorder.duration_s // 3600)
        peaks_mb[hour] = max(peaks_mb[hour], process.memory_info().rss / 1e6)

    distance = Distance(measured_cm=PATIENT.path_cm(*ROLES[:2]))
    start_s = time.perf_counter()
    played = record(daq, folder, ROLES, 1000, HOURS * 3600, watch, distance=distance)
    pace = HOURS * 3600 / (time.perf_counter() - start_s)
    intact = daq.count_intact(read_session(folder))
    first_mb, later_mb = peaks_mb[0], max(peaks_mb[1:])
    return [
        Figure("Values read back intact", f"{intact:,} of {played:,}", "all", intact == played),
        Figure(
            "Peak memory while recording: first hour, then the other seven",
            f"{first_mb:.0f} MB, {later_mb:.0f} MB",
            f"flat within {_FLAT_MB} MB",
            later_mb - first_mb < _FLAT_MB,
        ),
        Figure("Pace of the clock", f"{pace:.0f} times life"),
        Figure("Size on disk", f"{(folder / SAMPLES_FILE).stat().st_size / 1e9:.2f} GB"),
    ]


def analysis_figures(folder):
    run = run_process(*PULSEDESK, "analyze", "--json", folder)
    pwv = json.loads(run.output)["pwv"]
    peak_gb = run.peak_mb / 1000
    yield Figure("Peak memory of `analyze`", f"{peak_gb:.2f} GB", "under 2 GB", peak_gb < 2)
    yield Figure("Time of `analyze`", f"{run.wall_s:.0f} s")
    yield Figure(
        f"Its PWV (the truth is {PATIENT.pwv_m_s} m/s)",
        f"{pwv['pwv_m_s']:.2f} m/s from {pwv['beats_used']:,} beats",
    )


def review_figures(folder):
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    from tests.benchmarks.timed_window import painted_after_ms, timed_window, wait_s, wait_until

    with timed_window() as window:
        start_s = time.perf_counter()
        window.workspace.open(folder)
        wait_until(lambda: window.page_name == "review")
        timeline, took_s = window.page.recording_card.timeline, []
        for stage in (
            lambda: timeline.lanes,
            lambda: timeline.duration_s >= HOURS * 3600,
            lambda: window.page.case,
        ):
            wait_until(stage)
            window.repaint()
            took_s.append(time.perf_counter() - start_s)
        peak_gb = _peak_bytes() / 1e9
        found = [
            Figure("Review: first traces", f"{took_s[0]:.1f} s", "within 2 s", took_s[0] <= 2),
            Figure("Review: all eight hours", f"{took_s[1]:.0f} s"),
            Figure("Review: results", f"{took_s[2]:.0f} s"),
            Figure("Review: peak memory", f"{peak_gb:.2f} GB", "under 1 GB", peak_gb < 1),
        ]
        keys = ([Qt.Key.Key_Right] * 10 + [Qt.Key.Key_Left] * 10) * 5
        for name, width_s in VIEWS_S.items():
            timeline.look_at(3600, width_s)
            wait_s(0.5)
            frames_ms = [
                painted_after_ms(window, partial(QTest.keyClick, timeline, key)) for key in keys
            ]
            slow_ms = np.percentile(frames_ms, 95)
            title = f"Panning a view of {name}, 95 % of frames"
            found.append(Figure(title, f"{slow_ms:.1f} ms", "within 33 ms", slow_ms <= 33))
    return found


def _peak_bytes():
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    # getrusage would count the process that started this one.
    status = Path("/proc/self/status").read_text(encoding="ascii")
    return 1024 * int(status.partition("VmHWM:")[2].split()[0])
