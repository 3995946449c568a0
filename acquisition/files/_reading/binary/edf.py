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

from acquisition.files import names
from acquisition.files._reading.content import (
    CUT_OFF,
    MAX_MISSING_VALUES,
    Column,
    Content,
    at_one_rate,
    check_size,
)
from acquisition.files.storage import FileError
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
    if edf.reserved.startswith("EDF+D") and columns:
        columns = _spread_records(columns, edf, raw)
    content = at_one_rate(columns, [signal.sampling_frequency for signal in edf.signals])
    if int(raw[_STATED_RECORD_COUNT]) > edf.num_data_records:
        content = content.noting(CUT_OFF)
    marks = tuple(
        Mark(time_s=a.onset, text=a.text) for a in edf.annotations if not (own and a.text == GAP)
    )
    content = replace(content, context=Context(marks=marks))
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


def _spread_records(columns: list[Column], edf: "Edf", raw: bytes) -> list[Column]:
    """Put the records of an interrupted recording at their own times."""
    start, count = edf.bytes_in_header_record, edf.num_data_records
    record_bytes = _record_bytes(raw[:start])
    found = [((m.start() - start) % record_bytes, m[1]) for m in _RECORD_ONSET.finditer(raw, start)]
    place = Counter(offset for offset, _ in found).most_common(1)[0][0]
    onsets_s = np.array([float(onset) for offset, onset in found if offset == place][:count])
    records = (onsets_s - onsets_s[0]) / edf.data_record_duration
    values_per_record = sum(len(column.values) for column in columns) / count
    if (records[-1] + 1 - count) * values_per_record > MAX_MISSING_VALUES:
        raise FileError(Phrase("The pauses in this EDF file are too long. Split it into parts."))
    spread = []
    for column in columns:
        rows = column.values.reshape(count, -1)
        firsts = np.rint(records * rows.shape[1]).astype(int)
        values = np.full(firsts[-1] + rows.shape[1], np.nan)
        for first, row in zip(firsts, rows, strict=True):
            values[first : first + len(row)] = row
        spread.append(replace(column, values=values))
    return spread


def _record_bytes(header: bytes) -> int:
    """Read from the header, since edfio hides the annotations' share of each record."""
    signal_count = len(header) // _HEADER_BYTES - 1
    first = _HEADER_BYTES + _SAMPLE_COUNT_AT * signal_count
    fields = range(first, first + _FIELD_BYTES * signal_count, _FIELD_BYTES)
    return 2 * sum(int(header[at : at + _FIELD_BYTES]) for at in fields)
