"""Joins two sites that were recorded in turn, so that each one's own ECG can time it."""

import math
from dataclasses import replace

import numpy as np

from acquisition.channels import Channel
from acquisition.recording import Context, Outcome, Placement, Recording
from app.pipeline.signals import Signal, signals_of
from resources.phrases import Phrase, UserError

_PAUSE_S = 2.0  # between the two, so that no beat spans the join
_SECOND_LEAD = "ecg_2"


def join_in_turn(first: Recording, second: Recording) -> Recording:
    """Two recordings of one site and an ECG each, one after the other, in four channels."""
    if not all(map(_is_same_rate, _rates_hz(first), _rates_hz(second))):
        first, second = _at_one_rate(first, second)
    rate_hz = first.stream.sample_rate_hz
    (site, lead), (next_site, next_lead) = _site_and_lead(first), _site_and_lead(second)
    if site.role == next_site.role:
        raise UserError(Phrase("Both recordings are of the same site, {role}.", role=site.role))
    start = first.samples.shape[1] + round(_PAUSE_S * rate_hz)
    samples = np.full((4, start + second.samples.shape[1]), np.nan)
    samples[::2, : first.samples.shape[1]] = site.samples(first), lead.samples(first)
    samples[1::2, start:] = next_site.samples(second), next_lead.samples(second)
    channels = (
        _channel(site.role, site, lead),
        _channel(next_site.role, next_site, next_lead),
        _channel("ecg", lead, lead),
        _channel(_SECOND_LEAD, next_lead, next_lead),
    )
    spans_s = [(0.0, first.duration_s), (start / rate_hz, None)] * 2
    placements = tuple(
        Placement(channel=channel.name, role=channel.role, start_s=start_s, end_s=end_s)
        for channel, (start_s, end_s) in zip(channels, spans_s, strict=True)
    )
    context = _joined_context(first.context, second.context, start, rate_hz)
    simulated = first.stream.simulated or second.stream.simulated
    return Recording(
        replace(first.stream, channels=channels, simulated=simulated),
        samples,
        replace(
            context, placements=placements, selection_s=None, steady_run_s=None, swapped_sites=None
        ),
        (*first.notices, *second.notices, *_disagreements(first.context, second.context)),
    )


def _is_same_rate(one_hz: float, other_hz: float) -> bool:
    return math.isclose(one_hz, other_hz, rel_tol=1e-5)


def _at_one_rate(first: Recording, second: Recording) -> tuple[Recording, Recording]:
    """Two instruments differ in rate, and so do two runs of a logger that stamps its own time."""
    if first.context.corrected_rate_hz or second.context.corrected_rate_hz:
        raise UserError(Phrase("The two recordings must have the same sample rate."))
    first_hz, second_hz = first.stream.sample_rate_hz, second.stream.sample_rate_hz
    if first_hz < second_hz:
        return _interpolated(first, second_hz), second
    return first, _interpolated(second, first_hz)


def _interpolated(recording: Recording, rate_hz: float) -> Recording:
    stream, count = recording.stream, recording.samples.shape[1]
    factor = rate_hz / stream.sample_rate_hz
    at = np.arange(math.floor((count - 1) * factor) + 1) / factor
    gaps = tuple(
        replace(gap, start_index=round(gap.start_index * factor), length=round(gap.length * factor))
        for gap in recording.context.gaps
    )
    notice = Phrase(
        "Slower channels were interpolated to {rate:g} Hz: {names}.",
        rate=rate_hz,
        names=", ".join(channel.name for channel in stream.channels),
    )
    channels = tuple(replace(each, interpolated=True) for each in stream.channels)
    measured_hz = stream.measured_rate_hz and stream.measured_rate_hz * factor
    return Recording(
        replace(stream, channels=channels, sample_rate_hz=rate_hz, measured_rate_hz=measured_hz),
        np.array([np.interp(at, np.arange(count), row) for row in recording.samples]),
        replace(recording.context, gaps=gaps),
        (*recording.notices, notice),
    )


def _rates_hz(recording: Recording) -> tuple[float, float]:
    """As stated, and as corrected."""
    stated_hz = recording.stream.sample_rate_hz
    return stated_hz, recording.context.corrected_rate_hz or stated_hz


def _site_and_lead(recording: Recording) -> tuple[Signal, Signal]:
    signals = signals_of(recording)
    leads = [signal for signal in signals if signal.role == "ecg"]
    sites = [signal for signal in signals if signal.role not in ("ecg", "flow")]
    if not leads or len(sites) != 1:
        raise UserError(Phrase("Each of the two recordings needs one pulse channel and an ECG."))
    return sites[0], leads[0]


def _channel(name: str, signal: Signal, lead: Signal) -> Channel:
    """In physical units, with its delay counted from its own recording's ECG."""
    return replace(
        signal.channel,
        name=name,
        role=signal.role,
        unit=signal.channel.physical_unit,
        scale=None,
        delay_ms=signal.channel.delay_ms - lead.channel.delay_ms,
        raw_range=signal.physical_range,
    )


def _joined_context(first: Context, second: Context, start: int, rate_hz: float) -> Context:
    """The events of both, and the first's facts, or the second's where the first has none."""
    start_s = start / rate_hz
    later_readings = tuple(
        each if each.time_s is None else replace(each, time_s=each.time_s + start_s)
        for each in second.cuff_readings
    )
    is_cut_short = second.ending and second.ending.outcome != Outcome.FINISHED
    return replace(
        first,
        distance=first.distance or second.distance,
        age_years=second.age_years if first.age_years is None else first.age_years,
        sex=first.sex or second.sex,
        cuff_readings=first.cuff_readings or later_readings,
        ending=second.ending if is_cut_short else first.ending,
        gaps=(*first.gaps, *(replace(g, start_index=g.start_index + start) for g in second.gaps)),
        marks=(*first.marks, *(replace(m, time_s=m.time_s + start_s) for m in second.marks)),
        corrections=(
            *(replace(c, end_s=min(c.end_s, start_s)) for c in first.corrections),
            *(
                replace(c, start_s=c.start_s + start_s, end_s=c.end_s + start_s)
                for c in second.corrections
            ),
        ),
    )


def _disagreements(first: Context, second: Context) -> list[Phrase]:
    notices = []
    if first.distance and second.distance and first.distance != second.distance:
        notices.append(Phrase("The two recordings hold different distances. The first is used."))
    if first.patient_code and second.patient_code and first.patient_code != second.patient_code:
        notices.append(Phrase("The two recordings are of different patients."))
    return notices
