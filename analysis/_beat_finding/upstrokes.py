"""Chooses the rises that are the upstrokes of beats.

The empirical thresholds were tuned on the `bedside` and `pressure` recordings, and those for early
beats on `rhythm`. A strength is a share of that of the beats nearby.
"""

from dataclasses import dataclass, replace

import numpy as np

from analysis._arrays import largest_per_group
from analysis._beat_finding.outline import OUTLINE_HZ, Outline
from analysis._beat_finding.ringing import ringing_lobes
from analysis._beat_finding.rises import LONGEST_PERIOD_S, Rises, find_rises, local_period_s
from analysis._quantiles import median
from analysis._running import median_of, running_mean, running_percentile, usual_nearby
from analysis.basics import BoolArray, FloatArray

_STRONG = 0.4  # the strength from which a rise is a beat, unless another overshadows it
_BEAT_LIKE = 0.8  # a rise of this strength that is not chosen counts as skipped
_FEWEST_FOR_RHYTHM = 4  # beats
_USUAL_OF_BEATS = 11
_SEARCHES = 3  # each finds one more beat in each interval

# One rise overshadows another. Each reach is a share of the period, between two times.
_NEIGHBOURS = 4
_SAME_BEAT_SHARE, _SAME_BEAT_S = 0.55, (0.18, 0.3)
_DICROTIC_SHARE, _DICROTIC_S = 0.65, (0.18, 0.65)
_FIRST_WINS = 0.75  # within one beat, the earlier rise needs this share of the later's strength
_DICROTIC_STRENGTH = 0.68  # at most, as a share of the upstroke before it
_RUN_UP_STRENGTH = 0.4  # at most, as a share of the upstroke after it
_UNSEEN_BEAT_S, _UNSEEN_DICROTIC_STRENGTH = 0.1, 0.6  # for a beat just before the recording

# A second rise after every beat is a dicrotic wave, or the early beat of bigeminy.
_SOONEST_BEAT_S = 0.38  # physiology: an earlier beat finds the ventricle too empty to eject
_LATEST_DICROTIC_S = 0.44  # physiology: the valve has closed by then, even at a slow rate
_LATEST_DICROTIC_WIDTHS = 3.8  # the same in upstroke widths, for a slow wave
_NARROW_WIDTHS = 1.25  # a rise up to this many upstroke widths is as narrow as a beat
_NARROW_SECOND_STRENGTH, _WIDE_SECOND_STRENGTH = 0.33, 0.48  # as shares of the beat before
_RUN_BEATS = 5

# A faint early beat is a narrow bump on the fall, too late to be a dicrotic wave.
_BUMP_AFTER_S = 0.48
_BUMP_AFTER_WIDTHS = 4.5  # of its own
_BUMP_PAUSE_SHARE = 0.9  # the time to the next beat, over the time since the last
_FAINT_BY_S = (0.55, 0.62)  # the later it comes, the less it must lie above the next beat's foot:
_FAINT_ABOVE_FOOT = (0.42, 0.1)  # of a beat's height
_FAINT_STRENGTH, _FAINT_HEIGHT = 0.07, 0.03  # as shares of the beat before
_FAINT_RUN_SHARE = 0.35  # of the intervals nearby
_ON_THE_FALL_SHARE = 0.75  # of the bumps nearby
_FAINT_INTERVAL, _SHORT_PERCENTILE = 1.3, 20  # times that percentile of the intervals nearby

# An interval is searched again for a beat that was overlooked.
_WEAKEST = 0.05
_OVER_DICROTIC = 2.2  # an ectopic beat's strength over that of the usual dicrotic wave
_ECTOPIC_ROOM_S = 0.36  # from the beats on both sides
_LONG_INTERVAL = 1.5  # periods
_DISTINCT_STRENGTH = 0.3
_ROOM_AT_ENDS, _ROOM_IF_DISTINCT, _ROOM_IF_FAINT = 0.85, 0.45, 0.7  # periods from the next beat


@dataclass(frozen=True, eq=False)
class Upstrokes:
    """The arrays have one entry per beat. Times are rough, in seconds on the grid."""

    time_s: FloatArray
    """Where it is steepest."""
    top_s: FloatArray
    """Where it stops rising."""
    steep_rise_s: FloatArray
    period_s: FloatArray
    """The usual beat-to-beat interval around each."""
    premature: BoolArray
    """Found as a weak early beat on the fall of the one before."""
    skipped_per_beat: float
    """Rises not chosen though as strong as a beat. A fast tone has many."""
    ambiguous_share: float
    """The share of beats followed by a rise that may be a dicrotic wave or an early beat."""
    rings: bool
    """Whether the sensor adds lobes to each beat."""


