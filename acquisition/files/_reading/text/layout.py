"""How a delimited text is laid out, judged from its first lines."""

import csv
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from acquisition.channels import ROLES
from acquisition.files import cells, names
from acquisition.files._reading.content import (
    MAX_COLUMNS,
    ImportOptions,
    UnsettledError,
    check_size,
    no_samples,
)
from acquisition.files._reading.text.header import (
    find_header,
    first_samples,
    known_names,
    read_headings,
    rejoin_units,
    stated_rate,
)
from acquisition.files.storage import FileError
from resources.phrases import Phrase

SPACES = " "
_DELIMITERS = ("\t", ";", ",", "|", "，", SPACES)
_MAX_TITLE_LINES = 500
_JUDGED_LINES = 10_000
_JUDGED_ROWS = 60
_LONGEST_HEADER = 5000
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True, kw_only=True)
class Layout:
    delimiter: str
    decimal: str
    headings: tuple[tuple[str, str], ...]
    """The name and unit of every column."""
    text_columns: frozenset[int] = frozenset()
    clock_columns: frozenset[int] = frozenset()
    header_line: int | None = None
    first_line: int = 0
    """The index of the first line of samples."""
    rate_hz: float | None = None
    unreadable_time: str = ""
    notices: tuple[Phrase, ...] = ()


def split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    if '"' in line:
        try:
            return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            pass
    return line.split(delimiter)


def delimiter_of(line: str) -> str:
    """Of an instrument's line. A spreadsheet may have saved the file again with another."""
    return next((mark for mark in "\t;" if mark in line), ",")


def header_cells(line: str) -> list[str]:
    """An instrument's line as trimmed cells, without the empty ones at its end."""
    row = [
        cell.strip()
        for cell in split_line(line[:_LONGEST_HEADER], delimiter_of(line[:_LONGEST_HEADER]))
    ]
    while row and not row[-1]:
        row.pop()
    return row


