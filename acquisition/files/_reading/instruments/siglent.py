"""Oscilloscopes' CSV with `Second,Volt` over the samples: Siglent, Keysight and older Rigol."""

import re
from itertools import zip_longest

from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.lines import Text

NAME = "Siglent, Keysight"
_HEADER_LINES = 30
_UNITS = re.compile(r"second(?:,(?:volt|value|ampere))+,*\s*", re.I)
_NAMING_ROWS = ("source", "x-axis", "x")


def recognises(lines: list[str]) -> bool:
    return any(map(_UNITS.fullmatch, lines[:_HEADER_LINES]))


def read(text: Text, options: ImportOptions) -> Content:
    at = next(i for i, line in enumerate(text.head) if _UNITS.fullmatch(line))
    *above, units = (line.rstrip(", ").split(",") for line in text.head[: at + 1])
    check_size(len(units), 0)
    titles = next((row[1:] for row in above[::-1] if row[0].lower() in _NAMING_ROWS), [])
    headings = [
        (f"CH{title}" if title.isdigit() else title.strip(), "" if unit == "Value" else unit)
        for title, unit in zip_longest(titles[: len(units) - 1], units[1:], fillvalue="")
    ]
    return read_known(text, at + 1, ",", [("time", "s"), *headings])
