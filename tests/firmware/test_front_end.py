"""The Arduino sketch in simavr, as far as `pulsedesk record` and a transit time."""

import contextlib
import csv
import json
import os
import socket
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from scipy.interpolate import CubicSpline

from acquisition.clock import SYSTEM_CLOCK
from acquisition.files.importing import read_recording
from acquisition.rig.store import save_profile
from acquisition.rig.templates import TEMPLATES
from acquisition.simulator._loopback import open_server
from acquisition.simulator.patient import VirtualPatient
from app.cli import pulsedesk
from firmware_protocol.framing import FrameDecoder
from firmware_protocol.front_end import SampleFormat, decode_samples
from tests.firmware.building import firmware, images, scratch
from tests.firmware.uno import Uno

TRANSIT = Path(os.environ.get("PULSEDESK_DATA", firmware.ROOT.parent / "shared/data")) / "transit"
RECORDED_S = 14
UCSR0A, UCSR0C, UBRR0L = 0xC0, 0xC2, 0xC4


def shipped_image():
    return images() / "pulse_front_end.hex"


def built_as_the_ide_does(board):
    folder = scratch() / board.replace(":", "-").replace("=", "-")
    folder.mkdir()
    command = ["arduino-builder", "-compile", "-fqbn", f"arduino:avr:{board}", "-tools", "/usr/bin"]
    command += [
        "-hardware",
        "/usr/share/arduino/hardware",
        "-hardware",
        "/usr/share/arduino-builder",
    ]
    # Debian 12's Arduino core needs this to compile its own String class.
    command += ["-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__"]
    subprocess.run([*command, "-build-path", folder, firmware.SKETCH], check=True)
    return folder / "pulse_front_end.ino.hex"


def scans_of(uno, duration_s):
    decoder = FrameDecoder()
    frames = decoder.feed(uno.run(duration_s))
    samples = list(map(decode_samples, frames))
    assert decoder.damaged_bytes == 0
    assert [frame.sequence for frame in frames] == list(range(len(frames)))
    assert [each.counter for each in samples] == list(range(0, 10 * len(frames), 10))
    expected = SampleFormat(channel_count=2, rate_hz=1000, raw_range=(0, 2046))
    assert {each.format for each in samples} == {expected}
    return np.concatenate([each.values for each in samples]).reshape(-1, 2)


@pytest.mark.parametrize("board", [None, "uno", "nano:cpu=atmega328"])
def test_it_samples_at_1_khz_with_no_skew(board):
    times_s = ([], [])

    def millivolts(channel, time_s):
        times_s[channel].append(time_s)
        return 2500 + 2000 * np.sin(2 * np.pi * 50 * time_s)

    image = built_as_the_ide_does(board) if board else shipped_image()
    with contextlib.closing(Uno(image, millivolts)) as uno:
        scans = scans_of(uno, 1.0)
        assert (uno.register(UCSR0A) & 2, uno.register(UCSR0C)) == (2, 6)  # double speed, 8N1
        assert 16e6 / 8 / (uno.register(UBRR0L) + 1) == pytest.approx(115_200, rel=0.022)
    assert len(scans) == 990
    first_s, second_s = (np.reshape(t[:1980], (-1, 2)) for t in (times_s[0][1:], times_s[1]))
    assert np.diff(first_s.mean(axis=1)) == pytest.approx(0.001, abs=2e-6)
    assert (first_s[-1, 0] - first_s[0, 0]) == pytest.approx(0.989, abs=1e-6)
    assert second_s[:, 0] - first_s[:, 0] == pytest.approx(110e-6, abs=5e-6)  # before the cure
    phases = np.angle(np.exp(-2j * np.pi * 0.05 * np.arange(980)) @ scans[:980])
    assert abs(phases[1] - phases[0]) / (2 * np.pi * 50) < 2e-6


def test_the_channels_keep_their_order_and_saturate_at_the_stated_ends():
    def millivolts(channel, time_s):
        is_first_reading = (time_s - 0.00025) % 0.001 < 0.0002
        return 2500 if time_s > 0.05 and is_first_reading else (5000, 0)[channel]

    with contextlib.closing(Uno(shipped_image(), millivolts)) as uno:
        assert (scans_of(uno, 0.1) == (2046, 0)).all()


def people():
    """Two people of the validation data if it is there, and a virtual patient always."""
    if (TRANSIT / "reference.csv").exists():
        with (TRANSIT / "reference.csv").open(encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if row["rate_hz"] == "1000"]
        for condition in ("clean", "clinic"):
            row = next(row for row in rows if row["condition"] == condition)
            yield pytest.param(row, id=row["file"])
    yield pytest.param(None, id="virtual patient")


def waves_of(person):
    """The times, the carotid and femoral pressures, and the true transit time."""
    if person:
        table = np.loadtxt(TRANSIT / person["file"], delimiter=",", skiprows=1)
        return table[:, 0], table[:, 1:].T, float(person["tangent_ms"])
    patient, times_s = VirtualPatient(), np.arange(15_000) / 1000
    waves = np.array([patient.signal(site, times_s) for site in ("carotid", "femoral")])
    return times_s, waves, patient.transit_ms("carotid", "femoral")


class Cable:
    """Carries the UART to a loopback socket. The Uno runs while the host sleeps, and only then."""

    def __init__(self, uno, stack):
        self._uno, self._stack, self._host = uno, stack, None
        listener, self.url = open_server(0)
        self._listener = stack.enter_context(listener)

    def now_s(self):
        return self._uno.now_s

    def sleep(self, duration_s):
        if self._host is None:
            self._host = self._stack.enter_context(self._listener.accept()[0])
            self._host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._host.sendall(self._uno.run(duration_s))


@pytest.mark.parametrize("person", list(people()))
def test_pulsedesk_records_the_persons_transit_time_with_no_sample_lost(
    person, tmp_path, monkeypatch
):
    times_s, waves, true_ms = waves_of(person)
    fine_s = np.arange(0, times_s[-1], 1e-5)
    fine_mv = 1000 + 3000 * (CubicSpline(times_s, waves, axis=1)(fine_s) - waves.min()) / np.ptp(
        waves
    )
    template = next(each for each in TEMPLATES.values() if each.name == "Arduino")
    folder = tmp_path / "session"
    with contextlib.ExitStack() as stack:
        uno = Uno(shipped_image(), lambda channel, at_s: fine_mv[channel, round(at_s * 1e5)])
        cable = Cable(stack.enter_context(contextlib.closing(uno)), stack)
        monkeypatch.setattr(SYSTEM_CLOCK, "now_s", cable.now_s)
        monkeypatch.setattr(SYSTEM_CLOCK, "sleep", cable.sleep)
        save_profile(replace(template, address=cable.url))
        run("record", "--rig", template.name, "--out", folder, "--seconds", RECORDED_S)
    monkeypatch.undo()

    recording = read_recording(folder)
    assert not recording.context.gaps
    assert recording.samples.shape == (2, RECORDED_S * 1000)
    assert np.isfinite(recording.samples).all()
    pwv = json.loads(run("analyze", folder, "--json"))["pwv"]
    print(f"Transit time {pwv['transit_ms']:.2f} ms; the truth is {true_ms:.2f}")
    assert pwv["transit_ms"] == pytest.approx(true_ms, abs=1)


def run(*arguments):
    result = CliRunner().invoke(pulsedesk, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout
