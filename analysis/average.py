"""The average of a channel's accepted beats."""

from dataclasses import dataclass

import numpy as np

from analysis._filters import sample_at
from analysis.basics import FloatArray, IndexArray, Unavailable
from analysis.pulse import Pulse
from resources.phrases import Phrase

_RATE_HZ = 1000.0
_MOST_BEATS = 200
_SYSTOLE_SHARE = 0.6
_USUAL_LENGTH_TOLERANCE = 0.2


@dataclass(frozen=True, eq=False)
class AverageBeat:
    wave: FloatArray
    """From the onset up to the next, in the channel's units, starting at the mean onset level."""
    rate_hz: float
    beat_count: int
    single_beats: FloatArray
    """The beats that were averaged, one to a row, on the same time axis and level."""

    @property
    def period_s(self) -> float:
        return len(self.wave) / self.rate_hz

    @property
    def time_s(self) -> FloatArray:
        return np.arange(len(self.wave), dtype=np.float64) / self.rate_hz


def average_beat(pulse: Pulse) -> AverageBeat:
    """Average the whole, accepted beats of usual length: up to 200, spread over the recording.

    They are aligned on their upstrokes. Systole keeps its true timing, and only late diastole is
    stretched to the common length, because that is where a longer beat spends its time.
    """
    if pulse.reason is not None:
        raise Unavailable(pulse.reason)
    beats, chosen = pulse.beats, _choose(pulse)
    foot_s = beats.foot_s[chosen]
    start_s = foot_s - np.median(foot_s - beats.onset_s[chosen])
    lengths_s = beats.foot_s[chosen + 1] - foot_s
    count = round(float(lengths_s.mean()) * _RATE_HZ)
    phase = np.linspace(0, 1, count + 1)
    stretch = np.maximum(phase - _SYSTOLE_SHARE, 0) / (1 - _SYSTOLE_SHARE)
    period_s = count / _RATE_HZ
    times_s = start_s[:, None] + phase * period_s + (lengths_s - period_s)[:, None] * stretch
    rows = sample_at(pulse.wave, times_s * pulse.rate_hz)
    rows = rows[np.isfinite(rows).all(axis=1)]
    if not len(rows):
        raise _no_whole_beat()
    drift = rows[:, :1] + (rows[:, -1:] - rows[:, :1]) * phase
    rows = (rows - drift + rows[:, 0].mean())[:, :-1]
    return AverageBeat(rows.mean(axis=0), _RATE_HZ, len(rows), rows)


def _choose(pulse: Pulse) -> IndexArray:
    beats = pulse.beats
    whole = np.flatnonzero(beats.whole)
    if not len(whole):
        raise _no_whole_beat()
    well_ended = whole[beats.accepted[whole + 1]]
    whole = well_ended if len(well_ended) else whole
    lengths_s = beats.foot_s[whole + 1] - beats.foot_s[whole]
    middle_s = np.quantile(lengths_s, 0.5, method="lower")
    whole = whole[np.abs(lengths_s - middle_s) <= _USUAL_LENGTH_TOLERANCE * middle_s]
    return whole[np.linspace(0, len(whole) - 1, min(len(whole), _MOST_BEATS)).astype(np.intp)]


def _no_whole_beat() -> Unavailable:
    return Unavailable(
        Phrase("There is no whole, clean beat to average. Record for longer.").coded("too_short")
    )
