"""The options that `analyze` and `export` share: which recordings, and how to read them."""

from __future__ import annotations

import codecs
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from app.cli._terminal import as_wrong_usage
from app.research.parts import is_study
from resources.phrases import Phrase, UserError

if TYPE_CHECKING:
    from acquisition.files.importing import ImportOptions
    from analysis.blood_pressure.model import Model
    from app.research.jobs import Facts, Job, Recipe, Sex

# Spelt out, so that --help need not import the analysis.
_METHODS = ("tangent", "max_slope", "fifth_height", "foot", "upstroke_match")
_FLOWS = ("lognormal", "triangle", "measured", "paper_triangle", "paper_lognormal")
_EXAMINATIONS = ("pwv", "pwv_gated", "radial", "press", "pressure")
_PATH = click.Path(path_type=Path, readable=False)
_DAY = click.DateTime(["%Y-%m-%d"])

# fmt: off
_OPTIONS = (
    click.argument("files", nargs=-1, metavar="[FILE]..."),
    click.option("--table", type=_PATH, metavar="T.csv",
        help="A table with a `file` column, and any of subject, age, sex, sbp, dbp, distance_cm, "
        "high_pass_hz and corrected_rate_hz."),
    click.option("--pair", "pairs", nargs=2, multiple=True, metavar="FILE FILE",
        help="Two sites recorded in turn, each with an ECG, as one recording."),
    click.option("--archive", is_flag=True, help="The archive's sessions."),
    click.option("--examination", "examinations", type=click.Choice(_EXAMINATIONS), multiple=True,
        help="Only the archive's sessions of this kind."),
    click.option("--patient", "patients", multiple=True, metavar="CODE",
        help="Only this patient's sessions."),
    click.option("--since", type=_DAY, metavar="YYYY-MM-DD", help="Only sessions from this day."),
    click.option("--until", type=_DAY, metavar="YYYY-MM-DD", help="Only sessions to this day."),
    click.option("--rate", type=float, metavar="HZ",
        help="The sample rate, for files that do not give it."),
    click.option("--corrected-rate", type=float, metavar="HZ",
        help="The true sample rate, for a recording that states a wrong one."),
    click.option("--high-pass-hz", type=float, metavar="HZ",
        help="The first-order corner of AC-coupled or piezo pulse sensors, which is undone."),
    click.option("--channel", "channels", multiple=True, metavar="COLUMN=ROLE",
        help="A column, by name or number from 1, and its role: carotid femoral radial brachial "
        "ankle toe aortic cun guan chi ppg abp ecg flow ignore, or time. The sensor and side may "
        "follow: radial:optical, radial:pressure:left."),
    click.option("--encoding", metavar="NAME", help="Such as gbk or cp1252."),
    click.option("--decimal", type=click.Choice(["point", "comma", ".", ","]),
        metavar="[point|comma]", help="The decimal mark."),
    click.option("--time-unit", type=click.Choice(["s", "ms", "us", "ns", "min"]),
        help="The unit of the time column."),
    click.option("--block", type=click.IntRange(1), metavar="N",
        help="Which of a file's blocks or sheets, or of a zip's recordings, to read."),
    click.option("--header-row", type=click.IntRange(0), metavar="N",
        help="The row of a text that holds the columns' names; 0 if there is none."),
    click.option("--first-data-row", type=click.IntRange(1), metavar="N",
        help="The row of a text on which the samples start."),
    click.option("--signals-in", type=click.Choice(["columns", "rows"]),
        help="Whether each signal is a column or a row."),
    click.option("--import-recipe", type=_PATH, metavar="RECIPE.json",
        help="How to read the files, as saved from the window's preview. Options override it."),
    click.option("--distance-cm", type=float, metavar="CM", help="The path length, used as given."),
    click.option("--direct-cm", type=float, metavar="CM",
        help="The straight carotid-to-femoral distance, of which 0.8 is used."),
    click.option("--subtracted-cm", type=float, nargs=2, metavar="FEMORAL CAROTID",
        help="From the sternal notch to each site. Their difference is used."),
    click.option("--height-cm", type=float, metavar="CM",
        help="The person's height, from which the brachial-ankle path is worked out."),
    click.option("--sbp", type=float, metavar="N", help="Cuff systolic pressure, in mmHg."),
    click.option("--dbp", type=float, metavar="N", help="Cuff diastolic pressure, in mmHg."),
    click.option("--age", type=float, metavar="N", help="In years."),
    click.option("--sex", type=click.Choice(["female", "male"]),
        help="With the age, for the central pulse's reference ranges."),
    click.option("--method", type=click.Choice(_METHODS), default=_METHODS[0], show_default=True,
        help="How a beat's arrival is timed. If given, it overrides one chosen in Review."),
    click.option("--flow", type=click.Choice(_FLOWS), default=_FLOWS[0], show_default=True,
        help="The flow wave for wave separation."),
    click.option("--model", type=_PATH, metavar="MODEL.json",
        help="A blood pressure model from `pulsedesk bp train`."),
    click.option("--identified", is_flag=True, help="Keep dates and the like in what is written."),
    click.option("--overwrite", is_flag=True, help="Replace earlier output."),
)
# fmt: on


