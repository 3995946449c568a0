"""Whose recording is shown, and what can be done with it."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from app._presentation.language import joined, tr
from app.examination.case import Case
from app.gui.kit.widgets import STRETCH, Banner, ElidedLabel, button, choice, column, row
from app.gui.review.editor import RecordingEditor
from app.gui.review.visits import visit_names
from app.gui.workspace import Workspace


class ReviewHeader(QWidget):
    asked = Signal(str)
    """For details, compare, replay, export, report or add."""
    visit_chosen = Signal(Path)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.visits = choice({})
        self.visits.setAccessibleName(tr("Visit"))
        self.visits.activated.connect(
            lambda _: self.visit_chosen.emit(Path(self.visits.currentData()))
        )
        self.file_name = ElidedLabel("heading")
        self.buttons = {
            "details": self._button("details", tr("Edit details…")),
            "compare": self._button("compare", tr("Compare…")),
            "replay": self._button("replay", tr("Replay")),
            "export": self._button("export", tr("Export…")),
            "report": self._button("report", tr("Report…"), "primary", "Ctrl+P"),
        }
        self.ownership = Banner()
        bar = row(self.visits, self.file_name, STRETCH, *self.buttons.values(), spacing=8)
        self.setLayout(column(bar, self.ownership, spacing=8))

    def show_recording(self, editor: RecordingEditor, case: Case | None) -> None:
        self.visits.clear()
        if editor.is_archived:
            code = editor.path.resolve().parent.name
            for folder, name in visit_names(self._workspace.archive.sessions(code)).items():
                self.visits.addItem(name, str(folder))
                if folder.name == editor.path.resolve().name:
                    self.visits.setCurrentIndex(self.visits.count() - 1)
        self.visits.setVisible(editor.is_archived)
        self.buttons["compare"].setVisible(self.visits.count() > 1)
        names = [case.patient.name] if case and case.patient else []  # as in another archive
        self.file_name.setText("  ·  ".join([*names, editor.path.name]))
        self.file_name.setVisible(not editor.is_archived)
        self._say_whose(editor)

    def show_name(self, path: Path) -> None:
        """Of a recording that is still being read."""
        self.visits.hide()
        self.ownership.say("")
        self.file_name.setText(path.name)
        self.file_name.show()

    def allow_actions(self, is_allowed: bool) -> None:
        for each in self.buttons.values():
            each.setEnabled(is_allowed)

    def _say_whose(self, editor: RecordingEditor) -> None:
        if editor.is_archived:
            self.ownership.say("")
            return
        if editor.study:
            text = tr("Changes are kept in the study. The source stays as it is.")
            back = (tr("Back to the study"), lambda: self._workspace.show("research"))
            self.ownership.say(text, "info", back)
            return
        patient = self._workspace.patient
        whose = (
            tr("This recording is not in the archive, and is not linked to the patient above.")
            if patient
            else tr("This recording is not in the archive. To add it, choose a patient first.")
        )
        changes = (
            tr("Changes are saved in its folder.")
            if editor.is_session
            else tr("Changes to it are lost when it is closed.")
        )
        add = (tr("Add to this patient…"), lambda: self.asked.emit("add"))
        self.ownership.say(
            joined([whose, changes]), "fair" if patient else "info", add if patient else None
        )

    def _button(self, name: str, text: str, look: str = "", shortcut: str = "") -> QPushButton:
        made = button(text, lambda: self.asked.emit(name), look, tip=shortcut)
        made.setShortcut(shortcut)
        return made
