"""A visit's results and cautions as a referring doctor reads them, in the current language."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from analysis.basics import Quality
from app._presentation.headlines import headlines, rhythm_remarks
from app._presentation.language import display_text, joined, tr
from app.examination._reference_bands import ReferenceBand, reference_band
from app.examination._visit import Exam
from app.examination._visit_case import VisitCase
from app.examination.case import Case
from app.examination.visits import path_of
from app.pipeline.catalogue import MEASURES, SECTIONS
from app.pipeline.cautions import cautions
from app.pipeline.labels import channel_label
from app.pipeline.values import Value, value_of, values_of
from resources.phrases import code_of

_TOPICS = ("pwv", "sphygmogram", "blood_pressure", "hold_down")
CENTRAL_ROWS = (
    *("central_sbp_mmhg", "central_dbp_mmhg", "central_pulse_pressure_mmhg"),
    *("augmentation_mmhg", "aix_pct", "aix_75_pct", "pulse_pressure_amplification"),
)


@dataclass(frozen=True)
class VisitRow:
    label: str
    text: str
    unit: str = ""
    quality: Quality | None = None
    remarks: tuple[str, ...] = ()
    band: ReferenceBand | None = None
    is_main: bool = False


@dataclass(frozen=True)
class ResultGroup:
    title: str
    results: list[VisitRow]
    note: str = ""


def result_groups(visit: VisitCase) -> list[ResultGroup]:
    """Each examination's own results. The central pulse is given from the wrist if possible."""
    groups, central = list[ResultGroup](), central_exams(visit)
    for exam, case in reported_exams(visit):
        own = []
        if any(value.measure.section == "pwv" for value in exam.key_values):
            own.append(_velocity(visit, exam, case))
        elif case.topic != "sphygmogram" or not exam.key_values:
            own.append(_as_in_review(exam, case))
        elif exam not in central and (why := case.results.unavailable.get("central")):
            missing = VisitRow(tr(SECTIONS["central"].label), "–", remarks=(display_text(why),))
            own.append(ResultGroup(tr(exam.title), [missing]))
        if exam in central and (exam.key_values or case.topic != "sphygmogram"):
            own.append(_central(visit, exam, case))
        is_twice = sum(each.title == exam.title for each in visit.visit.exams) > 1
        if is_twice and (started_at := exam.readings[0].session.context.started_at):
            own = [replace(each, title=f"{each.title} · {started_at:%H:%M}") for each in own]
        groups += own
    return [group for group in [*groups, _vital_signs(visit)] if group.results]


def reported_exams(visit: VisitCase) -> list[tuple[Exam, Case]]:
    """The most important first. One that only calibrates adds nothing to its cuff reading."""
    found = [
        (exam, case)
        for exam in visit.visit.exams
        if (case := visit.case_of(exam)) and not any(v.is_calibration for v in exam.key_values)
    ]
    return sorted(found, key=lambda each: _TOPICS.index(each[1].topic))


def central_exams(visit: VisitCase) -> list[Exam]:
    """Those whose central pulse is reported: the radial ones, or else the best of the others."""
    exams = [
        exam
        for exam in visit.visit.exams
        if visit.case_of(exam) and any(each.measure.key in CENTRAL_ROWS for each in exam.values)
    ]
    made_for_it = [exam for exam in exams if exam.kind in ("radial", None)]

    def rank(exam: Exam) -> tuple[bool, bool]:
        has_pressures = any(each.measure.key == "central_sbp_mmhg" for each in exam.values)
        return has_pressures, exam.kind == "press"

    return made_for_it or sorted(exams, key=rank)[-1:]


def visit_cautions(visit: VisitCase) -> list[str]:
    """Those about the readings that count, and about figures that the first page shows."""
    found = [display_text(problem) for problem in visit.problems]
    central, titles = central_exams(visit), dict[str, dict[str, None]]()
    exams = [exam for exam, _ in reported_exams(visit)]
    for exam in exams:
        shown = {value.measure.key for value in exam.key_values[:1]} | {"heart_rate_bpm"}
        shown |= set(CENTRAL_ROWS if exam in central else ())
        for case in _cases_behind(visit, exam):
            for caution in _cautions_about(case, shown):
                titles.setdefault(caution, {})[tr(exam.title)] = None
    for caution, names in titles.items():
        is_general = len(names) == len({exam.title for exam in exams})
        where = joined(names, "; ")
        found.append(caution if is_general else tr("{site}: {remark}", site=where, remark=caution))
    return found


def readings_text(exam: Exam, value: Value) -> str:
    """How many readings a figure rests on, and what they were."""
    counted = exam.counted(value.column)
    listed = joined((each.text for each in counted), ", ")
    if len(counted) > 2:
        return tr("Median of {count} readings: {readings}.", count=len(counted), readings=listed)
    if len(counted) == 2:
        return tr("Mean of 2 readings: {readings}.", readings=listed)
    return tr("One reading.")


