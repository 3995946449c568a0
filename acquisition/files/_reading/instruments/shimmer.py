"""Shimmer's Consensys and Capture exports: `Shimmer_1AA8_PPG_A13_CAL`, above a row of units."""

import re
from dataclasses import replace
from itertools import zip_longest

from acquisition.channels import FloatArray
from acquisition.files import cells, names
from acquisition.files._reading import timing
from acquisition.files._reading.content import Column, Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.layout import split_line
from acquisition.files._reading.text.lines import Text

NAME = "Shimmer"
_HEADER_LINES = 6
_TICKS_HZ = 32_768
_FORM = re.compile(r"(?:_|\b)(?:CAL|UNCAL|RAW)\b")
_SIGNALS = (
    (re.compile(r"time_?stamp", re.I), names.TIME),
    (re.compile(r"IBI|to_?HR|status|heart|EMG|RESP", re.I), None),
    (re.compile(r"PPG"), "ppg"),
    (re.compile(r"ECG.*(?:L[AL]|Vx)[-_ ][RL][AL]"), "ecg"),
)
"""The first that fits. The device's own name, at the start, may be anything."""


def recognises(lines: list[str]) -> bool:
    top = lines[:_HEADER_LINES]
    return any("timestamp" in line.lower() for line in top) and any(
        len(_FORM.findall(line)) > 1 and "CAL" in line for line in top
    )


def read(text: Text, options: ImportOptions) -> Content:
    top = text.head[:_HEADER_LINES]
    delimiter = max("\t,;", key=next(line for line in top if _FORM.search(line)).count)
    rows = [split_line(line, delimiter) for line in top]
    first = next((i for i, row in enumerate(rows) if any(map(cells.is_value, row))), len(rows))
    header = [row for row in rows[:first] if any(row) and not row[0].strip('"').startswith("sep=")]
    # Older exports spread each name over three rows: device, signal and form.
    has_units = len(header) > 1 and not any(map(_FORM.search, header[-1]))
    units = header.pop() if has_units else []
    titles = ["_".join(filter(None, parts)) for parts in zip_longest(*header, fillvalue="")]
    check_size(len(titles), 0)
    headings = [
        (title, "" if unit == "no_units" else unit.strip("*"))
        for title, unit in zip_longest(titles, units[: len(titles)], fillvalue="")
    ]
    content = read_known(text, first, delimiter, headings)
    return replace(content, columns=_with_roles(content.columns))


def _with_roles(columns: list[Column]) -> list[Column]:
    """A signal may come raw, calibrated and filtered. The calibrated form is the one analysed."""
    best: dict[str, Column] = {}
    for column in sorted(columns, key=lambda c: (not c.name.endswith("_CAL"), len(c.name))):
        best.setdefault(_signal(column), column)
    described = []
    for column in columns:
        role = next((role for form, role in _SIGNALS if form.search(column.name)), None)
        if role and best[_signal(column)] is not column:
            role = names.COUNTER if role == names.TIME else "ignore"
        if role == names.TIME and not column.is_clock and not names.time_unit_of("", column.unit):
            is_ticks = not column.name.endswith("_CAL") and "unix" not in column.name.lower()
            values = _ticks_in_ms(column) if is_ticks else column.values
            column = replace(column, values=values, unit="ms")
        described.append(replace(column, role=role))
    return described


def _signal(column: Column) -> str:
    if _SIGNALS[0][0].search(column.name):
        return names.TIME
    return re.sub(r"_(?:[LH]PF|B[PS]F)", "", _FORM.sub("", column.name))


def _ticks_in_ms(column: Column) -> FloatArray:
    ticks = column.values.copy()
    timing.unwrap(ticks, is_clock=False)
    return ticks * 1000 / _TICKS_HZ
