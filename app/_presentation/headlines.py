"""The large numbers at the top of Review and of the report, each with its remarks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from analysis.basics import Quality
from analysis.blood_pressure.estimate import Basis
from app.examination.case import Case
from app.examination.series import Series
from app.pipeline._sections.blood_pressure import CALIBRATION_LABEL, CALIBRATION_MEANING
from app.pipeline.catalogue import MEASURES
from app.pipeline.labels import DEPTH_LABELS, SECTION_LABELS, channel_label
from app.pipeline.results import ChannelResults, Results
from app.pipeline.values import Value, estimate_remarks, value_of
from resources.phrases import Phrase

_MOST_HEADLINES = 3
_REGULAR, _IRREGULAR = Phrase("Regular rhythm."), Phrase("Irregular rhythm.")


@dataclass(frozen=True)
class Headline:
    label: Phrase
    text: str
    unit: str
    quality: Quality | None
    """None where the number is withheld. Then the remarks say why."""
    meaning: Phrase
    remarks: tuple[Phrase, ...] = ()


def headlines(case: Case) -> list[Headline]:
    """The most important first, and never none."""
    own = {"pwv": _velocity, "blood_pressure": _pressure, "hold_down": _forces}
    found = [*own.get(case.topic, _shape)(case), *_heart_rate(case)]
    return found[:_MOST_HEADLINES] or [_nothing(case)]


def reported_pwv(case: Case) -> Value | None:
    return case.reported_pwv


def pwv_interval(low_m_s: float, high_m_s: float) -> Phrase:
    return Phrase("95 % interval: {low:.1f} to {high:.1f} m/s.", low=low_m_s, high=high_m_s)


def rhythm_remarks(channel: ChannelResults | None) -> Iterator[Phrase]:
    if not (channel and (rhythm := channel.rhythm)):
        return
    if rhythm.early_beats or rhythm.pauses:
        yield Phrase(
            "{rhythm} Early beats: {early}. Pauses: {pauses}.",
            rhythm=_IRREGULAR if rhythm.irregular else _REGULAR,
            early=rhythm.early_beats,
            pauses=rhythm.pauses,
        )
    else:
        yield _IRREGULAR if rhythm.irregular else _REGULAR


def _if_irregular(case: Case, section: str) -> list[Phrase]:
    return [_IRREGULAR] if case.results.rhythm_of(section) == "irregular" else []


def _velocity(case: Case) -> Iterator[Headline]:
    results, value = case.results, case.reported_pwv
    if value is None:
        yield _withheld("pwv", results.unavailable["pwv"], "pwv_m_s")
    elif value.number is None:
        yield _of(value)
        yield from _if_measured(value_of(results, "transit_ms"))
    elif value.quality == Quality.POOR:
        yield _of(value, poor_advice(results), *_reading_remarks(case))
    else:
        yield _of(value, *_reference_remarks(case), *_reading_remarks(case))


def poor_advice(results: Results) -> Phrase:
    """Recording again does not mend a wrong distance or sample rate."""
    if any(each.reason.code.startswith("implausible") for each in results.concerns):
        return Phrase("Do not rely on it.")
    return Phrase("Do not rely on it. Record again.")


def _reference_remarks(case: Case) -> Iterator[Phrase]:
    yield from (limit.sentence for limit in case.pwv_limits)
    if not case.placement and (why := case.results.unavailable.get("pwv.norm")):
        yield why


def _reading_remarks(case: Case) -> Iterator[Phrase]:
    series, pwv = case.series, case.results.pwv
    yield from _if_irregular(case, "pwv")
    if series:
        yield from _series_remarks(series)
        if case.path.resolve() not in (reading.folder for reading in series.readings):
            yield Phrase("The recording shown here gave no usable reading, and is not counted.")
            return
    if pwv and pwv.ci95_m_s and not case.has_repeats:
        yield pwv_interval(*pwv.ci95_m_s)


def _series_remarks(series: Series) -> Iterator[Phrase]:
    summary = series.summary
    if summary.count == 2:
        yield Phrase("The mean of 2 readings.")
    elif summary.count > 2:
        yield Phrase("The median of {count} readings.", count=summary.count)
    if summary.another_needed:
        yield summary.another_needed


def _pressure(case: Case) -> Iterator[Headline]:
    results, section = case.results, "blood_pressure"
    if not (estimate := results.blood_pressure):
        yield _withheld(section, results.unavailable[section], "estimated_sbp_mmhg")
        return
    if estimate.basis is Basis.OWN_CUFF:
        cuff = case.recording.context.cuff_readings[-1]
        text = f"{cuff.sbp_mmhg:.0f}/{cuff.dbp_mmhg:.0f}"
        remarks = (*estimate_remarks(estimate), *_if_irregular(case, section))
        yield Headline(
            CALIBRATION_LABEL,
            text,
            "mmHg",
            results.quality_of(section),
            CALIBRATION_MEANING,
            remarks,
        )
        return
    yield Headline(
        SECTION_LABELS[section],
        "/".join(map(MEASURES["estimated_sbp_mmhg"].text, (estimate.sbp_mmhg, estimate.dbp_mmhg))),
        "mmHg",
        results.quality_of(section),
        MEASURES["estimated_sbp_mmhg"].meaning,
        (*estimate_remarks(estimate), *_if_irregular(case, section)),
    )


def _forces(case: Case) -> Iterator[Headline]:
    results, measure = case.results, MEASURES["best_force_gf"]
    if why := results.unavailable.get("hold_down"):
        yield _withheld("hold_down", why, measure.key)
    for key, channel in results.channels.items():
        label = Phrase("{site}: best force", site=channel_label(key))
        if channel.hold_down and (value := value_of(results, measure.key, key)):
            yield replace(_of(value, DEPTH_LABELS[channel.hold_down.depth]), label=label)
        elif why := results.unavailable.get(f"{key}.hold_down"):
            yield Headline(label, "–", "", None, measure.meaning, (why,))


def _shape(case: Case) -> Iterator[Headline]:
    comparisons = case.central_comparisons
    for key, remarks in (("central_sbp_mmhg", _if_irregular(case, "central")), ("aix_pct", [])):
        placed = [comparisons[key].sentence] if key in comparisons else []
        yield from _if_measured(value_of(case.results, key), *placed, *remarks)


def _heart_rate(case: Case) -> Iterator[Headline]:
    if channel := case.results.heart_rate_channel:
        rate = value_of(case.results, "heart_rate_bpm", channel.signal.key)
        yield from _if_measured(rate, *rhythm_remarks(channel))


def _nothing(case: Case) -> Headline:
    reasons = [why for name, why in case.results.unavailable.items() if name.endswith("heart_rate")]
    no_channel = Phrase("No channel has the role of a pulse or an ECG.")
    return replace(
        _withheld("channels", reasons[0] if reasons else no_channel, "heart_rate_bpm"),
        label=MEASURES["heart_rate_bpm"].label,
    )


def _if_measured(value: Value | None, *remarks: Phrase) -> Iterator[Headline]:
    if value and value.number is not None:
        yield _of(value, *remarks)


def _of(value: Value, *remarks: Phrase) -> Headline:
    measure = value.measure
    if value.withheld:
        return Headline(measure.label, value.text, "", None, measure.meaning, (value.withheld,))
    return Headline(measure.label, value.text, value.unit, value.quality, measure.meaning, remarks)


def _withheld(section: str, why: Phrase, key: str) -> Headline:
    return Headline(SECTION_LABELS[section], "–", "", None, MEASURES[key].meaning, (why,))
