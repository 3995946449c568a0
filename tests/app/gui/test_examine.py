import json
import time

import numpy as np
import pytest
from click.testing import CliRunner
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from acquisition.acquirer import Acquirer
from acquisition.clock import SYSTEM_CLOCK, VirtualClock
from acquisition.files.exporting import export_csv
from acquisition.files.session import read_session
from acquisition.recording import Outcome
from acquisition.simulator.patient import VirtualPatient
from acquisition.sources.replay import ReplaySource
from app.archive.patient import Patient
from app.cli import pulsedesk
from app.demo.patients import true_distance, virtual_twin
from app.examination.live import LiveAnalysis
from app.gui import report_dialog
from app.gui.errors import errors_handled
from app.pipeline.derived import session_values
from tests.app.gui.clinic import add_patient, begin, click, record, saved, shown, type_cuff, until
from tests.app.sittings import add_sitting

NAME = "<b>O'Neil & 王</b>"


@pytest.fixture
def window(open_window):
    made = open_window()
    add_patient(made, NAME)
    return made


@pytest.fixture
def twin(window):
    return virtual_twin(window.workspace.patient)


@pytest.fixture
def report_text(qtbot, window, tmp_path, monkeypatch):
    def from_the_report_button(station):
        monkeypatch.setattr(report_dialog, "ask_save", lambda *_: tmp_path / "report.pdf")
        click(station.saved.report_button)
        dialog = shown(window, report_dialog.ReportDialog)
        until(qtbot, dialog.save_button.isEnabled)
        click(dialog.save_button)
        dialog.close()
        text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages)
        assert "<b>O'Neil &" in " ".join(text.split())
        return " ".join(text.split())

    return from_the_report_button


def numbers(folder):
    return {value.column: value.number for value in session_values(folder)}


def ready_for_pwv(qtbot, window, twin, kind="pwv"):
    station = begin(qtbot, window, kind)
    QTest.keyClicks(
        station.distance.measured, str(true_distance(twin).measured_cm).replace(".", ",")
    )
    return station


def recording_by_hand(qtbot, window):
    station = begin(qtbot, window, "radial")
    station.automatic.setChecked(False)
    click(station.record_button)
    recorder = station.capture.recorder
    until(qtbot, lambda: recorder.duration_s > 2)
    return station, recorder


def test_pwv_from_a_new_patient_to_the_report(qtbot, window, twin, report_text):
    station = ready_for_pwv(qtbot, window, twin)
    type_cuff(station)
    first = record(qtbot, station)
    assert "Take a second reading" in station.saved.detail.text()
    until(qtbot, lambda: all(t.number.text() != "–" for t in station.numbers.tiles.values()))
    assert float(station.numbers.tiles["pwv_m_s"].number.text()) == pytest.approx(
        twin.pwv_m_s, abs=0.3
    )
    assert station.record_button.text() == "Second reading"
    second = record(qtbot, station)
    mean = (numbers(first)["pwv_m_s"] + numbers(second)["pwv_m_s"]) / 2
    assert mean == pytest.approx(twin.pwv_m_s, abs=0.2)
    assert f"{mean:.1f} m/s" in station.saved.heading.text()
    assert f"{mean:.1f}" in report_text(station)


def test_readings_that_disagree_ask_for_a_third(qtbot, window, twin):
    station = ready_for_pwv(qtbot, window, twin)
    record(qtbot, station)
    station.distance.measured.setText("75")
    record(qtbot, station)
    assert "Take a third" in station.saved.detail.text()
    until(qtbot, lambda: station.record_button.text() == "Third reading")


def test_gated_pwv_from_a_new_patient_to_the_report(qtbot, window, twin, report_text):
    station = ready_for_pwv(qtbot, window, twin, "pwv_gated")
    click(station.record_button)
    until(qtbot, lambda: station.next_button.text() == "Continue")
    assert "Femoral" in station.prompt.text.text()
    click(station.next_button)
    pwv = numbers(saved(qtbot, station))["pwv_m_s"]
    assert pwv == pytest.approx(twin.pwv_m_s, abs=0.3)
    assert f"{pwv:.1f}" in report_text(station)


