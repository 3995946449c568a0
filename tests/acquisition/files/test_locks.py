"""Another program has a file open, which on Windows stops it from being replaced."""

import sys
import threading
from pathlib import Path

import numpy as np
import pytest

from acquisition.channels import Channel
from acquisition.files._store import locks
from acquisition.files.exporting import write_csv
from acquisition.files.session import read_header, read_session, write_header
from acquisition.files.storage import FileError, make_private_folder
from acquisition.recorder import Recorder
from acquisition.recording import Context, Mark, Outcome, Stream
from acquisition.sources.source import SampleBlock

STREAM = Stream(sample_rate_hz=500, channels=(Channel(name="radial", role="radial"),))
RAMP = np.arange(5000.0)[None]


class Lock:
    """Refuses to replace one file as Windows does, on a virtual clock."""

    def __init__(self, monkeypatch):
        self.name, self.left_s, self.refused = "", 0.0, threading.Event()
        replace = Path.replace

        def replace_unless_locked(source, target):
            if target.name == self.name and self.left_s > 0:
                self.refused.set()
                raise PermissionError(13, "Access is denied")
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", replace_unless_locked)
        monkeypatch.setattr(locks, "time", self)

    def hold(self, name, seconds):
        self.name, self.left_s = name, seconds

    def sleep(self, seconds):
        self.left_s -= seconds


@pytest.fixture
def lock(monkeypatch):
    return Lock(monkeypatch)


@pytest.mark.parametrize("seconds", [1, float("inf")])
def test_a_locked_header_costs_no_sample_mark_or_note(tmp_path, lock, seconds):
    recorder = Recorder(tmp_path, STREAM, Context())
    lock.hold("session.json", seconds)
    recorder.append(SampleBlock(0, RAMP[:, :1000]))
    recorder.add(marks=Mark(time_s=1, text="cough"))
    assert lock.refused.wait(60)
    recorder.append(SampleBlock(1000, RAMP[:, 1000:]))
    recorder.update(notes="left side")
    lock.hold("session.json", seconds)
    recorder.finish()
    assert recorder.failure is None
    for _ in ("perhaps still locked", "free"):
        stored = read_session(tmp_path)
        np.testing.assert_array_equal(stored.samples, RAMP)
        assert (stored.context.marks[0].text, stored.context.notes) == ("cough", "left side")
        assert stored.context.ending.outcome == Outcome.FINISHED
        lock.hold("", 0)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["samples.csv", "session.json"]


def test_a_pending_header_never_undoes_a_later_change(tmp_path, lock):
    recorder = Recorder(tmp_path, STREAM, Context())
    lock.hold("session.json", float("inf"))
    recorder.finish()
    write_header(tmp_path, STREAM, Context(notes="later"))
    lock.hold("", 0)
    assert read_header(tmp_path).context.notes == "later"


def test_a_replace_outlasts_a_scanner_and_names_a_file_that_stays_open(tmp_path, lock):
    path = tmp_path / "results.csv"
    lock.hold(path.name, 3)
    write_csv(path, ["a"], [[1]], overwrite=True)
    before = path.read_bytes()
    lock.hold(path.name, float("inf"))
    with pytest.raises(FileError, match=r"results\.csv is open in another program"):
        write_csv(path, ["a"], [[2]], overwrite=True)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)


@pytest.mark.skipif(sys.platform != "win32", reason="Only Windows locks an open file.")
def test_the_file_that_locks_a_folder_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(locks, "_TIMEOUT_S", 0)
    for name in ("beats.csv", "results.csv"):
        (tmp_path / name).touch()
    with (tmp_path / "results.csv").open("rb"), pytest.raises(locks.FileLockedError) as raised:
        locks.when_unlocked((tmp_path / "results.csv").unlink, tmp_path)
    assert raised.value.filename == str(tmp_path / "results.csv")


def test_on_windows_a_folder_inherits_its_permissions(tmp_path, monkeypatch):
    modes = []
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(Path, "mkdir", lambda _, mode, exist_ok: modes.append(mode))
        make_private_folder(tmp_path / "archive" / "patient")
    assert modes == [0o777, 0o777]
