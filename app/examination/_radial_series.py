"""The repeated readings of one radial examination, and whether they are enough."""

from dataclasses import dataclass
from pathlib import Path

from analysis.basics import Quality
from app.examination.series import whole_readings
from app.pipeline.values import Value
from resources.phrases import Phrase

_AGREEMENT = {"central_sbp_mmhg": 5.0, "aix_pct": 5.0}
"""How far two readings may differ before a third is taken. This limit is our own."""


@dataclass(frozen=True)
class RadialSeries:
    readings: tuple[tuple[Value, ...], ...]
    """Oldest first, each with its usable values among those that are compared."""

    @property
    def another_needed(self) -> Phrase | None:
        if len(self.readings) < 2:
            return Phrase("Take a second reading.")
        if len(self.readings) == 2 and not _agree(*self.readings):
            return Phrase("The two readings differ. Take a third.")
        return None

    @property
    def readings_so_far(self) -> int:
        """How many the next reading would join: none once the series is complete."""
        return len(self.readings) if self.another_needed else 0


def radial_series_of(folder: Path) -> RadialSeries:
    readings = []
    for _, values in whole_readings(folder):
        usable = [each for each in values if each.quality != Quality.POOR]
        if any(each.measure.key == "rise_time_ratio" for each in usable):  # it held a pulse
            readings.append(tuple(each for each in usable if each.measure.key in _AGREEMENT))
    return RadialSeries(tuple(readings))


def _agree(first: tuple[Value, ...], second: tuple[Value, ...]) -> bool:
    return all(
        abs(one.number - other.number) <= _AGREEMENT[one.measure.key]
        for one in first
        for other in second
        if one.column == other.column and one.number is not None and other.number is not None
    )
