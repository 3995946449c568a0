"""One cell's text as a number or a time, however it is spelt."""

import math
import re
from collections.abc import Iterable
from datetime import date
from statistics import median

from acquisition.files._reading.content import UnsettledError
from resources.phrases import Phrase

_MISSING = frozenset(
    {"", "-", "--", "---", "—", "–", ".", "?", "na", "n/a", "#n/a", "nan", "null", "none", "无"}
)
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "－": "-", "．": ".", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"}
)
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:[,' ]\d{2,3})*[,' ]\d{3}(?:\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:[.' ]\d{3})+(?:,\d*)?"),
}
_CLOCK = re.compile(
    r"(?<![\d:])(?:(\d{1,4}):(\d\d?):(\d\d?)(?:[.,:](\d+))?|(\d{1,4}):(\d\d)[.,](\d+))"
    r"(?![\d:])\s*([ap]m)?",
    re.I,
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)")
_WITH_MARK = re.compile(r"[+-]?(\d*)([.,])(\d+)([eE][+-]?\d+)?")
_LONGEST_CELL = 60


def is_missing(cell: str) -> bool:
    return cell.strip().lower() in _MISSING


def parse_number(cell: str, decimal: str) -> float | None:
    """None if the cell holds no number."""
    if len(cell := cell.strip()) > _LONGEST_CELL or "_" in cell:
        return None
    cell = cell.translate(_PLAIN).strip("'\"")
    if _GROUPED[decimal].fullmatch(cell):
        cell = re.sub(r"[.' ]" if decimal == "," else r"[,' ]", "", cell)
    try:
        value = float(cell.replace(decimal, "."))
    except ValueError:
        return None
    return None if math.isnan(value) else value


def parse_clock(cell: str) -> float | None:
    """Seconds, from a time such as `23:59:59.996`, `01:02.5` or `2024-05-01T08:00:00Z`."""
    match = _CLOCK.search(cell) if len(cell) <= _LONGEST_CELL else None
    if not match:
        return None
    hours = int(match[1] or 0)
    if match[8]:
        hours = hours % 12 + 12 * (match[8].lower() == "pm")
    fraction = match[4] or match[7] or "0"
    if f":{fraction}" == cell[match.end(3) : match.end(4)]:
        fraction = fraction.zfill(3)  # after a colon comes a count of milliseconds
    seconds = 3600 * hours + 60 * int(match[2] or match[5]) + int(match[3] or match[6])
    return 86_400 * _day(cell) + seconds + float(f"0.{fraction}")


def is_value(cell: str) -> bool:
    if len(cell) <= _LONGEST_CELL and cell.replace(".", "", 1).isdecimal():  # as most are
        return True
    return any(parse_number(cell, mark) is not None for mark in ".,") or is_clock(cell)


def is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_value(cell)


def is_clock(cell: str) -> bool:
    """Whether the cell is a time, rather than a title that mentions one."""
    if parse_clock(cell) is None or sum(map(str.isalpha, cell)) > len("TUTC"):
        return False
    return not re.search(r">\s*[+-]?\d", cell)  # `12:00:00.033 -> 554` holds a sample too


def wanted_decimal(option: str | None) -> str | None:
    marks = {None: None, ".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}
    if option not in marks:
        raise UnsettledError(
            Phrase("The decimal mark must be point or comma, not {value}.", value=option), "decimal"
        )
    return marks[option]


def choose_decimal(rows: list[list[str]]) -> str:
    """The decimal mark of rows of samples. Asks where `1,002` stands among numbers like `998`."""
    cells = [cell.strip() for row in rows for cell in row]
    if proven := _proven_decimal(cells):
        return proven
    marked = [match for cell in cells if (match := _WITH_MARK.fullmatch(cell))]
    if not marked:
        return "."
    for column in zip(*rows, strict=False):
        heads = [int(m[1]) for cell in column if (m := _WITH_MARK.fullmatch(cell.strip())) and m[1]]
        whole = [int(cell) for cell in column if re.fullmatch(r"\s*\d{1,3}\s*", cell)]
        if heads and whole and median(whole) > 20 * median(heads):
            raise UnsettledError(
                Phrase(
                    "{value} may be a fraction or a whole number with its thousands grouped.",
                    value=marked[0][0],
                ).with_flag_hint(
                    Phrase("Name the decimal mark with --decimal point or --decimal comma.")
                ),
                "decimal",
            )
    return marked[0][2]


def _proven_decimal(cells: Iterable[str]) -> str | None:
    """The decimal mark, if some cells could not be using it to group thousands."""
    votes = {".": 0, ",": 0}
    for cell in cells:
        cell = cell.strip().translate(_PLAIN)[:_LONGEST_CELL]
        readable = [mark for mark in votes if _GROUPED[mark].fullmatch(cell)]
        match = _WITH_MARK.fullmatch(cell)
        if match and not readable:
            votes[match[2]] += 1
        elif not match and len(readable) == 1:
            votes[readable[0]] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def _day(cell: str) -> int:
    """Only a date with its year first is unmistakable; otherwise midnight is found by the time."""
    match = _YEAR_FIRST.search(cell)
    try:
        return (date(*map(int, match.groups())) - date(2020, 1, 1)).days if match else 0
    except ValueError:
        return 0