def find_upstrokes(grid: FloatArray, outline: Outline) -> Upstrokes | None:
    """Of all the rises, those that are strong for their neighbourhood or that keep its rhythm."""
    rises = find_rises(grid, outline)
    if rises is None:
        return None
    lobes = ringing_lobes(rises, outline)
    rises = replace(rises, strength=np.where(lobes, 0, rises.strength))
    chosen = (rises.strength > _STRONG) & ~_overshadowed(rises, local_period_s(rises, outline))
    premature, ambiguous_share = np.zeros(len(chosen), dtype=bool), 0.0
    if chosen.sum() >= _FEWEST_FOR_RHYTHM:
        premature, ambiguous = _second_rises(rises, chosen)
        faint, late_bumps = _faint_early_beats(rises, chosen, premature)
        ambiguous_share = (ambiguous | faint | late_bumps).sum() / chosen.sum()
        premature |= faint
        chosen |= premature
        for _ in range(_SEARCHES):
            overlooked = _overlooked(rises, chosen)
            if not (overlooked & ~chosen).any():
                break
            chosen |= overlooked
    chosen &= (rises.steepest > 0) & (rises.stop < len(outline.slope))  # not cut by either end
    if not chosen.any():
        return None
    time_s = rises.time_s[chosen]
    return Upstrokes(
        time_s=time_s,
        top_s=rises.stop[chosen] / OUTLINE_HZ,
        steep_rise_s=rises.steep_rise_s[chosen],
        period_s=_usual_interval_s(time_s) if len(time_s) > 1 else np.ones(1),
        premature=premature[chosen],
        skipped_per_beat=np.sum(~chosen & (rises.strength > _BEAT_LIKE)) / chosen.sum(),
        ambiguous_share=ambiguous_share,
        rings=bool(lobes.any()),
    )


class _Between:
    """Where each rise lies among the beats chosen so far."""

    def __init__(self, rises: Rises, chosen: BoolArray) -> None:
        time_s = rises.time_s
        self.beats_s = time_s[chosen]
        self.interval = np.clip(np.searchsorted(self.beats_s, time_s), 1, chosen.sum() - 1) - 1
        self.since_s = np.abs(time_s - self.beats_s[self.interval])
        self.until_s = np.abs(self.beats_s[self.interval + 1] - time_s)
        self.inside = (time_s > self.beats_s[0]) & (time_s < self.beats_s[-1])

    def share_nearby(self, marked: BoolArray) -> FloatArray:
        """For each rise, the share of the intervals around it that hold a marked one."""
        counts = np.bincount(self.interval[marked], minlength=len(self.beats_s) - 1)
        return running_mean(counts, _USUAL_OF_BEATS)[self.interval]


def _overshadowed(rises: Rises, period_s: FloatArray) -> BoolArray:
    """Rises that belong to a stronger one nearby: its tidal or dicrotic wave, or its run-up."""
    time_s, strength = rises.time_s, rises.strength
    same_beat_s = np.clip(_SAME_BEAT_SHARE * period_s, *_SAME_BEAT_S)
    dicrotic_s = np.clip(_DICROTIC_SHARE * period_s, *_DICROTIC_S)
    hidden = (time_s < dicrotic_s - _UNSEEN_BEAT_S) & (strength < _UNSEEN_DICROTIC_STRENGTH)
    for shift in range(1, _NEIGHBOURS + 1):
        apart_s = time_s[shift:] - time_s[:-shift]
        earlier, later = strength[:-shift], strength[shift:]
        same_beat, near = apart_s < same_beat_s[shift:], apart_s < dicrotic_s[shift:]
        first_wins = earlier >= _FIRST_WINS * later
        hidden[shift:] |= (same_beat & first_wins) | (near & (later < _DICROTIC_STRENGTH * earlier))
        hidden[:-shift] |= (same_beat & ~first_wins) | (near & (earlier < _RUN_UP_STRENGTH * later))
    return hidden


def _usual_interval_s(time_s: FloatArray) -> FloatArray:
    usual = usual_nearby(np.diff(time_s), _USUAL_OF_BEATS)
    return np.append(usual, usual[-1])


