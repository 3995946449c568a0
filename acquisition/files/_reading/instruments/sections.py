"""What the readers share whose instruments repeat their header above each block of samples."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, groupby, islice

from acquisition.files._reading.content import Content, choose_block
from acquisition.files._reading.text.delimited import Rows
from acquisition.files._reading.text.lines import Text

_BATCH_LINES = 10_000

Header = dict[str, list[str]]


@dataclass(frozen=True)
class HeadedRows:
    header: Header
    """With the fields of earlier headers that this one does not repeat."""
    first_lines: list[str]
    later_lines: Iterator[str]

    def add_to(self, rows: Rows) -> int:
        """Returns how many rows it added."""
        before, lines = len(rows), chain(self.first_lines, self.later_lines)
        while batch := "".join(islice(lines, _BATCH_LINES)):
            rows.add(batch)
        return len(rows) - before


def sections(text: Text, header_line: re.Pattern[str], delimiter: str) -> Iterator[HeadedRows]:
    lines = (line for line in text.lines() if line.strip(" \t,\n"))
    header: Header = {}
    for is_header, group in groupby(lines, lambda line: bool(header_line.match(line))):
        if is_header:
            rows = (line.rstrip("\n").split(delimiter) for line in group)
            header = header | {row[0].rstrip("="): row[1:] for row in rows}
        else:
            yield HeadedRows(header, list(islice(group, _BATCH_LINES)), group)  # noqa: B031


def chosen(blocks: list[Rows], wanted: int | None) -> tuple[int, Content]:
    index, notices = choose_block([len(rows) for rows in blocks], wanted)
    return index, replace(blocks[index].content().noting(*notices), block_count=len(blocks))
