"""Calibrates and estimates blood pressure for the recordings that a table lists."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from acquisition.files.importing import read_recording
from acquisition.files.storage import FileError
from acquisition.files.tables import TableRow
from acquisition.recording import CuffReading, Recording
from analysis.basics import Unavailable
from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.estimate import Estimate
from analysis.blood_pressure.model import Model
from analysis.blood_pressure.training import Example
from app.pipeline.pressure import estimate_pressure, make_basis, make_calibration
from app.pressure._features import features_of
from resources.phrases import Phrase, UserError


@dataclass(frozen=True)
class RowOutcome:
    row: TableRow
    result: Example | Estimate | UserError
    """A FileError if the row or its file could not be read; another error if it gave no number."""


def has_reading(row: TableRow) -> bool:
    return row.sbp_mmhg is not None


def read_examples(rows: Sequence[TableRow]) -> Iterator[RowOutcome]:
    """An outcome for each row. Raises FileError if the table lacks what training takes."""
    if not any(has_reading(row) for row in rows):
        raise next((FileError(row.problem) for row in rows if row.problem), None) or FileError(
            Phrase("Training needs the columns “sbp” and “dbp”, with a cuff reading on each row.")
        )
    if not any(row.subject for row in rows):
        raise FileError(
            Phrase("Training needs a column “subject”, so that nobody is both learnt and tested.")
        )
    return (_as_example(row) for row in rows)


def estimate_rows(rows: Sequence[TableRow], model: Model | None) -> Iterator[RowOutcome]:
    """The rows with a reading calibrate their subject and come first. The rest keep their order."""
    calibrations: dict[str, list[CuffCalibration]] = defaultdict(list)
    failed = set()
    for outcome in map(_as_example, filter(has_reading, rows)):
        if isinstance(outcome.result, Example):
            calibrations[outcome.result.person].append(outcome.result.reading)
        else:
            failed.add(outcome.row.subject)
        yield outcome
    for row in rows:
        if not has_reading(row):
            lost = row.subject in failed and not calibrations[row.subject]
            yield _as_estimate(row, calibrations[row.subject], model, calibration_lost=lost)


def _as_example(row: TableRow) -> RowOutcome:
    try:
        recording = _read(row)
        if row.sbp_mmhg is None or row.dbp_mmhg is None:
            raise Unavailable(Phrase("It has no cuff reading."))
        if not row.subject:
            raise Unavailable(Phrase("Its cuff reading is nobody's. Fill in the column “subject”."))
        reading = CuffReading(sbp_mmhg=row.sbp_mmhg, dbp_mmhg=row.dbp_mmhg)
        made = make_calibration(
            features_of(recording), reading, recording.context, recording.stream
        )
    except UserError as error:
        return RowOutcome(row, error)
    return RowOutcome(row, Example(row.subject, made))


def _as_estimate(
    row: TableRow,
    calibrations: Sequence[CuffCalibration],
    model: Model | None,
    *,
    calibration_lost: bool,
) -> RowOutcome:
    lost = Phrase("No cuff reading of this subject could be used. Record one again.")
    try:
        recording = _read(row)
        if calibration_lost and not model:
            raise Unavailable(lost)
        if calibrations or model:
            recording = recording.with_context(pressure_basis=make_basis(calibrations, model))
        found = estimate_pressure(features_of(recording), recording.context, recording.stream)
    except UserError as error:
        return RowOutcome(row, error)
    if calibration_lost:
        found = replace(found, warnings=(lost, *found.warnings))
    return RowOutcome(row, found)


def _read(row: TableRow) -> Recording:
    if row.problem:
        raise FileError(row.problem)
    return read_recording(row.path)
