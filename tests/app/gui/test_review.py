import shutil
import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox, QPushButton

from acquisition.files import session
from acquisition.files.session import read_header, read_session
from acquisition.files.storage import cannot_write
from acquisition.recording import Distance
from acquisition.simulator.patient import VirtualPatient
from analysis.beats import Rejection
from app.archive.patient import Patient
from app.gui.export_dialog import ExportDialog
from app.gui.review import editor
from app.gui.review.compare_dialog import CompareDialog
from app.gui.review.details_dialog import DetailsDialog
from app.gui.review.lanes import Trace
from app.gui.workspace import Opened
from app.pipeline.catalogue import MEASURES
from app.pipeline.derived import _RESULTS_FILE
from resources.phrases import UserError
from tests.app.gui.desk import LEFT
from tests.app.visits import KINDS, PERSON

CENTRAL = ("central", "second_derivative", "flows")


@pytest.mark.parametrize("kind", KINDS)
def test_each_examination_shows_its_own_charts_and_numbers(desk, kind):
    desk.open(desk.visit(kind))
    topics, words = {
        "pwv": (["pwv", "beats", "sphygmogram", *CENTRAL], "Not above the consensus"),
        "pwv_gated": (["pwv", "beats", "sphygmogram", *CENTRAL], "95 % interval"),
        "radial": (["sphygmogram", "beats", *CENTRAL], "Radial pulses at ages"),
        "press": (["hold_down", "beats", "sphygmogram", *CENTRAL], "Floating"),
        "pressure": (["blood_pressure", "beats", "sphygmogram"], "Blood pressure calibration"),
    }[kind]
    assert list(desk.page.charts.charts) == topics
    assert words in desk.text()
    assert "This recording is simulated" in desk.text()
    assert "needs the pulse at two sites" not in desk.text()
    assert desk.workspace.patient == desk.patient
    pictures = set()
    desk.page.wrists.tabs.setCurrentIndex(1)
    for index in range(len(topics)):
        desk.page.charts.tabs.setCurrentIndex(index)
        desk.qtbot.wait(1)
        picture = desk.page.charts.grab().toImage().copy(0, 50, 900, 200)
        pictures.add(bytes(picture.constBits()))
    assert len(pictures) == len(topics)


def test_every_measure_explains_itself(desk):
    desk.open(desk.visit())
    meanings = {measure.label: measure.meaning for measure in MEASURES.values()}
    named = [
        each
        for each in desk.page.results.findChildren(QLabel)
        if each.text() in meanings and not each.property("look")
    ]
    assert len(named) > 35
    assert all(meanings[each.text()][:6] in each.toolTip() for each in named)


def test_a_clicked_beat_is_excluded_saved_and_restored(desk):
    folder = desk.open(desk.visit())
    timed, peak_s = desk.page.case.results.pwv.beats_used, desk.beats().peak_s[5]
    with desk.qtbot.waitSignal(desk.workspace.archive_changed):
        desk.click(peak_s)
    assert desk.beats().rejections[5] is Rejection.OPERATOR
    assert desk.beats("femoral").accepted[5]
    assert desk.page.case.results.pwv.beats_used == timed - 1
    assert f"pwv_beats,,{timed - 1}" in (folder / _RESULTS_FILE).read_text(encoding="utf-8")
    assert "The operator changed which beats" in desk.text()
    assert "operator excluded" in desk.card.timeline.explanation(desk.point(peak_s))

    desk.click(peak_s)
    assert desk.page.case.results.pwv.beats_used == timed
    assert read_header(folder).context.corrections == ()


def test_a_rejected_beat_gives_its_reason_and_can_be_restored(desk):
    desk.open(desk.visit(ectopic_share=0.15, seed=1))
    beat = desk.beats().rejections.index(Rejection.EARLY)
    peak_s = desk.beats().peak_s[beat]
    assert Rejection.EARLY.phrase in desk.card.timeline.explanation(desk.point(peak_s))
    desk.click(peak_s)
    assert desk.beats().accepted[beat]


def test_spans_are_excluded_or_chosen_and_undone_after_reopening(desk):
    folder = desk.open(desk.visit())
    assert not desk.card.undo_button.isEnabled()
    desk.drag(3, 13)
    desk.press(desk.card.only_button)
    desk.drag(8, 5)
    desk.press(desk.card.exclude_button)
    for key in ("carotid", "femoral"):
        used_s = desk.beats(key).peak_s[desk.beats(key).accepted]
        assert used_s.size
        assert np.all((used_s > 3) & (used_s < 13) & ((used_s < 5.05) | (used_s > 7.95)))

    desk.open(folder)
    desk.window.activateWindow()
    desk.qtbot.waitUntil(desk.window.isActiveWindow)
    desk.qtbot.keyClick(desk.page, "z", Qt.KeyboardModifier.ControlModifier)
    desk.settle()
    stored = read_header(folder).context
    assert stored.corrections == ()
    assert stored.selection_s == pytest.approx((3, 13), abs=0.05)
    desk.press(desk.card.undo_button)
    assert read_header(folder).context.selection_s is None
    assert not desk.card.undo_button.isEnabled()


