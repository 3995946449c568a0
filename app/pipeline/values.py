"""Results as a flat list of numbers, each with its quality or the reason that it is withheld."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from analysis.basics import Quality
from analysis.blood_pressure.estimate import OLD_AFTER_DAYS, Basis, Estimate
from app.pipeline._sections.blood_pressure import CALIBRATION_MEANING
from app.pipeline._sections.channels import RATE
from app.pipeline.catalogue import MEASURES, SIGNAL_UNIT, Measure
from app.pipeline.grades import worst
from app.pipeline.labels import channel_label
from app.pipeline.results import ChannelResults, Results
from resources.phrases import Phrase, code_of

_MOST_MINUTES = 180


@dataclass(frozen=True)
class Value:
    measure: Measure
    channel: str
    """Empty for a measure of the whole recording."""
    number: float | None
    unit: str
    quality: Quality
    withheld: Phrase | None = None
    """Why there is no number, although others of its group were measured."""
    remarks: tuple[str, ...] = ()
    """An estimate's interval, basis, age and warnings, without which it is never shown."""

    @property
    def column(self) -> str:
        return f"{self.channel}_{self.measure.key}" if self.channel else self.measure.key

    @property
    def title(self) -> Phrase:
        if not self.channel:
            return self.measure.label
        site = channel_label(self.channel)
        return Phrase("{measure} ({site})", measure=self.measure.label, site=site)

    @property
    def is_calibration(self) -> bool:
        """An estimate that only repeats the cuff reading of its own recording."""
        return any(code_of(remark) == "own_cuff" for remark in self.remarks)

    @property
    def text(self) -> str:
        return "–" if self.number is None else self.measure.text(self.number)


def values_of(results: Results) -> list[Value]:
    """In the catalogue's order. A group of which nothing was measured is left out."""
    found = (
        value_of(results, measure.key, channel)
        for measure in MEASURES.values()
        for channel in (results.channels if measure.per_channel else [""])
    )
    return [value for value in found if value]


def value_of(results: Results, key: str, channel: str = "") -> Value | None:
    measure = MEASURES[key]
    root = results.channels.get(channel) if measure.per_channel else results
    if root is None:
        return None
    first, *names = measure.source.split(".")
    owner: Any = root
    number: Any = root.extras.get(first, getattr(root, first, None))
    for name in names:
        if number is None:
            return None
        owner, number = number, getattr(number, name)
    if number is not None and not math.isfinite(number):
        number = None
    if number is None and not names:
        return None
    unit = measure.unit
    if isinstance(root, ChannelResults):
        unit = unit.replace(SIGNAL_UNIT, root.signal.unit)
    withheld = measure.reason_in(root) if number is None else None
    remarks: tuple[Phrase, ...] = ()
    if isinstance(owner, Estimate):
        remarks = (
            _interval_phrase(owner),
            owner.basis.phrase.coded("estimate_basis"),
            *_age_phrases(owner),
            *owner.warnings,
        )
    return Value(measure, channel, number, unit, results.grade(measure, channel), withheld, remarks)


def change_text(earlier: Value, later: Value) -> str:
    """Between the numbers as they are shown, so that a row of the three adds up."""
    change = float(later.text) - float(earlier.text)
    text = later.measure.text(abs(change))
    return text if float(text) == 0 else ("+" if change > 0 else "−") + text


def group_grades(results: Results, values: Sequence[Value]) -> dict[str, Quality]:
    """A grade for each section and each channel's signal, and as `KEY_shape` for its shape.

    The grade of a section or a shape is that of its worst number.
    """
    measured = [value for value in values if value.number is not None]
    sections = [value.measure.section for value in measured if not value.channel]
    grades = {section: results.quality_of(section) for section in sections}
    for key, channel in results.channels.items():
        grades[key] = channel.trace.quality
        if shape := [v.quality for v in measured if v.channel == key and v.measure not in RATE]:
            grades[f"{key}_shape"] = worst(shape)
    return grades


def estimate_remarks(estimate: Estimate) -> tuple[Phrase, ...]:
    """Its interval, basis and age, as sentences. Its warnings are among the cautions."""
    if estimate.basis is Basis.OWN_CUFF:
        return (CALIBRATION_MEANING,)
    basis = Phrase("Basis: {basis}.", basis=estimate.basis.phrase)
    return _interval_phrase(estimate), basis, *_age_phrases(estimate)


def _age_phrases(estimate: Estimate) -> list[Phrase]:
    """The calibration's age, unless it is from this recording or a warning gives it."""
    days = estimate.calibration_age_days
    if days is None or days > OLD_AFTER_DAYS or estimate.basis is Basis.OWN_CUFF:
        return []
    if (minutes := days * 24 * 60) < _MOST_MINUTES:
        return [Phrase("Calibration age: {minutes:z.0f} min.", minutes=minutes)]
    return [Phrase("Calibration age: {days:.1f} days.", days=days)]


def _interval_phrase(estimate: Estimate) -> Phrase:
    return Phrase(
        "95 % interval: systolic {sbp_low:.0f} to {sbp_high:.0f}, "
        "diastolic {dbp_low:.0f} to {dbp_high:.0f} mmHg.",
        sbp_low=estimate.sbp_ci95_mmhg[0],
        sbp_high=estimate.sbp_ci95_mmhg[1],
        dbp_low=estimate.dbp_ci95_mmhg[0],
        dbp_high=estimate.dbp_ci95_mmhg[1],
    ).coded("estimate_interval")
