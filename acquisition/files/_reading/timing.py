"""A column of times, however rounded or jittery, to an even grid with its jumps."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from acquisition.channels import FloatArray

_Rows = NDArray[np.int64]

_BLOCK = 2**18  # long recordings are walked in blocks, so that no second copy is held
_LONGEST_CATCH_UP = 4096
_LEVEL_ROWS = 2000
_MANY_JUMPS = 5
_MOST_DRIFT = 0.01  # of a run's length
# In usual steps:
_LONG_STEP = 1.45
_RESTART_STEPS = 10
_GARBLED_STEPS = 20
_CLOCK_PERIODS_S = (3600.0, 43_200.0, 86_400.0)
_TIMER_PERIODS = (2.0**16, 2.0**24, 2.0**32)


@dataclass(frozen=True, kw_only=True, eq=False)
class Grid:
    """Runs of rows that follow each other at `step`, in the unit of the times."""

    step: float
    precision: float
    """How far the step could be off, as a share of it."""
    starts: _Rows
    """The first row of each run."""
    missing: FloatArray
    """How many samples are missing before each run."""
    is_even: bool
    """False if the step changes along the way by more than the times' noise explains."""

    def after_first_run(self) -> "Grid":
        missing = np.concatenate([[0], self.missing[2:]])
        return replace(self, starts=self.starts[1:] - self.starts[1], missing=missing)


def repair(times: FloatArray) -> int:
    """Fill in lost and garbled times in place. Returns the number of rows up to the last time."""
    step = _usual_step(times)
    for start in range(0, len(times), _BLOCK):
        part = times[max(0, start - 2) : start + _BLOCK]
        before, here, after = part[:-2], part[1:-1], part[2:]
        if not (np.diff(part) < 0).any():
            continue
        stray = np.maximum(before - here, here - after) > _GARBLED_STEPS * step
        here[stray & (before <= after) & (step > 0)] = np.nan
    if len(times) > 2 and times[0] > times[2] + _GARBLED_STEPS * step and times[2] > times[1]:
        times[0] = np.nan  # a serial log starts in mid-line
    known = np.isfinite(times)
    if known.all() or not known.any():
        return len(times) if known.any() else 0
    lost = np.flatnonzero(~known)
    beside = np.unique(np.clip(np.concatenate([lost - 1, lost + 1]), 0, len(times) - 1))
    beside = beside[known[beside]]
    times[lost] = np.interp(lost, beside, times[beside])
    first = known.argmax()
    times[:first] -= step * np.arange(first, 0, -1)
    return len(times) - int(known[::-1].argmax())


def unwrap(times: FloatArray, *, is_clock: bool) -> None:
    """Carry times on, in place, where a clock or a board's timer starts again from 0."""
    periods = _CLOCK_PERIODS_S if is_clock else _TIMER_PERIODS
    least = 0.9 if is_clock else 0.99
    for row in rows_after(times, below=-least * periods[0])[:1000]:
        fall = times[row - 1] - times[row]
        times[row:] += sum(period for period in periods if least < fall / period <= 1)


def restarts(times: FloatArray) -> _Rows:
    """The rows at which time goes back by more than jitter would."""
    return rows_after(times, below=-_RESTART_STEPS * abs(_usual_step(times)))


def rows_after(times: FloatArray, *, below: float = -np.inf, above: float = np.inf) -> _Rows:
    """The rows that follow a step outside the given bounds."""
    found = [np.empty(0, np.int64)]
    for start in range(0, len(times), _BLOCK):
        steps = np.diff(times[start : start + _BLOCK + 1])
        found.append(start + 1 + np.flatnonzero((steps < below) | (steps > above)))
    return np.concatenate(found)


def fit_grid(times: FloatArray) -> Grid | None:
    """None if time does not advance."""
    if len(times) < 2 or not times[-1] > times[0]:
        return None
    step = _regular_step(times)
    jumps = _find_jumps(times, step) if step else None
    if jumps is None or _is_pattern(times, jumps, step):
        step = _usual_step(times)
        if not step > 0:
            return None
        jumps = _find_jumps(times, step)
    starts = np.concatenate([[0], jumps])
    step, spread, longest = _fit_step(times, starts, step)
    if not step > 0:
        return None
    return Grid(
        step=step,
        precision=max(1e-9, spread / 2 / (step * longest)),
        starts=starts,
        missing=_count_missing(times, starts, step),
        is_even=_is_even(times, starts, step),
    )


def tidy_rate(rate_hz: float, precision: float) -> float:
    """The rate with no more decimals than the times' precision supports."""
    for decimals in range(10):
        if abs(round(rate_hz, decimals) - rate_hz) <= min(precision, 0.005) * rate_hz:
            return round(rate_hz, decimals)
    return rate_hz


