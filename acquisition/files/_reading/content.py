"""What every format's reader is told, what it hands back, and the limits that they share."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files.storage import FileError
from acquisition.recording import Context
from resources.phrases import Phrase

MAX_FILE_BYTES = 8 * 10**9
MAX_UNPACKED_BYTES = 2 * 10**9
MAX_COLUMNS = 256
MAX_TABLE_COLUMNS = 10 * MAX_COLUMNS
_MAX_VALUES = 250_000_000
MAX_LINE_CHARS = 32_000_000
_MAX_PACKING = 100  # real recordings and sheets shrink about tenfold
_ALWAYS_UNPACKED_BYTES = 10**7
_MOST_NAMES_LISTED = 12

CUT_OFF = Phrase("The file is cut off. It was read as far as it goes.")

Orientation = Literal["columns", "rows"]


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """What the user says about a file that does not say it itself."""

    rate_hz: float | None = None
    roles: tuple[tuple[str | int, str], ...] = ()
    """(column, role). A column is a name or a number from 1. The role may also be `time`, and may
    name the sensor and the side: `radial:optical:left`."""
    encoding: str | None = None
    decimal: str | None = None
    """`.` or `,`, also spelt `point` and `comma`."""
    time_unit: str | None = None
    """`s`, `ms`, `us`, `ns` or `min`."""
    block: int | None = None
    """Which of a file's blocks, sheets or groups to read, from 1."""
    header_row: int | None = None
    """The line of a text that holds the columns' names, from 1; 0 if there is none."""
    first_data_row: int | None = None
    """The line of a text on which the samples start, from 1."""
    signals_in: Orientation | None = None
    """Whether each signal is a column or a row, of a text or an array."""


class UnsettledError(FileError):
    """The file can be read once the user has given an option."""

    def __init__(self, reason: Phrase, option: str = "") -> None:
        super().__init__(reason)
        self.option = option
        """The field of ImportOptions that settles it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Column:
    number: int
    """From 1, as the user would count in the file."""
    name: str
    unit: str
    values: FloatArray
    is_clock: bool = False
    """The cells were times of day, and are now seconds."""
    alias: str = ""
    """Another name by which the user may know it, such as `CH1`."""
    role: str | None = None
    """Where the instrument's reader knows better than the name does."""
    interpolated: bool = False
    shares_clock: bool = False
    """If it holds times, then the other columns of times were read from the same clock."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Content:
    """The numbers of a file, before roles and rate are settled."""

    columns: list[Column]
    """All of one length. Importing empties the list as it goes, to hold one copy at a time."""
    rate_hz: float | None = None
    """As the file's header states it."""
    tabular: bool = False
    """Time and row numbers may be among the columns."""
    simulated: bool = False
    context: Context = field(default_factory=Context)
    notices: tuple[Phrase, ...] = ()
    block_count: int = 1
    unreadable_time: str = ""
    """A cell of a column that is headed as time and holds only text."""
    skipped_rows: int = 0
    """Empty rows between samples that were taken for layout rather than for missing samples."""
    format_name: str = ""
    """The instrument or format that was recognised."""
    layout: ImportOptions = ImportOptions()
    """The header row, first data row and orientation that were found."""

    def noting(self, *notices: Phrase) -> "Content":
        return replace(self, notices=(*self.notices, *notices))


def check_size(column_count: int, row_count: float) -> None:
    if column_count > MAX_COLUMNS:
        raise FileError(
            Phrase(
                "The file has {count} columns, and the limit is {limit}. "
                "Save it with one column per channel and one row per sample.",
                count=column_count,
                limit=MAX_COLUMNS,
            )
        )
    check_value_count(column_count * row_count)


def check_value_count(count: float) -> None:
    if count > _MAX_VALUES:
        raise FileError(
            Phrase(
                "The file holds more than the limit of {limit:,} values. Split it into parts.",
                limit=_MAX_VALUES,
            )
        )


