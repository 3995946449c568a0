"""Whether unlike channels are noticed and like ones are left alone, and ear against finger."""

from collections import defaultdict

import numpy as np
from scipy.signal import butter, lfilter

from acquisition.files.importing import read_recording
from analysis._channel_mismatch import why_unlike
from analysis._filters import low_pass
from analysis.basics import Quality
from analysis.pulse import analyze_pulse
from analysis.transit import measure_pwv
from tests.benchmarks.figures import Figure, attempt, read_reference

TITLE = "Unlike channels"


def filtered(samples, rate_hz, order):
    return lfilter(*butter(order, 15, fs=rate_hz), samples - samples[0])


FAULTS = {
    "First-order 15 Hz filter, distal": lambda a, b, hz: (a, filtered(b, hz, 1)),
    "Second-order 15 Hz filter, proximal": lambda a, b, hz: (filtered(a, hz, 2), b),
    "20 % crosstalk": lambda a, b, hz: (a + 0.2 * b, b + 0.2 * a),
    "Differentiating sensor, distal": lambda a, b, hz: (a, np.gradient(low_pass(b, hz, 30))),
}


def figures(data):
    simulated, real = list(pairs(data / "transit")), list(pairs(data / "ear_finger"))
    legs = list(pairs(data / "repeats", site="leg"))
    every = [*simulated, *real, *legs]
    alarms = sum(bool(why_unlike(*pulses(*pair), simultaneous=True)) for _, *pair in every)
    yield Figure("False alarms", f"{alarms} of {len(every)}", "0", not alarms)
    for name, fault in FAULTS.items():
        for condition in ("clean", "clinic"):
            chosen = [pair for row, *pair in simulated if row["condition"] == condition]
            results = [attempt(measure_pwv, *pulses(*fault(*pair), pair[-1])) for pair in chosen]
            caught = sum(not pwv or pwv.quality is Quality.POOR for pwv in results)
            yield Figure(f"{name}, {condition}: poor or withheld", f"{caught} of {len(chosen)}")
    sittings = defaultdict(list)
    for row, *pair in real:
        if pwv := attempt(measure_pwv, *pulses(*pair)):
            sittings[row["subject"], row["sitting"]].append(pwv.transit_ms)
    given = sum(map(len, sittings.values()))
    yield Figure("Ear to finger, windows with a result", f"{given} of {len(real)}")
    spreads = [np.std(each, ddof=1) / np.mean(each) for each in sittings.values() if len(each) > 1]
    yield Figure("Ear to finger, SD / mean of a sitting, median", f"{np.median(spreads):.3f}")
    yield Figure("The same, worst", f"{max(spreads):.3f}")


def pairs(folder, **wanted):
    for row in read_reference(folder):
        if wanted.items() <= row.items():
            recording = read_recording(folder / row["file"])
            channels = zip(recording.stream.channels, recording.samples, strict=True)
            near, far = (samples for channel, samples in channels if channel.role != "ecg")
            yield row, near, far, recording.stream.sample_rate_hz


def pulses(near, far, rate_hz):
    return analyze_pulse(near, rate_hz), analyze_pulse(far, rate_hz)
