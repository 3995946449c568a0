"""Splits the aortic pulse into its forward and backward waves (Wang et al. 2019)."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

import numpy as np

from analysis._arguments import as_numbers, as_wave, one_of, require_same_length, require_type
from analysis._beat_wave import resampled
from analysis._brief import brief_repr
from analysis._doubt import Doubt
from analysis._flows import fitted_lognormal, lognormal, triangle
from analysis._gaussian import smooth_beat
from analysis._quantiles import median
from analysis.average import average_beat
from analysis.basics import FloatArray, Quality, Unavailable
from analysis.central import Central, Site
from analysis.landmarks import start_and_foot
from analysis.pulse import Pulse
from resources.phrases import Phrase

_IMPEDANCE_HARMONICS = slice(4, 8)
"""The 4th to the 7th, where reflections have died out of the input impedance."""
_WEAK_HARMONIC = 0.25
"""Of the strongest of the four. A modelled flow can lack a harmonic by chance, most of all in a
fast heart, and the ratio to it is then huge. Below this share a harmonic counts less and less."""
_TRIANGLE_PEAK_SHARE = 0.25
_LOGNORMAL_PEAK_SHARE = 0.3
"""Of ejection, after Westerhof et al., Hypertension 2006;48:595."""
_LOGNORMAL_SIGMA = 0.5
"""Fits both simulated aortas and catheter recordings; docs/validation.md compares the flows."""
_MODELLED_RM_ERROR = 0.22
"""95 % of the default flow's errors, from 12 patients with a catheter and measured flow."""
_FLOWS_AGREE_WITHIN = 0.12
"""The two modelled flows are this close on every real and simulated pulse of the benchmark."""
_FLOWS_CONTRADICT_BEYOND = _MODELLED_RM_ERROR
_LONGEST_FLOW_BEATS = 2
_FLOW_SMOOTHING_MS = 3.0
_ROUNDING = 1e-9
_LEAST_REPEATING_SHARE = 0.5
"""Of a flow channel's variance, the part that must repeat with the pulse."""


class Flow(StrEnum):
    TRIANGLE = "triangle"
    LOGNORMAL = "lognormal"
    MEASURED = "measured"
    PAPER_TRIANGLE = "paper_triangle"
    PAPER_LOGNORMAL = "paper_lognormal"
    """The paper's two flows peak at the reflection point."""


_BEST_FIRST = (
    Flow.MEASURED,
    Flow.LOGNORMAL,
    Flow.TRIANGLE,
    Flow.PAPER_LOGNORMAL,
    Flow.PAPER_TRIANGLE,
)
_CROSS_CHECKS = _BEST_FIRST[:3]
"""The paper's flows err too widely to speak against another."""
_NO_NOTCH = Phrase("The pulse shows no dicrotic notch, so the end of ejection is not known.")
_NO_REFLECTION_POINT = Phrase("The central pulse shows no reflection point for the flow's peak.")
_DOES_NOT_FIT = Phrase(
    "The backward wave comes out larger than the forward one, so this flow does not fit the pulse."
)


@dataclass(frozen=True, eq=False)
class Waves:
    """On the central beat's time axis and scale. The two add up to its rise above the onset."""

    flow: FloatArray = field(repr=False)
    """From 0 at the onset to 1 at its peak."""
    forward: FloatArray = field(repr=False)
    backward: FloatArray = field(repr=False)
    calibrated: bool

    @property
    def forward_mmhg(self) -> float | None:
        return float(np.ptp(self.forward)) if self.calibrated else None

    @property
    def backward_mmhg(self) -> float | None:
        return float(np.ptp(self.backward)) if self.calibrated else None

    @property
    def rm(self) -> float:
        return float(np.ptp(self.backward) / np.ptp(self.forward))

    @property
    def ri(self) -> float:
        return _reflection_index(self.rm)


@dataclass(frozen=True, eq=False)
class Separation:
    flow: Flow
    """The one to report: the preferred flow, or another if that one is withheld."""
    by_flow: Mapping[Flow, Waves]
    withheld: Mapping[Flow, Phrase]
    doubt: Doubt | None = None
    """Another flow gives a very different RM, or the reported one is known to err widely."""

    @property
    def waves(self) -> Waves:
        return self.by_flow[self.flow]

    @property
    def rm_ci95(self) -> tuple[float, float] | None:
        """Where RM by measured flow would lie. None if the flow was measured.

        It is centred on the best modelled flow, and always holds the reported one.
        """
        if self.flow is Flow.MEASURED:
            return None
        best = next(self.by_flow[name].rm for name in _BEST_FIRST[1:] if name in self.by_flow)
        low, high = max(0.0, best - _MODELLED_RM_ERROR), min(1.0, best + _MODELLED_RM_ERROR)
        return min(low, self.waves.rm), max(high, self.waves.rm)

    @property
    def ri_ci95(self) -> tuple[float, float] | None:
        ends = self.rm_ci95
        return ends and (_reflection_index(ends[0]), _reflection_index(ends[1]))

    def __repr__(self) -> str:
        return brief_repr(self, "waves.rm", "waves.ri")


