"""Keeps the cuff readings of deleted sessions out of the estimates of other sessions."""

import contextlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import Any

from acquisition.files.session import read_header, write_header
from acquisition.files.storage import FileError, to_plain
from acquisition.recording import Context
from app.archive._layout import DELETED_FOLDER
from app.archive.log import append_change
from app.archive.sessions import read_sessions, subfolders

DatedReading = tuple[object, object, object]
"""When it was taken, as JSON has it, then systolic and diastolic."""


def dated_readings(context: Context) -> list[DatedReading]:
    started_at = context.started_at
    return [
        (
            to_plain(started_at and started_at + timedelta(seconds=each.time_s or 0)),
            each.sbp_mmhg,
            each.dbp_mmhg,
        )
        for each in context.cuff_readings
    ]


def reading_of(calibration: Mapping[str, Any]) -> DatedReading:
    """From an entry of a session's `pressure_basis`."""
    return calibration.get("taken_at"), calibration.get("sbp_mmhg"), calibration.get("dbp_mmhg")


def withdraw_deleted_cuff_readings(root: Path, code: str = "") -> None:
    """For one patient, or for all. Raises FileError."""
    deleted: dict[str, list[DatedReading]] = defaultdict(list)
    for folder in subfolders(root / DELETED_FOLDER):
        owner = folder.name.partition("~")[2].partition("~")[0]
        if owner and code in ("", owner) and not folder.name.endswith("~"):
            with contextlib.suppress(FileError):
                deleted[owner] += dated_readings(read_header(folder).context)
    for owner, readings in deleted.items():
        if readings:
            _withdraw(root, owner, readings)


def _withdraw(root: Path, code: str, readings: list[DatedReading]) -> None:
    sessions = read_sessions(root / code)
    on_record = [each for session in sessions for each in dated_readings(session.context)]
    gone = [each for each in readings if each not in on_record]
    for session in sessions:
        basis = session.context.pressure_basis
        used = basis.get("calibrations", [])
        kept = [each for each in used if reading_of(each) not in gone]
        if kept != used:
            context = replace(session.context, pressure_basis={**basis, "calibrations": kept})
            write_header(session.folder, session.stream, context)
            append_change(root, "cuff reading withdrawn", patient=code, session=session.folder.name)
