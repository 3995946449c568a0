"""How the firmware task gets its compilers. Nothing here needs one."""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
INSTALL = "apt-get install -y --no-install-recommends gcc-avr"


@pytest.fixture
def firmware(monkeypatch):
    """On a machine that has apt-get, and lacks one compiler."""
    monkeypatch.syspath_prepend(ROOT / "packaging")
    module = importlib.import_module("firmware")
    monkeypatch.setattr(module, "TOOLS", {"avr-g++": "gcc-avr", sys.executable: "python3"})
    monkeypatch.setattr("shutil.which", lambda program: program == "apt-get")
    monkeypatch.setattr("os.geteuid", lambda: 0, raising=False)
    return module


def test_root_gets_only_what_is_missing(firmware, monkeypatch):
    ran = []
    monkeypatch.setattr("system_libraries.succeeds", lambda words: not ran.append(" ".join(words)))
    firmware.provide_tools()
    assert ran == ["apt-get update", INSTALL]


def test_anyone_else_is_given_the_command(firmware, monkeypatch, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    with pytest.raises(SystemExit, match="1"):
        firmware.provide_tools()
    assert INSTALL in capsys.readouterr().err


def test_another_system_is_told_the_packages(firmware, monkeypatch):
    monkeypatch.setattr("shutil.which", lambda program: None)
    with pytest.raises(SystemExit, match=r"Debian.*gcc-avr$"):
        firmware.provide_tools()


def test_a_failed_build_leaves_no_old_image_to_flash(firmware, monkeypatch, tmp_path):
    def fail(*command):
        raise subprocess.CalledProcessError(1, command)

    (tmp_path / "press_controller.bin").touch()
    monkeypatch.setattr(firmware, "run", fail)
    with pytest.raises(subprocess.CalledProcessError):
        firmware.build_images(tmp_path)
    assert not list(tmp_path.iterdir())
