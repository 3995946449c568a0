"""The rhythm against cardiologists' labels, from a finger's pulse and from an ECG."""

from collections import defaultdict

import numpy as np
import wfdb

from acquisition.files.importing import read_recording
from analysis._beat_finding.rhythm import describe_rhythm
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from tests.benchmarks.accuracy_ecg import BEAT_LABELS
from tests.benchmarks.figures import Figure, read_reference

TITLE = "Rhythm"
LEAST_PCT, MOST_PCT = {"af": 95, "pvc": 90, "pac": 90}, {"sinus": 3}
WINDOW_S = 30


def figures(data):
    by_label = defaultdict(list)
    for row in read_reference(data / "rhythm"):
        by_label[row["rhythm"]] += verdicts(data / "rhythm" / row["file"])
    for label, found in sorted(by_label.items()):
        pct, target = 100 * np.mean(found), ()
        if label in LEAST_PCT:
            target = f"≥ {LEAST_PCT[label]} %", bool(pct >= LEAST_PCT[label])
        if label in MOST_PCT:
            target = f"≤ {MOST_PCT[label]} %", bool(pct <= MOST_PCT[label])
        yield Figure(f"Called irregular: {label}", f"{count(found)} ({pct:.0f} %)", *target)
    for name, folder in (("simulated steady hearts", "transit"), ("unlabelled", "ear_finger")):
        paths = [data / folder / row["file"] for row in read_reference(data / folder)]
        found = [each for path in paths for each in verdicts(path)]
        yield Figure(f"Called irregular: {folder}, {name}", count(found))
    agreed = [each for path in (data / "labelled_ecg").glob("*.hea") for each in ecg_agrees(path)]
    yield Figure(f"{WINDOW_S} s of ECG gives the verdict of its labelled beats", count(agreed))


def count(flags):
    return f"{sum(flags)} of {len(flags)}"


def verdicts(path):
    recording = read_recording(path)
    pulses = (analyze_pulse(each, recording.stream.sample_rate_hz) for each in recording.samples)
    return [bool(pulse.rhythm and pulse.rhythm.irregular) for pulse in pulses]


def ecg_agrees(header):
    record = wfdb.rdrecord(str(header.with_suffix("")))
    labels = wfdb.rdann(str(header.with_suffix("")), "atr")
    beats = labels.sample[np.isin(labels.symbol, BEAT_LABELS)]
    size = round(WINDOW_S * record.fs)
    for start in range(0, record.sig_len - size + 1, size):
        found = analyze_ecg(record.p_signal[start : start + size, 0], record.fs).rhythm
        true = describe_rhythm(
            np.diff(beats[(beats >= start) & (beats < start + size)]) / record.fs
        )
        if true:
            yield bool(found and found.irregular == true.irregular)
