"""Text that instruments write in blocks, each under a header: LabVIEW's .lvm, and LabChart's."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, groupby, islice, zip_longest

import numpy as np

from acquisition.files import cells, names
from acquisition.files._reading.content import Column, Content, check_size, choose_block
from acquisition.files._reading.text.delimited import Rows
from acquisition.files._reading.text.layout import Layout
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_BATCH_LINES = 10_000
_LABCHART_HEADER = re.compile(r"[A-Za-z]\w*=")
_LVM_HEADER = re.compile(r"(?!NaN|Inf)[A-Za-z*]")
_INTERVAL = re.compile(r"([\d.,eE+-]+)\s*(\w*)")

_Header = dict[str, list[str]]


@dataclass(frozen=True)
class _Block:
    layout: Layout
    rows: Rows


def is_lvm(start: str) -> bool:
    return start.startswith("LabVIEW Measurement")


def is_labchart(start: str) -> bool:
    return bool(re.search(r"^Interval=\t", start[:2000], re.M))


def read_labchart(chunks: Iterable[str], wanted_block: int | None) -> Content:
    blocks = []
    header: _Header = {}
    for news, lines in _sections(chunks, _LABCHART_HEADER, "\t"):
        header |= news
        first = list(islice(lines, _BATCH_LINES))
        layout = _labchart_layout(header, first)
        blocks.append(_Block(layout, Rows(layout)))
        _fill(blocks[-1].rows, chain(first, lines))
    return _chosen(blocks, wanted_block)


def read_lvm(chunks: Iterator[str], wanted_block: int | None) -> Content:
    start = next(chunks)
    delimiter = "," if re.search(r"^Separator.Comma", start, re.M) else "\t"
    blocks: list[_Block] = []
    header: _Header = {}
    due_s = None
    for news, lines in _sections(chain([start], chunks), _LVM_HEADER, delimiter):
        header |= news
        first = list(islice(lines, _BATCH_LINES))
        layout = _lvm_layout(header, first, delimiter)
        start_s = _first_number(header, "X0") or 0.0
        # LabVIEW may repeat the header at every write of one unbroken recording.
        goes_on = due_s is not None and abs(start_s - due_s) * (layout.rate_hz or 0) < 0.5
        if not (blocks and layout == blocks[-1].layout and (goes_on or _has_times(header))):
            blocks.append(_Block(layout, Rows(layout)))
        count = _fill(blocks[-1].rows, chain(first, lines))
        due_s = start_s + count / layout.rate_hz if layout.rate_hz else None
    content = _chosen(blocks, wanted_block)
    times = [column for column in content.columns if column.name == "X_Value"]
    _check_same_times(times)
    content.columns[:] = [
        replace(column, name="time", unit="s") if column in times else column
        for column in content.columns
    ]
    return content


def _sections(
    chunks: Iterable[str], header_line: re.Pattern[str], delimiter: str
) -> Iterator[tuple[_Header, Iterator[str]]]:
    """Each header's fields, with the lines of samples below it."""
    lines = (line for chunk in chunks for line in chunk.splitlines(True) if line.strip(" \t,\n"))
    header: _Header = {}
    for is_header, group in groupby(lines, lambda line: bool(header_line.match(line))):
        if is_header:
            rows = (line.rstrip("\n").split(delimiter) for line in group)
            header = {row[0].rstrip("="): row[1:] for row in rows}
        else:
            yield header, group


def _fill(rows: Rows, lines: Iterator[str]) -> int:
    before = len(rows)
    while batch := "".join(islice(lines, _BATCH_LINES)):
        rows.add(batch)
    return len(rows) - before


def _chosen(blocks: list[_Block], wanted: int | None) -> Content:
    index, notices = choose_block([len(block.rows) for block in blocks], wanted)
    return replace(blocks[index].rows.content().noting(*notices), block_count=len(blocks))


def _decimal(lines: list[str], delimiter: str) -> str:
    """Instruments do not group thousands, so any comma within a number is the decimal mark."""
    found = (cell for line in lines[:200] for cell in line.split(delimiter))
    return "," if any("," in cell and cells.is_value(cell) for cell in found) else "."


def _first_number(header: _Header, key: str) -> float | None:
    return cells.parse_number(next(iter(header.get(key, [])), "").replace(",", "."), ".")


def _labchart_layout(header: _Header, lines: list[str]) -> Layout:
    row = lines[0].partition("#")[0].rstrip().split("\t")
    titles = header.get("ChannelTitle") or [""] * len(header.get("Range") or row[1:] or row)
    check_size(len(row), 0)
    ranges = [text.partition(" ")[2] for text in header.get("Range", [])]
    units = [unit.strip("*") for unit in header.get("UnitName", ranges)]
    channels = list(zip_longest(titles, units, fillvalue=""))[: len(titles)]
    leading = row[: max(0, len(row) - len(titles))]  # the time and the date, where exported
    interval = _INTERVAL.match("".join(header.get("Interval", [])).strip())
    step = cells.parse_number(interval[1].replace(",", "."), ".") if interval else None
    unit = names.time_unit_of("", interval[2]) if interval else None
    return Layout(
        delimiter="\t",
        decimal=_decimal(lines, "\t"),
        headings=(*[("time", "s")] * len(leading), *channels),
        text_columns=frozenset(i for i, cell in enumerate(leading) if not cells.is_value(cell)),
        clock_columns=frozenset(i for i, cell in enumerate(leading) if cells.is_clock(cell)),
        rate_hz=1 / step / names.SECONDS_PER_UNIT[unit] if step and step > 0 and unit else None,
    )


def _has_times(header: _Header) -> bool:
    return header.get("X_Columns", ["One"])[:1] != ["No"]


def _lvm_layout(header: _Header, lines: list[str], delimiter: str) -> Layout:
    if "X_Value" not in header:
        raise FileError(Phrase("This LabVIEW file is damaged: its row of column names is missing."))
    titles = ["X_Value", *header["X_Value"]]
    titles = titles[: titles.index("Comment")] if "Comment" in titles else titles
    check_size(len(titles), 0)
    steps = {cell for cell in header.get("Delta_X", []) if cell.strip()}
    if len(steps) > 1:
        raise _different_times()
    step_s = _first_number(header, "Delta_X")
    headings = []
    units = dict(enumerate(header.get("Y_Unit_Label", []), 1))
    for index, title in enumerate(titles):
        name, unit = names.split_unit(title)
        headings.append((name, units.get(index) or unit))
    return Layout(
        delimiter=delimiter,
        decimal=_decimal(lines, delimiter),
        headings=tuple(headings),
        text_columns=frozenset() if _has_times(header) else frozenset({0}),
        # LabVIEW writes a step of 1 for data that came with no timing at all.
        rate_hz=1 / step_s if step_s and step_s > 0 and step_s != 1 else None,
    )


def _check_same_times(times: list[Column]) -> None:
    for other in times[1:]:
        if np.any(abs(other.values - times[0].values) > 1e-3):
            raise _different_times()


def _different_times() -> FileError:
    return FileError(
        Phrase(
            "The channels of this LabVIEW file were not sampled together. "
            "Save them with one time column."
        )
    )
