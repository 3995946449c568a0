"""EDF and EDF+, read through edfio.

EDF has no missing values, no exact length and only rational rates. An export therefore keeps the
lowest digital value for missing samples, and puts its length and true rate in the header.
"""

import math
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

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
from acquisition.recording import Context, Mark
from resources.phrases import Phrase

if TYPE_CHECKING:
    from edfio import Edf, EdfSignal

MISSING = -32768
GAP = "Gap"
_OWN_HEADER = re.compile(r" Pulsedesk n=(\d+) hz=([\d.e+-]+)( simulated)?")
_RECORD_ONSET = re.compile(rb"\+(\d+(?:\.\d*)?)\x14\x14")

# The header: a general part, then as much again for each signal.
_HEADER_BYTES = 256
_FIELD_BYTES = 8
_START_DATE_AT = 168
_STATED_RECORD_COUNT = slice(236, 244)
_SAMPLE_COUNT_AT = 216  # in a signal's part


def is_edf(head: bytes) -> bool:
    return head.startswith(b"0       ") and bool(
        re.match(rb"(\d\d\D\d\d\D..){2}\d", head[_START_DATE_AT:])
    )


def read_edf(path: Path) -> Content:
    import edfio

    check_size(1, path.stat().st_size / 2)
    raw = path.read_bytes()
    edf = edfio.read_edf(raw, lazy_load_data=False, header_encoding="latin-1")
    own = _OWN_HEADER.search(edf.local_recording_identification)
    columns = [_column(number, s, bool(own)) for number, s in enumerate(edf.signals, 1)]
    content = at_one_rate(columns, [signal.sampling_frequency for signal in edf.signals])
    if int(raw[_STATED_RECORD_COUNT]) > edf.num_data_records:
        content = content.noting(CUT_OFF)
    marks = tuple(
        Mark(time_s=a.onset, text=a.text) for a in edf.annotations if not (own and a.text == GAP)
    )
    content = replace(content, context=Context(marks=marks))
    if edf.reserved[3:].startswith("+D"):
        content = _with_pauses(content, _record_places(edf, raw), edf.data_record_duration)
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


def _record_places(edf: "Edf", raw: bytes) -> FloatArray:
    """When each record of an interrupted recording starts, counted in records."""
    start, count = edf.bytes_in_header_record, edf.num_data_records
    record_bytes = _record_bytes(raw[:start])
    found = [((m.start() - start) % record_bytes, m[1]) for m in _RECORD_ONSET.finditer(raw, start)]
    place = Counter(offset for offset, _ in found).most_common(1)[0][0]
    onsets_s = np.array([float(onset) for offset, onset in found if offset == place][:count])
    return np.asarray((onsets_s - onsets_s[0]) / edf.data_record_duration)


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


def _record_bytes(header: bytes) -> int:
    """Read from the header, since edfio hides the annotations' share of each record."""
    signal_count = len(header) // _HEADER_BYTES - 1
    first = _HEADER_BYTES + _SAMPLE_COUNT_AT * signal_count
    fields = range(first, first + _FIELD_BYTES * signal_count, _FIELD_BYTES)
    return 2 * sum(int(header[at : at + _FIELD_BYTES]) for at in fields)
