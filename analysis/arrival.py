"""The five ways to say when a beat arrives."""

from enum import StrEnum

import numpy as np

from analysis._arguments import one_of, require_type
from analysis._arrays import crest, row_products, thinned, windows
from analysis._filters import cleaned_at
from analysis.basics import FloatArray
from analysis.pulse import Pulse
from resources.phrases import Phrase

_STEP_S = 0.004
_MATCHED_S = np.arange(-10, 14, dtype=np.float64) * _STEP_S
"""From 40 ms before the foot to 52 ms after, by when reflections begin to reshape the wave."""
_PATTERN_BEATS = 200  # bounds time
_SHIFTS = 8  # steps each way from the tangent foot
_SEARCHED_S = np.arange(-10 - _SHIFTS, 14 + _SHIFTS, dtype=np.float64) * _STEP_S


class Method(StrEnum):
    TANGENT = "tangent"
    MAX_SLOPE = "max_slope"
    FIFTH_HEIGHT = "fifth_height"
    FOOT = "foot"
    UPSTROKE_MATCH = "upstroke_match"

    @property
    def phrase(self) -> Phrase:
        return _PHRASES[self]


_PHRASES = {
    Method.TANGENT: Phrase("Intersecting tangent"),
    Method.MAX_SLOPE: Phrase("Maximum slope"),
    Method.FIFTH_HEIGHT: Phrase("One-fifth height"),
    Method.FOOT: Phrase("Plain foot"),
    Method.UPSTROKE_MATCH: Phrase("Upstroke matching"),
}


def arrival_times_s(pulse: Pulse, method: Method, model: Pulse) -> FloatArray:
    """When each beat arrives. Upstrokes are matched to the mean upstroke of `model`."""
    require_type(pulse, Pulse, "pulse", "analyze_pulse")
    require_type(model, Pulse, "model", "analyze_pulse")
    beats, method = pulse.beats, one_of(Method, method, "method")
    if method is Method.UPSTROKE_MATCH:
        return _matched_s(pulse, model)
    return {
        Method.TANGENT: beats.foot_s,
        Method.MAX_SLOPE: beats.steepest_s,
        Method.FIFTH_HEIGHT: np.where(beats.accepted, beats.fifth_s, np.nan),  # needs the top
        Method.FOOT: beats.onset_s,
    }[method]


def _around(pulse: Pulse, times_s: FloatArray, offsets_s: FloatArray) -> FloatArray:
    rows = cleaned_at(pulse.wave, pulse.rate_hz, times_s[:, None] + offsets_s)
    return np.asarray(rows - rows.mean(axis=1, keepdims=True))


def _at_each_shift(pattern: FloatArray) -> FloatArray:
    """A column for each shift, which holds the pattern at that place among the searched points."""
    return windows(np.pad(pattern, 2 * _SHIFTS), len(_SEARCHED_S))[::-1].T.copy()


def _matched_s(pulse: Pulse, model: Pulse) -> FloatArray:
    """Least squares with free gain and offset, which is to say the highest correlation."""
    feet_s = thinned(model.beats.foot_s[model.beats.has_sound_foot], _PATTERN_BEATS)
    pattern = np.nansum(_around(model, feet_s, _MATCHED_S), axis=0)
    rows = _around(pulse, pulse.beats.foot_s, _SEARCHED_S)
    ones = _at_each_shift(np.ones(len(pattern)))
    squares, sums = row_products(rows**2, ones), row_products(rows, ones)
    spread = np.sqrt(np.maximum(squares - sums**2 / len(pattern), 0))
    products = row_products(rows, _at_each_shift(pattern))
    match = np.divide(products, spread, out=np.zeros_like(spread), where=spread > 0)
    shift_s = (crest(match, match > 0) - _SHIFTS) * _STEP_S
    return np.where(match.max(axis=1) > 0, pulse.beats.foot_s + shift_s, np.nan)
