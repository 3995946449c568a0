"""Everything that was measured in one recording, and why the rest was not."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from analysis._three_depths import ThreeDepths
from analysis.average import AverageBeat
from analysis.band_energy import BandShares
from analysis.basics import Quality
from analysis.beats import Rhythm
from analysis.blood_pressure.estimate import Estimate
from analysis.blood_pressure.features import BeatFeatures
from analysis.central import Central
from analysis.contour import Contour, RiseTime
from analysis.ecg import Ecg
from analysis.hold_down import HoldDown
from analysis.norms import NormPlacement
from analysis.pulse import Pulse
from analysis.separation import Separation
from analysis.transit import Pwv
from app.pipeline._concern import Concern
from app.pipeline._measure import Measure
from app.pipeline._press import SensorCheck
from app.pipeline.grades import badness, worst
from app.pipeline.signals import Signal
from resources.phrases import Phrase


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The choices that results depend on, besides the recording itself."""

    pwv_method: str = "tangent"
    flow: str = "lognormal"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ChannelResults:
    signal: Signal
    trace: Pulse | Ecg
    """Either kind has `wave`, `quality`, `advice` and `heart_rate_bpm`."""
    average: AverageBeat | None = None
    rise: RiseTime | None = None
    contour: Contour | None = None
    bands: BandShares | None = None
    hold_down: HoldDown | None = None
    arrival_ms: float | None = None
    rhythm: Rhythm | None = None
    """The ECG's, if one was readable meanwhile. None if there are too few beats to tell."""
    extras: Mapping[str, object] = field(default_factory=dict)
    """What the sections with an analysis of their own found here, by their keys."""
    sensor_check: SensorCheck | None = None
    depths: ThreeDepths | None = None
    """Both only for a finger that pressed."""

    def __repr__(self) -> str:
        rate = f", {bpm:.0f} bpm" if (bpm := self.trace.heart_rate_bpm) else ""
        return f"<ChannelResults: {self.signal.key}{rate} ({self.trace.quality})>"

    @property
    def why_no_rate(self) -> Phrase:
        return self.trace.reason or Phrase("There are too few good beats for a heart rate.")

    @property
    def rhythm_name(self) -> str | None:
        if self.rhythm is None:
            return None
        return "irregular" if self.rhythm.irregular else "regular"

    @property
    def best_height_gf(self) -> float | None:
        """Of the averaged beat at the best force, since breathing sways a single step."""
        if self.hold_down and self.average:
            return float(self.average.wave.max() - self.average.wave[0])
        return self.hold_down.best.amplitude_gf if self.hold_down else None

    @property
    def is_optical(self) -> bool:
        return self.signal.role == "ppg" or self.signal.channel.sensor == "optical"

    @property
    def pulse(self) -> Pulse | None:
        return self.trace if isinstance(self.trace, Pulse) else None

    @property
    def ecg(self) -> Ecg | None:
        return self.trace if isinstance(self.trace, Ecg) else None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Results:
    settings: Settings
    channels: Mapping[str, ChannelResults]
    """By `Signal.key`."""
    pwv: Pwv | None
    norm: NormPlacement | None
    central: Central | None
    separation: Separation | None
    pressure_features: BeatFeatures | None
    blood_pressure: Estimate | None
    sources: Mapping[str, tuple[str, ...]]
    """The channels behind each section of the whole recording. For `pwv`, the proximal first."""
    unavailable: Mapping[str, Phrase]
    """By section, such as `pwv`, or by channel and part, such as `radial.contour`."""
    concerns: tuple[Concern, ...] = ()
    """Every caution that the results give rise to, with the grades that it lowers."""
    extras: Mapping[str, object] = field(default_factory=dict)
    """What the sections with an analysis of their own found, by their keys."""
    timing_quality: Quality | None = None
    """What `pwv.quality` was before a concern lowered it, such as one about the distance alone."""

    def __repr__(self) -> str:
        parts = {
            "pwv": self.pwv,
            "central": self.central,
            "separation": self.separation,
            "blood_pressure": self.blood_pressure,
        }
        found = ", ".join(name for name, part in parts.items() if part) or "no section"
        return f"<Results: {found}; channels: {', '.join(self.channels) or 'none'}>"

    def quality_of(self, section: str) -> Quality:
        """The worst grade among the section's numbers."""
        limits = (
            concern.quality
            for concern in self.concerns
            if any(measure.section == section for measure in concern.measures)
        )
        return worst([self._signal_quality(section), *limits])

    def grade(self, measure: Measure, channel: str = "") -> Quality:
        """No better than the signals that it rests on, nor than any concern about it allows."""
        limits = (each.quality for each in self.concerns if each.bears_on(measure, channel))
        if measure.per_channel:
            return worst([self.channels[channel].trace.quality, *limits])
        return worst([self._signal_quality(measure.section), *limits])

    def rhythm_of(self, section: str) -> str | None:
        """`irregular` if it is so in any channel that the section rests on."""
        names = {self.channels[key].rhythm_name for key in self.sources.get(section, ())}
        return next((name for name in ("irregular", "regular") if name in names), None)

    def _signal_quality(self, section: str) -> Quality:
        if section == "pwv" and self.pwv:
            return self.timing_quality or self.pwv.quality
        keys = self.sources.get("central" if section == "wave_separation" else section, ())
        return worst(self.channels[key].trace.quality for key in keys)

    @property
    def heart_rate_channel(self) -> ChannelResults | None:
        """The channel to take the heart rate from: the best one, and of equals the ECG."""
        return min(
            (each for each in self.channels.values() if each.trace.heart_rate_bpm),
            key=lambda each: (badness(each.trace.quality), each.ecg is None),
            default=None,
        )
