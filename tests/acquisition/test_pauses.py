"""A program that was paused says so, and blames neither the device nor the disk."""

import threading
from types import SimpleNamespace

import numpy as np
import pytest

from acquisition import _pauses
from acquisition.acquirer import Acquirer
from acquisition.channels import Channel
from acquisition.clock import VirtualClock
from acquisition.recorder import Recorder
from acquisition.recording import Context, Stream
from acquisition.sources.source import EndOfStream, SampleBlock, SourceError
from resources.phrases import Phrase


class Scripted:
    """A source whose second read is `script`."""

    def __init__(self, script):
        self._reads = iter([lambda: SampleBlock(0, np.zeros((1, 10))), script])

    def open(self):
        return Stream(sample_rate_hz=500, channels=(Channel(name="radial", role="radial"),))

    def read(self):
        if read := next(self._reads, None):
            return read()
        raise EndOfStream

    def close(self):
        pass


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Records while 3 s pass unseen, and gives the acquirer after `then(acquirer)` was read."""
    clock = VirtualClock()
    monkeypatch.setattr(_pauses, "time", SimpleNamespace(monotonic=clock.now_s))

    def go(then):
        def script():
            while not acquirer._pauses._ticked_at_s:
                threading.Event().wait(0.001)
            clock.sleep(3)
            return then(acquirer)

        acquirer = Acquirer(Scripted(script), clock=clock)
        acquirer.open()
        acquirer.record(tmp_path, Context())
        acquirer.start()
        acquirer.wait()
        return acquirer

    return go


def test_a_pause_is_told_and_marked_as_one(run, monkeypatch):
    monkeypatch.setattr(Recorder, "disk_wait_s", 3.0)
    alarms = []
    acquirer = run(lambda acquirer: alarms.append(acquirer.alarm))
    assert "Pulsedesk itself was paused for 3.0 s" in alarms[0]
    assert [mark.kind for mark in acquirer.recorder.context.marks] == ["paused"]


def test_a_device_that_gave_up_during_a_pause_is_not_blamed(run):
    def disconnected(acquirer):
        raise SourceError(Phrase("Check its cable."))

    acquirer = run(disconnected)
    assert "paused" in acquirer.failure
    assert "cable" not in acquirer.recorder.context.ending.reason
