"""The operator's words: a mark while recording, and a note on the reading afterwards."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QWidget

from acquisition.files.session import read_header
from app._presentation.language import tr
from app.examination.capture import Capture
from app.gui.kit.widgets import button, row
from app.gui.workspace import Workspace
from resources.phrases import UserError


class NoteField(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._capture: Capture | None = None
        self._last_reading: Path | None = None
        self.line = QLineEdit(maxLength=500, placeholderText=tr("Note or mark"))
        self.line.setMinimumWidth(70)
        self.line.setMaximumWidth(220)
        self.line.returnPressed.connect(self.add)
        self.add_button = button(tr("Add"), self.add, tip="Ctrl+M")
        self.add_button.setShortcut("Ctrl+M")
        self.add_button.setEnabled(False)
        self.setLayout(row(self.line, self.add_button, spacing=6))

    def recording_began(self, capture: Capture) -> None:
        self._capture = capture
        self.line.setPlaceholderText(tr("Note or mark"))
        self.add_button.setEnabled(True)

    def recording_ends(self) -> None:
        """Text that was left in the field becomes its note."""
        if self._capture and (text := self.line.text().strip()):
            self._capture.recorder.update(notes=text)
            self.line.clear()
        self._capture = None
        self.add_button.setEnabled(self._last_reading is not None)

    def reading_saved(self, folder: Path) -> None:
        self._last_reading = folder
        self.line.setPlaceholderText(tr("Add a note"))
        self.add_button.setEnabled(True)

    def add(self) -> None:
        text = self.line.text().strip()
        if self._capture:
            mark = self._capture.mark(text)
            self._done(tr("Marked at {seconds:.0f} s", seconds=mark.time_s))
        elif text and self._last_reading:
            context = read_header(self._last_reading).context
            notes = "\n".join(filter(None, [context.notes, text]))
            self._workspace.archive.change_session(
                self._last_reading, replace(context, notes=notes)
            )
            self._done(tr("The note is saved"))

    def save_leftover(self) -> None:
        """On leaving the page. Words that have nowhere to go are shown, so that none are lost."""
        try:
            self.add()
        except UserError as error:
            why = tr(error.reason)
        else:
            why = tr("Nothing was recorded.")
        if text := self.line.text().strip():
            message = tr("This note was not saved: “{note}” {why}", note=text, why=why)
            self._workspace.notify(message, "fair")

    def _done(self, confirmation: str) -> None:
        self.line.clear()
        self.line.setPlaceholderText(confirmation)
