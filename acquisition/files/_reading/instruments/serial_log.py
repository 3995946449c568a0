"""What a serial monitor saves of a board's output: stamped lines, and `label:value` pairs.

12:00:00.033 -> 554,675          [2024-05-01 12:00:00.033] 554 675
carotid:453,femoral:475          IR=49770 RED=39885          R[123] IR[456]
(453, 475)                       [453, 475]
"""

import re
from collections import Counter
from collections.abc import Iterator

from acquisition.files import cells, names
from acquisition.files._reading.content import Content, ImportOptions, check_size, no_samples
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import known_names, stated_rate
from acquisition.files._reading.text.lines import Text, tab_separated
from resources.phrases import Phrase

NAME = "Serial monitor"
_JUDGED_LINES = 400
_LONGEST_LINE = 1000
_FEWEST_LINES = 5
_USUAL_SHARE = 0.6
_RAREST_LABEL = 0.05  # of the commonest label's lines; rarer ones are status messages

_DATE = r"(?:\d{2,4}[-/.]\d\d?[-/.]\d{2,4}[ T_])?"
_CLOCK = r"\d\d?:\d\d:\d\d(?:[.:]\d+)?"
_STAMP = re.compile(
    rf"\s*(?:\[({_DATE}{_CLOCK})\]:?|({_DATE}{_CLOCK})(?: ?->| [>|-](?= )|:(?= )|(?= +[^ ,;])))\s*"
)
_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_VALUE = rf"({_CLOCK}|{_NUMBER}|nan|inf|ovf)(?![\d:.])"
_UNIT = r"(?: ?([a-zA-Z%]{1,4})(?=\s*(?:[,;|\t]|$)))?"
_PAIR = re.compile(rf"(?<![\w:.-])([^\W\d][\w ()/.-]{{0,40}}?)\s*[:=\[]\s*{_VALUE}{_UNIT}")
_SEPARATOR = re.compile(r"\s*[,;|\t]\s*| +")
_FIRST_NUMBER = re.compile(rf"({_NUMBER})[,;\t ]+(?=[^\W\d])")
_UNLABELLED = "#"
_PLAIN = str.maketrans("：，；＝", ":,;=", '"')
_WRAPPED = re.compile(r"(?:\(([^()]*)\)|\[([^][:]*)\],?|b'([^'\\]*)(?:\\r)?(?:\\n)?')\s*")
"""As Python prints a tuple, a list or the bytes of a line."""
_PREFIXES = {"S": "Signal", "B": "BPM", "Q": "IBI"}
_PREFIXED = re.compile(r"([SBQ])(\d+\s*)")


def recognises(lines: list[str]) -> bool:
    judged = _judged(lines)
    if len(judged) < _FEWEST_LINES:
        return False
    # In `12:00:00.033 ,554` or `12:00:00.033 PM,554` the stamp is a cell like any other.
    stamps = [(match, line) for line in judged if (match := _STAMP.match(line))]
    stamped = sum(
        not re.match(r"[AP]M\b|UTC\b|[+-]\d\d:?\d\d,", line[m.end() :], re.I) for m, line in stamps
    )
    is_headed = any(
        known_names(_cells(line)) > 1
        and not _is_sentence(line)
        and not _pairs(_unstamped(line)[1])
        and not _STAMP.match(line)
        for line in lines[:5]
    )
    is_marked = sum(bool(re.search(r"[\]>]", match[0])) for match, _ in stamps) > len(judged) / 2
    wrapped = sum(bool(_WRAPPED.fullmatch(line)) for line in lines[1:_JUDGED_LINES])
    is_usual = max(stamped, wrapped) >= _USUAL_SHARE * len(judged) or _is_labelled(judged)
    return is_usual and (is_marked or not is_headed)


def read(text: Text, options: ImportOptions) -> Content:
    judged = _judged(text.head)
    has_stamps = sum(bool(_STAMP.match(line)) for line in judged) > len(judged) / 2
    banner = [_unstamped(line)[1] for line in text.head[:_JUDGED_LINES]]
    log = _LabelledLog(judged) if _is_labelled(judged) else _PlainLog(judged, banner)
    check_size(len(log.titles), 0)
    if not log.titles:
        raise no_samples()
    rows = log.rows(_unstamped(line) for line in text.lines() if line.strip())
    table = tab_separated([stamp] * has_stamps + row for stamp, row in rows)
    headings = [("stamp", "")] * has_stamps + log.titles
    content = read_known(table, 0, "\t", headings, stated_rate(banner[:20]))
    notice = Phrase("Lines that hold no sample were skipped: {count}.", count=log.skipped)
    return content.noting(*[notice] * (log.skipped > _FEWEST_LINES))


