"""Whether a channel holds a pulse at all, and what it holds if not.

The empirical thresholds were tuned on the signals of the `noise` benchmark and on ECGs, against
`short_clips` and `bedside`.
"""

import numpy as np

from analysis._arrays import runs, thinned
from analysis._beat_finding.cleaning import mains_aliases_hz
from analysis._beat_finding.detection import Detection
from analysis._beat_finding.intervals import unevenness
from analysis._beat_finding.outline import OUTLINE_HZ
from analysis._beat_finding.rises import SHORTEST_PERIOD_S
from analysis._filters import sample_at
from analysis._quantiles import median, weighted_median
from analysis.basics import BoolArray
from analysis.beats import Rejection
from resources.phrases import Phrase

FLAT = Phrase("The signal is flat. Check that the sensor is connected and on the artery.")
NO_PULSE = Phrase("No pulse stands out from the noise. Move the sensor onto the artery.")
TOO_BROKEN = Phrase("Too many samples are missing to find a pulse. Check the connection.")
COARSE = Phrase("The pulse spans only a few steps of the converter. Raise the gain.")
_HUM_ONLY = Phrase(
    "There is mains hum or hiss but no pulse. Check the sensor, its cable and earth."
)
_TOO_SLOW = Phrase("The signal moves too slowly to be a pulse. Move the sensor onto the artery.")
_TOO_FAST = Phrase("The signal moves too fast to be a pulse. Check the sensor and the sample rate.")
_SWAYING = Phrase("The signal sways but holds no pulse. Hold the sensor still on the artery.")
_A_TONE = Phrase("The signal is a steady tone, not a pulse. Check the sensor, its cable and earth.")
_AN_ECG = Phrase(
    "This looks like an ECG, not a pulse. Check the channel roles. "
    "A sensor that follows the pulse's slope can look like this too."
)

_SHORTEST_RISE_S, _LONGEST_RISE_S = 0.06, 0.54
_MOST_HEIGHT_WEIGHT = 5.0  # times the median, so that one jolt does not outweigh the beats
_FEWEST_COUNTS = 10.0  # steps of the converter in a beat's height, which otherwise are the noise
_LEAST_HEIGHT_OVER_HUM = 0.02
_ECG_FALL_TO_RISE, _SWAY_FALL_TO_RISE = 0.6, 0.85  # a pulse falls more slowly than it rises
_ECG_SPIKED_SHARE = 0.5  # of the beats
_MOST_SKIPPED_PER_BEAT = 0.6
_SWAY_UNEVENNESS, _SWAY_HEIGHT_CHANGE = 0.08, 0.12  # from beat to beat, as shares

_LEAST_EVEN_HARMONICS, _LEAST_EVEN_HARMONICS_NEAR_HUM = 0.1, 0.3  # over the fundamental
_NEAR_HUM = 0.2  # the beat rate's distance from that of aliased hum, as a share of it
_CYCLE = np.arange(32) / 32
_CYCLES_AVERAGED = 200

# Chance makes a few rises alike more easily than many, so a few must be further above the noise.
_SURE_BEATS, _SURE_SHARE = 10, 0.85
_LEAST_SHARE = 0.5  # of the rises, that are certain beats
_LONGEST_LONE_RISE_S = 0.33
_LEAST_SNR, _EXTRA_SNR_FOR_ONE_BEAT = 25.0, 40.0  # the extra is shared among the beats
_ALIKE_CORRELATION, _ALIKE_DISCOUNT = 0.92, 0.6  # on that ratio, if all the rises are so alike


