"""The two wrists of one examination: two press sessions that share a series."""

import contextlib
import uuid
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from acquisition.channels import Side
from acquisition.files.importing import read_recording
from acquisition.files.session import is_session, read_header, write_header
from acquisition.files.storage import FileError
from acquisition.recording import Outcome, Stream
from app.archive.archive import Archive
from app.archive.sessions import StoredSession, read_sessions
from app.examination.case import Case
from app.examination.suggestion import ONE_SITTING
from app.pipeline.run import analyze

SIDES: tuple[Side, Side] = ("left", "right")


def side_in(stream: Stream) -> Side | None:
    return next((channel.side for channel in stream.channels if channel.side), None)


def is_wrist_examination(case: Case) -> bool:
    """A press that got as far as its first step."""
    return case.topic == "hold_down" and bool(case.recording.context.press_steps)


def series_to_continue(sessions: Sequence[StoredSession]) -> str:
    """That of a press in this sitting, or else a new one."""
    now = datetime.now().astimezone()
    for context in (session.context for session in reversed(sessions)):
        is_recent = context.started_at and abs(now - context.started_at.astimezone()) < ONE_SITTING
        if context.examination == "press" and context.series and is_recent:
            return context.series
    return uuid.uuid4().hex[:8]


def finished_wrists(
    sessions: Sequence[StoredSession], series: str, *, simulated: bool
) -> dict[Side, Path]:
    """Each wrist's latest press that ran to its end."""
    return {
        side: session.folder
        for session in sessions
        if session.context.series == series and session.stream.simulated == simulated
        if session.context.ending and session.context.ending.outcome == Outcome.FINISHED
        if session.context.press_steps and (side := side_in(session.stream))
    }


def with_other_wrist(case: Case) -> list[Case]:
    """This press and, if there is one that can be read, the other wrist's. The left comes first."""
    stream, series, cases = case.recording.stream, case.recording.context.series, [case]
    if series and side_in(stream) and is_session(case.path):
        sessions = read_sessions(case.path.resolve().parent)
        for side, folder in finished_wrists(sessions, series, simulated=stream.simulated).items():
            if side != side_in(stream):
                with contextlib.suppress(FileError):
                    recording = read_recording(folder)
                    cases.append(Case(folder, recording, analyze(recording), case.patient, None))
    return left_first(cases)


def change_side(archive: Archive, folder: Path, side: Side | None) -> None:
    """For a session that was filed under the wrong wrist, or under none. Raises FileError."""
    header = read_header(folder)
    write_header(folder, header.stream.on_side(side), header.context)
    if archive.holds(folder):
        change = {"side": {"from": side_in(header.stream), "to": side}}
        archive.log_session("session changed", folder, changes=change)


def left_first(cases: Sequence[Case]) -> list[Case]:
    return sorted(cases, key=lambda each: side_in(each.recording.stream) == "right")