def test_radial_pulse_from_a_new_patient_to_the_report(qtbot, window, report_text):
    station = begin(qtbot, window, "radial")
    type_cuff(station)
    central = numbers(record(qtbot, station))["central_sbp_mmhg"]
    assert 105 < central < 128
    assert f"{central:.0f} mmHg" in report_text(station)


def test_pressure_is_calibrated_once_and_estimated_after(qtbot, window, report_text):
    station = begin(qtbot, window, "pressure")
    estimate = station.numbers.tiles["estimated_sbp_mmhg"]
    until(qtbot, lambda: "cuff reading" in estimate.detail.text())
    assert estimate.number.text() == "–"
    type_cuff(station, "150", "90")
    record(qtbot, station)
    assert station.cuff.value() is None
    until(qtbot, lambda: station.monitor.analysis.earlier)
    later = record(qtbot, station)
    assert read_session(later).context.cuff_readings == ()
    assert numbers(later)["estimated_sbp_mmhg"] == pytest.approx(150, abs=5)
    assert len(station.trend.beats) > 10
    assert "cuff calibration" in report_text(station)


def test_press_from_a_new_patient_to_the_report(qtbot, window, report_text):
    station = begin(qtbot, window, "press")
    wrist = window.workspace.bench.rig.press
    click(station.search_button)
    until(qtbot, lambda: "strongest pulse." in station.status.text())
    found = numbers(record(qtbot, station))
    for role in ("cun", "guan", "chi"):
        assert found[f"{role}_best_force_gf"] == pytest.approx(wrist.best_force_gf(role), abs=25)
        assert len(station.plots.curves[role].getData()[0]) > 4
    assert max(wrist.forces_gf) == 0
    assert f"{found['guan_best_force_gf']:.0f}" in report_text(station)


def test_what_is_carried_over_says_so_and_an_old_cuff_reading_goes(qtbot, window, workspace):
    add_sitting(workspace.archive, workspace.patient, "pwv", 3 * 24 * 60)
    add_sitting(workspace.archive, workspace.patient, "radial", 15, cuff=(130, 80))
    station = begin(qtbot, window, "pwv")
    assert "distance is from" in station.form.carried.text()
    station.distance.measured.setText("61")
    assert station.form.carried.text().startswith("The cuff reading is from")
    assert station.form.cuff_expiry.interval() == pytest.approx(5 * 60_000, abs=60_000)
    station.form.cuff_expiry.start(0)
    until(qtbot, lambda: "cleared" in station.problem.text())
    assert station.cuff.value() is None and not station.form.carried.isVisible()
    type_cuff(station, "80", "120\r")
    assert "above diastolic" in station.problem.text()


def test_a_simulated_rig_outside_the_demo_leads_to_calibrate(qtbot, window):
    station = begin(qtbot, window, "radial")
    until(qtbot, station.calibrate_button.isVisible)
    click(station.calibrate_button)
    assert window.page_name == "calibrate"


def test_live_advice_does_not_speak_of_recording():
    acquirer = Acquirer(
        ReplaySource(VirtualPatient().recording(["radial"], 4, 250.0), clock=VirtualClock())
    )
    acquirer.open()
    acquirer.start()
    acquirer.wait()
    live = LiveAnalysis(acquirer).update()
    assert live.results.channels["radial"].trace.advice == "Waiting for more beats."


def fail_unexpectedly(window):
    with errors_handled(window.workspace):
        window.workspace.tasks.run("", lambda _: {}[NAME], print).thread.join()
        QTest.qWait(1)


