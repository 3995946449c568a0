"""Tables that list recordings, with what is known about each: subject, age, cuff, distance."""

import csv
import io
import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from acquisition.files import cells, names
from acquisition.files._paths import as_path
from acquisition.files._reading.binary.workbook import is_workbook, open_sheets
from acquisition.files._reading.content import MAX_TABLE_COLUMNS
from acquisition.files._reading.formats import library_errors, read_head, reading
from acquisition.files._reading.text.decoding import choose_encoding, text_chunks
from acquisition.files.storage import FileError
from resources.phrases import Phrase

MAX_TABLE_BYTES = 100 * 10**6
_MAX_TITLE_LINES = 50
_SYNONYMS = {
    "file": "file filename filepath path 文件 文件名",
    "subject": "subject subjectid 受试者",
    "age": "age ageyears 年龄",
    "sbp": "sbp systolic 收缩压 高压",
    "dbp": "dbp diastolic 舒张压 低压",
    "distance_cm": "distancecm distance 距离",
}
_KEYS = {word: key for key, words in _SYNONYMS.items() for word in words.split()}
_UNITS = {
    "age": ("years", "year", "yrs", "yr", "y", "岁"),
    "sbp": ("mmhg", "毫米汞柱"),
    "dbp": ("mmhg", "毫米汞柱"),
    "distance_cm": ("cm", "厘米"),
}
# Wide enough for anyone, so that only slips and wrong units fall outside.
_RANGES = {"age": (0, 130), "sbp": (30, 350), "dbp": (10, 250), "distance_cm": (3, 300)}

_Line = tuple[int, list[str]]


@dataclass(frozen=True, kw_only=True)
class TableRow:
    line: int
    file: str
    """As the table spells it."""
    path: Path
    subject: str = ""
    age_years: float | None = None
    sbp_mmhg: float | None = None
    dbp_mmhg: float | None = None
    distance_cm: float | None = None
    others: dict[str, str] = field(default_factory=dict)
    """The remaining columns, in the table's order."""
    problem: Phrase | None = None
    """Why this row cannot be used. Its numbers are then left out."""


@dataclass(frozen=True, kw_only=True)
class Table:
    rows: tuple[TableRow, ...]
    notices: tuple[str, ...] = ()


def read_table(path: str | os.PathLike[str], *, encoding: str | None = None) -> Table:
    """Raises FileError if the table as a whole cannot be read; a bad cell only marks its row."""
    path = as_path(path)
    notices: tuple[Phrase, ...] = ()
    with reading(path):
        head = read_head(path, MAX_TABLE_BYTES, MAX_TABLE_BYTES)
        if is_workbook(head):
            lines = _sheet_lines(path)
        else:
            encoding, notices = choose_encoding(head, encoding)
            lines = _split_text("".join(text_chunks(path, encoding)))
    headings, lines = _find_headings(lines)
    return Table(
        rows=tuple(_row(number, row, headings, path.parent) for number, row in lines),
        notices=notices + _other_units(headings),
    )


def is_table_heading(row: Iterable[str]) -> bool:
    return any(_key(cell) == "file" and ":" not in cell for cell in row)


def _other_units(headings: list[str]) -> tuple[Phrase, ...]:
    return tuple(
        Phrase("The column {heading} is not used: give it in years, mmHg or cm.", heading=heading)
        for heading in headings
        if not _key(heading) and _key(names.split_unit(heading)[0])
    )


def _key(heading: str) -> str | None:
    name, unit = names.split_unit(unicodedata.normalize("NFKC", heading))
    key = _KEYS.get(re.sub(r"[\W_]", "", name).lower())
    if key in _UNITS and unit and unit.lower().replace(" ", "") not in _UNITS[key]:
        return None
    return key


def _sheet_lines(path: Path) -> list[_Line]:
    """The rows of the first sheet that has a column of files."""
    with library_errors("xlsx"), open_sheets(path) as sheets:
        for sheet in sheets:
            top = list(islice(sheet, _MAX_TITLE_LINES))
            if any(map(is_table_heading, top)):
                return list(enumerate(chain(top, sheet), 1))
    return []


def _split_text(text: str) -> list[_Line]:
    top = text.split("\n", _MAX_TITLE_LINES)[:_MAX_TITLE_LINES]
    heading = next((x for x in top if is_table_heading(re.split(r"[,;\t|，]", x))), None)
    if heading is None:
        delimiter = " "
    elif marks := [mark for mark in "\t;,|，" if mark in heading]:
        delimiter = max(marks, key=heading.count)
    else:
        delimiter = "\t"
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=False)
    lines, number = [], 1
    try:
        for row in reader:
            lines.append((number, row))
            number = reader.line_num + 1
    except csv.Error as error:
        raise _open_quote(number) from error
    if text.count('"') % 2 and lines and "\n" in "".join(lines[-1][1]).strip():
        raise _open_quote(lines[-1][0])
    return lines


