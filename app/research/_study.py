"""A study as one file: a zip of `study.json` and a copy of each recording."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec

from acquisition.files._store.drafts import drafted
from acquisition.files.importing import ImportOptions
from acquisition.files.storage import FileError, cannot_write, to_plain
from acquisition.recording import Context
from analysis.arrival import Method
from analysis.separation import Flow
from app import __version__
from app.progress import Progress, unwatched
from app.research._copies import Copy, add_copy, json_member, opened_study
from app.research._destinations import check_destination
from app.research.cohort import inputs_of
from app.research.jobs import Facts, Job, Recipe, read_source
from app.research.parts import STUDY_SUFFIX, is_study
from resources._stored import StoredPhrase
from resources.phrases import Phrase, UserError

_FORMAT_VERSION = 1
_CONTENTS = "study.json"


@dataclass(frozen=True, kw_only=True)
class Figures:
    """What the Research page shows. The figures are drawn again from these choices."""

    choices: dict[str, list[str]] = field(default_factory=dict)
    """By tab: the names of the columns that were chosen."""
    filter: str = ""
    without_poor: bool = True
    without_simulated: bool = True


@dataclass(frozen=True, kw_only=True)
class Study:
    jobs: Sequence[Job]
    recipe: Recipe
    figures: Figures = field(default_factory=Figures)

    def recipe_with(self, given: Recipe, settings: Sequence[str]) -> Recipe:
        """Its own, but for the options that are given now and the `settings` named."""
        own, chosen = self.recipe, {name: getattr(given.settings, name) for name in settings}
        return Recipe(
            options=own.options if given.options == ImportOptions() else given.options,
            settings=replace(own.settings, **chosen),
            facts=given.facts.over(own.facts),
            model=given.model or own.model,
        )


@dataclass(frozen=True, kw_only=True)
class _StoredJob:
    """A Job, as it is stored."""

    file: str
    path: str
    second_path: str | None = None
    copy: str | None = None
    copy_in: str | None = None
    """The study that holds the copy, if it is not this one."""
    subject: str = ""
    facts: Facts = field(default_factory=Facts)
    others: dict[str, str] = field(default_factory=dict)
    options: ImportOptions | None = None
    problem: StoredPhrase | None = None
    edits: dict[str, Any] = field(default_factory=dict)
    excluded: str = ""


@dataclass(frozen=True, kw_only=True)
class _StudyIndex:
    format_version: int
    software_version: str = ""
    recipe: Recipe
    figures: Figures
    recordings: list[_StoredJob]


class _Version(msgspec.Struct):
    format_version: int


def save_study(path: Path, study: Study, progress: Progress = unwatched) -> list[Job]:
    """Gives the jobs, each now with its copy. One that cannot be read keeps only its path."""
    if not is_study(path):
        raise FileError(Phrase("Give the study a name that ends in {suffix}.", suffix=STUDY_SUFFIX))
    check_destination([path], inputs_of(study.jobs), overwrite=True)
    return _write(path, study, progress, with_copies=True)


def save_draft(path: Path, study: Study) -> None:
    """Quickly, without copying any recording."""
    _write(path, study, unwatched, with_copies=False)


def open_study(path: Path) -> Study:
    """Raises FileError."""
    with opened_study(path) as archive:
        text = json_member(archive, _CONTENTS)
        if (found := msgspec.json.decode(text, type=_Version).format_version) > _FORMAT_VERSION:
            raise FileError(
                Phrase(
                    "{path} is in format {found}, from a newer Pulsedesk. Update Pulsedesk to "
                    "open it.",
                    path=path,
                    found=found,
                )
            )
        contents = msgspec.json.decode(text, type=_StudyIndex)
        Method(contents.recipe.settings.pwv_method)  # an unknown one raises
        Flow(contents.recipe.settings.flow)
        jobs = [_job(entry, path.absolute()) for entry in contents.recordings]
    return Study(jobs=jobs, recipe=contents.recipe, figures=contents.figures)


def _write(path: Path, study: Study, progress: Progress, *, with_copies: bool) -> list[Job]:
    path, jobs = path.absolute(), list[Job]()
    try:
        with (
            drafted(path, private=not with_copies) as file,
            ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            for job in study.jobs:
                progress(len(jobs), len(study.jobs))
                jobs.append(_copied(job, study.recipe, archive, path) if with_copies else job)
            contents = _StudyIndex(
                format_version=_FORMAT_VERSION,
                software_version=__version__,
                recipe=study.recipe,
                figures=study.figures,
                recordings=[_entry(job, path) for job in jobs],
            )
            archive.writestr(
                _CONTENTS, json.dumps(to_plain(contents), indent=1, ensure_ascii=False)
            )
    except OSError as error:
        raise cannot_write(path, error) from error
    return jobs


def _copied(job: Job, recipe: Recipe, archive: ZipFile, path: Path) -> Job:
    try:
        recording = read_source(job, recipe)
    except UserError:
        if job.copy:  # to go on would replace the only copy with nothing
            raise
        return job
    return replace(
        job, copy=Copy(path, add_copy(archive, recording, job.copy.name if job.copy else None))
    )


def _entry(job: Job, path: Path) -> _StoredJob:
    return _StoredJob(
        file=job.file,
        path=str(job.path.absolute()),
        second_path=str(job.second_path.absolute()) if job.second_path else None,
        copy=job.copy.name if job.copy else None,
        copy_in=str(job.copy.study) if job.copy and job.copy.study != path else None,
        subject=job.subject,
        facts=job.facts,
        others=dict(job.others),
        options=job.options,
        problem=StoredPhrase.of(job.problem) if job.problem else None,
        edits=dict(job.edits),
        excluded=job.excluded,
    )


def _job(entry: _StoredJob, path: Path) -> Job:
    typed = msgspec.convert(entry.edits, Context)
    edits = {name: value for name, value in vars(typed).items() if name in entry.edits}
    return Job(
        file=entry.file,
        path=Path(entry.path),
        second_path=Path(entry.second_path) if entry.second_path else None,
        copy=Copy(Path(entry.copy_in or path), entry.copy) if entry.copy else None,
        subject=entry.subject,
        facts=entry.facts,
        others=entry.others,
        options=entry.options,
        problem=entry.problem.restored() if entry.problem else None,
        edits=edits,
        excluded=entry.excluded,
    )
