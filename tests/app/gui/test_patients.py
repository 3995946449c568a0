import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from acquisition.files.session import read_header
from app._presentation.language import speaking
from app._presentation.style import THEMES
from app.demo.patients import furnish
from app.examination.cuff_history import earlier_calibrations
from app.gui import backup_dialogs
from app.gui.backup_dialogs import BackupDialog, PasswordDialog, RestoreDialog
from app.gui.kit.theme import theme
from app.gui.patients.changes import ChangesDialog
from app.gui.patients.deleted import DeletedDialog, EraseDialog
from app.gui.patients.editor import PatientEditor
from app.gui.patients.mover import MoveDialog
from app.pipeline.pressure import make_basis
from resources.phrases import Phrase
from tests.app.gui.clinic import add_patient, click, shown, until
from tests.app.sittings import add_sitting


def listed(window):
    patients = window.page.list
    return [patients.item(row).text().split("\n")[0] for row in range(patients.count())]


def pick(window, text):
    next(action for action in window.menu.actions() if action.text() == text).trigger()


def test_adding_searching_and_editing(open_window):
    window = open_window()
    add_patient(window, "王小明")
    add_patient(window, "Ann Lee")
    window.page.search.setText("小明")
    assert listed(window) == ["王小明"]
    QTest.keyClicks(window.page.search, "\r")
    click(window.page.record.edit_button)
    editor = shown(window, PatientEditor)
    editor.name.setText("王小明 Wang")
    click(editor.save_button)
    assert listed(window) == [window.top_bar.patient_name.text()] == ["王小明 Wang"]


@pytest.mark.parametrize(
    ("name", "born", "cause"),
    [(" ", "", "name"), ("Ann", "02/03/1966", "year first"), ("Ann", "1966-02-30", "no such day")],
)
def test_bad_details_keep_the_dialog_open(open_window, name, born, cause):
    window = open_window()
    editor = add_patient(window, name, born)
    assert cause in editor.message.text()
    assert editor.isVisible() and listed(window) == []


def test_a_duplicate_is_questioned_once(open_window):
    window = open_window()
    add_patient(window)
    editor = add_patient(window)
    assert "same person as Ann Lee" in editor.message.text()
    click(editor.message.action_button)
    assert listed(window) == ["Ann Lee"]
    click(add_patient(window).save_button)
    assert listed(window) == ["Ann Lee"] * 2


def test_deleting_is_undone_at_once_or_later(open_window):
    window = open_window()
    add_patient(window)
    click(window.page.record.delete_button)
    assert listed(window) == []
    click(window.notice.action_button)
    assert listed(window) == ["Ann Lee"]
    click(window.page.record.delete_button)
    click(window.page.deleted_button)
    click(shown(window, DeletedDialog).restore_button)
    assert listed(window) == ["Ann Lee"]


def test_visits_give_a_trend_of_each_measure(qtbot, open_window, workspace):
    workspace.select_patient(furnish(workspace.archive))
    window = open_window()
    record = window.page.record
    until(qtbot, lambda: record.trend.trends)
    latest = record.visits.topLevelItem(0)
    assert (record.visits.topLevelItemCount(), latest.childCount()) == (3, 5)
    assert latest.child(0).childCount() == 2 and "Mean of 2 readings" in latest.child(0).text(1)
    trends = {str(trend.title): list(trend.points.values()) for trend in record.trend.trends}
    pwv = trends["Pulse wave velocity (Carotid → Femoral)"]
    assert len(pwv) == 3 and pwv[0] < pwv[-1]
    assert {"Augmentation index (Radial)", "Augmentation index (Carotid)"} <= trends.keys()
    for index in range(len(trends)):
        record.trend.measure.setCurrentIndex(index)
        assert not record.trend.view.grab().isNull()
    click(record.delete_session_button)
    until(qtbot, lambda: record.visits.topLevelItemCount() == 2)
    click(window.notice.action_button)
    until(qtbot, lambda: record.visits.topLevelItemCount() == 3)
    window.showNormal()
    window.resize(960, 540)
    until(qtbot, lambda: not record.trend.isVisible())
    until(qtbot, lambda: window.page.width() <= window.holder.viewport().width())


def exam_rows(qtbot, window, count):
    """Oldest first. A run around midnight makes two visits."""

    def rows():
        visits = window.page.record.visits
        tops = map(visits.topLevelItem, reversed(range(visits.topLevelItemCount())))
        return [top.child(at) for top in tops for at in range(top.childCount())]

    until(qtbot, lambda: len(rows()) == count)
    return rows()


def test_the_list_shows_no_estimate_bare_and_no_failure_as_good(qtbot, open_window, workspace):
    window, archive = open_window(), workspace.archive
    add_patient(window)
    add_sitting(archive, workspace.patient, "pressure", 9)
    add_sitting(archive, workspace.patient, "pressure", 5, cuff=(130, 80))
    basis = make_basis(earlier_calibrations(archive, workspace.patient.code, simulated=True))
    add_sitting(archive, workspace.patient, "pressure", 2, pressure_basis=basis)
    for _ in ("measured", "stored"):
        workspace.archive_changed.emit()
        failed, calibration, estimate = exam_rows(qtbot, window, 3)
        assert (failed.text(1), failed.text(2)) == ("No result", "")
        assert "130/80" in calibration.text(1) and "estimate" not in calibration.text(1)
        first_line, *_ = estimate.text(1).split("\n")
        assert re.search(r"mmHg · 95 % intervals 1\d\d–1\d\d / \d\d–\d\d$", first_line)
        assert "mmHg" not in estimate.parent().text(1)
    trend = window.page.record.trend
    trend.measure.setCurrentText("Estimated systolic")
    assert "95 % interval" in trend.remarks.text()
    visits = window.page.record.visits
    visits.setFixedWidth(450)  # the text wraps, and is not cut off
    until(
        qtbot, lambda: visits.visualItemRect(estimate).height() > 4 * visits.fontMetrics().height()
    )


