"""The full analysis of two pulse channels at 1 kHz, beside NeuroKit2's `ppg_process`."""

import json
import statistics
import sys
from functools import partial
from importlib.metadata import version

import numpy as np

from acquisition.files.importing import read_recording
from acquisition.simulator.patient import VirtualPatient
from app.pipeline.run import analyze
from tests.benchmarks.figures import Figure
from tests.benchmarks.measuring import (
    PACKAGES,
    PULSEDESK,
    compile_bytecode,
    in_turns_s,
    median_s,
    run_process,
    scratch_home,
)

TITLE = "Analysis of ten minutes, two channels, 1 kHz"

_PEER = """
import sys, neurokit2, pandas
table = pandas.read_csv(sys.argv[1])
for name in ("carotid", "femoral"):
    neurokit2.ppg_process(table[name].to_numpy(), sampling_rate=1000)
"""


def figures():
    short, long = (
        VirtualPatient().recording(("carotid", "femoral"), seconds) for seconds in (600, 6000)
    )
    yield from _in_process(short, long)
    yield from _whole_process(short, long)
    yield _reading(short)


def _reading(short):
    import pandas

    with scratch_home() as home:
        path = _as_csv(short, home / "short.csv")
        ours_s, peer_s = in_turns_s(
            partial(read_recording, path), partial(pandas.read_csv, path), 15
        )
    value = f"{ours_s:.3f} s against {peer_s:.3f} s: {ours_s / peer_s:.1f} times as long"
    return Figure(
        "Reading the CSV, against `pandas.read_csv`", value, "at most 2 times", ours_s <= 2 * peer_s
    )


def _in_process(short, long):
    import neurokit2

    def peer():
        for channel in short.samples:
            neurokit2.ppg_process(channel, sampling_rate=1000)

    results = analyze(short)  # like the peer's first call, this pays for late imports
    assert results.pwv and results.central and results.separation
    neurokit2.ppg_process(short.samples[0, :30_000], sampling_rate=1000)
    ours_s, peer_s = in_turns_s(partial(analyze, short), peer, 7)
    long_s = median_s(partial(analyze, long), 3)
    yield Figure(
        f"In process, against NeuroKit2 {version('neurokit2')}",
        f"{ours_s:.3f} s against {peer_s:.2f} s: {peer_s / ours_s:.1f} times as fast",
        "at least 20 times",
        peer_s >= 20 * ours_s,
    )
    yield _tenfold("In process, ten times the length", long_s, ours_s)


def _whole_process(short, long):
    compile_bytecode(*PACKAGES, "neurokit2")
    command = (*PULSEDESK, "analyze", "--json", "--distance-cm", "50")
    with scratch_home() as home:
        path = _as_csv(short, home / "short.csv")
        pairs = [
            (run_process(*command, path), run_process(sys.executable, "-c", _PEER, path))
            for _ in range(3)
        ]
        longer = run_process(*command, _as_csv(long, home / "long.csv"))
    ours, peer = zip(*pairs, strict=True)
    assert all("pwv_m_s" in json.loads(run.output)["pwv"] for run in (*ours, longer))
    ours_s, peer_s = (statistics.median(run.wall_s for run in runs) for runs in (ours, peer))
    ours_mb, peer_mb = (max(run.peak_mb for run in runs) for runs in (ours, peer))
    yield Figure(
        "Whole process from CSV",
        f"{ours_s:.2f} s against {peer_s:.2f} s: {ours_s / peer_s:.2f} of the time",
        "at most 0.18",
        ours_s <= 0.18 * peer_s,
    )
    yield Figure(
        "Its peak memory", f"{ours_mb:.0f} MB against {peer_mb:.0f} MB", "less", ours_mb < peer_mb
    )
    yield _tenfold("Whole process, ten times the length", longer.wall_s, ours_s)


def _tenfold(name, long_s, short_s):
    value = f"{long_s:.2f} s: {long_s / short_s:.1f} times the time"
    return Figure(name, value, "at most 12 times", long_s <= 12 * short_s)


def _as_csv(recording, path):
    times_s = np.arange(recording.samples.shape[1]) / recording.stream.sample_rate_hz
    rows = np.vstack([times_s, recording.samples]).T
    np.savetxt(path, rows, "%.3f,%.4f,%.4f", header="time_s,carotid,femoral", comments="")
    return path
