"""A patient's earlier cuff readings, each tied to the pulse that was recorded with it."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.blood_pressure.calibration import CuffCalibration
from app.archive._cuff_readings import dated_readings, reading_of
from app.archive.archive import Archive
from app.archive.sessions import StoredSession
from app.pipeline.derived import session_calibrations
from app.pipeline.pressure import make_basis
from resources.phrases import UserError

_MOST_SESSIONS = 8


def earlier_calibrations(archive: Archive, code: str, *, simulated: bool) -> list[CuffCalibration]:
    """Oldest first. A simulated pulse never calibrates a real one, nor the other way round."""
    return _calibrations_among(archive.sessions(code), simulated)


def renew_calibrations(archive: Archive, code: str, *, after: str | None = None) -> None:
    """Make again each basis that uses a cuff reading which was corrected, or is no longer here.

    `after` names a session that came or went. The later ones may gain a reading from that, so
    theirs are made again too.
    """
    sessions = archive.sessions(code)
    on_record = [reading for session in sessions for reading in dated_readings(session.context)]
    for at, session in enumerate(sessions):
        basis = session.context.pressure_basis
        if (used := basis.get("calibrations")) is None:
            continue
        is_later = after is not None and session.folder.name > after
        is_recorded_here = session.context.examination is not None
        if (is_later and is_recorded_here) or any(reading_of(c) not in on_record for c in used):
            renewed = make_basis(_calibrations_among(sessions[:at], session.stream.simulated))
            if renewed["calibrations"] != used:
                basis = {**basis, "calibrations": renewed["calibrations"]}
                context = replace(session.context, pressure_basis=basis)
                archive.change_session(session.folder, context)


def _calibrations_among(stored: Sequence[StoredSession], simulated: bool) -> list[CuffCalibration]:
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


def _calibrations(session: StoredSession) -> list[CuffCalibration]:
    try:
        return session_calibrations(session.folder)
    except UserError:  # the list of visits says that the session is damaged
        return []
