"""The dialog that brings deleted patients and sessions back, or erases a patient for good."""

from PySide6.QtWidgets import QLineEdit, QTreeWidgetItem, QWidget

from acquisition.files.storage import FileError
from app._presentation.language import tr
from app.archive.archive import Deleted
from app.archive.patient import read_patient
from app.examination.refiling import undelete
from app.gui.kit.dialogs import Dialog, Form
from app.gui.kit.fields import captioned
from app.gui.kit.widgets import Banner, button, label, row, table
from app.gui.workspace import Workspace
from app.pipeline.labels import moment_text
from resources.phrases import Phrase, UserError


def bring_back(workspace: Workspace, *deleted: Deleted) -> None:
    for each in deleted:
        undelete(workspace.archive, each)
    workspace.select_patient(workspace.archive.patient(deleted[0].patient_code))
    workspace.archive_changed.emit()
    workspace.notify("")


class DeletedDialog(Dialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent, tr("Deleted items"))
        self.resize(680, 400)
        self._workspace = workspace
        self._items = workspace.archive.deleted()
        self.list = table([tr("Deleted on"), tr("Patient"), tr("What")])
        for item in self._items:
            what = item.session_name or tr("The patient, with all sessions")
            QTreeWidgetItem(self.list, [moment_text(item.deleted_at), self._name(item), what])
        self.list.setColumnWidth(0, 150)
        self.list.setColumnWidth(1, 220)
        if first := self.list.topLevelItem(0):
            self.list.setCurrentItem(first)
        self._message = Banner()
        self.restore_button = button(tr("Bring back"), self._restore, "primary")
        self.restore_button.setEnabled(bool(self._items))
        self.erase_button = button(tr("Erase for good…"), self._erase, "quiet")
        self.erase_button.setToolTip(tr("Only a whole patient can be erased."))
        self.list.currentItemChanged.connect(lambda *_: self._enable())
        self._enable()
        hint = label(tr("Deleting erases nothing. Whatever was deleted is kept here."), "muted")
        footer = row(self.erase_button, (self.footer(tr("Close"), self.restore_button), 1))
        self.lay_out(hint, self.list, self._message, footer)

    def _chosen(self) -> Deleted:
        return self._items[self.list.currentIndex().row()]

    def _enable(self) -> None:
        self.erase_button.setEnabled(bool(self._items) and not self._chosen().session_name)

    def _erase(self) -> None:
        item = self._chosen()
        dialog = EraseDialog(self._workspace, self, item.patient_code, self._name(item))
        dialog.accepted.connect(self.accept)
        dialog.open()

    def _name(self, item: Deleted) -> str:
        if item.session_name:
            return self._workspace.archive.patient(item.patient_code).name
        try:
            return read_patient(item.folder).name
        except FileError:
            return item.patient_code

    def _restore(self) -> None:
        try:
            bring_back(self._workspace, self._chosen())
        except UserError as error:
            self._message.say_error(error)
        else:
            self.accept()


class EraseDialog(Form):
    def __init__(self, workspace: Workspace, parent: QWidget, code: str, name: str) -> None:
        super().__init__(parent, tr("Erase for good"), tr("Erase for good"))
        self._workspace, self._code, self._name = workspace, code, name
        self.typed = QLineEdit()
        warning = tr(
            "This removes {name} with all recordings, reports and log entries, and cannot be "
            "undone. Backups, exports and PDFs that were saved elsewhere still hold them.",
            name=name,
        )
        caption = tr("To confirm, type the patient code {code}", code=code)
        warning_label = label(warning, wrap=True)
        warning_label.setMinimumWidth(460)
        self.lay_out(warning_label, captioned(caption, self.typed))

    def submit(self) -> None:
        workspace = self._workspace
        if self.typed.text().strip().casefold() != self._code.casefold():
            raise UserError(Phrase("That is not this patient's code. Nothing was erased."))
        workspace.archive.erase(self._code)
        if workspace.patient and workspace.patient.code == self._code:
            workspace.select_patient(None)
        workspace.archive_changed.emit()
        workspace.notify(tr("{name} was erased for good.", name=self._name))
