"""A device is one new file and one entry."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from acquisition._devices.catalogue import DEVICES
from acquisition._devices.serial import PORT
from acquisition.calibration.book import CalibrationBook
from acquisition.calibration.force import WEIGHTS_G, WeightReading, fit_force
from acquisition.files.storage import FileError
from acquisition.rig import store
from acquisition.rig.profile import Input, ProfileError, RigProfile
from app.cli import pulsedesk
from app.gui.kit.widgets import choose
from tests.app.gui.technician import Technician, words_in


@pytest.fixture(autouse=True)
def entry(monkeypatch):
    monkeypatch.setitem(DEVICES, "toy", "tests.app.gui.toy_device:TOY")
    monkeypatch.setattr("app.gui.calibrate.editor.addresses", lambda: [PORT])
    monkeypatch.setattr("acquisition.sources.serial_port.list_ports", dict)


def run(*arguments):
    result = CliRunner().invoke(pulsedesk, list(map(str, arguments)))
    assert result.exit_code == 0, result.output
    return result.stdout


def test_it_is_set_up_in_the_form_then_recorded_analysed_and_reviewed(qtbot, open_window, tmp_path):
    technician = Technician(qtbot, open_window("calibrate"))
    technician.bar.templates.actions()[0].trigger()
    form = technician.page.editor.form
    choose(form.fields["device"], "toy")
    assert "Toy pulse (Hz)" in words_in(form)
    assert "baud" not in form.fields
    form.fields["name"].setText("Playroom")
    form.fields["pulse_hz"].setText("1.25")
    choose(form.rows[1].fields["gain"], "8")
    technician.save(technician.page.editor)
    profile = store.load_profile("Playroom")
    assert (profile.options, profile.inputs[1].options) == ({"pulse_hz": 1.25}, {"gain": 8})
    assert not technician.page.editor.is_unsaved

    run("record", "--rig", "Playroom", "--out", tmp_path / "toy", "--seconds", 12)
    session = next(tmp_path.rglob("session.json")).parent
    found = json.loads(run("analyze", session, "--json"))
    assert found["channels"]["femoral"]["heart_rate_bpm"] == pytest.approx(75, abs=0.1)
    run("analyze", session, "--out", tmp_path / "row.csv")
    assert "75" in (tmp_path / "row.csv").read_text("utf-8")
    technician.window.workspace.open(session)
    technician.wait(lambda: technician.window.page_name == "review")
    technician.wait(lambda: "Toy" in words_in(technician.window.page))


def test_its_settings_are_checked_and_its_calibration_does_not_survive_their_change():
    finger = Input(kind="guan", channel=0)
    profile = RigProfile(name="Playroom", device="toy", inputs=(finger,))
    for change, words in [({"options": {"gain": 2}}, "one of: 1, 8"), ({"channel": 2}, "0 to 1")]:
        with pytest.raises(ProfileError, match=words):
            replace(profile, inputs=(replace(finger, **change),))
    fit = fit_force([WeightReading(weight_g=g, raw=g / 100) for g in WEIGHTS_G])
    CalibrationBook(profile).add(finger, fit)
    for gain, is_kept in [(1, True), (8, False)]:
        changed = replace(profile, inputs=(replace(finger, options={"gain": gain}),))
        assert bool(CalibrationBook(changed).warnings()) != is_kept


def test_without_its_entry_it_is_refused(monkeypatch):
    store.save_profile(
        RigProfile(name="Gone", device="toy", inputs=(Input(kind="ecg", channel=0),))
    )
    monkeypatch.delitem(DEVICES, "toy")
    with pytest.raises(FileError, match="device must be one of: text, framed, ni"):
        store.load_profile("Gone")
