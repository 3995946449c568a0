"""Writes EDF+ through edfio. The reader's module says how gaps and the true rate are kept."""

import math
import re
from fractions import Fraction
from typing import TYPE_CHECKING, BinaryIO

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files._reading.binary.edf import GAP, MISSING
from acquisition.files.storage import FileError
from acquisition.recording import Recording
from resources.phrases import Phrase

if TYPE_CHECKING:
    from edfio import EdfAnnotation, EdfSignal

_HIGHEST = 32767
_LONGEST_RECORD_S = 30
_LARGEST_LIMIT = 9_999_999  # with its sign, it fills a header field


def write_edf(file: BinaryIO, recording: Recording, labels: list[str]) -> None:
    """Write a recording whose samples are physical. The header names nobody."""
    import edfio

    stream, length = recording.stream, recording.samples.shape[1]
    longest_s = math.ceil(_LONGEST_RECORD_S / min(1.0, stream.sample_rate_hz))
    per_record, record_s = (
        Fraction(stream.sample_rate_hz).limit_denominator(longest_s).as_integer_ratio()
    )
    padded = math.ceil(length / per_record) * per_record
    signals = [
        _signal(values, padded, per_record / record_s, label, channel.unit)
        for values, label, channel in zip(recording.samples, labels, stream.channels, strict=True)
    ]
    started = recording.context.started_at
    own = [f"n={length}", f"hz={stream.sample_rate_hz:.10g}", *["simulated"] * stream.simulated]
    edf = edfio.Edf(
        signals,
        recording=edfio.Recording(
            startdate=started.date() if started and 1985 <= started.year <= 2084 else None,
            equipment_code="Pulsedesk",
            additional=own,
        ),
        starttime=started.time().replace(microsecond=0) if started else None,
        data_record_duration=record_s,
        annotations=_annotations(recording, padded),
    )
    edf.write(file)  # type: ignore[arg-type]


def _signal(values: FloatArray, length: int, rate_hz: float, label: str, unit: str) -> "EdfSignal":
    import edfio

    known = np.isfinite(values)
    digital = np.full(length, MISSING, np.int16)
    signal = edfio.EdfSignal.from_digital(
        digital,
        rate_hz,
        label=_ascii(label)[:16].strip(),
        physical_dimension=_ascii(unit)[:8].strip(),
        physical_range=_physical_range(values[known], label),
        digital_range=(MISSING, _HIGHEST),
        prefiltering="Digital minimum marks a missing sample",
    )
    # The header rounds the range, so the steps are counted from what it really says.
    step = (signal.physical_max - signal.physical_min) / (_HIGHEST - MISSING)
    steps = np.rint((values[known] - signal.physical_min) / step)
    signal.digital[: len(values)][known] = np.clip(steps + MISSING, MISSING + 1, _HIGHEST)
    return signal


def _physical_range(values: FloatArray, label: str) -> tuple[float, float]:
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)
    steps = _HIGHEST - MISSING
    if (step := _converter_step(values)) and (high - low) / step < steps - 2:
        low, high = round(low - step, 5), round(low + (steps - 1) * step, 5)
    else:
        margin = max((high - low) / 1000, 1e-4)
        low, high = math.floor((low - margin) * 1e4) / 1e4, math.ceil((high + margin) * 1e4) / 1e4
    if max(-low, high / 10) > _LARGEST_LIMIT:
        raise FileError(
            Phrase("The values of {name} are too large for EDF. Export CSV instead.", name=label)
        )
    return low, high


def _converter_step(values: FloatArray) -> float | None:
    """The step of values that came from a converter. Keeping it spares them a second rounding."""
    levels = np.unique(values)
    if np.array_equal(levels, np.rint(levels)):
        return 1.0
    if np.ptp(levels) < 1:  # the header's eight characters could not state the range well enough
        return None
    step = float(np.diff(levels).min())
    counts = (levels - levels[0]) / step
    return step if 1e-4 <= step <= 1 and np.allclose(counts, np.rint(counts), 0, 1e-3) else None


def _annotations(recording: Recording, padded_length: int) -> list["EdfAnnotation"]:
    from edfio import EdfAnnotation

    rate_hz, length = recording.stream.sample_rate_hz, recording.samples.shape[1]
    spans = [(gap.start_index, gap.length) for gap in recording.context.gaps]
    spans += [(length, padded_length - length)] * (padded_length > length)
    return [
        *(EdfAnnotation(start / rate_hz, count / rate_hz, GAP) for start, count in spans),
        *(
            EdfAnnotation(mark.time_s, None, re.sub(r"[\x00-\x1f]", " ", mark.text) or mark.kind)
            for mark in recording.context.marks
        ),
    ]


def _ascii(text: str) -> str:
    return re.sub(r"[^ -~]", "", text.replace("µ", "u").replace("μ", "u"))
