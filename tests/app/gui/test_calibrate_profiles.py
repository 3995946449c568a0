from dataclasses import replace

import pytest
from nidaqmx.errors import DaqNotFoundError

from acquisition.calibration.book import CalibrationBook
from acquisition.calibration.force import WEIGHTS_G, WeightReading, fit_force
from acquisition.clock import VirtualClock
from acquisition.rig import store
from acquisition.rig.profile import SIMULATED
from acquisition.rig.templates import TEMPLATES
from acquisition.simulator._waveforms import VirtualWaveForms
from acquisition.simulator.rig import SimulatedRig
from app.gui.calibrate.entries import Fields
from tests.app.gui.technician import Technician, words_in

LAB = replace(SIMULATED, name="Lab", device="ni", address="Dev1")


@pytest.fixture(autouse=True)
def no_real_devices(monkeypatch):
    def no_driver(_):
        raise DaqNotFoundError("")

    monkeypatch.setattr(
        "acquisition.sources.serial_port.list_ports", lambda: {"COM7": "USB serial"}
    )
    monkeypatch.setattr("acquisition.sources.ni_daq.find_devices", lambda: {"Dev2": "USB-6210"})
    monkeypatch.setattr("acquisition.sources.ni_daq._InstalledDriver.new_task", no_driver)
    with VirtualWaveForms(None, VirtualClock()).installed():
        yield


@pytest.fixture
def technician(qtbot, open_window):
    store.save_profile(LAB)
    store.set_active("Lab")
    return Technician(qtbot, open_window("calibrate"))


def test_each_template_becomes_a_rig_on_a_discovered_device(technician):
    editor = technician.page.editor
    for action, template in zip(
        technician.bar.templates.actions(), TEMPLATES.values(), strict=True
    ):
        action.trigger()
        if template.description.address.is_required:
            technician.press(editor.save_button)
            assert "address" in editor.message.text()
        technician.wait(lambda: "Found" in editor.form.found.text())
        editor.form.address.setCurrentIndex(0)
        technician.save(editor)
        technician.press(technician.bar.use_button)
        address = {"ni": "Dev2", "discovery": "210321A1B2C3"}.get(template.device, "COM7")
        assert store.active_profile() == replace(template, address=address)


def test_unsound_fields_are_named_and_nothing_is_stored(technician):
    store.save_profile(replace(LAB, name="Other"))
    editor = technician.go("profile")
    for key, text, complaint in [
        ("force_limit_gf", "401", "not between 50 and 400 gf"),
        ("rate_hz", "fast", "Sample rate: type a number"),
        ("name", "../x", "Name the rig"),
        ("name", "other", "already a rig called other"),
        ("name", "Simulated", "built in"),
    ]:
        field = editor.form.fields[key]
        before = field.text()
        field.setText(text)
        technician.press(editor.save_button)
        assert complaint in editor.message.text()
        field.setText(before)
    assert not editor.is_unsaved
    editor.form.rows[1].fields["channel"].setCurrentIndex(0)
    technician.press(editor.save_button)
    assert "Two inputs use channel 0" in editor.message.text()
    assert store.load_profile("Lab") == LAB


def test_a_baud_rate_too_low_is_named_before_saving_and_a_sensor_is_described(technician):
    technician.bar.templates.actions()[0].trigger()
    editor = technician.page.editor
    editor.form.address.setEditText("COM7")
    Fields.fill(editor.form, {"baud": "9600"})
    editor.form.rows[0].fill({"kind": "optical", "high_pass_hz": "0,5"})
    technician.press(editor.save_button)
    assert (
        "9600 is too low for 500 samples a second, which need about 45000" in editor.message.text()
    )
    technician.press(editor.message.action_button)
    first = store.load_profile("Text front end").inputs[0]
    assert (first.sensor, first.high_pass_hz) == ("optical", 0.5)


