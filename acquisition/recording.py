"""A recording: raw samples, and everything that is known about them."""

import math
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import Any, Literal, Self

from msgspec import UNSET, UnsetType

from acquisition.channels import SIDED_ROLES, Channel, FloatArray, Side
from resources._stored import StoredPhrase, reconciled
from resources.phrases import Phrase, UserError

Examination = Literal["pwv", "pwv_gated", "radial", "press", "pressure"]
TimingMethod = Literal["tangent", "max_slope", "fifth_height", "foot", "upstroke_match"]
PathRule = Literal["given", "direct", "subtracted", "height"]


class Outcome(StrEnum):
    FINISHED = "finished"
    FAILED = "failed"
    INTERRUPTED = "interrupted"
    """No ending was written: the process or the computer died, or it is still recording."""


@dataclass(frozen=True, kw_only=True)
class Ending:
    outcome: Outcome
    reason: str = ""
    message: StoredPhrase | UnsetType = field(default=UNSET, compare=False, repr=False)
    """The reason's code and values. It is made from the reason, and makes that a Phrase again."""

    def __post_init__(self) -> None:
        _keep_phrase(self, "reason")


@dataclass(frozen=True, kw_only=True)
class Gap:
    """Samples that the device counted and that never arrived."""

    start_index: int
    length: int


@dataclass(frozen=True, kw_only=True)
class Mark:
    time_s: float
    text: str
    kind: str = "note"
    """`note` for the operator's own words; otherwise the event's name, such as `force_limit`."""
    role: str = ""
    """The finger of the press that it concerns, if only one."""
    message: StoredPhrase | UnsetType = field(default=UNSET, compare=False, repr=False)
    """As for an Ending."""

    def __post_init__(self) -> None:
        _keep_phrase(self, "text")


def _keep_phrase(owner: Ending | Mark, name: str) -> None:
    text, message = reconciled(getattr(owner, name), owner.message or None)
    object.__setattr__(owner, name, text)
    object.__setattr__(owner, "message", message or UNSET)


@dataclass(frozen=True, kw_only=True)
class Distance:
    """A tape measurement, and the rule that makes a path length of it."""

    measured_cm: float
    """For the height rule, the person's height."""
    rule: PathRule = "given"
    proximal_cm: float = 0.0
    """From the carotid site to the sternal notch, for the subtracted rule."""


@dataclass(frozen=True, kw_only=True)
class CuffReading:
    sbp_mmhg: float
    dbp_mmhg: float
    time_s: float | None = None
    """When in the recording it was taken; None if it stands for all of it."""


@dataclass(frozen=True, kw_only=True)
class PressStep:
    """A settled stretch during which one finger held still."""

    role: str
    start_s: float
    end_s: float
    depth_um: int
    force_gf: float
    kind: Literal["sweep", "best"] = "sweep"
    """`best` is the longer hold after going back to the best force."""


@dataclass(frozen=True, kw_only=True)
class PulseFinding:
    """What the clinician felt at one position, or over the whole wrist if `role` is empty."""

    role: str = ""
    pulses: tuple[str, ...] = ()
    """Keys of the 28 classical pulses, such as `wiry`."""
    text: str = ""
    """In the clinician's own words."""


@dataclass(frozen=True, kw_only=True)
class Placement:
    """A stretch during which a sensor that is moved from site to site lay on one of them."""

    channel: str
    role: str
    start_s: float
    end_s: float | None = None


@dataclass(frozen=True, kw_only=True)
class Correction:
    """The operator's verdict on the beats that peak within a span. Later ones override."""

    action: Literal["exclude", "restore"]
    start_s: float
    end_s: float
    channel: str | None = None
    """A key of the results' channels, or None for all of them."""


