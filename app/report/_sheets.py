"""Flows blocks onto A4 pages. What does not fit is said to be missing."""

from app._presentation.language import tr
from app._presentation.strokes import font
from app.pipeline.labels import RESEARCH_USE
from app.report._blocks import (
    INK,
    MARGIN,
    TEXT_WIDTH,
    line_height,
    placed,
    rule,
    share_of,
    side_by_side,
    stacked,
    words,
    wrapped,
)
from app.report._parts import SMALL_PX, caution_box, heading
from app.report.paper import PAGE_SIZE, Block

HALF_WIDTH = share_of(TEXT_WIDTH, 2)
GAP = 12.0
_CAUTIONS_TO_A_BOX = 12
_NO_BLOCK = Block(0)
_FOOT_HEIGHT = rule(TEXT_WIDTH).height + 2 * line_height(SMALL_PX)
_FOOT_TOP = PAGE_SIZE[1] - MARGIN + 8 - _FOOT_HEIGHT


class Sheets:
    """Pages under one head. With `most_pages`, the last keeps room for the `ending`."""

    def __init__(
        self, head: Block, ending: Block = _NO_BLOCK, most_pages: int | None = None
    ) -> None:
        self._head, self._ending, self._most_pages = head, ending, most_pages
        notice = tr("Not everything fits on two pages. The rest is on Pulsedesk's Review page.")
        self._notice = words(notice, TEXT_WIDTH, 11, INK.fair, bold=True)
        self._pages = [head]
        self._is_cut = False

    @property
    def room(self) -> float:
        """The height that the next block may have on this page."""
        kept = self._ending.height + self._notice.height + GAP if self._is_last else 0
        return _FOOT_TOP - MARGIN - self._pages[-1].height - GAP - kept

    def add(self, block: Block, *, is_final: bool = False) -> None:
        """The final block stays with the ending, which would look lost on a page of its own."""
        if block.height + is_final * (self._ending.height + GAP) > self.room:
            self._turn_page()
        if block.height <= self.room:
            self._pages[-1] = stacked(self._pages[-1], block, gap=GAP)
        else:
            self._is_cut = True

    def add_cautions(self, cautions: list[str]) -> None:
        for start in range(0, len(cautions), _CAUTIONS_TO_A_BOX):
            self.add(caution_box(cautions[start : start + _CAUTIONS_TO_A_BOX], TEXT_WIDTH))

    def add_tables(self, tables: list[Block], leave: float = 0.0) -> None:
        """On the last page, a height of `leave` stays free."""
        while tables:
            room = self.room - leave * self._is_last
            counts = range(len(tables), 0, -1)
            count = next((n for n in counts if _in_two_columns(tables[:n]).height <= room), 0)
            if count:
                self.add(_in_two_columns(tables[:count]))
            tables = tables[count:]
            if tables and not self._turn_page():
                self._is_cut = True
                return

    def add_rows(self, head: Block, rows: list[Block]) -> None:
        """A table that may run over the page's end. Each page repeats its `head`."""
        while rows:
            counts = range(len(rows), 0, -1)
            count = next((n for n in counts if stacked(head, *rows[:n]).height <= self.room), 0)
            if count:
                self.add(stacked(head, *rows[:count]))
            rows = rows[count:]
            if rows and not self._turn_page():
                self._is_cut = True
                return

    def add_text(self, title: str, text: str, leave: int = 0) -> None:
        """Flows over the page's end, and leaves room for `leave` lines of the next text."""
        head, step = heading(title, TEXT_WIDTH), line_height(11)
        lines = wrapped(text, font(11), TEXT_WIDTH)
        while lines:
            kept = text_height(leave) * self._is_last
            count = max(int((self.room - head.height - kept) / step), 0)
            if count:
                self.add(stacked(head, words("\n".join(lines[:count]), TEXT_WIDTH + GAP)))
            lines = lines[count:]
            if lines and not self._turn_page():
                self._is_cut = True
                return

    def finished(self) -> list[Block]:
        """The pages' contents, for `with_feet`."""
        ending = stacked(self._notice, self._ending) if self._is_cut else self._ending
        if ending.height and ending.height > self.room:
            self._turn_page()
        return [*self._pages[:-1], stacked(self._pages[-1], ending, gap=GAP)]

    @property
    def _is_last(self) -> bool:
        return len(self._pages) == self._most_pages

    def _turn_page(self) -> bool:
        """False if there are no more, or if this one is still empty."""
        if self._is_last or self._pages[-1] is self._head:
            return False
        self._pages.append(self._head)
        return True


def text_height(lines: int) -> float:
    """What `Sheets.add_text` takes for that many, with a pixel to spare."""
    return lines * line_height(11) + heading("-", TEXT_WIDTH).height + GAP + 1 if lines else 0.0


def with_feet(contents: list[Block], whose: str, when: str) -> list[Block]:
    """Whole pages. Each says whose it is, in case they are parted."""
    return [
        placed(
            (MARGIN, MARGIN - 8, content),
            (MARGIN, _FOOT_TOP, _foot(whose, when, number, len(contents))),
        )
        for number, content in enumerate(contents, 1)
    ]


def _foot(whose: str, when: str, number: int, count: int) -> Block:
    page = tr("Page {number} of {count}", number=number, count=count)
    return stacked(
        rule(TEXT_WIDTH),
        placed(
            (0, 0, words(whose, TEXT_WIDTH - 260, SMALL_PX, INK.muted, most_lines=1)),
            (0, 0, words(f"{when}    {page}", TEXT_WIDTH, SMALL_PX, INK.muted, anchor=1)),
        ),
        words(tr(RESEARCH_USE), TEXT_WIDTH, SMALL_PX, bold=True),
    )


def _in_two_columns(tables: list[Block]) -> Block:
    """In their order, parted where the columns come out most even."""
    partings = (
        side_by_side([stacked(*tables[:at], gap=GAP), stacked(*tables[at:], gap=GAP)], HALF_WIDTH)
        for at in range(len(tables), 0, -1)
    )
    return min(partings, key=lambda block: block.height)
