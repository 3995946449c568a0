"""R peaks of an ECG lead of either polarity, and whether to believe them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis._arguments import as_number, as_numbers
from analysis._beat_finding.ecg_cleaning import clean_lead
from analysis._beat_finding.ecg_grading import grade_lead, rate_intervals_s, rhythm_intervals_s
from analysis._beat_finding.qrs import FEWEST_BEATS, find_complexes
from analysis._beat_finding.r_peaks import is_a_pulse, time_r_peaks
from analysis._beat_finding.rhythm import describe_rhythm
from analysis._brief import brief_repr
from analysis.basics import BoolArray, FloatArray, Quality, Span
from analysis.beats import Rhythm
from resources.phrases import Phrase

_LOWEST_RATE_HZ = 40.0  # physiology: a complex needs frequencies up to about 20 Hz
_CHECK_LEADS = Phrase("Check the electrodes and their leads.")
_TOO_DISTURBED = Phrase("The ECG is too disturbed to count its beats.")
_NONE_LEFT = Phrase("No beat is left. Restore some beats or record again.")
_TOO_COARSE = Phrase("An ECG needs at least {rate:.0f} samples a second.", rate=_LOWEST_RATE_HZ)
_A_PULSE = Phrase("This looks like a pulse, not an ECG. Check the channel roles.")
_NO_BEATS = Phrase("No heartbeats stand out in the ECG.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Ecg:
    peaks_s: FloatArray
    """Every beat found, timed between samples, at the same deflection of each complex."""
    typical: BoolArray
    """Which beats have the usual shape. The rest are ectopic or disturbed: time nothing by them."""
    wave: FloatArray
    """Without drift and hum, sampled at `rate_hz`. NaN where missing or saturated."""
    rate_hz: float
    quality: Quality
    advice: Phrase | None
    heart_rate_bpm: float | None
    reason: Phrase | None
    """Why the heart rate is withheld."""
    rhythm: Rhythm | None = None
    """None if there are too few beats to tell, or the lead is poor."""
    excluded: BoolArray | None = None
    """Which beats the operator excluded. They are not typical, and count in no interval."""

    def __repr__(self) -> str:
        return brief_repr(self)


def analyze_ecg(
    samples: FloatArray, rate_hz: float, *, corrections: Sequence[tuple[Span, bool]] = ()
) -> Ecg:
    """Find the heartbeats in one lead. A signal without any gets a reason, never an error.

    Each correction keeps or excludes the beats in its span, and later ones override.
    """
    samples, rate_hz = as_numbers(samples, "samples"), as_number(rate_hz, "rate_hz")
    if not (math.isfinite(rate_hz) and rate_hz >= _LOWEST_RATE_HZ):
        return _without_beats(samples.copy(), rate_hz, _TOO_COARSE)
    lead = clean_lead(samples, rate_hz)
    complexes = find_complexes(lead)
    if len(complexes) < FEWEST_BEATS:
        return _without_beats(lead.wave, lead.rate_hz, _NO_BEATS)
    if is_a_pulse(lead, complexes):
        return _without_beats(lead.wave, lead.rate_hz, _A_PULSE, advice=_A_PULSE)
    peaks = time_r_peaks(lead, complexes)
    if not (graded := grade_lead(lead, complexes, peaks)):
        return _without_beats(lead.wave, lead.rate_hz, _NO_BEATS)
    quality, advice = graded
    peaks = peaks.corrected(corrections)
    intervals_s = rate_intervals_s(lead, peaks)
    reason = _TOO_DISTURBED if quality is Quality.POOR else None if len(intervals_s) else _NONE_LEFT
    return Ecg(
        peaks_s=peaks.time_s,
        typical=peaks.typical,
        wave=lead.wave,
        rate_hz=lead.rate_hz,
        quality=quality,
        advice=advice,
        heart_rate_bpm=None if reason else 60 / float(intervals_s.mean()),
        reason=reason,
        excluded=peaks.excluded,
        rhythm=None if reason else describe_rhythm(rhythm_intervals_s(lead, peaks)),
    )


def _without_beats(
    wave: FloatArray, rate_hz: float, reason: Phrase, advice: Phrase = _CHECK_LEADS
) -> Ecg:
    return Ecg(
        peaks_s=np.empty(0),
        typical=np.empty(0, dtype=bool),
        wave=wave,
        rate_hz=rate_hz,
        quality=Quality.POOR,
        advice=advice,
        heart_rate_bpm=None,
        reason=reason,
    )