def cohort_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds `identified`, `overwrite` and the fields of CohortRequest to a command's arguments."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@dataclass(frozen=True, kw_only=True)
class CohortRequest:
    files: tuple[str, ...]
    table: Path | None
    pairs: tuple[tuple[str, str], ...]
    archive: bool
    examinations: tuple[str, ...]
    patients: tuple[str, ...]
    since: datetime | None
    until: datetime | None
    rate: float | None
    corrected_rate: float | None
    high_pass_hz: float | None
    channels: tuple[str, ...]
    encoding: str | None
    decimal: str | None
    time_unit: str | None
    block: int | None
    header_row: int | None
    first_data_row: int | None
    signals_in: Literal["columns", "rows"] | None
    import_recipe: Path | None
    distance_cm: float | None
    direct_cm: float | None
    subtracted_cm: tuple[float, float] | None
    height_cm: float | None
    sbp: float | None
    dbp: float | None
    age: float | None
    sex: Sex | None
    method: str
    flow: str
    model: Path | None

    def prepare(self) -> tuple[list[Job], Recipe]:
        """Raises click.UsageError for a wrong option, and FileError for a bad table or model."""
        from app.pipeline.results import Settings
        from app.research.jobs import Recipe

        with as_wrong_usage():
            self._check_sources()
            options, facts = self._import_options(), self._facts()
        if "pwv_method" in self._chosen_settings():
            facts = replace(facts, timing_method=self.method)
        recipe = Recipe(
            options=options,
            facts=facts,
            settings=Settings(pwv_method=self.method, flow=self.flow),
            model=self._model(),
        )
        jobs = self._jobs()
        if self._studies:
            from app.research._study import open_study

            study = open_study(self._studies[0])
            jobs, recipe = [*study.jobs, *jobs], study.recipe_with(recipe, self._chosen_settings())
        if not jobs:
            click.echo(Phrase("No recording was found."), err=True)
        if any(job.facts.over(facts) != facts.over(job.facts) for job in jobs):
            click.echo(Phrase("Where the table has a value, it is used, not the option."), err=True)
        return jobs, recipe

    @property
    def other_inputs(self) -> list[Path]:
        return [
            path for path in (self.table, self.model, self.import_recipe, *self._studies) if path
        ]

    @property
    def _studies(self) -> list[Path]:
        return [Path(name) for name in self.files if is_study(Path(name))]

    def _model(self) -> Model | None:
        if not self.model:
            return None
        from app.pressure.models import load_model

        return load_model(self.model)

    def _chosen_settings(self) -> list[str]:
        """Those that were typed, and are not the options' defaults."""
        source_of = click.get_current_context().get_parameter_source
        names = {"method": "pwv_method", "flow": "flow"}
        default = click.core.ParameterSource.DEFAULT
        return [name for option, name in names.items() if source_of(option) != default]

    @property
    def _asks_archive(self) -> bool:
        return any([self.archive, self.examinations, self.patients, self.since, self.until])

    def _check_sources(self) -> None:
        if not (self.files or self.table or self.pairs or self._asks_archive):
            raise UserError(Phrase("Give a file, a folder, --table, --pair or --archive."))
        if self._asks_archive and not self.archive:
            raise UserError(Phrase("--examination, --patient, --since and --until need --archive."))
        if len(self._studies) > 1:
            raise UserError(Phrase("Give one study at a time, since each has its own options."))
        if self.since and self.until and self.since > self.until:
            raise UserError(Phrase("The first day comes after the last."))

    def _jobs(self) -> list[Job]:
        from app.research.jobs import job_of_pair, jobs_of_files, jobs_of_table

        files = [name for name in self.files if not is_study(Path(name))]
        jobs = jobs_of_files(files) + [job_of_pair(*pair) for pair in self.pairs]
        if self.table:
            listed, notices = jobs_of_table(self.table, self.encoding)
            jobs += listed
            for notice in notices:
                click.echo(notice, err=True)
        return jobs + (self._archive_jobs() if self.archive else [])

    def _archive_jobs(self) -> list[Job]:
        from acquisition.home import archive_folder
        from app.research.query import Query, jobs_of_archive

        query = Query(
            examinations=self.examinations,
            patient_codes=self.patients,
            since=self.since.date() if self.since else None,
            until=self.until.date() if self.until else None,
        )
        return jobs_of_archive(archive_folder(), query)

    def _import_options(self) -> ImportOptions:
        from acquisition.files._reading.recipes import overridden, read_recipe
        from acquisition.files.importing import ImportOptions
        from app._typed import RATE

        try:
            codecs.lookup(self.encoding or "utf-8")
        except LookupError as error:
            raise UserError(Phrase("There is no encoding {name}.", name=self.encoding)) from error
        given = ImportOptions(
            rate_hz=None if self.rate is None else RATE.checked(self.rate),
            roles=tuple(map(_column_and_role, self.channels)),
            encoding=self.encoding,
            decimal=self.decimal,
            time_unit=self.time_unit,
            block=self.block,
            header_row=self.header_row,
            first_data_row=self.first_data_row,
            signals_in=self.signals_in,
        )
        return overridden(read_recipe(self.import_recipe), given) if self.import_recipe else given

    def _facts(self) -> Facts:
        from app.research._given import checked_facts

        return checked_facts(
            age=self.age,
            sex=self.sex,
            sbp=self.sbp,
            dbp=self.dbp,
            high_pass_hz=self.high_pass_hz,
            corrected_rate_hz=self.corrected_rate,
            distance_cm=self.distance_cm,
            direct_cm=self.direct_cm,
            subtracted_cm=self.subtracted_cm,
            height_cm=self.height_cm,
        )


def _column_and_role(text: str) -> tuple[str, str]:
    from acquisition.channels import ROLES
    from acquisition.files.names import TIME, meaning_of

    column, _, role = (part.strip() for part in text.rpartition("="))
    if not column or {role.lower(), meaning_of(role)}.isdisjoint({*ROLES, TIME}):
        raise UserError(
            Phrase(
                "--channel {text} is not COLUMN=ROLE. The roles are: {roles}.",
                text=text,
                roles=" ".join(ROLES),
            )
        )
    return column, role
