"""Fills the Research page's study, changes it, and writes it out."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acquisition.recording import Context
from app._presentation.language import display_text, joined, tr
from app.gui.export_dialog import ExportChoicesDialog, announce_export
from app.gui.kit.files import ask_folder, ask_open, ask_open_many, ask_save
from app.gui.kit.tasks import Task
from app.gui.research.dialogs import QueryDialog, RecipeDialog
from app.gui.research.exclusion import ExclusionDialog
from app.gui.research.state import draft_path, source_of, state_of
from app.gui.study_recording import StudyRecording
from app.gui.workspace import Workspace
from app.progress import Progress
from app.research._study import Study, open_study, save_study
from app.research.cohort import dictionary_path, save_table
from app.research.export import Choices, export_cohort
from app.research.jobs import Job, Recipe, jobs_of_dropped, jobs_of_table, read_job
from app.research.parts import STUDY_SUFFIX, is_study
from app.research.query import jobs_of_archive
from app.research.rows import Row
from app.research.running import collect_rows
from resources.phrases import Phrase, UserError

_Done = TypeVar("_Done")
_Found = tuple[list[Job], Sequence[str]]
"""Jobs, and what a table's reader had to tolerate."""


class Cohort(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, page: QWidget) -> None:
        super().__init__(page)
        self._workspace, self._page = workspace, page
        self.state = state_of(workspace)
        self._task: Task | None = None

    def add_paths(self, paths: Sequence[Path]) -> None:
        if len(paths) == 1 and is_study(paths[0]):
            self.open_study(paths[0])
        elif paths:
            self._add(lambda _: jobs_of_dropped(paths))

    def choose_files(self) -> None:
        self.add_paths(ask_open_many(self._page, tr("Add recordings")))

    def choose_folder(self) -> None:
        if folder := ask_folder(self._page, tr("Add every recording in a folder")):
            self.add_paths([folder])

    def choose_table(self) -> None:
        if path := ask_open(self._page, tr("A table with a column “file”")):
            self._add(lambda _: jobs_of_table(path))

    def choose_sessions(self) -> None:
        root = self._workspace.archive.root
        QueryDialog(
            self._workspace,
            self._page,
            lambda query: self._add(lambda progress: (jobs_of_archive(root, query, progress), ())),
        ).open()

    def choose_options(self) -> None:
        def apply(jobs: list[Job], recipe: Recipe) -> None:
            self._add(lambda _: (jobs, ()), recipe)

        RecipeDialog(self._workspace, self._page, self.state, apply).open()

    def choose_study(self) -> None:
        if path := ask_open(self._page, tr("Open a study"), _study_kind()):
            self.open_study(path)

    def open_study(self, path: Path) -> None:
        def work(progress: Progress) -> tuple[Study, list[Row]]:
            study = open_study(path)
            return study, collect_rows(study.jobs, study.recipe, progress)

        def show(study: Study, rows: list[Row]) -> None:
            state, is_draft = self.state, path == draft_path()
            state.rows, state.recipe, state.figures = rows, study.recipe, study.figures
            state.path, state.is_saved, state.stale = (
                None if is_draft else path,
                not is_draft,
                set(),
            )
            self.changed.emit()

        self._start(tr("Analysing"), work, lambda found: show(*found))

    def save_study(self) -> None:
        state = self.state
        name = str(state.path or f"study{STUDY_SUFFIX}")
        if not (path := ask_save(self._page, tr("Save the study"), name, _study_kind())):
            return
        rows, study = state.rows, state.study

        def saved(jobs: list[Job]) -> None:
            if state.rows is rows:  # nothing was changed meanwhile
                state.rows = [replace(row, job=job) for row, job in zip(rows, jobs, strict=True)]
                state.path, state.is_saved = path, True
                if any(job.edits or job.excluded for job in jobs):
                    with suppress(OSError):
                        draft_path().unlink()
            text = tr(
                "The study is saved as {path}, with {count} of {total} recordings in it.",
                path=path,
                count=sum(bool(job.copy) for job in jobs),
                total=len(jobs),
            )
            self._workspace.notify(text, "good" if all(job.copy for job in jobs) else "fair")
            self.changed.emit()

        self._start(tr("Saving the study"), partial(save_study, path, study), saved)

    def clear(self) -> None:
        if self._task:
            self._task.cancel()
        state = self.state
        state.rows, state.recipe, state.path, state.is_saved = [], Recipe(), None, True
        state.figures, state.stale = replace(state.figures, choices={}, filter=""), set()
        self.changed.emit()

    def review(self, row: Row) -> None:
        state, workspace = self.state, self._workspace
        job, recipe = row.job, state.recipe

        def read(_: Progress) -> StudyRecording:
            unedited = read_job(replace(job, edits={}), recipe)
            before = vars(unedited.context)

            def keep(context: Context) -> None:
                edits = {name: new for name, new in vars(context).items() if new != before[name]}
                state.change(job, edits=edits)

            recording = unedited.with_context(**job.edits)
            return StudyRecording(job.path, recording, recipe.settings, keep)

        title = tr("Opening {name}", name=job.path.name)
        workspace.tasks.run(title, read, lambda opened: workspace.show("review", opened))

    def toggle_exclusion(self, row: Row) -> None:
        def exclude(reason: str) -> None:
            self.state.change(row.job, excluded=reason)
            self.changed.emit()

        if row.job.excluded:
            exclude("")
        else:
            ExclusionDialog(self._page, row, exclude).open()

    def renew(self) -> None:
        """Analyses again the recordings that were corrected in Review."""
        state = self.state
        jobs = [row.job for row in state.rows if source_of(row.job) in state.stale]

        def renewed(rows: list[Row]) -> None:
            new = {id(job): row for job, row in zip(jobs, rows, strict=True)}
            state.stale -= {source_of(row.job) for row in state.rows if id(row.job) in new}
            state.rows = [new.get(id(row.job), row) for row in state.rows]
            self.changed.emit()
            self.renew()

        if jobs:
            self._workspace.tasks.run("", partial(collect_rows, jobs, state.recipe), renewed)

    def save(self, rows: Sequence[Row]) -> None:
        if not (path := ask_save(self._page, tr("Save the table"), "cohort.csv", "CSV (*.csv)")):
            return
        words = dictionary_path(path)
        if words.exists() and not path.exists():  # the dialog asked only about the table
            raise UserError(Phrase("{path} exists already. Choose another name.", path=words))
        text = tr(
            "The table is saved as {path}, and its dictionary as {name}", path=path, name=words.name
        )
        self._workspace.tasks.run(
            tr("Saving the table"),
            lambda _: save_table(path, rows, overwrite=True),
            lambda _: announce_export(self._workspace, text, path.parent),
        )

    def export(self, rows: Sequence[Row]) -> None:
        jobs, recipe = [row.job for row in rows], self.state.recipe

        def start(folder: Path, choices: Choices) -> None:
            def work(progress: Progress) -> int:
                exported = 0
                for done, row in enumerate(export_cohort(folder, jobs, recipe, choices), 1):
                    exported += not row.error
                    progress(done, len(jobs))
                return exported

            def announce(count: int) -> None:
                text = tr(
                    "{count} of {total} recordings are exported to {path}",
                    count=count,
                    total=len(jobs),
                    path=folder,
                )
                self._workspace.archive.log("exported", count=count, identified=choices.identified)
                level = "good" if count == len(jobs) else "fair"
                announce_export(self._workspace, text, folder, level)

            self._workspace.tasks.run(tr("Exporting"), work, announce)

        ExportChoicesDialog(self._page, tr("Export every recording shown"), start).open()

    def _start(
        self, title: str, work: Callable[[Progress], _Done], then: Callable[[_Done], None]
    ) -> None:
        tasks = self._workspace.tasks
        if self._task in tasks.running and not self._task.cancelled:
            self._workspace.notify(tr("Wait for the analysis to end, or cancel it."), "fair")
        else:
            self._task = tasks.run(title, work, then)

    def _add(self, find: Callable[[Progress], _Found], recipe: Recipe | None = None) -> None:
        used = recipe or self.state.recipe
        earlier = {source_of(row.job): row.job for row in self.state.rows}

        def with_earlier_work(job: Job) -> Job:
            old = earlier.get(source_of(job), job)
            return replace(job, edits=old.edits, excluded=old.excluded)

        def work(progress: Progress) -> tuple[list[Row], Sequence[str]]:
            jobs, notices = find(progress)
            return collect_rows(list(map(with_earlier_work, jobs)), used, progress), notices

        self._start(tr("Analysing"), work, lambda found: self._added(*found, used))

    def _added(self, rows: list[Row], notices: Sequence[str], recipe: Recipe) -> None:
        """A recording that was there already is replaced, so that none counts twice."""
        state, again = self.state, {source_of(row.job) for row in rows}
        kept = [row for row in state.rows if source_of(row.job) not in again]
        state.rows, state.recipe = kept + rows, recipe
        state.is_saved &= not rows
        if messages := notices if rows else [Phrase("No recording was found.")]:
            self._workspace.notify(joined(map(display_text, messages)), "fair")
        self.changed.emit()


def _study_kind() -> str:
    return f"{tr('Study')} (*{STUDY_SUFFIX})"
