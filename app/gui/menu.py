"""The window's menu: files, backup, looks and help."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMenu, QMessageBox, QWidget

from acquisition.files.importing import session_folder
from acquisition.home import home_folder
from app import __version__
from app._presentation.language import LANGUAGES, current_language, tr
from app._presentation.style import THEMES
from app.gui.kit.files import ask_open
from app.gui.kit.theme import theme
from app.gui.workspace import Workspace
from app.pipeline.labels import RESEARCH_USE
from resources.phrases import Phrase

_QUICK_TABLE_BYTES = 1_000_000  # a larger file would hold the window up while it is looked at
_THEME_TITLES = {"light": Phrase("Light"), "dark": Phrase("Dark")}
_SHORTCUTS = {
    "F1": Phrase("Help"),
    "Esc": Phrase("Release the fingers"),
    "Ctrl+1 … 5": Phrase("Go to a page"),
    "Ctrl+N": Phrase("New patient"),
    "Ctrl+F": Phrase("Find a patient"),
    "F5": Phrase("Start or stop"),
    "F6": Phrase("Next site"),
    "F7": Phrase("Swap the sensors"),
    "Ctrl+Shift+A": Phrase("Find the artery"),
    "Ctrl+M": Phrase("Add a mark"),
    "Ctrl+Z": Phrase("Undo a correction"),
    "Ctrl+P": Phrase("Report"),
    "Ctrl+O": Phrase("Open a recording"),
}


class MainMenu(QMenu):
    looks_changed = Signal()
    help_requested = Signal()
    quit_requested = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self._add(tr("Open a recording…"), lambda: self.choose_recording("review"), "Ctrl+O")
        self._add(tr("Replay a recording…"), lambda: self.choose_recording("examine"))
        self.addSeparator()
        self._add(tr("Back up everything…"), self._back_up)
        self._add(tr("Restore a backup…"), self._restore)
        self._add(tr("Show the data folder"), self._show_folder)
        self.addSeparator()
        for name, title in _THEME_TITLES.items():
            self._add_setting(tr(title), "theme", name, theme() is THEMES[name])
        self.addSeparator()
        for code, own_name in LANGUAGES.items():
            self._add_setting(own_name, "language", code, current_language() == code)
        self.addSeparator()
        self._add(tr("Help"), self.help_requested.emit, "F1")
        self._add(tr("About and shortcuts"), self._about)
        quit_action = self.addAction(tr("Quit"), "Ctrl+Q", self.quit_requested.emit)
        window.addAction(quit_action)  # even while busy

    def open_recording(self, path: Path, page: str = "review") -> None:
        if session_folder(path):
            self._workspace.open(path, page=page)
            return
        from app.gui.import_dialog import ImportDialog
        from app.research.jobs import is_table
        from app.research.parts import is_study

        is_small = path.is_file() and path.stat().st_size < _QUICK_TABLE_BYTES
        if is_study(path) or (is_small and is_table(path)):
            self._workspace.show("research", [path])
        else:
            ImportDialog(self._workspace, self._window, path, page).open()

    def _add(self, text: str, action: Callable[[], object], shortcut: str = "") -> None:
        entry = self.addAction(text)
        entry.setShortcut(shortcut)
        # A dialog would stand between the operator and the Release button.
        entry.triggered.connect(lambda: self._workspace.is_busy or action())
        self._window.addAction(entry)

    def _add_setting(self, text: str, key: str, value: str, is_chosen: bool) -> None:
        def choose() -> None:
            self._workspace.settings.setValue(key, value)
            self.looks_changed.emit()

        self._add(text, choose)
        self.actions()[-1].setCheckable(True)
        self.actions()[-1].setChecked(is_chosen)

    def choose_recording(self, page: str) -> None:
        if path := ask_open(self._window, tr("Open a recording")):
            self.open_recording(path, page)

    def _back_up(self) -> None:
        from app.gui.backup_dialogs import BackupDialog

        BackupDialog(self._workspace, self._window).open()

    def _restore(self) -> None:
        from app.gui.backup_dialogs import begin_restore

        begin_restore(self._workspace, self._window)

    def _show_folder(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(home_folder()))

    def _about(self) -> None:
        keys = "".join(
            f"<tr><td><b>{key}</b>&nbsp;&nbsp;&nbsp;</td><td>{tr(meaning)}</td></tr>"
            for key, meaning in _SHORTCUTS.items()
        )
        text = f"<h3>Pulsedesk {__version__}</h3><p>{tr(RESEARCH_USE)}</p><table>{keys}</table>"
        QMessageBox.about(self._window, tr("About and shortcuts"), text)
