"""One recording to its results, and many to a table."""

import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Literal

from acquisition.files.exporting import write_csv
from analysis.arrival import Method
from analysis.separation import Flow
from app.pipeline import run
from app.pipeline.results import Settings
from app.pressure.models import load_model
from app.research._given import checked_facts
from app.research._study import open_study
from app.research.cohort import columns_of
from app.research.jobs import Job, Recipe, jobs_of_dropped, jobs_of_table, with_given
from app.research.parts import is_study
from app.research.rows import Row, failed_row, row_of_recording
from app.research.running import run_jobs
from pulsedesk._own_packages import SHADOWED
from pulsedesk._reading import Channels, Source, import_options, python_errors, recording_to_analyze
from pulsedesk._results import Results, plain
from resources.phrases import Phrase, UserError

_SETTINGS = {"method": "pwv_method", "flow": "flow"}


def analyze(
    source: Source,
    *,
    rate_hz: float | None = None,
    channels: Channels | None = None,
    distance_cm: float | None = None,
    direct_cm: float | None = None,
    subtracted_cm: tuple[float, float] | None = None,
    height_cm: float | None = None,
    age: float | None = None,
    sex: Literal["female", "male"] | None = None,
    sbp: float | None = None,
    dbp: float | None = None,
    high_pass_hz: float | None = None,
    corrected_rate_hz: float | None = None,
    method: str | None = None,
    flow: str = "lognormal",
    model: str | PathLike[str] | None = None,
) -> Results:
    """Measure all that a recording's channels allow.

    A bad signal raises nothing: what cannot be measured is None, and `unavailable` says why.

    Args:
        source: A Recording, or anything that `read` takes.
        rate_hz: Samples per second, if the source holds no time.
        channels: The roles, as for `read`.
        distance_cm: The path length between the two sites, used as given. Or one of:
        direct_cm: The straight carotid-to-femoral distance, of which 0.8 is used.
        subtracted_cm: From the sternal notch to the femoral site, and to the carotid site.
        height_cm: The person's height, which gives the brachial-ankle path.
        age: In years, for the reference values.
        sex: "female" or "male", for the central pulse's reference ranges.
        sbp: The cuff's systolic pressure in mmHg, which central pressures need.
        dbp: The cuff's diastolic pressure in mmHg.
        high_pass_hz: The first-order corner of AC-coupled or piezo sensors, which is undone.
        corrected_rate_hz: The true sample rate, for a recording that states a wrong one.
        method: How a beat is timed: "tangent", "max_slope", "fifth_height", "foot" or
            "upstroke_match". By default, the one chosen in Review, or else "tangent".
        flow: The flow wave for wave separation, such as "lognormal", "triangle" or "measured".
        model: The path of a blood pressure model from `pulsedesk bp train`.

    Raises:
        UserError: The source cannot be read, or an argument cannot be true.

    >>> import pulsedesk
    >>> near, far = pulsedesk.sample_recording().samples
    >>> results = pulsedesk.analyze({"carotid": near, "femoral": far}, rate_hz=500, distance_cm=50)
    >>> round(results.pwv.transit_ms), results.to_dict()["channels"]["carotid"]["rhythm"]
    (67, 'regular')
    """
    with python_errors():
        recipe = _recipe(
            rate_hz=rate_hz,
            channels=channels,
            distance_cm=distance_cm,
            direct_cm=direct_cm,
            subtracted_cm=subtracted_cm,
            height_cm=height_cm,
            age=age,
            sex=sex,
            sbp=sbp,
            dbp=dbp,
            high_pass_hz=high_pass_hz,
            corrected_rate_hz=corrected_rate_hz,
            method=method,
            flow=flow,
            model=model,
        )
        recording = with_given(recording_to_analyze(source, recipe.options), recipe)
    file = fspath(source) if isinstance(source, str | PathLike) else None
    return Results(**vars(run.analyze(recording, recipe.settings)), recording=recording, file=file)


