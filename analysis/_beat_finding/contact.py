"""Finds where the sensor was off the skin: before it touched, or while it was lifted.

The thresholds were tuned on `late_contact`, and on `transit` recordings with a stretch replaced.
"""

import numpy as np

from analysis._arrays import in_runs, nearest, runs
from analysis._beat_finding.detection import Detection
from analysis._beat_finding.outline import OUTLINE_HZ
from analysis._beat_finding.rises import LONGEST_PERIOD_S
from analysis._beat_finding.screening import COMPARED_PERIOD_S, COMPARED_PHASES
from analysis._quantiles import median
from analysis._running import running_median
from analysis.basics import BoolArray, FloatArray, Span
from analysis.beats import Rejection

SHORTEST_LOSS_S = 1.5 * LONGEST_PERIOD_S
"""A shorter time without a beat may be a pause of the heart."""

# A run of beats shows that the sensor is on the artery. Noise can make a plain run by chance, but
# hardly a steady one, whose beats are alike in shape, height and spacing.
_PLAIN_RUN_BEATS, _STEADY_RUN_BEATS = 4, 5
_STEADY_CORRELATION, _STEADY_HEIGHT_RATIO, _STEADY_INTERVAL_RATIO = 0.92, 1.4, 1.25

# Other beats are sound if, a few in a row, they resemble those of the runs.
_SOUND_RUN_BEATS, _SOUND_CORRELATION, _SOUND_HEIGHT_RATIO = 3, 0.8, 3.0

# Between sound beats, a second is idle if it is quiet or holds only noise.
_QUIET_SHARE = 0.2  # of the RMS slope while the sensor is on
_NOISY_SNR, _NOISY_SNR_SHARE = 20.0, 0.4  # under both, the second as a share of the beats' own
_SMOOTHING_SECONDS, _FEWEST_IDLE_SECONDS = 3, 2
_JOLT_S = 3.0  # lifting or landing disturbs the wave for up to this long
_MOVEMENT_CORRELATION = 0.88  # most rises under it are movement or noise
_PROVING_BEATS = 8  # in steady runs, before any movement is set aside


def lost_contact_s(found: Detection, *, movement_too: bool) -> FloatArray:
    """A row for each stretch without contact: its start and end on the grid.

    Movement before the first sound beat is the search for the artery, and counts as such. Later
    movement may hide real beats, so it counts only with `movement_too`.
    """
    time_s, steady = found.upstrokes.time_s, _in_steady_runs(found)
    models = steady if steady.any() else in_runs(found.metrics.certain, _PLAIN_RUN_BEATS)
    if not models.any():
        return np.empty((0, 2))
    swaying = found.swaying()
    sound = _sound_beats(found, models, swaying)
    beatless = np.diff(time_s[sound], prepend=0, append=found.duration_s) > SHORTEST_LOSS_S
    if not beatless.any():
        return np.empty((0, 2))
    period_s = np.clip(found.upstrokes.period_s[sound], *COMPARED_PERIOD_S)
    starts_s = np.append(-np.inf, time_s[sound] + COMPARED_PHASES[-1] * period_s)
    ends_s = np.append(found.points.onset_s[sound] + COMPARED_PHASES[0] / 2 * period_s, np.inf)
    idle = _idle_seconds(found, models)
    proven = steady.sum() >= _PROVING_BEATS
    no_beats = swaying | (found.metrics.correlation < _MOVEMENT_CORRELATION)
    lost_s: list[Span] = []
    for start_s, end_s in zip(starts_s[beatless], ends_s[beatless], strict=True):
        rises = slice(*np.searchsorted(time_s, [start_s, end_s]))
        moving = 2 * no_beats[rises].sum() >= len(no_beats[rises])
        if proven and moving and (movement_too or start_s < 0):
            lost_s.append((start_s, end_s))
        else:
            lost_s += _idle_spans_s(idle, start_s, end_s)
    return np.reshape(lost_s, (-1, 2))


def _idle_spans_s(idle: BoolArray, start_s: float, end_s: float) -> list[Span]:
    """The idle runs between two sound beats, with the jolts of lifting and landing."""
    first, stop = round(max(start_s, 0)), round(min(end_s, len(idle)))
    spans_s = first + runs(in_runs(idle[first:stop], _FEWEST_IDLE_SECONDS)).astype(float)
    if len(spans_s) and spans_s[0, 0] - first <= _JOLT_S:
        spans_s[0, 0] = start_s
    if len(spans_s) and stop - spans_s[-1, 1] <= _JOLT_S:
        spans_s[-1, 1] = end_s
    return [(since_s, until_s) for since_s, until_s in spans_s]


def _in_steady_runs(found: Detection) -> BoolArray:
    metrics, height = found.metrics, found.points.height
    intervals_s = np.diff(found.upstrokes.time_s)
    alike = metrics.certain & (metrics.correlation > _STEADY_CORRELATION)
    linked = alike[1:] & alike[:-1] & _within(height[1:], height[:-1], _STEADY_HEIGHT_RATIO)
    linked[1:] &= _within(intervals_s[1:], intervals_s[:-1], _STEADY_INTERVAL_RATIO)
    linked = in_runs(linked, _STEADY_RUN_BEATS - 1)
    return np.asarray(np.append(linked, False) | np.append(False, linked))


def _sound_beats(found: Detection, models: BoolArray, swaying: BoolArray) -> BoolArray:
    metrics, time_s, height = found.metrics, found.upstrokes.time_s, found.points.height
    template = found.shapes[models].sum(axis=0)
    alike = found.shapes @ template > _SOUND_CORRELATION * np.linalg.norm(template)
    usual_height = height[models][nearest(time_s[models], time_s)]
    alike &= metrics.certain & _within(height, usual_height, _SOUND_HEIGHT_RATIO)
    alike &= ~swaying | (2 * swaying[models].sum() > models.sum())  # unless this sensor always does
    early = found.upstrokes.premature | metrics.faults[Rejection.EARLY]
    early[1:-1] &= alike[:-2] & alike[2:]  # an ectopic beat breaks no run
    in_company = alike & in_runs(alike | early | models, _SOUND_RUN_BEATS)
    return np.asarray(models | (in_company & ~metrics.faults[Rejection.HEIGHT]))


def _within(values: FloatArray, others: FloatArray, ratio: float) -> BoolArray:
    return np.asarray((values < ratio * others) & (others < ratio * values))


def _idle_seconds(found: Detection, models: BoolArray) -> BoolArray:
    slope, time_s, snr = found.outline.pulse_slope, found.upstrokes.time_s, found.metrics.snr
    power = np.add.reduceat(slope * slope, np.arange(0, len(slope), round(OUTLINE_HZ)))
    quiet = power < _QUIET_SHARE**2 * median(power[time_s[models].astype(np.intp)])
    noisy = snr < min(_NOISY_SNR, _NOISY_SNR_SHARE * float(median(snr[models])))
    idle = quiet | noisy[nearest(time_s, np.arange(0.5, len(power)))]
    return running_median(idle.astype(float), _SMOOTHING_SECONDS) > 0
