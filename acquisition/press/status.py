"""What the press is doing, as one snapshot that a window can draw."""

from dataclasses import dataclass
from enum import StrEnum, auto

from resources.phrases import Phrase


class Phase(StrEnum):
    CONNECTING = auto()
    READY = auto()
    JOGGING = auto()
    SEARCHING = auto()
    FINDING_CONTACT = auto()
    STEPPING = auto()
    HOLDING = auto()
    RELEASING = auto()
    FAULT = auto()
    """Nothing starts until the operator resets it."""
    HOLDING_CHOSEN = auto()

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    Phase.CONNECTING: Phrase("Connecting to the press"),
    Phase.READY: Phrase("Ready, with the fingers lifted"),
    Phase.JOGGING: Phrase("Moving the fingers"),
    Phase.SEARCHING: Phrase("Searching for the strongest pulse"),
    Phase.FINDING_CONTACT: Phrase("Lowering the fingers to the skin"),
    Phase.STEPPING: Phrase("Pressing in steps"),
    Phase.HOLDING: Phrase("Recording at the best force"),
    Phase.HOLDING_CHOSEN: Phrase("Holding the chosen force"),
    Phase.RELEASING: Phrase("Lifting the fingers"),
    Phase.FAULT: Phrase("Stopped by a fault"),
}


@dataclass(frozen=True)
class CurvePoint:
    force_gf: float
    amplitude_gf: float


@dataclass(frozen=True)
class SearchSite:
    x_um: int
    y_um: int
    amplitude_gf: float
    """The three fingers' pulse heights, added up."""


@dataclass(frozen=True, kw_only=True)
class FingerStatus:
    role: str
    depth_um: int
    force_gf: float
    """NaN while its samples are missing or stale."""
    curve: tuple[CurvePoint, ...]
    """Of the present or last examination, lightest first."""
    best_force_gf: float | None
    """So far; None while no pulse has been felt."""


@dataclass(frozen=True, kw_only=True)
class PressStatus:
    phase: Phase
    message: Phrase
    """The one thing to tell the operator: the fault, how the last task ended, or the phase."""
    x_um: int
    y_um: int
    fingers: tuple[FingerStatus, ...]
    """Cun, guan and chi."""
    progress: float
    """From 0 to 1."""
    completed: bool
    """The last task ran to its end."""
    retracted: bool
    """Confirmed: the controller reported every finger at the top, and no sensor showed a load."""
    fault: Phrase | None
    """If the phase is FAULT and `retracted` is not, it says to free the wrist by hand."""
    sites: tuple[SearchSite, ...] = ()
    """Those tried in the present or last search."""
    latency_ms: float | None = None
    """The slowest finger's, once the present or last task has measured it."""

    @property
    def is_busy(self) -> bool:
        return self.phase not in (Phase.READY, Phase.FAULT)
