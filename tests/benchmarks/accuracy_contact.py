"""PWV when the sensors touch late, or lift and come back."""

import numpy as np

from acquisition.files.importing import read_recording
from analysis.pulse import analyze_pulse
from analysis.transit import measure_pwv
from tests.benchmarks.figures import Figure, attempt, read_reference

TITLE = "Late and lost contact"
MEAN_M_S, WORST_M_S = 0.08, 0.3


def figures(data):
    late = read_reference(data / "late_contact")
    yield from errors("Late contact", [error_m_s(data / "late_contact", row) for row in late])
    clinic = [row for row in read_reference(data / "transit") if row["condition"] == "clinic"]
    for seconds in (1.5, 8):
        found = [error_m_s(data / "transit", row, seconds) for row in clinic]
        yield from errors(f"Lifted for {seconds} s", found)


def errors(name, found):
    mean, worst = np.mean(found), np.max(found)
    yield Figure(f"{name}, mean error", f"{mean:.3f} m/s", f"≤ {MEAN_M_S}", bool(mean <= MEAN_M_S))
    yield Figure(f"{name}, worst", f"{worst:.2f} m/s", f"≤ {WORST_M_S}", bool(worst <= WORST_M_S))


def error_m_s(folder, row, lifted_s=0.0):
    """Infinite if the reading is refused. A lift drops the level and leaves only faint noise."""
    recording = read_recording(folder / row["file"])
    rate_hz, rng = recording.stream.sample_rate_hz, np.random.default_rng(0)
    pulses = []
    for samples in recording.samples:
        off = samples.min() + np.ptp(samples) * rng.normal(-1, 0.005, round(lifted_s * rate_hz))
        pulses.append(analyze_pulse(np.insert(samples, len(samples) // 2, off), rate_hz))
    pwv = attempt(measure_pwv, *pulses, path_cm=float(row["distance_cm"]))
    return abs(pwv.pwv_m_s - float(row["pwv_m_s"])) if pwv else np.inf
