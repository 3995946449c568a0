"""The rows above a text's samples: titles, column names and units."""

import re
from itertools import zip_longest

from acquisition.files import cells, names
from acquisition.files._reading.content import no_samples

_STATED_RATE = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|\bfs|采样率|采样频率)"
    r"[\s_(\[]*(k?hz)?[)\]\s:：=,;\"]*"
    r"(\d+(?:[.,]\d\d?(?!\d)|\.\d+)?)(?![.,]?\d| \d)[\s,;]*(k?hz|k?s/s|$)",
    re.I,
)


def find_header(
    rows: list[list[str]], width: int, text_columns: frozenset[int], spaced: bool
) -> tuple[int | None, int]:
    """The index of the row of names, if there is one, and of the first row of samples."""
    settled = 0
    while not all(_holds_samples(row, text_columns) for row in rows[settled : settled + 5]):
        settled += 1
    known: dict[int, int] = {}
    for i, row in enumerate(rows[:settled]):
        if spaced:
            rows[i] = row = [" ".join(row)] if width == 1 else _rejoin_units(row)
        if not _holds_samples(row, text_columns) and _fits(row, width, spaced):
            known[i] = known_names(row)
    header = max(known, key=lambda i: (_header_rank(rows[i], known[i], width), i), default=None)
    if header is None and _is_numbering(rows):
        return None, 1
    start = 0 if header is None else header + 1
    if header is not None and rows[start:] and {c.strip() for c in rows[start]} == {"-"}:
        start += 1  # a row of units, for columns that have none
    for i in range(start, len(rows)):
        if _holds_samples(rows[i], text_columns) and (i >= settled or len(rows[i]) >= width):
            return header, i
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


def _rejoin_units(row: list[str]) -> list[str]:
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
    if not header_rows:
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
    return None
