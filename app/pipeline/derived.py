"""A session's `results.csv` and `beats.csv`, which can always be made again."""

import contextlib
import csv
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import msgspec
import numpy as np

from acquisition.files.exporting import write_csv
from acquisition.files.session import read_header, read_session
from acquisition.files.storage import FileError
from acquisition.recording import Recording
from analysis.basics import Quality
from analysis.blood_pressure.calibration import CuffCalibration
from app import __version__
from app.pipeline._provenance import (
    ANALYSIS_CODE,
    current_provenance,
    session_digest,
    write_provenance,
)
from app.pipeline.catalogue import MEASURES
from app.pipeline.document import rounded
from app.pipeline.pressure import make_calibration
from app.pipeline.results import Results
from app.pipeline.run import analyze
from app.pipeline.values import Value, values_of
from resources._stored import StoredPhrase
from resources.phrases import Phrase, UserError

_RESULTS_FILE = "results.csv"
_BEATS_FILE = "beats.csv"
RESULT_COLUMNS = (
    *("measure", "channel", "value", "unit", "quality", "withheld", "remarks"),
    *("software_version", "pwv_method", "flow", "analysis_code"),
)
BEAT_COLUMNS = (
    *("channel", "beat", "peak_s", "onset_s", "foot_s", "end_s", "height"),
    *("accepted", "rejection"),
)
_BETWEEN_REMARKS = " | "


def result_rows(results: Results) -> Iterator[tuple[object, ...]]:
    made_by = (__version__, results.settings.pwv_method, results.settings.flow, ANALYSIS_CODE)
    for value in values_of(results):
        number = None if value.number is None else rounded(value.number)
        row = (value.measure.key, value.channel, number, value.unit, value.quality, value.withheld)
        yield (*row, _BETWEEN_REMARKS.join(value.remarks), *made_by)
    for name, reason in results.unavailable.items():
        owner = name.partition(".")[0]
        channel = owner if owner in results.channels else ""
        yield (name.removeprefix(f"{channel}."), channel, None, "", "", reason, "", *made_by)


def beat_rows(results: Results) -> Iterator[tuple[object, ...]]:
    for key, channel in results.channels.items():
        if ecg := channel.ecg:
            for beat, (peak_s, typical) in enumerate(zip(ecg.peaks_s, ecg.typical, strict=True), 1):
                is_excluded = ecg.excluded is not None and ecg.excluded[beat - 1]
                rejection = None if typical else "operator" if is_excluded else "shape"
                yield (key, beat, round(float(peak_s), 5), *[None] * 4, bool(typical), rejection)
        elif pulse := channel.pulse:
            beats = pulse.beats
            times_s = np.round([beats.peak_s, beats.onset_s, beats.foot_s, beats.end_s], 5)
            for beat, times in enumerate(times_s.T.tolist()):
                verdict = (bool(beats.accepted[beat]), beats.rejections[beat])
                yield (key, beat + 1, *times, rounded(beats.height[beat]), *verdict)


def store_results(folder: Path, results: Results) -> None:
    """`results` must be those of the session as it is on disk now."""
    _store(folder, results, session_digest(folder))


def analyze_and_store(folder: Path) -> tuple[Recording, Results]:
    """From the files on disk, so that the numbers are those that anyone gets from them later."""
    digest = session_digest(folder)
    recording = read_session(folder)
    results = analyze(recording)
    _store(folder, results, digest)
    return recording, results


def session_values(folder: Path) -> list[Value]:
    """The session's numbers: the stored ones, or fresh ones if need be. Raises FileError."""
    if (stored := _stored_values(folder)) is not None:
        return stored
    return [value for value in values_of(_renewed(folder)) if value.number is not None]


def session_calibrations(folder: Path) -> list[CuffCalibration]:
    """Its usable cuff readings with their pulse: stored, or fresh if need be. Raises FileError."""
    if stored := current_provenance(folder):
        return list(stored.calibrations)
    return _calibrations(folder, _renewed(folder))


def _renewed(folder: Path) -> Results:
    digest = session_digest(folder)
    results = analyze(read_session(folder))
    with contextlib.suppress(FileError):  # a read-only folder is merely slower
        _store(folder, results, digest)
    return results


def _store(folder: Path, results: Results, digest: str) -> None:
    write_csv(folder / _BEATS_FILE, BEAT_COLUMNS, beat_rows(results), overwrite=True)
    rows = zip_longest(result_rows(results), map(_stored_remarks, values_of(results)), fillvalue="")
    cells = ((*row, messages) for row, messages in rows)
    write_csv(folder / _RESULTS_FILE, (*RESULT_COLUMNS, "messages"), cells, overwrite=True)
    write_provenance(folder, digest, _calibrations(folder, results))


def _calibrations(folder: Path, results: Results) -> list[CuffCalibration]:
    if (features := results.pressure_features) is None:
        return []
    header, found = read_header(folder), []
    for reading in header.context.cuff_readings:
        with contextlib.suppress(UserError):
            found.append(make_calibration(features, reading, header.context, header.stream))
    return found


def _stored_values(folder: Path) -> list[Value] | None:
    """None if they are missing, damaged or out of date."""
    if not current_provenance(folder):
        return None
    path = folder / _RESULTS_FILE
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        if {row["analysis_code"] for row in rows} != {ANALYSIS_CODE}:
            return None
        return [
            Value(
                MEASURES[row["measure"]],
                row["channel"],
                float(row["value"]),
                row["unit"],
                Quality(row["quality"]),
                remarks=_restored_remarks(row["messages"]),
            )
            for row in rows
            if row["value"]
        ]
    except (OSError, ValueError, KeyError, csv.Error, msgspec.DecodeError):
        return None


def _stored_remarks(value: Value) -> str:
    """As JSON, with their codes, so that they can be translated when they are read back."""
    stored = [StoredPhrase.of(each) for each in value.remarks if isinstance(each, Phrase)]
    return msgspec.json.encode(stored).decode() if stored else ""


def _restored_remarks(cell: str) -> tuple[Phrase, ...]:
    stored = msgspec.json.decode(cell or "[]", type=list[StoredPhrase])
    return tuple(each.restored() for each in stored)
