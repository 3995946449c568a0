"""The user's settings. Damage to their file costs at most the damaged entries."""

import re
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSettings

from acquisition.files.storage import FileError, write_atomically
from acquisition.home import home_folder

_SERIALIZED = re.compile(rb'[=,][\s"]*@(Variant|DateTime)\(')
"""Pulsedesk stores no such entry, and Qt aborts the whole program on a damaged one."""


class _UserSettings(QSettings):
    """They hold texts, numbers, switches and bytes. Any other value counts as missing."""

    def value(self, key: Any, /, defaultValue: Any = None, type: Any = None) -> Any:
        found = super().value(key)
        if not isinstance(found, str | int | float | QByteArray):
            return defaultValue
        return found if type is None else super().value(key, defaultValue, type)


def user_settings() -> QSettings:
    path = home_folder() / "settings.ini"
    try:
        _drop_serialized_entries(path)
    except FileNotFoundError:
        pass
    except (OSError, FileError):
        return _UserSettings("", QSettings.Format.IniFormat)  # the defaults, kept in memory only
    return _UserSettings(str(path), QSettings.Format.IniFormat)


def _drop_serialized_entries(path: Path) -> None:
    lines = path.read_bytes().splitlines(keepends=True)
    sound = [line for line in lines if not _SERIALIZED.search(line)]
    if sound != lines:
        write_atomically(path, b"".join(sound))
