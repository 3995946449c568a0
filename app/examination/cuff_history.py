"""A patient's earlier cuff readings, each tied to the pulse that was recorded with it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from acquisition.files.storage import to_plain
from analysis.blood_pressure.calibration import Calibration
from app.archive.archive import Archive
from app.archive.sessions import StoredSession
from app.pipeline.derived import session_calibrations
from app.pipeline.pressure import make_basis
from resources.phrases import UserError

_MOST_SESSIONS = 8


def earlier_calibrations(archive: Archive, code: str, *, simulated: bool) -> list[Calibration]:
    """Oldest first. A simulated pulse never calibrates a real one, nor the other way round."""
    return _calibrations_among(archive.sessions(code), simulated)


def renew_calibrations(archive: Archive, code: str) -> None:
    """Estimates must not go on resting on a cuff reading that was corrected, or is another's."""
    sessions = archive.sessions(code)
    on_record = [reading for session in sessions for reading in _dated_readings(session)]
    for at, session in enumerate(sessions):
        basis = session.context.pressure_basis
        used = [
            [each.get("taken_at"), each.get("sbp_mmhg"), each.get("dbp_mmhg")]
            for each in basis.get("calibrations", ())
        ]
        if any(reading not in on_record for reading in used):
            renewed = make_basis(_calibrations_among(sessions[:at], session.stream.simulated))
            basis = {**basis, "calibrations": renewed["calibrations"]}
            archive.change_session(session.folder, replace(session.context, pressure_basis=basis))


def _dated_readings(session: StoredSession) -> list[list[object]]:
    """As a `pressure_basis` stores them."""
    started_at = session.context.started_at
    return [
        [
            to_plain(started_at and started_at + timedelta(seconds=each.time_s or 0)),
            each.sbp_mmhg,
            each.dbp_mmhg,
        ]
        for each in session.context.cuff_readings
    ]


def _calibrations_among(stored: Sequence[StoredSession], simulated: bool) -> list[Calibration]:
    sessions = {
        # The repeats of one examination share one cuff reading, which must count once.
        (session.context.series or session.folder, session.context.cuff_readings): session
        for session in stored
        if session.context.cuff_readings
        and len(session.stream.channels) > 1
        and session.context.examination not in ("press", "pwv_gated")
        and session.stream.simulated == simulated
        and not session.stream.details.get("replayed")
    }
    recent = list(sessions.values())[-_MOST_SESSIONS:]
    return [calibration for session in recent for calibration in _calibrations(session)]


def _calibrations(session: StoredSession) -> list[Calibration]:
    try:
        return session_calibrations(session.folder)
    except UserError:  # the list of visits says that the session is damaged
        return []
