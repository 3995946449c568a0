"""Finds where the sensor was off the skin: before it touched, or while it was lifted.

The thresholds were tuned on `late_contact`, and on `transit` recordings with a stretch replaced.
"""

import numpy as np

from analysis._arrays import in_runs, mask_of, nearest
from analysis._beat_finding.detection import Detection
from analysis._beat_finding.outline import OUTLINE_HZ
from analysis._beat_finding.rises import LONGEST_PERIOD_S
from analysis._beat_finding.screening import COMPARED_PERIOD_S, COMPARED_PHASES
from analysis.basics import BoolArray, FloatArray
from analysis.beats import Rejection

SHORTEST_LOSS_S = 1.5 * LONGEST_PERIOD_S
"""A shorter time without a beat may be a pause of the heart."""

# A run of beats shows that the sensor is on the artery. Noise can make a plain run by chance, but
# hardly a steady one, whose beats are alike in shape, height and spacing.
_PLAIN_RUN_BEATS, _STEADY_RUN_BEATS = 4, 5
_STEADY_CORRELATION, _STEADY_HEIGHT_RATIO, _STEADY_INTERVAL_RATIO = 0.92, 1.4, 1.25

# Other beats are sound if, a few in a row, they resemble those of the runs.
_SOUND_RUN_BEATS, _SOUND_CORRELATION, _SOUND_HEIGHT_RATIO = 3, 0.8, 3.0

_QUIET_SHARE = 0.2  # of the RMS slope while the sensor is on
_LONGEST_MOVEMENT_S = 6.0  # a longer one is a search for the artery
_PROVING_BEATS = 8  # in steady runs, before so much of a recording is set aside


def lost_contact_s(found: Detection) -> FloatArray:
    """A row for each stretch without contact: its start and end on the grid.

    It reaches from one sound beat to the next, and so takes in the jolts of lifting and landing.
    """
    time_s, steady = found.upstrokes.time_s, _in_steady_runs(found)
    models = steady if steady.any() else in_runs(found.metrics.certain, _PLAIN_RUN_BEATS)
    if not models.any():
        return np.empty((0, 2))
    sound = _sound_beats(found, models)
    period_s = np.clip(found.upstrokes.period_s[sound], *COMPARED_PERIOD_S)
    starts_s = np.append(-np.inf, time_s[sound] + COMPARED_PHASES[-1] * period_s)
    ends_s = np.append(found.points.onset_s[sound] + COMPARED_PHASES[0] / 2 * period_s, np.inf)
    lengths_s = np.diff(time_s[sound], prepend=0, append=found.duration_s)
    beatless = lengths_s > SHORTEST_LOSS_S
    spans_s = np.column_stack([starts_s, ends_s])[beatless]
    if not len(spans_s):
        return spans_s
    searching = (lengths_s[beatless] > _LONGEST_MOVEMENT_S) | np.isinf(spans_s[:, 0])
    searching &= steady.sum() >= _PROVING_BEATS
    return np.asarray(spans_s[searching | _are_idle(found, spans_s, time_s[models])])


def _in_steady_runs(found: Detection) -> BoolArray:
    metrics, height = found.metrics, found.points.height
    intervals_s = np.diff(found.upstrokes.time_s)
    alike = metrics.certain & (metrics.correlation > _STEADY_CORRELATION)
    linked = alike[1:] & alike[:-1] & _within(height[1:], height[:-1], _STEADY_HEIGHT_RATIO)
    linked[1:] &= _within(intervals_s[1:], intervals_s[:-1], _STEADY_INTERVAL_RATIO)
    linked = in_runs(linked, _STEADY_RUN_BEATS - 1)
    return np.asarray(np.append(linked, False) | np.append(False, linked))


def _sound_beats(found: Detection, models: BoolArray) -> BoolArray:
    metrics, time_s, height = found.metrics, found.upstrokes.time_s, found.points.height
    template = found.shapes[models].sum(axis=0)
    alike = found.shapes @ template > _SOUND_CORRELATION * np.linalg.norm(template)
    usual_height = height[models][nearest(time_s[models], time_s)]
    alike &= metrics.certain & _within(height, usual_height, _SOUND_HEIGHT_RATIO)
    early = found.upstrokes.premature | metrics.faults[Rejection.EARLY]
    early[1:-1] &= alike[:-2] & alike[2:]  # an ectopic beat breaks no run
    in_company = alike & in_runs(alike | early | models, _SOUND_RUN_BEATS)
    return np.asarray(models | (in_company & ~metrics.faults[Rejection.HEIGHT]))


def _within(values: FloatArray, others: FloatArray, ratio: float) -> BoolArray:
    return np.asarray((values < ratio * others) & (others < ratio * values))


def _are_idle(found: Detection, spans_s: FloatArray, beats_s: FloatArray) -> BoolArray:
    """Whether each span is mostly quiet, or holds mostly noise. Movement is neither."""
    second = round(OUTLINE_HZ)
    slope = found.outline.pulse_slope
    starts = np.arange(0, len(slope), second)
    power = np.add.reduceat(slope * slope, starts)
    quiet = power < _QUIET_SHARE**2 * np.median(power[beats_s.astype(np.intp)])
    recorded = ~mask_of(np.rint(found.cleaned.gaps_s).astype(np.intp), len(power))
    noisy = found.metrics.faults[Rejection.NOISE]
    seconds = np.searchsorted(starts / OUTLINE_HZ + 0.5, spans_s)
    rises = np.searchsorted(found.upstrokes.time_s, spans_s)
    return np.array(
        [
            _most(quiet[a:b][recorded[a:b]]) or _most(noisy[c:d])
            for (a, b), (c, d) in zip(seconds, rises, strict=True)
        ]
    )


def _most(flags: BoolArray) -> bool:
    return 2 * np.count_nonzero(flags) >= len(flags) > 1
