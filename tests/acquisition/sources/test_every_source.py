"""What the acquirer relies on, from every source."""

import json

import numpy as np
import pytest

from acquisition.acquirer import Acquirer
from acquisition.files.session import read_session
from acquisition.recording import Context, Gap, Outcome
from acquisition.simulator._waveforms import VirtualWaveForms
from acquisition.simulator.front_end import VirtualFrontEnd
from acquisition.sources._analog_discovery import AnalogDiscovery
from acquisition.sources.limited import LimitedSource, capture
from acquisition.sources.replay import ReplaySource
from acquisition.sources.serial_forms import TextForm
from acquisition.sources.serial_front_end import SerialFrontEnd

SERIAL, NI = ("carotid", "femoral"), ("ecg", "ppg")


@pytest.fixture(params=["framed", "text", "ni", "discovery", "replay", "limited"])
def source(request, rig, clock):
    text = VirtualFrontEnd(lambda times_s: np.array([times_s, -times_s]), clock, text=True)
    discovery = VirtualWaveForms(lambda channel, times_s: times_s, clock)
    sources = {
        "discovery": lambda: AnalogDiscovery("", {0: 2.5, 1: 2.5}, 1000, clock=clock),
        "framed": lambda: rig.source(SERIAL),
        "text": lambda: SerialFrontEnd(text.url, TextForm(1000, None), [0, 1], clock=text),
        "ni": lambda: rig.source(NI),
        "replay": lambda: ReplaySource(rig.patient.recording(NI, 3), clock=clock),
        "limited": lambda: LimitedSource(rig.source(NI), 3),
    }
    with discovery.installed():
        yield sources[request.param]()
    text.close()


def test_the_contract(source, clock):
    source.close()
    stream = source.open()
    json.dumps(stream.details, allow_nan=False)
    kept, end_index = [], 0
    while end_index < 2 * stream.sample_rate_hz:
        asked_at_s = clock.now_s()
        block = source.read()
        assert clock.now_s() - asked_at_s < 0.05
        assert block.start_index == end_index < block.end_index
        assert block.values.dtype == np.float64
        assert len(block.values) == len(stream.channels) == 2
        kept.append((block.values, block.values.copy()))
        end_index = block.end_index
    assert clock.now_s() == pytest.approx(2, abs=0.05)
    assert all(np.array_equal(*pair) for pair in kept)
    source.close()
    source.close()


class Spy:
    """Injects a fault after one second, and notes when the alarm first shows."""

    def __init__(self, source, clock, inject):
        self.open, self.close = source.open, source.close
        self.source, self.clock, self.inject = source, clock, inject
        self.acquirer = Acquirer(self, clock=clock)
        self.injected_at_s = self.alarm_at_s = None

    def read(self):
        if self.injected_at_s is None and self.acquirer.ring.end_index >= 1000:
            self.injected_at_s = self.clock.now_s()
            self.inject()
        self.on_stop(None)
        return self.source.read()

    def on_block(self, block):
        pass

    def on_stop(self, failure):
        if self.alarm_at_s is None and self.acquirer.alarm:
            self.alarm_at_s = self.clock.now_s()

    def record(self, folder):
        self.acquirer.open()
        self.acquirer.add_listener(self)
        self.acquirer.record(folder, Context())
        self.acquirer.start()
        assert self.acquirer.wait(60)
        return read_session(folder)


@pytest.mark.parametrize("roles", [SERIAL, NI])
@pytest.mark.parametrize(("fault", "words"), [("unplug", "disconnected"), ("stall", "samples")])
def test_a_lost_device_raises_the_alarm_and_keeps_the_recording(
    rig, clock, tmp_path, roles, fault, words
):
    spy = Spy(rig.source(roles), clock, lambda: rig.inject(fault))
    session = spy.record(tmp_path)
    assert 0 < spy.alarm_at_s - spy.injected_at_s < 2
    assert session.context.ending.outcome is Outcome.FAILED
    assert words in session.context.ending.reason
    assert session.duration_s >= 1
    assert np.isfinite(session.samples).all()
    assert capture(rig.source(roles), 0.1).duration_s == 0.1


@pytest.mark.parametrize("fault", ["drop_frames", "damage_frames"])
def test_lost_frames_become_a_gap_and_later_samples_keep_their_time(rig, clock, tmp_path, fault):
    source = LimitedSource(rig.source(SERIAL), 3)
    session = Spy(source, clock, lambda: rig.inject(fault)).record(tmp_path)
    assert session.context.gaps == (Gap(start_index=1000, length=100),)
    assert session.context.ending.outcome is Outcome.FINISHED
    truth = rig.patient.signal("carotid", np.arange(1100, 3000) / 1000)
    assert np.corrcoef(session.samples[0, 1100:], truth)[0, 1] > 0.99999


def test_a_limited_source_has_its_length_even_if_it_ends_in_a_gap(rig, clock, tmp_path):
    source = LimitedSource(rig.source(SERIAL), 1.05)
    session = Spy(source, clock, lambda: rig.inject("drop_frames")).record(tmp_path)
    assert session.duration_s == 1.05
    assert np.isnan(session.samples[:, 1000:]).all()
