"""Which patient or session a file of the data folder belongs to, and which files are data."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from acquisition.files.session import PENDING_HEADER_FILE, SAMPLES_FILE
from acquisition.files.storage import cannot_read

ARCHIVE_FOLDER = "archive"
DELETED_FOLDER = ".deleted"
REPLACED_FOLDER = "replaced"
INDEX_FILE = "index.sqlite"
KEY_BYTES = 4096
_NOT_DATA = {"demo", "logs", REPLACED_FOLDER, "settings.ini"}
_TRANSIENT_FILES = {INDEX_FILE, f"{INDEX_FILE}-journal", PENDING_HEADER_FILE}


@dataclass(frozen=True)
class Place:
    """The folder of a patient or a session, relative to the data folder."""

    folder: PurePosixPath
    code: str
    session: str
    """Empty for the patient's own folder."""

    @property
    def is_deleted(self) -> bool:
        """False for a session that was merely deleted along with its patient."""
        return self.folder.parent.name == DELETED_FOLDER


def place_of(file: PurePosixPath) -> Place | None:
    """None for a file of no patient, such as a rig profile."""
    folders = file.parent.parts
    if len(folders) < 2 or folders[0] != ARCHIVE_FOLDER:
        return None
    code, session, depth = folders[1], "", 2
    if code == DELETED_FOLDER:
        if len(folders) < 3 or folders[2].count("~") < 2:
            return None
        (_, code, session), depth = folders[2].split("~", 2), 3
    if not session and len(folders) > depth:
        session, depth = folders[depth], depth + 1
    return Place(PurePosixPath(*folders[:depth]), code, session)


def is_data(name: PurePosixPath) -> bool:
    """Hidden files are locks, drafts and caches, which come and go."""
    is_hidden = any(part.startswith(".") and part != DELETED_FOLDER for part in name.parts)
    return not (is_hidden or name.parts[0] in _NOT_DATA or name.name in _TRANSIENT_FILES)


def data_files(home: Path) -> list[PurePosixPath]:
    """Also those behind links. Raises FileError for a folder that cannot be read."""
    return sorted(_data_under(home, PurePosixPath(), frozenset()))


def _data_under(
    home: Path, folder: PurePosixPath, above: frozenset[str]
) -> Iterator[PurePosixPath]:
    if (real := os.path.realpath(home / folder)) in above:  # links may form a loop
        return
    try:
        with os.scandir(home / folder) as entries:
            is_folder = {folder / entry.name: entry.is_dir() for entry in entries}
    except FileNotFoundError:
        return
    except OSError as error:
        raise cannot_read(home / folder, error) from error
    for name in filter(is_data, is_folder):
        yield from _data_under(home, name, above | {real}) if is_folder[name] else [name]


def session_key(name: str, first_samples: bytes) -> str:
    """Knows a session again under another patient, and tells nothing about it."""
    return hashlib.sha256(name.encode() + first_samples[:KEY_BYTES]).hexdigest()[:16]


def stored_session_key(name: str, folder: Path) -> str:
    try:
        with (folder / SAMPLES_FILE).open("rb") as file:
            return session_key(name, file.read(KEY_BYTES))
    except OSError:
        return session_key(name, b"")
