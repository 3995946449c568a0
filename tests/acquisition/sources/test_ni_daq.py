from contextlib import closing

import nidaqmx
import numpy as np
import pytest
from nidaqmx.constants import AcquisitionType, TerminalConfiguration
from nidaqmx.errors import DaqNotFoundError

from acquisition.rig.opening import open_rig
from acquisition.rig.profile import Input, RigProfile
from acquisition.simulator.daq import DEVICE_NAME, VirtualDaq
from acquisition.sources.limited import capture
from acquisition.sources.ni_daq import NiDaq, find_devices
from acquisition.sources.source import SourceError


@pytest.fixture
def daq(clock):
    return VirtualDaq(lambda channel, times_s: channel + times_s / 100, clock)


def task_on(daq, channels=(0, 1, 2), rate_hz=1000, device=DEVICE_NAME):
    inputs = [Input(kind="pressure", channel=channel) for channel in channels]
    return NiDaq(device, inputs, rate_hz, driver=daq)


def test_discovery(daq):
    assert find_devices(daq) == {DEVICE_NAME: "USB-6210"}


def test_a_device_that_ni_max_simulates_does_not_pass_as_real(daq):
    assert not capture(task_on(daq), 0.1).stream.simulated
    daq.is_simulated = True
    assert capture(task_on(daq), 0.1).stream.simulated
    assert find_devices(daq) == {DEVICE_NAME: "USB-6210, simulated"}


def test_mode_range_and_continuous_timing_reach_the_driver(daq, monkeypatch):
    calls = []
    for name in ("create_ai_voltage_chan", "cfg_samp_clk_timing"):
        real = getattr(daq, name)
        monkeypatch.setattr(daq, name, lambda *args, real=real: (calls.append(args), real(*args)))
    inputs = [Input(kind="ecg", channel=3, terminal="diff", range_v=0.2)]
    recording = capture(NiDaq(DEVICE_NAME, inputs, 1000, driver=daq), 0.1)
    channel, timing = calls
    assert channel[1:6] == ("Sim1/ai3", "", TerminalConfiguration.DIFF.value, -0.2, 0.2)
    assert timing[4:] == (AcquisitionType.CONTINUOUS.value, 30_000)
    assert recording.samples.min() == recording.stream.channels[0].raw_range[1] == 0.2


def test_the_true_rate_is_read_back(daq):
    stream = capture(task_on(daq, rate_hz=3000), 0.1).stream
    assert stream.sample_rate_hz == pytest.approx(2999.85, abs=0.001)


def test_the_stated_delays_undo_the_multiplexer_skew(clock):
    daq = VirtualDaq(lambda channel, times_s: 200 * times_s, clock)
    recording = capture(task_on(daq, (5, 0, 3)), 0.02)
    delays_ms = [channel.delay_ms for channel in recording.stream.channels]
    seen_late_ms = 1000 * (recording.samples[0] - recording.samples).mean(axis=1) / 200
    assert delays_ms == pytest.approx([0, -0.014, -0.028])
    assert seen_late_ms == pytest.approx(delays_ms, abs=0.001)
    assert recording.stream.details["scan_order"] == ["ai5", "ai0", "ai3"]
    assert recording.stream.details["conversion_rate_hz"] == pytest.approx(71428.57)


def test_sixteen_channels_at_15_khz_come_whole_and_short_to_write(daq):
    recording = capture(task_on(daq, range(16), 15_000), 1)
    assert recording.samples[:5].mean(axis=1) == pytest.approx(np.arange(5) + 0.005, abs=1e-4)
    assert np.isfinite(recording.samples).all()
    assert max(len(repr(volts)) for volts in recording.samples[:5, ::50].ravel().tolist()) <= 9


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (-200279, "overflowed"),
        (-200361, "overflowed"),
        (-200010, "USB did not fetch"),
        (-50808, "USB transfer from Sim1 failed"),
        (-88709, "disconnected"),
        (-50405, "disconnected"),
        (-123456, "error -123456: A simulated fault"),
    ],
)
def test_a_failed_read_hands_over_its_samples_then_says_why(daq, code, words):
    with closing(task_on(daq)) as source:
        source.open()
        source.read()
        daq.error_code = code
        last = source.read()
        assert (last.start_index, last.end_index) == (20, 30)
        assert np.array_equal(last.values.round(), np.repeat([[0], [1], [2]], 10, axis=1))
        with pytest.raises(SourceError, match=words):
            source.read()


def test_a_passing_time_out_loses_nothing(daq):
    with closing(task_on(daq)) as source:
        source.open()
        daq.error_code = -200284
        assert source.read().end_index == 10
        daq.stalled = True
        assert source.read() is None
        daq.stalled = False
        assert source.read().start_index == 10


def test_a_reader_that_falls_behind_the_buffer_is_told(daq, clock):
    with closing(task_on(daq)) as source:
        source.open()
        clock.sleep(25)
        assert source.read().start_index == 0
        clock.sleep(10)
        assert source.read() is None
        with pytest.raises(SourceError, match="overflowed"):
            source.read()


def test_opening_says_what_is_wrong_and_leaves_the_device_free(daq):
    with pytest.raises(SourceError, match="No NI device is called Dev9"):
        task_on(daq, device="Dev9").open()
    with pytest.raises(SourceError, match="lacks a channel"):
        task_on(daq, [16]).open()
    with closing(task_on(daq)) as first:
        first.open()
        with pytest.raises(SourceError, match="in use"):
            task_on(daq).open()
    assert capture(task_on(daq), 0.1).duration_s == 0.1


def test_a_real_rig_asks_the_real_driver_even_while_a_simulated_one_runs(rig, monkeypatch):
    def no_driver(*args):
        raise DaqNotFoundError("none")

    monkeypatch.setattr(nidaqmx.utils, "_select_interpreter", no_driver)
    inputs = (Input(kind="ecg", channel=2),)
    real = open_rig(RigProfile(name="Lab", device="ni", address=DEVICE_NAME, inputs=inputs))
    with closing(rig.source(["ecg"])) as simulated:
        simulated.open()
        for attempt in (real.source(["ecg"]).open, find_devices):
            with pytest.raises(SourceError, match="driver is not installed"):
                attempt()
