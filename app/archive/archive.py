"""The archive: a folder per patient, and in it a folder per session."""

import contextlib
import secrets
import sqlite3
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from typing import Self

import filelock

from acquisition.files._store.locks import move, remove_file
from acquisition.files.session import read_header, write_header
from acquisition.files.storage import FileError, cannot_write, make_private_folder
from acquisition.recording import Context
from app.archive._cuff_readings import withdraw_deleted_cuff_readings
from app.archive._erasing import ERASED, erase_files, session_keys
from app.archive._index import PatientIndex
from app.archive._layout import DELETED_FOLDER, INDEX_FILE
from app.archive.log import append_change, differences
from app.archive.patient import Entry, Patient, read_patient, write_patient
from app.archive.sessions import StoredSession, read_sessions, subfolders
from resources.phrases import Phrase, UserError

__all__ = ["INDEX_FILE", "Archive", "Deleted"]

_LOCK_FILE = ".lock"
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none that is mistaken for another
_STAMP = "%Y%m%d-%H%M%S"


@dataclass(frozen=True)
class Deleted:
    """A patient or a session that was put aside, and can be brought back."""

    folder: Path
    deleted_at: datetime
    patient_code: str
    session_name: str
    """Empty where the whole patient was deleted."""


class Archive:
    """Held by one process at a time, and safe to use from its threads."""

    def __init__(self, root: Path) -> None:
        self.root = make_private_folder(root)
        self.operator = ""
        """The name that the log gives for changes from now on."""
        self._mutex = threading.RLock()
        self._lock = filelock.FileLock(root / _LOCK_FILE, thread_local=False)
        try:
            self._lock.acquire(timeout=0)
        except filelock.Timeout as error:
            reason = Phrase("This archive is open in another Pulsedesk window. Use that one.")
            raise UserError(reason) from error
        except OSError as error:
            raise cannot_write(root / _LOCK_FILE, error) from error
        try:
            self._index = PatientIndex(root / INDEX_FILE)
            self.reindex()
        except sqlite3.DatabaseError:
            self._rebuild_index()
        with contextlib.suppress(FileError):  # version 1.0 left them in, and so may a crash
            withdraw_deleted_cuff_readings(root)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._index.close()
        self._lock.release()

    def search(self, text: str = "", *, limit: int = 200) -> list[Entry]:
        """By name, code, record number or birth date."""
        return self._query(lambda index: index.search(text, limit))

    def possible_duplicates(self, patient: Patient) -> list[Patient]:
        """Those with this record number, or with this name unless the birth dates differ."""
        record_number = patient.record_number.strip().casefold()
        return [
            other
            for other in (
                e.patient for e in self._query(lambda index: index.possible_duplicates(patient))
            )
            if (record_number and other.record_number.strip().casefold() == record_number)
            or len({patient.birth_date, other.birth_date} - {None}) < 2
        ]

    def patient(self, code: str) -> Patient:
        """If the details are damaged, the code stands for the name, so the sessions still open."""
        try:
            return replace(read_patient(self.root / code), code=code)
        except FileError as error:
            return Patient(code=code, name=code, notes=str(error.reason))

    def save_patient(self, patient: Patient) -> Patient:
        """Store changes to a patient, or add one who has no code yet."""
        if patient.code:
            changes = differences(self.patient(patient.code), patient)
            write_patient(self.root / patient.code, patient)
            self.log("patient changed", patient=patient.code, changes=changes)
        else:
            patient = replace(patient, code=self._unused_code())
            write_patient(make_private_folder(self.root / patient.code), patient)
            self.log("patient added", patient=patient.code)
        self.reindex(patient.code)
        return patient

    def new_session_folder(self, code: str, started_at: datetime, kind: str) -> Path:
        name = f"{started_at.strftime(_STAMP)}-{kind}"
        folder, copy = self.root / code / name, 1
        while folder.exists():
            copy += 1
            folder = folder.with_name(f"{name}-{copy}")
        return folder

    def sessions(self, code: str) -> list[StoredSession]:
        """A patient's sessions, oldest first. See also `unreadable_sessions`."""
        return read_sessions(self.root / code)

    def unreadable_sessions(self, code: str) -> list[Path]:
        readable = {session.folder for session in self.sessions(code)}
        return [folder for folder in subfolders(self.root / code) if folder not in readable]

    def holds(self, session_folder: Path) -> bool:
        return session_folder.resolve().parent.parent == self.root.resolve()

    def change_session(self, folder: Path, context: Context) -> None:
        """Store corrections, notes or other facts. The samples are never touched."""
        header = read_header(folder)
        write_header(folder, header.stream, context)
        self.log_session("session changed", folder, changes=differences(header.context, context))

    def delete(self, code: str, session_name: str = "") -> Deleted:
        """Put a patient, or one session, aside. No estimate rests on its cuff readings any more."""
        now = datetime.now()
        name = "~".join([now.strftime(f"{_STAMP}-%f"), code, session_name])
        aside = make_private_folder(self.root / DELETED_FOLDER) / name
        _move(self.root / code / session_name, aside)
        self.reindex(code)
        withdraw_deleted_cuff_readings(self.root, code)
        self.log("deleted", patient=code, session=session_name)
        return Deleted(aside, now, code, session_name)

    def deleted(self) -> list[Deleted]:
        """Newest first."""
        found = []
        for folder in reversed(subfolders(self.root / DELETED_FOLDER)):
            with contextlib.suppress(ValueError):
                stamp, code, session_name = folder.name.split("~", 2)
                deleted_at = datetime.strptime(stamp, f"{_STAMP}-%f")
                found.append(Deleted(folder, deleted_at, code, session_name))
        return found

    def undelete(self, deleted: Deleted) -> None:
        place = self.root / deleted.patient_code / deleted.session_name
        if not place.parent.is_dir():
            raise UserError(Phrase("Bring back this session's patient first."))
        if place.exists():
            raise UserError(Phrase("{name} is in the archive already.", name=place.name))
        _move(deleted.folder, place)
        self.reindex(deleted.patient_code)
        self.log("undeleted", patient=deleted.patient_code, session=deleted.session_name)

    def erase(self, code: str) -> None:
        """Remove a patient for good, deleted or not. Backups and exports are out of its reach."""
        known = [each.name for each in subfolders(self.root)]
        if code not in known + [each.patient_code for each in self.deleted()]:
            raise UserError(Phrase("The archive has no patient with code {code}.", code=code))
        with self._mutex:
            self.log(ERASED, patient=code, sessions=session_keys(self.root, code))
            try:
                erase_files(self.root, code)
            finally:
                self._rebuild_index()  # its free pages would keep the name

    def log(self, action: str, **details: object) -> None:
        with self._mutex:
            append_change(self.root, action, operator=self.operator, **details)

    def log_session(self, action: str, folder: Path, **details: object) -> None:
        self.log(action, patient=folder.parent.name, session=folder.name, **details)

    def reindex(self, code: str | None = None) -> None:
        """Bring the index up to date with one patient's folder, or with all of them."""
        with self._mutex:
            try:
                self._reindex(code)
            except sqlite3.DatabaseError:
                self._rebuild_index()

    def _reindex(self, code: str | None) -> None:
        known = {code: 0} if code else self._index.stamps()
        present = {
            folder.name: folder.stat().st_mtime_ns
            for folder in ([self.root / code] if code else subfolders(self.root))
            if folder.is_dir()
        }
        self._index.update(
            (
                Entry(self.patient(name), _last_visit(self.root / name), stamp)
                for name, stamp in present.items()
                if known.get(name) != stamp
            ),
            gone=known.keys() - present.keys(),
        )

    def _rebuild_index(self) -> None:
        """In memory if the disk is full, or if Windows will not let go of the old file."""
        try:
            self._create_index(self.root / INDEX_FILE)
        except (OSError, sqlite3.DatabaseError):
            self._create_index(None)

    def _create_index(self, path: Path | None) -> None:
        if hasattr(self, "_index"):
            self._index.close()
        if path:
            remove_file(path)
        self._index = PatientIndex(path or Path(":memory:"))
        self._reindex(None)

    def _query(self, query: Callable[[PatientIndex], list[Entry]]) -> list[Entry]:
        with self._mutex:
            try:
                return query(self._index)
            except (sqlite3.DatabaseError, ValueError):
                self._rebuild_index()
                return query(self._index)

    def _unused_code(self) -> str:
        while True:
            code = "P-" + "".join(secrets.choice(_CODE_LETTERS) for _ in range(6))
            if not (self.root / code).exists():
                return code


def _last_visit(patient_folder: Path) -> date | None:
    for session in reversed(subfolders(patient_folder)):
        with contextlib.suppress(ValueError):
            return date.fromisoformat(session.name[:8])
    return None


def _move(source: Path, target: Path) -> None:
    try:
        move(source, target)
    except OSError as error:
        raise cannot_write(target, error) from error
