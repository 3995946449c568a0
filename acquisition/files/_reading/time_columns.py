"""Finds a table's time column, or the one that each of its signals has."""

from collections.abc import Sequence

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files import names
from acquisition.files._reading import words
from acquisition.files._reading.content import Column, UnsettledError
from acquisition.files.names import COUNTER, TIME
from resources.phrases import Phrase

_JUDGED_ROWS = 5000
_FEWEST_ROWS = 50  # a shorter signal may rise all along by chance
_MOST_FALLS = 0.002  # of the steps: a garbled time here and there
_FEWEST_RISES = 0.2  # of the steps: coarse times repeat
_SAME_PACE = 0.01
_SAME_PACE_AS_CLOCK = 0.05  # a computer's clock stamps rows late and in bursts

_Meanings = dict[int, str | None]


def settle(columns: Sequence[Column], found: _Meanings, given: dict[int, str]) -> dict[int, int]:
    """Leave TIME in `found` only for the columns in use. Returns each signal's own, if any."""
    named = [column for column in columns if found[column.number] == TIME]
    unnamed = _unnamed_times(columns, found, named)
    times = sorted([*named, *unnamed], key=lambda column: column.number)
    if not times:
        return {}
    signals = [c for c in columns if found[c.number] not in {TIME, COUNTER} and c not in times]
    own = _own_times(signals, [time for time in times if rises(time)])
    in_use = list(dict.fromkeys(own.values()))
    if all(_stamps_same_rows(in_use[0], other) for other in in_use[1:]):
        best = max(times, key=lambda c: (c.number in given, rises(c), np.sum(_steps(c) > 0)))
        own, in_use = {}, [best]
        for spare in named:
            _check_same_pace(best, spare)
    found |= {time.number: TIME if time in in_use else COUNTER for time in times}
    return {signal.number: time.number for signal, time in own.items()}


def rises(column: Column) -> bool:
    steps = _steps(column)
    fewest = 0 if column.is_clock else _FEWEST_RISES
    return bool(steps.size and np.mean(steps < 0) <= _MOST_FALLS and np.mean(steps > 0) > fewest)


def counts_rows(column: Column) -> bool:
    return bool(np.mean(_steps(column) == 1) > 0.8)


def mean_step(column: Column) -> float:
    """Without any one long pause."""
    steps = _steps(column)
    usual = steps[steps <= steps.sum() / 4]
    return float((usual if usual.any() else steps).mean())


def _unnamed_times(
    columns: Sequence[Column], found: _Meanings, named: Sequence[Column]
) -> list[Column]:
    """Rising columns that their heading does not call time, but their place or pace does."""
    places = [column for column in columns if found[column.number] != COUNTER]
    times = list(named)
    for before, column in zip([None, *places], places, strict=False):
        if found[column.number] is not None or len(places) < 2 or not rises(column):
            continue
        is_nameless = names.is_meaningless(column.name)
        if not times:
            is_time = is_nameless and before is None
        elif before in times:  # a board's own time, after the stamp of a serial monitor
            is_time = is_nameless and before.is_clock and _keeps_pace(before, column)
        else:
            is_ragged = _known_count(column) != _known_count(times[0])
            is_time = (is_nameless or is_ragged) and column is not places[-1]
        if is_time and (not times or _known_count(column) >= _FEWEST_ROWS):
            times.append(column)
    return times[len(named) :]


def _own_times(signals: Sequence[Column], times: Sequence[Column]) -> dict[Column, Column]:
    """The time whose name fits each signal's, or else the one that stands next to it."""
    if len(times) < 2 or not signals:
        return {}
    is_time_last = signals[0].number < times[0].number and signals[-1].number < times[-1].number
    own = {}
    for signal in signals:
        alike = [time for time in times if _subject(time) and _subject(time) == _subject(signal)]
        before = [time for time in times if time.number < signal.number]
        after = [time for time in times if time.number > signal.number]
        nearest = after[0] if is_time_last or not before else before[-1]
        own[signal] = alike[0] if len(alike) == 1 else nearest
    return own


def _subject(column: Column) -> set[str]:
    """`ecg`, in both `ECG_Time` and `ECG_Value`."""
    parts = {words.MEANINGS.get(word, word) for word in words.split_words(column.name)}
    return parts - {TIME} - words.QUALIFIERS - words.TIME_UNITS.keys()


def _stamps_same_rows(one: Column, other: Column) -> bool:
    """Whether the two hold the same times, or are two clocks' readings of the same moments."""
    if _known_count(one) != _known_count(other) or not _keeps_pace(one, other):
        return False
    step = mean_step(one)
    if one.is_clock != other.is_clock or not 0.5 < step / mean_step(other) < 2:
        return True
    apart = float(np.nanmax(abs(one.values - other.values), initial=0))
    is_another_clock = apart >= step * _known_count(one) and not one.shares_clock
    return apart <= 0.1 * step or is_another_clock


def _keeps_pace(one: Column, other: Column) -> bool:
    """In any two units of time."""
    if not (rises(one) and rises(other) and mean_step(other) > 0):
        return False
    ratio, units = mean_step(one) / mean_step(other), names.SECONDS_PER_UNIT.values()
    tolerance = _SAME_PACE_AS_CLOCK if one.is_clock or other.is_clock else _SAME_PACE
    return any(abs(ratio * first / second - 1) < tolerance for first in units for second in units)


def _check_same_pace(time: Column, spare: Column) -> None:
    """A second time column may be in another unit, but must not belong to another rate."""
    if time.is_clock or spare.is_clock or not (rises(time) and rises(spare)):
        return
    if spare is not time and not _keeps_pace(time, spare):
        numbers = {"first": time.number, "second": spare.number}
        hint = Phrase(
            "If all channels follow column {first}, give --channel {second}=ignore.", **numbers
        )
        reason = Phrase(
            "The times in columns {first} and {second} advance at different rates.", **numbers
        )
        raise UnsettledError(reason.with_flag_hint(hint), "roles")


def _known_count(column: Column) -> int:
    return int(np.isfinite(column.values).sum())


def _steps(column: Column) -> FloatArray:
    values = column.values[:_JUDGED_ROWS]
    return np.diff(values[np.isfinite(values)])