def _usual_step(times: FloatArray) -> float:
    """The typical advance per row, over stretches long enough to see past coarse stamps."""
    lag = max(1, min(len(times) // 8, 4096))
    stride = max(1, len(times) // 20_000)
    advances = times[lag::stride] - times[:-lag:stride]
    advances = np.sort(advances[np.isfinite(advances)])
    quarter = len(advances) // 4
    return float(advances[quarter : len(advances) - quarter].mean()) / lag if advances.size else 0.0


def _regular_step(times: FloatArray) -> float:
    """The step between neighbours if most agree on one, which frequent losses cannot bias."""
    steps = np.diff(times[:_BLOCK])
    middle = np.median(steps)
    usual = steps[(steps > 0.4 * middle) & (steps < 1.6 * middle)]
    if len(usual) < 0.6 * len(steps) or np.mean(steps <= 0.4 * middle) > 0.02:
        return 0.0
    return float(usual.mean())


def _is_pattern(times: FloatArray, jumps: _Rows, step: float) -> bool:
    """Whether the jumps come from rounding or from delivery in bursts, and not from losses."""
    if len(jumps) < _MANY_JUMPS:
        return False
    spacings = np.diff(jumps)
    spacing = np.median(spacings)
    size = np.median(times[jumps] - times[jumps - 1]) / step
    rounding = size < 2.5 and spacing < 50 and np.mean(abs(spacings - spacing) <= 1) > 0.9
    bursts = (spacing < 200 and size > spacing) or (spacing <= 1000 and size > 20 * spacing)
    return bool(rounding or bursts)


def _find_jumps(times: FloatArray, step: float) -> _Rows:
    """The rows after a long step that is never made up for. A late stamp is; a loss is not."""
    rows = rows_after(times, above=_LONG_STEP * step)
    reach = 16 + 2 * np.minimum((times[rows] - times[rows - 1]) / step, _LONGEST_CATCH_UP)
    after, before = times[rows], times[rows - 1] + step
    is_jump = np.ones(len(rows), bool)
    open_cases = np.arange(len(rows))
    distance = 0
    while open_cases.size:
        distance += 1
        later, earlier = rows[open_cases] + distance, rows[open_cases] - 1 - distance
        ahead = times.take(later, mode="clip") - distance * step
        behind = times.take(earlier, mode="clip") + (distance + 1) * step
        after[open_cases] = np.minimum(
            after[open_cases], np.where(later < len(times), ahead, np.inf)
        )
        before[open_cases] = np.maximum(before[open_cases], np.where(earlier >= 0, behind, -np.inf))
        lead = after[open_cases] - before[open_cases]
        is_jump[open_cases] = lead > step * (0.25 + 0.05 * (reach[open_cases] - 16))
        open_cases = open_cases[is_jump[open_cases] & (reach[open_cases] > distance)]
    return rows[is_jump]


def _runs(times: FloatArray, starts: _Rows) -> Iterator[FloatArray]:
    for start, end in zip(starts, [*starts[1:], len(times)], strict=True):
        yield times[start:end]


def _lateness(run: FloatArray, step: float) -> FloatArray:
    return run - step * np.arange(len(run))


def _fit_step(times: FloatArray, starts: _Rows, step: float) -> tuple[float, float, int]:
    """The least-squares step of all runs, the spread about it in the longest, and its length."""
    moment = weight = 0.0
    for run in _runs(times, starts):
        rows = _tick_rows(run, step)
        centred = rows - rows.mean()
        # Not `@`: a long product wakes OpenBLAS's threads, which then spin on every core.
        moment += len(run) / len(rows) * float(np.sum(centred * (run[rows] - run[0])))
        weight += len(run) / len(rows) * float(np.sum(centred**2))
    step = moment / weight if weight else step
    longest = max(_runs(times, starts), key=len)
    return step, float(np.ptp(_lateness(longest[:_BLOCK], step))), len(longest)


def _tick_rows(run: FloatArray, step: float) -> _Rows:
    """Where many rows share a stamp, only the first of each tells when the clock ticked."""
    if len(run) > 2 and np.mean(np.diff(run[:_LEVEL_ROWS]) < 0.1 * step) > 0.9:
        ticks = rows_after(run, above=2 * step)
        if len(ticks) > 2:
            return ticks
    return np.arange(0, len(run), 1 + len(run) // _BLOCK)


def _count_missing(times: FloatArray, starts: _Rows, step: float) -> FloatArray:
    missing = np.zeros(len(starts))
    due = 0.0
    for i, run in enumerate(_runs(times, starts)):
        if i:
            missing[i] = max(1, np.rint((_lateness(run[:_LEVEL_ROWS], step).mean() - due) / step))
        tail = run[-_LEVEL_ROWS:]
        due = _lateness(tail, step).mean() + len(tail) * step
    return missing


def _is_even(times: FloatArray, starts: _Rows, step: float) -> bool:
    """Whether every tenth of every long run keeps the step to within 2 % and its own noise."""
    runs = [run for run in _runs(times, starts) if len(run) >= 100]
    for run in runs:
        if _drifts(run, step):
            return False
        for part in np.array_split(run, 10):
            span = step * (len(part) - 1)
            excess = abs(part[-1] - part[0] - span) - 0.02 * span
            if excess > 0 and excess > 4 * _noise(part, step) and not _is_stall(run, step):
                return False
    return True


def _noise(times: FloatArray, step: float) -> float:
    return float(np.quantile(abs(np.diff(times[:_BLOCK]) - step), 0.999))


def _drifts(run: FloatArray, step: float) -> bool:
    """Coarse stamps hide a change of rate within each tenth, but not over the whole run."""
    rows = np.linspace(0, len(run) - 1, _LEVEL_ROWS).astype(int)
    drift = np.ptp(np.quantile(run[rows] - step * rows, [0.15, 0.85]))
    noise = _noise(run[:_LEVEL_ROWS], step)
    return bool(drift > _MOST_DRIFT * step * len(run) + 2 * noise + 3 * step)


def _is_stall(run: FloatArray, step: float) -> bool:
    """Whether the stamps only fell behind for a moment, as when a computer is busy."""
    lateness = _lateness(run[:_BLOCK], step)
    return bool(np.ptp(np.quantile(lateness, [0.15, 0.85])) < 3 * step)
