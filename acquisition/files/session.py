"""The session format: a folder with `samples.csv` and `session.json`. See docs/file-format.md."""

import contextlib
import csv
import io
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files._numbers import parse_table
from acquisition.files._store.locks import opened_when_unlocked
from acquisition.files._store.paging import missing_samples, release_pages
from acquisition.files.storage import (
    FileError,
    cannot_read,
    cannot_write,
    make_private_folder,
    read_json,
    write_json,
)
from acquisition.recording import Context, Ending, Gap, Outcome, Recording, Stream
from resources.phrases import Phrase

_FORMAT_VERSION = 2
SAMPLES_FILE = "samples.csv"
HEADER_FILE = "session.json"
PENDING_HEADER_FILE = "session.pending.json"
"""Stands for `session.json` while another program keeps that from being replaced."""

_READ_CHUNK_BYTES = 2**21
_WRITE_CHUNK_SAMPLES = 50_000
_MOST_UNLISTED_SAMPLES = 1_000_000
"""How many may be missing beyond the gaps in the header. A later time is damage, not a gap."""


@dataclass(frozen=True, kw_only=True)
class SessionHeader:
    """The content of `session.json`."""

    stream: Stream
    context: Context


def is_session(path: Path) -> bool:
    return (path / HEADER_FILE).is_file() or (path / PENDING_HEADER_FILE).is_file()


def header_path(folder: Path) -> Path:
    """The file that holds the latest header. A pending one is put in place if it now can be."""
    pending = folder / PENDING_HEADER_FILE
    with contextlib.suppress(OSError):
        if pending.is_file():
            with contextlib.suppress(OSError):
                pending.replace(folder / HEADER_FILE)
            if pending.is_file():
                return pending
    return folder / HEADER_FILE


def read_header(folder: Path) -> SessionHeader:
    return read_json(header_path(folder), SessionHeader, version=_FORMAT_VERSION)


def write_header(folder: Path, stream: Stream, context: Context) -> None:
    header = SessionHeader(stream=stream, context=context)
    write_json(header_path(folder), header, version=_FORMAT_VERSION)


def write_header_despite_locks(folder: Path, stream: Stream, context: Context) -> None:
    """For a recording, whose marks and notes cannot be entered again later."""
    try:
        write_header(folder, stream, context)
    except FileError:
        header = SessionHeader(stream=stream, context=context)
        write_json(folder / PENDING_HEADER_FILE, header, version=_FORMAT_VERSION)


class SamplesWriter:
    """Appends to a new `samples.csv`. Raises FileError, and never overwrites."""

    def __init__(self, folder: Path, stream: Stream) -> None:
        self._path = make_private_folder(folder) / SAMPLES_FILE
        self._rate_hz = stream.sample_rate_hz
        try:
            # Unbuffered: what has been appended survives the death of this process.
            self._file = self._path.open("xb", buffering=0)
        except OSError as error:
            raise cannot_write(self._path, error) from error
        names = io.StringIO()
        csv.writer(names, lineterminator="\n").writerow(_column_names(stream))
        try:
            self._write(names.getvalue())
        except FileError:
            self.close()
            raise

    def append(self, start_index: int, values: FloatArray) -> None:
        channel_count, count = values.shape
        times_s = (start_index + np.arange(count)) / self._rate_hz
        row = "%.6f" + ",%r" * channel_count + "\n"
        text = row * count % tuple(np.vstack([times_s, values]).T.ravel().tolist())
        self._write(text.replace(".0,", ",").replace(".0\n", "\n"))

    def sync(self) -> None:
        try:
            os.fsync(self._file.fileno())
        except OSError as error:
            raise cannot_write(self._path, error) from error

    def close(self) -> None:
        self._file.close()

    def _write(self, text: str) -> None:
        rest = memoryview(text.encode())
        try:
            while rest:
                rest = rest[self._file.write(rest) :]
        except OSError as error:
            raise cannot_write(self._path, error) from error


def write_session(folder: Path, recording: Recording) -> None:
    """Store a whole recording, such as an imported one, as a new session."""
    writer = SamplesWriter(folder, recording.stream)
    try:
        for start in range(0, recording.samples.shape[1], _WRITE_CHUNK_SAMPLES):
            writer.append(start, recording.samples[:, start : start + _WRITE_CHUNK_SAMPLES])
        writer.sync()
    finally:
        writer.close()
    ending = recording.context.ending or Ending(outcome=Outcome.FINISHED)
    write_header(folder, recording.stream, replace(recording.context, ending=ending))


def read_session(folder: Path) -> Recording:
    """Open a session, whole or cut short. Rows that cannot be read become gaps, with a notice."""
    header = read_header(folder)
    path = folder / SAMPLES_FILE
    try:
        with opened_when_unlocked(lambda: path.open("rb"), path) as file:
            if _is_rearranged(file.readline(), header.stream):
                raise _rewritten(path)
            samples, gaps, damaged_rows, first_late_row = _read_samples(file, header)
    except OSError as error:
        raise cannot_read(path, error) from error
    notices = []
    if damaged_rows:
        if not samples.size and damaged_rows > 1:
            raise _rewritten(path)
        notices.append(
            Phrase("Cut-off or damaged rows were left out: {count}.", count=damaged_rows)
        )
    if first_late_row and damaged_rows > 1:
        notices.append(
            Phrase("The time in row {row} jumps far beyond the recording.", row=first_late_row)
        )
    context = replace(
        header.context,
        gaps=gaps,
        ending=header.context.ending or Ending(outcome=Outcome.INTERRUPTED),
    )
    return Recording(header.stream, samples, context, tuple(notices))


