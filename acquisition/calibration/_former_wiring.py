"""Migrates the wiring of format 1, which left a text front end's range out.

Records are never changed. So the first time that such a one is read, the wiring that its profile
then has is noted beside it, and a later change of range takes it out of force like any other.
"""

import contextlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

from acquisition.files.storage import FileError, read_json, write_json

_FILE = "former-wiring.json"
_FORMAT_VERSION = 2


@dataclass(frozen=True)
class _FormerWirings:
    wirings: dict[str, str]


def completed_wirings(
    folder: Path, stored: Collection[str], current: Iterable[str]
) -> dict[str, str]:
    """From each stored wiring that lacks the part after the comma to the whole that it meant."""
    noted: dict[str, str] = {}
    with contextlib.suppress(FileError):
        noted = read_json(folder / _FILE, _FormerWirings, version=_FORMAT_VERSION).wirings
    by_beginning = {each.partition(", ")[0]: each for each in current if ", " in each}
    completed = {old: whole for old, whole in by_beginning.items() if old in stored} | noted
    if completed != noted:
        with contextlib.suppress(FileError):  # a read-only folder still opens
            write_json(folder / _FILE, _FormerWirings(completed), version=_FORMAT_VERSION)
    return completed
