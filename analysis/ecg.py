"""R peaks of an ECG lead of either polarity, and whether to believe them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from analysis._arrays import thinned
from analysis._beat_finding.ecg_cleaning import CleanLead, clean_lead
from analysis._beat_finding.qrs import FEWEST_BEATS, find_complexes
from analysis._beat_finding.rhythm import describe_rhythm
from analysis._filters import running_median
from analysis.basics import BoolArray, FloatArray, IndexArray, Quality
from analysis.beats import Rhythm
from resources.phrases import Phrase

_LOWEST_RATE_HZ = 40.0
_HALF_COMPLEX_S = 0.1
_TEMPLATE_BEATS = 500
_TYPICAL_LIKENESS = 0.8
_HEART_RATES_BPM = (20.0, 260.0)
_ERRATIC_SD_OVER_MEAN = 0.22
_LEAST_TYPICAL_SHARE, _GOOD_TYPICAL_SHARE = 0.3, 0.8  # of the beats
_LEAST_COVERED_SHARE, _GOOD_COVERED_SHARE = 0.4, 0.65  # of the time, by unbroken intervals
_GOOD_CONTRAST = 5  # a complex's energy over the background's
_CHECK_LEADS = Phrase("Check the electrodes and their leads.")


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


def analyze_ecg(samples: FloatArray, rate_hz: float) -> Ecg:
    """Find the heartbeats in one lead. A signal without any gets a reason, never an error."""
    if not (math.isfinite(rate_hz) and rate_hz >= _LOWEST_RATE_HZ):
        reason = Phrase("An ECG needs at least {rate:.0f} samples a second.", rate=_LOWEST_RATE_HZ)
        return _without_beats(np.array(samples, dtype=float), rate_hz, reason)
    lead = clean_lead(np.asarray(samples, dtype=float), rate_hz)
    complexes = find_complexes(lead)
    if len(complexes) >= FEWEST_BEATS:
        if _is_a_pulse(lead, complexes):
            reason = Phrase("This looks like a pulse, not an ECG. Check the channel roles.")
            return _without_beats(lead.wave, lead.rate_hz, reason, advice=reason)
        peaks, likeness = _time_peaks(lead, complexes)
        typical = likeness >= _TYPICAL_LIKENESS
        intervals_s = _unbroken_intervals_s(lead, peaks, typical)
        quality = _grade(lead, complexes, likeness, intervals_s)
        if quality:
            return _with_beats(lead, peaks, typical, intervals_s, quality)
    reason = Phrase("No heartbeats stand out in the ECG.")
    return _without_beats(lead.wave, lead.rate_hz, reason)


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


def _with_beats(
    lead: CleanLead,
    peaks: FloatArray,
    typical: BoolArray,
    intervals_s: FloatArray,
    quality: Quality,
) -> Ecg:
    poor = quality is Quality.POOR
    advice = Phrase("Ask the patient to lie still and relax, and check the electrodes.")
    if not poor and _is_erratic(intervals_s):
        advice = Phrase("The rhythm is irregular, or beats are being missed. Check the electrodes.")
    return Ecg(
        peaks_s=peaks / lead.rate_hz,
        typical=typical,
        wave=lead.wave,
        rate_hz=lead.rate_hz,
        quality=quality,
        advice=None if quality is Quality.GOOD else advice,
        heart_rate_bpm=None if poor else 60 / float(intervals_s.mean()),
        reason=Phrase("The ECG is too disturbed to count its beats.") if poor else None,
        rhythm=None if poor else describe_rhythm(np.diff(peaks) / lead.rate_hz),
    )


def _is_a_pulse(lead: CleanLead, complexes: IndexArray) -> bool:
    """A complex is sharp, or turns back as fast as it set out. An upstroke does neither."""
    some = thinned(complexes, _TEMPLATE_BEATS)
    usual = np.median(_around(lead.wave, some, round(_HALF_COMPLEX_S * lead.rate_hz)), axis=0)
    back, out = sorted([np.diff(usual).max(), -np.diff(usual).min()])
    return bool(np.median(lead.energy[some]) * out < 0.07 * (out - back) * np.ptp(usual))


def _time_peaks(lead: CleanLead, complexes: IndexArray) -> tuple[FloatArray, FloatArray]:
    """Each beat's R peak in fractional samples, and its likeness to the usual beat."""
    half = round(_HALF_COMPLEX_S * lead.rate_hz)
    beats = _around(lead.wave, complexes, half)
    template = _template(beats)
    apex = _first_main_deflection(template)
    sign = np.sign(template[apex])
    reach = half // 3
    expected = complexes + apex - half
    near = sign * _around(lead.wave, expected, reach + 1)
    top = 1 + np.argmax(near[:, 1:-1], axis=1)
    before, at, after = (near[np.arange(len(near)), top + shift] for shift in (-1, 0, 1))
    curvature = np.minimum(before - 2 * at + after, -np.finfo(float).tiny)
    between = np.clip(before - after, curvature, -curvature) / (2 * curvature)
    peaks = np.clip(expected + top - reach - 1, 0, len(lead.wave) - 1)
    aligned = _around(lead.wave, peaks, half)
    return np.maximum(peaks + between, 0), _likeness(aligned, _template(aligned))


