"""Mends counts that overflowed their integer and came back in at its other end.

The thresholds were tuned on synthetic pulses, against spikes, dropouts and square waves.
"""

import math

import numpy as np

from analysis._arrays import thinned
from analysis._quantiles import median
from analysis.basics import FloatArray

_JUMP_SHARE = 0.5  # of the range, within one sample: no pulse moves so fast
_PROBE_HZ = 100.0  # a quick look at this rate rules out most signals
_FEWEST_WRAPS = 4  # fewer may be a sensor that was put on and taken off
_MOST_WRAPS_PER_SAMPLE = 0.2  # more are noise or hum
_MOST_SPIKE_SHARE = 0.45  # of the jumps undone at once. Among spikes, every other one is
_SPIKE_SAMPLES = 2
_MOST_MISFIT = 2.0  # what is left of a mended jump, over the steps beside it
_SPAN_TOLERANCE = 0.03  # of the span, within which it is taken to be a power of two in counts
_LEVELS_PROBED = 20_000


def unwrapped(samples: FloatArray, rate_hz: float, spread: float) -> FloatArray | None:
    """The mended samples, or None if they do not wrap. `spread` is the highest less the lowest."""
    probe = samples[:: max(1, int(rate_hz / _PROBE_HZ))]
    with np.errstate(invalid="ignore"):  # an infinite sample is a missing one
        if np.count_nonzero(np.abs(np.diff(probe)) > _JUMP_SHARE * spread) < _FEWEST_WRAPS:
            return None
    known = np.isfinite(samples)
    values = samples[known]
    steps = np.diff(values)
    span = _span(values, steps, spread)
    if span is None:
        return None
    values[1:] -= span * np.cumsum(np.rint(steps / span))
    mended = samples.copy()
    mended[known] = values
    return mended


def _span(values: FloatArray, steps: FloatArray, spread: float) -> float | None:
    """The range of the integer, if taking it out of each jump leaves a smooth wave."""
    jumps = 1 + np.flatnonzero(np.abs(steps[1:-1]) > _JUMP_SHARE * spread)
    if not _FEWEST_WRAPS <= len(jumps) <= _MOST_WRAPS_PER_SAMPLE * len(steps):
        return None
    if np.mean(np.diff(jumps) <= _SPIKE_SAMPLES) > _MOST_SPIKE_SHARE:
        return None
    before, after = steps[jumps - 1], steps[jumps + 1]
    alone = np.maximum(np.abs(before), np.abs(after)) < _JUMP_SHARE * spread
    # A dropout or a square wave stands still on one side of its jumps.
    upper_step, lower_step = np.where(steps[jumps] > 0, [after, before], [before, after])[:, alone]
    if not (upper_step.any() and lower_step.any()):
        return None
    spans = np.abs(steps[jumps] - (before + after) / 2)[alone]
    span = float(median(spans))
    usual_step = np.mean(np.abs(before[alone]) + np.abs(after[alone])) / 2
    if span < spread - usual_step or np.mean(np.abs(spans - span)) > _MOST_MISFIT * usual_step:
        return None
    count = float(np.diff(np.unique(thinned(values, _LEVELS_PROBED))).min(initial=span))
    whole_bits = count * 2.0 ** round(math.log2(span / count))
    exact = whole_bits > spread and abs(whole_bits - span) < min(_SPAN_TOLERANCE * span, usual_step)
    return whole_bits if exact else span
