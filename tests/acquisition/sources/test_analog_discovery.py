import sys
from contextlib import closing

import numpy as np
import pytest
from dwfpy import bindings

from acquisition.simulator._waveforms import VirtualWaveForms
from acquisition.sources._analog_discovery import AnalogDiscovery, find_devices
from acquisition.sources.limited import capture
from acquisition.sources.source import SourceError

STEP_V = 5.5 / 2**14


@pytest.fixture
def device(clock):
    with VirtualWaveForms(
        lambda channel, times_s: channel + times_s / 10, clock
    ).installed() as made:
        yield made


def scope(clock, serial_number="", ranges_v=None, rate_hz=1000):
    return AnalogDiscovery(serial_number, ranges_v or {0: 2.5, 1: 2.5}, rate_hz, clock=clock)


def test_channels_come_in_the_order_asked_with_the_true_rate_and_range(device, clock):
    recording = capture(scope(clock, "sn:210321a1b2c3", {1: 25, 0: 2.5}, 3000), 0.1)
    assert recording.stream.sample_rate_hz == pytest.approx(3000.03, abs=0.001)
    assert [each.raw_range[1] for each in recording.stream.channels] == pytest.approx(
        [29.5, 2.75], rel=0.003
    )
    assert recording.samples[:, 0] == pytest.approx([1, 0], abs=0.004)
    assert not recording.stream.simulated
    assert not device.is_open
    assert find_devices() == {"210321A1B2C3": "Analog Discovery 2"}


def test_a_signal_beyond_the_range_shows_as_saturated(device, clock):
    clock.sleep(30)
    recording = capture(scope(clock), 0.1)
    assert recording.samples.min() >= recording.stream.channels[0].raw_range[1]


def test_lost_and_corrupted_samples_are_gaps_and_later_ones_keep_their_time(device, clock):
    with closing(scope(clock)) as source:
        source.open()
        blocks = [source.read()]
        clock.sleep(9)
        blocks.append(source.read())
        device.samples_to_corrupt = 3
        blocks.append(source.read())
    assert [(each.start_index, each.end_index) for each in blocks] == [
        (0, 20),
        (9040 - 8192, 9040),
        (9060, 9080),
    ]
    for block in blocks:
        times_s = np.arange(block.start_index, block.end_index) / 1000
        assert block.values[0] == pytest.approx(times_s / 10, abs=STEP_V)


@pytest.mark.parametrize(
    ("fault", "words"), [({"serial_numbers": []}, "disconnected"), ({"stalled": True}, "stopped")]
)
def test_a_lost_device_says_so_and_is_let_go(device, clock, fault, words):
    with closing(scope(clock)) as source:
        source.open()
        source.read()
        vars(device).update(fault)
        with pytest.raises(SourceError, match=words):
            for _ in range(40):
                assert source.read() is None
    assert not device.is_open


@pytest.mark.parametrize(
    ("state", "serial_number", "words"),
    [
        ({"serial_numbers": []}, "", "not found"),
        ({}, "999", "correct its serial number"),
        ({"serial_numbers": ["A1", "B2"]}, "", "A1, B2"),
        ({"is_open": True}, "", "in use"),
    ],
)
def test_opening_says_what_is_wrong(device, clock, state, serial_number, words):
    vars(device).update(state)
    with pytest.raises(SourceError, match=words):
        scope(clock, serial_number).open()


def test_a_demo_device_of_waveforms_does_not_pass_as_real(device, clock):
    device.serial_numbers = ["DEMO"]
    assert capture(scope(clock), 0.1).stream.simulated


def test_a_missing_runtime_or_package_is_named(monkeypatch):
    def no_library(*_):
        raise FileNotFoundError

    monkeypatch.setattr(bindings, "dwf_enum", no_library)
    with pytest.raises(SourceError, match="WaveForms runtime is not installed"):
        find_devices()
    monkeypatch.setitem(sys.modules, "dwfpy", None)
    with pytest.raises(SourceError, match="pip install dwfpy"):
        find_devices()
