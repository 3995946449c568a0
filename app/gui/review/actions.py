"""What the header's buttons do with the recording in view, without changing it."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from app._presentation.language import tr
from app.examination.case import Case
from app.examination.refiling import add_to_archive
from app.gui.report_dialog import ReportDialog, show_visit_report
from app.gui.review.compare_dialog import CompareDialog
from app.gui.review.visits import worth_comparing
from app.gui.workspace import Opened, Page


def _compare(page: Page, case: Case) -> None:
    folder = case.path.resolve()
    sessions = page.workspace.archive.sessions(folder.parent.name)
    CompareDialog(page.workspace, page, case, worth_comparing(sessions, folder)).open()


def _replay(page: Page, case: Case) -> None:
    page.workspace.show("examine", Opened(case.path, case.recording))


def _export(page: Page, case: Case) -> None:
    from app.gui.export_dialog import ExportDialog

    ExportDialog(page.workspace, page, case.path, case.recording, case.results).open()


def _report(page: Page, case: Case) -> None:
    if page.workspace.archive.holds(case.path) and case.path.is_dir():
        show_visit_report(page.workspace, page, case.path)
        return
    dialog = ReportDialog(page)
    dialog.show_case(case)
    dialog.open()


ACTIONS = {"compare": _compare, "replay": _replay, "export": _export, "report": _report}


def offer_to_add(
    page: Page, case: Case, on_agreed: Callable[[], object], on_added: Callable[[Path], object]
) -> None:
    """Ask, then add it to the chosen patient. `on_added` gets the new session's folder."""
    workspace, patient = page.workspace, page.workspace.patient
    assert patient

    def added(folder: Path) -> None:
        workspace.archive_changed.emit()
        workspace.notify(tr("The recording was added to {name}.", name=patient.name), "good")
        on_added(folder)

    def add() -> None:
        on_agreed()
        workspace.tasks.run(
            tr("Adding {name}", name=case.path.name),
            lambda _: add_to_archive(workspace.archive, patient, case.recording),
            added,
        )

    question = QMessageBox(page, textFormat=Qt.TextFormat.PlainText)
    question.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    question.setWindowTitle(tr("Add to the archive"))
    question.setText(tr("Is {file} a recording of {name}?", file=case.path.name, name=patient.name))
    question.addButton(tr("Yes, add it"), QMessageBox.ButtonRole.AcceptRole).clicked.connect(add)
    question.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
    question.open()
