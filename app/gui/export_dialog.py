"""Asks what to export. Each export gets a new folder, so none overwrites anything."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QCheckBox, QWidget

from acquisition.recording import Recording
from app._presentation.language import tr
from app.gui.kit.dialogs import Dialog
from app.gui.kit.files import ask_folder
from app.gui.kit.widgets import STRETCH, button, label, row, rule, set_look
from app.gui.workspace import Workspace
from app.pipeline.results import Results
from app.research.export import Choices, export_recording, unused_folder
from app.research.parts import PARTS


class ExportChoicesDialog(Dialog):
    """Ends by calling `start` with the new folder and the choices."""

    def __init__(
        self, parent: QWidget, title: str, start: Callable[[Path, Choices], object]
    ) -> None:
        super().__init__(parent, title)
        self._start = start
        self.parts = {name: QCheckBox(tr(part.label)) for name, part in PARTS.items()}
        self.deidentify = QCheckBox(tr("De-identify"))
        self._privacy = label(wrap=True)
        self.export_button = button(tr("Choose a folder and export…"), self.accept, "primary")
        self.export_button.setDefault(True)
        for box in (*self.parts.values(), self.deidentify):
            box.setChecked(True)
            box.toggled.connect(lambda _: self._refresh())
        self._privacy.setMinimumHeight(40)
        self._privacy.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.lay_out(
            label(title, "heading"),
            *(row(self.parts[n], STRETCH, label(p.file, "small")) for n, p in PARTS.items()),
            label(tr("A data dictionary explains every column."), "small"),
            rule(),
            self.deidentify,
            self._privacy,
            self.footer(tr("Cancel"), self.export_button),
        )
        self.setMinimumWidth(480)
        self._refresh()

    def accept(self) -> None:
        if parent := ask_folder(self, tr("Export into")):
            parts = [name for name, box in self.parts.items() if box.isChecked()]
            choices = Choices(parts=parts, identified=not self.deidentify.isChecked())
            self._start(unused_folder(parent), choices)
            super().accept()

    def _refresh(self) -> None:
        self.export_button.setEnabled(any(box.isChecked() for box in self.parts.values()))
        is_safe = self.deidentify.isChecked()
        set_look(self._privacy, "small" if is_safe else "caution")
        self._privacy.setText(
            tr("Names, codes, notes and true dates are left out. Age is kept, up to 90.")
            if is_safe
            else tr("The patient's code, the operator, notes and true dates will be in the files.")
        )


class ExportDialog(ExportChoicesDialog):
    def __init__(
        self,
        workspace: Workspace,
        parent: QWidget,
        path: Path,
        recording: Recording,
        results: Results,
    ) -> None:
        def start(folder: Path, choices: Choices) -> None:
            def done(_: None) -> None:
                if workspace.archive.holds(path):
                    workspace.archive.log_session("exported", path, identified=choices.identified)
                announce_export(workspace, tr("Exported to {path}", path=folder), folder)

            workspace.tasks.run(
                tr("Exporting"),
                lambda _: export_recording(folder, path, recording, results, choices),
                done,
            )

        super().__init__(parent, tr("Export this recording"), start)


def announce_export(workspace: Workspace, text: str, folder: Path, level: str = "good") -> None:
    def show() -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(folder))

    workspace.notify(text, level, (tr("Show the folder"), show))
