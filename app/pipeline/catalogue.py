"""Every measure, defined once. Screens, reports, JSON, CSV and the docs all draw on this."""

from app.pipeline._measure import SIGNAL_UNIT, Measure, Section
from app.pipeline._sections import (
    blood_pressure,
    central,
    channels,
    hold_down,
    pressure_features,
    pwv,
    wave_separation,
)
from resources.phrases import Phrase

__all__ = ["MEASURES", "SECTIONS", "SECTION_LABELS", "SIGNAL_UNIT", "Measure"]

SECTIONS: dict[str, Section] = {}
SECTION_LABELS: dict[str, Phrase] = {}
MEASURES: dict[str, Measure] = {}


def _add(section: Section) -> None:
    SECTIONS[section.key] = section
    SECTION_LABELS[section.key] = section.label
    for measure in section.measures:
        if MEASURES.setdefault(measure.key, measure) is not measure:
            raise ValueError(f"Two measures have the key {measure.key}.")


# In the order in which they are shown.
_add(pwv.SECTION)
_add(blood_pressure.SECTION)
_add(central.SECTION)
_add(wave_separation.SECTION)
_add(hold_down.SECTION)
_add(channels.SECTION)
_add(pressure_features.SECTION)
