"""Takes out of a recording whatever could tell who was examined, by whom, or when."""

import re
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from acquisition.channels import Channel
from acquisition.files import names
from acquisition.files.storage import to_plain
from acquisition.recording import Context, Ending, Recording

_SHIFTED_START = datetime(2000, 1, 1)
_DATE = re.compile(r"(?<!\d)(?:19|20)\d\d([-/.]?)[01]\d\1[0-3]\d(?:[T _-]?\d[\d:.-]*Z?)?")
_PERSONAL_KEY = re.compile(
    r"(?:.*_)?(?:patient|subject|operator|technician|user|by|notes?|comments?|birth|dob|mrn"
    r"|record_number|path|file|folder|session|source)(?:_.*)?|(?:full_|first_|last_)?name",
    re.I,
)


def deidentified(recording: Recording) -> Recording:
    """The same results, with no names or notes, and all dates moved by one unrecorded amount."""
    stream, old = recording.stream, recording.context
    start = old.started_at and _SHIFTED_START.replace(tzinfo=old.started_at.tzinfo)
    details, basis = to_plain(stream.details), to_plain(old.pressure_basis)
    anchor = old.started_at or next(iter(_dates([basis, details])), _SHIFTED_START)
    shift = _SHIFTED_START - anchor.replace(tzinfo=None)
    renamed = {c.name: _neutral_name(c, number) for number, c in enumerate(stream.channels, 1)}
    # Built from what is known to be safe, so that a field added to Context stays out by default.
    context = Context(
        examination=old.examination,
        started_at=start,
        age_years=old.age_years and round(old.age_years, 1),  # more decimals would give the day
        distance=old.distance,
        cuff_readings=old.cuff_readings,
        pressure_basis=_scrubbed(basis, shift),
        press_steps=old.press_steps,
        press_latency_ms=old.press_latency_ms,
        findings=tuple(replace(each, text="") for each in old.findings if each.pulses),
        placements=tuple(
            replace(each, channel=renamed.get(each.channel, each.channel))
            for each in old.placements
        ),
        marks=tuple(
            replace(mark, text=_scrubbed(mark.text, shift))
            for mark in old.marks
            if mark.kind != "note"
        ),
        gaps=old.gaps,
        corrections=old.corrections,
        selection_s=old.selection_s,
        ending=old.ending and Ending(outcome=old.ending.outcome),  # its reason may hold a path
        software_version=old.software_version,
    )
    stream = replace(
        stream,
        channels=tuple(replace(c, name=renamed[c.name]) for c in stream.channels),
        device=_scrubbed(stream.device, shift),
        details=_scrubbed(details, shift),
    )
    return Recording(stream, recording.samples, context)


def _neutral_name(channel: Channel, number: int) -> str:
    """A heading in someone's own words may be a person's name."""
    is_code = re.fullmatch(r"[A-Z][A-Z0-9]{0,3}", channel.name)  # RESP, CVP, V5
    is_plain = is_code or names.meaning_of(channel.name) or names.is_meaningless(channel.name)
    return (
        channel.name if is_plain and not re.search(r"\d{3}", channel.name) else f"channel {number}"
    )


def _as_date(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text) if re.match(r"\d{4}-\d\d-\d\d", text) else None
    except ValueError:
        return None


def _dates(value: Any) -> list[datetime]:
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return [found for item in items for found in _dates(item)]
    return [found] if isinstance(value, str) and (found := _as_date(value)) else []


def _scrubbed(value: Any, shift: timedelta, personal: bool = False) -> Any:
    """JSON of the same shape, with its dates shifted and its personal entries blank."""
    if isinstance(value, dict):
        return {
            key: _scrubbed(item, shift, personal or bool(_PERSONAL_KEY.fullmatch(key)))
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_scrubbed(item, shift, personal) for item in value]
    if personal:
        return "" if isinstance(value, str) else None
    if not isinstance(value, str):
        return value
    moment = _as_date(value)
    if moment and 1900 < moment.year < 2200:
        return (moment + shift).isoformat()
    return _DATE.sub("", value)
