"""Private folders, and JSON files that are either whole or untouched."""

import json
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from acquisition.files._store.drafts import drafted
from resources.phrases import Phrase, UserError

_T = TypeVar("_T")


class FileError(UserError):
    """A file cannot be read or written."""


def cannot_read(path: Path, error: OSError) -> FileError:
    return FileError(Phrase("Cannot read {path}: {cause}.", path=path, cause=_cause(error)))


def cannot_write(path: Path, error: OSError) -> FileError:
    return FileError(Phrase("Cannot write {path}: {cause}.", path=path, cause=_cause(error)))


def make_private_folder(folder: Path) -> Path:
    """Create `folder` and any missing parents, readable by their owner only."""
    try:
        for level in reversed([folder, *folder.parents]):
            if not level.is_dir():
                level.mkdir(mode=0o700, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from error
    return folder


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
    try:
        raw = path.read_bytes()
        content = raw.decode(json.detect_encoding(raw))  # Windows adds a mark, or writes UTF-16
        found = msgspec.json.decode(content, type=_Versioned).format_version
        if found <= version:
            value = msgspec.json.decode(content, type=kind)
            if exact:
                known = {"format_version": found, **to_plain(value)}
                _refuse_unknown_keys(json.loads(content), known)
            return value
    except OSError as error:
        raise cannot_read(path, error) from error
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


def _cause(error: OSError) -> str:
    return error.strerror or str(error)