@pytest.mark.parametrize(
    ("stop", "recorded"),
    [
        (lambda window: QTest.keyClick(window.page.station.remark, Qt.Key.Key_Escape), "Esc key"),
        (lambda window: click(window.top_bar.release_button), "Release button"),
        (lambda window: click(window.page.station.record_button), "operator"),
        (lambda window: window.close(), "closed"),
        (fail_unexpectedly, "error"),
    ],
)
def test_every_way_of_stopping_retracts_and_is_recorded(qtbot, window, stop, recorded):
    station = begin(qtbot, window, "press")
    wrist = window.workspace.bench.rig.press
    click(station.record_button)
    folder = station.capture.folder
    until(qtbot, lambda: max(wrist.forces_gf) > 40)
    stop(window)
    force_at_stop_gf = wrist.peak_force_gf
    until(qtbot, lambda: station.capture is None)
    assert max(wrist.forces_gf) == 0
    assert wrist.peak_force_gf < force_at_stop_gf + 25
    context = read_session(folder).context
    assert any(recorded in mark.text for mark in context.marks)
    assert context.ending.outcome == Outcome.FAILED


def test_after_a_fault_the_press_waits_to_be_reset(qtbot, window):
    station = begin(qtbot, window, "press")
    wrist = window.workspace.bench.rig.press
    click(station.record_button)
    until(qtbot, lambda: max(wrist.forces_gf) > 40)
    wrist.inject("overheating")
    until(qtbot, lambda: window.alarm.text() and station.reset_button.isVisible())
    assert not station.record_button.isEnabled()
    wrist.mend()
    qtbot.wait(100)
    click(station.reset_button)
    until(qtbot, lambda: station.record_button.isEnabled() and not window.alarm.text())
    assert max(wrist.forces_gf) == 0


def test_a_session_reopens_with_the_numbers_of_analyze(qtbot, window):
    station, recorder = recording_by_hand(qtbot, window)
    QTest.keyClicks(station.remark, "cough\r")
    QTest.keyClicks(station.remark, "left wrist")
    until(qtbot, lambda: recorder.duration_s > 10)
    click(station.record_button)
    folder = saved(qtbot, station)
    context = read_session(folder).context
    assert ([mark.text for mark in context.marks], context.notes) == (["cough"], "left wrist")
    click(station.saved.review_button)
    until(qtbot, lambda: window.page_name == "review" and window.page.case)
    printed = json.loads(CliRunner().invoke(pulsedesk, ["analyze", str(folder), "--json"]).stdout)
    on_screen = window.page.case.results.channels["radial"]
    assert printed["simulated"]
    assert printed["channels"]["radial"]["rise_time_ratio"] == pytest.approx(
        on_screen.rise.ratio, rel=1e-5
    )
    assert printed["channels"]["radial"]["peaks_s"] == pytest.approx(
        on_screen.pulse.beats.peak_s, abs=1e-5
    )


def test_the_patient_cannot_change_while_recording(qtbot, window):
    other = window.workspace.archive.save_patient(Patient(name="Other"))
    recording_by_hand(qtbot, window)
    window.workspace.select_patient(other)
    window.workspace.show("patients")
    until(qtbot, lambda: not window.top_bar.tabs["patients"].isEnabled())
    assert (window.page_name, window.top_bar.patient_name.text()) == ("examine", NAME)


@pytest.mark.parametrize(
    ("distance", "cuff", "cause"),
    [
        ("", ("", ""), "Measure the distance"),
        ("0.6", ("", ""), "0.6 is not between"),
        ("600", ("", ""), "600 is not between"),
        ("60", ("80", "120"), "above diastolic"),
        ("60", ("120", ""), "both"),
    ],
)
def test_what_cannot_be_right_is_not_recorded(qtbot, window, distance, cuff, cause):
    station = begin(qtbot, window, "pwv")
    QTest.keyClicks(station.distance.measured, distance)
    type_cuff(station, *cuff)
    click(station.record_button)
    assert station.capture is None
    assert cause in station.problem.text()


def test_no_sample_is_lost_while_the_window_is_blocked(qtbot, window):
    window.workspace.bench.clock = SYSTEM_CLOCK
    station, recorder = recording_by_hand(qtbot, window)
    blocked_until = time.monotonic() + 5
    while time.monotonic() < blocked_until:
        pass
    assert read_session(recorder.folder).duration_s > 5
    click(station.record_button)
    recording = read_session(recorder.folder)
    assert recording.duration_s == recorder.duration_s
    assert not np.isnan(recording.samples).any()


