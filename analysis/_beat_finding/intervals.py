"""The intervals between a pulse's heartbeats, and the heart rate that they give.

The thresholds were tuned on `rhythm`, and against the ECG of the `bedside` and `pressure`
recordings.
"""

from dataclasses import dataclass

import numpy as np

from analysis._arrays import in_runs, meets_gap
from analysis._beat_finding.cleaning import GRID_HZ
from analysis._beat_finding.contact import SHORTEST_LOSS_S
from analysis._beat_finding.detection import Detection
from analysis._beat_finding.rises import LONGEST_PERIOD_S
from analysis._quantiles import median, weighted_median
from analysis._running import usual_among, usual_nearby
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Beats, Rejection

# An interval is disturbed if one of these is so many times that of the beats nearby.
_MOST_FALL, _MOST_NOISE, _MOST_HEIGHT = 2.8, 2.5, 2.2
_MOST_ABRUPT = 2.0  # likewise its fastest move in either direction
_USUAL_OF_BEATS = 15
_HARMLESS_SNR = 60.0  # above it, noise moves no beat, however it varies

_WEAK_HEIGHT = 0.8  # of the beats nearby: an early beat ejects less
_LEAST_CORRELATION = 0.5  # of a taller beat that is still taken for one
_DOUBTFUL_RUN_BEATS = 3  # so many doubtful rises in a row are not counted
_ONE_INTERVAL = 1.25  # usual intervals. A doubtful rise between beats so close is no beat

_FITTING_SHARES = (0.45, 1.75)  # of the usual interval: less is a tremor, more hides a weak beat
_PATTERN_INTERVALS = 3  # smoothed together, so that bigeminy has one usual interval
_STEADY_RUN_BEATS, _STEADY_CORRELATION = 5, 0.95
_MOVING_SHARE, _MOVING_CORRELATION = 0.25, 0.92  # so many beats under it mean long movement
_STEADY_TIME_SHARE = 0.4
_STEADY_UNEVENNESS = 0.06


@dataclass(frozen=True, eq=False)
class Intervals:
    """One entry for each pair of successive heartbeats."""

    length_s: FloatArray
    """NaN if a beat is in doubt or excluded, or if one may be hidden in a gap."""
    calm: BoolArray
    """Free of movement and noise, so that an odd length is the heart's doing."""
    premature: BoolArray
    """Ends in a weak beat on the fall of the one before."""
    steady: BoolArray
    """Within a run of beats that are all alike."""


def heartbeat_intervals(found: Detection, beats: Beats) -> Intervals:
    metrics, time_s = found.metrics, _beat_times_s(found)
    calm = _calm(found)
    weak = metrics.relative_height < _WEAK_HEIGHT
    likely = (weak | (metrics.correlation > _LEAST_CORRELATION)) & ~metrics.cut_off
    likely &= calm & np.roll(calm, 1) & ~in_runs(~metrics.certain, _DOUBTFUL_RUN_BEATS)
    likely &= ~metrics.faults[Rejection.NOISE] | (median(metrics.snr) > _HARMLESS_SNR)
    counted = metrics.certain | likely | found.upstrokes.premature
    counted &= ~beats.with_reason(Rejection.OPERATOR)
    intruding = np.zeros(len(time_s), dtype=bool)
    intruding[1:-1] = time_s[2:] - time_s[:-2] < _ONE_INTERVAL * found.upstrokes.period_s[1:-1]
    kept = np.flatnonzero(metrics.certain | found.upstrokes.premature | ~intruding)
    first, second = kept[:-1], kept[1:]
    length_s = time_s[second] - time_s[first]
    known = counted[first] & counted[second] & (length_s < SHORTEST_LOSS_S)
    known &= ~meets_gap(found.cleaned.gaps_s, found.points.onset_s[first], time_s[second])
    alike = metrics.certain & (metrics.correlation > _STEADY_CORRELATION)
    steady = in_runs(alike, _STEADY_RUN_BEATS)
    # A beat beside a jolt may have been moved by it, unless it has kept its shape.
    undisturbed = (calm & np.append(metrics.certain[0], calm[:-1])) | (
        alike & ~metrics.faults[Rejection.HEIGHT]
    )
    return Intervals(
        length_s=np.where(known, length_s, np.nan),
        calm=calm[first] & calm[second - 1] & undisturbed[first] & undisturbed[second],
        premature=found.upstrokes.premature[second],
        steady=steady[first] & steady[second],
    )


def heart_rate_bpm(found: Detection, intervals: Intervals) -> float | None:
    """From the mean interval, which is right in any rhythm."""
    known = intervals.length_s <= LONGEST_PERIOD_S
    if not known.any():
        return None
    lengths_s, steady_s = intervals.length_s[known], intervals.length_s[known & intervals.steady]
    # Long movement makes rises that pass for beats one by one. Steady runs then set the rate.
    moving = np.mean(found.metrics.correlation < _MOVING_CORRELATION) > _MOVING_SHARE
    enough = steady_s.sum() > _STEADY_TIME_SHARE * lengths_s.sum()
    if moving and enough and unevenness(steady_s) < _STEADY_UNEVENNESS:
        lengths_s = steady_s
    nearby_s = usual_nearby(lengths_s, _PATTERN_INTERVALS)
    usual_s = weighted_median(nearby_s, nearby_s)  # by time filled
    fits = (lengths_s > _FITTING_SHARES[0] * usual_s) & (lengths_s < _FITTING_SHARES[1] * usual_s)
    return float(60 / (lengths_s[fits] if fits.any() else lengths_s).mean())


def unevenness(intervals_s: FloatArray) -> float:
    """The usual change from one interval to the next, as a share of it."""
    changes = np.abs(np.diff(intervals_s)) / intervals_s[1:]
    return float(median(changes)) if len(changes) else 0.0


def _beat_times_s(found: Detection) -> FloatArray:
    """The median of three points of each upstroke, since noise can move any one of them."""
    points = found.points
    leads_s = points.steepest_s - np.stack([points.fifth_s, found.upstrokes.time_s])
    shifts_s = np.median(leads_s, axis=1, keepdims=True) - leads_s
    return np.asarray(points.steepest_s + np.clip(0, shifts_s.min(axis=0), shifts_s.max(axis=0)))


def _calm(found: Detection) -> BoolArray:
    """Whether the wave from each beat to the next is free of jolts, steps and bursts of noise."""
    metrics, grid = found.metrics, found.cleaned.grid
    onsets = np.maximum.accumulate(np.rint(found.points.onset_s * GRID_HZ).astype(np.intp))
    moves = np.diff(grid)
    fastest_move = np.maximum.reduceat(np.abs(moves, out=moves), np.minimum(onsets, len(moves) - 1))
    abruptness = fastest_move / np.maximum(metrics.relative_height, 1)
    harmless_noise = metrics.snr > _HARMLESS_SNR * np.minimum(metrics.relative_height, 1)
    full = ~found.upstrokes.premature

    def under(most: float, sizes: FloatArray) -> BoolArray:
        return np.asarray(sizes < most * usual_among(sizes, full, _USUAL_OF_BEATS))

    calm = under(_MOST_FALL, found.steepest_falls()) & under(_MOST_ABRUPT, abruptness)
    calm &= under(_MOST_NOISE, metrics.noise) | harmless_noise
    calm &= metrics.relative_height < _MOST_HEIGHT
    # Some sensors make every pulse fall as fast as it rises. Then that is no sign of movement.
    swaying = found.swaying()
    upright = ~swaying & (metrics.correlation > _STEADY_CORRELATION)
    return calm & ~swaying if in_runs(upright, _STEADY_RUN_BEATS).any() else calm
