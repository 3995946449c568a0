"""Signs that two channels do not treat the pulse alike, which shifts the transit time.

The thresholds lie between what the `transit`, `repeats` and `ear_finger` recordings show as they
are, and what they show after each fault is added.
"""

import numpy as np

from analysis._arrays import detrended, thinned
from analysis._filters import sample_at
from analysis._quantiles import median
from analysis.basics import FloatArray
from analysis.pulse import Pulse
from resources.phrases import Phrase

_MOST_BEATS, _FEWEST_BEATS = 60, 5

# A beat's form factor is its mean over its height, from its onset. An artery's is 0.3 to 0.5.
_CYCLE_POINTS = 40
_DIFFERENTIATED_FORM_FACTOR, _FORM_FACTOR_GAP = 0.25, 0.28  # under this, and so far from the other

# A channel's roll-off is its noise in the low band over that in the high band.
_ROLL_OFF_RATIO = 3.75  # of one channel's to the other's. A first-order 15 Hz filter gives 4 to 10
_NOISELESS = 4e-4  # of a beat's height. Under so little noise, the pulse's own tail shows
_COMPARABLE_NOISE_RATIO = 30.0  # a far quieter channel shows that tail too

_AROUND_FOOT_S = np.arange(-6, 6) * 0.004
_LEAST_BEND = 0.004  # the size of the proximal foot's curvature over those points, in beat heights
_LEAST_LEAK = 0.13  # of the distal beat's height. The filter's ripple before a foot can give 0.1
_LEAK_STANDARD_ERRORS, _LEAK_CORRELATION = 3.5, 0.8


def why_unlike(proximal: Pulse, distal: Pulse, *, simultaneous: bool) -> Phrase | None:
    """The first sign of unlike channels, if there is one."""
    if _one_differentiates(proximal, distal):
        return Phrase(
            "The sensors are unlike: one follows the pulse's slope, or has a strong high-pass. "
            "That shifts the transit time. Use two sensors of one kind."
        )
    if simultaneous and _leaks(proximal, distal):
        return Phrase(
            "There is crosstalk: the proximal pulse shows in the distal channel. "
            "That shifts the transit time. Check the wiring, and run the response test."
        )
    if _one_is_filtered(proximal, distal):
        return Phrase(
            "The channels are unlike: one has a low-pass filter that the other lacks. "
            "That shifts the transit time. Give both the same filter."
        )
    return None


def _one_differentiates(*pulses: Pulse) -> bool:
    factors = [factor for factor in map(_form_factor, pulses) if factor is not None]
    if len(factors) < 2:
        return False
    return min(factors) < min(_DIFFERENTIATED_FORM_FACTOR, max(factors) - _FORM_FACTOR_GAP)


def _form_factor(pulse: Pulse) -> float | None:
    beats = pulse.beats
    chosen = thinned(np.flatnonzero(beats.whole), _MOST_BEATS)
    times_s = np.linspace(beats.onset_s[chosen], beats.end_s[chosen], _CYCLE_POINTS, axis=1)
    rows = sample_at(pulse.wave, times_s * pulse.rate_hz)
    rows = rows[np.isfinite(rows).all(axis=1)]
    if len(rows) < _FEWEST_BEATS:
        return None
    beat = rows.mean(axis=0)
    beat -= np.linspace(beat[0], beat[-1], len(beat))
    return float(beat.mean() / beat.max())


def _one_is_filtered(proximal: Pulse, distal: Pulse) -> bool:
    """Whether one channel's noise falls off with frequency much faster than the other's."""
    if not (proximal.noise_levels and distal.noise_levels):
        return False
    (flat_low, flat_high), (steep_low, steep_high) = sorted(
        (proximal.noise_levels, distal.noise_levels), key=lambda levels: levels[0] / levels[1]
    )
    ratio = steep_low / steep_high / (flat_low / flat_high)
    noisy = min(flat_low, steep_low) > max(_NOISELESS, flat_low / _COMPARABLE_NOISE_RATIO)
    return noisy and ratio > _ROLL_OFF_RATIO


def _leaks(proximal: Pulse, distal: Pulse) -> bool:
    """Whether the distal wave bends with the proximal foot, before its own pulse can be there."""
    feet_s = thinned(proximal.beats.foot_s[proximal.beats.has_sound_foot], _MOST_BEATS)
    near, far = _curvature(proximal, feet_s), _curvature(distal, feet_s)
    known = np.isfinite(near + far).all(axis=1)
    if known.sum() < _FEWEST_BEATS:
        return False
    bend, far = near[known].mean(axis=0), far[known]
    size = np.linalg.norm(bend)
    if size < _LEAST_BEND:  # a blunt foot cannot be told from the distal wave's own run-up
        return False
    leaks, usual = far @ bend / size**2, np.median(far, axis=0)
    leak, error = median(leaks), leaks.std() / np.sqrt(len(leaks))
    alike = usual @ bend > _LEAK_CORRELATION * size * np.linalg.norm(usual)
    return bool(alike and leak > max(_LEAST_LEAK, _LEAK_STANDARD_ERRORS * error))


def _curvature(pulse: Pulse, times_s: FloatArray) -> FloatArray:
    rows = sample_at(pulse.wave, (times_s[:, None] + _AROUND_FOOT_S) * pulse.rate_hz)
    return np.asarray(detrended(np.diff(rows, 2)) / median(pulse.beats.height))
