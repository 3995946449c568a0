import json
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from acquisition.clock import VirtualClock
from acquisition.files.session import read_session
from acquisition.recording import Outcome
from acquisition.rig.profile import SIMULATED
from acquisition.rig.store import save_profile, set_active
from acquisition.simulator.rig import SimulatedRig
from app.cli import pulsedesk


def run(*arguments):
    return CliRunner().invoke(pulsedesk, [str(each) for each in arguments], catch_exceptions=False)


def test_record_fills_a_new_folder_then_makes_sessions_inside_it(tmp_path):
    options = ["--out", tmp_path, "--seconds", 0.25, "--rig", "simulated"]
    first = run("record", *options, "--distance-cm", 50)
    second = run("record", *options, "--roles", "ECG,ppg")
    assert (first.exit_code, second.exit_code) == (0, 0)
    assert first.stdout == f"{tmp_path}\n"
    assert "simulated" in first.stderr
    session = read_session(tmp_path)
    assert session.samples.shape == (2, 250)
    assert session.context.ending.outcome is Outcome.FINISHED
    assert session.context.distance.measured_cm == 50
    inner = Path(second.stdout.strip())
    assert inner.parent == tmp_path
    assert [channel.role for channel in read_session(inner).stream.channels] == ["ecg", "ppg"]


def test_analyze_sees_every_session_that_was_recorded_into_a_folder(tmp_path):
    options = ["--out", tmp_path, "--seconds", 0.1, "--rig", "simulated"]
    folders = [run("record", *options).stdout.strip() for _ in range(3)]
    lines = run("analyze", tmp_path, "--json", "--jobs", 1).stdout.splitlines()
    assert [json.loads(line)["file"] for line in lines] == folders
    Path(folders[2], "session.json").unlink()
    assert len(run("analyze", tmp_path, "--json", "--jobs", 1).stdout.splitlines()) == 3


def test_an_archived_session_without_its_header_is_an_error(private_home):
    folder = private_home / "archive" / "P-222222" / "20260503-093000-pwv"
    run("record", "--out", folder, "--seconds", 0.1, "--rig", "simulated")
    (folder / "session.json").unlink()
    result = run("analyze", "--archive", "--json")
    assert (result.exit_code, "session.json" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        (["--seconds", "nan"], 2, "--seconds"),
        (["--seconds", 1, "--distance-cm", 0.6], 2, "not between 5 and 250 cm"),
        (["--seconds", 1, "--roles", "knee"], 2, "knee"),
        (["--seconds", 1, "--roles", "ecg,ecg"], 1, "no free input"),
        (["--seconds", 1, "--rig", "absent"], 1, "no rig profile absent"),
    ],
)
def test_record_refuses_and_leaves_nothing(tmp_path, options, status, words):
    result = run("record", "--out", tmp_path / "new", *options)
    assert (result.exit_code, words in result.stderr) == (status, True)
    assert not (tmp_path / "new").exists()


def test_an_alarm_goes_to_stderr_and_the_samples_are_kept(tmp_path, monkeypatch):
    class Unplugging(VirtualClock):
        def sleep(self, duration_s):
            super().sleep(duration_s)
            if self.now_s() > 2:
                rig.inject("unplug")

    rig = SimulatedRig(clock=Unplugging())
    monkeypatch.setattr("acquisition.rig.opening.open_rig", lambda profile: rig)
    result = run("record", "--out", tmp_path, "--seconds", 60)
    assert result.exit_code == 1
    assert result.stderr.count("Alarm: ") == 1
    assert read_session(tmp_path).duration_s == pytest.approx(2, abs=0.05)


def stop_recording_after(seconds, folder, stop):
    """Gives the exit status, and how long the process had been recording."""
    command = [sys.executable, "-m", "app", "record", "--out", folder, "--seconds", "600"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            assert process.stdout.readline()
            started_at_s = time.monotonic()
            time.sleep(seconds)
            stop(process)
            elapsed_s = time.monotonic() - started_at_s
            return process.wait(30), elapsed_s
        finally:
            process.kill()


def test_a_killed_recording_loses_under_a_second_and_opens_as_interrupted(tmp_path):
    _, elapsed_s = stop_recording_after(2.3, tmp_path, subprocess.Popen.kill)
    session = read_session(tmp_path)
    assert session.context.ending.outcome is Outcome.INTERRUPTED
    assert session.duration_s > elapsed_s - 1


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C would reach the whole console")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_ctrl_c_or_a_shutdown_finishes_the_session(tmp_path, name):
    status, _ = stop_recording_after(0.3, tmp_path, lambda it: it.send_signal(signal.Signals[name]))
    assert status == 0
    assert read_session(tmp_path).context.ending.outcome is Outcome.FINISHED


@pytest.fixture
def no_real_devices(monkeypatch):
    monkeypatch.setattr("acquisition.sources.ni_daq.find_devices", dict)
    monkeypatch.setattr(
        "acquisition.sources.serial_port.list_ports", lambda: {"COM3": "USB serial"}
    )


def test_the_doctor_passes_the_simulated_rig(no_real_devices):
    result = run("doctor")
    assert result.exit_code == 0, result.output
    for words in ("Qt is ready", "COM3 (USB serial)", "7 channels at 1000 Hz", "fingers up"):
        assert words in result.output


def test_the_doctor_fails_an_absent_device_and_warns_of_calibrations(no_real_devices, tmp_path):
    save_profile(replace(SIMULATED, name="Lab", device="text", address=str(tmp_path / "absent")))
    set_active("Lab")
    result = run("doctor")
    assert result.exit_code == 1
    assert "failed  Cannot open" in result.output
    assert "warning Guan finger, channel 5: the force sensor has no valid" in result.output
