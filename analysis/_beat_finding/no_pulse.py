"""Whether a channel holds a pulse at all, and what it holds if not."""

import numpy as np

from analysis._arrays import runs
from analysis._beat_finding.cleaning import mains_aliases_hz
from analysis._beat_finding.heart_rate import unevenness
from analysis._beat_finding.screening import Evidence
from analysis._beat_finding.upstrokes import SHORTEST_PERIOD_S
from analysis.beats import Rejection
from resources.phrases import Phrase

FLAT = Phrase("The signal is flat. Check that the sensor is connected and on the artery.")
NO_PULSE = Phrase("No pulse stands out from the noise. Move the sensor onto the artery.")
TOO_BROKEN = Phrase("Too many samples are missing to find a pulse. Check the connection.")
_HUM_ONLY = Phrase(
    "There is mains hum or hiss but no pulse. Check the sensor, its cable and earth."
)
_TOO_SLOW = Phrase("The signal moves too slowly to be a pulse. Move the sensor onto the artery.")
_TOO_FAST = Phrase("The signal moves too fast to be a pulse. Check the sensor and the sample rate.")
_SWAYING = Phrase("The signal sways but holds no pulse. Hold the sensor still on the artery.")
_A_TONE = Phrase("The signal is a steady tone, not a pulse. Check the sensor, its cable and earth.")
_AN_ECG = Phrase("This looks like an ECG, not a pulse. Check the channel roles.")

_SHORTEST_RISE_S, _LONGEST_RISE_S = 0.06, 0.54
_LEAST_HEIGHT_OVER_HUM = 0.02
_ECG_FALL_TO_RISE, _SWAY_FALL_TO_RISE = 0.6, 0.85  # a pulse falls more slowly than it rises
_MOST_RIVALS = 0.6
_LEAST_OVERTONES, _LEAST_OVERTONES_NEAR_HUM = 0.1, 0.3
_SURE_RUN, _SURE_SHARE = 10, 0.85


def why_no_pulse(evidence: Evidence, removed_rms: float, rate_hz: float) -> Phrase | None:
    """Noise has rises too. A pulse has rises that are alike, brisk and clear of the noise."""
    genuine = evidence.genuine
    if evidence.incomplete.all() and evidence.faults[Rejection.GAP].any():
        return TOO_BROKEN
    telling = genuine if genuine.any() else ~genuine
    if np.median(evidence.height[telling]) < _LEAST_HEIGHT_OVER_HUM * removed_rms:
        return _HUM_ONLY
    if np.median(evidence.rise_s[telling]) > _LONGEST_RISE_S:
        return _TOO_SLOW
    if not (genuine.any() and _beyond_chance(evidence)):
        return NO_PULSE
    if evidence.fall_to_rise > _ECG_FALL_TO_RISE and evidence.spiked[genuine].mean() > 0.5:
        return _AN_ECG
    period_s = np.median(evidence.period_s[genuine])
    too_fast = period_s < SHORTEST_PERIOD_S or evidence.rivals > _MOST_RIVALS
    if too_fast or np.median(evidence.rise_s[genuine]) < _SHORTEST_RISE_S:
        return _TOO_FAST
    if evidence.fall_to_rise > _SWAY_FALL_TO_RISE and _is_erratic(evidence):
        return _SWAYING
    like_hum = any(abs(alias_hz * period_s - 1) < 0.2 for alias_hz in mains_aliases_hz(rate_hz))
    least_overtones = _LEAST_OVERTONES_NEAR_HUM if like_hum else _LEAST_OVERTONES
    return _A_TONE if evidence.overtones < least_overtones else None


def _beyond_chance(evidence: Evidence) -> bool:
    """The fewer the beats, the more easily chance makes them alike, so the clearer they must be."""
    genuine = evidence.genuine
    count, longest_run = int(genuine.sum()), int(np.diff(runs(genuine)).max())
    share = count / np.sum(~evidence.incomplete)
    if count >= _SURE_RUN and share >= _SURE_SHARE:
        return True
    if longest_run == 1 and (share < 1 or count > 1 or evidence.rise_s[genuine].max() > 0.33):
        return False
    twins = count > 1 and share == 1 and np.median(evidence.likeness[genuine]) > 0.92
    clear = np.median(evidence.clarity[genuine]) >= (25 + 40 / count) * (0.6 if twins else 1)
    return bool(clear and (share >= 0.5 or longest_run >= _SURE_RUN))


def _is_erratic(evidence: Evidence) -> bool:
    """Uneven in time and height. So is fibrillation, but that rises faster than it falls."""
    pairs = evidence.genuine[:-1] & evidence.genuine[1:]
    if pairs.sum() < 2:
        return False
    intervals_s, height = np.diff(evidence.time_s)[pairs], evidence.height
    steps = np.abs(np.diff(height))[pairs] / height[1:][pairs]
    return unevenness(intervals_s) > 0.08 and bool(np.median(steps) > 0.12)