def _second_rises(rises: Rises, chosen: BoolArray) -> tuple[BoolArray, BoolArray]:
    """Those that are the early beats of bigeminy, and those that may as well be dicrotic waves.

    Both kinds follow every beat alike, but a beat is as narrow as the others and comes after the
    valve has closed.
    """
    at = _Between(rises, chosen)
    usual_width_s = median(rises.width_s[chosen])
    narrow = rises.width_s < _NARROW_WIDTHS * usual_width_s
    needed = np.where(narrow, _NARROW_SECOND_STRENGTH, _WIDE_SECOND_STRENGTH)
    eligible = at.inside & (rises.strength > needed * rises.strength[chosen][at.interval])
    eligible &= (at.since_s > _SOONEST_BEAT_S) & (at.until_s > at.since_s)
    second = largest_per_group(eligible, rises.strength, at.interval)
    late = second & (at.since_s > max(_LATEST_DICROTIC_S, _LATEST_DICROTIC_WIDTHS * usual_width_s))
    per_interval = np.bincount(at.interval[late], minlength=chosen.sum())
    early_beats = late & (median_of(per_interval, _RUN_BEATS, "mirror")[at.interval] > 0)
    return early_beats, second & ~early_beats


def _faint_early_beats(
    rises: Rises, chosen: BoolArray, found: BoolArray
) -> tuple[BoolArray, BoolArray]:
    """Early beats that are only a bump on the fall, and the late bumps that may be such beats."""
    at = _Between(rises, chosen)
    beat_height = rises.height[chosen][at.interval]
    narrow = rises.width_s < _NARROW_WIDTHS * median(rises.width_s[chosen])
    late = at.since_s > np.maximum(_BUMP_AFTER_S, _BUMP_AFTER_WIDTHS * rises.width_s)
    late &= (at.until_s > _BUMP_PAUSE_SHARE * at.since_s) & at.inside
    late &= (at.since_s + at.until_s < LONGEST_PERIOD_S) & ~np.isin(at.interval, at.interval[found])
    rising = (rises.height > 0) & (rises.strength > 0)  # a lobe has no strength
    bumps = largest_per_group(late & narrow & rising, rises.strength, at.interval)
    above_foot = rises.foot_level - rises.foot_level[chosen][at.interval + 1]
    on_the_fall = bumps & (
        above_foot > np.interp(at.since_s, _FAINT_BY_S, _FAINT_ABOVE_FOOT) * beat_height
    )
    late_bumps = bumps & (at.since_s > _FAINT_BY_S[0]) & (above_foot > 0)
    late_bumps &= rises.strength > _FAINT_STRENGTH * rises.strength[chosen][at.interval]
    late_bumps &= rises.height > _FAINT_HEIGHT * beat_height
    distinct = late_bumps & on_the_fall
    if not distinct.any():
        return distinct, late_bumps
    # Either many beats have one, or a pause follows it. The others are chance ripples.
    in_a_run = at.share_nearby(distinct | found) > _FAINT_RUN_SHARE
    in_a_run &= at.share_nearby(on_the_fall) > _ON_THE_FALL_SHARE * at.share_nearby(bumps)
    intervals_s = np.diff(at.beats_s)
    long = intervals_s > _FAINT_INTERVAL * running_percentile(
        intervals_s, _USUAL_OF_BEATS, _SHORT_PERCENTILE, "reflect"
    )
    return (on_the_fall & in_a_run) | (distinct & long[at.interval]), late_bumps


def _overlooked(rises: Rises, chosen: BoolArray) -> BoolArray:
    """In each interval, the strongest rise that is a beat after all, though early or weak."""
    at, strength = _Between(rises, chosen), rises.strength
    period_s = _usual_interval_s(at.beats_s)[at.interval]
    room_s = np.minimum(at.since_s, at.until_s)
    # A dicrotic wave follows every beat alike, and an ectopic beat stands out from those.
    dicrotic = np.zeros(len(at.beats_s) - 1)
    np.maximum.at(dicrotic, at.interval, strength * ~chosen)
    usual_dicrotic = median_of(dicrotic, _USUAL_OF_BEATS)[at.interval]
    stands_out = at.inside & (strength > _OVER_DICROTIC * usual_dicrotic)
    early = stands_out & (strength > _STRONG) & (room_s > _ECTOPIC_ROOM_S)
    needed = np.select(
        [~at.inside, stands_out | (strength > _DISTINCT_STRENGTH)],
        [_ROOM_AT_ENDS, _ROOM_IF_DISTINCT],
        _ROOM_IF_FAINT,
    )
    missed = (at.since_s + at.until_s > _LONG_INTERVAL * period_s) & (room_s > needed * period_s)
    return largest_per_group(early | (missed & (strength > _WEAKEST)), strength, at.interval)
