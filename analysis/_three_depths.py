"""The averaged beat under light, middle and heavy force, from the steps of a press."""

from dataclasses import dataclass

import numpy as np

from analysis._filters import bridge_gaps
from analysis._gaussian import smooth
from analysis.basics import FloatArray
from analysis.hold_down import HoldDown, StepAmplitude, _upstrokes

LEVELS_GF = {"light": 50.0, "middle": 110.0, "heavy": 175.0}
"""One force well inside each of the floating, middle and deep ranges."""
REACH_GF = 20.0
"""The steps this near to a level are averaged."""

_SMOOTHING_S = 0.008  # leaves 4 % of 50 Hz hum
_LEAD_S = 0.12  # before the steepest point of the upstroke
_USUAL_PERIOD_S = 0.85  # only where no heart rate was measured
_EARLY_SHARE = 0.8  # of the period: a beat that is cut shorter is left out


@dataclass(frozen=True, eq=False)
class LevelBeat:
    force_gf: float
    """The mean of the steps that were averaged."""
    height_gf: float
    """The mean of their pulse heights, as on the curve of height against force."""
    beat_count: int
    wave_gf: FloatArray
    """Above its foot. Empty if no whole beat stood out from the noise."""
    rate_hz: float


@dataclass(frozen=True)
class ThreeDepths:
    """A level that the press did not reach is None."""

    light: LevelBeat | None
    middle: LevelBeat | None
    heavy: LevelBeat | None

    def at(self, level: str) -> LevelBeat | None:
        beat: LevelBeat | None = getattr(self, level)
        return beat


def three_depths(
    force_gf: FloatArray, rate_hz: float, hold_down: HoldDown, heart_rate_bpm: float | None
) -> ThreeDepths:
    period_s = 60 / heart_rate_bpm if heart_rate_bpm else _USUAL_PERIOD_S
    levels = {}
    for name, level_gf in LEVELS_GF.items():
        steps = [step for step in hold_down.curve if abs(step.force_gf - level_gf) <= REACH_GF]
        levels[name] = _level_beat(force_gf, rate_hz, steps, period_s) if steps else None
    return ThreeDepths(**levels)


def _level_beat(
    force_gf: FloatArray, rate_hz: float, steps: list[StepAmplitude], period_s: float
) -> LevelBeat:
    rows = []
    for start_s, end_s in (step.span for step in steps if step.amplitude_gf):
        stretch_gf = force_gf[max(round(start_s * rate_hz), 0) : round(end_s * rate_hz)]
        rows += _whole_beats(stretch_gf, rate_hz, period_s)
    wave_gf = np.mean(rows, axis=0) if rows else np.empty(0)
    return LevelBeat(
        force_gf=float(np.mean([step.force_gf for step in steps])),
        height_gf=float(np.mean([step.amplitude_gf for step in steps])),
        beat_count=len(rows),
        wave_gf=wave_gf - wave_gf[: round(_LEAD_S * rate_hz)].min() if rows else wave_gf,
        rate_hz=rate_hz,
    )


def _whole_beats(force_gf: FloatArray, rate_hz: float, period_s: float) -> list[FloatArray]:
    """One period from just before each upstroke, with the drift across it taken out."""
    times_s = np.array([time_s for time_s, _ in _upstrokes(force_gf, rate_hz)])
    smoothed_gf = smooth(bridge_gaps(force_gf), max(_SMOOTHING_S * rate_hz, 1.0))
    length, rows = round(period_s * rate_hz), []
    for time_s, interval_s in zip(times_s, np.diff(times_s, append=np.inf), strict=True):
        start = round((time_s - _LEAD_S) * rate_hz)
        is_inside = start >= 0 and start + length <= force_gf.size
        is_whole = is_inside and np.isfinite(force_gf[start : start + length]).all()
        if is_whole and interval_s > _EARLY_SHARE * period_s:
            row = smoothed_gf[start : start + length]
            rows.append(row - np.linspace(row[0], row[-1], length))
    return rows
