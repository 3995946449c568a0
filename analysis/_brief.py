"""A `repr` of a line or two, for results that hold arrays and other results."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from operator import attrgetter
from typing import Any

import numpy as np

_LONGEST_TEXT = 40
_LONGEST_TUPLE = 2  # an interval


def brief_repr(result: Any, *properties: str) -> str:
    """The `properties` and the dataclass's fields, without those that are None or empty."""
    names = [*properties, *(each.name for each in fields(result) if each.repr)]
    shown = (f"{name}={text}" for name in names if (text := _brief(attrgetter(name)(result))))
    return f"<{type(result).__name__}: {', '.join(shown)}>"


def _brief(value: Any) -> str:
    if value is None or isinstance(value, Enum):
        return "" if value is None else str(value.value)
    if isinstance(value, float):
        return f"{value:.4g}"
    if isinstance(value, str):
        return f"'{value[:_LONGEST_TEXT]}{'...' * (len(value) > _LONGEST_TEXT)}'"
    if isinstance(value, tuple) and 0 < len(value) <= _LONGEST_TUPLE:
        return f"({', '.join(map(_brief, value))})"
    if isinstance(value, tuple | list | Mapping | np.ndarray):
        return f"[{len(value)} items]" if len(value) else ""
    return f"<{type(value).__name__}>" if is_dataclass(value) else str(value)
