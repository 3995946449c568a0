"""A patient, or a few results, on one line."""

from datetime import date

from app._presentation.language import display_text, joined, tr
from app.archive.patient import SEX_LABELS, Patient
from app.examination._visit import Visit
from app.pipeline._sections.blood_pressure import CALIBRATION_LABEL
from app.pipeline.grades import badness
from app.pipeline.key_values import reading_grade
from app.pipeline.labels import QUALITY_LABELS, SECTION_LABELS, channel_label
from app.pipeline.values import Value
from resources.phrases import Phrase, code_of

_INTERVAL, _BASIS = "estimate_interval", "estimate_basis"


def patient_line(patient: Patient) -> str:
    """Age, sex and number, which tell two people of one name apart."""
    age = patient.age_years(date.today())
    facts = [
        "" if age is None else tr("{age} years", age=age),
        tr(SEX_LABELS[patient.sex]),
        patient.record_number or patient.code,
    ]
    return " · ".join(filter(None, facts))


def remark_lines(values: list[Value]) -> list[str]:
    """What must be said beside an estimate among these."""
    return [
        tr("Basis: {basis}.", basis=each) if code_of(each) == _BASIS else display_text(each)
        for each in _stored_remarks(values)
    ]


def summary_line(values: list[Value], most: int = 2) -> str:
    """The three best forces count as one result, and so do systolic and diastolic."""
    pressures = [each for each in values if each.measure.section == "blood_pressure"]
    forces = [each for each in values if each.measure.section == "hold_down"]
    parts = [
        f"{tr(each.measure.label)} {each.text} {each.unit}".rstrip() + _own_grade(each, values)
        for each in values
        if each not in forces + pressures
    ]
    if forces:
        listed = joined((f"{tr(channel_label(each.channel))} {each.text}" for each in forces), ", ")
        parts.insert(0, f"{tr(forces[0].measure.label)} {listed} {forces[0].unit}")
    if pressures:
        both = "/".join(each.text for each in pressures)
        name = (
            CALIBRATION_LABEL if pressures[0].is_calibration else SECTION_LABELS["blood_pressure"]
        )
        parts.insert(0, f"{tr(name)} {both} {pressures[0].unit}")
    return " · ".join(parts[:most])


def _own_grade(value: Value, values: list[Value]) -> str:
    """Shown only where it is worse than the grade of the whole reading."""
    is_worse = badness(value.quality) > badness(reading_grade(values))
    return f" ({tr(QUALITY_LABELS[value.quality])})" if is_worse else ""


def visit_name(visit: Visit) -> str:
    name = str(visit.day or visit.key)
    return f"{name} · {tr('Simulated')}" if visit.is_simulated else name


def short_intervals(sbp_low: float, sbp_high: float, dbp_low: float, dbp_high: float) -> str:
    return tr(
        "95 % intervals {systolic} / {diastolic}",
        systolic=f"{sbp_low:.0f}–{sbp_high:.0f}",
        diastolic=f"{dbp_low:.0f}–{dbp_high:.0f}",
    )


def visit_lines(values: list[Value]) -> list[str]:
    """A visit in a list. An estimate keeps its interval beside it, and each warning a line."""
    remarks = _stored_remarks(values)
    by_code = {each.code: each for each in remarks if isinstance(each, Phrase)}
    if any(each.is_calibration for each in values) or not {_INTERVAL, _BASIS} <= by_code.keys():
        return [summary_line(values)]
    ends = {name: float(str(end)) for name, end in by_code[_INTERVAL].values.items()}
    others = [display_text(each) for each in remarks if code_of(each) not in (_INTERVAL, _BASIS)]
    return [
        f"{summary_line(values, most=1)} · {short_intervals(**ends)}",
        *others[:-1],
        joined([*others[-1:], tr("Basis: {basis}.", basis=by_code[_BASIS])]),
    ]


def _stored_remarks(values: list[Value]) -> tuple[str, ...]:
    """Systolic and diastolic share theirs."""
    return next((value.remarks for value in values if value.remarks), ())
