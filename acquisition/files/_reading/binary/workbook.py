"""Excel workbooks, as the rows of text that the other readers take."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any

_MAX_ROWS, _MAX_COLUMNS = 2**20, 2**14  # Excel's own limits

Sheet = Iterator[list[str]]


def is_workbook(head: bytes) -> bool:
    return head.startswith(b"PK\x03\x04")


@contextmanager
def open_sheets(path: Path) -> Iterator[list[Sheet]]:
    """The visible sheets, each of which is read only as far as it is iterated."""
    import zipfile

    from openpyxl import load_workbook

    from acquisition.files._reading.binary.packed import check_archive

    with path.open("rb") as file:
        with zipfile.ZipFile(file) as archive:
            check_archive(archive, path.stat().st_size)
        book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
        try:
            yield [_rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"]
        finally:
            book.close()


def _rows(sheet: Any) -> Sheet:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
    for _, row in zip(range(_MAX_ROWS), sheet.iter_rows(values_only=True), strict=False):
        texts = [_text(value) for value in row[:_MAX_COLUMNS]]
        while texts and not texts[-1]:
            texts.pop()
        yield texts


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)