def analyze_cohort(
    source: str | PathLike[str] | Iterable[Any], *, processes: int | None = None, **options: Any
) -> list[dict[str, Any]]:
    """Analyse many recordings, as `pulsedesk analyze --out` does.

    Args:
        source: The path of a table, a folder or a saved study. Or a list of paths, or of anything
            else that `read` takes. Or a DataFrame or a list of dicts, with a `file` column and
            any other column of a table.
        processes: How many files to analyse at once. By default, as many as pay off.
        options: Any argument of `analyze`. A table's own cell comes first.

    Returns:
        One dict for each recording, all with the same keys, ready for `pandas.DataFrame`. A
        missing number is None. A recording that cannot be read has its reason under `error`.

    >>> import pulsedesk
    >>> people = [pulsedesk.sample_recording(age=age) for age in (30, 70)]
    >>> [(row["age"], round(row["pwv_m_s"], 1)) for row in pulsedesk.analyze_cohort(people)]
    [(30, 6.4), (70, 10.4)]
    """
    if unknown := options.keys() - (analyze.__kwdefaults__ or {}).keys():
        raise TypeError(f"analyze_cohort() got an unexpected keyword argument {min(unknown)!r}")
    with python_errors():
        recipe = _recipe(**options)
        if isinstance(source, str | PathLike) and is_study(Path(source)):
            study = open_study(Path(source).expanduser())
            chosen = [name for option, name in _SETTINGS.items() if option in options]
            rows = _run(study.jobs, study.recipe_with(recipe, chosen), processes)
        else:
            rows = _rows(_listed(source), recipe, processes)
    columns = columns_of(rows)
    return [{column.name: plain(column.cell(row)) for column in columns} for row in rows]


def _recipe(
    *,
    rate_hz: float | None = None,
    channels: Channels | None = None,
    method: str | None = None,
    flow: str = "lognormal",
    model: str | PathLike[str] | None = None,
    **facts: Any,
) -> Recipe:
    _require_one_of("method", method or "tangent", Method)
    _require_one_of("flow", flow, Flow)
    _require_one_of("sex", facts.get("sex") or "male", ("female", "male"))
    return Recipe(
        options=import_options(rate_hz, channels),
        facts=replace(checked_facts(**facts), timing_method=method),
        settings=Settings(pwv_method=method or "tangent", flow=flow),
        model=load_model(Path(model)) if model else None,
    )


def _require_one_of(name: str, value: str, choices: type[Enum] | Sequence[str]) -> None:
    if value not in (names := [str(each) for each in choices]):
        raise UserError(
            Phrase(
                "{name} must be one of {choices}, not {value}.",
                name=name,
                choices=", ".join(names),
                value=repr(value),
            )
        )


def _listed(source: Any) -> list[Any]:
    if hasattr(source, "to_dict") and hasattr(source, "columns"):
        if "file" not in source.columns:
            raise UserError(Phrase("A cohort's DataFrame needs a column `file`."))
        return list(source.astype(object).where(source.notna(), None).to_dict("records"))
    is_one = isinstance(source, str | PathLike | Mapping) or not isinstance(source, Iterable)
    return [source] if is_one else list(source)


def _rows(items: list[Any], recipe: Recipe, processes: int | None) -> list[Row]:
    if items and all(isinstance(each, str | PathLike) for each in items):
        paths = [Path(each).expanduser() for each in items]
        if len(paths) == 1 and not paths[0].exists():
            raise UserError(Phrase("There is no file or folder {path}.", path=paths[0]))
        jobs, notices = jobs_of_dropped(paths)
        if len(paths) == 1 and [job.path for job in jobs] == paths:
            with suppress(UserError):  # it may be a table, though none of its files is there
                jobs = jobs_of_table(paths[0])[0] or jobs
    elif items and all(isinstance(each, Mapping) and "file" in each for each in items):
        jobs, notices = _jobs_of_records(items)
    else:
        return [_row(each, number, recipe) for number, each in enumerate(items, 1)]
    for notice in notices:
        warnings.warn(notice, stacklevel=3)
    return _run(jobs, recipe, processes)


def _run(jobs: Sequence[Job], recipe: Recipe, processes: int | None) -> list[Row]:
    if SHADOWED:  # a new process would import the user's module in place of Pulsedesk's
        processes = 1
    return [replace(row, document={}) for row in run_jobs(jobs, recipe, processes)]


def _jobs_of_records(records: list[Mapping[str, Any]]) -> tuple[list[Job], list[str]]:
    """They go through a file, so that they are checked exactly as a table's rows are."""
    headings = list(dict.fromkeys(name for record in records for name in record))
    files = {"file", "second_file"}
    cells = (
        [
            Path(cell).expanduser().absolute() if name in files and cell else cell
            for name in headings
            for cell in [record.get(name)]
        ]
        for record in records
    )
    with tempfile.TemporaryDirectory() as folder:
        write_csv(table := Path(folder) / "table.csv", headings, cells)
        jobs, notices = jobs_of_table(table)
    as_given = {
        str(Path(r["file"]).expanduser().absolute()): str(r["file"]) for r in records if r["file"]
    }
    return [replace(job, file=as_given.get(job.file, job.file)) for job in jobs], list(notices)


def _row(source: Source, number: int, recipe: Recipe) -> Row:
    name = fspath(source) if isinstance(source, str | PathLike) else f"recording {number}"
    job = Job(file=name, path=Path(name))
    try:
        recording = with_given(recording_to_analyze(source, recipe.options), recipe)
    except UserError as error:
        return failed_row(job, error)
    return row_of_recording(job, recording, recipe)
