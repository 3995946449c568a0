"""Which recordings a cohort holds, and what the user says about each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from acquisition.files._reading.sensors import with_high_pass
from acquisition.files.finding import find_recordings
from acquisition.files.importing import ImportOptions, session_folder
from acquisition.files.storage import FileError
from acquisition.files.tables import TableRow, read_table
from acquisition.recording import CuffReading, Distance, Recording
from analysis.blood_pressure.model import Model
from app._typed import AGE, HIGH_PASS, RATE
from app.pipeline._role_hints import read_for_analysis
from app.pipeline._sample_rate import rate_correction
from app.pipeline.pairs import join_in_turn
from app.pipeline.pressure import make_basis
from app.pipeline.results import Settings
from app.research._copies import Copy, read_copy
from app.research.parts import is_by_product
from resources.phrases import Phrase, UserError

Sex = Literal["female", "male"]

_SECOND_FILE = "second_file"
_SEX_COLUMNS = ("sex", "gender", "性别")
_SEXES: dict[str, Sex] = {
    **dict.fromkeys(("female", "f", "woman", "女"), "female"),
    **dict.fromkeys(("male", "m", "man", "男"), "male"),
}
"""A number is no sex: studies code them both ways round."""


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What the samples cannot tell. None leaves a recording's own value in place."""

    age_years: float | None = None
    cuff: CuffReading | None = None
    distance: Distance | None = None
    sex: Sex | None = None
    high_pass_hz: float | None = None
    """The first-order corner of every pulse sensor."""
    corrected_rate_hz: float | None = None
    timing_method: str | None = None
    """Set where a method was asked for, so that it overrides one chosen in Review."""

    def over(self, other: "Facts") -> "Facts":
        return replace(other, **{name: it for name, it in vars(self).items() if it is not None})


@dataclass(frozen=True, kw_only=True)
class Job:
    """One recording to analyse. It becomes one row of the cohort."""

    file: str
    """As the user gave it."""
    path: Path
    second_path: Path | None = None
    """The other site, for a pair that is gated by the ECG."""
    subject: str = ""
    facts: Facts = Facts()
    others: Mapping[str, str] = field(default_factory=dict)
    """A table's own columns."""
    options: ImportOptions | None = None
    """In place of the recipe's."""
    problem: Phrase | None = None
    edits: Mapping[str, Any] = field(default_factory=dict)
    """What was changed in Review: new values of the context's fields. They come before all else."""
    excluded: str = ""
    """The user's reason for leaving it out of the statistics."""
    copy: Copy | None = None
    """In a saved study. It is read in place of `path`."""


@dataclass(frozen=True, kw_only=True)
class Recipe:
    """What holds for every job. A job's own facts come first, then these, then the session's."""

    options: ImportOptions = field(default_factory=ImportOptions)
    settings: Settings = field(default_factory=Settings)
    facts: Facts = Facts()
    model: Model | None = None


def jobs_of_files(names: Iterable[str]) -> list[Job]:
    """A folder stands for every recording under it, and a session also for those inside it."""
    jobs = []
    for name in names:
        path = Path(name)
        if name and _is_folder(path):
            found = [each for each in find_recordings(path) if not is_by_product(each)]
            empty = Phrase("There is no recording in this folder.")
            jobs += [
                Job(file=name if each == path else str(each), path=each) for each in found
            ] or [Job(file=name, path=path, problem=empty)]
        else:
            jobs.append(Job(file=name, path=path))
    return jobs


def jobs_of_dropped(paths: Iterable[Path]) -> tuple[list[Job], list[str]]:
    """For any mixture of files, folders and tables. Each recording is listed once."""
    found: dict[Path, Job] = {}
    listed: list[Job] = []
    notices: list[str] = []
    for path in paths:
        if path.is_file() and not session_folder(path) and is_table(path):
            jobs, tolerated = jobs_of_table(path)
            listed += jobs
            notices += tolerated
        else:
            found |= {job.path: job for job in jobs_of_files([str(session_folder(path) or path)])}
    known = {job.path for job in listed}
    return listed + [job for job in found.values() if job.path not in known], notices