def test_a_span_too_short_to_analyse_can_be_taken_back(desk):
    desk.open(desk.visit())
    desk.drag(3, 3.9)
    desk.press(desk.card.only_button)
    assert "too little signal" in desk.text()
    assert not desk.page.grab().isNull()
    desk.press(desk.card.whole_button)
    assert desk.page.case.results.pwv


def test_the_wheel_zooms_about_the_pointer_and_keys_pan(desk):
    desk.open(desk.visit())
    timeline, at = desk.card.timeline, desk.point(10)
    no = Qt.KeyboardModifier.NoModifier
    turn = (QPoint(), QPoint(0, 600), Qt.MouseButton.NoButton, no, Qt.ScrollPhase.NoScrollPhase)
    QApplication.sendEvent(timeline, QWheelEvent(at, QPointF(), *turn, False))
    assert timeline.width_s < 5
    assert desk.point(10).x() == pytest.approx(at.x())
    for _ in range(20):
        desk.qtbot.keyClick(timeline, Qt.Key.Key_Right)
    assert timeline.view_s[1] == pytest.approx(15)
    desk.card.scroll_bar.setValue(0)
    assert timeline.view_s[0] == 0
    desk.qtbot.keyClick(timeline, Qt.Key.Key_Home)
    assert timeline.view_s == (0, 15)


@pytest.mark.parametrize("span_s", [(0, 4000), (1000, 1400), (1234, 1235)])
def test_a_long_trace_keeps_its_peaks_in_few_points(span_s):
    values = np.zeros(4_000_000)
    values[1_234_567], values[1_234_600], values[3_000_000:3_100_000] = 9, -4, np.nan
    times_s, drawn = Trace(values, 1000).within(span_s, 800)
    assert len(drawn) <= 2500
    assert (np.nanmax(drawn), np.nanmin(drawn)) == (9, -4)
    assert times_s[np.nanargmax(drawn)] == pytest.approx(1234.567, abs=np.ptp(span_s) / 400)
    assert np.isnan(drawn).any() == (span_s[1] > 3100)


def test_a_beat_with_a_gap_cannot_be_restored(desk, tmp_path):
    whole = VirtualPatient().recording(["carotid"], 12, 250)
    peak_s = VirtualPatient().beat_times_s("carotid", 5, 6)[0] + 0.2
    samples = whole.samples.copy()
    samples[:, round(250 * (peak_s + 0.2)) :][:, :25] = np.nan
    desk.workspace.show("review", Opened(tmp_path / "a.csv", replace(whole, samples=samples)))
    desk.settle()
    assert desk.card.timeline.lanes[0].gaps_s.ravel() == pytest.approx(
        [peak_s + 0.2, peak_s + 0.3], abs=0.01
    )
    assert "cannot be restored" in desk.card.timeline.explanation(desk.point(peak_s))
    desk.click(peak_s)
    assert desk.page.case.recording.context.corrections == ()


def test_details_are_checked_and_reach_the_whole_series(desk):
    first, second = (desk.visit(context={"series": "s"}) for _ in range(2))
    stranger = desk.visit()
    desk.open(second)
    before = desk.page.case.reported_pwv_m_s
    dialog = desk.dialog("details", DetailsDialog)
    dialog.distance.measured.setText("0.6")
    desk.press(dialog.submit_button)
    assert "not between" in dialog.problem.text()
    dialog.distance.measured.setText("60,0")
    dialog.notes.setPlainText("Measured again")
    desk.press(dialog.submit_button)

    def stored():
        contexts = [read_header(folder).context for folder in (first, second, stranger)]
        return [(each.distance.measured_cm, each.notes) for each in contexts]

    assert desk.page.case.reported_pwv_m_s == pytest.approx(1.2 * before, rel=1e-3)
    assert stored() == [(60, ""), (60, "Measured again"), (50, "")]
    desk.press(desk.card.undo_button)
    assert stored() == [(50, "")] * 3


def test_a_change_that_cannot_be_saved_is_not_made(desk, monkeypatch):
    desk.open(desk.visit())

    def refuse(path, *_, **__):
        raise cannot_write(path, PermissionError(13, "Permission denied"))

    monkeypatch.setattr(session, "write_json", refuse)
    with desk.qtbot.captureExceptions() as raised:
        desk.click(desk.beats().peak_s[5])
    assert [kind for kind, _, _ in raised] == [UserError]
    assert "read-only" in raised[0][1].reason
    assert desk.page.editor.recording.context.corrections == ()
    assert not desk.card.undo_button.isEnabled()


