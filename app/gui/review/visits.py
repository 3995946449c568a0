"""A patient's sessions, named and ordered for choosing among them."""

from collections.abc import Sequence
from pathlib import Path

from app._presentation.language import tr
from app._presentation.wrist import WRIST_TITLES
from app.archive.sessions import StoredSession
from app.examination._wrists import side_in
from app.examination.plan import examination_title
from app.pipeline.labels import moment_text


def visit_names(sessions: Sequence[StoredSession]) -> dict[Path, str]:
    """Newest first. The sessions are oldest first, as the archive gives them."""
    names = {}
    for session in reversed(sessions):
        context = session.context
        parts = [moment_text(context.started_at), tr(examination_title(context.examination))]
        series = [each for each in sessions if each.context.series == context.series]
        if context.examination == "press":
            parts.append(tr(WRIST_TITLES[side_in(session.stream)]))
        elif context.series and len(series) > 1:
            parts.append(
                tr("{number} of {count}", number=series.index(session) + 1, count=len(series))
            )
        names[session.folder] = "  ·  ".join(parts if context.started_at else [session.folder.name])
    return names


def worth_comparing(sessions: Sequence[StoredSession], folder: Path) -> dict[Path, str]:
    """The others. First comes the latest earlier visit that measured the same sites."""
    own = next((each for each in sessions if each.folder.name == folder.name), None)
    if own is None:
        return {}
    names, series = visit_names(sessions), own.context.series

    def remoteness(other: StoredSession) -> tuple[bool, ...]:
        is_repeat = bool(series) and other.context.series == series
        return _sites(other) != _sites(own), is_repeat, other.folder.name > folder.name

    others = sorted((each for each in reversed(sessions) if each is not own), key=remoteness)
    return {each.folder: names[each.folder] for each in others}


def _sites(session: StoredSession) -> set[str]:
    placed = [placement.role for placement in session.context.placements]
    return {*placed, *(channel.role for channel in session.stream.channels)} - {"ecg"}