def test_unsaved_edits_outlive_the_page_until_they_are_discarded(technician):
    editor = technician.go("profile")
    editor.form.fields["rate_hz"].setText("half typ")
    technician.press(editor.form.rows[0].remove_button)
    assert not technician.bar.rigs.isEnabled()
    technician.window.menu.looks_changed.emit()
    technician.wait(lambda: technician.page.editor is not editor)
    technician.settle()
    editor = technician.page.editor
    assert editor.isVisible()
    assert (editor.form.text("rate_hz"), len(editor.form.rows)) == ("half typ", 6)
    technician.press(editor.discard_button)
    technician.settle()
    assert editor.form.profile() == LAB
    assert technician.bar.rigs.isEnabled()


def test_a_rename_warns_of_lost_calibrations_and_deleting_asks_first(technician):
    fit = fit_force([WeightReading(weight_g=g, raw=g / 100) for g in WEIGHTS_G])
    CalibrationBook(LAB).add(LAB.inputs[5], fit)
    editor = technician.go("profile")
    editor.form.fields["name"].setText("Ward")
    technician.press(editor.save_button)
    assert "out of force: Guan finger, channel 5" in editor.message.text()
    assert store.profile_names() == ["simulated", "Lab"]
    technician.press(editor.message.action_button)
    assert (store.profile_names(), store.active_name()) == (["simulated", "Ward"], "Ward")

    technician.press(technician.bar.delete_button)
    assert "Ward" in store.profile_names()
    next(each for each in technician.page.question.buttons() if each.text() == "Delete").click()
    assert (store.profile_names(), store.active_name()) == (["simulated"], "simulated")


def test_a_new_rig_does_not_inherit_a_deleted_rigs_calibrations(technician):
    deleted = list(TEMPLATES.values())[-1]
    fit = fit_force([WeightReading(weight_g=g, raw=g / 100) for g in WEIGHTS_G])
    CalibrationBook(deleted).add(deleted.inputs[0], fit)
    technician.bar.templates.actions()[-1].trigger()
    assert technician.page.editor.form.text("name") == f"{deleted.name} 2"


def test_a_damaged_profile_says_so_and_another_can_be_chosen(qtbot, open_window):
    path = store.save_profile(LAB)
    store.set_active("Lab")
    path.write_text("{", encoding="utf-8")
    page = open_window("calibrate").page
    qtbot.waitUntil(lambda: path.name in page.problem.text())
    assert page.problem.isEnabled()
    page.side_bar.templates.actions()[0].trigger()
    qtbot.waitUntil(page.editor.isVisible)
    page.editor.discard_button.click()
    page.side_bar.rigs.setCurrentIndex(0)
    page.side_bar.use_button.click()
    assert store.active_profile() == SIMULATED


def test_the_test_names_a_missing_driver_and_passes_the_simulated_rig(technician):
    trial = technician.go("test")
    technician.wait(lambda: trial.findings)
    assert "does not work yet" in trial.summary.text()
    assert "driver is not installed" in words_in(trial)

    technician.bar.rigs.setCurrentIndex(0)
    technician.wait(lambda: trial.summary.text() == "Every check passed.")
    assert "with its fingers up" in words_in(trial)
    technician.bench.rig.inject("unplug")
    technician.wait(lambda: "disconnected" in words_in(trial))


def test_the_test_of_unsaved_edits_finds_a_rate_that_is_a_little_wrong(technician):
    with SimulatedRig(replace(SIMULATED, rate_hz=200, inputs=SIMULATED.inputs[:2])) as far_end:
        technician.bar.templates.actions()[0].trigger()
        form = technician.page.editor.form
        form.address.setEditText(far_end.serve_front_end(text=True).url)
        for key, text in {"rate_hz": "190", "lowest": "-32768", "highest": "32767"}.items():
            form.fields[key].setText(text)
        technician.press(technician.page.editor.test_button)
        trial = technician.page.sections["test"]
        technician.wait(lambda: trial.findings)
        assert "not the stated 190" in trial.findings[0].text
        assert technician.go("profile").is_unsaved