def test_a_corrected_birth_date_corrects_the_ages_and_is_logged(open_window, workspace):
    window = open_window()
    add_patient(window)
    folder = add_sitting(workspace.archive, workspace.patient, "radial", 5)
    age = read_header(folder).context.age_years
    click(window.page.record.edit_button)
    editor = shown(window, PatientEditor)
    editor.birth_date.setText("1986-03-02")
    editor.weight_kg.setText("61,5")
    click(editor.save_button)
    assert read_header(folder).context.age_years == age - 20
    click(window.page.changes_button)
    log = shown(window, ChangesDialog).list
    assert log.topLevelItem(1).text(4) == "birth_date: 1966-03-02 → 1986-03-02; weight_kg: – → 61.5"


def test_the_log_of_rigs_models_and_backups_is_translated(open_window, workspace):
    actions = ["rig chosen", "rig profile saved", "rig profile deleted", "calibration saved"]
    actions += ["model put in use", "model put out of use", "backup restored"]
    for action in actions:
        workspace.archive.log(action)
    window = open_window()
    with speaking("zh"):
        log = ChangesDialog(workspace, window).list
    listed_actions = {log.topLevelItem(at).text(3) for at in range(log.topLevelItemCount())}
    assert len(listed_actions) == len(actions)
    assert not any(text.isascii() for text in listed_actions)


def test_readings_go_to_the_right_patient_together_and_come_back(qtbot, open_window, workspace):
    window, archive = open_window(), workspace.archive
    add_patient(window, "Bo Wu", "1996-03-02")
    right = workspace.patient
    add_patient(window)
    for minutes_ago in (5, 4):
        add_sitting(archive, workspace.patient, "pwv", minutes_ago, series="one")
    before = archive.sessions(workspace.patient.code)
    workspace.archive_changed.emit()
    exam_rows(qtbot, window, 1)
    click(window.page.record.move_button)
    dialog = shown(window, MoveDialog)
    dialog.list.setCurrentRow(0)
    click(dialog.move_button)
    moved = [(s.context.patient_code, s.context.age_years) for s in archive.sessions(right.code)]
    assert moved == [(right.code, before[0].context.age_years - 30)] * 2
    assert archive.sessions(workspace.patient.code) == []
    click(window.notice.action_button)
    assert archive.sessions(workspace.patient.code) == before


def test_enter_presses_the_button_that_has_the_focus(open_window):
    window = open_window()
    QTest.keyClick(window.page.new_button, Qt.Key.Key_Return)
    assert shown(window, PatientEditor)


def test_backup_and_restore_from_the_menu(qtbot, open_window, tmp_path, monkeypatch):
    for dialog in ("ask_save", "ask_open"):
        monkeypatch.setattr(backup_dialogs, dialog, lambda *_: tmp_path / "backup.zip")
    window = open_window()
    add_patient(window)
    pick(window, "Back up everything…")
    dialog = shown(window, BackupDialog)
    dialog.password.setText("secret")
    click(dialog.submit_button)
    assert "differ" in dialog.problem.text()
    dialog.repeated.setText("secret")
    click(dialog.submit_button)
    until(qtbot, lambda: "backed up" in window.notice.text())
    click(window.page.record.delete_button)
    pick(window, "Restore a backup…")
    for password in ("wrong", "secret"):
        until(qtbot, lambda: shown(window, PasswordDialog))
        shown(window, PasswordDialog).password.setText(password)
        click(shown(window, PasswordDialog).submit_button)
    until(qtbot, lambda: shown(window, RestoreDialog))
    conflict = shown(window, RestoreDialog).conflicts.topLevelItem(0)
    assert (conflict.text(1), listed(window)) == ("Deleted since the backup", [])
    conflict.setCheckState(0, Qt.CheckState.Checked)
    click(shown(window, RestoreDialog).submit_button)
    until(qtbot, lambda: listed(window) == ["Ann Lee"])


def test_erasing_asks_for_the_patients_code(open_window, workspace):
    window = open_window()
    add_patient(window)
    code = workspace.patient.code
    click(window.page.record.delete_button)
    click(window.page.deleted_button)
    click(shown(window, DeletedDialog).erase_button)
    dialog = shown(window, EraseDialog)
    click(dialog.submit_button)
    assert len(workspace.archive.deleted()) == 1
    dialog.typed.setText(code.lower())
    click(dialog.submit_button)
    assert workspace.archive.deleted() == []


def test_the_theme_and_the_size_are_remembered(qtbot, open_window):
    window = open_window()
    add_patient(window)
    page = window.page
    pick(window, "Dark")
    until(qtbot, lambda: window.page is not page)
    assert window.top_bar.patient_name.text() == "Ann Lee"
    window.resize(window.width(), 611)
    window.close()
    again = type(window)(window.workspace)
    assert (theme(), again.height()) == (THEMES["dark"], 611)
    again.close()


def test_an_examination_that_the_rig_cannot_do_is_greyed(open_window, monkeypatch):
    reasons = {"press": Phrase("No press.")}
    monkeypatch.setattr("app.gui.examine.offers.unavailable_examinations", lambda: reasons)
    window = open_window()
    add_patient(window)
    buttons = window.page.record.examine_buttons
    assert [kind for kind, each in buttons.items() if not each.isEnabled()] == ["press"]
