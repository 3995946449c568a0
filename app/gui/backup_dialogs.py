"""Backing up, and restoring once the user has seen what that would do."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QListWidget, QTreeWidgetItem, QWidget

from acquisition.home import home_folder
from app._presentation.language import joined, tr
from app.archive._backup_texts import (
    additions_text,
    backed_up_text,
    difference_texts,
    restored_texts,
)
from app.archive._backup_zip import PasswordError, check_new_password
from app.archive._restore_plan import RestorePlan
from app.archive._restore_planner import plan_restore
from app.archive.backup import Restored, back_up
from app.examination.refiling import restore_into
from app.gui.kit.dialogs import Form
from app.gui.kit.fields import captioned
from app.gui.kit.files import ask_open, ask_save
from app.gui.kit.widgets import Item, label, row, table, tooltip
from app.gui.kit.wrapping import wrap_column
from app.gui.workspace import Workspace
from resources.phrases import Phrase, UserError

_ZIP = "Zip (*.zip)"


class BackupDialog(Form):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent, tr("Back up everything"), tr("Back up…"))
        self.setMinimumWidth(480)
        self._workspace = workspace
        self.password, self.repeated = _password_field(), _password_field()
        hint = tr(
            "The backup holds patients' names. A password encrypts it. "
            "If the password is lost, nobody can open the backup."
        )
        self.lay_out(
            label(hint, wrap=True),
            row(
                captioned(tr("Password (optional)"), self.password),
                captioned(tr("The same again"), self.repeated),
            ),
        )

    def submit(self) -> None:
        workspace, password = self._workspace, self.password.text()
        if password != self.repeated.text():
            raise UserError(Phrase("The two passwords differ."))
        check_new_password(password)
        name = f"pulsedesk-backup-{date.today()}.zip"
        if target := ask_save(self, tr("Back up everything"), name, _ZIP):
            workspace.tasks.run(
                tr("Backing up"),
                lambda progress: back_up(home_folder(), target, progress, password=password),
                lambda count: workspace.notify(
                    tr(backed_up_text(count, target, is_encrypted=bool(password))), "good"
                ),
            )


def begin_restore(workspace: Workspace, window: QWidget) -> None:
    if source := ask_open(window, tr("Restore a backup"), _ZIP):
        _preview(workspace, window, source, "")


def _preview(workspace: Workspace, window: QWidget, source: Path, password: str) -> None:
    def show(outcome: RestorePlan | UserError) -> None:
        if workspace.is_busy:  # a dialog would stand between the operator and Release
            workspace.notify(tr("Nothing was restored. Try again after the recording."), "fair")
        elif isinstance(outcome, RestorePlan):
            RestoreDialog(workspace, window, outcome).open()
        elif isinstance(outcome, PasswordError):
            PasswordDialog(workspace, window, source, outcome.reason).open()
        else:
            workspace.notify(tr(outcome.reason), "poor")

    workspace.tasks.run(
        tr("Checking the backup"),
        lambda progress: plan_restore(source, home_folder(), progress, password=password),
        show,
        show,
    )


class PasswordDialog(Form):
    def __init__(self, workspace: Workspace, window: QWidget, source: Path, why: Phrase) -> None:
        super().__init__(window, tr("Restore a backup"), tr("Continue"))
        self.setMinimumWidth(480)
        self._workspace, self._window, self._source = workspace, window, source
        self.password = _password_field()
        self.lay_out(label(tr(why), wrap=True), captioned(tr("Password"), self.password))

    def submit(self) -> None:
        _preview(self._workspace, self._window, self._source, self.password.text())


class RestoreDialog(Form):
    def __init__(self, workspace: Workspace, parent: QWidget, plan: RestorePlan) -> None:
        super().__init__(parent, tr("Restore a backup"), tr("Restore"))
        self._workspace, self._plan = workspace, plan
        self.conflicts = table([tr("Take the backup's"), tr("Why it differs")])
        self._rows = {
            step: QTreeWidgetItem(self.conflicts, [step.title]) for step in plan.conflicts
        }
        for step, item in self._rows.items():
            assert step.reason
            lines = "\n".join(map(tr, [step.reason.value, *difference_texts(step)]))
            item.setCheckState(0, Qt.CheckState.Unchecked)
            item.setToolTip(0, tooltip(step.title))
            item.setText(1, lines)
            item.setToolTip(1, tooltip(lines))
        wrap_column(self.conflicts, 1)
        self.conflicts.setColumnWidth(0, 380)
        parts: list[Item] = [label(tr(additions_text(plan)), "heading", wrap=True)]
        if plan.additions:
            additions = QListWidget()
            additions.addItems([step.title for step in plan.additions])
            parts.append((additions, 1))
        if plan.conflicts:
            hint = tr("These differ from the backup. They stay as they are, unless you tick them.")
            parts += [label(hint, wrap=True), (self.conflicts, 2)]
        self.lay_out(*parts)
        self.submit_button.setEnabled(len(parts) > 1)
        if len(parts) > 1:
            self.resize_within_screen(860, 560)

    def submit(self) -> None:
        workspace, plan = self._workspace, self._plan
        ticked = Qt.CheckState.Checked
        chosen = [step for step, item in self._rows.items() if item.checkState(0) == ticked]
        workspace.tasks.run(
            tr("Restoring"),
            lambda progress: restore_into(workspace.archive, plan, chosen, progress),
            lambda restored: _announce(workspace, restored),
        )


def _announce(workspace: Workspace, restored: Restored) -> None:
    if workspace.patient:
        workspace.select_patient(workspace.archive.patient(workspace.patient.code))
    workspace.archive_changed.emit()
    workspace.notify(joined(map(tr, restored_texts(restored))), "good")


def _password_field() -> QLineEdit:
    return QLineEdit(echoMode=QLineEdit.EchoMode.Password, maxLength=99)  # 7-Zip takes no more
