"""Lists the recordings under a folder."""

import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from acquisition.files._reading.binary.workbook import is_workbook, open_sheets
from acquisition.files._reading.formats import library_errors, read_head
from acquisition.files._reading.text.decoding import choose_encoding
from acquisition.files.cells import is_word
from acquisition.files.session import SAMPLES_FILE, is_session
from acquisition.files.sidecar import sidecar_path
from acquisition.files.storage import FileError
from acquisition.files.tables import MAX_TABLE_BYTES, is_table_heading

_HEAD_BYTES = 8192
_JUDGED_ROWS = 30
_TABULAR_SUFFIXES = {".xlsx", ".xlsm", ".csv", ".tsv", ".txt", ".dat", ".log", ".asc"}
_INSTRUMENT_SUFFIXES = {".lvm", ".tdms", ".edf", ".bdf", ".hea", ".acq", ".mat", ".npy", ".npz"}
_NOT_RECORDINGS = {"readme", "license", "licence", "sha256sums", "records", "annotators"}


def find_recordings(folder: Path) -> list[Path]:
    """Sessions and importable files, in order.

    A file that looks broken and a folder that cannot be read are listed all the same, so that
    reading them gives the reason. Inside a session only further sessions count, as its other files
    were made from it.
    """
    return sorted(_recordings_under(folder, set(), is_in_session=False))


def _recordings_under(folder: Path, seen: set[str], *, is_in_session: bool) -> Iterator[Path]:
    if (real := os.path.realpath(folder)) in seen:  # links may form a loop
        return
    seen.add(real)
    try:
        with os.scandir(folder) as entries:
            is_folder = {entry.name: entry.is_dir() for entry in entries}
        is_one = is_session(folder)
    except OSError:
        yield folder
        return
    if is_one:
        yield folder
    for name in sorted(is_folder):
        path = folder / name
        if is_folder[name]:
            if not name.startswith((".", "__MACOSX")):
                yield from _recordings_under(path, seen, is_in_session=is_in_session or is_one)
        elif is_one:
            continue
        elif _has_lost_its_header(path) if is_in_session else _is_recording(path):
            yield path


def _has_lost_its_header(path: Path) -> bool:
    """An export has a `samples.csv` too, but with a sidecar beside it."""
    return path.name == SAMPLES_FILE and not sidecar_path(path).exists()


def _is_recording(path: Path) -> bool:
    suffix = path.suffix.lower()
    if path.name.startswith((".", "~$")) or path.stem.lower() in _NOT_RECORDINGS:
        return False
    if suffix in (".dat", ".mat") and path.with_suffix(".hea").exists():
        return False
    if suffix == ".zip":
        return _holds_recordings(path)
    return suffix in _INSTRUMENT_SUFFIXES or (suffix in _TABULAR_SUFFIXES and not _is_table(path))


def _holds_recordings(archive: Path) -> bool:
    from acquisition.files._reading.binary.packed import member_names

    try:
        with library_errors("zip"):
            suffixes = {Path(name).suffix.lower() for name in member_names(archive)}
    except (OSError, FileError):
        return True  # reading it gives the reason
    return not suffixes.isdisjoint(_INSTRUMENT_SUFFIXES | _TABULAR_SUFFIXES)


def _is_table(path: Path) -> bool:
    """A title above samples may say `File` too, but no words stand in the rows below it."""
    try:
        rows = _first_rows(path)
    except (OSError, FileError):
        return False
    last = [cell for row in rows[-1:] for cell in row]
    return any(map(is_table_heading, rows)) and any(map(is_word, last))


def _first_rows(path: Path) -> list[list[str]]:
    head = read_head(path, _HEAD_BYTES, MAX_TABLE_BYTES)
    if is_workbook(head):
        with library_errors("xlsx"), open_sheets(path) as sheets:
            rows = [row for sheet in sheets[:1] for row in islice(sheet, _JUDGED_ROWS)]
    else:
        text = head.decode(choose_encoding(head, None)[0], "replace").lstrip("\ufeff")
        rows = [re.split(r"[,;\t]", line) for line in text.splitlines()[:_JUDGED_ROWS]]
    return [row for row in rows if any(row)]
