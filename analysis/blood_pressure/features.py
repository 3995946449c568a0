"""What each beat says about pressure: its transit time and, after an ECG, its shape."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from analysis._arguments import as_numbers, require_same_length, require_type
from analysis._arrays import meets_gap, runs
from analysis._brief import brief_repr
from analysis._filters import sample_at
from analysis._pairing import pair_beats
from analysis._running import median_of
from analysis.basics import BoolArray, FloatArray, Quality, Span, Unavailable
from analysis.ecg import Ecg
from analysis.pulse import Pulse
from resources.phrases import Phrase, UserError

FEATURE_LABELS = {
    "transit_ms": Phrase("Transit time, to the steepest point after an ECG (ms)"),
    "foot_ms": Phrase("R peak to pulse foot (ms)"),
    "ptt_ms": Phrase("R peak to pulse peak, PTT (ms)"),
    "period_ms": Phrase("Period, T (ms)"),
    "waveform_coefficient": Phrase("Waveform coefficient, K'"),
    "height": Phrase("Main-wave height, H"),
    "slope_per_s": Phrase("Steepest slope, K (per second)"),
    "z": Phrase("Stroke index, Z"),
    "rise_per_s": Phrase("Steepest rise (heights per second)"),
    "fall_per_s": Phrase("Steepest fall (heights per second)"),
    "half_share": Phrase("Share of the beat above half its height"),
    "crest_share": Phrase("Share of the beat above three quarters of its height"),
}
PAPER_FEATURES = ("ptt_ms", "waveform_coefficient", "height", "slope_per_s", "z", "period_ms")
"""PTT, K', H, K, Z and T."""
GAIN_DEPENDENT = ("height", "slope_per_s", "z")
ECG_SITES = ("ppg", "radial", "guan", "cun", "chi", "brachial", "toe", "ankle", "femoral")
"""Best first. Nearer the heart, the time from the R peak is nearly all pre-ejection."""

_FROM_R_PEAK = ("transit_ms", "foot_ms", "ptt_ms")
_FEWEST_BEATS = 5
_SMOOTHING_BEATS = 5
_SHAPE_PHASES = np.linspace(0, 1, 65)
_SLOPE_HALF_SPAN_S = 0.01
_FALL_SPAN_POINTS = 4
"""The steepest fall is taken over a sixteenth of the beat."""
_LEVEL_BLUR = 0.2
"""Of the height. Points this near a level count in part, so that a share moves smoothly."""


@dataclass(frozen=True, kw_only=True)
class Features:
    """The medians over a stretch of beats."""

    route: str
    """What the transit time runs between, such as `ecg-ppg` or `carotid-femoral`."""
    values: dict[str, float]
    ambiguous: bool = False
    """The times from the R peak may be short by whole periods."""

    def __post_init__(self) -> None:
        needed = {"transit_ms", "foot_ms", "period_ms"} if self.from_ecg else {"transit_ms"}
        if not (
            needed <= self.values.keys() and all(0 < v < math.inf for v in self.values.values())
        ):
            raise UserError(Phrase("The pulse features are incomplete."))

    @property
    def from_ecg(self) -> bool:
        return self.route.startswith("ecg-")

    def paired_like(self, other: "Features") -> Self:
        """Lengthened by whole periods, if `other` shows the delay to be that much longer."""
        if not (self.ambiguous and self.from_ecg):
            return self
        period_ms = self.values["period_ms"]
        periods = max(
            0, round((other.values["transit_ms"] - self.values["transit_ms"]) / period_ms)
        )
        values = {
            name: value + periods * period_ms * (name in _FROM_R_PEAK)
            for name, value in self.values.items()
        }
        return replace(self, values=values)


@dataclass(frozen=True, eq=False, kw_only=True)
class BeatFeatures:
    """One entry per usable beat, under the keys of FEATURE_LABELS. All values are positive."""

    route: str
    times_s: FloatArray
    values: Mapping[str, FloatArray]
    ambiguous: bool = False

    def summary(self, span: Span = (-math.inf, math.inf)) -> Features:
        within = (self.times_s >= span[0]) & (self.times_s <= span[1])
        _require_beats(int(within.sum()))
        medians = {name: float(np.median(values[within])) for name, values in self.values.items()}
        return Features(route=self.route, values=medians, ambiguous=self.ambiguous)

    def smoothed(self) -> dict[str, FloatArray]:
        """Running medians, as one beat alone is too noisy to read a pressure from."""
        return {
            name: median_of(values, _SMOOTHING_BEATS, "mirror")
            for name, values in self.values.items()
        }

    def __repr__(self) -> str:
        return brief_repr(self)


