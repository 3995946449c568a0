"""Lists the recordings under a folder."""

import os
import re
from itertools import islice
from pathlib import Path

from acquisition.files._reading.binary.workbook import is_workbook, open_sheets
from acquisition.files._reading.formats import library_errors, read_head
from acquisition.files._reading.text.decoding import choose_encoding
from acquisition.files.cells import is_word
from acquisition.files.session import is_session
from acquisition.files.storage import FileError
from acquisition.files.tables import MAX_TABLE_BYTES, is_table_heading

_HEAD_BYTES = 8192
_JUDGED_ROWS = 30
_TABULAR_SUFFIXES = {".xlsx", ".xlsm", ".csv", ".tsv", ".txt", ".dat", ".log", ".asc"}
_INSTRUMENT_SUFFIXES = {".lvm", ".tdms", ".edf", ".hea"}
_NOT_RECORDINGS = {"readme", "license", "licence", "sha256sums", "records", "annotators"}


def find_recordings(folder: Path) -> list[Path]:
    """Sessions and importable files, in order. A file that looks broken is listed all the same."""
    found = []
    for parent, subfolders, files in os.walk(folder):
        if is_session(Path(parent)):
            found.append(Path(parent))
            subfolders.clear()
            continue
        subfolders[:] = [name for name in subfolders if not name.startswith((".", "__MACOSX"))]
        found += [path for name in files if _is_recording(path := Path(parent, name))]
    return sorted(found)


def _is_recording(path: Path) -> bool:
    suffix = path.suffix.lower()
    if path.name.startswith((".", "~$")) or path.stem.lower() in _NOT_RECORDINGS:
        return False
    if suffix == ".dat" and path.with_suffix(".hea").exists():
        return False
    return suffix in _INSTRUMENT_SUFFIXES or (suffix in _TABULAR_SUFFIXES and not _is_table(path))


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
