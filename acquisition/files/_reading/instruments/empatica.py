"""The Empatica E4 wristband's files: the start time, then the rate, then the samples."""

import re
from dataclasses import replace
from datetime import UTC, datetime

from acquisition.files._reading.content import Content, ImportOptions
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.layout import delimiter_of, header_cells
from acquisition.files._reading.text.lines import Text
from acquisition.files.storage import FileError
from acquisition.recording import Context
from resources.phrases import Phrase

NAME = "Empatica"
_START = re.compile(r"[12]\d{9}(?:\.\d*)?|20\d\d-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d*)?")
_RATE = re.compile(r"[1-9]\d{0,3}(?:\.0*)?")
_SIGNALS = {
    (1, 64.0): ["BVP"],
    (1, 4.0): ["EDA or TEMP"],
    (1, 1.0): ["HR"],
    (3, 32.0): ["ACC x", "ACC y", "ACC z"],
}
"""By the number of columns and the rate. Only the file's name would tell more."""


def recognises(lines: list[str]) -> bool:
    starts, rates = (_cells(line) for line in (*lines, "")[:2])
    if not _START.fullmatch(starts[0]):
        return False
    is_rate = len({*starts}) == len({*rates}) == 1 and bool(_RATE.fullmatch(rates[0]))
    return is_rate or starts[1:] == ["IBI"]


def read(text: Text, options: ImportOptions) -> Content:
    starts = _cells(text.head[0])
    if "IBI" in starts:
        raise FileError(
            Phrase("This is a list of beat intervals, not a waveform. The pulse is in BVP.csv.")
        )
    rate_hz = float(_cells(text.head[1])[0])
    titles = _SIGNALS.get((len(starts), rate_hz), [""] * len(starts))
    content = read_known(
        text, 2, delimiter_of(text.head[0]), [(title, "") for title in titles], rate_hz
    )
    return replace(content, tabular=False, context=Context(started_at=_moment(starts[0])))


def _cells(line: str) -> list[str]:
    return header_cells(line) or [""]


def _moment(text: str) -> datetime | None:
    try:
        if "-" in text:
            return datetime.fromisoformat(text).replace(tzinfo=UTC)
        return datetime.fromtimestamp(float(text), UTC)
    except ValueError:
        return None