def find_layout(lines: list[str], options: ImportOptions) -> Layout:
    decimal = cells.wanted_decimal(options.decimal)
    skipped = max((options.first_data_row or 1) - 1, options.header_row or 0)
    filled = _filled(lines, 0, min(skipped, _MAX_TITLE_LINES))
    filled += _filled(lines, skipped, skipped + _JUDGED_LINES)
    above = bisect_left(filled, skipped)
    numbered = list(filter(_DIGIT.search, map(lines.__getitem__, filled[above:])))
    body = numbered[min(len(numbered) // 2, _MAX_TITLE_LINES) :]
    judged = body[:: max(1, len(body) // _JUDGED_ROWS)]
    titles = [lines[i] for i in filled[: above + _MAX_TITLE_LINES]]
    delimiter, notices = _choose_delimiter(titles, judged, decimal)
    rows = [split_line(line, delimiter) for line in judged]
    rows = [row for row in rows if any(map(cells.is_value, row))]
    if not rows:
        raise no_samples()
    width = _usual_width(rows)
    check_size(width, 0)
    top = [split_line(line, delimiter) for line in titles]
    if delimiter != SPACES and not skipped:
        width = _headed_width(top, width, delimiter)
    columns = list(zip_longest(*rows, fillvalue=""))[:width]
    text = frozenset(i for i, column in enumerate(columns) if _is_text(column))
    if options.header_row is None:
        header, first = find_header(top, width, text, delimiter == SPACES)
        header = None if options.first_data_row and (header or 0) >= above else header
    else:
        header, first = (
            _stated_header(filled[:above], options.header_row),
            first_samples(top, above, text),
        )
        if header is not None and delimiter == SPACES:
            top[header] = rejoin_units(top[header])
    first = above if options.first_data_row else first
    headings = read_headings(top[header:first] if header is not None else [], top[first:], width)
    if header is None:
        headings = _inline_labels(columns, text) or headings
    worded = {names.meaning_of(*headings[i]): max(columns[i], key=len)[:40] for i in text}
    notices += tuple(
        Phrase("The {role} column is left out: “{cell}” is not a number.", role=role, cell=cell)
        for role, cell in worded.items()
        if role in ROLES
    )
    return Layout(
        delimiter=delimiter,
        decimal=decimal or cells.choose_decimal(rows + top[first : first + _JUDGED_ROWS]),
        headings=headings,
        text_columns=text,
        clock_columns=frozenset(
            i for i, column in enumerate(columns) if i not in text and _is_clock(column)
        ),
        header_line=None if header is None else filled[header],
        first_line=filled[first],
        unreadable_time=worded.get(names.TIME, ""),
        rate_hz=stated_rate(titles[:first]),
        notices=notices,
    )


def known_layout(lines: list[str], delimiter: str, headings: Sequence[tuple[str, str]]) -> Layout:
    """For samples whose instrument's header has named the columns."""
    rows = [split_line(line, delimiter) for line in lines[:200]]
    columns = list(zip_longest(*rows, fillvalue=""))[: len(headings)]
    # Instruments do not group thousands, so any comma within a number is the decimal mark.
    has_commas = any("," in cell and cells.is_value(cell) for row in rows for cell in row)
    return Layout(
        delimiter=delimiter,
        decimal="," if has_commas else ".",
        headings=tuple(headings),
        text_columns=frozenset(i for i, column in enumerate(columns) if _is_text(column)),
        clock_columns=frozenset(i for i, column in enumerate(columns) if _is_clock(column)),
    )


def _inline_labels(
    columns: list[tuple[str, ...]], text: frozenset[int]
) -> tuple[tuple[str, str], ...]:
    """The names in rows such as `carotid 453 femoral 475`, if every other column is one word."""
    labels = range(0, len(columns), 2)
    if len(columns) % 2 or text != set(labels) or any(len({*columns[i]}) > 1 for i in labels):
        return ()
    return tuple(h for i in labels for h in (("", ""), names.split_unit(columns[i][0])))


def _stated_header(filled: list[int], header_row: int) -> int | None:
    """Its place among the filled lines above the samples."""
    if header_row and header_row - 1 not in filled:
        reason = Phrase("Row {row} is empty, so it holds no names.", row=header_row)
        raise UnsettledError(reason, "header_row")
    return filled.index(header_row - 1) if header_row else None


def _is_mostly_values(line: str) -> bool:
    parts = re.split(r"[\s,;|]+", line[:2000].strip())
    return sum(map(cells.is_value, parts)) > 0.7 * len(parts)


def _filled(lines: list[str], start: int, stop: int) -> list[int]:
    return [i for i, line in enumerate(lines[start:stop], start) if line.strip(' \t,;|"')]


def _choose_delimiter(
    titles: list[str], judged: list[str], decimal: str | None
) -> tuple[str, tuple[Phrase, ...]]:
    judged = [line[:5000] for line in judged]
    scores = {mark: _score(judged, mark) for mark in _DELIMITERS}
    best = max(scores, key=scores.__getitem__)
    if best != "," or not _could_be_decimal_commas(judged):
        return best, ()
    if decimal:
        return ("," if decimal == "." else SPACES if scores[SPACES] else ";"), ()
    headings = [line for line in titles[:_JUDGED_ROWS] if not _is_mostly_values(line)]
    if (headings and "," in headings[-1]) or _first_parts_rise(judged):
        return ",", ()
    if any(re.search(r",0\d|-0,|\d,\d+\s+\S", line) for line in judged) or (
        headings and names.meaning_of(*names.split_unit(headings[-1]))
    ):
        return SPACES, ()
    notice = Phrase(
        "Lines such as {line} were read as two columns.", line=judged[0].strip()
    ).with_flag_hint(Phrase("If that is one number, give --decimal comma."))
    return ",", (notice,)


def _score(lines: list[str], delimiter: str) -> float:
    """How well the delimiter cuts the lines into values. An earlier delimiter wins a tie."""
    rows = [split_line(line, delimiter) for line in lines]
    if delimiter != SPACES and sum(len(row) > 1 for row in rows) <= len(rows) / 2:
        return 0.0
    with_values = sum(any(map(cells.is_value, row)) for row in rows)
    return round(with_values / max(1, len(rows)), 1)


def _could_be_decimal_commas(lines: list[str]) -> bool:
    """Whether the lines read just as well as numbers with decimal commas, spaces between them."""
    number = re.compile(r"[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?|[\d:]+,\d+|nan", re.I)
    fitting = sum(all(map(number.fullmatch, line.split())) for line in lines)
    return fitting >= 0.9 * len(lines)


def _first_parts_rise(lines: list[str]) -> bool:
    """Whether lines such as `12,512` start with a time or a count, which no pulse resembles."""
    parts = [re.fullmatch(r"(\d{1,18}),\s*\d+\s*", line) for line in lines]
    starts = [int(part[1]) for part in parts if part]
    return len(starts) > _JUDGED_ROWS / 2 and all(a < b for a, b in pairwise(starts))


def _usual_width(rows: list[list[str]]) -> int:
    counts = Counter(map(len, rows))
    return max(width for width, count in counts.items() if 4 * count >= max(counts.values()))


def _headed_width(top: list[list[str]], usual: int, delimiter: str) -> int:
    """Rows may end early where a channel has stopped, but must not far outrun the names."""
    for row, below in pairwise(top):
        if len(row) > 1 and all(map(cells.is_word, row)) and known_names(row[:MAX_COLUMNS]):
            if usual < len(row) == len(below) <= MAX_COLUMNS and all(map(cells.is_value, below)):
                return len(row)
            is_whole = all(cell.strip(" -").isdigit() for cell in below)
            if delimiter == "," and is_whole and len(row) + 1 < len(below) <= 2 * len(row):
                raise FileError(
                    Phrase(
                        "The rows have more cells than there are headings, so commas seem to be "
                        "both separator and decimal mark. Save the file with semicolons or tabs."
                    )
                )
    return usual


def _is_text(column: tuple[str, ...]) -> bool:
    filled = [cell for cell in column if not cells.is_missing(cell)]
    return bool(filled) and not any(map(cells.is_value, filled))


def _is_clock(column: tuple[str, ...]) -> bool:
    return 2 * sum(map(cells.is_clock, column)) > sum(map(cells.is_value, column))
