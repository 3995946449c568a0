"""One recording to one row. Whatever goes wrong becomes the row's reason."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acquisition.files.importing import UnsettledError
from acquisition.recording import Recording
from analysis.basics import Quality
from app import __version__
from app.pipeline._sample_rate import at_true_rate
from app.pipeline._wrist import wrist_details
from app.pipeline.catalogue import SIGNAL_UNIT
from app.pipeline.cautions import cautions
from app.pipeline.document import Json, as_document, rounded
from app.pipeline.grades import worst
from app.pipeline.results import Results
from app.pipeline.run import analyze
from app.pipeline.values import Value, group_grades, values_of
from app.research.jobs import Facts, Job, Recipe, read_job
from app.research.variables import Variable
from resources.phrases import Phrase, UserError

Cell = str | float | bool | None


@dataclass(frozen=True, kw_only=True)
class Row:
    job: Job
    error: str | None = None
    needs_option: bool = False
    """The error is one that an import option settles."""
    details: Mapping[str, Cell] = field(default_factory=dict)
    """By the column names of dictionary.DETAILS."""
    numbers: Mapping[Variable, float] = field(default_factory=dict)
    qualities: Mapping[str, Quality] = field(default_factory=dict)
    """By `Variable.group`, and as `KEY_shape` for the shape of a channel's pulse."""
    units: Mapping[str, str] = field(default_factory=dict)
    """By channel."""
    cautions: tuple[str, ...] = ()
    estimate_warnings: tuple[Phrase, ...] = ()
    """Those of the cautions that go with the blood pressure estimate, wherever it is shown."""
    unavailable: Mapping[str, Phrase] = field(default_factory=dict)
    document: Json = field(default_factory=dict)
    """What `analyze --json` prints after the file's name."""
    grades: Mapping[Variable, Quality] = field(default_factory=dict)
    """Each number's own, which may differ from its group's."""

    @property
    def simulated(self) -> bool:
        return bool(self.details.get("simulated"))

    @property
    def worst_quality(self) -> Quality:
        return worst(grade for group, grade in self.qualities.items() if "_shape" not in group)

    def value(self, variable: Variable) -> Value:
        measure, channel = variable.measure, variable.channel
        unit = measure.unit.replace(SIGNAL_UNIT, self.units.get(channel, ""))
        quality = self.grade(variable) or Quality.POOR
        return Value(measure, channel, self.numbers.get(variable), unit, quality)

    def why_missing(self, variable: Variable) -> list[Phrase]:
        """Its own reason, or else those of its channel or section."""
        if own := self.unavailable.get(variable.name):
            return [own]
        named = self.unavailable.items()
        return [
            *dict.fromkeys(why for name, why in named if name.partition(".")[0] == variable.group)
        ]

    def grade(self, variable: Variable) -> Quality | None:
        chosen = Variable(variable.key, variable.channel)
        return self.grades.get(chosen) or self.qualities.get(variable.group)


def row_of_job(job: Job, recipe: Recipe) -> Row:
    try:
        return row_of_recording(job, read_job(job, recipe), recipe)
    except Exception as error:
        return failed_row(job, error)


def row_of_recording(job: Job, recording: Recording, recipe: Recipe) -> Row:
    try:
        return row_of_results(job, recording, analyze(recording, recipe.settings))
    except Exception as error:
        return failed_row(job, error)


def row_of_results(job: Job, recording: Recording, results: Results) -> Row:
    recording, values = at_true_rate(recording), values_of(results)
    numbers = {
        Variable(value.measure.key, value.channel): value.number
        for value in values
        if value.number is not None
    } | _by_method(results)
    channels = results.channels.items()
    return Row(
        job=job,
        details=_recording_details(job, recording)
        | _result_details(results)
        | wrist_details(recording.context, results),
        numbers={variable: rounded(number) for variable, number in numbers.items()},
        qualities=group_grades(results, values),
        grades={Variable(v.measure.key, v.channel): v.quality for v in values},
        units={key: channel.signal.unit for key, channel in channels},
        cautions=tuple(cautions(recording, results)),
        estimate_warnings=tuple(results.blood_pressure.warnings) if results.blood_pressure else (),
        unavailable={**results.unavailable, **{v.column: v.withheld for v in values if v.withheld}},
        document=as_document(recording, results),
    )


