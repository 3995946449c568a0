"""An unsaved calibration, kept in the settings so that closing or a change of theme loses none."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

import msgspec
from PySide6.QtCore import QSettings

from acquisition.calibration.book import Calibration
from acquisition.calibration.force import WeightReading
from acquisition.files.storage import to_plain
from acquisition.rig.profile import RigProfile
from resources.phrases import UserError

_KEY = "calibration_draft"


@dataclass(frozen=True, kw_only=True)
class Draft:
    kind: str
    profile: RigProfile
    """It is taken up again only on the very same rig."""
    choices: tuple[str, ...]
    measured_at: datetime
    is_simulated: bool
    raw_ranges: dict[str, tuple[float, float] | None]
    results: dict[str, Any]
    """By input name."""
    loads_g: tuple[float, ...] = ()
    readings: dict[int, WeightReading] | None = None
    """Those of a calibration with weights so far, by step."""

    def result_of(self, name: str) -> Any:
        return msgspec.convert(self.results[name], Calibration.__annotations__[self.kind])


def load_draft(settings: QSettings) -> Draft | None:
    """None if there is none, or a damaged one."""
    try:
        draft = msgspec.json.decode(str(settings.value(_KEY)), type=Draft)
        for name in draft.results:
            draft.result_of(name)
    except (msgspec.DecodeError, KeyError, UserError):
        return None
    return draft


def store_draft(settings: QSettings, draft: Draft) -> None:
    settings.setValue(_KEY, msgspec.json.encode(to_plain(draft)).decode())


def drop_draft(settings: QSettings, kind: str) -> None:
    """Only if it is of this kind."""
    if (draft := load_draft(settings)) and draft.kind == kind:
        settings.remove(_KEY)