def check_unpacked(unpacked_bytes: int, packed_bytes: int) -> None:
    """A small file must not be able to fill the memory or the disk."""
    limit = min(MAX_UNPACKED_BYTES, _ALWAYS_UNPACKED_BYTES + _MAX_PACKING * packed_bytes)
    if unpacked_bytes > limit:
        raise FileError(
            Phrase(
                "The file unpacks to more than {limit:,} MB, which is the limit for its size. "
                "Unpack it, or save it without compression.",
                limit=limit // 10**6,
            )
        )


def no_samples() -> FileError:
    return FileError(
        Phrase("The file holds no samples. A recording has a column of numbers for each channel.")
    )


def needs_extra(kind: str, package: str) -> FileError:
    return FileError(
        Phrase(
            "{kind} files need the formats extra. "
            "In Pulsedesk's environment: pip install {package}",
            kind=kind,
            package=package,
        )
    )


def choose_block(
    merits: Sequence[float], wanted: int | None, names: Sequence[str] = ()
) -> tuple[int, tuple[Phrase, ...]]:
    """The index of the one block to read: the wanted one, or the first with the highest merit."""
    if not merits:
        raise no_samples()
    if wanted is not None:
        if 1 <= wanted <= len(merits):
            return wanted - 1, ()
        reason = Phrase(
            "There is no block {wanted}. The blocks run from 1 to {count}.",
            wanted=wanted,
            count=len(merits),
        )
        raise UnsettledError(reason, "block")
    best = merits.index(max(merits))
    if len(merits) == 1:
        return best, ()
    notice = Phrase(
        "The file holds {count} separate blocks. Only number {number} was read.",
        count=len(merits),
        number=best + 1,
    ).with_flag_hint(Phrase("Choose another with --block."))
    listed = "; ".join(f"{n} {name}" for n, name in enumerate(names[:_MOST_NAMES_LISTED], 1))
    more = "; …" * (len(names) > _MOST_NAMES_LISTED)
    listing = Phrase("The blocks are: {names}.", names=listed + more)
    return best, (notice, listing) if names else (notice,)


def at_one_rate(
    columns: Sequence[Column], rates_hz: Sequence[float], starts_s: Sequence[float] = ()
) -> Content:
    """Columns at the highest of their rates and of one length. Empty ones are left out."""
    timed = list(zip(columns, rates_hz, starts_s or [0.0] * len(columns), strict=True))
    if not (timed := [each for each in timed if each[0].values.size]):
        raise no_samples()
    if not all(0 < rate_hz < np.inf and np.isfinite(start_s) for _, rate_hz, start_s in timed):
        raise FileError(Phrase("The file's header is damaged: it gives no valid sample rate."))
    _, top_hz, origin_s = max(timed, key=lambda each: each[1])
    offsets = np.round([(start_s - origin_s) * top_hz for _, _, start_s in timed], 2)
    offsets -= np.floor(offsets.min())  # the fastest column's samples stay on the grid
    ends = offsets + [len(column.values) * top_hz / rate_hz for column, rate_hz, _ in timed]
    check_size(len(timed), ends.max())
    length, aligned = round(ends.max()), []
    for (column, rate_hz, _), offset, end in zip(timed, offsets, ends, strict=True):
        values, first = column.values, int(np.ceil(offset))
        if rate_hz < top_hz or first != offset:
            end = length if length - end < top_hz / rate_hz else end  # its next sample was not due
            at = (np.arange(first, round(end)) - offset) * (rate_hz / top_hz)
            values = np.interp(at, np.arange(len(values)), values)
        if len(values) < length:
            values = np.pad(values, (first, length - first - len(values)), constant_values=np.nan)
        aligned.append(
            replace(column, values=values, interpolated=column.interpolated or rate_hz < top_hz)
        )
    slower = [column for column, rate_hz, _ in timed if rate_hz < top_hz]
    notices = (interpolated(slower, top_hz),) if slower else ()
    return Content(columns=aligned, rate_hz=top_hz, notices=notices)


def interpolated(columns: Sequence[Column], rate_hz: float) -> Phrase:
    return Phrase(
        "Slower channels were interpolated to {rate:g} Hz: {names}.",
        rate=rate_hz,
        names=titles_of(columns),
    )


def titles_of(columns: Sequence[Column]) -> str:
    return ", ".join(column.name or str(column.number) for column in columns)
