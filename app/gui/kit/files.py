"""File dialogs that remember where the user last was."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from app.gui.kit.settings import user_settings


def ask_open(parent: QWidget, title: str, kinds: str = "") -> Path | None:
    return _chosen(QFileDialog.getOpenFileName(parent, title, _last_folder(), kinds)[0])


def ask_open_many(parent: QWidget, title: str, kinds: str = "") -> list[Path]:
    names = QFileDialog.getOpenFileNames(parent, title, _last_folder(), kinds)[0]
    return [path for path in map(_chosen, names) if path]


def ask_folder(parent: QWidget, title: str) -> Path | None:
    return _chosen(QFileDialog.getExistingDirectory(parent, title, _last_folder()))


def ask_save(parent: QWidget, title: str, name: str, kinds: str = "") -> Path | None:
    """The dialog asks before it gives the name of a file that exists."""
    suggestion = str(Path(_last_folder()) / name)
    path = _chosen(QFileDialog.getSaveFileName(parent, title, suggestion, kinds)[0])
    if path and not path.suffix:
        completed = path.with_suffix(Path(name).suffix)
        return ask_save(parent, title, completed.name, kinds) if completed.exists() else completed
    return path


def _last_folder() -> str:
    return str(user_settings().value("last_folder", str(Path.home())))


def _chosen(name: str) -> Path | None:
    if not name:
        return None
    user_settings().setValue("last_folder", str(Path(name).parent))
    return Path(name)
