"""The rows above a text's samples: titles, column names and units."""

import math
import re
from itertools import zip_longest

from acquisition.files import cells, names
from acquisition.files._reading.content import no_samples

_STATED_RATE = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|\bfs|\brate_hz|采样率|采样频率)"
    r"[\s_(\[]*(k?hz)?[)\]\s:：=,;\"]*"
    r"(\d+(?:[.,]\d\d?(?!\d)|\.\d+)?)(?![.,]?\d| \d)[\s,;]*(k?hz|k?sa?/s|sps|$)",
    re.I,
)
_STATED_STEP = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:interval|period)|time[ _]?(?:interval|step)|delta[ _]?t|\bdt"
    r"|采样间隔)"
    r"[\s_(\[]*([muµ]?s)?[)\]\s:：=,;\"]*(\d*\.?\d+(?:e[+-]?\d+)?)[\s,;]*(?:([muµ]?s)(?:ec)?\b|$)",
    re.I,
)


def find_header(
    rows: list[list[str]], width: int, text_columns: frozenset[int], spaced: bool
) -> tuple[int | None, int]:
    """The index of the row of names, if there is one, and of the first row of samples."""
    run_start = 0
    while not all(_holds_samples(row, text_columns) for row in rows[run_start : run_start + 5]):
        run_start += 1
    known: dict[int, int] = {}
    for i, row in enumerate(rows[:run_start]):
        if spaced:
            rows[i] = row = [" ".join(row)] if width == 1 else rejoin_units(row)
        if not _holds_samples(row, text_columns) and _fits(row, width, spaced):
            known[i] = known_names(row)
    header = max(known, key=lambda i: (_header_rank(rows[i], known[i], width), i), default=None)
    if header is None and _is_numbering(rows):
        return None, 1
    start = 0 if header is None else header + 1
    if header is not None and rows[start:] and {c.strip() for c in rows[start]} == {"-"}:
        start += 1  # a row of units, for columns that have none
    for i in range(start, len(rows)):
        if _holds_samples(rows[i], text_columns) and (i >= run_start or len(rows[i]) >= width):
            return header, i
    raise no_samples()


def first_samples(rows: list[list[str]], start: int, text_columns: frozenset[int]) -> int:
    """The index of the first row from `start` on that holds samples."""
    for i in range(start, len(rows)):
        if any(map(cells.is_value, rows[i])) and _holds_samples(rows[i], text_columns):
            return i
    raise no_samples()


def known_names(row: list[str]) -> int:
    """How many of the cells name time or a role."""
    titles = [cell for cell in row if not names.is_unit(cell)]
    return sum(bool(names.meaning_of(*names.split_unit(title))) for title in titles)


def _holds_samples(row: list[str], text_columns: frozenset[int]) -> bool:
    filled = [c for i, c in enumerate(row) if i not in text_columns and not cells.is_missing(c)]
    return cells.is_value(filled[0]) if filled else not any(map(cells.is_word, row))


def _header_rank(row: list[str], known: int, width: int) -> tuple[int, bool, int]:
    is_units = 2 * sum(map(names.is_unit, row)) >= len(row)
    return known, not is_units, min(width, sum(map(cells.is_word, row)))


def _fits(row: list[str], width: int, spaced: bool) -> bool:
    if len(row) == width or (len(row) > width and not spaced):
        return True
    return len(row) == width - 1 and row != ["#"] and known_names(row) > 0


def _is_numbering(rows: list[list[str]]) -> bool:
    """Whether the first row is the 0, 1, 2 that pandas writes over columns without names."""
    numbers = [cell for cell in rows[0] if cell]
    counts = numbers == [str(i) for i in range(len(numbers))]
    return counts and len(rows) > 2 and all("." in row[-1] for row in rows[1:3])


def rejoin_units(row: list[str]) -> list[str]:
    joined: list[str] = []
    for cell in row[1:] if row[0] in {"#", "%"} else row:
        if joined and cell.startswith(("(", "[")) and not joined[-1].endswith((")", "]")):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def read_headings(
    header_rows: list[list[str]], samples: list[list[str]], width: int
) -> tuple[tuple[str, str], ...]:
    if not header_rows or "".join(header_rows[0]).startswith("=~="):  # the banner of a PuTTY log
        return (("", ""),) * width
    titles, *below = header_rows
    if len(titles) == width - 1 and [row[0] for row in samples[:2]] == ["1", "2"]:
        titles = ["", *titles]  # R gives its row numbers no heading
    units = next((row for row in below if any(map(names.is_unit, row))), [])
    headings = []
    for title, stated in list(zip_longest(titles, units, fillvalue=""))[:width]:
        name, unit = names.split_unit(title.lstrip("#% ") or title)
        headings.append((name, unit or stated.strip(" '()[]")))
    return (*headings, *(("", ""),) * (width - len(headings)))


def stated_rate(titles: list[str]) -> float | None:
    for title in titles:
        if match := _STATED_RATE.search(title[:500].strip()):
            kilo = (match[3] or match[1] or "").lower().startswith("k")
            return float(match[2].replace(",", ".")) * (1000 if kilo else 1) or None
    for title in titles:
        if match := _STATED_STEP.search(title[:500].strip()):
            step = float(match[2])
            # Without a unit, only a small step can be in seconds alone.
            unit = names.time_unit_of("", match[3] or match[1] or "s" * (step < 0.1))
            return rate_of_step(step * names.SECONDS_PER_UNIT[unit]) if unit else None
    return None


def rate_of_step(step_s: float | None) -> float | None:
    """Without the digits that come from the step's own rounding."""
    return float(f"{1 / step_s:.6g}") if step_s and 1e-300 < step_s < math.inf else None


def header_number(cell: str) -> float | None:
    """Instruments do not group thousands, so a comma is the decimal mark."""
    number = cells.parse_number(cell.replace(",", "."), ".")
    return number if number is not None and math.isfinite(number) else None
