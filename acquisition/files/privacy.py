"""Takes out of a recording whatever could tell who was examined, by whom, where or when."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

from acquisition._numbering import numbered
from acquisition.channels import Channel
from acquisition.files._export import allowed
from acquisition.files.storage import to_plain
from acquisition.recording import Context, Ending, Mark, Recording, Stream
from resources.phrases import Phrase, code_of

_SHIFTED_START = datetime(2000, 1, 1)

# The fields that are copied. One that is added later stays out until it is listed here.
_CHANNEL_FIELDS = (
    "role",
    "delay_ms",
    "raw_range",
    "sensor",
    "high_pass_hz",
    "side",
    "interpolated",
)
_STREAM_FIELDS = ("sample_rate_hz", "simulated", "measured_rate_hz")
_CONTEXT_FIELDS = (
    "examination",
    "sex",
    "gaps",
    "selection_s",
    "steady_run_s",
    "corrected_rate_hz",
    "timing_method",
    "press_latency_ms",
)
# Lists of small records, which are copied without any free text in them.
_CONTEXT_RECORDS = ("cuff_readings", "press_steps", "corrections", "findings")


def deidentified(recording: Recording) -> Recording:
    """The same results, with no names or notes, and all dates moved by one unrecorded amount."""
    stream, context = recording.stream, recording.context
    details, basis = to_plain(stream.details), to_plain(context.pressure_basis)
    anchor = context.started_at or next(allowed.dates_in([basis, details]), _SHIFTED_START)
    shift = _SHIFTED_START - allowed.in_utc(anchor).replace(tzinfo=None)
    names = numbered([channel.role for channel in stream.channels])
    shared = Stream(
        **_copied(stream, _STREAM_FIELDS),
        channels=tuple(map(_shared_channel, stream.channels, names)),
        # Without a rig, the device is what cuff calibrations and models refer to.
        device="" if details.get("rig") else allowed.rig_alias(stream.device),
        details=allowed.allowed_details(details, shift),
    )
    placements = tuple(
        allowed.without_free_text(replace(placement, channel=name))
        for placement in context.placements
        for channel, name in zip(stream.channels, names, strict=True)
        if placement.channel == channel.name
    )
    return Recording(
        shared, recording.samples, replace(_shared_context(context, shift), placements=placements)
    )


def _copied(record: object, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _shared_channel(channel: Channel, name: str) -> Channel:
    scale = channel.scale
    return Channel(
        **_copied(channel, _CHANNEL_FIELDS),
        name=name,
        unit=allowed.known_unit(channel.unit),
        scale=scale and replace(scale, unit=allowed.known_unit(scale.unit)),
    )


def _shared_context(old: Context, shift: timedelta) -> Context:
    records: dict[str, Any] = {
        name: tuple(map(allowed.without_free_text, getattr(old, name))) for name in _CONTEXT_RECORDS
    }
    return Context(
        **_copied(old, _CONTEXT_FIELDS),
        **records,
        started_at=old.started_at and _SHIFTED_START.replace(tzinfo=old.started_at.tzinfo and UTC),
        age_years=old.age_years and allowed.shared_age(old.age_years),
        distance=old.distance and allowed.without_free_text(old.distance),
        swapped_sites=old.swapped_sites
        and (
            allowed.allowed_text("channel", old.swapped_sites[0]),
            allowed.allowed_text("channel", old.swapped_sites[1]),
        ),
        pressure_basis=allowed.allowed_json(to_plain(old.pressure_basis), shift),
        marks=tuple(_shared_mark(mark) for mark in old.marks if mark.kind != "note"),
        ending=old.ending and _shared_ending(old.ending),
        software_version=allowed.allowed_text("software_version", old.software_version),
    )


def _shared_mark(mark: Mark) -> Mark:
    kind = allowed.allowed_text("kind", mark.kind)
    text = mark.text if allowed.is_own_message(mark.text) else kind.replace("_", " ")
    role = allowed.allowed_text("role", mark.role)
    return Mark(time_s=mark.time_s, text=text, kind=kind, role=role)


def _shared_ending(ending: Ending) -> Ending:
    """A reason may name a path or a port. Its code stays, since results may depend on it."""
    code = allowed.allowed_text("kind", code_of(ending.reason))
    if allowed.is_own_message(ending.reason):
        return Ending(outcome=ending.outcome, reason=ending.reason)
    reason = Phrase("The reason is left out of this export.").coded(code) if code else ""
    return Ending(outcome=ending.outcome, reason=reason)
