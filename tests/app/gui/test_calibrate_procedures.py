from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest

from acquisition.calibration.book import CalibrationBook
from acquisition.calibration.force import WEIGHTS_G, WeightReading, fit_force
from acquisition.calibration.weighing import Weighing
from acquisition.channels import Channel
from acquisition.rig import store
from acquisition.rig.profile import SIMULATED
from acquisition.simulator.rig import SimulatedRig
from app.report import certificate
from tests.app.gui.technician import Technician, new_session, words_in

GUAN = SIMULATED.inputs[5]


@pytest.fixture
def technician(qtbot, open_window):
    return Technician(qtbot, open_window("calibrate"))


@pytest.fixture
def sensors(monkeypatch):
    """Call it with a function that changes every simulated sensor's volts from now on."""
    true_volts, original = {}, SimulatedRig._volts

    def volts(rig, sensor, times_s):
        change = true_volts.get("change", lambda volts, times_s: volts)
        return change(original(rig, sensor, times_s), times_s)

    monkeypatch.setattr(SimulatedRig, "_volts", volts)
    return lambda change: true_volts.update(change=change)


def weigh_guan(technician, slip_at=None):
    weights = technician.go("force")
    weights.finger.setCurrentIndex(1)
    for step, weight_g in enumerate(WEIGHTS_G):
        technician.wait(lambda: weights.feed.is_live)
        assert f"Step {step + 1} of 9" in weights.instruction.text()
        assert f"virtual {weight_g:g} g" in weights.rehearsal.text()
        if step == slip_at:
            technician.bench.rig.put_weight("guan", weight_g + 25)
        technician.measure(weights)
    return weights


def test_a_slip_is_retaken_and_a_new_session_carries_the_fit(technician, sensors, tmp_path):
    sensors(lambda volts, _: 0.8 * volts)
    weights = weigh_guan(technician, slip_at=6)
    assert "withdraws the calibration now in force" in weights.verdict.text()
    assert "Hysteresis is 6." in words_in(weights.results)
    assert not technician.bar.links["overview"].isEnabled()

    technician.press(weights.retake_button)  # the worst point is selected already
    assert "Load it to 400 g, then take off all but 200 g" in weights.instruction.text()
    technician.measure(weights)
    assert weights.verdict.text().startswith("Passed")

    technician.bar.technician.clear()
    technician.press(weights.save_button)
    assert technician.bar.name_problem.isVisible()
    assert not CalibrationBook(SIMULATED).history()
    technician.bar.technician.setText("Tester")
    technician.save(weights)

    stream = new_session(tmp_path, ["guan"])
    assert stream.channels[0].scale.gain == pytest.approx(125, rel=0.001)
    assert [each["operator"] for each in stream.details["calibrations"]] == ["Tester"]
    assert technician.bench.acquirer is None


def test_a_failed_calibration_withdraws_the_one_before(technician, tmp_path):
    weights = weigh_guan(technician, slip_at=2)
    assert weights.save_button.text() == "Save as failed"
    technician.save(weights)
    assert new_session(tmp_path, ["guan"]).channels[0].scale is None
    assert "it cannot press" in words_in(technician.go("overview"))


def test_a_moving_weight_is_waited_for_and_readings_outlive_the_link(technician, sensors):
    weights = technician.go("force")
    technician.measure(weights)
    sensors(lambda volts, times_s: volts + 0.3 * np.sin(2 * times_s))
    technician.press(weights.measure_button)
    technician.wait(weights.anyway_button.isVisible)
    assert list(weights.weighing.readings) == [0]
    sensors(lambda volts, _: volts)
    technician.wait(lambda: 1 in weights.weighing.readings)
    assert weights.weighing.readings[1].raw == pytest.approx(1.5, abs=0.01)

    technician.bench.rig.inject("unplug")
    technician.wait(lambda: "disconnected" in technician.window.alarm.text())
    technician.press(weights.feed.retry_button)
    technician.measure(weights)
    technician.page.leave()
    assert technician.bench.acquirer is None
    assert "not saved" in technician.window.notice.text()
    technician.page.enter(None)
    technician.measure(weights)
    raws = [each.raw for each in weights.weighing.readings.values()]
    assert raws == pytest.approx([0.5, 1.5, 2.5, 3.5], abs=0.01)


def change_theme(technician):
    page = technician.page
    technician.window.menu.looks_changed.emit()
    technician.wait(lambda: technician.page is not page)
    technician.settle()
    return technician.page.sections[technician.page.key]


def test_any_weights_serve_and_their_readings_outlive_a_change_of_theme(technician):
    weights = technician.go("force")
    weights.finger.setCurrentIndex(1)
    for text, complaint in [("50 100 200", "heaviest"), ("5o", "number"), ("49.7, 250 398", "")]:
        weights.loads.setText(text)
        weights.loads.textEdited.emit(text)
        assert complaint in weights.verdict.text()
    for step in range(7):
        if step == 2:
            weights = change_theme(technician)
            assert "Step 3 of 7. Add weight until 250 g" in weights.instruction.text()
        technician.measure(weights)
    technician.save(weights)
    (record,) = CalibrationBook(SIMULATED).history()
    assert [each.weight_g for each in record.force.readings] == [0, 49.7, 250, 398, 250, 49.7, 0]
    assert (record.input, record.passed) == (GUAN.name, True)
    assert not change_theme(technician).is_unsaved