def features_from_transit(
    proximal: str, distal: str, times_s: FloatArray, transit_ms: FloatArray
) -> BeatFeatures:
    """From the foot-to-foot times of the beats used between two sites, named by their roles."""
    times_s, transit_ms = as_numbers(times_s, "times_s"), as_numbers(transit_ms, "transit_ms")
    require_same_length(times_s=times_s, transit_ms=transit_ms)
    return _usable(f"{proximal}-{distal}", times_s, {"transit_ms": transit_ms}, transit_ms > 0)


def features_from_ecg(
    ecg: Ecg, pulse: Pulse, site: str = "ppg", *, delay_ms: float = 0.0
) -> BeatFeatures:
    """`delay_ms` is how much later the pulse's channel shows an event than the ECG's does."""
    require_type(ecg, Ecg, "ecg", "analyze_ecg()")
    require_type(pulse, Pulse, "pulse", "analyze_pulse()")
    if reason := ecg.reason or pulse.reason:
        raise Unavailable(reason)
    if pulse.quality is Quality.POOR:
        raise Unavailable(Phrase("The pulse is too disturbed. Reseat the sensor and record again."))
    beats = pulse.beats
    whole = beats.whole
    _require_beats(int(whole.sum()))
    arrivals_s = beats.steepest_s[whole]
    pairing = pair_beats(ecg.peaks_s + delay_ms / 1000, arrivals_s)
    if not pairing.keeps_step:
        raise Unavailable(
            Phrase(
                "The pulse does not keep step with the ECG. Check both sensors and record again."
            )
        )
    r_peaks_s = ecg.peaks_s[pairing.r_index]
    values = {
        name: 1000 * (times_s[whole] - r_peaks_s) - delay_ms
        for name, times_s in zip(
            _FROM_R_PEAK, (beats.steepest_s, beats.foot_s, beats.peak_s), strict=True
        )
    }
    usable = pairing.steady & ecg.typical[pairing.r_index]
    for channel in (ecg, pulse):
        gaps_s = runs(np.isnan(channel.wave)) / channel.rate_hz
        usable &= ~meets_gap(gaps_s, r_peaks_s, arrivals_s)
    found = _usable(f"ecg-{site}", beats.peak_s[whole], values | _shape(pulse, whole), usable)
    return replace(found, ambiguous=pairing.ambiguous)


def _shape(pulse: Pulse, chosen: BoolArray) -> dict[str, FloatArray]:
    beats = pulse.beats
    onset_s, steepest_s, peak_s, end_s = (
        times_s[chosen] for times_s in (beats.onset_s, beats.steepest_s, beats.peak_s, beats.end_s)
    )

    def wave_at(times_s: FloatArray) -> FloatArray:
        return sample_at(pulse.wave, times_s * pulse.rate_hz)

    period_s = end_s - onset_s
    shape = wave_at(onset_s[:, None] + period_s[:, None] * _SHAPE_PHASES)
    shape -= shape[:, :1] + (shape[:, -1:] - shape[:, :1]) * _SHAPE_PHASES
    height = shape.max(axis=1)
    rise = wave_at(steepest_s + _SLOPE_HALF_SPAN_S) - wave_at(steepest_s - _SLOPE_HALF_SPAN_S)
    slope = rise / (2 * _SLOPE_HALF_SPAN_S)
    with np.errstate(divide="ignore", invalid="ignore"):  # such a beat is dropped afterwards
        shape /= height[:, None]
        drop = (shape[:, :-_FALL_SPAN_POINTS] - shape[:, _FALL_SPAN_POINTS:]).max(axis=1)
        fall = drop / (_SHAPE_PHASES[_FALL_SPAN_POINTS] * period_s)
        return {
            "period_ms": 1000 * period_s,
            "waveform_coefficient": shape[:, :-1].mean(axis=1),
            "height": height,
            "slope_per_s": slope,
            "z": height * period_s / (end_s - peak_s),
            "rise_per_s": slope / height,
            "fall_per_s": fall,
            "half_share": _share_above(shape, 0.5),
            "crest_share": _share_above(shape, 0.75),
        }


def _share_above(shape: FloatArray, level: float) -> FloatArray:
    return np.asarray(np.clip(0.5 + (shape[:, :-1] - level) / _LEVEL_BLUR, 0, 1).mean(axis=1))


def _usable(
    route: str, times_s: FloatArray, values: Mapping[str, FloatArray], usable: BoolArray
) -> BeatFeatures:
    for column in values.values():
        usable = usable & np.isfinite(column) & (column > 0)
    _require_beats(int(usable.sum()))
    kept = {name: column[usable] for name, column in values.items()}
    return BeatFeatures(route=route, times_s=times_s[usable], values=kept)


def _require_beats(count: int) -> None:
    if count < _FEWEST_BEATS:
        raise Unavailable(
            Phrase(
                "Blood pressure takes {fewest} clean beats, and there are {count}. "
                "Keep still and record for longer.",
                fewest=_FEWEST_BEATS,
                count=count,
            ).coded("too_short")
        )
