"""The dialog that moves sessions to another patient."""

from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget

from app._presentation.language import tr
from app.archive.patient import Patient
from app.examination.refiling import move_sessions, readings_with
from app.gui.kit.dialogs import Dialog
from app.gui.kit.widgets import button, label
from app.gui.summary import patient_line
from app.gui.workspace import Workspace


class MoveDialog(Dialog):
    def __init__(self, workspace: Workspace, parent: QWidget, chosen: list[Path]) -> None:
        folders = sorted({one for each in chosen for one in readings_with(workspace.archive, each)})
        super().__init__(parent, tr("Move to another patient"))
        self.resize(480, 440)
        self._workspace, self._folders = workspace, folders
        self._owner = workspace.archive.patient(chosen[0].parent.name)
        self._others: list[Patient] = []
        self.search = QLineEdit(placeholderText=tr("Search name or number"))
        self.search.textChanged.connect(lambda _: self._list())
        self.list = QListWidget()
        self.list.itemSelectionChanged.connect(self._enable)
        self.move_button = button(tr("Move"), self._move, "primary")
        hint = tr(
            "Whose recording is it? Repeated readings move together, and take that patient's age."
        )
        footer = self.footer(tr("Cancel"), self.move_button)
        self.lay_out(label(hint, wrap=True), self.search, self.list, footer)
        self._list()

    def _list(self) -> None:
        found = self._workspace.archive.search(self.search.text())
        self._others = [each.patient for each in found if each.patient.code != self._owner.code]
        self.list.clear()
        self.list.addItems([f"{each.name}\n{patient_line(each)}" for each in self._others])
        self._enable()

    def _enable(self) -> None:
        self.move_button.setEnabled(bool(self.list.selectedItems()))

    def _move(self) -> None:
        workspace, owner = self._workspace, self._owner
        patient = self._others[self.list.currentRow()]
        self.accept()
        moved = _move_to(workspace, self._folders, patient)

        def undo() -> None:
            if not workspace.is_busy:
                _move_to(workspace, moved, owner)
                workspace.notify("")

        text = tr("The recording was added to {name}.", name=patient.name)
        workspace.notify(text, "info", (tr("Undo"), undo))


def _move_to(workspace: Workspace, folders: list[Path], patient: Patient) -> list[Path]:
    try:
        return move_sessions(workspace.archive, folders, patient)
    finally:
        workspace.archive_changed.emit()
