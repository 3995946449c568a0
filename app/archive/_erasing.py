"""Removes every trace of a patient from the data folder, except that the code was erased."""

import shutil
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from acquisition.files._store.locks import when_unlocked
from acquisition.files.storage import cannot_write, read_bytes, write_atomically
from app.archive._layout import DELETED_FOLDER, REPLACED_FOLDER, stored_session_key
from app.archive.log import LOG_FILE, parse_changes, read_changes
from app.archive.sessions import subfolders

ERASED = "patient erased"
"""The log's entry, which keeps a restore from bringing the patient back unasked."""


def concerns(entry: Mapping[str, Any], code: str) -> bool:
    return code in (entry.get("patient"), entry.get("to"))


def session_keys(root: Path, code: str) -> list[str]:
    """Of the sessions that an older backup may hold under another patient."""
    moved = {name for _, name in _moved_to(root, code)}
    return [stored_session_key(name, at) for name, at in _sessions(root, code) if name in moved]


def erase_files(root: Path, code: str) -> None:
    """The patient's own folders go last, so that an erasure which fails can be tried again."""
    moved_here = _moved_to(root, code)
    for earlier in subfolders(root.parent / REPLACED_FOLDER):
        copies = [earlier / root.name / owner / name for owner, name in moved_here]
        for folder in [*copies, *_folders(earlier / root.name, code)]:
            _remove(folder)
    for log in root.glob(f"{Path(LOG_FILE).stem}*.jsonl"):  # earlier restores left copies
        _scrub(log, code, moved_here)
    for folder in _folders(root, code):
        _remove(folder)


def _folders(root: Path, code: str) -> list[Path]:
    deleted = [f for f in subfolders(root / DELETED_FOLDER) if f.name.split("~")[1:2] == [code]]
    deleted.sort(key=lambda folder: folder.name.endswith("~"))
    return [*deleted, *(folder for folder in subfolders(root) if folder.name == code)]


def _sessions(root: Path, code: str) -> Iterator[tuple[str, Path]]:
    for folder in _folders(root, code):
        if name := "".join(folder.name.split("~", 2)[2:]):
            yield name, folder
        else:
            yield from ((each.name, each) for each in subfolders(folder))


def _moved_to(root: Path, code: str) -> set[tuple[str, str]]:
    """The patient's sessions that were once filed under another: that code, and their names."""
    names = {name for name, _ in _sessions(root, code)}
    return {
        (str(entry.get("patient")), entry["session"])
        for entry in read_changes(root)
        if entry.get("action") == "session moved" and entry.get("session") in names
    }


def _scrub(log: Path, code: str, moved_here: set[tuple[str, str]]) -> None:
    def stays(line: bytes) -> bool:
        if not (entries := parse_changes(line)):
            return code.encode() not in line  # a line that a crash cut short
        entry = entries[0]
        is_moved = (entry.get("patient"), entry.get("session")) in moved_here
        return entry.get("action") == ERASED or not (concerns(entry, code) or is_moved)

    lines = read_bytes(log).splitlines(keepends=True)
    write_atomically(log, b"".join(line for line in lines if stays(line)))


def _remove(folder: Path) -> None:
    try:
        if folder.exists():
            when_unlocked(partial(shutil.rmtree, folder), folder)
    except OSError as error:
        raise cannot_write(folder, error) from error
