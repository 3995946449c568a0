"""The launcher, with stand-ins for pip and for the system's package manager."""

import importlib
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[2]
INSTALL = "apt-get install -y --no-install-recommends"
FONTS = "fonts-dejavu-core fonts-noto-cjk"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")


@pytest.fixture
def launcher(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    module = importlib.import_module("run")
    monkeypatch.setattr(module, "ENVIRONMENT", tmp_path / "an environment")
    monkeypatch.setattr(module, "PYTHON", tmp_path / "an environment" / "python")
    return module


class BareMachine:
    """It has a display, and lacks libEGL, libxcb-cursor and a Chinese font."""

    def __init__(self, folder):
        self._folder, self._log = folder, folder / "log"
        self._log.touch()

    def offers(self, program, *, status=0):
        script = f'#!/bin/sh\necho {program} "$@" >> "{self._log}"\nexit {status}\n'
        (self._folder / program).write_text(script, encoding="utf-8")
        (self._folder / program).chmod(0o755)

    @property
    def commands(self):
        lines = self._log.read_text(encoding="utf-8").splitlines()
        return [line for line in lines if not line.startswith("fc-list")]


@pytest.fixture
def machine(launcher, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    lacking = ("libEGL.so.1", "libxcb-cursor.so.0")
    monkeypatch.setattr("system_libraries.loads", lambda library: library not in lacking)
    made = BareMachine(tmp_path)
    made.offers("apt-get")
    made.offers("fc-list")
    return made


@on_linux
def test_root_gets_what_the_window_needs(launcher, machine):
    launcher.prepare_system("demo", [])
    assert machine.commands == ["apt-get update", f"{INSTALL} libegl1 libxcb-cursor0 {FONTS}"]


@on_linux
@pytest.mark.parametrize(("task", "fonts"), [("demo", ""), ("report", f" {FONTS}")])
def test_without_a_display_only_a_report_needs_fonts(launcher, machine, monkeypatch, task, fonts):
    monkeypatch.delenv("DISPLAY")
    launcher.prepare_system(task, [])
    assert machine.commands[-1] == f"{INSTALL} libegl1{fonts}"


@on_linux
@pytest.mark.parametrize("typed", ["analyze a.csv", "--help", "demo --headless", "report -h"])
def test_work_without_qt_leaves_the_system_alone(launcher, machine, capsys, typed):
    task, *options = typed.split()
    launcher.prepare_system(task, options)
    assert (machine.commands, capsys.readouterr().err) == ([], "")


@on_linux
def test_sudo_is_used_if_it_asks_no_password(launcher, machine, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    machine.offers("sudo")
    launcher.prepare_system("demo", [])
    assert machine.commands[-1].startswith(f"sudo -n {INSTALL} libegl1")


@on_linux
@pytest.mark.parametrize("sudo", ["sudo ", ""])
def test_otherwise_the_exact_command_is_printed(launcher, machine, monkeypatch, capsys, sudo):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    if sudo:
        machine.offers("sudo", status=1)
    launcher.prepare_system("demo", [])
    wanted = f"  {sudo}apt-get update && {sudo}{INSTALL} libegl1 libxcb-cursor0 {FONTS}\n"
    assert capsys.readouterr().err.endswith(wanted)
    assert not any("apt-get" in command for command in machine.commands)


@on_linux
def test_a_failed_install_prints_the_command(launcher, machine, capsys):
    machine.offers("apt-get", status=100)
    launcher.prepare_system("demo", [])
    assert "As root, run:\n  apt-get update && " in capsys.readouterr().err


def test_pip_runs_until_it_has_succeeded_and_again_when_pins_change(
    launcher, monkeypatch, tmp_path
):
    launcher.ENVIRONMENT.mkdir()
    for name in ("python", "pip"):
        (launcher.ENVIRONMENT / name).touch()
    pins, statuses = tmp_path / "constraints.txt", [1, 0, 0, 0]
    monkeypatch.setattr(launcher, "CONSTRAINTS", pins)
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: statuses.pop(0))
    pins.write_bytes(b"old")
    with pytest.raises(SystemExit, match="Installing failed"):
        launcher.install("wfdb")
    for content, left in ((b"old", 2), (b"old", 2), (b"new", 1), (b"old", 0)):
        pins.write_bytes(content)
        launcher.install("wfdb")
        assert len(statuses) == left


def test_arguments_and_exit_status_pass_through_a_child(launcher, monkeypatch, tmp_path, capfd):
    """As on Windows, where a process cannot be replaced."""
    monkeypatch.setattr(launcher, "PYTHON", Path(sys.executable))
    script = "import sys; print(sys.argv[1:]); sys.exit(3)"
    assert launcher.python("-c", script, "a b.csv", '"', cwd=tmp_path) == 3
    assert capfd.readouterr().out.strip() == str(["a b.csv", '"'])


def test_every_requirement_is_pinned_and_no_pin_names_a_place():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / "packaging" / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [line for line in lines if not line.startswith("#")]
    assert all(re.fullmatch(r'[\w.-]+==[\w.]+(; python_version [<>=]+ "[\d.]+")?', p) for p in pins)
    groups = (project["dependencies"], *project["optional-dependencies"].values())
    assert {_name(each) for group in groups for each in group} - set(map(_name, pins)) == {
        "pulsedesk"
    }


def _name(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_each_python_gets_one_pin_of_each_package(python):
    lines = (ROOT / "packaging" / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    own = [pin for pin in pins if not pin.marker or pin.marker.evaluate({"python_version": python})]
    assert sorted(pin.name for pin in own) == sorted({pin.name for pin in pins})
    numpy = next(pin for pin in own if pin.name == "numpy")
    assert not (python == "3.15" and "2.4.6" in numpy.specifier)  # which has no wheel for it
