"""One pulse channel, from raw samples to graded beats."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis._arguments import as_number, as_numbers
from analysis._arrays import unbroken_stretches, without
from analysis._beat_finding.cleaning import blank_wave, clean
from analysis._beat_finding.contact import lost_contact_s
from analysis._beat_finding.detection import Detection, detect_beats
from analysis._beat_finding.grading import grade, pulseless_share, why_no_shape
from analysis._beat_finding.intervals import heart_rate_bpm, heartbeat_intervals
from analysis._beat_finding.no_pulse import FLAT, NO_PULSE, TOO_BROKEN, why_no_pulse
from analysis._beat_finding.noise_spectrum import noise_levels
from analysis._beat_finding.rhythm import describe_rhythm
from analysis._beat_finding.wrapping import unwrapped
from analysis._brief import brief_repr
from analysis._filters import LARGEST_SAMPLE
from analysis._high_pass import undo_high_pass
from analysis.basics import FloatArray, IndexArray, Quality, Span
from analysis.beats import Beats, Rhythm
from resources.phrases import Phrase

_LOWEST_RATE_HZ = 20.0  # physiology: an upstroke of 0.1 s then still spans two samples
_SHORTEST_S = 1.5
_FLAT_SHARE, _FLAT_SPREAD = 1e-11, 1e-100  # arithmetic: no more than rounding error
_TOO_SHORT = Phrase("There is too little signal to find a pulse. Record for longer.").coded(
    "too_short"
)
_UNWRAPPED = Phrase(
    "The counts wrapped around their range, and were unwrapped. Check the logger's number format."
)


@dataclass(frozen=True, eq=False)
class Pulse:
    wave: NDArray[Any]
    """Cleaned and upright, in the input's units and length, NaN in gaps. Drift is left in."""
    rate_hz: float
    beats: Beats
    quality: Quality
    """Of the signal. An irregular rhythm does not lower it."""
    advice: Phrase | None = None
    inverted: bool = False
    heart_rate_bpm: float | None = None
    reason: Phrase | None = None
    """Why there is no pulse. Then there are no beats."""
    rhythm: Rhythm | None = None
    """None if there are too few beats to tell."""
    notices: tuple[Phrase, ...] = ()
    """What was mended in the samples, which the user should know."""
    shape_reason: Phrase | None = None
    """Why the beats can be counted but their shape must not be measured."""
    noise_levels: tuple[float, float] | None = None
    """Near 30 Hz and far above it, as shares of a beat's height. Their ratio shows a low-pass."""

    def __repr__(self) -> str:
        return brief_repr(self)


def analyze_pulse(
    samples: FloatArray,
    rate_hz: float,
    *,
    corrections: Sequence[tuple[Span, bool]] = (),
    raw_range: tuple[float, float] | None = None,
    high_pass_hz: float | None = None,
) -> Pulse:
    """Find the beats of one channel. A signal without a pulse gets a reason, never an error.

    Each correction keeps or excludes the beats that peak in its span, and later ones override.
    `raw_range` is where the converter clips, in the units of the samples.
    `high_pass_hz` is the first-order corner of an AC-coupled sensor, which is undone.
    """
    samples, rate_hz = as_numbers(samples, "samples"), as_number(rate_hz, "rate_hz")
    stretches = unbroken_stretches(samples)
    low, high = _extremes(samples, stretches)
    if reason := _why_unfit(rate_hz, stretches, low, high):
        return _without_beats(samples, rate_hz, reason)
    notices: tuple[Phrase, ...] = ()
    if (mended := unwrapped(samples, rate_hz, high - low)) is not None:
        samples, raw_range, notices = mended, None, (_UNWRAPPED,)
    restored = undo_high_pass(samples, rate_hz, high_pass_hz) if high_pass_hz else samples
    wave = blank_wave(restored)
    lost_s = np.column_stack([stretches[:-1, 1] - 1, stretches[1:, 0]]) / rate_hz

    def detect(used: IndexArray) -> Detection | None:
        return detect_beats(samples, clean(restored, rate_hz, used, wave), lost_s, raw_range)

    found = detect(stretches)
    reason = why_no_pulse(found) if found else None
    if found and len(off_s := lost_contact_s(found, movement_too=bool(reason))):
        off = np.clip((off_s + found.cleaned.start_s) * rate_hz, 0, len(samples)).astype(np.intp)
        del found  # hours of it are large
        found = detect(without(stretches, off))
        reason = why_no_pulse(found) if found else None
    if found is None:
        broken = np.diff(stretches).max() < _SHORTEST_S * rate_hz
        return _without_beats(wave, rate_hz, TOO_BROKEN if broken else NO_PULSE)
    if reason:
        return _without_beats(wave, rate_hz, reason)
    if found.inverted:  # about its mean, so that the level stays where it was
        np.subtract(2 * found.cleaned.grid.mean(), wave, out=wave)
    beats = found.beats().corrected(corrections)
    intervals = heartbeat_intervals(found, beats)
    pulseless = pulseless_share(found, lost_s, stretches[-1, 1] / rate_hz)
    quality, advice = grade(found, beats, intervals, pulseless)
    calm_s = np.where(intervals.calm, intervals.length_s, np.nan)
    return Pulse(
        wave=wave,
        rate_hz=rate_hz,
        beats=beats,
        quality=quality,
        advice=advice,
        inverted=found.inverted,
        heart_rate_bpm=heart_rate_bpm(found, intervals),
        rhythm=describe_rhythm(calm_s, intervals.premature),
        notices=notices,
        shape_reason=why_no_shape(found),
        noise_levels=noise_levels(samples, rate_hz, beats),
    )


def _extremes(samples: FloatArray, stretches: IndexArray) -> tuple[float, float]:
    known = bool(np.diff(stretches).sum() == len(samples)) or np.isfinite(samples)
    low = samples.min(where=known, initial=np.inf)
    return float(low), float(samples.max(where=known, initial=-np.inf))


def _why_unfit(rate_hz: float, stretches: IndexArray, low: float, high: float) -> Phrase | None:
    if not _LOWEST_RATE_HZ <= rate_hz < np.inf:
        return Phrase("A pulse needs at least {rate:.0f} samples a second.", rate=_LOWEST_RATE_HZ)
    if np.diff(stretches).sum() < _SHORTEST_S * rate_hz:
        return _TOO_SHORT
    if max(-low, high) > LARGEST_SAMPLE:
        return Phrase("The values are too large to be a signal. Check the file and calibration.")
    return FLAT if high - low <= max(_FLAT_SHARE * abs(high), _FLAT_SPREAD) else None


def _without_beats(wave: NDArray[Any], rate_hz: float, reason: Phrase) -> Pulse:
    return Pulse(wave, rate_hz, Beats.none(), Quality.POOR, advice=reason, reason=reason)
