"""Results as a flat list of numbers, each with its quality or the reason that it is withheld."""

import math
from dataclasses import dataclass
from typing import Any

from analysis.basics import Quality
from analysis.blood_pressure.estimate import OLD_AFTER_DAYS, Basis, Estimate
from app.pipeline.catalogue import MEASURES, SIGNAL_UNIT, Measure
from app.pipeline.labels import channel_label
from app.pipeline.results import Results
from resources.phrases import Phrase

_MOST_MINUTES = 180
_NEED_A_DISTANCE = ("pwv_m_s", "path_cm")
_NEED_A_BASELINE = ("h4", "h4_over_h1", "diastolic_area", "area_ratio")
_NEED_A_CUFF = ("central_sbp_mmhg", "central_pulse_pressure_mmhg", "sevr_pct", "pf_mmhg", "pb_mmhg")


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
    def text(self) -> str:
        if self.number is None:
            return "–"
        if SIGNAL_UNIT in self.measure.unit and abs(self.number) < 1:  # volts, say
            return f"{self.number:.3g}"
        return f"{self.number:z.{self.measure.decimals}f}"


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
    owner: Any = results.channels.get(channel) if measure.per_channel else results
    *groups, name = measure.source.split(".")
    for group in groups:
        owner = getattr(owner, group) if owner else None
    if owner is None:
        return None
    number = getattr(owner, name)
    if number is not None and not math.isfinite(number):
        number = None
    if number is None and not groups:
        return None
    if measure.per_channel:
        own = results.channels[channel]
        unit = measure.unit.replace(SIGNAL_UNIT, own.signal.unit)
        quality = own.trace.quality
    else:
        unit, quality = measure.unit, results.quality_of(measure.section)
    withheld = _why_withheld(results, key, channel) if number is None else None
    remarks: tuple[Phrase, ...] = ()
    if isinstance(owner, Estimate):
        remarks = (
            _interval_phrase(owner),
            owner.basis.phrase.coded("estimate_basis"),
            *_age_phrases(owner),
            *owner.warnings,
        )
    return Value(measure, channel, number, unit, quality, withheld, remarks)


def estimate_remarks(estimate: Estimate) -> tuple[Phrase, ...]:
    """Its interval, basis and age, as sentences. Its warnings are among the cautions."""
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


def _why_withheld(results: Results, key: str, channel: str) -> Phrase:
    central = results.central
    if key in _NEED_A_DISTANCE:
        return Phrase("No distance was given.")
    if key in _NEED_A_CUFF and central and central.uncalibrated:
        return central.uncalibrated
    if key == "aix_75_pct" and central and central.aix_pct is not None:
        return Phrase("The adjustment holds only from 40 to 110 bpm.")
    if key == "heart_rate_bpm":
        return results.unavailable[f"{channel}.heart_rate"]
    if key == "rise_time_ratio":
        return Phrase("There is no whole beat.")
    if key in _NEED_A_BASELINE and (beat := results.channels[channel].contour) and beat.undershoots:
        return Phrase("The wave falls below its foot, so this cannot be measured from the foot.")
    return Phrase("A landmark that it needs is not visible in this pulse.")


def _interval_phrase(estimate: Estimate) -> Phrase:
    return Phrase(
        "95 % interval: systolic {sbp_low:.0f} to {sbp_high:.0f}, "
        "diastolic {dbp_low:.0f} to {dbp_high:.0f} mmHg.",
        sbp_low=estimate.sbp_ci95_mmhg[0],
        sbp_high=estimate.sbp_ci95_mmhg[1],
        dbp_low=estimate.dbp_ci95_mmhg[0],
        dbp_high=estimate.dbp_ci95_mmhg[1],
    ).coded("estimate_interval")
