"""Checks on what a program passes to the analysis. Each error names the argument and its fault."""

import math
from enum import StrEnum
from typing import Any, TypeVar

import numpy as np

from analysis.basics import FloatArray

_Choice = TypeVar("_Choice", bound=StrEnum)


def one_of(choices: type[_Choice], given: object, name: str) -> _Choice:
    """The member, from itself or from its value."""
    for choice in choices:
        if isinstance(given, str) and given == choice:
            return choice
    raise ValueError(f"{name} must be one of {', '.join(choices)}, not {given!r}")


def require_type(given: object, kind: type, name: str, made_by: str) -> None:
    if not isinstance(given, kind):
        raise TypeError(
            f"{name} must be the {kind.__name__} from {made_by}, not {type(given).__name__}"
        )


def require_positive(given: Any, name: str) -> None:
    try:
        if 0 < given < math.inf:
            return
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be a number above 0, not {given!r}")


def is_missing(value: Any) -> bool:
    """None, NaN, or the NA of pandas, which cannot even be compared with itself."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def as_numbers(given: Any, name: str) -> FloatArray:
    """One row of numbers, with NaN for what is missing."""
    try:
        numbers = np.asarray(given)
        if numbers.dtype == object and numbers.ndim == 1:
            numbers = np.array([np.nan if is_missing(each) else each for each in numbers])
        numbers = numbers.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold only numbers: {error}") from error
    if numbers.ndim != 1:
        raise ValueError(f"{name} must be one row of numbers, not of shape {numbers.shape}")
    return numbers


def as_wave(given: Any, name: str) -> FloatArray:
    """One beat: a row of numbers that is whole and not flat."""
    wave = as_numbers(given, name)
    if not np.isfinite(wave).all():
        raise ValueError(f"{name} has missing or infinite samples")
    if not wave.size or np.ptp(wave) == 0:
        raise ValueError(f"{name} is empty or flat")
    return wave


def require_same_length(**rows: Any) -> None:
    if len({len(row) for row in rows.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(row)}" for name, row in rows.items())
        raise ValueError(f"the lengths must be equal, but {lengths}")


def as_number(given: Any, name: str) -> float:
    """Any one number, even NaN, for a function that gives its own reason for a useless one."""
    numbers = np.asarray(given)
    if numbers.size != 1 or numbers.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be one number, not {type(given).__name__}")
    return float(numbers.item())
