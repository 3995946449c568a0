"""Settles a sample rate between a file's header, its time column and the user."""

import math

import numpy as np

from acquisition.files import names
from acquisition.files._reading import time_columns
from acquisition.files._reading.content import Column, Content, ImportOptions, UnsettledError
from resources.phrases import Phrase

# The ends differ by a factor of under 1000, so at most one time unit fits.
_PULSE_RATES_HZ = (19.5, 5100.0)
_TOLERANCE = 0.01
_SAME_RATE = 1e-4
_UNIX_TIMES_S = (1.2e9, 2.2e9)  # 2008 to 2039


def check_options(options: ImportOptions) -> None:
    if options.rate_hz is not None and not 0 < options.rate_hz < math.inf:
        reason = Phrase("The sample rate must be above 0 Hz, not {rate}.", rate=options.rate_hz)
        raise UnsettledError(reason, "rate_hz")
    if options.time_unit not in {None, *names.SECONDS_PER_UNIT}:
        reason = Phrase(
            "The time unit must be s, ms, us, ns or min, not {unit}.", unit=options.time_unit
        )
        raise UnsettledError(reason, "time_unit")


def agreed_rate(stated_hz: float | None, given_hz: float | None) -> float | None:
    if stated_hz and given_hz and abs(given_hz / stated_hz - 1) > _TOLERANCE:
        reason = Phrase(
            "The file gives its sample rate as {stated:g} Hz, not {given:g} Hz.",
            stated=stated_hz,
            given=given_hz,
        )
        raise UnsettledError(reason.with_flag_hint(Phrase("Leave --rate out.")), "rate_hz")
    return float(given_hz or stated_hz or 0) or None


def no_rate(content: Content, unknown: list[Column]) -> UnsettledError:
    """With the rate that any of the `unknown` columns would give, if it were time."""
    hint = Phrase("Give it with --rate.")
    if content.unreadable_time:
        reason = Phrase(
            "The time column holds text such as “{example}”, so the sample rate is needed. "
            "Or save the times as plain numbers or as hh:mm:ss.fff.",
            example=content.unreadable_time,
        )
        return UnsettledError(reason.with_flag_hint(hint), "rate_hz")
    reason = Phrase("The file has no time column and states no sample rate.")
    for column in filter(time_columns.rises, unknown):
        if rate_hz := implied_rate_hz(column):
            reason = Phrase(
                "The file names no time column and states no sample rate. "
                "If column {number} is time, the rate is {rate:g} Hz.",
                number=column.number,
                rate=rate_hz,
            )
            hint = Phrase(
                "Give --channel {number}=time, or --rate {rate:g}.",
                number=column.number,
                rate=rate_hz,
            )
            break
    return UnsettledError(reason.with_flag_hint(hint), "rate_hz")


def uneven(time: Column, options: ImportOptions) -> UnsettledError:
    reason = Phrase(
        "The times in column {number} do not advance at one steady rate.", number=time.number
    )
    rate_hz = implied_rate_hz(time, options.time_unit)
    hint = Phrase(
        "If the rows are in order and evenly sampled, give --rate {rate} and "
        "--channel {number}=ignore.",
        rate=f"{rate_hz:g}" if rate_hz else "HZ",
        number=time.number,
    )
    if rate_hz:
        reason = Phrase("{reason} On average they give {rate:g} Hz.", reason=reason, rate=rate_hz)
    return UnsettledError(reason.with_flag_hint(hint), "roles")


def implied_rate_hz(time: Column, unit: str | None = None) -> float | None:
    """The mean rate from the first time to the last, to three digits."""
    rows = np.flatnonzero(np.isfinite(time.values))
    if len(rows) < 2 or not (span := time.values[rows[-1]] - time.values[rows[0]]) > 0:
        return None
    step = float(span / (rows[-1] - rows[0]))
    unit = "s" if time.is_clock else unit or names.time_unit_of(time.name, time.unit)
    rate_hz = 1 / step / names.SECONDS_PER_UNIT[unit or _fitting_unit(step) or "s"]
    return float(f"{rate_hz:.3g}") if _PULSE_RATES_HZ[0] <= rate_hz <= _PULSE_RATES_HZ[1] else None


