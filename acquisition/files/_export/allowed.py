"""What a de-identified export may hold. Whatever is not listed here is left out."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import MISSING, fields, replace
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING, Any, TypeVar

from acquisition.channels import ROLES
from resources.phrases import Phrase

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

_Record = TypeVar("_Record", bound="DataclassInstance")

OLDEST_YEARS = 90.0
"""Stands for every age over 89, as in the HIPAA Safe Harbor rule."""
_UNITS = {
    unit.casefold()
    for unit in (
        *("V", "mV", "uV", "µV", "volt", "volts", "nA", "uA", "µA", "mA", "lux", "%"),
        *("mmHg", "mm Hg", "cmH2O", "Pa", "hPa", "kPa", "mbar", "psi", "gf", "g", "N", "mN"),
        *("a.u.", "au", "NU", "adu", "count", "counts", "LSB", "mm", "um", "µm"),
        *("ml/s", "ml/min", "l/min", "cm/s", "m/s", "伏", "毫伏", "毫米汞柱"),
    )
}
_DETAILS = {
    "rig",
    "replayed",
    "inputs",
    "skew_ms",
    "conversion_rate_hz",
    "calibrations",
    "timed_together",
    "failed_responses",
}
_ROLE = f"(?:{'|'.join((*ROLES, 'pressure'))})"
_CHANNEL_KEY = re.compile(rf"{_ROLE}(?:[_-]\d\d?)?")
_CODE = re.compile(r"[a-z][a-z0-9_]{0,40}")
_TEXT_BY_KEY = {
    **dict.fromkeys(("role", "channel", "input", "reference"), _CHANNEL_KEY),
    **dict.fromkeys(("inputs", "timed_together", "failed_responses"), _CHANNEL_KEY),
    **dict.fromkeys(("kind", "rule", "action", "pulses", "examination", "outcome"), _CODE),
    "route": re.compile(rf"{_CHANNEL_KEY.pattern}-{_CHANNEL_KEY.pattern}"),
    "sensor": re.compile("pressure|optical"),
    "side": re.compile("left|right"),
    "software_version": re.compile(r"\d{1,3}(?:\.\d{1,3}){1,2}"),
}
"""The only keys that keep their text, and only if it has the form that Pulsedesk writes."""
_PERSONAL_KEY = re.compile(
    r"(?:.*_)?(?:patient|subject|operator|technician|user|by|notes?|comments?|birth|dob|mrn"
    r"|record_number|serial|id|path|file|folder|session|source|name)(?:_.*)?"
)
"""Even a number under one of these could tell who it was."""
_RIG_ALIAS = re.compile(r"rig [0-9a-f]{3}|simulated|virtual ?patient|", re.I)


def known_unit(unit: str) -> str:
    return unit if unit.casefold() in _UNITS else ""


def shared_age(age_years: float) -> float:
    """More decimals would give the birthday."""
    return OLDEST_YEARS if age_years >= OLDEST_YEARS else round(age_years, 1)


def rig_alias(name: str) -> str:
    """The same for one rig in every export, and too short to work the name out from."""
    if _RIG_ALIAS.fullmatch(name):
        return name
    return f"rig {hashlib.sha256(name.encode(errors='replace')).hexdigest()[:3]}"


def is_own_message(text: object) -> bool:
    """Whether it is one of Pulsedesk's messages, with nothing but numbers filled in."""
    return isinstance(text, Phrase) and all(
        isinstance(value, int | float) or is_own_message(value) for value in text.values.values()
    )


def allowed_text(key: str, text: str) -> str:
    form = _TEXT_BY_KEY.get(key)
    return text if is_own_message(text) or (form and form.fullmatch(text)) else ""


def without_free_text(record: _Record) -> _Record:
    """A small dataclass with its numbers and allowed texts. Any other field is reset."""
    changes: dict[str, Any] = {}
    for field in fields(record):
        value = getattr(record, field.name)
        items = value if isinstance(value, tuple) else (value,)
        if not all(_is_allowed(field.name, item) for item in items):
            changes[field.name] = "" if field.default is MISSING else field.default
    return replace(record, **changes)


def allowed_details(details: dict[str, Any], shift: timedelta) -> dict[str, Any]:
    return {key: allowed_json(v, shift, key) for key, v in details.items() if key in _DETAILS}


def allowed_json(value: Any, shift: timedelta, key: str = "") -> Any:
    """JSON of the same shape, with its numbers, its dates shifted, and other text blank."""
    if _PERSONAL_KEY.fullmatch(key):
        return "" if isinstance(value, str) else None
    if isinstance(value, dict):
        return {k: allowed_json(item, shift, k) for k, item in value.items() if _CODE.fullmatch(k)}
    if isinstance(value, list):
        return [allowed_json(item, shift, key) for item in value]
    if not isinstance(value, str):
        return value
    if key in ("rig", "rigs"):
        return rig_alias(value)
    if moment := _as_date(value):
        return (in_utc(moment) + shift).isoformat()
    return known_unit(value) if key == "unit" else allowed_text(key, value)


def dates_in(value: Any) -> Iterator[datetime]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from dates_in(item)
    elif isinstance(value, str) and (moment := _as_date(value)):
        yield moment


def in_utc(moment: datetime) -> datetime:
    """A time zone tells the place and the season."""
    return moment.astimezone(UTC) if moment.tzinfo else moment


def _is_allowed(key: str, value: object) -> bool:
    if isinstance(value, str):
        return allowed_text(key, value) == value
    return value is None or (isinstance(value, int | float) and not _PERSONAL_KEY.fullmatch(key))


def _as_date(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text) if re.match(r"(19|2[01])\d\d-\d\d-\d\d", text) else None
    except ValueError:
        return None
