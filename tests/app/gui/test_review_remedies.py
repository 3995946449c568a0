"""What Review lets the operator put right, and that every reader of the session then agrees."""

import json
from dataclasses import replace

import numpy as np
import pytest
from click.testing import CliRunner
from PySide6.QtWidgets import QScrollArea

from acquisition.files.privacy import deidentified
from acquisition.files.session import SAMPLES_FILE, read_header, read_session, write_header
from acquisition.simulator.patient import VirtualPatient
from app._presentation.language import speaking, unit_text
from app.cli import pulsedesk
from app.gui.kit.widgets import choose
from app.gui.review.details_dialog import DetailsDialog
from app.gui.review.lanes import lanes_of
from app.pipeline.derived import session_values
from app.pipeline.run import analyze
from tests.app.gui.desk import LEFT


def analysed(folder, *flags):
    return json.loads(
        CliRunner().invoke(pulsedesk, ["analyze", str(folder), "--json", *flags]).stdout
    )


def stored_pwv(folder):
    return next(each.number for each in session_values(folder) if each.column == "pwv_m_s")


def change_stream(folder, **changes):
    header = read_header(folder)
    write_header(folder, replace(header.stream, **changes), header.context)


def test_swapped_sensors_are_said_and_swapped_without_touching_the_samples(desk):
    folder = desk.visit()
    true_m_s = analyze(read_session(folder)).pwv.pwv_m_s
    first, second = read_header(folder).stream.channels
    change_stream(
        folder, channels=(replace(first, role="femoral"), replace(second, role="carotid"))
    )
    raw = (folder / SAMPLES_FILE).read_bytes()
    desk.open(folder)
    assert "The sensors seem to be swapped" in desk.text()
    excluded_s = desk.beats("femoral").peak_s[4]
    desk.click(excluded_s)

    desk.press(desk.page.results.swap_button)
    found_m_s = desk.page.case.results.pwv.pwv_m_s
    assert found_m_s == pytest.approx(true_m_s, abs=0.03)
    assert not desk.beats("carotid").accepted[4]
    assert "seem to be swapped" not in desk.text()
    assert "were swapped after recording" in desk.text()
    assert analysed(folder)["pwv"]["pwv_m_s"] == pytest.approx(found_m_s, abs=0.001)
    assert analyze(deidentified(read_session(folder))).pwv.pwv_m_s == found_m_s
    assert (folder / SAMPLES_FILE).read_bytes() == raw
    desk.press(desk.card.undo_button)
    assert "The sensors seem to be swapped" in desk.text()


def test_a_wrong_rate_is_corrected_in_the_details(desk):
    folder = desk.visit()
    recording = read_session(folder)
    stated_hz, stated_m_s = recording.stream.sample_rate_hz, analyze(recording).pwv.pwv_m_s
    change_stream(folder, measured_rate_hz=1.04 * stated_hz)
    desk.open(folder)
    assert desk.page.case.results.pwv is None
    desk.press(desk.page.results.rate_button)
    dialog = desk.page.findChild(DetailsDialog)
    dialog.rate.set_value(1.04 * stated_hz)
    dialog.submit()
    dialog.close()
    desk.settle()
    assert stored_pwv(folder) == pytest.approx(1.04 * stated_m_s, rel=0.005)
    timeline = desk.card.timeline
    assert timeline.view_s == pytest.approx((0, recording.duration_s / 1.04))
    peaks_s = desk.beats().peak_s
    assert timeline.lanes[0].raw.at(peaks_s).min() > np.percentile(recording.samples[0], 80)


def test_the_timing_method_is_kept_for_the_whole_examination(desk):
    folder, other = (desk.visit(context={"series": "one"}) for _ in range(2))
    tangent, steepest = (analysed(folder, "--method", each) for each in ("tangent", "max_slope"))
    assert tangent["pwv"]["pwv_m_s"] != pytest.approx(steepest["pwv"]["pwv_m_s"], abs=0.01)
    desk.open(folder)
    choose(desk.page.results.method, "max_slope")
    desk.page.results.method.activated.emit(0)
    desk.settle()
    expected = pytest.approx(steepest["pwv"]["pwv_m_s"], abs=0.001)
    assert desk.page.case.results.pwv.pwv_m_s == expected
    assert analysed(folder)["pwv"]["pwv_m_s"] == expected
    assert [stored_pwv(folder), stored_pwv(other)] == [expected, expected]
    assert analysed(folder, "--method", "tangent")["pwv"] == tangent["pwv"]


