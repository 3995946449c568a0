"""Tells the formats apart, and hands a file to the reader for its format."""

import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from acquisition.files._reading.binary.edf import is_edf, read_edf
from acquisition.files._reading.binary.physionet import read_wfdb
from acquisition.files._reading.binary.tdms import is_tdms, read_tdms
from acquisition.files._reading.binary.workbook import Sheet, is_workbook, open_sheets
from acquisition.files._reading.content import MAX_FILE_BYTES, Content, ImportOptions, choose_block
from acquisition.files._reading.instruments.blocks import (
    is_labchart,
    is_lvm,
    read_labchart,
    read_lvm,
)
from acquisition.files._reading.text.decoding import choose_encoding, text_chunks
from acquisition.files._reading.text.delimited import read_delimited
from acquisition.files.cells import is_value, wanted_decimal
from acquisition.files.storage import FileError, cannot_read
from resources.phrases import Phrase

_HEAD_BYTES = 2**16
_GLIMPSE_CHUNKS = 8
_SHEET_CHUNK_ROWS = 2000


def read_content(path: Path, options: ImportOptions, *, glimpse: bool = False) -> Content:
    """With `glimpse`, only the start of a long text is read."""
    if header := _wfdb_header(path):
        with library_errors("WFDB"):
            return read_wfdb(header)
    head = read_head(path, _HEAD_BYTES, MAX_FILE_BYTES)
    if is_tdms(head):
        with library_errors("TDMS"):
            return read_tdms(path, options.block)
    if is_edf(head):
        with library_errors("EDF"):
            return read_edf(path)
    most_chunks = _GLIMPSE_CHUNKS if glimpse else None
    if is_workbook(head):
        return _read_workbook(path, options, most_chunks)
    encoding, notices = choose_encoding(head, options.encoding)
    with closing(text_chunks(path, encoding)) as text:
        return _read_text(islice(text, most_chunks), options).noting(*notices)


def read_head(path: Path, count: int, limit_bytes: int) -> bytes:
    if path.exists() and not path.is_file():
        raise FileError(Phrase("{path} is neither a file nor a session folder.", path=path))
    if path.stat().st_size > limit_bytes:
        raise FileError(
            Phrase(
                "The file is larger than the limit of {limit:,} MB. Split it into parts.",
                limit=limit_bytes // 10**6,
            )
        )
    with path.open("rb") as file:
        return file.read(count)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns what the system may raise while `path` is read into FileError."""
    try:
        yield
    except OSError as error:
        raise cannot_read(Path(error.filename or path), error) from error
    except MemoryError as error:
        raise FileError(
            Phrase("There is not enough free memory for this file. Split it into parts.")
        ) from error


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """The libraries for binary formats raise errors of every type when a file is damaged."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (FileError, FileNotFoundError, PermissionError, MemoryError):
        raise
    except Exception as error:
        raise FileError(
            Phrase(
                "The file is damaged, or is not {kind}: {cause}",
                kind=kind,
                cause=str(error)[:200] or type(error).__name__,
            )
        ) from error


def _wfdb_header(path: Path) -> Path | None:
    """The header of the WFDB record that `path` is a part of, or the bare name of."""
    is_part = path.suffix.lower() in {".hea", ".dat", ".mat", ".atr"}
    header = path.with_suffix(".hea") if is_part else Path(f"{path}.hea")
    return header if header.is_file() and (is_part or not path.exists()) else None


def _read_text(chunks: Iterator[str], options: ImportOptions) -> Content:
    start = next(chunks, "")
    chunks = chain([start], chunks)
    if is_lvm(start):
        return read_lvm(chunks, options.block)
    if is_labchart(start):
        return read_labchart(chunks, options.block)
    return read_delimited(chunks, wanted_decimal(options.decimal))


def _read_workbook(path: Path, options: ImportOptions, most_chunks: int | None) -> Content:
    with library_errors("xlsx"), open_sheets(path) as sheets:
        started = [(list(islice(sheet, _SHEET_CHUNK_ROWS)), sheet) for sheet in sheets]
        counts = [sum(any(map(is_value, row)) for row in top) for top, _ in started]
        started = [sheet for sheet, count in zip(started, counts, strict=True) if count]
        index, notices = choose_block([count for count in counts if count], options.block)
        chunks = islice(_sheet_chunks(*started[index]), most_chunks)
        content = read_delimited(chunks, wanted_decimal(options.decimal))
    return replace(content.noting(*notices), block_count=len(started))


def _sheet_chunks(rows: list[list[str]], rest: Sheet) -> Iterator[str]:
    """A sheet as tab-separated text."""
    width = max(2, *map(len, rows))
    while rows:
        padded = (row + [""] * (width - len(row)) for row in rows)
        yield "".join("\t".join(" ".join(cell.split()) for cell in row) + "\n" for row in padded)
        rows = list(islice(rest, _SHEET_CHUNK_ROWS))
