"""Decides what each of a file's columns is: time, a row counter, or a channel with a role."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.channels import ROLES
from acquisition.files import names
from acquisition.files._reading.content import Column, ImportOptions, UnsettledError
from acquisition.files.names import COUNTER, TIME
from resources.phrases import Phrase

_JUDGED_ROWS = 5000


@dataclass(frozen=True, kw_only=True)
class Assignment:
    roles: dict[int, str]
    """By column number: a role, TIME (one column at most) or COUNTER (which is no channel)."""
    notices: tuple[Phrase, ...]


def assign_roles(columns: Sequence[Column], tabular: bool, options: ImportOptions) -> Assignment:
    given = given_roles([(c.number, c.name, c.unit) for c in columns], options)
    all_names = [column.name for column in columns]
    found = {c.number: _meaning(c, all_names, tabular) for c in columns} | given
    if tabular:
        _settle_time(columns, found, given)
    signals = [c for c in columns if found[c.number] not in {TIME, COUNTER, "ignore"}]
    unknown = [c for c in signals if found[c.number] is None]
    notices = []
    if len(signals) == len(unknown) == 1 and names.is_meaningless(unknown[0].name):
        found[unknown[0].number] = "ppg"
        notices.append(
            Phrase(
                "The only signal does not say what it is, and was taken as a pulse (ppg). "
                "To name its site, give --channel {number}=ROLE.",
                number=unknown[0].number,
            )
        )
    elif unknown:
        notices.append(
            Phrase(
                "Columns with no known role are not analysed: {names}. "
                "To use one, give --channel {number}=ROLE.",
                names=", ".join(c.name or str(c.number) for c in unknown),
                number=unknown[0].number,
            )
        )
    roles = {number: role or "ignore" for number, role in found.items()}
    return Assignment(roles=roles, notices=tuple(notices))


def given_roles(headings: Sequence[tuple[int, str, str]], options: ImportOptions) -> dict[int, str]:
    """The user's roles by column number, for columns given as (number, name, unit)."""
    return {n: _role_of(text) for n, text in given_texts(headings, options).items()}


def given_texts(headings: Sequence[tuple[int, str, str]], options: ImportOptions) -> dict[int, str]:
    """The same as the user typed them, which may name the sensor and side too."""
    return {_find_column(headings, str(column).strip()): text for column, text in options.roles}


def _role_of(text: str) -> str:
    meaning = text.lower() if text.lower() in {*ROLES, TIME} else names.meaning_of(text)
    if meaning is None or meaning == COUNTER:
        raise UnsettledError(
            Phrase(
                "{role} is not a channel role. Choose from: {roles}.",
                role=text,
                roles=" ".join(ROLES),
            ),
            "roles",
        )
    return meaning


def _find_column(headings: Sequence[tuple[int, str, str]], wanted: str) -> int:
    name, unit = names.split_unit(wanted)
    for matches in (
        [n for n, _, _ in headings if str(n) == wanted],
        [n for n, title, _ in headings if title == wanted],
        [n for n, title, _ in headings if title.casefold() == wanted.casefold()],
        [n for n, *heading in headings if " ".join(heading).lower() == f"{name} {unit}".lower()],
    ):
        if len(matches) == 1:
            return matches[0]
    raise UnsettledError(
        Phrase(
            "--channel {column} does not name exactly one column of numbers. The columns are: "
            "{columns}.",
            column=wanted,
            columns=", ".join(f"{number} {title}".strip() for number, title, _ in headings),
        ),
        "roles",
    )


def _meaning(column: Column, all_names: list[str], tabular: bool) -> str | None:
    if column.is_clock:
        return TIME
    meaning = names.meaning_of(column.name, column.unit, all_names)
    if meaning in {TIME, COUNTER} and not tabular:
        return None
    if meaning == COUNTER and not _rises(column):
        return None
    if meaning is None and tabular and len(all_names) > 1 and _rises(column):
        if names.time_unit_of("", column.unit):
            return TIME
        if _counts(column):
            return COUNTER
    return meaning


def _settle_time(
    columns: Sequence[Column], found: dict[int, str | None], given: dict[int, str]
) -> None:
    """Leave one time column: the user's, else the finest, else a leading one without a name."""
    times = [column for column in columns if found[column.number] == TIME]
    if times:
        best = max(times, key=lambda c: (c.number in given, _rises(c), _distinct(c)))
        for spare in (column for column in times if column is not best):
            _check_same_pace(best, spare)
            found[spare.number] = COUNTER
        return
    first, *others = [c for c in columns if found[c.number] != COUNTER] or columns
    if others and found[first.number] is None and names.is_meaningless(first.name):
        found[first.number] = TIME if _rises(first) else None


def _check_same_pace(time: Column, spare: Column) -> None:
    """A second time column may be in another unit, but must not belong to another rate."""
    if time.is_clock or spare.is_clock or not (_rises(time) and _rises(spare)):
        return
    ratio = _steps(time).mean() / _steps(spare).mean()
    units = names.SECONDS_PER_UNIT.values()
    if not any(abs(ratio * one / other - 1) < 0.01 for one in units for other in units):
        raise UnsettledError(
            Phrase(
                "The times in columns {first} and {second} advance at different rates. If all "
                "channels follow column {first}, give --channel {second}=ignore.",
                first=time.number,
                second=spare.number,
            ),
            "roles",
        )


def _steps(column: Column) -> np.ndarray:
    values = column.values[:_JUDGED_ROWS]
    return np.diff(values[np.isfinite(values)])


def _rises(column: Column) -> bool:
    steps = _steps(column)
    if not steps.size:
        return False
    return bool(np.mean(steps < 0) <= 0.002 and np.mean(steps > 0) > 0.2)


def _counts(column: Column) -> bool:
    return bool(np.mean(_steps(column) == 1) > 0.8)


def _distinct(column: Column) -> int:
    return int(np.count_nonzero(_steps(column) > 0))
