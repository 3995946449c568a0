"""What a column's heading says: its unit, and its role."""

import re
from collections.abc import Iterable

from acquisition.channels import ROLES
from acquisition.files._reading.words import (
    LONGEST_HEADING,
    MEANINGLESS,
    MEANINGS,
    OPTICAL,
    PRESSURE,
    PRESSURE_UNITS,
    QUALIFIERS,
    TIME_UNITS,
    UNITS,
    split_words,
)

TIME = "time"
COUNTER = "counter"
SIMULATED = "simulated"
"""The heading of the column that marks an export as simulated."""
SECONDS_PER_UNIT = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0}

_BRACKETED_UNIT = re.compile(r"(.*?)\s*[(\[（【]([^()\[\]（）]*)[)\]）】]")
_SUFFIXED_UNIT = re.compile(r"(.+?)\s*[_/ ,]\s*(\w+)")
_COUNTER_NAME = re.compile(r"#|n|samples?(?:[ _]?(?:#|no\.?|number|index))?|采样点", re.I)
_DOUBTFUL_LEAD = re.compile(r"i|v[1-6]?", re.I)


def split_unit(heading: str) -> tuple[str, str]:
    """The name and the unit in `Carotid (mmHg)`, `time_ms` or `ECG/mV`."""
    heading = " ".join(heading[:LONGEST_HEADING].split()).strip("'\"")
    bracketed = _BRACKETED_UNIT.fullmatch(heading)
    if bracketed and bracketed[1] and not _names_a_role(bracketed[2]):
        return bracketed[1], bracketed[2].strip()
    suffixed = _SUFFIXED_UNIT.fullmatch(heading)
    # A lone letter, as in `sensor_l`, is seldom a unit.
    if suffixed and (len(suffixed[2]) > 1 or suffixed[2] in "sV秒") and is_unit(suffixed[2]):
        return suffixed[1], suffixed[2]
    return heading, ""


def is_unit(text: str) -> bool:
    words = split_words(text)
    return bool(words) and all(word in UNITS or word in TIME_UNITS for word in words)


def time_unit_of(name: str, unit: str) -> str | None:
    """A key of SECONDS_PER_UNIT, if the heading names one."""
    units = [TIME_UNITS[word] for word in split_words(f"{unit} {name}") if word in TIME_UNITS]
    return units[0] if units else None


def meaning_of(name: str, unit: str = "", neighbours: Iterable[str] = ()) -> str | None:
    """A role, TIME or COUNTER. Every word must fit, so that `ECG quality` is no ECG."""
    device, _, track = name.rpartition("/")
    if device and not is_unit(track) and (meaning := meaning_of(track, unit, neighbours)):
        return meaning_of(name.replace("/", " "), unit) or meaning  # `SNUADC/ART`
    if _DOUBTFUL_LEAD.fullmatch(name):  # also volts, current, and R's default column names
        is_lead = unit.lower() == "mv" or any(meaning_of(other) == "ecg" for other in neighbours)
        return "ecg" if is_lead else None
    if _COUNTER_NAME.fullmatch(name):
        return COUNTER
    words = split_words(name)
    if words[:1] == ["ignore"] or (len(words) == 1 and words[0] in ROLES):
        return words[0]
    found = {MEANINGS[word] for word in words if word in MEANINGS}
    rest = {word for word in words if word not in MEANINGS} - QUALIFIERS - UNITS
    if found <= {TIME} and (found or rest) and rest - {"sample"} <= TIME_UNITS.keys():
        return TIME if found or "sample" not in rest else None
    if "ecg" in found:
        rest -= {"i"}
    if TIME in found and COUNTER not in found and rest <= TIME_UNITS.keys():
        return TIME  # a channel's own, such as `ECG_Time`
    if rest or unit.lower() in {"bpm", "%", "ms", "/min"}:
        return None
    in_pressure = (PRESSURE | PRESSURE_UNITS) & {*words, *split_words(unit)}
    if found == {"ppg"} and "finger" in words and in_pressure and OPTICAL.isdisjoint(words):
        return "abp"  # a finger cuff
    return _most_exact(found)


def is_meaningless(name: str) -> bool:
    """Whether the name is one that a program gives when nobody has chosen one."""
    return all(word in MEANINGLESS or word in UNITS for word in split_words(name))


def _most_exact(meanings: set[str]) -> str | None:
    if meanings == {"aortic", "flow"}:
        return "flow"
    for general in ("ppg", "abp", "radial"):
        if len(meanings) > 1 and not meanings & {"ecg", "flow", TIME, COUNTER}:
            meanings = meanings - {general}
    return next(iter(meanings)) if len(meanings) == 1 else None


def _names_a_role(text: str) -> bool:
    return any(MEANINGS.get(word) in ROLES for word in split_words(text))
