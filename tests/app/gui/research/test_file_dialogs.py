import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from acquisition.files.importing import read_recording
from app.gui import export_dialog
from app.gui.export_dialog import ExportDialog
from app.gui.import_dialog import ImportDialog
from app.gui.kit.widgets import choose
from app.pipeline.run import analyze
from tests.app.research.study import write_recording
from tests.app.visits import PERSON, store_visit


@pytest.fixture
def settle(qtbot, workspace):
    return lambda: qtbot.waitUntil(lambda: not workspace.tasks.running, timeout=60_000)


def test_a_file_opens_once_its_rate_and_roles_are_settled(workspace, tmp_path, qtbot, settle):
    path = write_recording(tmp_path / "bare.csv", timed=False)
    path.write_text(path.read_text("utf-8").replace("carotid,femoral", "neck-1,<b>x"), "utf-8")
    asked = []
    workspace.page_requested.connect(lambda page, opened: asked.append((page, opened.recording)))
    dialog = ImportDialog(workspace, None, path, "examine")
    dialog.open()
    settle()
    preview = dialog.preview
    assert "sample rate" in preview.banner.text() and "--" not in preview.banner.text()
    assert not dialog.submit_button.isEnabled()
    qtbot.keyClicks(preview.rate, "250")
    for number, role in enumerate(["carotid", "femoral"], 1):
        settle()
        choose(preview.columns.roles[number], role)
    settle()
    qtbot.keyClicks(dialog.high_pass, "99")
    dialog.submit_button.click()
    assert dialog.isVisible() and not asked
    dialog.high_pass.setText("0.5")
    dialog.submit_button.click()
    settle()
    ((page, recording),) = asked
    assert page == "examine" and recording.stream.sample_rate_hz == 250
    assert [channel.role for channel in recording.stream.channels] == ["carotid", "femoral"]
    assert [channel.high_pass_hz for channel in recording.stream.channels] == [0.5, 0.5]


def test_a_file_that_no_option_can_help_says_why(workspace, tmp_path, settle):
    (tmp_path / "empty.csv").touch()
    dialog = ImportDialog(workspace, None, tmp_path / "empty.csv", "review")
    dialog.open()
    settle()
    assert dialog.preview.banner.text() and not dialog.submit_button.isEnabled()
    dialog.reject()


def test_each_export_gets_a_new_folder_and_is_de_identified_unless_unticked(
    workspace, tmp_path, monkeypatch, settle
):
    monkeypatch.setattr(export_dialog, "ask_folder", lambda *_: tmp_path)
    session = store_visit(workspace.archive, workspace.archive.save_patient(PERSON), "radial")
    recording = read_recording(session)
    for is_identified in (False, True):
        dialog = ExportDialog(workspace, None, session, recording, analyze(recording))
        dialog.open()
        if is_identified:
            dialog.deidentify.click()
            dialog.parts["edf"].click()
        dialog.export_button.click()
        settle()
    shared, own = sorted(tmp_path.iterdir())
    assert read_recording(shared / "signals.edf").context.operator == ""
    assert read_recording(own / "samples.csv").context.operator == "Dr Lin"
    assert not (own / "signals.edf").exists()


def drop(window, *paths):
    carried = QMimeData()
    carried.setUrls([QUrl.fromLocalFile(path) for path in paths])
    how = (Qt.DropAction.CopyAction, carried, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0))
    for event in (QDragEnterEvent(QPointF(300, 300), *how), QDropEvent(QPointF(300, 300), *how)):
        QApplication.sendEvent(window, event)


def test_one_dropped_file_is_previewed_and_several_are_a_cohort(open_window, tmp_path, settle):
    window = open_window()
    paths = [write_recording(tmp_path / name) for name in ("a.csv", "b.csv")]
    drop(window, paths[0])
    settle()
    window.findChild(ImportDialog).submit_button.click()
    settle()
    assert window.page.case.results.pwv
    drop(window, *paths)
    settle()
    assert window.page_name == "research"
