"""Lists, arrays, dicts and DataFrames as the columns that the importer takes from a file."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from acquisition.channels import FloatArray
from acquisition.files._reading.content import Column, Content, check_size
from acquisition.files.names import TIME, meaning_of, split_unit
from resources.phrases import Phrase, UserError


def content_of(data: Any) -> Content:
    """The numbers are copied, so that the caller's are never touched."""
    columns = [
        _column(number, heading, values) for number, (heading, values) in enumerate(_named(data), 1)
    ]
    if not any(np.isfinite(column.values).any() for column in columns):
        raise UserError(Phrase("The data holds no samples."))
    if len(lengths := {len(column.values) for column in columns}) > 1:
        counts = ", ".join(f"{each.name or each.number}: {len(each.values)}" for each in columns)
        raise UserError(Phrase("The signals differ in length ({counts}).", counts=counts))
    check_size(len(columns), max(lengths))
    return Content(columns=columns, tabular=any(column.name for column in columns))


def _named(data: Any) -> Iterator[tuple[str, Any]]:
    if hasattr(data, "to_frame") and not hasattr(data, "columns"):  # a Series
        data = data.to_frame()
    if names := getattr(getattr(data, "dtype", None), "names", None):  # a structured array
        data = {name: data[name] for name in names}
    if hasattr(data, "items"):  # a dict, or a DataFrame of pandas
        named = [(name if isinstance(name, str) else "", values) for name, values in data.items()]
        yield from named
        if not any(meaning_of(*split_unit(name)) == TIME for name, _ in named):
            yield from _time_index(getattr(data, "index", None))
    elif hasattr(data, "columns"):
        yield from ((str(name), data[name]) for name in data.columns)
    else:
        yield from (("", signal) for signal in _signals(data))


def _time_index(index: Any) -> Iterator[tuple[str, Any]]:
    """Last, so that the columns keep their numbers."""
    name = getattr(index, "name", None)
    if getattr(getattr(index, "dtype", None), "kind", "") in ("m", "M"):
        yield "time_s", index
    elif isinstance(name, str) and meaning_of(*split_unit(name)) == TIME:
        yield name, index


def _signals(data: Any) -> FloatArray:
    """One in each row. The longer side of an array is time."""
    try:
        array = _floats(data if len(data) else [])  # a lone number has no length
    except (TypeError, ValueError) as error:
        raise UserError(
            Phrase(
                "Give a path, a Recording, a dict or DataFrame of signals, or lists of numbers of "
                "one length. This {kind} is none of them.",
                kind=type(data).__name__,
            )
        ) from error
    if array.ndim not in (1, 2):
        raise UserError(Phrase("Signals take 1 or 2 dimensions, not {count}.", count=array.ndim))
    array = np.atleast_2d(array)
    return array.T if array.shape[0] > array.shape[1] else array


def _column(number: int, heading: str, values: Any) -> Column:
    name, unit = split_unit(heading)
    if (kind := getattr(getattr(values, "dtype", None), "kind", "")) in ("m", "M"):
        moments = np.asarray(values, dtype=f"{kind}8[ns]")
        seconds = (moments - moments[:1]) / np.timedelta64(1, "s")
        return Column(number=number, name="time", unit="s", values=seconds, is_clock=True)
    try:
        floats = _floats(values)
    except (TypeError, ValueError) as error:
        if meaning_of(name, unit) is None and np.ndim(values) == 1:  # such as a subject's name
            return Column(number=number, name=name, unit=unit, values=np.full(len(values), np.nan))
        raise UserError(Phrase("{name} holds more than numbers.", name=name or number)) from error
    if floats.ndim != 1 and floats.size != max(floats.shape, default=0):
        raise UserError(Phrase("{name} must be one row of numbers.", name=name or number))
    return Column(number=number, name=name, unit=unit, values=floats.ravel())


def _floats(values: Any) -> FloatArray:
    """A masked or missing sample becomes NaN."""
    if np.iscomplexobj(values):
        raise TypeError("complex")
    if np.ma.isMaskedArray(values):
        values = np.ma.filled(values.astype(float), np.nan)
    elif hasattr(values, "isna"):
        values = values.to_numpy(dtype=float, na_value=np.nan)
    return np.array(values, dtype=np.float64)
