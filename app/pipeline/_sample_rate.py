"""Whether a recording's sample rate can be trusted, and the user's correction of it."""

from collections.abc import Iterator
from dataclasses import is_dataclass, replace
from typing import Any

from acquisition.recording import Recording
from acquisition.sources._rate_check import UNEVEN_SAMPLING
from analysis.basics import Quality
from app.pipeline._concern import Concern
from app.pipeline.catalogue import MEASURES
from app.pipeline.recall import recalled
from resources.phrases import Phrase, code_of

_RATE_TOLERANCE = 0.02  # twice the error with which a rate is measured against the clock


def true_rate_hz(recording: Recording) -> float:
    return recording.context.corrected_rate_hz or recording.stream.sample_rate_hz


def at_true_rate(recording: Recording) -> Recording:
    """With the corrected rate in its stream. The context's times are in that time base already."""
    if (rate_hz := true_rate_hz(recording)) == recording.stream.sample_rate_hz:
        return recording
    return replace(recording, stream=replace(recording.stream, sample_rate_hz=rate_hz))


def rate_correction(recording: Recording, rate_hz: float | None) -> dict[str, Any]:
    """The changes to the context for this true rate, or with None for the stated one again.

    Every stored time is stretched, so that it stays on its sample.
    """
    stretch = true_rate_hz(recording) / (rate_hz or recording.stream.sample_rate_hz)
    return _stretched_fields(recording.context, stretch) | {"corrected_rate_hz": rate_hz}


def _stretched_fields(record: Any, stretch: float) -> dict[str, Any]:
    """Times are the fields whose names end in `_s`, at any depth."""
    changes: dict[str, Any] = {}
    for name, value in vars(record).items():
        if name.endswith("_s") and value is not None:
            is_span = isinstance(value, tuple)
            changes[name] = tuple(end * stretch for end in value) if is_span else value * stretch
        elif isinstance(value, tuple) and value and is_dataclass(value[0]):
            changes[name] = tuple(replace(it, **_stretched_fields(it, stretch)) for it in value)
    return changes


def why_no_timing(recording: Recording) -> Phrase | None:
    """Set if the rate is known to be wrong, and nobody has corrected it."""
    context = recording.context
    if context.ending and code_of(recalled(context.ending.reason)) == UNEVEN_SAMPLING:
        return Phrase(
            "The baud rate was too low, so the samples are unevenly spaced and no time is measured."
        ).coded(UNEVEN_SAMPLING)
    if context.corrected_rate_hz:
        return None
    if measured_hz := _contrary_rate_hz(recording):
        why = Phrase(
            "The samples came at {measured:.0f} Hz, not at the stated {stated:g} Hz, so no time "
            "is measured. Correct the sample rate in this recording's details.",
            measured=measured_hz,
            stated=recording.stream.sample_rate_hz,
        )
    elif context.ending and code_of(recalled(context.ending.reason)) == "wrong_rate":
        why = Phrase(
            "The recording was stopped for a wrong sample rate, so no time is measured. Correct "
            "the sample rate in this recording's details."
        )
    else:
        return None
    return why.coded("wrong_rate").with_flag_hint(Phrase("Or give --corrected-rate."))


def rate_concerns(recording: Recording) -> Iterator[Concern]:
    corrected_hz = recording.context.corrected_rate_hz
    if why := why_no_timing(recording):
        yield Concern(why)
    elif corrected_hz and (measured_hz := _contrary_rate_hz(recording)):
        reason = Phrase(
            "The sample rate was corrected to {rate:g} Hz, but the samples came at "
            "{measured:.0f} Hz by the computer's clock.",
            rate=corrected_hz,
            measured=measured_hz,
        )
        yield Concern(reason, Quality.FAIR, tuple(MEASURES.values()))
    elif corrected_hz:
        yield Concern(Phrase("The sample rate was corrected to {rate:g} Hz.", rate=corrected_hz))


def _contrary_rate_hz(recording: Recording) -> float | None:
    """The measured rate, if it is not the one in use."""
    measured_hz = recording.stream.measured_rate_hz
    is_off = measured_hz and abs(measured_hz / true_rate_hz(recording) - 1) > _RATE_TOLERANCE
    return measured_hz if is_off else None
