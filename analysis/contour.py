"""Rise time, the K value and the sphygmogram."""

from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from analysis._arguments import require_type
from analysis._arrays import windows
from analysis._beat_wave import wave_at_1_khz
from analysis._brief import brief_repr
from analysis._crests import steady_peaks_s
from analysis._doubt import Doubt
from analysis._filters import cleaned_at
from analysis._quantiles import median
from analysis.average import RATE_HZ, AverageBeat, average_beat
from analysis.basics import FloatArray, IndexArray, Unavailable
from analysis.landmarks import RISE_BEGINS_AT, Landmarks, Point, find_landmarks
from analysis.pulse import Pulse
from resources.phrases import Phrase

_RATIO_BEATS = 5
"""Zhao et al. sum five consecutive beats."""
_WIDTH_LEVEL = 2 / 3
"""Of h1: the sphygmogram's w is taken a third of the way down."""
_START_SEARCH_FEET = 3
"""An upstroke's start is sought up to this many times the foot's lead on the steepest point."""
_START_SEARCH_STEPS = 24
_SLOPE_HALF_SPAN_S = 0.006


@dataclass(frozen=True)
class RiseTime:
    rise_time_ms: float
    beat_count: int
    ratio: float | None
    """Rise time over period; None without one whole beat."""
    ratio_beat_count: int
    doubt: Doubt | None = None
    """The top of the pulse is ambiguous. It bears on the ratio too."""

    @property
    def few_beats(self) -> bool:
        return self.beat_count < _RATIO_BEATS


@dataclass(frozen=True, eq=False)
class Contour:
    """Heights are above the onset, in the channel's units; times run from the upstroke's start."""

    wave: FloatArray = field(repr=False)
    """The averaged beat at 1 kHz, with its onset at 0. The landmarks lie on it."""
    landmarks: Landmarks
    beat_count: int
    k_value: float
    h1: float
    """The main wave."""
    h3: float | None
    """The tidal wave."""
    h4: float | None
    """The notch. None too if it lies below the onset."""
    h5: float | None
    """The dicrotic wave, above the notch."""
    t_ms: float
    t1_ms: float
    t4_ms: float | None
    t5_ms: float | None
    """From the notch to the start of the next upstroke."""
    w_ms: float
    """The width a third of the way down from the main wave's crest."""
    w_span_ms: tuple[float, float]
    systolic_area: float | None
    diastolic_area: float | None
    """In the channel's units times seconds."""

    @property
    def undershoots(self) -> bool:
        """A notch was seen, but h4 or the diastolic area is withheld for lying below the onset."""
        return self.landmarks.notch is not None and None in (self.h4, self.diastolic_area)

    @property
    def h3_over_h1(self) -> float | None:
        return _ratio(self.h3, self.h1)

    @property
    def h4_over_h1(self) -> float | None:
        return _ratio(self.h4, self.h1)

    @property
    def h5_over_h1(self) -> float | None:
        return _ratio(self.h5, self.h1)

    @property
    def t1_over_t(self) -> float:
        return self.t1_ms / self.t_ms

    @property
    def t1_over_t4(self) -> float | None:
        return _ratio(self.t1_ms, self.t4_ms)

    @property
    def t5_over_t4(self) -> float | None:
        return _ratio(self.t5_ms, self.t4_ms)

    @property
    def w_over_t(self) -> float:
        return self.w_ms / self.t_ms

    @property
    def area_ratio(self) -> float | None:
        """Systolic over diastolic."""
        return _ratio(self.systolic_area, self.diastolic_area)

    def __repr__(self) -> str:
        return brief_repr(self)


def rise_time(pulse: Pulse, beat: AverageBeat | None = None) -> RiseTime:
    """From the start of the upstroke to the highest point, over the accepted beats.

    The ratio is the paper's for five consecutive beats, and the median of every such run.
    `beat` is the pulse's averaged beat, if it has been made already.
    """
    require_type(pulse, Pulse, "pulse", "analyze_pulse()")
    if pulse.reason is not None:
        raise Unavailable(pulse.reason)
    beats = pulse.beats
    chosen = np.flatnonzero(beats.accepted)
    with suppress(Unavailable):  # a short clip has an upstroke but no whole beat
        beat = beat or average_beat(pulse)
    peaks_s, doubt = steady_peaks_s(beats.foot_s[chosen], beats.peak_s[chosen], beat)
    rises_s = np.full(len(beats), np.nan)
    rises_s[chosen] = peaks_s - _upstroke_starts_s(pulse, chosen)
    known = rises_s[np.isfinite(rises_s)]
    if not known.size:
        raise Unavailable(
            Phrase("There is no whole, clean upstroke to time. Record for longer.").coded(
                "too_short"
            )
        )
    # A beat cut short by a rejected one has no period of its own.
    whole = np.isfinite(beats.end_s + rises_s)[:-1] & beats.accepted[1:]
    periods_s = np.where(whole, np.diff(beats.foot_s), np.nan)
    ratio = _rise_time_ratio(rises_s[:-1], periods_s)
    return RiseTime(1000 * float(median(known)), known.size, ratio, int(whole.sum()), doubt)


