"""ADInstruments LabChart's text export."""

import re
from dataclasses import replace
from itertools import zip_longest

from acquisition.files import cells, names
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.instruments.sections import HeadedRows, chosen, sections
from acquisition.files._reading.text.delimited import Rows
from acquisition.files._reading.text.header import header_number
from acquisition.files._reading.text.layout import Layout, known_layout
from acquisition.files._reading.text.lines import Text

NAME = "LabChart"
_HEADER_LINE = re.compile(r"[A-Za-z]\w*=")
_INTERVAL = re.compile(r"([\d.,eE+-]+)\s*(\w*)")


def recognises(lines: list[str]) -> bool:
    return any(line.startswith("Interval=\t") for line in lines[:20])


def read(text: Text, options: ImportOptions) -> Content:
    blocks = []
    for section in sections(text, _HEADER_LINE, "\t"):
        blocks.append(Rows(_layout(section)))
        section.add_to(blocks[-1])
    return chosen(blocks, options.block)[1]


def _layout(section: HeadedRows) -> Layout:
    header = section.header
    row = section.first_lines[0].partition("#")[0].rstrip().split("\t")
    titles = header.get("ChannelTitle") or [""] * len(header.get("Range") or row[1:] or row)
    check_size(len(row), 0)
    ranges = [text.partition(" ")[2] for text in header.get("Range", [])]
    units = [unit.strip("*") for unit in header.get("UnitName", ranges)]
    channels = list(zip_longest(titles, units, fillvalue=""))[: len(titles)]
    leading = row[: max(0, len(row) - len(titles))]  # the time and the date, where exported
    interval = _INTERVAL.match("".join(header.get("Interval", [])).strip())
    step = header_number(interval[1]) if interval else None
    unit = names.time_unit_of("", interval[2]) if interval else None
    return replace(
        known_layout(section.first_lines, "\t", [*[("time", "s")] * len(leading), *channels]),
        text_columns=frozenset(i for i, cell in enumerate(leading) if not cells.is_value(cell)),
        rate_hz=1 / step / names.SECONDS_PER_UNIT[unit] if step and step > 0 and unit else None,
    )