def why_no_pulse(found: Detection) -> Phrase | None:
    """None if the rises are alike, quick and clear of the noise, as only a pulse's are."""
    metrics, upstrokes, certain = found.metrics, found.upstrokes, found.metrics.certain
    if metrics.cut_off.all() and metrics.faults[Rejection.GAP].any():
        return TOO_BROKEN
    judged = certain if certain.any() else ~certain
    if median(found.points.height[judged]) < _LEAST_HEIGHT_OVER_HUM * found.cleaned.removed_rms:
        return _HUM_ONLY
    rise_s = median(upstrokes.steep_rise_s[judged])
    if max(rise_s, _rise_by_height_s(found, judged)) > _LONGEST_RISE_S:
        return _TOO_SLOW
    if not (certain.any() and _beyond_chance(found)):
        coarse = found.height_counts < _FEWEST_COUNTS and certain.mean() > _LEAST_SHARE
        return COARSE if coarse else NO_PULSE
    fall_to_rise = found.outline.fall_to_rise
    if fall_to_rise > _ECG_FALL_TO_RISE and metrics.spiked[certain].mean() > _ECG_SPIKED_SHARE:
        return _AN_ECG
    period_s = median(upstrokes.period_s[certain])
    too_fast = period_s < SHORTEST_PERIOD_S or upstrokes.skipped_per_beat > _MOST_SKIPPED_PER_BEAT
    if too_fast or rise_s < _SHORTEST_RISE_S:
        return _TOO_FAST
    if fall_to_rise > _SWAY_FALL_TO_RISE and _is_erratic(found):
        return _SWAYING
    aliases_hz = mains_aliases_hz(found.cleaned.source_rate_hz)
    near_hum = any(abs(alias_hz * period_s - 1) < _NEAR_HUM for alias_hz in aliases_hz)
    least = _LEAST_EVEN_HARMONICS_NEAR_HUM if near_hum else _LEAST_EVEN_HARMONICS
    return _A_TONE if _even_harmonics(found) < least else None


def _rise_by_height_s(found: Detection, judged: BoolArray) -> float:
    """The median rise time weighted by height, so that ripples on a slow swell do not set it."""
    height = np.abs(found.points.height[judged]) + np.finfo(float).tiny
    weights = np.minimum(height, _MOST_HEIGHT_WEIGHT * median(height))
    rises_s = found.upstrokes.steep_rise_s[judged]
    return float(weighted_median(rises_s, weights))


def _beyond_chance(found: Detection) -> bool:
    """Whether there are more and clearer beats than noise would give."""
    metrics, certain = found.metrics, found.metrics.certain
    count = int(certain.sum())
    certain = certain[~found.upstrokes.premature | certain]  # a weak early beat breaks no run
    longest_run = int(np.diff(runs(certain)).max())
    share = count / (len(certain) - np.sum(metrics.cut_off & ~found.upstrokes.premature))
    if count >= _SURE_BEATS and share >= _SURE_SHARE:
        return True
    slow = found.upstrokes.steep_rise_s[metrics.certain].max() > _LONGEST_LONE_RISE_S
    if longest_run == 1 and (share < 1 or count > 1 or slow):
        return False
    least_snr = _LEAST_SNR + _EXTRA_SNR_FOR_ONE_BEAT / count
    alike = median(metrics.correlation[metrics.certain]) > _ALIKE_CORRELATION
    if count > 1 and share == 1 and alike:
        least_snr *= _ALIKE_DISCOUNT
    clear = median(metrics.snr[metrics.certain]) >= least_snr
    return bool(clear and (share >= _LEAST_SHARE or longest_run >= _SURE_BEATS))


def _is_erratic(found: Detection) -> bool:
    """Uneven in time and height. So is fibrillation, but that rises faster than it falls."""
    certain, height = found.metrics.certain, found.points.height
    pairs = certain[:-1] & certain[1:]
    if pairs.sum() < 2:
        return False
    uneven = unevenness(np.diff(found.upstrokes.time_s)[pairs]) > _SWAY_UNEVENNESS
    changes = np.abs(np.diff(height))[pairs] / height[1:][pairs]
    return uneven and bool(median(changes) > _SWAY_HEIGHT_CHANGE)


def _even_harmonics(found: Detection) -> float:
    """Those of the mean cycle, over its fundamental. A symmetric wave has none."""
    starts_s = found.points.steepest_s[~found.metrics.cut_off]
    if len(starts_s) < 2:
        return 1.0
    first_s, length_s = (
        thinned(each, _CYCLES_AVERAGED) for each in (starts_s[:-1], np.diff(starts_s))
    )
    times_s = first_s[:, None] + length_s[:, None] * _CYCLE
    cycles = sample_at(found.outline.slope, times_s * OUTLINE_HZ)
    harmonics = np.abs(np.fft.rfft(np.median(cycles, axis=0)))
    return float(np.linalg.norm(harmonics[2:5:2]) / harmonics[1]) if harmonics[1] else 1.0
