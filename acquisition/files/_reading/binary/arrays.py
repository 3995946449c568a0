"""Named arrays, as MATLAB and NumPy store them, to columns with their names and rate."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acquisition.channels import ROLES
from acquisition.files import names
from acquisition.files._reading.content import (
    Column,
    Content,
    ImportOptions,
    at_one_rate,
    check_size,
    choose_block,
)
from acquisition.files._reading.text.header import rate_of_step

Variables = dict[str, NDArray[Any] | list[str]]
"""Numbers or texts, by names such as `fs`, `data.ppg` and `records(2).ppg`."""

_FEWEST_SAMPLES = 10
_SAME_LENGTH = 0.98
_RATE = re.compile(
    r"f_?s|s?_?rate|sr|sfreq|freq|hz|(?:sampl(?:e|es|ing)?|samp)_?(?:rate|freq|frequency)"
)
_STEP = re.compile(r"dt|ts|isi|(?:sampl(?:e|ing)_?)?(?:interval|period)")
_LABELS = re.compile(
    r"(?:chan(?:nel)?_?|ch_?|col(?:umn)?_?|sig(?:nal)?_?|var_?)?(?:labels?|names?|titles?)|channels|columns|headers?"
)
_RECORD = re.compile(r".*?[({]\d+[)}]")


def read_variables(variables: Variables, options: ImportOptions) -> Content:
    """Arrays that were recorded together are one block."""
    records: dict[str, Variables] = {}
    for name, value in variables.items():
        record = _RECORD.match(name)
        records.setdefault(record[0] if record else "", {})[name] = value
    blocks = [
        block
        for record in records.values()
        for block in _blocks({**records.get("", {}), **record}, record, options)
    ]
    wanted = {str(column).casefold() for column, _ in options.roles}
    merits = [_merit([column for column, _ in block], wanted) for block in blocks]
    titles = [", ".join(dict.fromkeys(c.name or c.alias for c, _ in block)) for block in blocks]
    index, notices = choose_block(merits, options.block, titles)
    return replace(_content(blocks[index]).noting(*notices), block_count=len(blocks))


def _blocks(
    known: Variables, record: Variables, options: ImportOptions
) -> list[list[tuple[Column, float | None]]]:
    """Signals belong together if they are as long, in samples or in seconds."""
    groups: list[tuple[int, float | None, list[tuple[Column, float | None]]]] = []
    for name, value in record.items():
        if isinstance(value, list) or max(value.shape, default=0) < _FEWEST_SAMPLES:
            continue
        rate_hz = _rate_hz(name, known)
        for column in _columns(name, value, known, options):
            length = len(column.values)
            seconds = length / rate_hz if rate_hz else None
            group = next(
                (
                    g
                    for n, s, g in groups
                    if _is_close(n, length) or (s and seconds and _is_close(s, seconds))
                ),
                None,
            )
            if group is None:
                groups.append((length, seconds, group := []))
            group.append((column, rate_hz))
    blocks = [
        sorted(group, key=lambda each: not _is_time(each[0])) if len(groups) > 1 else group
        for *_, group in groups
    ]
    timed = [block for block in blocks if len(block) > 1 and _is_time(block[0][0])]
    if len(timed) > 1:  # each with its own times, which tell how they fit
        blocks = [
            [each for block in timed for each in block],
            *(b for b in blocks if b not in timed),
        ]
    return blocks


def _is_close(one: float, other: float) -> bool:
    return min(one, other) >= _SAME_LENGTH * max(one, other)


def _is_time(column: Column) -> bool:
    return (column.role or names.meaning_of(column.name)) == names.TIME


def _merit(columns: list[Column], wanted: set[str]) -> float:
    """What the user named comes first, then what has a role, then the longest."""
    is_wanted = any({c.name.casefold(), c.alias.casefold()} & wanted for c in columns)
    has_role = any((c.role or names.meaning_of(c.name, c.unit)) in ROLES for c in columns)
    return 4e12 * is_wanted + 2e12 * has_role + len(columns[0].values)


def _content(block: list[tuple[Column, float | None]]) -> Content:
    columns = [replace(column, number=n) for n, (column, _) in enumerate(block, 1)]
    rates_hz = {rate_hz for column, rate_hz in block if rate_hz}
    if len(rates_hz) > 1 and not any(map(_is_time, columns)):
        timed = [(c, rate_hz) for c, (_, rate_hz) in zip(columns, block, strict=True) if rate_hz]
        return at_one_rate([c for c, _ in timed], [rate_hz for _, rate_hz in timed])
    content = at_one_rate(columns, [1.0] * len(columns))
    return replace(content, rate_hz=rates_hz.pop() if len(rates_hz) == 1 else None, tabular=True)


def _columns(
    name: str, value: NDArray[Any], known: Variables, options: ImportOptions
) -> Iterator[Column]:
    array = np.atleast_2d(value.squeeze())
    if array.ndim > 2:
        return
    is_in_rows = len(array) == 1 or (options.signals_in or _longer_side(array)) == "rows"
    signals = array if is_in_rows else array.T
    check_size(*signals.shape)
    labels = (
        _texts(_LABELS, name, known, len(signals))
        if len(signals) > 1 or names.is_meaningless(_title(name))
        else None
    )
    units = _texts(re.compile("units?"), name, known, len(signals))
    for i, values in enumerate(signals):
        title, unit = names.split_unit(labels[i] if labels else _title(name))
        is_numbered = len(signals) > 1 and not labels and bool(title)
        yield Column(
            number=0,
            name=f"{title} {i + 1}" if is_numbered else title,
            unit=units[i] if units else unit,
            values=np.array(values, float),
            alias=name if len(signals) == 1 else f"{name}({i + 1})",
            role="ignore" if is_numbered and len(signals) > 2 and names.meaning_of(title) else None,
        )


def _longer_side(array: NDArray[Any]) -> str:
    return "rows" if array.shape[1] > array.shape[0] else "columns"


def _title(name: str) -> str:
    """The last part that says something: `ppg` in `data.ppg.values`."""
    parts = [re.sub(r"[({]\d+[)}]", "", part) for part in name.split(".")]
    return next((part for part in parts[::-1] if not names.is_meaningless(part)), parts[-1])


def _near(name: str, known: Variables) -> Iterator[tuple[str, NDArray[Any] | list[str]]]:
    """The other variables by the last part of their names, those nearest to `name` first."""
    parts = name.split(".")

    def distance(other: str) -> tuple[int, int]:
        shared = 0
        for mine, theirs in zip(parts, other.split(".")[:-1], strict=False):
            if mine != theirs:
                break
            shared += 1
        return -shared, other.count(".")

    for other in sorted(known, key=distance):
        yield other.rpartition(".")[2].lower(), known[other]


def _texts(key: re.Pattern[str], name: str, known: Variables, count: int) -> list[str] | None:
    parent = name.rpartition(".")[0]
    siblings = {k: v for k, v in known.items() if k.rpartition(".")[0] in (parent, "")}
    found = (v for k, v in _near(name, siblings) if key.fullmatch(k) and isinstance(v, list))
    return next((texts for texts in found if len(texts) == count), None)


def _rate_hz(name: str, known: Variables) -> float | None:
    """From `fs_ppg` for `ppg`, or else the nearest `fs`, `dt` or the like."""
    own = re.escape(_title(name).lower())
    own_rate = re.compile(rf"{own}_?(?:{_RATE.pattern})|(?:{_RATE.pattern})_?{own}")
    numbers = [
        (key.removesuffix("_hz"), float(value.item()))
        for key, value in _near(name, known)
        if not isinstance(value, list) and value.size == 1 and 0 < value.item() < np.inf
    ]
    for pattern in (own_rate, _RATE):
        if found := next((number for key, number in numbers if pattern.fullmatch(key)), None):
            return found
    for key, step in numbers:
        base, unit = names.split_unit(key)
        stated = _texts(re.compile(f"{re.escape(key)}_?units?"), name, known, 1) or [unit]
        unit = names.time_unit_of("", stated[0]) or ("s" if step < 0.1 else "")
        if _STEP.fullmatch(base) and unit:
            return rate_of_step(step * names.SECONDS_PER_UNIT[unit])
    return None
