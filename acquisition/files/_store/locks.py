"""Waits for a file that another program has open.

Windows refuses to replace, move or delete a file while a virus scanner, a sync client or a
spreadsheet has it open, and refuses to move the folder that it is in.
"""

import errno
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

_T = TypeVar("_T")

_TIMEOUT_S = 5.0  # scanners and sync clients let go within a second or two; a spreadsheet does not
_RETRY_S = 0.025


class FileLockedError(PermissionError):
    """Its `filename` stayed locked for as long as it was worth waiting."""


def when_unlocked(action: Callable[[], _T], path: Path) -> _T:
    """Repeat `action` while it is refused. Raises FileLockedError, which names `path`."""
    for _ in range(round(_TIMEOUT_S / _RETRY_S)):
        try:
            return action()
        except PermissionError:
            time.sleep(_RETRY_S)
    try:
        return action()
    except PermissionError as error:
        raise FileLockedError(errno.EACCES, error.strerror, str(_locked_in(path))) from error


def opened_when_unlocked(open_file: Callable[[], _T], path: Path) -> _T:
    """Only on Windows can a lock stop a file from being opened."""
    is_lockable = sys.platform == "win32" and path.is_file()
    return when_unlocked(open_file, path) if is_lockable else open_file()


def replace_file(source: Path, target: Path) -> None:
    when_unlocked(lambda: source.replace(target), target)


def move(source: Path, target: Path) -> None:
    """Rename a file or a folder."""
    when_unlocked(lambda: source.rename(target), source)


def remove_file(path: Path) -> None:
    when_unlocked(lambda: path.unlink(missing_ok=True), path)


def _locked_in(path: Path) -> Path:
    """The file that locks a folder: it cannot even be renamed to its own name."""
    for parent, _, names in os.walk(path):
        for name in names:
            file = Path(parent, name)
            try:
                file.rename(file)
            except OSError:
                return file
    return path
