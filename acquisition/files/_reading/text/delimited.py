"""Rows of delimited text to columns of numbers, a chunk at a time."""

import math
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files import cells
from acquisition.files._numbers import parse_table
from acquisition.files._reading.content import (
    MAX_COLUMNS,
    Column,
    Content,
    ImportOptions,
    UnsettledError,
    check_size,
    no_samples,
)
from acquisition.files._reading.text.ahead import parsed_ahead
from acquisition.files._reading.text.layout import (
    SPACES,
    Layout,
    find_layout,
    known_layout,
    split_line,
)
from acquisition.files._reading.text.lines import Text
from resources.phrases import Phrase

_RECENT_ROWS = 100
_LAYOUT_ROWS = 2  # more empty rows than this in a row are missing samples
_STATUS = re.compile(r"[A-Za-z][\w ]{0,30}[:=]")  # `BPM: 72` between a board's samples
_EMPTY_ROW = [""] * MAX_COLUMNS


def read_delimited(text: Text, options: ImportOptions) -> Content:
    header_row, first_row = options.header_row, options.first_data_row
    if (header_row or 0) < 0 or (first_row is not None and first_row <= (header_row or 0)):
        reason = Phrase("Rows count from 1, and the first data row comes after the header row.")
        raise UnsettledError(reason, "first_data_row")
    text.look_at((first_row or header_row or 0) + _RECENT_ROWS)
    layout = find_layout(text.head, options)
    found = ImportOptions(
        header_row=0 if layout.header_line is None else layout.header_line + 1,
        first_data_row=layout.first_line + 1,
        signals_in="columns",
    )
    return replace(_read(text, layout), layout=found)


def read_known(
    text: Text,
    first_line: int,
    delimiter: str,
    headings: Sequence[tuple[str, str]],
    rate_hz: float | None = None,
    text_columns: frozenset[int] = frozenset(),
) -> Content:
    """The samples below an instrument's header, which gave their names, units and rate."""
    check_size(len(headings), 0)
    layout = known_layout(text.head[first_line:], delimiter, headings)
    layout = replace(
        layout,
        first_line=first_line,
        rate_hz=rate_hz if rate_hz and 0 < rate_hz < math.inf else None,
        text_columns=layout.text_columns | text_columns,
    )
    return _read(text, layout)


def _read(text: Text, layout: Layout) -> Content:
    rows = Rows(layout)
    rows.add_chunks(text.chunks(layout.first_line))
    return rows.content()


