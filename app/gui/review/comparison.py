"""Two visits of one patient, measure by measure. It touches no widget."""

from collections.abc import Iterator
from dataclasses import dataclass

from app._presentation.headlines import reported_pwv
from app.examination.case import Case
from app.pipeline.catalogue import SIGNAL_UNIT
from app.pipeline.labels import channel_label
from app.pipeline.values import Value, change_text, values_of
from resources.phrases import Phrase

_COUNTS = ("pwv_beats", "rise_time_beats")


@dataclass(frozen=True)
class ValuePair:
    label: Phrase
    earlier: Value
    later: Value
    unlike: Phrase | None
    """Why no change is given."""

    @property
    def change(self) -> str:
        return "–" if self.unlike else change_text(self.earlier, self.later)


def pairs_of(earlier: Case, later: Case) -> list[ValuePair]:
    """What both have measured. Heights are left out: they tell how the sensor was held."""
    before, after = _measured(earlier), _measured(later)
    pairs = [
        ValuePair(_label(value), value, after[column], _why_unlike(value, earlier, later))
        for column, value in before.items()
        if column in after
    ]
    return [*_all_readings(earlier, later), *pairs]


def _all_readings(earlier: Case, later: Case) -> Iterator[ValuePair]:
    """The figures that the visits report, where they rest on more than these two recordings."""
    first, second = reported_pwv(earlier), reported_pwv(later)
    has_repeats = any(case.has_repeats for case in (earlier, later))
    if first and second and first.number and second.number and has_repeats:
        label = Phrase("PWV from all of the visit's readings")
        yield ValuePair(label, first, second, _why_unlike(first, earlier, later))


def _measured(case: Case) -> dict[str, Value]:
    return {
        value.column: value
        for value in values_of(case.results)
        if value.number is not None
        and SIGNAL_UNIT not in value.measure.unit
        and value.measure.key not in _COUNTS
        and (value.measure.section != "blood_pressure" or case.estimate)
    }


def _label(value: Value) -> Phrase:
    if not value.channel:
        return value.measure.label
    return Phrase("{site}: {remark}", site=channel_label(value.channel), remark=value.measure.label)


def _why_unlike(value: Value, *cases: Case) -> Phrase | None:
    if len({case.recording.stream.simulated for case in cases}) > 1:
        return Phrase("One of the two recordings is simulated, so no change is given.")
    section = value.measure.section.replace("wave_separation", "central")
    sources = {case.results.sources.get(section) for case in cases}
    methods = {case.results.settings.pwv_method for case in cases}
    if len(methods) > 1 and (section == "pwv" or value.measure.key == "arrival_ms"):
        return Phrase("The beats were timed by different methods, so times are not compared.")
    if section == "pwv":
        if len(sources) > 1:
            return Phrase("The pulse was timed over different paths, so PWV is not compared.")
        rules = {tape.rule for case in cases if (tape := case.recording.context.distance)}
        if len(rules) > 1 and value.measure.key in ("pwv_m_s", "path_cm"):
            return Phrase("The distance was measured by different rules, so PWV is not compared.")
    if section == "central" and len(sources) > 1:
        return Phrase("The central pulses come from different sites, so they are not compared.")
    return None