def average_flow(pulse: Pulse, flow_samples: FloatArray) -> FloatArray:
    """A flow channel recorded beside `pulse`, averaged over the same beats and made upright."""
    require_type(pulse, Pulse, "pulse", "analyze_pulse()")
    flow_samples = as_numbers(flow_samples, "flow_samples")
    require_same_length(pulse=pulse.wave, flow_samples=flow_samples)
    beat = average_beat(replace(pulse, wave=flow_samples))
    flow = smooth_beat(beat.wave, _FLOW_SMOOTHING_MS)
    flat = np.ptp(flow) <= _ROUNDING * np.abs(flow).max()
    if flat or flow.var() < _LEAST_REPEATING_SHARE * beat.single_beats.var(axis=1).mean():
        raise Unavailable(Phrase("The flow channel does not follow the pulse. Check its probe."))
    flow -= median(flow)
    return flow if flow.max() > -flow.min() else -flow


def separate_waves(
    central: Central, measured_flow: FloatArray | None = None, preferred: Flow = Flow.LOGNORMAL
) -> Separation:
    """With each flow that can be had. `measured_flow` is the same beat's, from `average_flow`."""
    require_type(central, Central, "central", "analyze_central()")
    preferred = one_of(Flow, preferred, "preferred")
    flows, withheld = _modelled_flows(central)
    if measured_flow is not None:
        flows[Flow.MEASURED] = _aligned(_one_beat_of(measured_flow, central), central)
    split = {name: _split(central, flow, name) for name, flow in flows.items()}
    by_flow = {name: waves for name, waves in split.items() if waves.rm < 1}
    withheld |= {name: _DOES_NOT_FIT for name in split if name not in by_flow}
    reported = next((name for name in (preferred, *_CROSS_CHECKS) if name in by_flow), None)
    if reported is None:
        raise Unavailable(withheld.get(preferred, withheld[Flow.LOGNORMAL]))
    return Separation(reported, by_flow, withheld, _doubt(reported, split))


def _modelled_flows(central: Central) -> tuple[dict[Flow, FloatArray], dict[Flow, Phrase]]:
    """Those that the landmarks allow, and why the others are missing."""
    marks = central.landmarks
    if marks.ejection_ms is None:
        return {}, {name: _NO_NOTCH for name in Flow if name is not Flow.MEASURED}
    phase = (np.arange(central.wave.size) - marks.foot.time_ms) / marks.ejection_ms
    flows = {
        Flow.TRIANGLE: triangle(phase, _TRIANGLE_PEAK_SHARE),
        Flow.LOGNORMAL: lognormal(phase, _LOGNORMAL_PEAK_SHARE, _LOGNORMAL_SIGMA),
    }
    if marks.reflection is None:
        papers = (Flow.PAPER_TRIANGLE, Flow.PAPER_LOGNORMAL)
        return flows, dict.fromkeys(papers, _NO_REFLECTION_POINT)
    peak = (marks.reflection.time_ms - marks.foot.time_ms) / marks.ejection_ms
    flows[Flow.PAPER_TRIANGLE] = triangle(phase, peak)
    flows[Flow.PAPER_LOGNORMAL] = fitted_lognormal(phase, peak)
    return flows, {}


def _doubt(reported: Flow, split: Mapping[Flow, Waves]) -> Doubt | None:
    """A flow that is withheld for not fitting still counts against the reported one."""
    if reported is Flow.MEASURED:
        return None
    rm = split[reported].rm
    others = (split[name].rm for name in _CROSS_CHECKS if name in split)
    furthest = max(others, key=lambda other: abs(other - rm))
    if abs(furthest - rm) > _FLOWS_AGREE_WITHIN:
        reason = Phrase(
            "The flows disagree: the reflection magnitude is {rm:.2f} by one and {other:.2f} by "
            "another.",
            rm=rm,
            other=furthest,
        )
        contradict = abs(furthest - rm) > _FLOWS_CONTRADICT_BEYOND
        return Doubt(reason, Quality.POOR if contradict else Quality.FAIR)
    if reported not in _CROSS_CHECKS:
        return Doubt(
            Phrase("A flow that peaks at the reflection point follows measured flow poorly.")
        )
    return None


def _reflection_index(rm: float) -> float:
    return rm / (1 + rm)


def _one_beat_of(measured_flow: FloatArray, central: Central) -> FloatArray:
    """A beat made by hand brings its flow at its own rate."""
    flow = as_wave(measured_flow, "measured_flow")
    if flow.size > _LONGEST_FLOW_BEATS * central.wave.size or flow.max() <= 0:
        raise ValueError("measured_flow must be one upright beat, as average_flow() gives it")
    return resampled(flow, central.wave.size)


def _aligned(flow: FloatArray, central: Central) -> FloatArray:
    """Pressure and flow start together in the aorta; a pulse from further on comes late."""
    if central.site is not Site.AORTIC:
        lead = flow.size // 3
        flow = np.roll(flow, lead - int(np.argmax(flow)))
        _, foot_ms = start_and_foot(flow[: lead + 1])
        flow = np.roll(flow, round(central.landmarks.foot.time_ms - foot_ms))
    return flow / float(flow.max())


def _split(central: Central, flow: FloatArray, name: Flow) -> Waves:
    pressure = central.wave - central.wave[0]
    pressures, flows = np.abs(np.fft.rfft([pressure, flow]))[:, _IMPEDANCE_HARMONICS]
    flows = np.maximum(flows, _ROUNDING)
    weights = np.minimum(flows / (_WEAK_HARMONIC * flows.max()), 1) ** 2
    zc = np.average(pressures / flows, weights=None if name is Flow.MEASURED else weights)
    zc_flow = zc * flow
    calibrated = central.uncalibrated is None
    return Waves(flow, (pressure + zc_flow) / 2, (pressure - zc_flow) / 2, calibrated)