def _open_quote(line: int) -> FileError:
    return FileError(
        Phrase("Line {line} of the table opens a quotation mark that is never closed.", line=line)
    )


def _find_headings(lines: list[_Line]) -> tuple[list[str], list[_Line]]:
    """A distinct heading for each column (empty for an unused one), and the rows below."""
    lines = [
        (n, [cell.replace("\0", "").strip() for cell in row])
        for n, row in lines
        if "".join(row).strip()
    ]
    candidates = [i for i, (_, row) in enumerate(lines[:_MAX_TITLE_LINES]) if is_table_heading(row)]
    if not candidates:
        raise FileError(
            Phrase("The table needs a column headed “file”, with one recording on each row.")
        )
    at = max(candidates, key=lambda i: sum(bool(_key(cell)) for cell in lines[i][1]))
    titles = lines[at][1]
    if len(titles) > MAX_TABLE_COLUMNS:
        raise FileError(Phrase("A table may have {limit} columns.", limit=MAX_TABLE_COLUMNS))
    below = [line for line in lines[at + 1 :] if line[1] != titles and not _is_aside(line[1])]
    lowered = {title.lower() for title in titles}
    headings: list[str] = []
    for index, title in enumerate(titles):
        is_used = any(row[index:] and row[index] for _, row in below)
        is_second = title.lower() not in _SYNONYMS and _key(title) in lowered
        heading = (None if is_second else _key(title)) or title
        if heading in _SYNONYMS and heading in headings:
            raise FileError(
                Phrase("The table has two columns for {name}. Rename one of them.", name=heading)
            )
        needs_a_number = heading in headings if heading else is_used
        if needs_a_number:
            heading = f"{heading or 'column'}_{index + 1}"
        headings.append(heading)
    return headings, below


def _is_aside(row: list[str]) -> bool:
    """Whether the row is a comment, or gives the columns' units."""
    units = {unit for spellings in _UNITS.values() for unit in spellings}
    is_units = all(cell.strip("()[]").lower() in {"", "-", *units} for cell in row)
    return is_units or (row[0].startswith("# ") and not any(row[1:]))


def _row(line: int, row: list[str], headings: list[str], folder: Path) -> TableRow:
    texts = dict(zip(headings, row + [""] * len(headings), strict=False))
    problem = None
    try:
        _check_shape(line, row, headings, texts["file"])
        numbers = {key: _number(line, key, texts.get(key, "")) for key in _UNITS}
        _check_cuff(line, numbers["sbp"], numbers["dbp"])
    except FileError as error:
        numbers, problem = {}, error.reason
    return TableRow(
        line=line,
        file=texts["file"],
        path=folder / texts["file"].replace("\\", "/"),
        subject=_visible(texts.get("subject", "")),
        age_years=numbers.get("age"),
        sbp_mmhg=numbers.get("sbp"),
        dbp_mmhg=numbers.get("dbp"),
        distance_cm=numbers.get("distance_cm"),
        others={h: text for h, text in texts.items() if h and h not in _SYNONYMS},
        problem=problem,
    )


def _visible(text: str) -> str:
    """Without what cannot be seen, so that a no-break space does not make a second subject."""
    shown = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return " ".join(unicodedata.normalize("NFC", shown).split())


def _check_shape(line: int, row: list[str], headings: list[str], file: str) -> None:
    if any(row[len(headings) :]):
        raise FileError(
            Phrase(
                "Line {line} of the table has more cells than there are headings. "
                "Put quotation marks around any cell that contains a comma.",
                line=line,
            )
        )
    if not file:
        raise FileError(Phrase("Line {line} of the table names no file.", line=line))


def _number(line: int, key: str, text: str) -> float | None:
    if cells.is_missing(text):
        return None
    bare = unicodedata.normalize("NFKC", text).lower()
    for unit in _UNITS[key]:
        bare = bare.removesuffix(unit)
    # None of these quantities reaches 1000, so either mark can only be the decimal one.
    value = cells.parse_number(bare, "," if "," in bare else ".")
    low, high = _RANGES[key]
    if value is None or not low <= value <= high:
        raise FileError(
            Phrase(
                "Line {line} of the table: {column} must be a number from {low} to {high}, "
                "not “{text}”.",
                line=line,
                column=key,
                low=low,
                high=high,
                text=text[:40],
            )
        )
    return value


def _check_cuff(line: int, sbp: float | None, dbp: float | None) -> None:
    if (sbp is None) != (dbp is None):
        raise FileError(
            Phrase("Line {line} of the table needs both sbp and dbp, or neither.", line=line)
        )
    if sbp is not None and dbp is not None and dbp >= sbp:
        raise FileError(
            Phrase(
                "Line {line} of the table: dbp ({dbp:g}) must be below sbp ({sbp:g}).",
                line=line,
                dbp=dbp,
                sbp=sbp,
            )
        )
