"""Decides what each of a file's columns is: time, a row counter, or a channel with a role."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.channels import ROLES
from acquisition.files import names
from acquisition.files._reading import time_columns, words
from acquisition.files._reading.content import Column, ImportOptions, UnsettledError, titles_of
from acquisition.files.names import COUNTER, TIME
from resources.phrases import Phrase

_VERSIONS = ("raw", *dict.fromkeys(words.COLOURS.values()), "filtered")
"""Of one sensor's signal, the best first."""


@dataclass(frozen=True, kw_only=True)
class Assignment:
    roles: dict[int, str]
    """By column number: a role, TIME, or COUNTER (which is no channel)."""
    own_times: dict[int, int]
    """The time column of each signal, if they do not share one. Otherwise empty."""
    notices: tuple[Phrase, ...]


def assign_roles(columns: Sequence[Column], tabular: bool, options: ImportOptions) -> Assignment:
    given = {number: role_of(text) for number, text in given_texts(columns, options).items()}
    all_names = [column.name for column in columns]
    found = {c.number: _meaning(c, all_names, tabular) for c in columns} | given
    own_times = time_columns.settle(columns, found, given) if tabular else {}
    notices = _set_aside(columns, found, given)
    signals = [c for c in columns if found[c.number] not in {TIME, COUNTER, "ignore"}]
    unknown = [c for c in signals if found[c.number] is None]
    if len(signals) == len(unknown) == 1 and names.is_meaningless(unknown[0].name):
        found[unknown[0].number] = "ppg"
        notices.append(
            Phrase(
                "The only signal does not say what it is, and was taken as a pulse (ppg)."
            ).with_flag_hint(
                Phrase("To name its site, give --channel {number}=ROLE.", number=unknown[0].number)
            )
        )
    elif unknown:
        notices.append(
            Phrase(
                "Columns with no known role are not analysed: {names}.", names=titles_of(unknown)
            ).with_flag_hint(Phrase("To use one, give --channel COLUMN=ROLE."))
        )
    roles = {number: role or "ignore" for number, role in found.items()}
    return Assignment(roles=roles, own_times=own_times, notices=tuple(notices))


def given_texts(columns: Sequence[Column], options: ImportOptions) -> dict[int, str]:
    """The user's roles by column number, as typed: they may name the sensor and side too."""
    return {_find_column(columns, str(column).strip()): text for column, text in options.roles}


def role_of(text: str) -> str:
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


def _find_column(columns: Sequence[Column], wanted: str) -> int:
    heading = " ".join(names.split_unit(wanted)).lower()
    for matches in (
        [c for c in columns if str(c.number) == wanted],
        [c for c in columns if c.name == wanted],
        [c for c in columns if wanted.casefold() in (c.name.casefold(), c.alias.casefold())],
        [c for c in columns if f"{c.name} {c.unit}".lower() == heading],
    ):
        if len(matches) == 1:
            return matches[0].number
    raise UnsettledError(
        Phrase(
            "{column} does not name exactly one column of numbers. The columns are: {columns}.",
            column=wanted,
            columns=", ".join(f"{c.number} {c.name}".strip() for c in columns),
        ),
        "roles",
    )


def _meaning(column: Column, all_names: list[str], tabular: bool) -> str | None:
    if column.is_clock:
        return TIME
    if column.role:
        return column.role
    meaning = names.meaning_of(column.name, column.unit, all_names)
    if meaning in {TIME, COUNTER} and not tabular:
        return None
    if meaning == COUNTER and not time_columns.rises(column):
        return None
    if meaning is None and tabular and len(all_names) > 1 and time_columns.rises(column):
        if names.time_unit_of("", column.unit):
            return TIME
        if time_columns.counts_rows(column):
            return COUNTER
    return meaning


def _set_aside(
    columns: Sequence[Column], found: dict[int, str | None], given: dict[int, str]
) -> list[Phrase]:
    """Ignore channels without samples, and all but one colour or version of a sensor's signal."""
    channels = [c for c in columns if found[c.number] not in {None, TIME, COUNTER, "ignore"}]
    empty = [c for c in channels if np.isnan(c.values[0]) and np.isnan(c.values).all()]
    by_sensor: dict[tuple[object, ...], list[tuple[bool, int, Column]]] = {}
    for column in channels:
        parts = [words.COLOURS.get(word, word) for word in words.split_words(column.name)]
        ranks = [_VERSIONS.index(word) for word in parts if word in _VERSIONS]
        if ranks and column not in empty and column.number not in given:
            rest = [word for word in parts if word not in _VERSIONS]
            # One or two digits number a sensor. Three are a wavelength.
            sensor = (*rest, *re.findall(r"(?<!\d)\d\d?(?!\d)", column.name))
            is_flat = bool(np.nanmin(column.values) == np.nanmax(column.values))
            by_sensor.setdefault(sensor, []).append((is_flat, sum(ranks), column))
    spare = [
        column
        for versions in by_sensor.values()
        for *_, column in sorted(versions, key=lambda each: each[:2])[1:]
    ]
    found |= {column.number: "ignore" for column in (*empty, *spare)}
    no_samples = Phrase("Channels without samples are ignored: {names}.", names=titles_of(empty))
    same_site = Phrase(
        "Further colours or versions of one sensor's signal are not analysed: {names}.",
        names=titles_of(spare),
    )
    return [no_samples] * bool(empty) + [same_site] * bool(spare)
