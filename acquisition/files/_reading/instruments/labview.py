"""LabVIEW's measurement files, `.lvm`."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from acquisition.files import names
from acquisition.files._reading import timing
from acquisition.files._reading.content import Content, ImportOptions, at_one_rate, check_size
from acquisition.files._reading.instruments.sections import HeadedRows, Header, chosen, sections
from acquisition.files._reading.text.delimited import Rows
from acquisition.files._reading.text.header import header_number
from acquisition.files._reading.text.layout import Layout, known_layout
from acquisition.files._reading.text.lines import Text
from acquisition.files.storage import FileError
from resources.phrases import Phrase

NAME = "LabVIEW"
_HEADER_LINE = re.compile(r"(?!NaN|Inf)[A-Za-z*]")
_TIME_TITLE = "X_Value"
_COARSEST_ROUNDING_S = 0.5e-6  # Delta_X has six decimals, unless it has an exponent


@dataclass(frozen=True)
class _SampleInterval:
    """A channel's Delta_X."""

    seconds: float
    rounding_s: float

    @property
    def rate_hz(self) -> float:
        return timing.tidy_rate(1 / self.seconds, self.rounding_s / self.seconds)


@dataclass
class _Segment:
    layout: Layout
    steps: dict[int, _SampleInterval]
    """By column number, for the channels that have samples and a rate."""
    rows: Rows
    start_s: float
    rate_hz: float | None = None
    """As the start times of its later writes give it, which is finer than Delta_X."""


def recognises(lines: list[str]) -> bool:
    return lines[0].startswith("LabVIEW Measurement")


def read(text: Text, options: ImportOptions) -> Content:
    is_comma = any(re.match("Separator.Comma", line) for line in text.head[:50])
    delimiter = "," if is_comma else "\t"
    blocks: list[_Segment] = []
    for section in sections(text, _HEADER_LINE, delimiter):
        layout, steps = _layout(section, delimiter), _steps(section.header)
        start_s = header_number("".join(section.header.get("X0", [])[:1])) or 0.0
        last = (
            blocks[-1]
            if blocks and (layout, steps) == (blocks[-1].layout, blocks[-1].steps)
            else None
        )
        # LabVIEW may repeat the header at every write of one unbroken recording.
        if last and _goes_on(last, start_s):
            last.rate_hz = len(last.rows) / (start_s - last.start_s)
        elif not (last and _has_times(section.header)):
            blocks.append(_Segment(layout, steps, Rows(layout), start_s))
        section.add_to(blocks[-1].rows)
    index, content = chosen([block.rows for block in blocks], options.block)
    return _at_its_rates(content, blocks[index])


def _goes_on(block: _Segment, start_s: float) -> bool:
    if not block.steps or start_s <= block.start_s:
        return False
    step, count = min(block.steps.values(), key=lambda step: step.seconds), len(block.rows)
    if block.rate_hz:
        return abs((start_s - block.start_s) * block.rate_hz - count) < 0.5
    late_s = start_s - block.start_s - count * step.seconds
    return abs(late_s) < step.seconds / 2 + count * step.rounding_s


def _at_its_rates(content: Content, block: _Segment) -> Content:
    rates_hz = {number: step.rate_hz for number, step in block.steps.items()}
    if len(set(rates_hz.values())) < 2:
        measured_hz = block.rate_hz and timing.tidy_rate(block.rate_hz, 1e-6)
        return replace(content, rate_hz=measured_hz or next(iter(rates_hz.values()), None))
    if sum(column.name == "time" for column in content.columns) > 1:
        return content
    columns = [
        replace(column, values=column.values[: np.flatnonzero(np.isfinite(column.values))[-1] + 1])
        for column in content.columns
        if column.number in rates_hz and np.isfinite(column.values).any()
    ]
    joined = at_one_rate(columns, [rates_hz[column.number] for column in columns])
    return replace(joined.noting(*content.notices), block_count=content.block_count)


def _has_times(header: Header) -> bool:
    return header.get("X_Columns", ["One"])[:1] != ["No"]


def _steps(header: Header) -> dict[int, _SampleInterval]:
    counts = dict(enumerate(header.get("Samples", []), 2))
    steps = {}
    for number, cell in enumerate(header.get("Delta_X", []), 2):
        seconds = header_number(cell)
        # LabVIEW writes a step of 1 for data that came with no timing at all.
        if seconds and seconds > 0 and seconds != 1 and counts.get(number, "").strip() != "0":
            last_digit = int(Decimal(cell.replace(",", ".")).as_tuple().exponent)
            steps[number] = _SampleInterval(
                seconds, min(_COARSEST_ROUNDING_S, 0.5 * 10.0**last_digit)
            )
    return steps


def _layout(section: HeadedRows, delimiter: str) -> Layout:
    header = section.header
    if _TIME_TITLE not in header:
        raise FileError(Phrase("This LabVIEW file is damaged: its row of column names is missing."))
    titles = [_TIME_TITLE, *header[_TIME_TITLE]]
    titles = titles[: titles.index("Comment")] if "Comment" in titles else titles
    check_size(len(titles), 0)
    headings = []
    units = dict(enumerate(header.get("Y_Unit_Label", []), 1))
    for index, title in enumerate(titles):
        name, unit = names.split_unit(title)
        headings.append(("time", "s") if title == _TIME_TITLE else (name, units.get(index) or unit))
    layout = known_layout(section.first_lines, delimiter, headings)
    return replace(layout, text_columns=frozenset() if _has_times(header) else frozenset({0}))
