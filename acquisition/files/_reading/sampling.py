"""Settles where on an even grid of samples each of a file's rows belongs."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from acquisition.channels import FloatArray
from acquisition.files._reading import pauses, rates, resampling, timing
from acquisition.files._reading.content import Column, Content, ImportOptions, choose_block
from resources.phrases import Phrase

_SHORTEST_BLOCK_ROWS = 50
_MOST_STALE_ROWS = 3  # left in a buffer from before the recording
_STALE_AFTER_S = 2.0

_Rows = NDArray[np.int64] | range


@dataclass(frozen=True, kw_only=True)
class Run:
    """Rows that follow each other without a loss."""

    row: int
    index: int
    length: int
    """In samples of the grid."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Sampling:
    rate_hz: float
    runs: tuple[Run, ...]
    notices: tuple[Phrase, ...] = ()
    block_count: int = 1
    start_s: float = 0.0
    """The first sample's time, by the time column."""
    places: FloatArray | None = None
    """For uneven times: where on the grid each row lies, from the first run's row on."""

    @property
    def length(self) -> int:
        return self.runs[-1].index + self.runs[-1].length

    def place(self, values: FloatArray, samples: FloatArray) -> None:
        """Write a column into `samples`, which has the grid's length."""
        first, end = self.runs[0].row, 0
        for run in self.runs:
            samples[end : run.index] = np.nan
            end = run.index + run.length
            if self.places is None:
                samples[run.index : end] = values[run.row : run.row + run.length]
            else:
                rows = values[first : first + len(self.places)]
                samples[run.index : end] = np.interp(np.arange(run.index, end), self.places, rows)
        samples[np.isinf(samples)] = np.nan


def untimed_sampling(content: Content, counter: Column | None, rate_hz: float) -> Sampling:
    length = len(content.columns[0].values)
    if counter and (grid := timing.fit_grid(counter.values)) and abs(grid.step - 1) < 1e-6:
        return _on_grid(grid, range(length), rate_hz)
    notice = Phrase(
        "Empty rows were skipped: {count}. If they stand for missing samples, write NaN in them.",
        count=content.skipped_rows,
    )
    whole = Run(row=0, index=0, length=length)
    return Sampling(rate_hz=rate_hz, runs=(whole,), notices=(notice,) * bool(content.skipped_rows))


def timed_sampling(content: Content, time: Column, options: ImportOptions) -> Sampling:
    """Rows that hold no place in time are dropped from the content's columns."""
    time, rows = _drop_void_rows(content.columns, time)
    spans = _blocks(time, options)
    wanted = options.block if content.block_count == 1 else None
    block, notices = choose_block([end - start for start, end in spans], wanted)
    start, end = spans[block]
    if untimed := len(time.values) - spans[-1][1]:
        notices += (Phrase("The last rows have no time and are left out: {count}.", count=untimed),)
    grid = timing.fit_grid(time.values[start:end])
    if grid is None:
        raise rates.uneven(time, options)
    known_hz = options.rate_hz or content.rate_hz
    unit_s, unit_notices = rates.seconds_per_unit(time, grid.step, known_hz, options)
    if not 0 < 1 / grid.step / unit_s < math.inf:
        raise rates.uneven(time, options)
    if stale := _stale_rows(grid, unit_s, end - start):
        start += stale
        grid = grid.after_first_run()
        notices += (
            Phrase(
                "The first rows are from long before the rest, and are left out: {count}.",
                count=stale,
            ),
        )
    times = time.values[start:end]
    if resampling.are_true_but_uneven(times, grid):
        placed = _resampled((times - times[0]) * unit_s, rows[start:end], options.rate_hz)
    elif grid.is_even:
        measured_hz = timing.tidy_rate(1 / grid.step / unit_s, grid.precision)
        rate_hz, remarks = rates.reconciled(measured_hz, time, content.rate_hz, options.rate_hz)
        placed = _on_grid(grid, rows[start:end], rate_hz)
        unit_notices += remarks
    else:
        raise rates.uneven(time, options)
    return replace(
        placed,
        runs=tuple(replace(run, row=start + run.row) for run in placed.runs),
        notices=notices + unit_notices + placed.notices,
        block_count=len(spans),
        start_s=float(times[0]) * unit_s,
    )


