"""Who was examined, how and with what: captions and their texts, in the current language."""

from collections.abc import Iterator
from datetime import datetime

import msgspec

from acquisition.calibration.book import Calibration
from acquisition.recording import Distance, Mark, Recording
from acquisition.rig.profile import SIMULATED
from acquisition.rig.titles import input_title
from analysis import norms
from analysis._references import CONSENSUS_CITATION, central_citation
from app import __version__
from app._presentation.language import display_text, joined, tr
from app.archive.patient import SEX_LABELS
from app.examination.case import Case
from app.pipeline.labels import moment_text
from app.pipeline.recall import recalled
from resources.phrases import Phrase, UserError

Fact = tuple[str, str]

_CALIBRATIONS = {
    "force": Phrase("force"),
    "tare": Phrase("zero"),
    "delay": Phrase("channel delay"),
    "noise": Phrase("noise"),
}


def patient_facts(case: Case) -> list[Fact]:
    patient, context = case.patient, case.recording.context
    age = "" if context.age_years is None else tr("{age:g} years", age=round(context.age_years, 1))
    facts = [(tr("Age"), age)]
    if patient:
        facts += [
            (tr("Born"), str(patient.birth_date or "")),
            (tr("Sex"), tr(SEX_LABELS[patient.sex])),
            (tr("Height"), f"{patient.height_cm:g} cm" if patient.height_cm else ""),
            (tr("Record number"), patient.record_number),
        ]
    facts.append((tr("Patient code"), patient.code if patient else context.patient_code))
    return [fact for fact in facts if fact[1]]


def visit_facts(case: Case) -> list[Fact]:
    context, unknown = case.recording.context, tr("Not recorded")
    cuff = ", ".join(f"{each.sbp_mmhg:g}/{each.dbp_mmhg:g}" for each in context.cuff_readings)
    facts = [
        (tr("Examined"), moment_text(context.started_at) or unknown),
        (tr("Operator"), context.operator or unknown),
        (tr("Cuff"), cuff and f"{cuff} mmHg"),
        (tr("Distance"), _distance(context.distance) if context.distance else ""),
    ]
    return [fact for fact in facts if fact[1]]


def provenance(case: Case) -> list[Fact]:
    recording = case.recording
    stream, recorded_with = recording.stream, recording.context.software_version
    device = joined(
        filter(None, [_device(stream.device), rig_title(str(stream.details.get("rig", "")))]), ", "
    )
    software = f"Pulsedesk {__version__}"
    if recorded_with not in ("", __version__):
        software = tr(
            "{software}, recorded with {version}", software=software, version=recorded_with
        )
    size = tr(
        "{name}, {seconds:.0f} s at {rate:g} Hz",
        name=case.path.resolve().name,
        seconds=recording.duration_s,
        rate=round(stream.sample_rate_hz, 2),
    )
    facts = [
        (tr("Recording"), size),
        (tr("Analysed"), _selection(recording)),
        (tr("Device"), device or tr("Not recorded")),
        (tr("Calibration"), joined(_calibrations(recording), "; ") or tr("None on record")),
        (tr("References"), "; ".join(_references(case))),
        (tr("Software"), software),
    ]
    return [fact for fact in facts if fact[1]]


def mark_words(mark: Mark) -> str:
    return mark.text if mark.kind == "note" else display_text(recalled(mark.text))


def mark_text(mark: Mark) -> str:
    return f"{clock_text(mark.time_s)}  {mark_words(mark)}"


def clock_text(time_s: float, decimals: int = 0) -> str:
    """Time into the recording, as 1:05 or 2:01:05.5."""
    minutes, seconds = divmod(round(max(time_s, 0), decimals), 60)
    hours, minutes = divmod(int(minutes), 60)
    text = f"{seconds:0{3 + decimals if decimals else 2}.{decimals}f}"
    return f"{hours}:{minutes:02}:{text}" if hours else f"{minutes}:{text}"


def rig_title(name: str) -> str:
    return tr("Simulated rig") if name == SIMULATED.name else name


def _device(stored: str) -> str:
    address = stored.removeprefix("Serial front end on ")
    return stored if address == stored else tr("Serial front end on {address}", address=address)


def _selection(recording: Recording) -> str:
    if not (span := recording.context.selection_s):
        return ""
    start, end = clock_text(span[0], 1), clock_text(span[1], 1)
    if span == recording.context.steady_run_s:
        return tr("The steadiest run of beats, {start} to {end}", start=start, end=end)
    return tr("Only {start} to {end}", start=start, end=end)


def _distance(distance: Distance) -> str:
    if distance.rule == "height":
        return tr("From a height of {height:g} cm", height=distance.measured_cm)
    if distance.rule == "subtracted":
        return f"{distance.measured_cm:g} − {distance.proximal_cm:g} cm"
    return f"{distance.measured_cm:g} cm" + " × 0.8" * (distance.rule == "direct")


def _calibrations(recording: Recording) -> Iterator[str]:
    try:
        records = msgspec.convert(
            recording.stream.details.get("calibrations", []), list[Calibration]
        )
    except (msgspec.ValidationError, UserError):
        yield tr("Its record is damaged")
        return
    for record in records:
        kind = tr(_CALIBRATIONS[record.result.kind])
        text = tr(
            "{input}: {kind}, {date}",
            input=input_title(record.input),
            kind=kind,
            date=record.made_at.date(),
        )
        if not record.passed:
            yield tr("{calibration} (failed)", calibration=text)
        elif _is_overdue(record, recording.context.started_at):
            yield tr("{calibration} (overdue)", calibration=text)
        else:
            yield text


def _is_overdue(record: Calibration, on: datetime | None) -> bool:
    return on is not None and on.date() > record.due_at.date()


def _references(case: Case) -> Iterator[str]:
    if case.pwv_limits:
        yield CONSENSUS_CITATION
    if case.placement:
        yield norms.SOURCE
    yield from dict.fromkeys(map(central_citation, case.central_comparisons))
    if case.radial_reference:
        yield tr("Radial bands by age: {source}", source="doi 10.19651/j.cnki.emt.2108211")