@dataclass(frozen=True, kw_only=True)
class Stream:
    """What a device delivers."""

    sample_rate_hz: float
    channels: tuple[Channel, ...]
    device: str = ""
    simulated: bool = False
    details: dict[str, Any] = field(default_factory=dict)
    """Facts for the record, as JSON: rig, scan order, conversion rate, calibrations in force."""
    measured_rate_hz: float | None = None
    """The rate at which samples came by the computer's clock, where that could be measured."""

    def __post_init__(self) -> None:
        if not (math.isfinite(self.sample_rate_hz) and self.sample_rate_hz > 0):
            raise UserError(
                Phrase("The sample rate must be above 0 Hz, not {rate}.", rate=self.sample_rate_hz)
            )

    def on_side(self, side: Side | None) -> Self:
        """With every channel that has a left and a right put on this side."""
        channels = (replace(c, side=side) if c.role in SIDED_ROLES else c for c in self.channels)
        return replace(self, channels=tuple(channels))


@dataclass(frozen=True, kw_only=True)
class Context:
    """Who and what was examined, and what happened along the way."""

    examination: Examination | None = None
    started_at: datetime | None = None
    patient_code: str = ""
    age_years: float | None = None
    operator: str = ""
    series: str = ""
    """Shared by the repeated readings of one examination."""
    notes: str = ""
    distance: Distance | None = None
    cuff_readings: tuple[CuffReading, ...] = ()
    pressure_basis: dict[str, Any] = field(default_factory=dict)
    """Earlier cuff calibrations and the model in force, so that the session stands alone."""
    press_steps: tuple[PressStep, ...] = ()
    placements: tuple[Placement, ...] = ()
    marks: tuple[Mark, ...] = ()
    gaps: tuple[Gap, ...] = ()
    corrections: tuple[Correction, ...] = ()
    selection_s: tuple[float, float] | None = None
    """The only span to analyse, if one was chosen."""
    steady_run_s: tuple[float, float] | None = None
    """The span that hands-free capture chose. Any other selection is the operator's."""
    ending: Ending | None = None
    software_version: str = ""
    corrected_rate_hz: float | None = None
    """The true sample rate, if the operator found the stream's to be wrong."""
    timing_method: TimingMethod | None = None
    """How beats are timed, if the operator chose; otherwise by the tangent."""
    swapped_sites: tuple[str, str] | None = None
    """Keys of two of the results' channels, if each one's sensor lay on the other's site."""
    press_latency_ms: float | None = None
    """From an order to a finger until its sensor showed it, as measured; the slowest finger's."""
    findings: tuple[PulseFinding, ...] = ()
    sex: Literal["", "female", "male", "other"] = ""
    """For the reference ranges of the central pulse."""


@dataclass(frozen=True, eq=False)
class Recording:
    stream: Stream
    samples: FloatArray
    """Read-only, as acquired, shaped (channels, samples). NaN where a sample is missing."""
    context: Context = field(default_factory=Context)
    notices: tuple[str, ...] = ()
    """What the reader had to tolerate, such as a cut-off last line."""

    def __post_init__(self) -> None:
        if self.samples.ndim != 2 or len(self.samples) != len(self.stream.channels):
            raise ValueError(
                f"{len(self.stream.channels)} channels cannot hold samples {self.samples.shape}"
            )
        read_only = self.samples.view()
        read_only.flags.writeable = False
        object.__setattr__(self, "samples", read_only)

    @property
    def duration_s(self) -> float:
        return float(self.samples.shape[1] / self.stream.sample_rate_hz)

    def physical(self, index: int) -> FloatArray:
        """One channel's samples with its calibration applied."""
        return self.stream.channels[index].physical(self.samples[index])

    def with_context(self, **changes: Any) -> Self:
        return replace(self, context=replace(self.context, **changes))

    def __repr__(self) -> str:
        channels = ", ".join(
            each.role if each.name == each.role else f"{each.name} ({each.role})"
            for each in self.stream.channels
        )
        kind = "Simulated recording" if self.stream.simulated else "Recording"
        return f"<{kind} of {channels}: {self.duration_s:g} s at {self.stream.sample_rate_hz:g} Hz>"