def _blocks(time: Column, options: ImportOptions) -> list[tuple[int, int]]:
    """The spans of rows in which time runs forward."""
    end = timing.repair(time.values)
    timing.unwrap(time.values, is_clock=time.is_clock)
    restarts = timing.restarts(time.values[:end])
    if len(restarts) > 1 + end / _SHORTEST_BLOCK_ROWS:
        raise rates.uneven(time, options)
    return list(pairwise([0, *restarts.tolist(), end]))


def _drop_void_rows(columns: list[Column], time: Column) -> tuple[Column, _Rows]:
    """Drop rows without any number, and the odd row saved twice. Also returns the rows kept."""
    void = np.isnan(time.values)
    twice = timing.rows_after(time.values, below=math.ulp(0.0))
    # So many repeats mean a coarse clock, not rows that were saved twice.
    if len(twice) > len(void) / 100:
        twice = twice[:0]
    for column in columns:
        void[void] = np.isnan(column.values[void])
        twice = twice[column.values[twice] == column.values[twice - 1]]
    void[twice] = True
    if not void.any():
        return time, range(len(void))
    position = columns.index(time)
    for i, column in enumerate(columns):
        columns[i] = replace(column, values=column.values[~void])
    return columns[position], np.flatnonzero(~void)


def _stale_rows(grid: timing.Grid, unit_s: float, row_count: int) -> int:
    if (
        len(grid.starts) < 2
        or grid.starts[1] > _MOST_STALE_ROWS
        or row_count < _SHORTEST_BLOCK_ROWS
    ):
        return 0
    return int(grid.starts[1]) if grid.missing[1] * grid.step * unit_s > _STALE_AFTER_S else 0


def _on_grid(grid: timing.Grid, rows: _Rows, rate_hz: float) -> Sampling:
    """`rows` are the file's data rows that the grid covers, from 0."""
    lengths = np.diff(grid.starts, append=len(rows))
    kept = pauses.affordable(grid.missing, len(rows), rate_hz)
    runs = tuple(
        Run(row=int(row), index=int(index), length=int(length))
        for row, index, length in zip(
            grid.starts, grid.starts + np.cumsum(kept), lengths, strict=True
        )
    )
    row = rows[grid.starts[grid.missing.argmax()]]
    notices = pauses.cut_short(grid.missing, kept, rate_hz, int(row) + 1)
    return Sampling(rate_hz=rate_hz, runs=runs, notices=notices)


def _resampled(times_s: FloatArray, rows: _Rows, given_hz: float | None) -> Sampling:
    steps_s = np.diff(np.maximum.accumulate(times_s))
    rate_hz = given_hz or resampling.even_rate_hz(steps_s)
    is_gap = resampling.is_gap(steps_s)
    steps = steps_s * rate_hz
    missing = np.where(is_gap, steps, 0)
    kept = pauses.affordable(missing, len(rows), rate_hz)
    places = np.concatenate([[0], np.cumsum(np.where(is_gap, kept, steps))])
    starts = np.concatenate([[0], np.flatnonzero(is_gap) + 1])
    firsts, lasts = np.ceil(places[starts]), np.floor(places[np.append(starts[1:], len(rows)) - 1])
    runs = tuple(
        Run(row=int(row), index=int(first), length=int(last + 1 - first))
        for row, first, last in zip(starts, firsts, lasts, strict=True)
    )
    notice = Phrase(
        "The samples are unevenly spaced, {shortest:.3g} to {longest:.3g} ms apart. "
        "They were resampled to {rate:g} Hz by their time stamps.",
        shortest=1000 * float(np.quantile(steps_s[~is_gap], 0.01)),
        longest=1000 * float(np.quantile(steps_s[~is_gap], 0.99)),
        rate=rate_hz,
    )
    cut = pauses.cut_short(missing, kept, rate_hz, int(rows[int(missing.argmax()) + 1]) + 1)
    return Sampling(rate_hz=float(rate_hz), runs=runs, notices=(notice, *cut), places=places)
