"""Excel workbooks, as the rows of text that the other readers take."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any

from acquisition.files._reading.content import MAX_TABLE_COLUMNS
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_MAX_UNPACKED_BYTES = 500 * 10**6
_MAX_PACKING = 100  # real sheets shrink about tenfold
_MAX_ROWS = 2**20

Sheet = Iterator[list[str]]


def is_workbook(head: bytes) -> bool:
    return head.startswith(b"PK\x03\x04")


@contextmanager
def open_sheets(path: Path) -> Iterator[list[Sheet]]:
    """The visible sheets, each of which is read only as far as it is iterated."""
    from openpyxl import load_workbook

    with path.open("rb") as file:
        with zipfile.ZipFile(file) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(_MAX_UNPACKED_BYTES, 10**7 + _MAX_PACKING * path.stat().st_size):
            raise FileError(
                Phrase(
                    "The workbook unpacks to {size:,} MB, which is too much. Save it as CSV.",
                    size=unpacked // 10**6,
                )
            )
        book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
        try:
            yield [_rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"]
        finally:
            book.close()


def _rows(sheet: Any) -> Sheet:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
    for _, row in zip(range(_MAX_ROWS), sheet.iter_rows(values_only=True), strict=False):
        texts = [_text(value) for value in row[: MAX_TABLE_COLUMNS + 1]]
        while texts and not texts[-1]:
            texts.pop()
        yield texts


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)
