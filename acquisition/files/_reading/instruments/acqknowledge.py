"""Text from BIOPAC's AcqKnowledge and Student Lab."""

import re
from dataclasses import replace

from acquisition.files import names
from acquisition.files._reading.content import Column, Content, ImportOptions, no_samples
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import header_number
from acquisition.files._reading.text.lines import Text

NAME = "AcqKnowledge"
_JUDGED_LINES = 10
_INTERVAL = re.compile(r"\W*([\d.,eE+-]+) (msec|sec|[uµμ]sec)/sample")
_CHANNEL_COUNT = re.compile(r"\W*(\d{1,3}) channels?\b")
_CHANNEL_CODE = re.compile(r"CH\d+")
_TIME_UNITS = {"hr": "h", "hrs": "h", "hours": "h"}
_AMPLIFIER = re.compile(r"(?<=\d00)[A-E](?:-MRI)?\b")


def recognises(lines: list[str]) -> bool:
    if _line_of(_INTERVAL, lines) is not None and _line_of(_CHANNEL_COUNT, lines) is not None:
        return True
    # Without its header, the row of counts still starts with an empty cell under the time.
    codes = re.split(r"[\t,; ]+", lines[0].strip("\t,; "))[1:]
    is_headed = bool(codes) and all(map(_CHANNEL_CODE.fullmatch, codes))
    return is_headed and len(lines) > 1 and lines[1][:1] in tuple("\t,;") and _is_counts(lines[1])


def read(text: Text, options: ImportOptions) -> Content:
    lines = text.head
    rate_hz, channels, first = None, [], 0
    at_interval, at_count = _line_of(_INTERVAL, lines), _line_of(_CHANNEL_COUNT, lines)
    if at_interval is not None and at_count is not None:
        rate_hz = _rate_hz(lines[at_interval])
        first = at_count + 1 + 2 * int(re.findall(r"\d+", lines[at_count])[0])
        described = [line.strip('\t,; "') for line in lines[at_count + 1 : first]]
        channels = list(zip(described[::2], described[1::2], strict=False))
    while first < len(lines) and not lines[first].strip():
        first += 1
    if first + 1 >= len(lines):
        raise no_samples()
    delimiter = next((mark for mark in "\t;," if mark in lines[first].strip()), " ")
    titles = [cell.strip() for cell in lines[first].split(delimiter) if cell.strip()]
    codes = [title.strip(",") for title in titles if _CHANNEL_CODE.match(title)]
    channels = channels or [(code, "") for code in codes]
    has_time = len(titles) > len(channels)
    unit = titles[0] if codes else ""
    if codes:
        first += 1 + _is_counts(lines[first + 1])
    time = [("time", _TIME_UNITS.get(unit.lower(), unit))] * has_time
    lines[first:] = lines[first:] if len(titles) > 1 else [x.rstrip("\t,; ") for x in lines[first:]]
    content = read_known(text, first, delimiter, [*time, *channels], rate_hz)
    aliases = dict(enumerate(codes, 1 + has_time))
    content.columns[:] = [
        with_role(replace(column, alias=aliases.get(column.number, "")))
        for column in content.columns
        if column.unit != "h" or not rate_hz  # no time column is read in hours
    ]
    return content


def with_role(column: Column) -> Column:
    """A default label goes on to name the amplifier: `Pulse - PPG100C`, `ECG, X, RSPEC-R`."""
    label = _AMPLIFIER.sub("", column.name)
    signal = names.split_unit(re.split(r" - |, ", label)[0])[0]
    role = "abp" if signal.lower() == "blood pressure" else names.meaning_of(signal, column.unit)
    return replace(
        column, role=role if label != column.name or signal != label or role == "abp" else None
    )


def _line_of(pattern: re.Pattern[str], lines: list[str]) -> int | None:
    return next((i for i, line in enumerate(lines[:_JUDGED_LINES]) if pattern.match(line)), None)


def _rate_hz(line: str) -> float | None:
    match = _INTERVAL.match(line)
    assert match
    step = header_number(match[1])
    seconds = {"sec": 1.0, "msec": 1e-3}.get(match[2], 1e-6)
    return float(f"{1 / step / seconds:.6g}") if step and step > 0 else None


def _is_counts(line: str) -> bool:
    counts = re.findall(r"\d+", line[:2000])
    return (
        set(line.replace("samples", "")) <= set("0123456789\t,; ")
        and bool(counts)
        and "0" not in counts
    )
