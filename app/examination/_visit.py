"""A visit is one day's examinations, and an examination is its repeated readings."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from statistics import median

from acquisition.recording import Examination
from analysis.basics import Quality
from app.archive.sessions import StoredSession
from app.examination.plan import examination_title
from app.examination.series import is_fragment
from app.pipeline.grades import worst
from app.pipeline.key_values import has_its_result, key_values
from app.pipeline.values import Value
from resources.phrases import Phrase

_SIDES = {"left": Phrase("left"), "right": Phrase("right")}


@dataclass(frozen=True)
class Measured:
    """One reading: a session with its numbers."""

    session: StoredSession
    values: list[Value]
    problem: Phrase | None = None
    """Why its samples cannot be read."""

    @property
    def day(self) -> date | None:
        started_at = self.session.context.started_at
        return started_at.date() if started_at else None

    @property
    def is_fragment(self) -> bool:
        return is_fragment(self.session.context, self.values)


@dataclass(frozen=True, eq=False)
class Exam:
    """One examination, at one side of the body."""

    readings: tuple[Measured, ...]
    """Oldest first."""

    @property
    def kind(self) -> Examination | None:
        return self.readings[0].session.context.examination

    @property
    def title(self) -> Phrase:
        return on_side(examination_title(self.kind), self.readings[0].session)

    @cached_property
    def values(self) -> list[Value]:
        """Each the median of the readings that count. If none does, the shown reading's own."""
        latest = {value.column: value for value in self.shown.values}
        return [self._combined(value) for value in latest.values()]

    @property
    def key_values(self) -> list[Value]:
        """Empty if the examination gave nothing of what it was made for."""
        return key_values(self.kind, self.values) if has_its_result(self.kind, self.values) else []

    @cached_property
    def shown(self) -> Measured:
        """The reading whose waves and details stand for all: the latest of the best."""

        def rank(reading: Measured) -> tuple[bool, ...]:
            has_result = has_its_result(self.kind, reading.values)
            leading = key_values(self.kind, reading.values)[:1]
            is_usable = has_result and leading[0].quality != Quality.POOR
            return is_usable, has_result, not reading.is_fragment, reading.problem is None

        return max(reversed(self.readings), key=rank)

    def counted(self, column: str) -> list[Value]:
        """A measure in each reading that is neither poor nor cut short."""
        return [
            value
            for reading in self.readings
            if not reading.is_fragment
            for value in reading.values
            if value.column == column and value.quality != Quality.POOR
        ]

    def _combined(self, value: Value) -> Value:
        if not (counted := self.counted(value.column)):
            return value
        number = median(each.number for each in counted if each.number is not None)
        return replace(value, number=number, quality=worst(each.quality for each in counted))


@dataclass(frozen=True, eq=False)
class Visit:
    """Simulated examinations never share one with real ones. An undated import has its own."""

    exams: tuple[Exam, ...]
    """Oldest first."""

    @property
    def readings(self) -> list[Measured]:
        return [reading for exam in self.exams for reading in exam.readings]

    @property
    def folders(self) -> list[Path]:
        return [reading.session.folder for reading in self.readings]

    @property
    def day(self) -> date | None:
        return self.readings[0].day

    @property
    def is_simulated(self) -> bool:
        return self.readings[0].session.stream.simulated

    @property
    def key(self) -> str:
        """Names its files."""
        return visit_key(self.readings[0].session)

    @property
    def figures(self) -> tuple[str, ...]:
        """Its main results in English, for the record."""
        return tuple(
            f"{value.title} {value.text} {value.unit}".rstrip()
            for exam in self.exams
            for value in exam.key_values
        )


def visits_of(sessions: Iterable[Measured]) -> list[Visit]:
    """Oldest first, as the sessions are. An examination belongs to the day when it began."""
    series: dict[object, list[Measured]] = defaultdict(list)
    for each in sessions:
        stream, context = each.session.stream, each.session.context
        name = context.series or each.session.folder
        series[name, context.examination, stream.simulated, _side(each.session)].append(each)
    exams: dict[str, list[Exam]] = defaultdict(list)
    for readings in series.values():
        exams[visit_key(readings[0].session)].append(Exam(tuple(readings)))
    return [Visit(tuple(each)) for each in exams.values()]


def visit_key(session: StoredSession) -> str:
    if not (started_at := session.context.started_at):
        return session.folder.name
    return f"{started_at.date()}" + "-simulated" * session.stream.simulated


def on_side(title: Phrase, session: StoredSession) -> Phrase:
    side = _side(session)
    return Phrase("{title}, {side}", title=title, side=_SIDES[side]) if side else title


def _side(session: StoredSession) -> str | None:
    sides = {channel.side for channel in session.stream.channels if channel.side}
    return sides.pop() if len(sides) == 1 else None