def failed_row(job: Job, error: Exception) -> Row:
    reason = _reason_for(error)
    return Row(
        job=job,
        error=reason,
        needs_option=isinstance(error, UnsettledError),
        details=_fact_details(job.subject, job.facts),
        document={"error": str(reason)},
    )


def _reason_for(error: Exception) -> Phrase:
    if isinstance(error, UserError):
        return error.reason
    if isinstance(error, MemoryError):
        return Phrase("There is too little memory for this recording. Try it on its own.")
    return Phrase(
        "Pulsedesk failed on this file ({kind}: {cause}). Please report this as a bug.",
        kind=type(error).__name__,
        cause=str(error),
    )


def _by_method(results: Results) -> dict[Variable, float]:
    numbers = {}
    for method, transit in results.pwv.by_method.items() if results.pwv else ():
        numbers[Variable("transit_ms", "", method.value)] = transit.transit_ms
        if transit.pwv_m_s:
            numbers[Variable("pwv_m_s", "", method.value)] = transit.pwv_m_s
    for flow, waves in results.separation.by_flow.items() if results.separation else ():
        numbers[Variable("rm", "", flow.value)] = waves.rm
        numbers[Variable("ri", "", flow.value)] = waves.ri
    return numbers


def _fact_details(subject: str, facts: Facts) -> dict[str, Cell]:
    details: dict[str, Cell] = {"subject": subject or None, "age": facts.age_years}
    if cuff := facts.cuff:
        details |= {"sbp": cuff.sbp_mmhg, "dbp": cuff.dbp_mmhg}
    if tape := facts.distance:
        # Under another name if a rule applies, since a table's distance_cm is used as given.
        name = "distance_cm" if tape.rule == "given" else "tape_cm"
        details |= {name: tape.measured_cm, "distance_rule": tape.rule}
    return details


def _recording_details(job: Job, recording: Recording) -> dict[str, Cell]:
    context, started = recording.context, recording.context.started_at
    facts = Facts(
        age_years=context.age_years,
        cuff=context.cuff_readings[-1] if context.cuff_readings else None,
        distance=context.distance,
    )
    return _fact_details(job.subject or context.patient_code, facts) | {
        "examination": context.examination,
        "started_at": started.isoformat(timespec="seconds") if started else None,
        "simulated": recording.stream.simulated,
        "sample_rate_hz": recording.stream.sample_rate_hz,
        "duration_s": round(recording.duration_s, 6),
        "software_version": __version__,
    }


def _result_details(results: Results) -> dict[str, Cell]:
    details: dict[str, Cell] = {}
    intervals = {}
    if pwv := results.pwv:
        details |= {"pwv_sites": "-".join(results.sources["pwv"]), "pwv_method": pwv.method.value}
        intervals["pwv_{}_m_s"] = pwv.ci95_m_s
    if results.central:
        details["central_from"] = results.sources["central"][0]
    if results.separation:
        details["flow"] = results.separation.flow.value
        intervals["rm_{}"] = results.separation.rm_ci95
    if channel := results.heart_rate_channel:
        details["rhythm"] = channel.rhythm_name
    if estimate := results.blood_pressure:
        details["estimate_basis"] = estimate.basis.value
        intervals["estimated_sbp_{}_mmhg"] = estimate.sbp_ci95_mmhg
        intervals["estimated_dbp_{}_mmhg"] = estimate.dbp_ci95_mmhg
    for name, ends in intervals.items():
        if ends:
            details |= {name.format("low"): rounded(ends[0]), name.format("high"): rounded(ends[1])}
    return details
