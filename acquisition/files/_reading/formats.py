"""Tells the formats apart, and hands a file to the reader for its format."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path

from acquisition.files._reading.binary.workbook import Sheet, open_sheets
from acquisition.files._reading.content import MAX_FILE_BYTES, Content, ImportOptions, choose_block
from acquisition.files._reading.text.decoding import choose_encoding, text_chunks
from acquisition.files._reading.text.delimited import read_delimited
from acquisition.files._reading.text.header import known_names
from acquisition.files._reading.text.lines import Text
from acquisition.files._reading.text.sideways import in_columns
from acquisition.files.cells import is_value
from acquisition.files.storage import FileError, cannot_read
from resources.phrases import Phrase

_HEAD_BYTES = 2**16
_GLIMPSE_CHUNKS = 4  # about 3 MB of text, or 12,000 rows of a sheet
_SHEET_CHUNK_ROWS = 3000
_SHOWN_LINES = 200
_SHOWN_CHARS = 300
_FILLER = re.compile(r'"?sep=.?"?|[\s,;]*')  # what a spreadsheet may put above a header
_EDF_STARTS = (b"0       ", b"\xffBIOSEMI")  # their headers are text


def read_content(path: Path, options: ImportOptions, *, glimpse: bool = False) -> Content:
    """With `glimpse`, only the start of a long text is read."""
    if header := _wfdb_header(path):
        from acquisition.files._reading.binary.physionet import read_wfdb

        with library_errors("WFDB"):
            return replace(read_wfdb(header), format_name="WFDB")
    head = read_head(path, _HEAD_BYTES, MAX_FILE_BYTES)
    most_chunks = _GLIMPSE_CHUNKS if glimpse else None
    if name := _binary_format(path, head):
        from acquisition.files._reading.binary.registry import READERS

        with library_errors(name):
            if name == "xlsx":
                return _read_workbook(path, options, most_chunks)
            return replace(READERS[name](path, options), format_name=name)
    encoding, notices = choose_encoding(head, options.encoding)
    with closing(text_chunks(path, encoding)) as chunks:
        return _read_text(Text(islice(chunks, most_chunks)), options).noting(*notices)


def is_archive(path: Path) -> bool:
    """Whether it is a zip of other files, rather than a format that is built on zip."""
    return path.is_file() and _binary_format(path, read_head(path, 256, MAX_FILE_BYTES)) == "zip"


def first_lines(path: Path, options: ImportOptions) -> tuple[str, ...]:
    """Of a text or a sheet, for the user to count rows in. Empty for any other file."""
    if _wfdb_header(path):
        return ()
    head = read_head(path, _HEAD_BYTES, MAX_FILE_BYTES)
    if (name := _binary_format(path, head)) == "xlsx":
        with library_errors(name), open_sheets(path) as sheets:
            start = next(_chosen_sheet(sheets, options)[0])
    else:
        start = "" if name else head.decode(choose_encoding(head, options.encoding)[0], "replace")
    lines = re.split(r"\r\n?|\n", start.lstrip("\ufeff").rstrip(), maxsplit=_SHOWN_LINES)
    return tuple(line[:_SHOWN_CHARS] for line in lines[:_SHOWN_LINES]) if start.strip() else ()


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


def _binary_format(path: Path, head: bytes) -> str | None:
    if b"\0" not in head and not head.startswith(_EDF_STARTS):
        return None  # text, for which no binary reader need be imported
    from acquisition.files._reading.binary.registry import format_of

    with library_errors("xlsx" if path.suffix.lower().startswith(".xls") else "zip"):
        return format_of(path, head)


def _read_text(text: Text, options: ImportOptions) -> Content:
    """Where the user has laid the text out, no instrument's header is looked for."""
    is_laid_out = (options.header_row, options.first_data_row) != (None, None)
    if not (is_laid_out or options.signals_in == "rows" or _is_plain_table(text.head)):
        from acquisition.files._reading.instruments.registry import INSTRUMENTS

        first = next((i for i, line in enumerate(text.head) if not _FILLER.fullmatch(line)), 0)
        for instrument in INSTRUMENTS:
            if instrument.recognises(text.head[first:]):
                del text.head[:first]
                return replace(instrument.read(text, options), format_name=instrument.NAME)
    if turned := in_columns(text, options):
        content = read_delimited(turned, ImportOptions(decimal=options.decimal))
        return replace(content, layout=ImportOptions(signals_in="rows"))
    return read_delimited(text, options)


def _is_plain_table(lines: list[str]) -> bool:
    """Known names above plain numbers: the usual case, which is spared the instruments' imports."""
    titles = lines[0][:_SHOWN_CHARS].split(",")
    numbers = [
        cell for line in lines[1:-1][:_SHOWN_LINES:20] for cell in line[:_SHOWN_CHARS].split(",")
    ]
    return (
        known_names(titles) == len(titles)
        and bool(numbers)
        and all(map(is_value, numbers))
        and ":" not in "".join(numbers)
    )


def _read_workbook(path: Path, options: ImportOptions, most_chunks: int | None) -> Content:
    with open_sheets(path) as sheets:
        chunks, count, notices = _chosen_sheet(sheets, options)
        content = _read_text(Text(islice(chunks, most_chunks)), options)
    return replace(
        content.noting(*notices), block_count=count, format_name=content.format_name or "xlsx"
    )


def _chosen_sheet(
    sheets: list[Sheet], options: ImportOptions
) -> tuple[Iterator[str], int, tuple[Phrase, ...]]:
    """Its text, and the number of sheets that hold numbers."""
    started = [(list(islice(sheet, _SHEET_CHUNK_ROWS)), sheet) for sheet in sheets]
    counts = [sum(any(map(is_value, row)) for row in top) for top, _ in started]
    started = [sheet for sheet, count in zip(started, counts, strict=True) if count]
    index, notices = choose_block([count for count in counts if count], options.block)
    return _sheet_chunks(*started[index]), len(started), notices


def _sheet_chunks(rows: list[list[str]], rest: Sheet) -> Iterator[str]:
    """A sheet as tab-separated text."""
    width = max(2, *map(len, rows))
    while rows:
        padded = (row + [""] * (width - len(row)) for row in rows)
        yield "".join("\t".join(" ".join(cell.split()) for cell in row) + "\n" for row in padded)
        rows = list(islice(rest, _SHEET_CHUNK_ROWS))
