"""What a channel carries, and how its raw values become physical ones."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from resources.phrases import Phrase, UserError

FloatArray = NDArray[np.float64]
Sensor = Literal["pressure", "optical"]
Side = Literal["left", "right"]

FINGER_ROLES = ("cun", "guan", "chi")
ARTERY_ROLES = ("carotid", "femoral", "radial", "brachial", "ankle", "toe", "aortic")
PULSE_ROLES = (*ARTERY_ROLES, *FINGER_ROLES, "ppg", "abp")
SIDED_ROLES = tuple(role for role in PULSE_ROLES if role != "aortic")
ROLES = (*PULSE_ROLES, "ecg", "flow", "ignore")


@dataclass(frozen=True, kw_only=True)
class Scale:
    """physical = gain * raw + offset, in `unit`."""

    gain: float
    offset: float
    unit: str

    def __post_init__(self) -> None:
        if not (math.isfinite(self.gain) and self.gain and math.isfinite(self.offset)):
            raise UserError(Phrase("A calibration needs a finite offset and a gain other than 0."))

    def apply(self, raw: FloatArray) -> FloatArray:
        return self.gain * raw + self.offset


@dataclass(frozen=True, kw_only=True)
class Channel:
    name: str
    role: str
    unit: str = ""
    """Of the values as acquired."""
    scale: Scale | None = None
    delay_ms: float = 0.0
    """How much later than it happened an event shows here; only differences matter."""
    raw_range: tuple[float, float] | None = None
    """The converter's limits, where known. A value at either is saturated."""
    sensor: Sensor | None = None
    """What the sensor responds to; None if nobody said."""
    high_pass_hz: float | None = None
    """The first-order corner of an AC-coupled sensor: 0 for none, and None if nobody said."""
    side: Side | None = None
    """Of the body; None if it is unknown."""
    interpolated: bool = False
    """It was sampled more slowly than the stream, and the samples between were computed."""

    def __post_init__(self) -> None:
        if self.role not in ROLES:
            raise UserError(
                Phrase(
                    "{role} is not a channel role. Choose from: {roles}.",
                    role=self.role,
                    roles=" ".join(ROLES),
                )
            )

    @property
    def physical_unit(self) -> str:
        return self.scale.unit if self.scale else self.unit

    def physical(self, raw: FloatArray) -> FloatArray:
        return self.scale.apply(raw) if self.scale else raw
