"""A table with one value to a row and a column that names its signal, as databases export it.

time,signal,value
0.000,carotid,453
0.000,femoral,475
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from acquisition.files import cells, names
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import known_names
from acquisition.files._reading.text.layout import delimiter_of, header_cells, split_line
from acquisition.files._reading.text.lines import Text, tab_separated
from acquisition.files.storage import FileError
from resources.phrases import Phrase

NAME = "Long table"
_JUDGED_LINES = 800
_FEWEST_ROWS_EACH = 5
_TAKING_TURNS = 0.4  # of the rows: a column of states or flags changes far less often
_SAME_COUNT = 1.01  # a few garbled rows; more means another rate
_LABELS_PER_TIME = 1.5  # between a state's one and two signals' two


@dataclass(frozen=True)
class _Columns:
    first_line: int
    label: int
    value: int
    time: int | None
    time_heading: tuple[str, str]


def recognises(lines: list[str]) -> bool:
    return _find_columns(lines) is not None


def read(text: Text, options: ImportOptions) -> Content:
    columns = _find_columns(text.head)
    assert columns
    delimiter = delimiter_of(text.head[columns.first_line])
    kept = [at for at in (columns.time, columns.value) if at is not None]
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
    skipped += sum(len(samples.pop(label)) for label in rare)
    counts = list(map(len, samples.values()))
    if columns.time is None and max(counts) > 1 + _SAME_COUNT * min(counts):
        raise FileError(
            Phrase(
                "The signals have different numbers of rows, and no time column places them. "
                "Export the table with its times."
            )
        )
    timing = [] if columns.time is None else [columns.time_heading]
    headings = [each for label in samples for each in (*timing, names.split_unit(label))]
    table = tab_separated(zip_longest(*samples.values(), fillvalue="\t" * len(timing)))
    notice = Phrase("Lines that hold no sample were skipped: {count}.", count=skipped)
    return read_known(table, 0, "\t", headings).noting(*[notice] * bool(skipped))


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
    worded = [at for at in varying if all(map(cells.is_word, set(table[at])))]
    numeric = [at for at in varying if at not in worded]
    if not worded or len(numeric) not in (1, 2):
        return None
    labels = table[worded[0]]
    first_line = next(at for at in filled if split[at][worded[0]] in labels)
    above = [row for row in split[:first_line] if len(row) == width]
    titles = list(map(names.split_unit, max(above, key=known_names, default=[])))
    headings = {at: titles[at] if at < len(titles) else ("time", "") for at in numeric}
    times = [at for at in numeric if names.meaning_of(*headings[at]) == names.TIME]
    time = times[0] if times and len(numeric) == 2 else None
    values = [at for at in numeric if at != time]
    if len(values) > 1 or not _take_turns(labels, None if time is None else table[time]):
        return None
    heading = ("", "") if time is None else headings[time]
    return _Columns(first_line, worded[0], values[0], time, heading)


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