def _velocity(visit: VisitCase, exam: Exam, case: Case) -> ResultGroup:
    near, far = path_of(exam.shown.session)
    value = exam.key_values[0]
    result = replace(_result(visit, exam, value), is_main=True)
    if not result.remarks:
        velocity = value_of(case.results, "pwv_m_s")
        why = (velocity and velocity.withheld) or case.results.unavailable.get("pwv.norm")
        result = replace(result, remarks=(display_text(why),) if why else ())
    notes = [readings_text(exam, value)]
    if case.series and case.series.summary.count > 1 and case.series.summary.another_needed:
        notes.append(tr("They disagree, and no third was taken."))
    if (path := value_of(case.results, "path_cm")) and path.number:
        notes.append(tr("Path length {length} cm.", length=path.text))
    if sum(each.kind in ("pwv", "pwv_gated") for each in visit.visit.exams) > 1:
        notes.insert(0, tr("{examination}.", examination=exam.title))  # to tell them apart
    title = tr("Arterial stiffness ({near} → {far})", near=near, far=far)
    return ResultGroup(title, [result], joined(notes))


def _central(visit: VisitCase, exam: Exam, case: Case) -> ResultGroup:
    by_key = {value.measure.key: value for value in exam.values}
    values = [by_key[key] for key in CENTRAL_ROWS if key in by_key]
    reasons = dict.fromkeys(
        display_text(value.withheld)
        for value in values_of(case.results)
        if value.withheld and value.measure.key in CENTRAL_ROWS and value.measure.key not in by_key
    )
    context, site = case.recording.context, case.results.sources["central"][0]
    if context.age_years is None or not (context.sex or visit.patient.sex):
        reasons[tr("The reference ranges need the patient's age and sex.")] = None
    return ResultGroup(
        tr("{measure} ({site})", measure=SECTIONS["central"].label, site=channel_label(site)),
        [_result(visit, exam, value, site) for value in values],
        joined([readings_text(exam, values[0]), *reasons]),
    )


def _result(visit: VisitCase, exam: Exam, value: Value, site: str = "") -> VisitRow:
    band, remarks = None, tuple[str, ...]()
    if value.quality == Quality.POOR:
        remarks = (tr("Do not rely on it."),)
    elif not exam.counted(value.column):
        remarks = (tr("The reading was cut short. Do not rely on it."),)
    elif band := reference_band(value, exam.shown.session, visit.patient.sex, site):
        remarks = tuple(map(tr, band.sentences))
    return VisitRow(tr(value.measure.label), value.text, value.unit, value.quality, remarks, band)


def _as_in_review(exam: Exam, case: Case) -> ResultGroup:
    found = headlines(case)
    own = [each for each in found if each.label != MEASURES["heart_rate_bpm"].label] or found
    results = [
        VisitRow(tr(e.label), e.text, e.unit, e.quality, (joined(map(display_text, e.remarks)),))
        for e in own
    ]
    return ResultGroup(tr(exam.title), results)


def _vital_signs(visit: VisitCase) -> ResultGroup:
    results = []
    if cuffs := cuff_texts(visit):
        earlier = tr("Earlier in the visit: {readings}.", readings=joined(cuffs[:-1], ", "))
        remarks = (earlier,) if cuffs[:-1] else ()
        results.append(VisitRow(tr("Cuff pressure"), cuffs[-1], "mmHg", remarks=remarks))
    rates = [
        (value, case)
        for exam in visit.visit.exams
        if (case := visit.case_of(exam))
        for value in exam.key_values
        if value.measure.key == "heart_rate_bpm" and value.quality != Quality.POOR
    ]
    for value, case in rates[:1]:
        rhythm = (joined(map(tr, rhythm_remarks(case.results.heart_rate_channel))),)
        results.append(
            VisitRow(tr(value.measure.label), value.text, value.unit, value.quality, rhythm)
        )
    return ResultGroup(tr("Cuff and heart rate"), results)


def cuff_texts(visit: VisitCase) -> list[str]:
    """Oldest first. A reading that was carried over to the next examination counts once."""
    texts = (
        f"{cuff.sbp_mmhg:g}/{cuff.dbp_mmhg:g}"
        for reading in visit.visit.readings
        for cuff in reading.session.context.cuff_readings
    )
    return [text for text, _ in groupby(texts)]


def _cases_behind(visit: VisitCase, exam: Exam) -> Iterator[Case]:
    leading = [value.column for value in exam.key_values[:1]]
    for reading in exam.readings:
        counts = not reading.is_fragment and any(
            value.column in leading and value.quality != Quality.POOR for value in reading.values
        )
        if (counts or reading is exam.shown) and reading.session.folder in visit.cases:
            yield visit.cases[reading.session.folder]


def _cautions_about(case: Case, keys: set[str]) -> Iterator[str]:
    concerns = tuple(
        each
        for each in case.results.concerns
        if not each.measures or any(measure.key in keys for measure in each.measures)
    )
    estimate = case.estimate if case.topic == "blood_pressure" else None
    results = replace(case.results, concerns=concerns, blood_pressure=estimate)
    for caution in cautions(case.recording, results):
        if code_of(caution) != "simulated":  # a red band on every page says so
            yield display_text(caution)
