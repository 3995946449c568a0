"""The limits that the press keeps to, and the ways in which it can be stopped."""

from dataclasses import dataclass
from enum import StrEnum, auto

from resources.phrases import Phrase, UserError

SENSOR_LIMIT_GF = 400.0
LEAST_LIMIT_GF = 50.0
RESTING_GF = 20.0
"""The most that a lifted finger may read."""
LIGHTEST_GF = 15.0
"""The force of first contact, and the least that can be held."""
LATENCY_BUDGET_MS = 50.0
"""From an order to a finger until its force shows in the samples. With this much, a wrist that
rises at 5 mm/s stays just under 400 gf on the stiffest virtual wrist; with 70 ms it does not."""

_HEADROOM_GF = 30.0  # under the limit, for the pulse and an overshoot
_HEAVIEST_GF = 300.0


class PressError(UserError):
    """The press will not start. Nothing has moved."""


@dataclass(frozen=True, kw_only=True)
class Limits:
    force_gf: float = 300.0
    load_s: float = 120.0
    """How long one finger may stay on the wrist."""
    reach_um: int = 6_200
    """How far a finger may go without feeling anything: all that stops one with a dead sensor."""

    def __post_init__(self) -> None:
        if not LEAST_LIMIT_GF <= self.force_gf <= SENSOR_LIMIT_GF:
            raise PressError(
                Phrase(
                    "The force limit must be from {least:.0f} to {most:.0f} gf, not {value}.",
                    least=LEAST_LIMIT_GF,
                    most=SENSOR_LIMIT_GF,
                    value=self.force_gf,
                )
            )
        if not (0 < self.load_s <= 300 and 0 < self.reach_um <= 10_000):
            raise PressError(
                Phrase("The time under load must be up to 300 s, and the reach up to 10 mm.")
            )

    @property
    def ceiling_gf(self) -> float:
        """The most that a finger is ever asked to press."""
        return min(self.force_gf - _HEADROOM_GF, _HEAVIEST_GF)

    def check_chosen(self, force_gf: float) -> None:
        """Raises PressError unless a finger may hold this force."""
        if not LIGHTEST_GF <= force_gf <= self.ceiling_gf:
            raise PressError(
                Phrase(
                    "Choose a force from {least:.0f} to {most:.0f} gf, not {value}.",
                    least=LIGHTEST_GF,
                    most=self.ceiling_gf,
                    value=force_gf,
                )
            )


class Hazard(StrEnum):
    """Its value is the kind of the mark that it leaves in the session."""

    FORCE_LIMIT = auto()
    SATURATED = auto()
    STALE_SAMPLES = auto()
    NEGATIVE_FORCE = auto()
    NO_CONTACT = auto()
    NO_RISE = auto()
    FORCE_LOST = auto()
    RESTING_LOAD = auto()
    TOO_LONG = auto()
    ACTUATOR_FAULT = auto()
    LINK_LOST = auto()
    CONTROLLER = auto()
    SOFTWARE_ERROR = auto()
    NOT_RETRACTED = auto()
    LATENCY = auto()
    PAUSED = auto()
    RELEASE_BUTTON = auto()


class Tripped(UserError):
    """Raised by whatever finds a hazard. Whoever catches it retracts."""

    def __init__(self, hazard: Hazard, reason: Phrase, finger: int | None = None) -> None:
        super().__init__(reason)
        self.hazard, self.finger = hazard, finger

    @classmethod
    def by_error(cls, error: BaseException) -> "Tripped":
        reason = Phrase("The press stopped on an unexpected error: {error}", error=repr(error))
        return cls(Hazard.SOFTWARE_ERROR, reason)


def too_slow(finger: int, latency_ms: float) -> Phrase:
    return Phrase(
        "The {finger} sensor shows a force {latency:.0f} ms late, and safe pressing allows "
        "{budget:.0f} ms. Have a technician remove the filter or buffer that delays it.",
        finger=FINGER_NAMES[finger],
        latency=latency_ms,
        budget=LATENCY_BUDGET_MS,
    )


def free_by_hand(fault: Phrase | None) -> Phrase:
    return Phrase(
        "The fingers may still be down. Free the wrist by hand now: cutting the power does not "
        "lift them. {fault}",
        fault=fault,
    )


AXIS_NAMES = (Phrase("X"), Phrase("Y"), Phrase("cun"), Phrase("guan"), Phrase("chi"))
FINGER_NAMES = AXIS_NAMES[2:]
