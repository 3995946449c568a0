import errno
import os
import threading

import numpy as np
import pytest

from acquisition.acquirer import Acquirer
from acquisition.channels import Channel
from acquisition.clock import VirtualClock
from acquisition.files.session import read_header, read_session
from acquisition.recording import Context, Gap, Mark, Outcome, Recording, Stream
from acquisition.ring import RingBuffer
from acquisition.sources.replay import ReplaySource
from acquisition.sources.source import SampleBlock, SourceError

STREAM = Stream(sample_rate_hz=500, channels=(Channel(name="radial", role="radial"),))
RAMP = np.arange(5000.0)[None]


def replaying(samples=RAMP, speed=float("inf")):
    clock = VirtualClock(speed)
    acquirer = Acquirer(ReplaySource(Recording(STREAM, samples), clock=clock), clock=clock)
    acquirer.open()
    return acquirer


class At:
    """Does something on the reading thread when the counter reaches `index`."""

    def __init__(self, index, action):
        self.index, self.action, self.failure = index, action, "not stopped"

    def on_block(self, block):
        if block.end_index == self.index:
            self.action()

    def on_stop(self, failure):
        self.failure = failure


def test_a_replay_is_recorded_sample_for_sample_with_its_gap(tmp_path):
    samples = RAMP.copy()
    samples[:, 1003:1017] = np.nan
    acquirer = replaying(samples)
    acquirer.record(tmp_path, Context()).add(marks=Mark(time_s=1, text="cough"))
    acquirer.start()
    acquirer.wait()
    recording = read_session(tmp_path)
    np.testing.assert_array_equal(recording.samples, samples)
    assert read_header(tmp_path).context.gaps == (Gap(start_index=1003, length=14),)
    assert recording.context.marks[0].text == "cough"
    assert recording.context.ending.outcome == Outcome.FINISHED
    assert acquirer.alarm is None
    assert sorted(path.name for path in tmp_path.iterdir()) == ["samples.csv", "session.json"]


def test_recordings_start_at_time_0_wherever_the_stream_is(tmp_path):
    acquirer = replaying()
    acquirer.add_listener(At(1000, lambda: acquirer.record(tmp_path, Context())))
    acquirer.add_listener(At(2000, lambda: acquirer.recorder.finish()))
    acquirer.start()
    acquirer.wait()
    np.testing.assert_array_equal(read_session(tmp_path).samples, RAMP[:, 1000:2000])
    with pytest.raises(SourceError, match="stopped"):
        acquirer.record(tmp_path / "late", Context())


def test_any_exception_tells_the_listeners_and_keeps_the_data(tmp_path):
    acquirer = replaying()
    listener = At(1000, lambda: 1 / 0)
    acquirer.add_listener(listener)
    acquirer.record(tmp_path, Context())
    acquirer.start()
    acquirer.wait()
    assert "ZeroDivisionError" in acquirer.alarm
    assert listener.failure == acquirer.alarm
    recording = read_session(tmp_path)
    assert recording.context.ending.outcome == Outcome.FAILED
    np.testing.assert_array_equal(recording.samples, RAMP[:, :1000])


def test_a_full_disk_raises_the_alarm_and_keeps_what_was_written(tmp_path):
    class FillingDisk:
        def __init__(self, file):
            self.file, self.close, self.fileno = file, file.close, file.fileno

        def write(self, content):
            if (room := 9999 - self.file.tell()) == 0:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return self.file.write(content[:room])

    acquirer = replaying()
    writer = acquirer.record(tmp_path, Context())._writer
    writer._file = FillingDisk(writer._file)
    acquirer.start()
    acquirer.wait()
    assert "No space left" in acquirer.alarm
    recording = read_session(tmp_path)
    assert recording.context.ending.outcome == Outcome.FAILED
    assert recording.samples.shape[1] > 700
    np.testing.assert_array_equal(recording.samples, RAMP[:, : recording.samples.shape[1]])


def test_a_stuck_disk_does_not_hold_up_reading(tmp_path):
    acquirer = replaying()
    writer = acquirer.record(tmp_path, Context())._writer
    append, all_read = writer.append, threading.Event()
    writer.append = lambda *block: all_read.wait(30) and append(*block)
    acquirer.add_listener(At(5000, all_read.set))
    acquirer.start()
    acquirer.wait()
    np.testing.assert_array_equal(read_session(tmp_path).samples, RAMP)


def test_the_ring_keeps_the_newest_samples_and_shows_lost_ones():
    ring = RingBuffer(1, 8)
    ring.append(SampleBlock(0, RAMP[:, :20]))
    ring.append(SampleBlock(22, RAMP[:, 22:25]))
    latest = ring.latest(100)
    assert latest.start_index == 17
    np.testing.assert_array_equal(latest.values[0], [17, 18, 19, np.nan, np.nan, 22, 23, 24])
    assert ring.latest(100, since_index=23).values.tolist() == [[23, 24]]
