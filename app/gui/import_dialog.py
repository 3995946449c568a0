"""Asks how to read a file, before it is reviewed or replayed."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from acquisition.files.importing import ImportOptions
from app._presentation.language import tr
from app._typed import HIGH_PASS
from app.gui.import_preview import ImportPreview
from app.gui.kit.dialogs import Form
from app.gui.kit.fields import NumberField
from app.gui.kit.widgets import ElidedLabel, label, row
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
        self.high_pass = NumberField(HIGH_PASS)
        self.high_pass.setFixedWidth(90)
        self.high_pass.setToolTip(
            tr("For AC-coupled or piezo sensors, whose filter is then undone.")
        )
        caption = label(tr("High-pass corner (Hz)"), "muted")
        self.lay_out(row((name, 1), caption, self.high_pass), (self.preview, 1))
        self.preview.rate.setFocus()
        self.resize_within_screen(1040, 620)

    def submit(self) -> None:
        options, corner_hz = self.preview.options(), self.high_pass.value()
        self._workspace.open(self._path, options, page=self._page, high_pass_hz=corner_hz)

    def _enable(self) -> None:
        self.submit_button.setEnabled(self.preview.is_settled and self.preview.has_signal)
