"""Compares a backup with the data folder. It changes nothing."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

import msgspec

from acquisition.files.session import HEADER_FILE, SAMPLES_FILE, SessionHeader, header_path
from acquisition.files.storage import read_bytes
from app.archive._backup_zip import BackupZip, has_content
from app.archive._erasing import ERASED, concerns
from app.archive._layout import (
    ARCHIVE_FOLDER,
    Place,
    data_files,
    place_of,
    session_key,
    stored_session_key,
)
from app.archive._restore_plan import Copies, Reason, RestorePlan, RestoreStep
from app.archive.log import LOG_FILE, differences, parse_changes, read_changes
from app.archive.patient import PATIENT_FILE, Patient
from app.progress import Progress, unwatched
from resources.phrases import UserError

_LOG = PurePosixPath(ARCHIVE_FOLDER, LOG_FILE)
_DERIVED_FILES = {"results.csv", "beats.csv"}
_RECORDS: dict[str, Any] = {PATIENT_FILE: Patient, HEADER_FILE: SessionHeader}


def plan_restore(
    source: Path, home: Path, progress: Progress = unwatched, *, password: str = ""
) -> RestorePlan:
    """Raises FileError, and its kind PasswordError."""
    with closing(BackupZip(source, password)) as backup:
        planner = _Planner(backup, home, progress)
        steps = list(planner.steps())
        return RestorePlan(
            source=source,
            home=home,
            password=password,
            additions=[step for step in steps if not step.reason],
            conflicts=[step for step in steps if step.reason],
            log_entries=planner.missing_log_entries(),
        )


class _Planner:
    def __init__(self, backup: BackupZip, home: Path, progress: Progress) -> None:
        self._backup, self._home = backup, home
        self._members = backup.checked_members(progress)
        self._saved, self._present = _by_place(self._members), _by_place(data_files(home))
        self._log = read_changes(home / ARCHIVE_FOLDER)
        self._saved_log = parse_changes(backup.read(_LOG)) if _LOG in self._members else []
        erasures = [entry for entry in self._log if entry.get("action") == ERASED]
        self._erased_codes = {str(entry.get("patient")) for entry in erasures}
        self._erased_sessions = {key for entry in erasures for key in entry.get("sessions", ())}
        logs = [*self._log, *self._saved_log]
        self._moved_names = {e.get("session") for e in logs if e.get("action") == "session moved"}
        self._saved_names = {(p.code, p.session) for p in self._saved if p}
        self._by_session: dict[str, list[Place]] = defaultdict(list)
        self._patients: dict[str, Place] = {}
        for place in sorted(filter(None, self._present), key=lambda each: each.is_deleted):
            self._by_session[place.session].append(place)
            if not place.session:
                self._patients.setdefault(place.code, place)
            elif not place.is_deleted:  # the patient's own files may be lost
                self._patients.setdefault(place.code, Place(place.folder.parent, place.code, ""))

    def steps(self) -> Iterator[RestoreStep]:
        by_code: dict[str, list[Place]] = defaultdict(list)
        for place in filter(None, self._saved):
            by_code[place.code].append(place)
        for code, places in by_code.items():
            name = self._name_among(places) or code
            for step in self._patient_steps(code, places):
                yield replace(step, patient=name, code=code)
        removed = self._removed_on_purpose()
        for file in self._saved.get(None, []):
            if str(file).casefold() in removed and not (self._home / file).exists():
                yield RestoreStep(file=str(file), copies={file: file}, reason=Reason.DELETED)
            elif file != _LOG or not (self._home / file).exists():
                yield from self._file_steps({file: file}, PurePosixPath())

    def missing_log_entries(self) -> list[dict[str, Any]]:
        if not (self._home / _LOG).exists():
            return []  # the whole file is added
        misfiled = [
            (place.code, place.session)
            for place in filter(None, self._saved)
            if self._key(place) in self._erased_sessions
        ]
        return [
            entry
            for entry in _not_in(self._saved_log, self._log)
            if not any(concerns(entry, code) for code in self._erased_codes)
            and (entry.get("patient"), entry.get("session")) not in misfiled
        ]

    def _patient_steps(self, code: str, places: list[Place]) -> Iterator[RestoreStep]:
        here = self._patients.get(code)
        if here is None and code in self._erased_codes:
            own = [each for each in places if not (each.session and self._twin(each))]
            copies = {file: file for each in own for file in self._saved[each]}
            yield RestoreStep(copies=copies, reason=Reason.ERASED)
            return
        for place in places:
            if place.session:
                owner = here.folder if here else place.folder.parent
                target = place.folder if place.is_deleted else owner / place.session
                for step in self._session_steps(place, target):
                    yield replace(step, session=place.session)
            elif here is None:
                yield RestoreStep(copies=self._copies(place, place.folder))
            elif place not in self._present and place.is_deleted:
                continue  # brought back since, or deleted anew
            elif here.is_deleted and not place.is_deleted:
                yield RestoreStep(move=(here.folder, place.folder), reason=Reason.DELETED)
            else:
                folder = place.folder if place in self._present else here.folder
                yield from self._file_steps(self._copies(place, folder), folder)

    def _session_steps(self, place: Place, target: PurePosixPath) -> Iterator[RestoreStep]:
        if (twin := self._twin(place)) is None:
            reason = Reason.ERASED if self._key(place) in self._erased_sessions else None
            yield RestoreStep(copies=self._copies(place, target), reason=reason)
            return
        copies = {
            name: copy
            for name, copy in self._copies(place, twin.folder).items()
            if name.name not in _DERIVED_FILES
        }
        if twin.code == place.code and twin.is_deleted == place.is_deleted:
            steps = self._file_steps(copies, twin.folder)
            is_outgrown = self._was_still_recording(place, twin)
            yield from (step for step in steps if not (step.reason and is_outgrown))
        elif place.is_deleted:
            return
        elif twin.code == place.code:
            yield RestoreStep(move=(twin.folder, target), reason=Reason.DELETED)
        else:
            header = {name: copy for name, copy in copies.items() if name.name == HEADER_FILE}
            yield RestoreStep(copies=header, move=(twin.folder, target), reason=Reason.MOVED)

    def _twin(self, place: Place) -> Place | None:
        """The same session here, wherever it has gone."""
        if place in self._present:
            return place
        namesakes = self._by_session[place.session]
        same_patient = [each for each in namesakes if each.code == place.code]
        return next(iter(same_patient or [e for e in namesakes if self._was_moved(place, e)]), None)

    def _was_moved(self, place: Place, to: Place) -> bool:
        """One recording may also have been filed under two patients on purpose."""
        is_logged = not self._log or place.session in self._moved_names
        return (
            is_logged
            and (to.code, to.session) not in self._saved_names
            and stored_session_key(to.session, self._home / to.folder) == self._key(place)
        )

    def _key(self, place: Place) -> str:
        samples = self._members.get(place.folder / SAMPLES_FILE)
        return session_key(place.session, samples.head if samples else b"")

    def _was_still_recording(self, place: Place, twin: Place) -> bool:
        saved = self._members.get(place.folder / SAMPLES_FILE)
        path = self._home / twin.folder / SAMPLES_FILE
        is_longer = saved and path.is_file() and path.stat().st_size > saved.size
        return bool(saved and is_longer and has_content(path, saved))

    def _copies(self, place: Place, folder: PurePosixPath) -> Copies:
        return {file: folder / file.relative_to(place.folder) for file in self._saved[place]}

    def _file_steps(self, copies: Copies, folder: PurePosixPath) -> Iterator[RestoreStep]:
        for name, copy in copies.items():
            path, member = self._home / copy, self._members[name]
            path = header_path(path.parent) if path.name == HEADER_FILE else path
            step = RestoreStep(file=str(copy.relative_to(folder)), copies={name: copy})
            if not path.exists():
                yield step
            elif path.stat().st_size != member.size or not has_content(path, member):
                yield from self._conflict(step, name, path)

    def _conflict(
        self, step: RestoreStep, name: PurePosixPath, path: Path
    ) -> Iterator[RestoreStep]:
        """None if the two files say the same in other bytes, as after an upgrade."""
        if name.name not in _RECORDS:
            yield replace(step, reason=Reason.CHANGED)
        elif (saved := _decoded(self._backup.read(name), name.name)) is None:
            return  # a damaged copy is of no use
        elif (here := _decoded(read_bytes(path), name.name)) is None:
            yield replace(step, reason=Reason.DAMAGED)
        elif changes := _changes(saved, here):
            yield replace(step, file="", reason=Reason.CHANGED, differences=changes)

    def _name_among(self, places: list[Place]) -> str:
        files = [each.folder / PATIENT_FILE for each in places if not each.session]
        found = (_decoded(self._backup.read(f), PATIENT_FILE) for f in files if f in self._members)
        return next((str(patient.name) for patient in found if patient), "")

    def _removed_on_purpose(self) -> set[str]:
        """The files that the log says were removed since the backup, in lower case."""
        removed = set()
        for entry in _not_in(self._log, self._saved_log):
            if entry.get("action") == "rig profile deleted":
                removed.add(f"rigs/rig-{entry.get('rig')}.json".casefold())
            elif entry.get("action") == "model put out of use":
                removed.add("models/in-use.json")
        return removed


def _by_place(files: Iterable[PurePosixPath]) -> dict[Place | None, list[PurePosixPath]]:
    places = defaultdict(list)
    for file in sorted(files):  # so samples.csv is copied before session.json
        places[place_of(file)].append(file)
    return dict(places)


def _not_in(entries: list[dict[str, Any]], others: list[dict[str, Any]]) -> list[dict[str, Any]]:
    known = set(map(json.dumps, others))
    return [entry for entry in entries if json.dumps(entry) not in known]


def _decoded(content: bytes, name: str) -> Any:
    """A Patient or a SessionHeader, or None if it is damaged."""
    try:
        text = content.decode(json.detect_encoding(content))
        return msgspec.json.decode(text, type=_RECORDS[name])
    except (msgspec.DecodeError, ValueError, UserError):
        return None


def _changes(saved: Patient | SessionHeader, here: Any) -> dict[str, dict[str, Any]]:
    if isinstance(saved, Patient):
        return differences(saved, here)
    changes = differences(saved.stream, here.stream) | differences(saved.context, here.context)
    changes.pop("pressure_basis", None)  # it follows the other sessions, and is nobody's edit
    return changes
