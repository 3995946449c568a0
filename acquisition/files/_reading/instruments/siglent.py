"""Oscilloscopes' CSV with `Second,Volt` over the samples: Siglent, Keysight and older Rigol."""

from itertools import zip_longest

from acquisition.files._reading.content import Content, ImportOptions
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.layout import delimiter_of, header_cells
from acquisition.files._reading.text.lines import Text

NAME = "Siglent, Keysight"
_HEADER_LINES = 30
_UNITS = {"volt", "value", "ampere"}
_NAMING_ROWS = ("source", "x-axis", "x")


def recognises(lines: list[str]) -> bool:
    return any(map(_is_row_of_units, lines[:_HEADER_LINES]))


def read(text: Text, options: ImportOptions) -> Content:
    at = next(i for i, line in enumerate(text.head) if _is_row_of_units(line))
    *above, units = filter(None, map(header_cells, text.head[: at + 1]))
    titles = next((row[1:] for row in above[::-1] if row[0].lower() in _NAMING_ROWS), [])
    headings = [
        (f"CH{title}" if title.isdigit() else title, "" if unit == "Value" else unit)
        for title, unit in zip_longest(titles[: len(units) - 1], units[1:], fillvalue="")
    ]
    return read_known(text, at + 1, delimiter_of(text.head[at]), [("time", "s"), *headings])


def _is_row_of_units(line: str) -> bool:
    row = header_cells(line.lower())
    return len(row) > 1 and row[0] == "second" and _UNITS.issuperset(row[1:])
