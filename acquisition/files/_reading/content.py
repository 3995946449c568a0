"""What every format's reader is told, what it hands back, and the limits that they share."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files.storage import FileError
from acquisition.recording import Context
from resources.phrases import Phrase

MAX_FILE_BYTES = 8 * 10**9
MAX_COLUMNS = 256
MAX_TABLE_COLUMNS = 10 * MAX_COLUMNS
_MAX_VALUES = 250_000_000
MAX_LINE_CHARS = 32_000_000

CUT_OFF = Phrase("The file is cut off. It was read as far as it goes.")


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """What the user says about a file that does not say it itself."""

    rate_hz: float | None = None
    roles: tuple[tuple[str | int, str], ...] = ()
    """(column, role). A column is a name or a number from 1; the role may also be `time`."""
    encoding: str | None = None
    decimal: str | None = None
    """`.` or `,`, also spelt `point` and `comma`."""
    time_unit: str | None = None
    """`s`, `ms`, `us`, `ns` or `min`."""
    block: int | None = None
    """Which of a file's blocks, sheets or groups to read, from 1."""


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
    if column_count * row_count > _MAX_VALUES:
        raise FileError(
            Phrase(
                "The file holds more than the limit of {limit:,} values. Split it into parts.",
                limit=_MAX_VALUES,
            )
        )


def no_samples() -> FileError:
    return FileError(
        Phrase("The file holds no samples. A recording has a column of numbers for each channel.")
    )


def choose_block(lengths: Sequence[int], wanted: int | None) -> tuple[int, tuple[Phrase, ...]]:
    """The index of the one block to read, since blocks were not recorded without a break."""
    if not lengths:
        raise no_samples()
    if wanted is not None:
        if 1 <= wanted <= len(lengths):
            return wanted - 1, ()
        raise UnsettledError(
            Phrase(
                "There is no block {wanted}. Give --block a number from 1 to {count}.",
                wanted=wanted,
                count=len(lengths),
            ),
            "block",
        )
    longest = lengths.index(max(lengths))
    notice = Phrase(
        "The file holds {count} separate blocks. Only number {number} was read; "
        "choose another with --block.",
        count=len(lengths),
        number=longest + 1,
    )
    return longest, (notice,) if len(lengths) > 1 else ()


def at_one_rate(columns: Sequence[Column], rates_hz: Sequence[float]) -> Content:
    """Columns that start together, brought to the highest of their rates and to one length."""
    if not columns:
        raise no_samples()
    if not all(0 < rate < np.inf for rate in rates_hz):
        raise FileError(Phrase("The file's header is damaged: it gives no valid sample rate."))
    top_hz = max(rates_hz)
    spans = [len(c.values) * top_hz / rate for c, rate in zip(columns, rates_hz, strict=True)]
    check_size(len(columns), max(spans))
    length = round(max(spans))
    aligned, raised = [], []
    for column, rate_hz in zip(columns, rates_hz, strict=True):
        values = column.values
        if rate_hz < top_hz and values.size:
            at = np.arange(round(len(values) * top_hz / rate_hz)) * (rate_hz / top_hz)
            values = np.interp(at, np.arange(len(values)), values)
            raised.append(column.name)
        if len(values) < length:
            values = np.pad(values, (0, length - len(values)), constant_values=np.nan)
        aligned.append(replace(column, values=values))
    notice = Phrase(
        "Slower channels were interpolated to {rate:g} Hz: {names}.",
        rate=top_hz,
        names=", ".join(raised),
    )
    return Content(columns=aligned, rate_hz=top_hz, notices=(notice,) if raised else ())
