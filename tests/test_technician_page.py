"""The examples in docs/technician.md run as printed."""

import re
from functools import partial
from pathlib import Path

from click.testing import CliRunner

from acquisition.clock import VirtualClock
from acquisition.rig.opening import open_rig
from acquisition.rig.store import load_profile
from app.cli import pulsedesk

PAGE = (Path(__file__).parents[1] / "docs" / "technician.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```(\w*)\n(.*?)```", PAGE, re.DOTALL)


def test_its_profiles_are_sound(tmp_path):
    devices = []
    for text in (text for language, text in BLOCKS if language == "json"):
        (tmp_path / "rig.json").write_text(text, encoding="utf-8")
        profile = load_profile(tmp_path / "rig.json")
        assert not list(profile.description.warnings(profile))
        devices.append(profile.device)
    assert devices == ["text", "discovery"]


def test_its_commands_give_a_pwv(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("acquisition.rig.opening.open_rig", partial(open_rig, clock=VirtualClock()))
    monkeypatch.setattr("app.cli._checkup.addresses", list)
    for line in "".join(text for language, text in BLOCKS if not language).splitlines():
        result = CliRunner().invoke(pulsedesk, line.split()[1:])
        assert result.exit_code == 0, result.output
    assert "m/s" in result.output
