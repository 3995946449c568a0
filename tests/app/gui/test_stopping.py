"""The operator can always stop the press, never starts it by accident, and is always told."""

import time
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox

from acquisition.files.session import SamplesWriter, read_session
from acquisition.files.storage import FileError
from app.gui import bench as bench_module
from app.gui import press_watchdog
from app.gui.errors import errors_handled
from app.gui.examine import press_station
from resources.phrases import Phrase, UserError
from tests.app.gui.clinic import add_patient, begin, click, until


@pytest.fixture
def window(open_window):
    made = open_window()
    add_patient(made)
    return made


@pytest.fixture
def station(qtbot, window):
    return begin(qtbot, window, "press")


@pytest.fixture
def wrist(qtbot, station):
    """Under load."""
    pressed = station.bench.rig.press
    click(station.record_button)
    until(qtbot, lambda: max(pressed.forces_gf) > 10)
    return pressed


def freeze(window):
    press = window.workspace.bench.press
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(press_watchdog, "_FROZEN_S", 0.0)
        while press.status.is_busy:
            time.sleep(0.01)


def lose_the_keyboard(window):
    QApplication.sendEvent(QApplication.instance(), QEvent(QEvent.Type.ApplicationDeactivate))


def hold_release_down(window):
    QTest.mousePress(window.top_bar.release_button, Qt.MouseButton.LeftButton)


def choose_quit(window):
    next(each for each in window.actions() if each.shortcut() == "Ctrl+Q").trigger()


@pytest.mark.parametrize(
    ("event", "recorded"),
    [
        (freeze, "stopped responding"),
        (lambda window: QDialog(window).open(), "dialog"),
        (lose_the_keyboard, "in front"),
        (hold_release_down, "Release button"),
        (choose_quit, "closed"),
    ],
)
def test_the_fingers_lift_and_the_session_says_why(qtbot, window, station, wrist, event, recorded):
    folder = station.capture.folder
    event(window)
    until(qtbot, lambda: station.capture is None)
    assert max(wrist.forces_gf) == 0
    assert recorded in read_session(folder).context.marks[0].text


def test_a_second_click_or_a_stray_key_starts_no_press(station, wrist):
    click(station.record_button)
    station.bench.press.wait(30)
    station.tick()
    assert station.capture is None
    for button in (station.record_button, station.search_button):
        assert not button.isEnabled()
        assert button.focusPolicy() == Qt.FocusPolicy.NoFocus


def test_a_held_key_starts_no_press(station, monkeypatch):
    now_s = [time.monotonic()]
    monkeypatch.setattr(press_station, "time", SimpleNamespace(monotonic=lambda: now_s[0]))
    station.record_shortcut.activated.emit()
    assert station.capture
    for _ in range(10):
        station.record_shortcut.activated.emit()
        station.bench.press.wait(30)
        now_s[0] += 1
        station.tick()
        assert station.capture is None
    now_s[0] += 2
    assert station.can_record()


def test_an_unconfirmed_retraction_is_told_until_a_press_confirms_it(
    qtbot, window, station, wrist, monkeypatch
):
    def unplugged(*_, **__):
        raise UserError(Phrase("Unplugged."))

    wrist.inject("jam")
    until(qtbot, lambda: "by hand" in window.alarm.text() and station.reconnect_button.isVisible())
    with monkeypatch.context() as patch:
        patch.setattr(bench_module, "open_rig", unplugged)
        QTest.mousePress(station.reconnect_button, Qt.MouseButton.LeftButton)
        station.tick()  # a real click lasts longer than a tick
        assert station.reconnect_button.isDown()
        QTest.mouseRelease(station.reconnect_button, Qt.MouseButton.LeftButton)
        until(qtbot, lambda: "Unplugged" in window.alarm.text())
    assert "by hand" in window.alarm.text()
    window.workspace.show("patients")
    assert (window.page_name, "by hand" in station.bench.alarm) == ("patients", True)
    assert not station.bench.close()

    begin(qtbot, window, "press")
    until(qtbot, lambda: not window.alarm.text())
    monkeypatch.setattr(QMessageBox, "critical", pytest.fail)
    window.close()


def test_a_full_disk_at_the_start_leaves_no_damaged_session(window, station, monkeypatch):
    def full(*_):
        raise FileError(Phrase("No space."))

    monkeypatch.setattr(SamplesWriter, "_write", full)
    click(station.record_button)
    workspace = window.workspace
    assert station.problem.text() == "No space."
    assert not workspace.is_busy
    assert workspace.archive.unreadable_sessions(workspace.patient.code) == []


def test_logs_that_cannot_be_written_stop_nothing(window, station, wrist, private_home):
    (private_home / "logs").touch()
    changes = window.workspace.archive.root / "changes.jsonl"
    changes.unlink()
    changes.mkdir()
    with errors_handled(window.workspace):
        window.close()
        assert not window.notice.text()
    assert station.bench.press is None
    assert max(wrist.forces_gf) == 0