def analyze_contour(beat: AverageBeat) -> Contour:
    wave = wave_at_1_khz(beat)
    wave = wave - wave[0]
    marks = find_landmarks(wave)
    main, notch, dicrotic = marks.early_systolic or marks.peak, marks.notch, marks.dicrotic_peak
    start_ms = marks.start.time_ms
    t4_ms = systolic_area = diastolic_area = None
    if notch is not None:
        t4_ms = notch.time_ms - start_ms
        systolic_area = float(wave[round(start_ms) : round(notch.time_ms)].sum()) / RATE_HZ
        diastolic_area = _unless_negative(float(wave.sum()) / RATE_HZ - systolic_area)
    w_span_ms = _width_span_ms(wave, main)
    return Contour(
        wave=wave,
        landmarks=marks,
        beat_count=beat.beat_count,
        k_value=float((wave.mean() - wave.min()) / np.ptp(wave)),
        h1=main.value,
        h3=marks.late_systolic.value if marks.late_systolic else None,
        h4=_unless_negative(notch.value) if notch else None,
        h5=dicrotic.value - notch.value if dicrotic and notch else None,
        t_ms=wave.size,
        t1_ms=main.time_ms - start_ms,
        t4_ms=t4_ms,
        t5_ms=None if t4_ms is None else wave.size - t4_ms,
        w_ms=w_span_ms[1] - w_span_ms[0],
        w_span_ms=w_span_ms,
        systolic_area=systolic_area,
        diastolic_area=diastolic_area,
    )


def _upstroke_starts_s(pulse: Pulse, chosen: IndexArray) -> FloatArray:
    """Walks down from each steepest point, no further than the onset, until the rise flattens."""
    steepest_s, onset_s = pulse.beats.steepest_s[chosen], pulse.beats.onset_s[chosen]
    foot_lead_s = steepest_s - pulse.beats.foot_s[chosen]
    reach_s = np.minimum(steepest_s - onset_s, _START_SEARCH_FEET * foot_lead_s)
    step_s = reach_s / _START_SEARCH_STEPS
    times_s = steepest_s[:, None] - step_s[:, None] * np.arange(_START_SEARCH_STEPS + 1)
    ahead, behind = (
        cleaned_at(pulse.wave, pulse.rate_hz, times_s + side * _SLOPE_HALF_SPAN_S)
        for side in (1, -1)
    )
    rises = ahead - behind
    rising = np.logical_and.accumulate(rises >= RISE_BEGINS_AT * rises[:, :1], axis=1)
    starts_s: FloatArray = steepest_s - step_s * (rising.sum(axis=1) - 1)
    return np.where(np.isfinite(rises).all(axis=1), starts_s, np.nan)


def _rise_time_ratio(rises_s: FloatArray, periods_s: FloatArray) -> float | None:
    whole = np.isfinite(periods_s)
    if whole.sum() >= _RATIO_BEATS:
        rises, periods = (
            windows(times_s, _RATIO_BEATS).sum(axis=1) for times_s in (rises_s, periods_s)
        )
        ratios = (rises / periods)[np.isfinite(periods)]
        if ratios.size:
            return float(median(ratios))
    return float(rises_s[whole].sum() / periods_s[whole].sum()) if whole.any() else None


def _width_span_ms(wave: FloatArray, main: Point) -> tuple[float, float]:
    """The stretch around the main wave that stays above the level. The beat ends at 0."""
    level, crest = _WIDTH_LEVEL * main.value, round(main.time_ms)
    below = np.flatnonzero(np.append(wave, 0) <= level)
    return float(below[below < crest][-1]) + 0.5, float(below[below > crest][0]) - 0.5


def _unless_negative(size: float) -> float | None:
    """Where the wave undershoots its onset, the onset is no baseline to measure from."""
    return size if size >= 0 else None


def _ratio(numerator: float | None, denominator: float | None) -> float | None:
    if numerator is None or denominator is None or denominator <= 0:
        return None
    return numerator / denominator
