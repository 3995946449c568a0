"""Rigol oscilloscopes' CSV, which states the time step in its heading and has no time column."""

import re

from acquisition.files import names
from acquisition.files._reading.content import Content, ImportOptions
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import header_number, rate_of_step
from acquisition.files._reading.text.layout import delimiter_of, header_cells
from acquisition.files._reading.text.lines import Text

NAME = "Rigol"
_STEP = re.compile(r"tInc\s*=\s*([\d.,eE+-]+)s?")
_CHANNEL = re.compile(r"(CH\d+)\(?(m?[VAW])\)?")


def recognises(lines: list[str]) -> bool:
    titles = header_cells(lines[0])
    return (
        len(lines) > 2
        and len(titles) > 2
        and bool(_is_numbered(titles) or _STEP.fullmatch(titles[-1]))
    )


def read(text: Text, options: ImportOptions) -> Content:
    titles, below = map(header_cells, text.head[:2])
    delimiter = delimiter_of(text.head[0])
    if step := _STEP.fullmatch(titles[-1]):  # MSO5000 and DHO: `CH1V,CH2V,t0 = -1s, tInc = 4e-3`
        headings = [_heading(title) for title in titles[:-2]]
        return read_known(text, 1, delimiter, headings, rate_of_step(header_number(step[1])))
    headings = [("index", ""), *zip(titles[1:-2], below[1:], strict=False)]
    return read_known(
        text, 2, delimiter, headings, rate_of_step(header_number("".join(below[-1:])))
    )


def _is_numbered(titles: list[str]) -> bool:
    """DS1000Z and DS2000: `X,CH1,Start,Increment` above `Sequence,Volt,-1.2,4e-3`."""
    return [title.lower() for title in (titles[0], *titles[-2:])] == ["x", "start", "increment"]


def _heading(title: str) -> tuple[str, str]:
    channel = _CHANNEL.fullmatch(title)
    return (channel[1], channel[2]) if channel else names.split_unit(title)
