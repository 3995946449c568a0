"""Adds a recording from outside to the chosen patient's archive, after asking."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from app._presentation.language import tr
from app.examination.case import Case
from app.examination.refiling import add_to_archive
from app.gui.workspace import Page


def offer_to_add(
    page: Page, case: Case, on_agreed: Callable[[], object], on_added: Callable[[Path], object]
) -> None:
    """`on_added` gets the new session's folder."""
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
