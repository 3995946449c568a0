"""Which of an ECG's intervals to believe, and how good the lead is.

The empirical thresholds were tuned on `labelled_ecg`, `bedside` and signals without a heart.
A variation is the SD of the intervals over their mean.
"""

import numpy as np

from analysis._arrays import thinned
from analysis._beat_finding.ecg_cleaning import CleanLead
from analysis._beat_finding.qrs import FEWEST_BEATS
from analysis._beat_finding.r_peaks import RPeaks
from analysis._quantiles import median
from analysis._running import running_median
from analysis.basics import BoolArray, FloatArray, IndexArray, Quality
from resources.phrases import Phrase

_DISTURBED = Phrase("Ask the patient to lie still and relax, and check the electrodes.")
_ERRATIC = Phrase("The rhythm is irregular, or beats are being missed. Check the electrodes.")

_HEART_RATES_BPM = (20.0, 260.0)  # physiology

_USUAL_OF_INTERVALS = 31
_STEADY_SHARE, _STEADY_TOLERANCE = 0.45, 0.1  # so many intervals, so near the usual one
_MISSED_IF_STEADY = 1.7  # usual intervals
_MISSED_IF_UNSTEADY, _LONG_PERCENTILE = 2.5, 75  # times that percentile
_ONE_INTERVAL = 1.25  # usual intervals. An odd burst between beats so close is noise
_LONGEST_PAUSE_S = 6.0  # more is a loose lead, in someone who is awake

_BACKGROUND_PERCENTILE, _ENERGIES_PROBED = 25, 1_000_000
_CHANCE_CONTRAST, _EXTRA_CONTRAST_FOR_ONE_BEAT = 2.6, 12.0  # the extra is shared among the beats
_GOOD_CONTRAST, _CLEAN_CONTRAST = 5.0, 10.0  # a complex's energy over the background's
# A faint lead is believed if it has many beats that are regular and alike.
_FAINT_CONTRAST, _FAINT_BEATS, _FAINT_VARIATION, _FAINT_CORRELATION = 2.0, 10, 0.1, 0.9

_LEAST_TYPICAL_SHARE, _GOOD_TYPICAL_SHARE = 0.3, 0.8  # of the beats
_TYPICAL_SHARE_IF_PATTERNED, _TYPICAL_SHARE_IF_NOT = 0.4, 0.6
_LEAST_COVERED_SHARE, _GOOD_COVERED_SHARE = 0.4, 0.65  # of the time, by believed intervals
_PATTERN_BEATS, _PATTERN_TOLERANCE = 3, 0.15  # ectopic rhythms repeat every second or third beat
_ERRATIC_VARIATION, _ERRATIC_VARIATION_IF_CLEAN = 0.22, 0.3
_BEYOND_FIBRILLATION_VARIATION = 0.4


def rate_intervals_s(lead: CleanLead, peaks: RPeaks) -> FloatArray:
    """Beat-to-beat times, without those that span a gap, a missed beat or a loose lead."""
    unbroken = _unbroken(lead, peaks.time_s) & ~(peaks.excluded[1:] | peaks.excluded[:-1])
    intervals_s = np.diff(peaks.time_s)[unbroken]
    if not len(intervals_s):
        return intervals_s
    shares = intervals_s / running_median(intervals_s, _USUAL_OF_INTERVALS)
    normal = (peaks.typical[1:] & peaks.typical[:-1])[unbroken]
    if np.mean(normal & (np.abs(shares - 1) < _STEADY_TOLERANCE)) > _STEADY_SHARE:
        known = peaks.typical | peaks.ectopic
        believed = (known[1:] & known[:-1])[unbroken]
        return np.asarray(intervals_s[believed & (shares < _MISSED_IF_STEADY)])
    longest_s = _MISSED_IF_UNSTEADY * np.percentile(intervals_s, _LONG_PERCENTILE)
    return np.asarray(intervals_s[intervals_s < longest_s])


