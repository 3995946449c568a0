"""The wrist examination as the clinician works it."""

import pytest
from PySide6.QtTest import QTest

from acquisition.files.session import read_header
from acquisition.press.status import Phase
from app.gui.examine import press_station
from app.gui.wrist.finding_form import FindingForm
from tests.app.gui.clinic import add_patient, begin, click, shown, until
from tests.app.test_wrists import store_wrist


@pytest.fixture
def station(qtbot, open_window, monkeypatch):
    monkeypatch.setattr(press_station, "_PAUSE_S", 0.0)
    window = open_window()
    add_patient(window)
    return begin(qtbot, window, "press")


def write_finding(page, button, pulse, text=""):
    click(button)
    form = shown(page, FindingForm)
    click(form.pulses[pulse])
    form.places.setCurrentIndex(2)
    QTest.keyClicks(form.text, text)
    click(form.submit_button)


def test_the_examination_goes_from_the_left_wrist_to_the_right(qtbot, station):
    assert not station.finger_panel.tiles["guan"].number.isVisible()
    assert "left wrist" in station.stage_bar.prompt.text()
    click(station.record_button)
    until(qtbot, lambda: station.shows_result)
    left = station.saved.folder
    assert {channel.side for channel in read_header(left).stream.channels} == {"left"}
    assert read_header(left).context.press_latency_ms < 5
    assert (station.side, station.record_button.text()) == ("right", "Press the right wrist")

    write_finding(station, station.summary.finding_buttons[0], "wiry", "thin")
    whole, guan = read_header(left).context.findings
    assert (whole.pulses, guan.role, guan.text) == (("wiry",), "guan", "thin")

    until(qtbot, station.record_button.isEnabled)
    click(station.record_button)
    assert not station.shows_result
    recorder, rig = station.capture.recorder, station.bench.rig
    assert recorder.stream.channels[0].side == "right"
    assert recorder.context.series == read_header(left).context.series
    assert rig.press.wrist == rig.patient.right_wrist != rig.patient.left_wrist


def test_a_chosen_force_is_held_changed_and_never_started_by_an_edit(qtbot, station):
    panel, wrist, press = station.finger_panel, station.bench.rig.press, station.bench.press
    click(station.jog_pad.buttons[1])
    until(qtbot, lambda: wrist.position.y_um == 1000 and press.status.phase is Phase.READY)
    station.tick()
    station.fingers["cun"].setChecked(False)
    panel.forces["guan"].setValue(40)
    assert not press.status.is_busy
    click(panel.hold_button)
    until(qtbot, lambda: wrist.forces_gf == pytest.approx([0, 40, 100], abs=5))
    panel.forces["guan"].setValue(70)
    until(qtbot, lambda: wrist.forces_gf[1] > 65)
    click(panel.hold_button)
    until(qtbot, lambda: press.status.phase is Phase.READY)
    panel.forces["guan"].setValue(90)
    assert not press.status.is_busy and max(wrist.forces_gf) == 0


def test_review_opens_on_both_wrists_and_keeps_a_finding_for_either(desk):
    archive = desk.workspace.archive
    left, right = (store_wrist(archive, desk.patient, *at) for at in (("left", 0), ("right", 3)))
    desk.open(right)
    view = desk.page.wrists
    assert [grid.case.path for grid in view.charts.grids] == [left, right]
    assert view.charts.isVisible() and not desk.card.isVisible()
    assert not view.grab().isNull()
    for number, (folder, pulse) in enumerate([(left, "deep"), (right, "floating")]):
        write_finding(desk.page, view.summary.finding_buttons[number], pulse)
        desk.settle()
        assert read_header(folder).context.findings[0].pulses == (pulse,)
    assert "Deep (chen)" in desk.text() and "Floating (fu)" in desk.text()

    view.side.setCurrentIndex(view.side.findData("left"))
    view.side.activated.emit(view.side.currentIndex())
    desk.settle()
    assert read_header(right).stream.channels[0].side == "left"
    assert [grid.case.path for grid in view.charts.grids] == [right]
