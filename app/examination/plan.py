"""The kinds of examination, and what the operator settles before recording one."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from acquisition.channels import FINGER_ROLES, Side
from acquisition.recording import CuffReading, Distance, Examination
from analysis.path import BRACHIAL_ANKLE
from resources.phrases import Phrase

TITLES: dict[Examination, Phrase] = {
    "pwv": Phrase("PWV, two sensors"),
    "pwv_gated": Phrase("PWV, one sensor and ECG"),
    "radial": Phrase("Radial pulse"),
    "press": Phrase("Three-finger press"),
    "pressure": Phrase("Blood pressure"),
}
CAROTID_FEMORAL = ("carotid", "femoral")
PATHS = (CAROTID_FEMORAL, ("carotid", "radial"), ("femoral", "ankle"), BRACHIAL_ANKLE)


@dataclass(frozen=True, kw_only=True)
class Plan:
    kind: Examination
    sites: tuple[str, str] = CAROTID_FEMORAL
    """The near and far ends of the path, for PWV."""
    distance: Distance | None = None
    cuff: CuffReading | None = None
    distance_at: datetime | None = None
    cuff_at: datetime | None = None
    """When each was taken, if it is carried over from an earlier session."""
    series: str = ""
    readings_taken: int = 0
    """In that series so far."""
    pressure_basis: dict[str, Any] = field(default_factory=dict)
    side: Side | None = None
    """Of the body, for every sensor on a limb or the neck."""

    @property
    def is_pwv(self) -> bool:
        return self.kind in ("pwv", "pwv_gated")

    @property
    def is_repeated(self) -> bool:
        """Whether its result is the mean or median of several readings."""
        return self.is_pwv or self.kind == "radial"

    @property
    def roles(self) -> tuple[str, ...]:
        """The channels to ask the rig for."""
        return {
            "pwv": self.sites,
            "pwv_gated": (self.sites[0], "ecg"),
            "radial": ("radial",),
            "press": FINGER_ROLES,
            "pressure": ("ecg", "ppg"),
        }[self.kind]

    @property
    def beats_wanted(self) -> int:
        """Enough to span two breaths; for pressure, enough to see a trend."""
        return 25 if self.kind == "pressure" else 12


def examination_title(kind: Examination | None) -> Phrase:
    return TITLES[kind] if kind else Phrase("Imported recording")
