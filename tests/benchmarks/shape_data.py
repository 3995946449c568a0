"""What the benchmarks of the pulse's shape share."""

import numpy as np

from acquisition.files.importing import ImportOptions, read_recording
from analysis._flows import triangle
from analysis.average import average_beat
from analysis.central import analyze_central
from analysis.pulse import analyze_pulse
from analysis.separation import Flow, separate_waves
from tests.benchmarks.figures import attempt


def read_channels(path, rate_hz=None):
    """The samples by role, and their rate."""
    recording = read_recording(path, ImportOptions(rate_hz=rate_hz))
    channels = recording.stream.channels
    by_role = {channel.role: recording.physical(i) for i, channel in enumerate(channels)}
    return by_role, recording.stream.sample_rate_hz


def read_pulses(folder, rows, role):
    files = (read_channels(folder / row["file"]) for row in rows)
    return [analyze_pulse(channels[role], rate_hz) for channels, rate_hz in files]


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


def each(measure, *inputs):
    """One number per person, NaN where it is withheld."""
    values = [attempt(measure, *arguments) for arguments in zip(*inputs, strict=True)]
    return np.array(values, dtype=float)


def central_of(pulse, site, cuff_mmhg=None):
    return analyze_central(average_beat(pulse), site, cuff_mmhg)


def rm_of(central, flow, measured_flow=None):
    waves = separate_waves(central, measured_flow).by_flow.get(flow)
    return waves and waves.rm


def rms_by_flow(centrals):
    """RM from pressure alone by each of our flows, and by the usual triangle for comparison."""
    modelled = (flow for flow in Flow if flow is not Flow.MEASURED)
    found = {flow.value: each(rm_of, centrals, [flow] * len(centrals)) for flow in modelled}
    return found | {"triangle at 30 %": each(rm_by_plain_triangle, centrals)}


def rm_by_plain_triangle(central):
    phase = (np.arange(central.wave.size) - central.landmarks.foot.time_ms) / central.ejection_ms
    return rm_of(central, Flow.MEASURED, triangle(phase, 0.3))
