"""Rigol oscilloscopes' CSV, which states the time step in its heading and has no time column."""

import re
from dataclasses import replace

from acquisition.files import names
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import header_number, rate_of_step
from acquisition.files._reading.text.lines import Text

NAME = "Rigol"
_NUMBERED = re.compile(r"X,(.+),Start,Increment,*\s*")  # DS1000Z, DS2000
_UNNUMBERED = re.compile(r"(.+),\s*t0\s*=[^,]*,\s*tInc\s*=\s*([\d.eE+-]+)")  # MSO5000, DHO
_CHANNEL = re.compile(r"(CH\d+)\(?(m?[VAW])\)?")


def recognises(lines: list[str]) -> bool:
    line = lines[0][:500]
    return len(lines) > 2 and bool(_NUMBERED.fullmatch(line) or _UNNUMBERED.match(line))


def read(text: Text, options: ImportOptions) -> Content:
    if unnumbered := _UNNUMBERED.match(text.head[0]):
        headings = [_heading(title.strip()) for title in unnumbered[1].split(",")]
        return read_known(text, 1, ",", headings, rate_of_step(header_number(unnumbered[2])))
    titles, below = (line.rstrip(", ").split(",") for line in text.head[:2])
    check_size(len(titles), 0)
    headings = [("index", ""), *zip(titles[1:-2], below[1:], strict=False)]
    content = read_known(text, 2, ",", headings, rate_of_step(header_number(below[-1])))
    return replace(
        content, columns=[replace(c, alias="X") if c.number == 1 else c for c in content.columns]
    )


def _heading(title: str) -> tuple[str, str]:
    channel = _CHANNEL.fullmatch(title)
    return (channel[1], channel[2]) if channel else names.split_unit(title)
