"""Examine, for an operator who cannot touch the computer."""

import io
import wave

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from acquisition.files.session import read_header
from acquisition.recording import Outcome
from acquisition.simulator.patient import VirtualPatient
from app.demo.patients import true_distance, virtual_twin
from app.examination.series import series_of
from app.gui.examine import hands_free_station
from app.gui.examine.traces import filtered
from app.gui.kit.tones import Tone, as_wav
from tests.app.gui.clinic import add_patient, begin, click, record, shown, type_cuff, until


@pytest.fixture
def window(open_window):
    made = open_window()
    add_patient(made)
    return made


@pytest.fixture
def tones(monkeypatch):
    heard = []
    monkeypatch.setattr(hands_free_station, "play", heard.append)
    return heard


def sessions(window):
    return window.workspace.archive.sessions(window.workspace.patient.code)


def measured_up(qtbot, window, kind="pwv"):
    station = begin(qtbot, window, kind)
    tape = true_distance(virtual_twin(window.workspace.patient))
    QTest.keyClicks(station.distance.measured, str(tape.measured_cm))
    return station


def pass_s(qtbot, station, seconds):
    until_s = station.bench.clock.now_s() + seconds
    until(qtbot, lambda: station.bench.clock.now_s() > until_s)


def share_filled(lane):
    return np.ptp(lane.plot.values) / np.ptp(lane.plot.range)


def test_one_click_takes_both_readings_from_sensors_off_the_skin(qtbot, window, tones):
    station = measured_up(qtbot, window)
    station.bench.rig.sensors_lifted = True
    pass_s(qtbot, station, 16)
    station.traces.lanes[0].beats.forget()
    pass_s(qtbot, station, 1)
    assert share_filled(station.traces.lanes[0]) < 0.15
    click(station.start_button)
    pass_s(qtbot, station, 3)
    assert station.prompt.text.text() == "Waiting for a good pulse" and not sessions(window)
    station.bench.rig.sensors_lifted = False
    until(qtbot, lambda: not station.hands_free)
    assert tones == [Tone.READING_KEPT, Tone.FINISHED]
    series = series_of(station.saved.folder)
    truth = virtual_twin(window.workspace.patient).pwv_m_s
    assert (series.summary.count, series.summary.reported) == (2, pytest.approx(truth, abs=0.2))
    assert {each.side for each in sessions(window)[0].stream.channels} == {"right"}
    assert station.saved.report_button.isVisible()


def test_a_third_reading_is_taken_when_two_disagree(qtbot, window, tones):
    station = measured_up(qtbot, window)
    record(qtbot, station)
    station.distance.measured.setText("75")
    pass_s(qtbot, station, 1)
    click(station.start_button)
    until(qtbot, lambda: not station.hands_free)
    assert series_of(station.saved.folder).summary.count == 3


@pytest.mark.parametrize(("kind", "moves"), [("radial", 0), ("pwv_gated", 3)])
def test_the_other_examinations_need_no_touch_either(qtbot, window, tones, kind, moves):
    station = measured_up(qtbot, window, kind) if moves else begin(qtbot, window, kind)
    click(station.start_button)
    until(qtbot, lambda: not station.hands_free)
    assert station.saved.is_complete and len({s.context.series for s in sessions(window)}) == 1
    assert len(sessions(window)) in (2, 3) and tones[-1] == Tone.FINISHED
    assert tones.count(Tone.MOVE_SENSOR) == (moves and 2 * len(sessions(window)) - 1)


def test_a_double_click_or_a_held_key_files_nothing(qtbot, window, monkeypatch):
    station = begin(qtbot, window, "radial")
    station.bench.rig.inject("stall")  # so that no sample comes, however slow this computer is
    now_s = [1000.0]
    monkeypatch.setattr(station, "can_record", lambda: True)
    monkeypatch.setattr(station.bench, "clock", type("Still", (), {"now_s": lambda: now_s[0]}))
    click(station.record_button)
    click(station.record_button)
    assert station.capture
    now_s[0] += 1
    click(station.record_button)
    assert not station.capture and not sessions(window) and "too short" in station.problem.text()
    for _ in range(50):
        now_s[0] += 0.7
        station.record_shortcut.activated.emit()
        assert station.hands_free


