"""Asks how to read a file, before it is reviewed or replayed."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from acquisition.files.importing import ImportOptions
from app._presentation.language import tr
from app.gui.import_preview import ImportPreview
from app.gui.kit.dialogs import Form
from app.gui.kit.widgets import ElidedLabel
from app.gui.workspace import Workspace


class ImportDialog(Form):
    def __init__(self, workspace: Workspace, parent: QWidget, path: Path, page: str) -> None:
        action = tr("Replay") if page == "examine" else tr("Open")
        super().__init__(parent, tr("Open a recording"), action)
        self._workspace, self._path, self._page = workspace, path, page
        name = ElidedLabel("heading")
        name.setText(path.name)
        self.preview = ImportPreview(workspace.tasks, path, ImportOptions())
        self.preview.changed.connect(self._enable)
        self.finished.connect(self.preview.stop)
        self._enable()
        self.lay_out(name, (self.preview, 1))
        self.resize_within_screen(1040, 620)

    def submit(self) -> None:
        self._workspace.open(self._path, self.preview.options(), page=self._page)

    def _enable(self) -> None:
        self.submit_button.setEnabled(self.preview.is_settled and self.preview.has_signal)