def test_an_unsaved_result_outlives_closing(qtbot, technician, open_window):
    delay = technician.go("delay")
    delay.sensor.setCurrentIndex(1)
    delay.other.setCurrentIndex(1)
    technician.measure(delay)
    measured, measured_at = delay.measured, delay.measured_at
    technician.window.close()
    technician = Technician(qtbot, open_window("calibrate"))
    delay = technician.page.sections["delay"]
    assert delay.measured == measured
    assert delay.inputs == list(SIMULATED.inputs[1:3])
    technician.save(delay)
    assert [each.made_at for each in CalibrationBook(SIMULATED).history()] == [measured_at]


@pytest.mark.parametrize(("creep_v", "is_steady"), [(0, True), (0.002, True), (0.05, False)])
def test_steadiness_minds_creep_but_not_hum(creep_v, is_steady):
    times_s = np.arange(1500) / 1000
    raw = 0.5 + 0.005 * np.sin(2 * np.pi * 60 * times_s) + creep_v * times_s
    channel = Channel(name="cun-0", role="cun", raw_range=(-5, 5))
    assert Weighing().is_steady(raw, channel) is is_steady


def test_a_tare_moves_the_zero_but_cannot_hide_a_load(technician, sensors, tmp_path):
    sensors(lambda volts, _: volts + 0.5)
    tare = technician.go("tare")
    technician.measure(tare)
    assert "The sensor reads 50 gf" in words_in(tare.results)
    technician.press(tare.discard_button)
    sensors(lambda volts, _: volts + 0.07)
    tare.feed.mark()
    technician.wait(lambda: tare.feed.gathered_s > 0.1)
    technician.measure(tare)
    technician.save(tare)
    for channel in new_session(tmp_path, ["cun", "guan", "chi"]).channels:
        assert channel.scale.offset == pytest.approx(-57, abs=0.1)


def test_a_new_session_is_corrected_for_the_measured_delay(technician, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr("acquisition.simulator.rig.SECOND_SENSOR_DELAY_MS", 4.0)
        delay = technician.go("delay")
        technician.measure(delay)
        assert "one virtual pulse" in delay.rehearsal.text()
        technician.save(delay)
    carotid, femoral = new_session(tmp_path, ["carotid", "femoral"]).channels
    assert femoral.delay_ms - carotid.delay_ms == pytest.approx(4, abs=0.15)


def test_the_response_test_gives_new_sessions_their_corner(qtbot, open_window, tmp_path):
    piezo = replace(SIMULATED.inputs[0], high_pass_hz=0.8)
    store.save_profile(replace(SIMULATED, name="Piezo", inputs=(piezo, SIMULATED.inputs[1])))
    store.set_active("Piezo")
    technician = Technician(qtbot, open_window("calibrate"))
    response = technician.go("response")
    technician.measure(response)
    assert "Crosstalk" in words_in(response.results)
    technician.save(response)
    stream = new_session(tmp_path, ["carotid"])
    measured_hz = stream.details["calibrations"][0]["response"]["high_pass_hz"]
    assert stream.channels[0].high_pass_hz == measured_hz == pytest.approx(0.8, rel=0.02)
    assert technician.page.sections["history"].printed_page().height


def test_hum_fails_the_noise_check_and_goes_on_record(technician, sensors):
    noise = technician.go("noise")
    technician.measure(noise)
    assert len(noise.measured) == 7
    assert noise.verdict.text().startswith("Passed")
    technician.press(noise.discard_button)
    sensors(lambda volts, times_s: volts + 0.1 * np.sin(2 * np.pi * 60 * times_s))
    noise.sensor.setCurrentIndex(1)
    technician.measure(noise)
    assert "Hum at 60 Hz" in words_in(noise.results)
    technician.save(noise)
    history = technician.page.sections["history"]
    assert history.isVisible()
    assert history.table.topLevelItemCount() == 1
    assert [history.table.topLevelItem(0).text(at) for at in range(1, 5)] == [
        "Noise and hum",
        "Pressure sensor, channel 0",
        "Failed",
        "Tester <b>王</b>",
    ]


def test_an_overdue_record_warns_and_prints(qtbot, open_window, monkeypatch, tmp_path):
    fit = fit_force([WeightReading(weight_g=g, raw=0.5 + g / 100, raw_sd=0.001) for g in WEIGHTS_G])
    made_at = datetime.now().astimezone() - timedelta(days=200)
    CalibrationBook(SIMULATED).add(GUAN, fit, operator="Tester <i>", made_at=made_at)
    technician = Technician(qtbot, open_window("calibrate"))
    assert "overdue" in technician.go("overview").summary.text()

    written, words = [], certificate.words
    for module in ("certificate", "_parts"):
        monkeypatch.setattr(
            f"app.report.{module}.words",
            lambda text, *more, **named: written.append(text) or words(text, *more, **named),
        )
    monkeypatch.setattr("app.gui.calibrate.history.ask_save", lambda *_: tmp_path / "saved.pdf")
    history = technician.go("history")
    technician.press(history.pdf_button)
    for text in ("Tester <i>", "In force, but overdue", "SIMULATED", "Hysteresis", "4.500 ±"):
        assert any(text in line for line in written), text

    def choose_a_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return True

    monkeypatch.setattr("app.gui.kit.printer.QPrintDialog.exec", choose_a_file)
    technician.press(history.print_button)
    for name in ("saved.pdf", "printed.pdf"):
        assert (tmp_path / name).read_bytes().count(b"/Type /Page\n") == 1
