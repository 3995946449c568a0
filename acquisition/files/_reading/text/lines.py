"""A text whose first lines can be looked at before all of it is read."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

_HEAD_CHUNKS = 2
_CHUNK_ROWS = 10_000


class Text:
    def __init__(self, chunks: Iterable[str]) -> None:
        """The chunks end where a line does."""
        self._rest = iter(chunks)
        self.head = "".join(next(self._rest, "") for _ in range(_HEAD_CHUNKS)).split("\n")
        """The first lines, without their endings."""

    def look_at(self, line_count: int) -> None:
        """Make the head this long, if the text is."""
        while len(self.head) <= line_count and (chunk := next(self._rest, None)) is not None:
            self.head[-1:] = (self.head[-1] + chunk).split("\n")

    def chunks(self, first_line: int = 0) -> Iterator[str]:
        """The text from a line of the head on. It can be read once."""
        return chain(["\n".join(self.head[first_line:])], self._rest)

    def lines(self, first_line: int = 0) -> Iterator[str]:
        """The same as lines, with their endings."""
        return (line for chunk in self.chunks(first_line) for line in chunk.splitlines(True))


def tab_separated(rows: Iterable[Iterable[str]]) -> Text:
    """For a reader that rearranges its cells into a plain table."""
    lines = ("\t".join(row) + "\n" for row in rows)
    return Text(iter(lambda: "".join(islice(lines, _CHUNK_ROWS)), ""))
