"""Finapres NOVA's exports: a block about the patient, then `Time(sec);fiAP(mmHg)`."""

import re
from dataclasses import replace

from acquisition.files import names
from acquisition.files._reading.content import Column, Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.layout import split_line
from acquisition.files._reading.text.lines import Text
from acquisition.files.storage import FileError
from resources.phrases import Phrase

NAME = "Finapres"
_HEADER_LINES = 40
_HEADING = re.compile(r"\"?Time ?\(s(?:ec)?\)\"?([;,\t])")
_WAVES = ("reBAP", "fiAP", "fiAPLvl")
"""All from one finger cuff, so only the first that is there is analysed."""
_BEAT_VALUE = re.compile(r"(?:fi|re)(?:SYS|DIA|MAP)|HR\b|IBI")
_REMARKS = ("Marker", "Region", "")


def recognises(lines: list[str]) -> bool:
    at = _heading_line(lines)
    return at is not None and ("NOVAScope" in lines[0] or any(w in lines[at] for w in _WAVES))


def read(text: Text, options: ImportOptions) -> Content:
    at = _heading_line(text.head)
    assert at is not None
    delimiter = max(";,\t", key=text.head[at].count)
    headings = [names.split_unit(cell) for cell in split_line(text.head[at], delimiter)]
    check_size(len(headings), 0)
    signals = [name for name, _ in headings[1:] if name not in _REMARKS]
    if any(map(_BEAT_VALUE.match, signals)) and not set(signals) & set(_WAVES):
        raise FileError(
            Phrase(
                "This file holds one value for each beat, not a waveform. "
                "Open the export of fiAP or reBAP."
            )
        )
    remarks = frozenset(i for i, (name, _) in enumerate(headings) if name in _REMARKS)
    content = read_known(text, at + 1, delimiter, headings, text_columns=remarks)
    best = next((wave for wave in _WAVES if wave in signals), "")
    return replace(content, columns=[replace(c, role=_role(c, best)) for c in content.columns])


def _heading_line(lines: list[str]) -> int | None:
    return next((i for i, line in enumerate(lines[:_HEADER_LINES]) if _HEADING.match(line)), None)


def _role(column: Column, best_wave: str) -> str | None:
    if column.name in _WAVES:
        return (
            "ignore" if column.name != best_wave else "brachial" if best_wave == "reBAP" else "abp"
        )
    return "ecg" if column.name.startswith("ECG") else None
