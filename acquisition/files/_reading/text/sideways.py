"""Text with one signal on each line, turned into one in each column."""

import re
from collections.abc import Iterator
from itertools import chain, zip_longest

from acquisition.files import cells
from acquisition.files._reading.content import MAX_COLUMNS, ImportOptions, check_size
from acquisition.files._reading.text.header import stated_rate
from acquisition.files._reading.text.layout import SPACES, split_line
from acquisition.files._reading.text.lines import Text, tab_separated

_MOST_LINES = 3 * MAX_COLUMNS  # each signal with a title and an empty line
_FEWEST_SAMPLES = 32
_JUDGED_CHARS = 2000
_ASSIGNED = re.compile(r"\s*\"?([^\W\d][^,;\t:=\"]{0,60}?)\"?\s*[:=]\s*(?=[\[\d.+-])")


def in_columns(text: Text, options: ImportOptions) -> Text | None:
    """The same signals in tab-separated columns, or None if they are not in rows."""
    is_stated = options.signals_in == "rows"
    text.look_at(_MOST_LINES if is_stated or len(text.head) <= _MOST_LINES else 0)
    if options.signals_in == "columns" or (len(text.head) > _MOST_LINES and not is_stated):
        return None
    skipped = (options.first_data_row or 1) - 1
    rows = [(line, *_split(line, options.decimal)) for line in text.head[skipped:] if line.strip()]
    longest = max((len(row) for _, _, row in rows if _holds_samples(row)), default=0)
    is_signal = [_holds_samples(row) and len(row) > max(2, longest / 50) for _, _, row in rows]
    if not any(is_signal) or not (is_stated or _are_signals([r for *_, r in rows], longest)):
        return None
    check_size(sum(is_signal), longest)
    titles, names, signals = text.head[:skipped], [], []
    for i, (line, name, row) in enumerate(rows):
        if is_signal[i]:
            names.append(name)
            signals.append(row)
        elif is_signal[i + 1 : i + 2] == [True] and not rows[i + 1][1] and _is_name(line):
            rows[i + 1] = (rows[i + 1][0], line.strip(' \t,;:#"'), rows[i + 1][2])
        else:
            titles.append(line)
    if len(signals) > 1 and signals[0][:3] == ["", "0", "1"]:  # pandas numbers rows and columns
        signals = [row[1:] if not name else row for name, row in zip(names, signals, strict=True)]
        del names[0], signals[0]
    heading = ["\t".join(names)] * any(names)
    return Text(chain(["".join(f"{line}\n" for line in titles + heading)], _transposed(signals)))


def _split(line: str, decimal: str | None) -> tuple[str, list[str]]:
    """The name at the start of a line, if any, and the cells after it."""
    assigned = _ASSIGNED.match(line[:_JUDGED_CHARS])
    line = line[assigned.end() if assigned else 0 :].rstrip("\t ,;]").lstrip(" [")
    start = line[:_JUDGED_CHARS].strip()
    marks = [mark for mark in "\t;" if mark in start]
    is_spaced = ", " not in start and 2 * start.count(SPACES) >= start.count(",")
    delimiter = marks[0] if marks else SPACES if is_spaced or decimal in (",", "comma") else ","
    row = split_line(line, delimiter)
    words = next((i for i, cell in enumerate(row[:5]) if not cells.is_word(cell)), 0)
    return assigned[1] if assigned else " ".join(row[:words]).strip(), row[words:]


def _holds_samples(row: list[str]) -> bool:
    start = row[:200]
    return any(map(cells.is_value, start)) and sum(map(cells.is_word, start)) <= 0.1 * len(start)


def _are_signals(rows: list[list[str]], longest: int) -> bool:
    """Whether there are far fewer lines than cells on a line, and no row of names above them."""
    if any(len(row) >= longest - 1 and not _holds_samples(row) for row in rows):
        return False
    return len(rows) == 1 or longest >= max(_FEWEST_SAMPLES, 2 * sum(map(_holds_samples, rows)))


def _is_name(line: str) -> bool:
    return cells.is_word(line) and not stated_rate([line]) and "\t" not in line.strip()


def _transposed(signals: list[list[str]]) -> Iterator[str]:
    rows = zip_longest(*signals, fillvalue="")
    return tab_separated([cell.strip() or "nan" for cell in row] for row in rows).chunks()