def job_of_pair(first: str, second: str) -> Job:
    return Job(
        file=first, path=Path(first), second_path=Path(second), others={_SECOND_FILE: second}
    )


def jobs_of_table(path: Path, encoding: str | None = None) -> tuple[list[Job], tuple[str, ...]]:
    """The jobs, and what the reader had to tolerate. Raises FileError."""
    table = read_table(path, encoding=encoding)
    return [_job_of_row(row, path.parent) for row in table.rows], table.notices


def read_job(job: Job, recipe: Recipe) -> Recording:
    """The recording, with the user's facts, model and edits in it. Raises UserError."""
    given = replace(recipe, facts=job.facts.over(recipe.facts))
    return with_given(read_source(job, recipe), given).with_context(**job.edits)


def read_source(job: Job, recipe: Recipe) -> Recording:
    """The recording as its files give it. Raises UserError."""
    if job.problem:
        raise FileError(job.problem)
    if job.copy:
        return read_copy(job.copy)
    options = job.options or recipe.options
    recording = read_for_analysis(job.path, options)
    if job.second_path:
        return join_in_turn(recording, read_for_analysis(job.second_path, options))
    return recording


def with_given(recording: Recording, recipe: Recipe) -> Recording:
    """With the recipe's facts and model in it."""
    if recipe.model:
        chosen = {"model": make_basis((), recipe.model)["model"]}
        recording = recording.with_context(pressure_basis=recording.context.pressure_basis | chosen)
    return _with_facts(recording, recipe.facts)


def is_table(path: Path) -> bool:
    """A title above samples may say `File` too, so a table must name a file that is there."""
    try:
        return any(row.file and row.path.exists() for row in read_table(path).rows[:100])
    except (FileError, OSError):
        return False


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False  # reading it will give the reason


def _job_of_row(row: TableRow, folder: Path) -> Job:
    second = row.others.get(_SECOND_FILE, "").replace("\\", "/")
    cuff = None
    if row.sbp_mmhg and row.dbp_mmhg:
        cuff = CuffReading(sbp_mmhg=row.sbp_mmhg, dbp_mmhg=row.dbp_mmhg)
    distance = Distance(measured_cm=row.distance_cm) if row.distance_cm else None
    facts, problem = Facts(age_years=row.age_years, cuff=cuff, distance=distance), row.problem
    try:
        facts = replace(
            facts,
            sex=_sex_of(row),
            high_pass_hz=HIGH_PASS.read(_cell(row, "high_pass_hz")),
            corrected_rate_hz=RATE.read(_cell(row, "corrected_rate_hz")),
        )
    except UserError as error:
        problem = problem or error.reason
    return Job(
        file=row.file,
        path=row.path,
        second_path=folder / second if second else None,
        subject=row.subject,
        facts=facts,
        others=row.others,
        problem=problem,
    )


def _sex_of(row: TableRow) -> Sex | None:
    cells = (text for name, text in row.others.items() if name.casefold() in _SEX_COLUMNS)
    return _SEXES.get(next(cells, "").strip().casefold())


def _cell(row: TableRow, heading: str) -> str:
    text = next((text for name, text in row.others.items() if name.casefold() == heading), "")
    return "" if text.casefold() in ("na", "nan") else text  # as R and pandas write a blank


def _with_facts(recording: Recording, facts: Facts) -> Recording:
    notices = list(recording.notices)
    for name, given, label in [
        ("age_years", facts.age_years, AGE.name),
        ("cuff_readings", facts.cuff and (facts.cuff,), Phrase("Cuff reading")),
        ("distance", facts.distance, Phrase("Distance")),
        ("sex", facts.sex, Phrase("Sex")),
    ]:
        if given is None:
            continue
        if getattr(recording.context, name) not in (None, (), "", given):
            notices.append(Phrase("{name}: the value given replaces the stored one.", name=label))
        recording = recording.with_context(**{name: given})
    if facts.timing_method:
        recording = recording.with_context(timing_method=facts.timing_method)
    if facts.corrected_rate_hz:
        recording = recording.with_context(**rate_correction(recording, facts.corrected_rate_hz))
    return replace(with_high_pass(recording, facts.high_pass_hz), notices=tuple(notices))
