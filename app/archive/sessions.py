"""Finds the sessions in an archive's folders. It only reads, so it needs no open archive."""

import contextlib
import os
from dataclasses import dataclass
from pathlib import Path

from acquisition.channels import PULSE_ROLES
from acquisition.files.session import is_session, read_header
from acquisition.files.storage import FileError, cannot_read
from acquisition.recording import Context, Stream


@dataclass(frozen=True)
class StoredSession:
    folder: Path
    stream: Stream
    context: Context

    @property
    def sites(self) -> tuple[str, ...]:
        """The roles of its pulse channels, or of the places where its one sensor lay."""
        placed = self.context.placements or self.stream.channels
        return tuple(each.role for each in placed if each.role in PULSE_ROLES)


def read_sessions(patient_folder: Path) -> list[StoredSession]:
    """The readable sessions in a patient's folder, oldest first."""
    sessions = []
    for folder in filter(is_session, subfolders(patient_folder)):
        with contextlib.suppress(FileError):
            header = read_header(folder)
            sessions.append(StoredSession(folder, header.stream, header.context))
    return sessions


def subfolders(folder: Path) -> list[Path]:
    """The patients of an archive, or the sessions of a patient, by name. Raises FileError."""
    try:
        with os.scandir(folder) as entries:
            names = [entry.name for entry in entries if entry.is_dir() and entry.name[0] != "."]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise cannot_read(folder, error) from error
    return [folder / name for name in sorted(names)]