def test_a_cancelled_analysis_leaves_no_stale_numbers(desk, monkeypatch):
    desk.open(desk.visit())
    go_on, analyze = threading.Event(), editor.analyze
    monkeypatch.setattr(editor, "analyze", lambda *given: go_on.wait() and analyze(*given))
    desk.qtbot.mouseClick(
        desk.card.timeline, LEFT, pos=desk.point(desk.beats().peak_s[5]).toPoint()
    )
    desk.workspace.tasks.running[0].cancel()
    go_on.set()
    desk.qtbot.waitUntil(lambda: "The analysis was stopped" in desk.text())
    assert "m/s" not in desk.text()
    desk.press(next(each for each in desk.page.findChildren(QPushButton) if each.isVisible()))
    assert desk.beats().rejections[5] is Rejection.OPERATOR


def test_a_file_is_nobodys_until_it_is_added(desk, plain_file):
    desk.workspace.select_patient(desk.patient)
    content = plain_file.read_bytes()
    desk.open(plain_file)
    assert "not linked to the patient" in desk.text()
    assert "Changes to it are lost" in desk.text()
    desk.click(desk.beats().peak_s[5])
    assert plain_file.read_bytes() == content

    desk.press(desk.page.header.ownership.action_button)
    question = desk.page.findChild(QMessageBox)
    desk.press(next(each for each in question.buttons() if each.text().startswith("Yes")))
    (stored,) = desk.workspace.archive.sessions(desk.patient.code)
    assert stored.context.patient_code == desk.patient.code
    assert desk.page.case.path == stored.folder
    assert desk.beats().rejections[5] is Rejection.OPERATOR
    assert "not in the archive" not in desk.text()
    assert np.array_equal(read_session(stored.folder).samples, desk.page.case.recording.samples)


def test_a_session_elsewhere_is_saved_where_it_is(desk, tmp_path):
    folder = desk.visit()
    copy = shutil.copytree(folder.parent, tmp_path / "other") / folder.name
    desk.open(copy)
    assert desk.workspace.patient is None
    assert PERSON.name in desk.page.header.file_name.text()
    desk.click(desk.beats().peak_s[5])
    assert len(read_header(copy).context.corrections) == 1
    assert read_header(folder).context.corrections == ()


def test_the_page_follows_the_selected_patient(desk):
    workspace = desk.workspace
    assert "Nothing to review yet" in desk.text()
    older, newer = desk.visit("radial", day=1), desk.visit("radial", day=2)

    def shown():
        workspace.show("review")
        desk.settle()
        return desk.page.case and desk.page.case.path

    workspace.select_patient(desk.patient)
    assert shown() == newer
    desk.qtbot.keyClick(desk.page.header.visits, Qt.Key.Key_Down)
    desk.settle()
    assert desk.page.case.path == older
    workspace.archive.delete(desk.patient.code, older.name)
    assert shown() == newer
    workspace.select_patient(workspace.archive.save_patient(Patient(name="Other")))
    assert shown() is None
    assert "no recordings yet" in desk.text()


def test_a_damaged_session_says_why(desk):
    (desk.visit("radial") / "samples.csv").unlink()
    desk.workspace.select_patient(desk.patient)
    desk.workspace.show("review")
    desk.settle()
    assert "Cannot read" in desk.text()


def test_visits_are_compared_only_where_they_are_alike(desk):
    desk.visit(day=1, pwv_m_s=7.0)
    desk.visit(day=2, sites=("carotid", "radial"))
    desk.visit(day=3, context={"distance": Distance(measured_cm=62.5, rule="direct")})
    desk.open(desk.visit(day=4, pwv_m_s=9.0))
    dialog = desk.dialog("compare", CompareDialog)

    def velocity(day):
        dialog.other.setCurrentIndex(
            dialog.other.findText(f"06-0{day}", Qt.MatchFlag.MatchContains)
        )
        desk.settle()
        return [dialog.table.topLevelItem(0).text(at) for at in range(4)]

    assert "06-03" in dialog.other.currentText()
    assert velocity(3)[3] == "–"
    assert "different rules" in dialog.banner.text()
    name, earlier, later, change = velocity(1)
    assert name == "Pulse wave velocity"
    assert float(change) == pytest.approx(float(later) - float(earlier))
    assert float(change) == pytest.approx(2, abs=0.3)
    assert velocity(2)[3] == "–"
    assert "different paths" in dialog.banner.text()
    assert not dialog.grab().isNull()


def test_export_and_replay_get_the_corrected_recording(desk):
    desk.open(desk.visit())
    desk.click(desk.beats().peak_s[5])
    desk.dialog("export", ExportDialog).reject()
    desk.workspace.page_requested.disconnect()
    with desk.qtbot.waitSignal(desk.workspace.page_requested) as request:
        desk.press(desk.page.header.buttons["replay"])
    assert request.args[0] == "examine"
    assert len(request.args[1].recording.context.corrections) == 1
