"""What the Research page holds. It outlives the page, which a change of theme rebuilds."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from acquisition.files.storage import FileError, make_private_folder
from acquisition.home import home_folder
from analysis.blood_pressure.model import Model
from app.gui.workspace import Workspace
from app.research._study import Figures, Study, save_draft
from app.research.jobs import Job, Recipe
from app.research.parts import STUDY_SUFFIX
from app.research.rows import Row
from resources.phrases import Phrase

Source = tuple[Path, Path | None]


def source_of(job: Job) -> Source:
    """The same for every job of one recording."""
    return job.path.absolute(), job.second_path and job.second_path.absolute()


def draft_path() -> Path:
    return home_folder() / f"unsaved{STUDY_SUFFIX}"


@dataclass
class ResearchState:
    rows: list[Row] = field(default_factory=list)
    recipe: Recipe = field(default_factory=Recipe)
    figures: Figures = field(default_factory=Figures)
    path: Path | None = None
    """Where the study was opened from or last saved."""
    is_saved: bool = True
    stale: set[Source] = field(default_factory=set)
    """The recordings that were corrected after their rows were made."""
    model: Model | None = None
    """The one on show, which need not be the one in use."""
    unused: list[tuple[str, Phrase]] = field(default_factory=list)
    """The files that the last training left out, and why."""

    @property
    def study(self) -> Study:
        return Study(jobs=[row.job for row in self.rows], recipe=self.recipe, figures=self.figures)

    def change(self, job: Job, **changes: Any) -> None:
        """Corrects or excludes a recording. A draft keeps that if the window closes unsaved."""
        source = source_of(job)
        if all(source_of(row.job) != source for row in self.rows):
            return  # the study was cleared while Review had the recording
        self.rows = [
            replace(row, job=replace(row.job, **changes)) if source_of(row.job) == source else row
            for row in self.rows
        ]
        self.is_saved = False
        if "edits" in changes:
            self.stale.add(source)
        with suppress(FileError):  # the study itself can still be saved
            make_private_folder(home_folder())
            save_draft(draft_path(), self.study)


_states: WeakKeyDictionary[Workspace, ResearchState] = WeakKeyDictionary()


def state_of(workspace: Workspace) -> ResearchState:
    if workspace not in _states:
        _states[workspace] = ResearchState(figures=Figures(without_simulated=not workspace.demo))
    return _states[workspace]