def seconds_per_unit(
    time: Column, step: float, known_hz: float | None, options: ImportOptions
) -> tuple[float, tuple[Phrase, ...]]:
    """What 1 in the time column stands for, with a notice if that had to be inferred."""
    if time.is_clock:
        return 1.0, ()
    headed = names.time_unit_of(time.name, time.unit)
    if unit := options.time_unit or headed:
        overruled = Phrase(
            "Time was read in {unit}, although its heading says {headed}.", unit=unit, headed=headed
        )
        return names.SECONDS_PER_UNIT[unit], () if headed in {None, unit} else (overruled,)
    may_count_rows = abs(step - 1) < 1e-6
    if known_hz:
        units_s = [names.SECONDS_PER_UNIT[unit] for unit in ("s", "ms", "us", "ns")]
        nearest_s = min(units_s, key=lambda unit_s: abs(np.log(step * unit_s * known_hz)))
        return 1 / known_hz if may_count_rows else nearest_s, ()
    if _UNIX_TIMES_S[0] < time.values[0] < _UNIX_TIMES_S[1] and _fitting_unit(step) == "ms":
        return 1.0, ()  # a slow log, and not a board that has been running for weeks
    if may_count_rows or not (unit := _fitting_unit(step)):
        reason = Phrase(
            "The times in column {number} rise by {step:g} and have no unit. "
            "That is {in_s:.4g} Hz if they are seconds, and {in_ms:.4g} Hz if milliseconds.",
            number=time.number,
            step=step,
            in_s=1 / step,
            in_ms=1000 / step,
        )
        hint = Phrase("Give --time-unit (s, ms or us), or the sample rate with --rate.")
        raise UnsettledError(reason.with_flag_hint(hint), "time_unit")
    notice = Phrase(
        "Column {number} was read as time in {unit}, the only unit that suits a pulse recording.",
        number=time.number,
        unit=unit,
    ).with_flag_hint(Phrase("If it is not, give --time-unit."))
    return names.SECONDS_PER_UNIT[unit], (notice,)


def reconciled(
    measured_hz: float, time: Column, stated_hz: float | None, given_hz: float | None
) -> tuple[float, tuple[Phrase, ...]]:
    """The time column decides. A rate that says otherwise is refused or pointed out."""
    other_hz, used_hz = given_hz or stated_hz, float(given_hz or measured_hz)
    if not other_hz or math.isclose(other_hz, measured_hz, rel_tol=_SAME_RATE):
        return used_hz, ()
    if given_hz and abs(given_hz / measured_hz - 1) > _TOLERANCE:
        reason = Phrase(
            "The time column gives {measured:g} Hz, not {given:g} Hz.",
            measured=measured_hz,
            given=given_hz,
        )
        hint = Phrase(
            "Leave --rate out or, if the times are wrong, add --channel {number}=ignore.",
            number=time.number,
        )
        raise UnsettledError(reason.with_flag_hint(hint), "rate_hz")
    notice = Phrase(
        "The time column gives {measured:g} Hz rather than the stated {stated:g} Hz. "
        "{used:g} Hz is used.",
        measured=measured_hz,
        stated=other_hz,
        used=used_hz,
    )
    return used_hz, (notice,)


def _fitting_unit(step: float) -> str | None:
    """Minutes are too rare to be inferred."""
    low_hz, high_hz = _PULSE_RATES_HZ
    units = (unit for unit in names.SECONDS_PER_UNIT if unit != "min")
    return next(
        (u for u in units if low_hz <= 1 / step / names.SECONDS_PER_UNIT[u] <= high_hz), None
    )
