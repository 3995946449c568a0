from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from acquisition._rig_facts import failed_response, is_delay_unmeasured
from acquisition.calibration._response import Response, measure_response
from acquisition.calibration.delay import Delay
from acquisition.calibration.samples import CalibrationError
from acquisition.channels import Channel
from acquisition.clock import VirtualClock
from acquisition.recording import Recording, Stream
from acquisition.rig.profile import SIMULATED, Input
from acquisition.simulator.rig import SimulatedRig
from acquisition.sources.limited import capture
from app.pipeline.run import analyze

FINE_HZ = 10_000
GOOD = Response(high_pass_hz=0.5, misfit_pct=0.1, bandwidth_hz=90)


def steps(corner_hz=0.0, bandwidth_hz=80, crosstalk=0.0, *, order=1, rate_hz=1000, step=1.0):
    """Unevenly timed steps through analogue-like filters, with offset, drift, hum and noise."""
    times_s = np.arange(12 * FINE_HZ) / FINE_HZ
    wave = step * (np.searchsorted([0.3, 2.1, 3.9, 6.3, 8.0, 9.7, 11.8], times_s) % 2)
    wave = lfilter(*butter(2, bandwidth_hz, fs=FINE_HZ), wave)
    for _ in range(order if corner_hz else 0):
        wave = lfilter(*butter(1, corner_hz, "high", fs=FINE_HZ), wave)
    samples = np.array([wave, crosstalk * wave]) + 2 + 0.002 * np.sin(2 * np.pi * 50 * times_s)
    samples = (samples + 0.001 * times_s)[:, :: FINE_HZ // rate_hz]
    samples += np.random.default_rng(0).normal(0, 0.002, samples.shape)
    channels = tuple(Channel(name=f"pressure-{n}", role="radial") for n in range(2))
    return Recording(Stream(sample_rate_hz=rate_hz, channels=channels), samples)


@pytest.mark.parametrize("rate_hz", [250, 1000])
@pytest.mark.parametrize("corner_hz", [0, 0.05, 0.3, 1, 2.5])
def test_corner_bandwidth_and_crosstalk_are_found(corner_hz, rate_hz):
    found = measure_response(steps(corner_hz, 40, 0.01, rate_hz=rate_hz))
    assert found.high_pass_hz == pytest.approx(corner_hz, rel=0.03)
    assert found.bandwidth_hz == pytest.approx(40, rel=0.15)
    assert found.crosstalk_pct == pytest.approx(1, abs=0.1)
    assert not found.problems


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ({"bandwidth_hz": 15}, "bandwidth is 15 Hz"),
        ({"crosstalk": -0.2}, "20.0 % of the steps shows on another input (Pressure sensor, chan"),
        ({"corner_hz": 8}, "shows the pulse's slope"),
        ({"corner_hz": 0.5, "order": 2}, "more than one high-pass"),
    ],
)
def test_an_unlike_channel_fails_for_its_own_reason(fault, words):
    assert words in measure_response(steps(**fault)).problems[0]


def test_without_steps_there_is_no_result():
    with pytest.raises(CalibrationError, match="clear steps"):
        measure_response(steps(step=0))


def stream_of(rig, roles):
    return replace(capture(rig.source(roles), 0.05).stream, simulated=False)


def test_a_stated_corner_reaches_the_session_until_a_measured_one_takes_its_place():
    piezo = Input(kind="pressure", channel=0, high_pass_hz=1.0)
    inputs = (piezo, Input(kind="pressure", channel=1, optical=True))
    with SimulatedRig(replace(SIMULATED, inputs=inputs), clock=VirtualClock()) as rig:
        channels = stream_of(rig, ["carotid", "radial"]).channels
        assert [(each.sensor, each.high_pass_hz) for each in channels] == [
            ("pressure", 1.0),
            ("optical", 0.0),
        ]
        for result, has_failed in [(GOOD, False), (replace(GOOD, bandwidth_hz=15), True)]:
            rig.calibrations.add(piezo, result)
            stream = stream_of(rig, ["carotid", "radial"])
            assert stream.channels[0].high_pass_hz == 0.5
            assert [failed_response(stream, at) for at in (0, 1)] == [has_failed, False]
            assert bool(rig.warnings) == has_failed


def test_a_sensor_known_to_have_no_high_pass_is_not_doubted_for_its_level():
    with SimulatedRig(clock=VirtualClock()) as rig:
        stated = capture(rig.source(["radial"]), 12)
    swing = (stated.samples - stated.samples.mean()) / np.ptp(stated.samples)
    stated = replace(stated, samples=2048 + 1500 * swing)
    channels = (replace(stated.stream.channels[0], high_pass_hz=None),)
    unstated = replace(stated, stream=replace(stated.stream, channels=channels))
    for recording, is_doubted in [(stated, False), (unstated, True)]:
        reasons = " ".join(each.reason for each in analyze(recording).concerns)
        assert ("coupled" in reasons) == is_doubted


def test_a_session_knows_whether_its_delay_was_measured_even_through_a_third_input():
    _, second, ecg, *_ = SIMULATED.inputs
    with SimulatedRig(clock=VirtualClock()) as rig:
        assert is_delay_unmeasured(stream_of(rig, ["carotid", "ecg"]), 0, 1)
        delay = Delay(reference=second.name, delay_ms=1, spread_ms=0, likeness=1)
        rig.calibrations.add(ecg, delay)
        assert not is_delay_unmeasured(stream_of(rig, ["carotid", "ecg"]), 0, 1)
        stream = stream_of(rig, ["carotid", "femoral", "ppg"])
    del stream.details["timed_together"]  # as in format 1
    assert [is_delay_unmeasured(stream, 0, at) for at in (1, 2)] == [False, True]
    assert not is_delay_unmeasured(replace(stream, details={}), 0, 2)  # an imported file
