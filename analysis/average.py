"""The average of a channel's accepted beats."""

from dataclasses import dataclass, field

import numpy as np

from analysis._arguments import require_type
from analysis._arrays import row_products
from analysis._filters import cleaned_at
from analysis._quantiles import median
from analysis.basics import FloatArray, IndexArray, Unavailable
from analysis.pulse import Pulse
from resources.phrases import Phrase

RATE_HZ = 1000.0
_MOST_BEATS = 200
"""More would lower the noise no further than the beats' own differences."""
_SYSTOLE_SHARE = 0.6
"""Of the period. This much of each beat is left unstretched."""
_USUAL_LENGTH_TOLERANCE = 0.2
"""A beat further than this share from the median length is left out."""


@dataclass(frozen=True, eq=False)
class AverageBeat:
    wave: FloatArray = field(repr=False)
    """From the onset up to the next, in the channel's units, starting at the mean onset level."""
    rate_hz: float
    beat_count: int
    single_beats: FloatArray = field(repr=False)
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
    require_type(pulse, Pulse, "pulse", "analyze_pulse()")
    if pulse.reason is not None:
        raise Unavailable(pulse.reason)
    beats, chosen = pulse.beats, _usual_beats(pulse)
    foot_s = beats.foot_s[chosen]
    start_s = foot_s - median(foot_s - beats.onset_s[chosen])
    lengths_s = beats.foot_s[chosen + 1] - foot_s
    count = round(float(lengths_s.mean()) * RATE_HZ)
    phase = np.linspace(0, 1, count + 1)
    stretch = np.maximum(phase - _SYSTOLE_SHARE, 0) / (1 - _SYSTOLE_SHARE)
    period_s = count / RATE_HZ
    flat = np.ones(count + 1)
    spans_s = np.column_stack([start_s, np.full(len(chosen), period_s), lengths_s - period_s])
    times_s = row_products(spans_s, np.stack([flat, phase, stretch]))
    rows = cleaned_at(pulse.wave, pulse.rate_hz, times_s)
    if not (whole := np.isfinite(rows).all(axis=1)).all():
        rows = rows[whole]
    if not len(rows):
        raise _no_whole_beat()
    drift = np.column_stack([rows[:, 0] - rows[:, 0].mean(), rows[:, -1] - rows[:, 0]])
    rows -= row_products(drift, np.stack([flat, phase]))
    rows = rows[:, :-1]
    return AverageBeat(rows.mean(axis=0), RATE_HZ, len(rows), rows)


def _usual_beats(pulse: Pulse) -> IndexArray:
    beats = pulse.beats
    whole = np.flatnonzero(beats.whole)
    if not len(whole):
        raise _no_whole_beat()
    before_accepted = whole[beats.accepted[whole + 1]]
    whole = before_accepted if len(before_accepted) else whole
    lengths_s = beats.foot_s[whole + 1] - beats.foot_s[whole]
    median_s = np.quantile(lengths_s, 0.5, method="lower")
    whole = whole[np.abs(lengths_s - median_s) <= _USUAL_LENGTH_TOLERANCE * median_s]
    return whole[np.linspace(0, len(whole) - 1, min(len(whole), _MOST_BEATS)).astype(np.intp)]


def _no_whole_beat() -> Unavailable:
    return Unavailable(
        Phrase("There is no whole, clean beat to average. Record for longer.").coded("too_short")
    )
