"""EDF, BDF and their + forms, read through edfio.

EDF has no missing values, no exact length and only rational rates. An export therefore keeps the
lowest digital value for missing samples, and puts its length and true rate in the header.
"""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files import names
from acquisition.files._reading import pauses
from acquisition.files._reading.content import (
    CUT_OFF,
    Column,
    Content,
    at_one_rate,
    check_size,
)
from acquisition.files._reading.text.decoding import code_page
from acquisition.recording import Context, Mark
from resources.phrases import Phrase

if TYPE_CHECKING:
    from edfio import EdfSignal

MISSING = -32768
GAP = "Gap"
_OWN_HEADER = re.compile(r" Pulsedesk n=(\d+) hz=([\d.e+-]+)( simulated)?")
_ANNOTATION_LIST = re.compile(rb"([+-]\d+(?:\.\d*)?)(?:\x15[\d.]*)?\x14([^\x00]*)")

# The header: a general part, then as much again for each signal.
_HEADER_BYTES = 256
_FIELD_BYTES = 8
_START_DATE_AT = 168
_STATED_RECORD_COUNT = slice(236, 244)
_LABEL_BYTES = 16
_SAMPLE_COUNT_AT = 216  # in a signal's part


def is_edf(head: bytes) -> bool:
    return head.startswith(b"0       ") and bool(
        re.match(rb"(\d\d\D\d\d\D..){2}\d", head[_START_DATE_AT:])
    )


def is_bdf(head: bytes) -> bool:
    return head.startswith(b"\xffBIOSEMI")


def read_edf(path: Path) -> Content:
    import edfio

    check_size(1, path.stat().st_size / 2)
    raw = path.read_bytes()
    edf: Any
    if is_bdf(raw):
        edf = edfio.read_bdf(raw, header_encoding="latin-1")
    else:
        edf = edfio.read_edf(raw, lazy_load_data=False, header_encoding="latin-1")
    own = _OWN_HEADER.search(edf.local_recording_identification)
    columns = [_column(number, s, bool(own)) for number, s in enumerate(edf.signals, 1)]
    onsets_s, annotations = _annotations(raw, edf.bytes_in_header_record, edf.num_data_records)
    content = at_one_rate(columns, [signal.sampling_frequency for signal in edf.signals])
    if int(raw[_STATED_RECORD_COUNT]) > edf.num_data_records:
        content = content.noting(CUT_OFF)
    marks = tuple(mark for mark in annotations if not (own and mark.text == GAP))
    content = replace(content, context=Context(marks=marks))
    if edf.reserved[3:].startswith("+D"):
        content = _with_pauses(
            content, onsets_s / edf.data_record_duration, edf.data_record_duration
        )
    if own and content.rate_hz and math.isclose(float(own[2]), content.rate_hz, rel_tol=0.02):
        columns = [replace(c, values=c.values[: int(own[1])]) for c in content.columns]
        return replace(content, columns=columns, rate_hz=float(own[2]), simulated=bool(own[3]))
    return content


def _column(number: int, signal: "EdfSignal", marks_missing: bool) -> Column:
    values = np.array(signal.data)
    if marks_missing:
        values[signal.digital == MISSING] = np.nan
    name, unit = names.split_unit(signal.label)
    return Column(number=number, name=name, unit=signal.physical_dimension or unit, values=values)


def _annotations(raw: bytes, start: int, record_count: int) -> tuple[FloatArray, list[Mark]]:
    """When each record starts, and the annotations, both in seconds from the first record.

    edfio gives no records' times, and refuses a whole file over one text that is not UTF-8.
    """
    spans, record_bytes = _annotation_spans(raw[:start])
    onsets_s, found = [], []
    for record in range(start, start + record_count * record_bytes, record_bytes) if spans else ():
        lists = [
            match
            for first, end in spans
            for match in _ANNOTATION_LIST.finditer(raw, record + first, record + end)
        ]
        onsets_s += [float(match[1]) for match in lists[:1]]
        found += [(float(m[1]), text) for m in lists for text in m[2].split(b"\x14") if text]
    first_s = onsets_s[0] if onsets_s else 0.0
    marks = [Mark(time_s=round(at_s - first_s, 9), text=_decoded(text)) for at_s, text in found]
    return np.array(onsets_s) - first_s, sorted(marks, key=lambda mark: mark.time_s)


def _decoded(text: bytes) -> str:
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode(code_page(text), "replace")


def _with_pauses(content: Content, places: FloatArray, record_s: float) -> Content:
    """Put the records, and the marks in them, at their own times."""
    assert content.rate_hz
    per_record = len(content.columns[0].values) // len(places)
    missing = np.maximum(0, np.diff(np.rint(places * per_record), prepend=-per_record) - per_record)
    kept = pauses.affordable(missing, per_record * len(places), content.rate_hz)
    firsts = (np.cumsum(kept) + per_record * np.arange(len(places))).astype(int)
    columns = []
    for column in content.columns:
        values = np.full(firsts[-1] + per_record, np.nan)
        for first, row in zip(firsts, column.values.reshape(len(places), -1), strict=True):
            values[first : first + per_record] = row
        columns.append(replace(column, values=values))
    if np.array_equal(kept, missing):
        return replace(content, columns=columns)
    cut_s = np.cumsum(missing - kept) / content.rate_hz
    marks = tuple(
        replace(m, time_s=m.time_s - float(np.interp(m.time_s, places * record_s, cut_s)))
        for m in content.context.marks
    )
    notice = Phrase(
        "Time jumps by {seconds:,.0f} s before record {number}. Pauses that long are cut short, "
        "so the times after them are earlier than in the file.",
        seconds=missing.max() / content.rate_hz,
        number=int(missing.argmax()) + 1,
    )
    return replace(content.noting(notice), columns=columns, context=Context(marks=marks))


def _annotation_spans(header: bytes) -> tuple[list[tuple[int, int]], int]:
    """Which bytes of a record hold annotations, and how many bytes a record has."""
    count = len(header) // _HEADER_BYTES - 1
    spans, end = [], 0
    for signal in range(count):
        label = header[_HEADER_BYTES + _LABEL_BYTES * signal :][:_LABEL_BYTES]
        at = _HEADER_BYTES + _SAMPLE_COUNT_AT * count + _FIELD_BYTES * signal
        first, end = end, end + (3 if is_bdf(header) else 2) * int(header[at : at + _FIELD_BYTES])
        if label[1:].startswith(b"DF Annotations"):
            spans.append((first, end))
    return spans, end
