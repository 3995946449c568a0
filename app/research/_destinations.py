"""Checks where files are to be written, before any work is done."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from acquisition.files.exporting import ExistsError
from acquisition.files.session import is_session
from acquisition.files.storage import FileError, cannot_write
from resources.phrases import Phrase


def check_destination(
    targets: Sequence[Path], inputs: Iterable[Path], *, overwrite: bool, new_folders: bool = False
) -> None:
    """Raises FileError. Not even `overwrite` allows writing over an input, or into a session."""
    try:
        for folder in {target.parent for target in targets}:
            _check_folder(folder, may_be_new=new_folders)
        existing = [target for target in targets if target.exists()]
        read = {_identity(path) for path in inputs} if existing else set()
        for target in existing:
            if target.is_dir():
                raise FileError(Phrase("{path} is a folder. Choose another name.", path=target))
            if _identity(target) in read:
                raise FileError(Phrase("{path} is an input. Choose another name.", path=target))
    except OSError as error:
        raise cannot_write(targets[0], error) from error
    if existing and not overwrite:
        raise ExistsError(
            Phrase("{path} exists already. Choose another name.", path=existing[0]).with_flag_hint(
                Phrase("Or give --overwrite.")
            )
        )


def _identity(path: Path) -> object:
    """The same for every spelling of a file, and every link to it."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _check_folder(folder: Path, *, may_be_new: bool) -> None:
    levels = [folder.resolve(), *folder.resolve().parents]
    if any(map(is_session, levels)):
        raise FileError(Phrase("{path} belongs to a session. Choose another folder.", path=folder))
    nearest = next((level for level in levels if level.exists()), folder) if may_be_new else folder
    if not nearest.is_dir():
        raise FileError(Phrase("There is no folder {path}.", path=nearest))
    if not os.access(nearest, os.W_OK):
        raise FileError(Phrase("You may not write in {path}. Choose another folder.", path=nearest))