def test_closing_asks_first_and_the_fragment_does_not_count(qtbot, window):
    station = measured_up(qtbot, window)
    station.automatic.setChecked(False)
    station.monitor.freeze()  # so that it never has its beats
    click(station.record_button)
    recorder = station.capture.recorder
    until(qtbot, lambda: recorder.duration_s > 11)
    for answer in ("Keep recording", "Stop and close"):
        window.menu.quit_requested.emit()
        assert recorder.is_recording
        click(next(b for b in shown(window, QMessageBox).buttons() if b.text() == answer))
        QApplication.processEvents()
    assert not window.isVisible()
    assert read_header(recorder.folder).context.ending.outcome == Outcome.FAILED
    assert series_of(recorder.folder) is None


def test_swapped_sensors_are_said_and_swapped(qtbot, window):
    station = measured_up(qtbot, window)
    inputs = station.bench.acquirer.stream.details["inputs"]
    station.bench.rig.move_sensor("carotid", "femoral")
    station.bench.rig.move_sensor("femoral", "carotid")
    until(qtbot, station.prompt.swap_button.isVisible)
    assert "swapped" in station.prompt.text.text()
    click(station.prompt.swap_button)
    until(qtbot, station.can_record)
    stream = station.bench.acquirer.stream
    assert stream.details["inputs"] == inputs[::-1] and stream.channels[0].role == "carotid"


def test_a_weaker_pulse_looks_weaker(qtbot, window, monkeypatch):
    station = begin(qtbot, window, "radial")
    lane = station.traces.lanes[0]
    until(qtbot, lambda: lane.beats.share_of_best > 0.8 and len(lane.beats.shapes) > 3)
    assert station.numbers.score.number.text().isdigit()
    signal = VirtualPatient.signal
    monkeypatch.setattr(VirtualPatient, "signal", lambda *given: signal(*given) / 4 + 70)
    pass_s(qtbot, station, 17)
    until(qtbot, lambda: lane.beats.share_of_best == pytest.approx(0.25, abs=0.06))
    assert share_filled(lane) < 0.35


def test_a_note_typed_after_saving_is_kept(qtbot, window):
    station = begin(qtbot, window, "radial")
    folder = record(qtbot, station)
    QTest.keyClicks(station.remark, "cold hands\r")
    QTest.keyClicks(station.remark, "coffee")
    window.workspace.show("patients")
    assert read_header(folder).context.notes == "cold hands\ncoffee"


def test_no_field_moves_when_a_message_appears(qtbot, window):
    station = begin(qtbot, window, "pwv")
    fields = (station.distance.measured, station.cuff.systolic, station.operator)
    qtbot.wait(50)
    before = [each.mapTo(window, each.rect().topLeft()).y() for each in fields]
    type_cuff(station, "80", "120\r")
    QApplication.processEvents()
    assert station.problem.isVisible()
    assert [each.mapTo(window, each.rect().topLeft()).y() for each in fields] == before


def test_the_brachial_ankle_path_comes_from_the_height(qtbot, window):
    station = begin(qtbot, window, "pwv")
    QTest.keyClick(station.form.path, Qt.Key.Key_End)
    QTest.keyClicks(station.distance.measured, "170")
    until(qtbot, station.record_button.isEnabled)
    distance = read_header(record(qtbot, station)).context.distance
    assert (distance.rule, distance.measured_cm) == ("height", 170)


@pytest.mark.parametrize("mains_hz", [50, 60])
def test_the_filtered_trace_drops_hum_and_drift_and_keeps_gaps(mains_hz):
    times_s = np.arange(12_000) / 1000
    pulse = np.sin(2 * np.pi * times_s)
    raw = pulse + np.sin(2 * np.pi * mains_hz * times_s) + times_s
    raw[100:120] = np.nan
    shown_values = filtered(raw, 1000.0)
    assert np.isnan(shown_values).sum() == 20
    assert np.ptp(shown_values[3000:] - np.roll(pulse, 18)[3000:]) < 0.1


@pytest.mark.parametrize("tone", Tone)
def test_a_tone_has_its_pitches(tone):
    with wave.open(io.BytesIO(as_wav(tone))) as file:
        rate_hz, sound = file.getframerate(), np.frombuffer(file.readframes(10**6), "<i2")
    notes = sound.reshape(len(tone.value), -1)
    pitches_hz = np.abs(np.fft.rfft(notes)).argmax(axis=1) * rate_hz / notes.shape[1]
    assert pitches_hz == pytest.approx(tone.value, abs=8)
