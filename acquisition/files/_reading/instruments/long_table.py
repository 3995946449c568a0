"""A table with a column that names the signal in each row, as databases and `melt` write it.

time,signal,value
0.000,carotid,453
0.000,femoral,475

Each signal's rows become columns of their own, numbered as if they stood side by side.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from acquisition.channels import ROLES
from acquisition.files import cells, names
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_delimited, read_known
from acquisition.files._reading.text.header import known_names
from acquisition.files._reading.text.layout import delimiter_of, header_cells, split_line
from acquisition.files._reading.text.lines import Text, tab_separated
from acquisition.files.storage import FileError
from resources.phrases import Phrase

NAME = "Long table"
_JUDGED_LINES = 800
_FEWEST_ROWS_EACH = 5
_TAKING_TURNS = 0.4  # of the rows: a column of states or flags changes far less often
_IN_ROTATION = 0.9  # of the rows
_SAME_COUNT = 1.01  # a few garbled rows; more means another rate
_LABELS_PER_TIME = 1.5  # between a state's one and two signals' two
_NAMING_TITLES = {"variable", "key", "signal", "channel"}
"""Under `site` or `name`, one listing after another may be separate recordings."""

_Heading = tuple[str, str]


@dataclass(frozen=True)
class _Columns:
    first_line: int
    width: int
    label: int
    time: dict[int, _Heading]
    """By its place. It is empty if there is none."""
    values: dict[int, _Heading]
    take_turns: bool
    """Or else each signal is listed whole, before the next."""

    def headings_of(self, label: str) -> dict[int, _Heading]:
        name, unit = names.split_unit(label)
        return self.time | {
            at: (f"{name} {title}" if len(self.values) > 1 else name, unit or title_unit)
            for at, (title, title_unit) in self.values.items()
        }


def recognises(lines: list[str]) -> bool:
    return _find_columns(lines) is not None


def read(text: Text, options: ImportOptions) -> Content:
    columns = _find_columns(text.head)
    assert columns
    if columns.take_turns:
        samples, skipped = _rows_by_label(text, columns)
    elif _is_meant_plainly(columns, options):
        return read_delimited(text, options)
    else:  # only the whole text shows whether a second signal follows
        chunks = list(text.chunks())
        samples, skipped = _rows_by_label(Text(chunks), columns)
        if len(samples) < 2:
            return read_delimited(Text(chunks), options)
    counts = list(map(len, samples.values()))
    if not columns.time and max(counts) > 1 + _SAME_COUNT * min(counts):
        raise FileError(
            Phrase(
                "The signals have different numbers of rows, and no time column places them. "
                "Export the table with its times."
            )
        )
    headings = {
        1 + index * columns.width + at: heading
        for index, label in enumerate(samples)
        for at, heading in sorted(columns.headings_of(label).items())
    }
    empty = "\t" * (len(columns.time) + len(columns.values) - 1)
    table = tab_separated(zip_longest(*samples.values(), fillvalue=empty))
    content, numbers = read_known(table, 0, "\t", list(headings.values())), list(headings)
    content.columns[:] = [
        replace(c, number=numbers[c.number - 1], shares_clock=True) for c in content.columns
    ]
    notice = Phrase("Lines that hold no sample were skipped: {count}.", count=skipped)
    return content.noting(*[notice] * bool(skipped))


def _is_meant_plainly(columns: _Columns, options: ImportOptions) -> bool:
    """Whether the user asks for one signal as a block, or for the column of values by its name."""
    titles = {title.casefold() for title, _ in columns.values.values()}
    return bool(options.block) or any(str(name).casefold() in titles for name, _ in options.roles)


def _rows_by_label(text: Text, columns: _Columns) -> tuple[dict[str, list[str]], int]:
    """Tab-separated, and how many lines held no sample."""
    delimiter = delimiter_of(text.head[columns.first_line])
    kept = sorted(columns.time | columns.values)
    samples: dict[str, list[str]] = defaultdict(list)
    spellings: dict[str, str] = {}
    skipped = 0
    for count, line in enumerate(text.lines(columns.first_line)):
        row = [cell.strip() for cell in split_line(line, delimiter)]
        if len(row) > max(columns.label, *kept) and cells.is_word(row[columns.label]):
            label = spellings.setdefault(row[columns.label].casefold(), row[columns.label])
            samples[label].append("\t".join(row[at] for at in kept))
            check_size(len(samples), count // len(samples))
        else:
            skipped += any(row)
    rare = [label for label, each in samples.items() if len(each) < _FEWEST_ROWS_EACH]
    return samples, skipped + sum(len(samples.pop(label)) for label in rare)


def _find_columns(lines: list[str]) -> _Columns | None:
    split = [header_cells(line) for line in lines[:_JUDGED_LINES]]
    width = max(Counter(map(len, filter(None, split))).most_common(1), default=(0, 0))[0]
    filled = [
        at for at, row in enumerate(split) if len(row) == width and any(map(cells.is_value, row))
    ]
    rows = [split[at] for at in filled[-len(filled) // 2 :]]  # clear of any titles
    if len(rows) < 2 * _FEWEST_ROWS_EACH:
        return None
    table = dict(enumerate(zip(*rows, strict=True)))
    varying = [at for at, column in table.items() if len(set(column)) > 1]
    worded = [at for at, column in table.items() if all(map(cells.is_word, set(column)))]
    numeric = [at for at in varying if at not in worded]
    for label in sorted(worded, key=lambda at: at not in varying) if numeric else ():
        labels, counts = table[label], Counter(split[at][label] for at in filled)
        first_line = next((at for at in filled if counts[split[at][label]] > 1), 0)
        titles = _titles(split[:first_line], width)
        time, values = _time_and_values(numeric, titles)
        in_turns = _take_turns(labels, next((table[at] for at in time), None))
        in_turns &= len(values) == 1 or (len(values) > 1 and _are_sensors(labels))
        if in_turns or _follow_whole(labels, titles.get(label, ("", ""))[0], values):
            return _Columns(first_line, width, label, time, values, in_turns)
    return None


def _titles(above: list[list[str]], width: int) -> dict[int, _Heading]:
    """From the row that names the most, whose last title may be empty."""
    padded = [[*row, ""] for row in above if len(row) == width - 1 and known_names(row)]
    rows = [row for row in above if len(row) == width] + padded
    return dict(enumerate(map(names.split_unit, max(rows, key=known_names, default=[]))))


def _time_and_values(
    numeric: list[int], titles: dict[int, _Heading]
) -> tuple[dict[int, _Heading], dict[int, _Heading]]:
    """Numbers of rows are neither. Without titles, only a time and one value can be told apart."""
    if not titles:
        time = dict.fromkeys(numeric[:-1], ("time", ""))
        return (time, {numeric[-1]: ("", "")}) if len(time) < 2 else ({}, {})
    titled = [at for at in numeric if titles[at][0]]  # pandas leaves its index without a title
    meanings = {at: names.meaning_of(*titles[at]) for at in titled}
    times = [at for at, meaning in meanings.items() if meaning == names.TIME]
    values = [at for at, meaning in meanings.items() if meaning not in (names.TIME, names.COUNTER)]
    return {at: titles[at] for at in times[:1]}, {at: titles[at] for at in values}


def _are_sensors(labels: tuple[str, ...]) -> bool:
    """Beside several columns of numbers, words that keep changing may be mere flags."""
    again = sum(a == b for a, b in zip(labels, labels[len(set(labels)) :], strict=False))
    meanings = {names.meaning_of(*names.split_unit(label)) for label in set(labels)}
    return again >= _IN_ROTATION * len(labels) or not meanings.isdisjoint(ROLES)


def _follow_whole(labels: tuple[str, ...], title: str, values: dict[int, _Heading]) -> bool:
    """Whether the labels name the signals in one column of values that has no name of its own."""
    is_unnamed = len(values) == 1 and not any(names.meaning_of(*each) for each in values.values())
    are_names = title.casefold() in _NAMING_TITLES
    return is_unnamed and are_names and len(set(labels)) * _FEWEST_ROWS_EACH <= len(labels)


def _take_turns(labels: tuple[str, ...], times: tuple[str, ...] | None) -> bool:
    """Whether they alternate row by row, or in batches whose times come again."""
    changes = sum(one != other for one, other in pairwise(labels))
    if len(set(labels)) * _FEWEST_ROWS_EACH > len(labels) or changes < _FEWEST_ROWS_EACH:
        return False
    if changes >= _TAKING_TURNS * len(labels):
        return True
    if times is None:
        return False
    return len(set(zip(labels, times, strict=True))) > _LABELS_PER_TIME * len(set(times))