def test_a_click_excludes_an_ecg_beat_from_the_timing(desk):
    folder = desk.open(desk.visit("pwv_gated"))
    timeline, before = desk.card.timeline, desk.page.case.results
    lane = list(before.channels).index("ecg")
    peak_s = before.channels["ecg"].ecg.peaks_s[-5]
    desk.settle()
    point = desk.point(peak_s, lane)
    assert "Click to exclude" in timeline.explanation(point)
    desk.qtbot.mouseClick(timeline, LEFT, pos=point.toPoint())
    desk.settle()
    after = analyze(read_session(folder))
    assert not after.channels["ecg"].ecg.typical[-5]
    assert len(after.pwv.beat_times_s) == len(before.pwv.beat_times_s) - 1
    assert "Click to restore" in timeline.explanation(desk.point(peak_s, lane))


def test_the_page_opens_on_the_latest_recording_and_not_the_last_viewed(desk):
    old, latest = desk.visit(day=1), desk.visit(day=2)
    desk.open(old)
    for page in ("patients", "review"):
        desk.workspace.show(page)
        desk.settle()
    assert desk.page.case.path == latest


def test_a_long_session_shows_its_beginning_then_all_of_it_then_its_results(desk, monkeypatch):
    monkeypatch.setattr("app.gui.workspace.LONG_SESSION_BYTES", 1000)
    monkeypatch.setattr("app.gui.review.page._BEGINNING_BYTES", 20_000)
    monkeypatch.setattr("app.gui.review.page._QUICK_SAMPLES", 1000)
    shown, show_lanes = [], desk.card.timeline.show_lanes

    def note(recording, lanes, *, is_new):
        shown.append((recording.duration_s == 15, bool(lanes[0].results), is_new))
        show_lanes(recording, lanes, is_new=is_new)
        assert not desk.card.timeline.grab().isNull()

    monkeypatch.setattr(desk.card.timeline, "show_lanes", note)
    desk.open(desk.visit())
    assert shown == [(False, False, True), (True, False, False), (True, True, False)]
    assert desk.page.case.results.pwv


def test_hours_are_drawn_alike_from_any_pieces(monkeypatch):
    recording = VirtualPatient().recording(["radial"], 10)
    samples = recording.samples.copy()
    samples[:, 1000:1100] = np.nan
    (whole,) = lanes_of(replace(recording, samples=samples))
    monkeypatch.setattr("app.gui.review.lanes._PIECE", 1024)
    (pieced,) = lanes_of(replace(recording, samples=samples))
    np.testing.assert_array_equal(pieced.raw.within((0, 10), 5), whole.raw.within((0, 10), 5))
    assert pieced.gaps_s.tolist() == [[1.0, 1.024], [1.024, 1.1]]


def test_nothing_is_clipped_at_200_percent_on_full_hd(desk):
    desk.window.showNormal()
    desk.settle()
    desk.window.resize(960, 510)
    desk.visit(day=1)
    desk.open(desk.visit(day=2))
    desk.drag(2, 9)
    desk.press(desk.card.only_button)
    desk.drag(3, 4)
    desk.settle()
    results = desk.page.results
    assert results.mapTo(desk.window, results.rect().topRight()).x() < desk.window.width() == 960
    area = results.findChild(QScrollArea)
    assert area.widget().width() <= area.viewport().width()


def test_counts_are_translated_and_symbols_are_not(qapp):
    with speaking("zh"):
        assert [unit_text(each) for each in ("counts", "counts·s", "mV")] == [
            "计数",
            "计数·s",
            "mV",
        ]


def test_a_low_window_shows_the_traces_or_the_charts_at_full_height(desk):
    desk.window.showNormal()
    desk.window.resize(960, 500)
    desk.open(desk.visit("pwv"))
    traces, charts = desk.page.recording_card, desk.page.charts
    assert traces.isVisible() and charts.tabs.tabText(charts.tabs.currentIndex()) == "Traces"
    charts.tabs.setCurrentIndex(1)
    desk.settle()
    assert not traces.isVisible() and charts.height() > 280
    desk.window.resize(1366, 700)
    desk.settle()
    assert traces.isVisible() and traces.y() < charts.y() and charts.tabs.tabText(0) == "Velocity"