def _around(wave: FloatArray, centres: IndexArray, half: int) -> FloatArray:
    """A row of samples about each centre, with zeros for what is missing."""
    starts = np.clip(centres - half, 0, len(wave) - 2 * half - 1)
    return np.nan_to_num(sliding_window_view(wave, 2 * half + 1)[starts], copy=False)


def _template(beats: FloatArray) -> FloatArray:
    template = np.median(thinned(beats, _TEMPLATE_BEATS), axis=0)
    return np.asarray(template - (template[0] + template[-1]) / 2)


def _first_main_deflection(template: FloatArray) -> int:
    """Not simply the largest, which would hop between an R and an S of much the same size."""
    size = np.abs(template)
    rim = len(size) // 5
    size[:rim] = size[-rim:] = 0
    apex = int(np.argmax(size >= 0.65 * size.max()))
    while size[apex + 1] > size[apex]:
        apex += 1
    return apex


def _likeness(beats: FloatArray, template: FloatArray) -> FloatArray:
    beats -= beats.mean(axis=1, keepdims=True)
    template = template - template.mean()
    scale = np.sqrt(np.einsum("ij,ij->i", beats, beats) * (template @ template))
    return np.asarray(beats @ template / np.maximum(scale, np.finfo(float).tiny))


def _unbroken_intervals_s(lead: CleanLead, peaks: FloatArray, typical: BoolArray) -> FloatArray:
    """Beat-to-beat times, without those that span a gap, a missed beat or a loose lead."""
    broken = np.logical_or.reduceat(np.isnan(lead.wave), peaks.astype(np.intp))[:-1]
    intervals_s = np.diff(peaks)[~broken] / lead.rate_hz
    if not len(intervals_s):
        return intervals_s
    beats = intervals_s / running_median(intervals_s, 31)
    normal = (typical[1:] & typical[:-1])[~broken]
    if np.mean(normal & (np.abs(beats - 1) < 0.1)) > 0.45:  # steady, so a long interval is a miss
        return np.asarray(intervals_s[normal & (beats < 1.7)])
    return np.asarray(intervals_s[intervals_s < 2.5 * np.percentile(intervals_s, 75)])


def _is_erratic(intervals_s: FloatArray) -> bool:
    """One lead cannot tell fibrillation from a loose electrode that hides beats."""
    return bool(intervals_s.std() > _ERRATIC_SD_OVER_MEAN * intervals_s.mean())


def _typical_share_needed(intervals_s: FloatArray) -> float:
    """The more erratic the rhythm, the more alike its beats must look to be believed."""
    if intervals_s.std() > 0.4 * intervals_s.mean():  # beyond atrial fibrillation
        return 0.8
    # Ectopic rhythms repeat every second or third beat.
    lags = range(1, min(4, len(intervals_s)))
    change_s = min(np.median(np.abs(intervals_s[lag:] - intervals_s[:-lag])) for lag in lags)
    return 0.6 if change_s > 0.15 * np.median(intervals_s) else 0.4


def _grade(
    lead: CleanLead, complexes: IndexArray, likeness: FloatArray, intervals_s: FloatArray
) -> Quality | None:
    """None if what was found is no ECG at all."""
    if len(intervals_s) < FEWEST_BEATS - 1:
        return None
    if not _HEART_RATES_BPM[0] <= 60 / intervals_s.mean() <= _HEART_RATES_BPM[1]:
        return None
    energy = thinned(lead.energy, 1_000_000)
    background = np.percentile(energy[energy > 0], 25)
    contrast = np.median(lead.energy[complexes]) / background
    typical = float(np.mean(likeness >= _TYPICAL_LIKENESS))
    covered = intervals_s.sum() * lead.rate_hz / lead.recorded_samples
    # Chance can make a few bursts of noise stand out and look alike, but not many.
    chance = 2.6 + 12 / len(complexes)
    regular = np.std(intervals_s) < 0.1 * intervals_s.mean()
    repeats = regular and len(complexes) >= 10 and np.median(likeness) > 0.9 and contrast > 2
    if not (repeats or (contrast > chance and typical >= _LEAST_TYPICAL_SHARE)):
        return None
    if typical < _typical_share_needed(intervals_s) or covered < _LEAST_COVERED_SHARE:
        return Quality.POOR
    if typical < _GOOD_TYPICAL_SHARE or contrast < _GOOD_CONTRAST or covered < _GOOD_COVERED_SHARE:
        return Quality.FAIR
    return Quality.FAIR if _is_erratic(intervals_s) else Quality.GOOD
