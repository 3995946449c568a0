"""The archive's log of changes: one line of JSON each.

It is only appended to, except that erasing a patient removes the lines about them.
"""

import contextlib
import json
import os
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path
from typing import Any

from acquisition.files._store.locks import opened_when_unlocked
from acquisition.files.storage import cannot_write, read_bytes, to_plain

LOG_FILE = "changes.jsonl"
_MOST_CHARACTERS = 300


def append_change(root: Path, action: str, **details: object) -> None:
    entry = {"at": datetime.now().astimezone().replace(microsecond=0), "action": action, **details}
    append_entries(root, [to_plain(entry)])


def append_entries(root: Path, entries: Iterable[dict[str, Any]]) -> None:
    path = root / LOG_FILE
    lines = b"".join(json.dumps(each, ensure_ascii=False).encode() + b"\n" for each in entries)
    try:
        with opened_when_unlocked(lambda: path.open("a+b"), path) as file:
            if file.tell():
                file.seek(-1, os.SEEK_END)
                if file.read(1) != b"\n":  # a crash cut the last line short
                    lines = b"\n" + lines
            file.write(lines)
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise cannot_write(path, error) from error


def read_changes(root: Path) -> list[dict[str, Any]]:
    """In the order of writing, which is oldest first but for lines that a restore added."""
    path = root / LOG_FILE
    return parse_changes(read_bytes(path)) if path.exists() else []


def parse_changes(lines: bytes) -> list[dict[str, Any]]:
    changes = []
    for line in lines.splitlines():
        with contextlib.suppress(ValueError):
            changes.append(json.loads(line))
    return [each for each in changes if isinstance(each, dict)]


def differences(before: object, after: object) -> dict[str, dict[str, Any]]:
    """The fields in which two dataclasses differ, with both values."""
    old, new = to_plain(before), to_plain(after)
    return {key: {"from": old[key], "to": new[key]} for key in new if old[key] != new[key]}


def value_text(value: object) -> str:
    """A logged value on one short line."""
    if isinstance(value, float):
        value = f"{value:.10g}"
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        value = " ".join(value_text(each) for each in value if each not in (None, ""))
    return "–" if value in (None, "") else " ".join(str(value).split())[:_MOST_CHARACTERS]
