"""Tektronix TDS and TBS oscilloscopes' CSV, whose settings stand beside the first samples.

Each channel takes six columns: a setting's name, value and unit, the time, the signal, and an empty
one. Later models write a header above a plain table, which needs no reader of its own.
"""

from acquisition.files import cells
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.layout import delimiter_of, header_cells
from acquisition.files._reading.text.lines import Text

NAME = "Tektronix"
_WIDTH = 6
_TIME, _SIGNAL = 3, 4
_SETTINGS_LINES = 25


def recognises(lines: list[str]) -> bool:
    row = header_cells(lines[0])
    return row[:1] == ["Record Length"] and len(row) > _SIGNAL and cells.is_value(row[_SIGNAL])


def read(text: Text, options: ImportOptions) -> Content:
    rows = [header_cells(line) for line in text.head[:_SETTINGS_LINES]]
    check_size(len(rows[0]), 0)
    headings: list[tuple[str, str]] = []
    for start in range(0, len(rows[0]) - _SIGNAL, _WIDTH):
        settings = {row[start]: row[start + 1] for row in rows if len(row) > start + 1}
        signal = (settings.get("Source", "").strip(), settings.get("Vertical Units", "").strip())
        headings += [*[("", "")] * _TIME, ("time", "s"), signal, ("", "")]
    others = frozenset(i for i in range(len(headings)) if i % _WIDTH not in (_TIME, _SIGNAL))
    return read_known(text, 0, delimiter_of(text.head[0]), headings, text_columns=others)