def rhythm_intervals_s(lead: CleanLead, peaks: RPeaks) -> FloatArray:
    """Every beat-to-beat time in order, pauses too. NaN where a gap or noise leaves it unknown."""
    time_s, known = peaks.time_s, peaks.typical | peaks.ectopic
    usual_s = running_median(np.diff(time_s), _USUAL_OF_INTERVALS)
    kept = np.ones(len(time_s), dtype=bool)
    kept[1:-1] = known[1:-1] | (time_s[2:] - time_s[:-2] > _ONE_INTERVAL * usual_s[1:])
    time_s, known = time_s[kept], known[kept]
    # One odd complex between two known ones is an ectopic beat. Several in a row are noise.
    known[1:-1] |= known[:-2] & known[2:]
    known &= ~peaks.excluded[kept]
    intervals_s = np.diff(time_s)
    believed = known[1:] & known[:-1] & _unbroken(lead, time_s) & (intervals_s < _LONGEST_PAUSE_S)
    return np.where(believed, intervals_s, np.nan)


def grade_lead(
    lead: CleanLead, complexes: IndexArray, peaks: RPeaks
) -> tuple[Quality, Phrase | None] | None:
    """The grade and advice, or None if what was found is no ECG at all."""
    intervals_s = rate_intervals_s(lead, peaks)
    if len(intervals_s) < FEWEST_BEATS - 1:
        return None
    if not _HEART_RATES_BPM[0] <= 60 / intervals_s.mean() <= _HEART_RATES_BPM[1]:
        return None
    energy = thinned(lead.energy, _ENERGIES_PROBED)
    background = np.percentile(energy[energy > 0], _BACKGROUND_PERCENTILE)
    contrast = float(median(lead.energy[complexes]) / background)
    variation = float(intervals_s.std() / intervals_s.mean())
    if not _beyond_chance(peaks, contrast, variation):
        return None
    typical = np.mean(peaks.typical | peaks.ectopic)
    covered = intervals_s.sum() / lead.recorded_s
    patterned = _is_patterned(intervals_s)
    needed = _TYPICAL_SHARE_IF_PATTERNED if patterned else _TYPICAL_SHARE_IF_NOT
    if variation > _BEYOND_FIBRILLATION_VARIATION:
        needed = _GOOD_TYPICAL_SHARE
    if typical < needed or covered < _LEAST_COVERED_SHARE:
        return Quality.POOR, _DISTURBED
    # One lead cannot tell a very uneven heart from a loose electrode that hides beats.
    clean = contrast > _CLEAN_CONTRAST
    erratic = variation > (_ERRATIC_VARIATION_IF_CLEAN if clean else _ERRATIC_VARIATION)
    if erratic and not (clean and patterned and peaks.ectopic.any()):
        return Quality.FAIR, _ERRATIC
    if typical < _GOOD_TYPICAL_SHARE or contrast < _GOOD_CONTRAST or covered < _GOOD_COVERED_SHARE:
        return Quality.FAIR, _DISTURBED
    return Quality.GOOD, None


def _unbroken(lead: CleanLead, time_s: FloatArray) -> BoolArray:
    starts = (time_s * lead.rate_hz).astype(np.intp)
    return np.asarray(~np.logical_or.reduceat(np.isnan(lead.wave), starts)[:-1])


def _beyond_chance(peaks: RPeaks, contrast: float, variation: float) -> bool:
    """Chance can make a few bursts of noise stand out and look alike, but not many."""
    count = len(peaks.time_s)
    regular = count >= _FAINT_BEATS and variation < _FAINT_VARIATION
    if regular and median(peaks.correlation) > _FAINT_CORRELATION and contrast > _FAINT_CONTRAST:
        return True
    clear = contrast > _CHANCE_CONTRAST + _EXTRA_CONTRAST_FOR_ONE_BEAT / count
    return bool(clear and peaks.typical.mean() >= _LEAST_TYPICAL_SHARE)


def _is_patterned(intervals_s: FloatArray) -> bool:
    """Whether the intervals repeat, at once or every few beats."""
    lags = range(1, min(_PATTERN_BEATS + 1, len(intervals_s)))
    change_s = min(median(np.abs(intervals_s[lag:] - intervals_s[:-lag])) for lag in lags)
    return bool(change_s <= _PATTERN_TOLERANCE * median(intervals_s))