def read_beginning(folder: Path, byte_count: int) -> Recording:
    """The samples in the first bytes of a session, to show while the rest is being read."""
    header, path = read_header(folder), folder / SAMPLES_FILE
    try:
        with path.open("rb") as file:
            if _is_rearranged(file.readline(), header.stream):
                raise _rewritten(path)
            rows = io.BytesIO(file.read(byte_count))
    except OSError as error:
        raise cannot_read(path, error) from error
    return Recording(header.stream, _read_samples(rows, header)[0], header.context)


def _rewritten(path: Path) -> FileError:
    return FileError(
        Phrase(
            "{path} does not fit the channels in session.json. If another program saved it, "
            "restore it from a backup, or copy it out of this folder and open the copy.",
            path=path,
        )
    )


def _is_rearranged(heading: bytes, stream: Stream) -> bool:
    """A spreadsheet may garble a name, which is harmless, or move a column, which is not."""
    lines = heading.decode("utf-8-sig", errors="replace").splitlines()
    found, expected = next(csv.reader(lines[:1]), []), _column_names(stream)
    is_moved = any(a != b and a in expected for a, b in zip(found, expected, strict=False))
    return (is_moved and heading.endswith(b"\n")) or len(lines) > 1


def _column_names(stream: Stream) -> list[str]:
    return ["time_s", *(_column_name(channel.name) for channel in stream.channels)]


def _column_name(name: str) -> str:
    """One line, and nothing that a spreadsheet would run. `session.json` keeps the true name."""
    name = " ".join(name.split())
    return f"'{name}" if name.startswith(("=", "+", "-", "@")) else name


def _read_samples(
    file: BinaryIO, header: SessionHeader
) -> tuple[FloatArray, tuple[Gap, ...], int, int | None]:
    """The samples, their gaps, the count of damaged rows, and the first row that is too late."""
    stream = header.stream
    width = len(stream.channels)
    first_row = file.tell()
    row_count = sum(chunk.count(b"\n") for chunk in _whole_lines(file))
    damaged_rows = int(file.tell() > first_row and not _ends_in_newline(file))
    file.seek(first_row)

    samples = missing_samples(width, row_count)
    gaps: list[Gap] = []
    listed = sum(gap.length for gap in header.context.gaps)
    limit = row_count + listed + max(_MOST_UNLISTED_SAMPLES, 4 * row_count)
    end, rows_before, first_late_row = 0, 1, None
    for chunk in _whole_lines(file):
        rows, unreadable = _parse_rows(chunk, width + 1)
        indices = np.rint(rows[:, 0] * stream.sample_rate_hz)
        in_order = _in_order(indices, end, limit)
        if first_late_row is None and (late := np.flatnonzero(indices >= limit)).size:
            first_late_row = rows_before + int(late[0]) + 1
        rows_before += len(rows) + unreadable
        damaged_rows += unreadable + int(np.count_nonzero(~in_order))
        at = indices[in_order].astype(np.intp)
        if not at.size:
            continue
        missing = np.diff(at, prepend=end - 1) - 1
        gaps += [
            Gap(start_index=int(at[i] - missing[i]), length=int(missing[i]))
            for i in np.flatnonzero(missing)
        ]
        end = int(at[-1]) + 1
        if end > samples.shape[1]:
            so_far, samples = samples, missing_samples(width, end + row_count // 20)
            samples[:, : so_far.shape[1]] = so_far
            del so_far
        samples[:, at] = rows[in_order, 1:].T
        release_pages(samples)
    return samples[:, :end], tuple(gaps), damaged_rows, first_late_row


def _in_order(indices: FloatArray, first: int, limit: int) -> np.ndarray:
    """Which rows follow on in time. A row later than its two successors has a damaged time."""
    sound = (indices >= first) & (indices < limit)
    sound[:-2] &= (indices[:-2] < indices[1:-1]) | (indices[:-2] < indices[2:])
    latest = np.maximum.accumulate(np.where(sound, indices, -1))
    sound[1:] &= indices[1:] > latest[:-1]
    return sound


def _whole_lines(file: BinaryIO) -> Iterator[bytes]:
    """Chunks of complete lines. A last line without its ending may have lost digits."""
    while chunk := file.read(_READ_CHUNK_BYTES) + file.readline():
        yield chunk[: chunk.rfind(b"\n") + 1]


def _ends_in_newline(file: BinaryIO) -> bool:
    file.seek(-1, os.SEEK_END)
    return file.read(1) == b"\n"


def _parse_rows(chunk: bytes, width: int) -> tuple[FloatArray, int]:
    """The rows that hold `width` numbers, and how many do not."""
    if not chunk.strip():
        return np.empty((0, width)), 0
    if (rows := parse_table(chunk, width)) is not None:
        return rows, 0
    lines = [line.split(b",") for line in chunk.splitlines() if line.strip()]
    readable = []
    for cells in lines:
        try:
            if len(cells) == width:
                readable.append([float(cell.strip() or "nan") for cell in cells])
        except ValueError:
            continue
    return np.array(readable).reshape(-1, width), len(lines) - len(readable)