class _PlainLog:
    """The same number of bare values on each line."""

    def __init__(self, judged: list[str], banner: list[str]) -> None:
        rows = (_cells(_unstamped(line)[1]) for line in judged)
        widths = Counter(len(row) for row in rows if all(map(cells.is_value, row)))
        width = max(widths, key=widths.__getitem__, default=0)
        named = (
            row for row in map(_cells, banner) if len(row) == width and all(map(cells.is_word, row))
        )
        titles = max(named, key=known_names, default=[])
        self.titles = (
            [names.split_unit(t) for t in titles] if known_names(titles) else [("", "")] * width
        )
        self.skipped = 0

    def rows(self, lines: Iterator[tuple[str, str]]) -> Iterator[tuple[str, list[str]]]:
        has_begun = False
        for stamp, line in lines:
            row = _cells(line)
            if not row or cells.is_word(row[0]):
                self.skipped += 1
            elif len(row) == len(self.titles):
                has_begun = True
                yield stamp, row
            elif has_begun:  # a garbled line keeps its place
                yield stamp, ["nan"] * len(self.titles)


class _LabelledLog:
    """Values under labels: all of a sample on one line, or each on a line of its own."""

    def __init__(self, judged: list[str]) -> None:
        pairs = [_pairs(_unstamped(line)[1]) for line in judged]
        counts = Counter(label for each in pairs for label in each)
        fullest_first = [label for each in sorted(pairs, key=len, reverse=True) for label in each]
        least = _RAREST_LABEL * max(counts.values())
        labels = [label for label in dict.fromkeys(fullest_first) if counts[label] > max(least, 1)]
        units = {label: unit for each in pairs for label, (_, unit) in each.items()}
        self._places = {label: place for place, label in enumerate(labels)}
        self._usual = {label for label in labels if counts[label] > max(counts.values()) / 2}
        split = [names.split_unit(label.strip(_UNLABELLED)) for label in labels]
        self.titles = [
            (name, unit or units[label]) for (name, unit), label in zip(split, labels, strict=True)
        ]
        self.skipped = 0

    def rows(self, lines: Iterator[tuple[str, str]]) -> Iterator[tuple[str, list[str]]]:
        row: dict[str, str] = {}
        row_stamp, last_place, has_begun = "", -1, False
        for stamp, line in lines:
            values = {label: v for label, (v, _) in _pairs(line).items() if label in self._places}
            places = [self._places[label] for label in values if label in self._usual]
            self.skipped += not values
            if places and min(places) <= last_place:
                if has_begun := has_begun or self._usual <= row.keys():  # it may start in mid-line
                    yield row_stamp, [row.get(label, "nan") for label in self._places]
                row, last_place = {}, -1
            row |= values
            if places:
                row_stamp, last_place = stamp if last_place < 0 else row_stamp, max(places)
        if self._usual <= row.keys() and line.endswith("\n"):  # or else it may be cut off
            yield row_stamp, [row.get(label, "nan") for label in self._places]


def _judged(lines: list[str]) -> list[str]:
    """Lines from after the banner, if the text is long enough."""
    filled = [
        _plain(line) for line in lines[: 2 * _JUDGED_LINES] if 0 < len(line.strip()) < _LONGEST_LINE
    ]
    return filled[-_JUDGED_LINES:]


def _is_sentence(line: str) -> bool:
    """Such as "Place your finger on the sensor with steady pressure.", which heads no columns."""
    return line.rstrip().endswith((".", "!")) and not re.search(r"[,;|\t]", line)


def _is_labelled(judged: list[str]) -> bool:
    rests = [_unstamped(line)[1] for line in judged if re.search(r"[:=\[]", line)]
    labels = Counter(label for rest in rests for label in _pairs(rest))
    labelled = sum(any(labels[label] >= _FEWEST_LINES for label in _pairs(rest)) for rest in rests)
    return labelled >= _USUAL_SHARE * len(judged)


def _plain(line: str) -> str:
    """Without quotes, or Python's brackets. PulseSensor's `S512` becomes `Signal:512`."""
    line = line.translate(_PLAIN)
    if wrapped := _WRAPPED.fullmatch(line):
        line = "".join(filter(None, wrapped.groups())) + "\n" * line.endswith("\n")
    prefixed = _PREFIXED.fullmatch(line)
    return f"{_PREFIXES[prefixed[1]]}:{prefixed[2]}" if prefixed else line


def _unstamped(line: str) -> tuple[str, str]:
    line = _plain(line)
    match = _STAMP.match(line)
    return (match[1] or match[2], line[match.end() :]) if match else ("", line)


def _cells(line: str) -> list[str]:
    line = line[:_LONGEST_LINE].strip(" \t\n,;")
    return _SEPARATOR.split(line) if line else []


def _pairs(line: str) -> dict[str, tuple[str, str]]:
    """Each label's value and unit. A number before the first label is kept too."""
    line = line[:_LONGEST_LINE]
    pairs = {m[1].strip(): (m[2], m[3] or "") for m in _PAIR.finditer(line)}
    first = _FIRST_NUMBER.match(line) if pairs else None
    return {_UNLABELLED: (first[1], ""), **pairs} if first else pairs
