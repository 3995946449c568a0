"""The repeated PWV readings of one examination, and the figure that they give together."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from acquisition.files.session import read_header
from acquisition.files.storage import FileError
from acquisition.recording import Context, Outcome
from analysis.basics import Quality
from analysis.repeats import Repeats, summarize_repeats
from app.archive.sessions import read_sessions
from app.pipeline.derived import session_values
from app.pipeline.values import Value
from resources.phrases import Phrase

_FEWEST_BEATS = 8
"""Fewer do not span a breath, over which the transit time and the shape vary."""


@dataclass(frozen=True)
class Reading:
    folder: Path
    pwv_m_s: float
    quality: Quality


@dataclass(frozen=True)
class Series:
    readings: tuple[Reading, ...]
    """Oldest first. A poor reading or a fragment does not count, and is not here."""
    summary: Repeats

    @property
    def another_needed(self) -> Phrase | None:
        return self.summary.another_needed

    @property
    def readings_so_far(self) -> int:
        """How many the next reading would join: none once the series is complete."""
        return len(self.readings) if self.summary.another_needed else 0


def series_of(folder: Path) -> Series | None:
    """Of the series that this session belongs to; None if that has no usable reading."""
    readings = [
        Reading(each, value.number, value.quality)
        for each, values in whole_readings(folder)
        for value in values
        if value.column == "pwv_m_s" and value.number and value.quality != Quality.POOR
    ]
    if not readings:
        return None
    return Series(tuple(readings), summarize_repeats([each.pwv_m_s for each in readings]))


def whole_readings(folder: Path) -> Iterator[tuple[Path, list[Value]]]:
    """The sessions of this one's series that are no fragments, oldest first, with their values."""
    folder = folder.resolve()
    header = read_header(folder)
    series = header.context.series
    for session in read_sessions(folder.parent) if series else []:
        if session.context.series != series or session.stream.simulated != header.stream.simulated:
            continue
        with contextlib.suppress(FileError):
            values = session_values(session.folder)
            if not is_fragment(session.context, values):
                yield session.folder, values


def is_fragment(context: Context, values: list[Value]) -> bool:
    """A reading that was cut short. It is kept and can be reviewed, but enters no mean."""
    count_key = "rise_time_beats" if context.examination == "radial" else "pwv_beats"
    beats = [each.number or 0 for each in values if each.measure.key == count_key]
    is_finished = context.ending is not None and context.ending.outcome == Outcome.FINISHED
    return not is_finished or any(count < _FEWEST_BEATS for count in beats)
