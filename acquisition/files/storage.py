"""Private folders, and JSON files that are either whole or untouched."""

import json
import sys
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from acquisition.files._store.drafts import drafted
from acquisition.files._store.locks import FileLockedError, opened_when_unlocked
from resources.phrases import Phrase, UserError

_T = TypeVar("_T")


class FileError(UserError):
    """A file cannot be read or written."""


def cannot_read(path: Path, error: OSError) -> FileError:
    if isinstance(error, FileLockedError):
        return _locked(error)
    return FileError(Phrase("Cannot read {path}: {cause}.", path=path, cause=_cause(error)))


def cannot_write(path: Path, error: OSError) -> FileError:
    if isinstance(error, FileLockedError):
        return _locked(error)
    return FileError(Phrase("Cannot write {path}: {cause}.", path=path, cause=_cause(error)))


def make_private_folder(folder: Path) -> Path:
    """Create `folder` and any missing parents, readable by their owner only.

    On Windows they inherit their parent's permissions, which under the user's profile are private
    already. Mode 0o700 would there lock out the user after a run as administrator, and colleagues
    on a share.
    """
    mode = 0o777 if sys.platform == "win32" else 0o700
    try:
        for level in reversed([folder, *folder.parents]):
            if not level.is_dir():
                level.mkdir(mode=mode, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from error
    return folder


def read_bytes(path: Path) -> bytes:
    """Waits while another program has the file locked. Raises FileError."""
    try:
        return opened_when_unlocked(path.read_bytes, path)
    except OSError as error:
        raise cannot_read(path, error) from error


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path`, so that a crash leaves either the old content or the new."""
    try:
        with drafted(path, private=True) as file:
            file.write(content)
    except OSError as error:
        raise cannot_write(path, error) from error


def to_plain(value: object) -> Any:
    """Dataclasses, dates and enums as the dicts, lists and strings of JSON."""
    return msgspec.json.decode(msgspec.json.encode(value, enc_hook=_plain_scalar))


def write_json(path: Path, value: object, *, version: int) -> None:
    """Store a dataclass under a format version."""
    document = {"format_version": version, **to_plain(value)}
    write_atomically(path, (json.dumps(document, indent=2, ensure_ascii=False) + "\n").encode())


def read_json(path: Path, kind: type[_T], *, version: int, exact: bool = False) -> _T:
    """Load and check a dataclass stored by `write_json` in a format up to `version`.

    `exact` refuses an unknown key, which in a file written by hand is a misspelt one.
    """
    raw = read_bytes(path)
    try:
        content = raw.decode(json.detect_encoding(raw))  # Windows adds a mark, or writes UTF-16
        found = msgspec.json.decode(content, type=_Versioned).format_version
        if found <= version:
            value = msgspec.json.decode(content, type=kind)
            if exact:
                known = {"format_version": found, **to_plain(value)}
                _refuse_unknown_keys(json.loads(content), known)
            return value
    except (msgspec.DecodeError, UnicodeDecodeError, UserError) as error:
        cause = error.reason if isinstance(error, UserError) else str(error)
        raise FileError(Phrase("{path} is damaged: {cause}", path=path, cause=cause)) from error
    raise FileError(
        Phrase(
            "{path} is in format {found}, from a newer Pulsedesk. Update Pulsedesk to open it.",
            path=path,
            found=found,
        )
    )


class _Versioned(msgspec.Struct):
    format_version: int


def _refuse_unknown_keys(written: Any, known: Any) -> None:
    if isinstance(written, dict):
        for key, value in written.items():
            if key not in known:
                raise UserError(Phrase("The key {key} is unknown. Check its spelling.", key=key))
            _refuse_unknown_keys(value, known[key])
    elif isinstance(written, list):
        for value, known_value in zip(written, known, strict=True):
            _refuse_unknown_keys(value, known_value)


def _plain_scalar(value: Any) -> object:
    if isinstance(value, str):
        return str.__str__(value)
    return value.tolist()  # a numpy scalar or array


def _locked(error: FileLockedError) -> FileError:
    return FileError(
        Phrase(
            "{path} is open in another program, or is protected. Close it there and try again.",
            path=error.filename,
        )
    )


def _cause(error: OSError) -> str:
    return error.strerror or str(error)
