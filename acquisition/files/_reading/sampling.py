"""Settles a file's sample rate, and where on the even grid each of its rows belongs."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from acquisition.files import names
from acquisition.files._reading import pauses, timing
from acquisition.files._reading.content import (
    Column,
    Content,
    ImportOptions,
    UnsettledError,
    choose_block,
)
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_PULSE_RATES_HZ = (19.5, 5100.0)  # spans less than 1000, so at most one time unit fits
_RATE_TOLERANCE = 0.01
_SHORTEST_BLOCK_ROWS = 50


@dataclass(frozen=True, kw_only=True)
class Run:
    """Rows that follow each other without a loss."""

    row: int
    index: int
    length: int


@dataclass(frozen=True, kw_only=True)
class Sampling:
    rate_hz: float
    runs: tuple[Run, ...]
    notices: tuple[Phrase, ...] = ()
    block_count: int = 1


def settle_sampling(
    content: Content, time: Column | None, counter: Column | None, options: ImportOptions
) -> Sampling:
    if options.rate_hz is not None and not 0 < options.rate_hz < math.inf:
        raise UnsettledError(
            Phrase("--rate must be above 0 Hz, not {rate}.", rate=options.rate_hz), "rate_hz"
        )
    if time:
        return _from_times(content, time, options)
    if content.unreadable_time and not (content.rate_hz or options.rate_hz):
        raise UnsettledError(
            Phrase(
                "The time column holds text such as “{example}”. Save it as plain numbers or as "
                "hh:mm:ss.fff, or give the sample rate with --rate.",
                example=content.unreadable_time,
            ),
            "rate_hz",
        )
    rate_hz = agreed_rate(content.rate_hz, options.rate_hz)
    if counter and (grid := timing.fit_grid(counter.values)) and abs(grid.step - 1) < 1e-6:
        return _on_grid(grid, range(len(counter.values)), rate_hz)
    whole = Run(row=0, index=0, length=len(content.columns[0].values))
    notice = Phrase(
        "Empty rows were skipped: {count}. If they stand for missing samples, write NaN in them.",
        count=content.skipped_rows,
    )
    return Sampling(rate_hz=rate_hz, runs=(whole,), notices=(notice,) * bool(content.skipped_rows))


def agreed_rate(stated_hz: float | None, given_hz: float | None) -> float:
    if stated_hz and given_hz and abs(given_hz / stated_hz - 1) > _RATE_TOLERANCE:
        raise UnsettledError(
            Phrase(
                "The file gives its sample rate as {stated:g} Hz, but --rate says {given:g} Hz. "
                "Leave --rate out.",
                stated=stated_hz,
                given=given_hz,
            ),
            "rate_hz",
        )
    if rate_hz := given_hz or stated_hz:
        return float(rate_hz)
    raise UnsettledError(
        Phrase("The file has no time column and states no sample rate. Give it with --rate."),
        "rate_hz",
    )


def _from_times(content: Content, time: Column, options: ImportOptions) -> Sampling:
    time, rows = _drop_void_rows(content.columns, time)
    spans = _blocks(time)
    wanted = options.block if content.block_count == 1 else None
    block, notices = choose_block([end - start for start, end in spans], wanted)
    start, end = spans[block]
    if untimed := len(time.values) - spans[-1][1]:
        notices += (Phrase("The last rows have no time and are left out: {count}.", count=untimed),)
    grid = timing.fit_grid(time.values[start:end])
    if grid is None or not grid.is_even:
        raise _uneven(time)
    rate_hz, unit_notices = _rate_of(time, grid.step, options.rate_hz or content.rate_hz, options)
    if not 0 < rate_hz < math.inf:
        raise _uneven(time)
    placed = _on_grid(grid, rows[start:end], timing.tidy_rate(rate_hz, grid.precision))
    measured = replace(
        placed,
        runs=tuple(replace(run, row=start + run.row) for run in placed.runs),
        notices=notices + unit_notices + placed.notices,
        block_count=len(spans),
    )
    return _reconciled(measured, time, content.rate_hz, options.rate_hz)


def _blocks(time: Column) -> list[tuple[int, int]]:
    """The spans of rows in which time runs forward."""
    end = timing.mend(time.values)
    if time.is_clock:
        timing.unwrap_clock(time.values)
    restarts = timing.restarts(time.values[:end])
    if len(restarts) > 1 + end / _SHORTEST_BLOCK_ROWS:
        raise _uneven(time)
    return list(pairwise([0, *restarts.tolist(), end]))


def _drop_void_rows(
    columns: list[Column], time: Column
) -> tuple[Column, NDArray[np.int64] | range]:
    """Drop rows without any number, and the odd row saved twice. Also returns the rows kept."""
    void = np.isnan(time.values)
    twice = timing.rows_after(time.values, below=math.ulp(0.0))
    if len(twice) > len(void) / 100:  # coarse times repeat all along
        twice = twice[:0]
    for column in columns:
        void[void] = np.isnan(column.values[void])
        twice = twice[column.values[twice] == column.values[twice - 1]]
    void[twice] = True
    position = columns.index(time)
    if void.any():
        for i, column in enumerate(columns):
            columns[i] = replace(column, values=column.values[~void])
    return columns[position], np.flatnonzero(~void) if void.any() else range(len(void))


def _reconciled(
    measured: Sampling, time: Column, stated_hz: float | None, given_hz: float | None
) -> Sampling:
    """The time column is the evidence; whatever says otherwise is refused or pointed out."""
    other_hz = given_hz or stated_hz
    if not other_hz or math.isclose(other_hz, measured.rate_hz, rel_tol=1e-4):
        return replace(measured, rate_hz=float(given_hz or measured.rate_hz))
    if given_hz and abs(given_hz / measured.rate_hz - 1) > _RATE_TOLERANCE:
        raise UnsettledError(
            Phrase(
                "The time column gives {measured:g} Hz, but --rate says {given:g} Hz. Leave --rate "
                "out or, if the times are wrong, add --channel {number}=ignore.",
                measured=measured.rate_hz,
                given=given_hz,
                number=time.number,
            ),
            "rate_hz",
        )
    notice = Phrase(
        "The time column gives {measured:g} Hz rather than the stated {stated:g} Hz. "
        "{used:g} Hz is used.",
        measured=measured.rate_hz,
        stated=other_hz,
        used=given_hz or measured.rate_hz,
    )
    return replace(
        measured, rate_hz=float(given_hz or measured.rate_hz), notices=(*measured.notices, notice)
    )


def _rate_of(
    time: Column, step: float, known_hz: float | None, options: ImportOptions
) -> tuple[float, tuple[Phrase, ...]]:
    """The rate that a step of the time column stands for, once its unit is settled."""
    if options.time_unit not in {None, *names.SECONDS_PER_UNIT}:
        raise UnsettledError(
            Phrase("--time-unit must be s, ms, us, ns or min, not {unit}.", unit=options.time_unit),
            "time_unit",
        )
    rates_hz = {unit: 1 / step / seconds for unit, seconds in names.SECONDS_PER_UNIT.items()}
    if time.is_clock:
        return rates_hz["s"], ()
    headed = names.time_unit_of(time.name, time.unit)
    if unit := options.time_unit or headed:
        overruled = Phrase(
            "Time was read in {unit}, although its heading says {headed}.", unit=unit, headed=headed
        )
        return rates_hz[unit], () if headed in {None, unit} else (overruled,)
    del rates_hz["min"]  # too rare to be inferred
    may_count_rows = abs(step - 1) < 1e-6
    if known_hz:
        nearest_hz = min(rates_hz.values(), key=lambda rate_hz: abs(np.log(rate_hz / known_hz)))
        return known_hz if may_count_rows else nearest_hz, ()
    low_hz, high_hz = _PULSE_RATES_HZ
    fitting = [unit for unit, rate_hz in rates_hz.items() if low_hz <= rate_hz <= high_hz]
    if not fitting or may_count_rows:
        raise UnsettledError(
            Phrase(
                "The times in column {number} rise by {step:g} and have no unit. "
                "Give --time-unit (s, ms or us), or the sample rate with --rate.",
                number=time.number,
                step=step,
            ),
            "time_unit",
        )
    notice = Phrase(
        "Column {number} was read as time in {unit}, the only unit that suits a pulse recording. "
        "If it is not, give --time-unit.",
        number=time.number,
        unit=fitting[0],
    )
    return rates_hz[fitting[0]], (notice,)


def _on_grid(grid: timing.Grid, rows: NDArray[np.int64] | range, rate_hz: float) -> Sampling:
    """`rows` are the file's data rows that the grid covers, from 0."""
    lengths = np.diff(grid.starts, append=len(rows))
    missing = pauses.affordable(grid.missing, len(rows), rate_hz)
    indices = grid.starts + np.cumsum(missing)
    runs = tuple(
        Run(row=int(row), index=int(index), length=int(length))
        for row, index, length in zip(grid.starts, indices, lengths, strict=True)
    )
    if not (shortened := int(np.count_nonzero(missing < grid.missing))):
        return Sampling(rate_hz=rate_hz, runs=runs)
    notice = Phrase(
        "Time jumps by {seconds:,.0f} s before data row {row}. Pauses that long ({count}) are cut "
        "to {kept:g} s, so the times after them are earlier than in the file.",
        seconds=grid.missing.max() / rate_hz,
        row=int(rows[grid.starts[grid.missing.argmax()]]) + 1,
        count=shortened,
        kept=round(missing[grid.missing.argmax()] / rate_hz, 2),
    )
    return Sampling(rate_hz=rate_hz, runs=runs, notices=(notice,))


def _uneven(time: Column) -> FileError:
    return UnsettledError(
        Phrase(
            "The times in column {number} do not advance at one steady rate. If the rows are in "
            "order and evenly sampled, give --rate and --channel {number}=ignore.",
            number=time.number,
        ),
        "roles",
    )