def test_unplugging_raises_the_alarm_and_keeps_the_recording(qtbot, window):
    station, recorder = recording_by_hand(qtbot, window)
    rate = station.numbers.tiles["heart_rate_bpm"].number
    until(qtbot, lambda: rate.text() != "–")
    window.workspace.bench.rig.inject("unplug")
    until(qtbot, lambda: window.alarm.text() and rate.text() == "–")
    recording = read_session(saved(qtbot, station))
    assert recording.context.ending.outcome == Outcome.FAILED
    assert recording.duration_s == recorder.duration_s
    assert "interrupted" in station.saved.detail.text()
    until(qtbot, station.reconnect_button.isVisible)
    click(station.reconnect_button)
    until(qtbot, lambda: rate.text() != "–" and not window.alarm.text())


def test_a_bug_is_logged_without_the_name_and_the_recording_goes_on(qtbot, window, private_home):
    station, recorder = recording_by_hand(qtbot, window)
    fail_unexpectedly(window)
    log = (private_home / "logs" / "errors.log").read_text(encoding="utf-8")
    assert "KeyError" in log and "Neil" not in log
    assert "Something went wrong" in window.notice.text()
    so_far_s = recorder.duration_s
    until(qtbot, lambda: recorder.duration_s > so_far_s + 1)
    assert station.capture


@pytest.mark.parametrize("is_whole", [True, False])
def test_closing_the_window_saves_the_recording(qtbot, window, is_whole):
    station, recorder = recording_by_hand(qtbot, window)
    until(qtbot, lambda: station.capture.has_enough or not is_whole)
    window.close()
    saved = read_session(recorder.folder)
    assert saved.duration_s > 2
    assert saved.context.ending.outcome == (Outcome.FINISHED if is_whole else Outcome.FAILED)


def test_a_file_replays_through_the_live_path(qtbot, window, tmp_path):
    patient = VirtualPatient(pwv_m_s=9.0)
    export_csv(tmp_path / "leg.csv", patient.recording(("femoral", "toe"), 30, 500.0))
    window.workspace.open(tmp_path / "leg.csv", page="examine")
    until(qtbot, lambda: window.page_name == "examine")
    station, live = window.page.station, []
    station.monitor.updated.connect(live.append)
    until(qtbot, lambda: station.is_over and not window.workspace.tasks.running)
    truth_ms = patient.transit_ms("femoral", "toe")
    assert live[-1].results.pwv.transit_ms == pytest.approx(truth_ms, abs=2)
    assert float(station.numbers.tiles["transit_ms"].number.text()) == pytest.approx(
        truth_ms, abs=2
    )
    assert window.workspace.patient is None


def test_long_work_can_be_cancelled(qtbot, window):
    def endless(progress):
        while True:
            progress(1, 2)
            time.sleep(0.005)

    tasks = window.workspace.tasks
    task = tasks.run("Working", endless, pytest.fail)
    until(qtbot, window.task_strip.isVisible)
    click(window.task_strip.cancel_button)
    until(qtbot, lambda: task not in tasks.running)
    assert not window.task_strip.isVisible()


def test_a_replay_pauses_seeks_and_changes_speed(qtbot, window, tmp_path):
    export_csv(tmp_path / "long.csv", VirtualPatient().recording(("radial",), 600, 100.0))
    window.workspace.open(tmp_path / "long.csv", page="examine")
    until(qtbot, lambda: window.page_name == "examine" and window.workspace.bench.acquirer)
    station, bench = window.page.station, window.workspace.bench
    click(station.play_button)
    station.seek_bar.setValue(3000)
    until(qtbot, lambda: station.numbers.tiles["heart_rate_bpm"].number.text() != "–")
    paused_at_s = bench.clock.now_s()
    until(qtbot, lambda: bench.clock.now_s() > paused_at_s + 2)
    assert (bench.acquirer.ring.end_index, bench.alarm) == (30_000, None)
    QTest.keyClick(station.speed, Qt.Key.Key_End)
    resumed_at_s = bench.clock.now_s()
    click(station.play_button)
    until(qtbot, lambda: station.is_over)
    assert bench.clock.now_s() - resumed_at_s == pytest.approx(300 / 8, rel=0.3)