class Rows:
    """Gathers samples. A row that cannot be read keeps its place, as missing values."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._width = len(layout.headings)
        self._kept = [i for i in range(self._width) if i not in layout.text_columns]
        self._values = [array("d") for _ in self._kept]
        self._length = 0  # without any words below the last samples, such as totals
        self._empty_run = 0
        self._skipped_rows = 0
        self._unreadable = 0
        self._example = ""
        self._cut_off = False
        if not self._kept:
            raise no_samples()

    def __len__(self) -> int:
        return self._length

    def add(self, text: str) -> None:
        self._store(text, self._parse_clean(text))

    def add_chunks(self, chunks: Iterable[str]) -> None:
        for text, block in parsed_ahead(self._parse_clean, chunks):
            self._store(text, block)

    def _store(self, text: str, block: FloatArray | None) -> None:
        """`block` is what `_parse_clean` made of the text."""
        if text[text.rfind("\n") + 1 :].strip() and self._ends_cut_off(text):
            text, self._cut_off = text[: text.rfind("\n") + 1], True
            block = self._parse_clean(text)
        if block is None or self._empty_run:
            block = self._parse_carefully(_lines(text))
        else:
            self._length = len(self._values[0]) + len(block)
        check_size(len(self._kept), len(self._values[0]) + len(block))
        for values, column in zip(self._values, block.T, strict=True):
            values.frombytes(np.ascontiguousarray(column).view(np.uint8).data)

    def content(self) -> Content:
        layout = self._layout
        columns = [
            Column(
                number=i + 1,
                name=layout.headings[i][0],
                unit=layout.headings[i][1],
                values=np.frombuffer(values)[: len(self)],
                is_clock=i in layout.clock_columns,
            )
            for i, values in zip(self._kept, self._values, strict=True)
        ]
        notices = list(layout.notices)
        if self._unreadable:
            notices.append(
                Phrase(
                    "Cells or rows that are not numbers count as missing: {count}, "
                    "such as “{example}”.",
                    count=self._unreadable,
                    example=self._example,
                )
            )
        if self._cut_off:
            notices.append(Phrase("The last line was cut off, and is left out."))
        return Content(
            columns=columns,
            rate_hz=layout.rate_hz,
            tabular=True,
            unreadable_time=layout.unreadable_time,
            skipped_rows=self._skipped_rows,
            notices=tuple(notices),
        )

    def _parse_clean(self, text: str) -> FloatArray | None:
        layout = self._layout
        if layout.clock_columns or not (text.isascii() and layout.delimiter.isascii()):
            return None
        if layout.decimal == ",":
            if "." in text or layout.delimiter == ",":
                return None
            text = text.replace(",", ".")
        # Many instruments end each line with one or more delimiters.
        first_line = text[: text.find("\n") + 1]
        cells_end = first_line.rstrip(f"{layout.delimiter}\n")
        width = self._width
        if layout.delimiter != SPACES and (ending := first_line[len(cells_end) :]).strip("\n"):
            text, width = text.replace(ending, "\n"), cells_end.count(layout.delimiter) + 1
        if width > self._width or not layout.text_columns.isdisjoint(range(width)):
            return None
        if (block := parse_table(text.encode(), width, layout.delimiter.encode())) is None:
            return None
        empty = len(self._kept) - width
        return np.pad(block, ((0, 0), (0, empty)), constant_values=np.nan) if empty else block

    def _parse_carefully(self, lines: list[str]) -> FloatArray:
        rows = list(self._split(lines))
        first = self._kept[0]
        for count in range(len(rows), 0, -1):
            if rows[count - 1] is not _EMPTY_ROW and not cells.is_word(rows[count - 1][first]):
                self._length = len(self._values[0]) + count
                break
        block = np.empty((len(rows), len(self._kept)))
        for place, i in enumerate(self._kept):
            block[:, place] = self._parse_column([row[i] for row in rows], i)
        return block

    def _split(self, lines: list[str]) -> Iterator[list[str]]:
        delimiter = self._layout.delimiter
        blank = f' \t"{delimiter}' if self._width > 1 else f" \t{delimiter}"
        is_all_numbers = not (self._layout.text_columns or self._layout.clock_columns)
        for line in lines:
            if not line.strip(blank):
                self._empty_run += 1
            elif not _is_comment(line) and not (is_all_numbers and _STATUS.match(line)):
                if self._empty_run > _LAYOUT_ROWS:
                    yield from [_EMPTY_ROW] * self._empty_run
                else:
                    self._skipped_rows += self._empty_run
                self._empty_run = 0
                row = split_line(line, delimiter)
                yield row if len(row) == self._width else self._fit(row)

    def _fit(self, row: list[str]) -> list[str]:
        """Empty cells and remarks may end a row; other misfits leave unclear what is where."""
        surplus = row[self._width :]
        is_remark = not any(map(cells.is_value, surplus)) or surplus[0].startswith("#")
        if is_remark and (surplus or self._layout.delimiter != SPACES):
            return (row + [""] * self._width)[: self._width]
        self._count_unreadable(self._layout.delimiter.join(row))
        return _EMPTY_ROW

    def _parse_column(self, column: list[str], index: int) -> list[float]:
        decimal = self._layout.decimal
        is_clock = index in self._layout.clock_columns
        if decimal == "." and not is_clock:
            try:
                return [float(cell or "nan") for cell in column]
            except ValueError:
                pass
        values = []
        for cell in column:
            value = cells.parse_clock(cell) if is_clock else cells.parse_number(cell, decimal)
            if value is None and not cells.is_missing(cell):
                self._count_unreadable(cell)
            values.append(math.nan if value is None else value)
        return values

    def _count_unreadable(self, text: str) -> None:
        self._unreadable += 1
        self._example = self._example or text.strip()[:40]

    def _ends_cut_off(self, text: str) -> bool:
        """Many whole files lack the last line ending too, so the last cell has to look cut."""
        lines = [line for line in text.rsplit("\n", _RECENT_ROWS)[-_RECENT_ROWS:] if line.strip()]
        *earlier, last = [split_line(line, self._layout.delimiter) for line in lines]
        if not earlier:
            return len(last) < self._width
        if len(last) < min(len(earlier[-1]), self._width):
            return True
        ends, end = [row[-1].strip() for row in earlier], last[-1].strip()
        if len(end) >= len(ends[-1]):
            return False
        numbers = [cells.parse_number(cell, self._layout.decimal) for cell in (*ends, end)]
        steps = [abs(b - a) for a, b in pairwise(n for n in numbers if n is not None)]
        decimals = {len(cell.partition(self._layout.decimal)[2]) for cell in ends}
        if numbers[-1] is None or len(steps) < 2:
            return numbers[-2] is not None
        if len(decimals) == 1 and len(end.partition(self._layout.decimal)[2]) not in decimals:
            return True
        return steps[-1] > 3 * max(steps[:-1])


def _lines(text: str) -> list[str]:
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    return lines


def _is_comment(line: str) -> bool:
    """Excel's errors, such as #N/A and #DIV/0!, stand for samples and are no comments."""
    return line[0] == "#" and not line.startswith(("#N", "#DIV", "#VALUE", "#REF", "###"))
