"""Asks which of the archive's sessions to add, and how to read and analyse a batch."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from acquisition.files.importing import ImportOptions, session_folder
from acquisition.recording import Distance
from app._presentation.language import tr
from app._typed import DISTANCE, HIGH_PASS
from app.examination.plan import TITLES
from app.gui.import_preview import ImportPreview
from app.gui.kit.dialogs import Form
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.widgets import (
    ElidedLabel,
    Item,
    choice,
    choose,
    label,
    row,
)
from app.gui.research.state import ResearchState
from app.gui.workspace import Workspace
from app.pipeline.results import Settings
from app.research.jobs import Job, Recipe
from app.research.query import Query
from app.research.rows import Row
from app.research.variables import FLOW_LABELS, METHOD_LABELS
from resources.phrases import Phrase, UserError


class QueryDialog(Form):
    def __init__(self, workspace: Workspace, parent: QWidget, add: Callable[[Query], None]) -> None:
        super().__init__(parent, tr("Sessions from the archive"), tr("Analyse"))
        self._add = add
        kinds = {str(name): tr(text) for name, text in TITLES.items()}
        self.examination = choice({"": tr("All"), **kinds})
        chosen = {workspace.patient.code: workspace.patient.name} if workspace.patient else {}
        self.patient = choice({"": tr("Everyone"), **chosen})
        self.patient.setMaximumWidth(420)
        self.since, self.until = (QLineEdit(placeholderText=tr("YYYY-MM-DD")) for _ in range(2))
        self.with_cuff = QCheckBox(tr("Only those with a cuff reading"))
        self.lay_out(
            label(self.windowTitle(), "heading"),
            captioned(tr("Examination"), self.examination),
            captioned(tr("Patient"), self.patient),
            row(captioned(tr("First day"), self.since), captioned(tr("Last day"), self.until)),
            self.with_cuff,
        )
        self.setMinimumWidth(440)

    def submit(self) -> None:
        kind, code = self.examination.currentData(), self.patient.currentData()
        self._add(
            Query(
                examinations=(kind,) if kind else (),
                patient_codes=(code,) if code else (),
                since=_day(self.since.text()),
                until=_day(self.until.text()),
                with_cuff=self.with_cuff.isChecked(),
            )
        )


class RecipeDialog(Form):
    """Import options are tried on one of the files. Sessions need none, and get none."""

    def __init__(
        self,
        workspace: Workspace,
        parent: QWidget,
        state: ResearchState,
        apply: Callable[[list[Job], Recipe], None],
    ) -> None:
        super().__init__(parent, tr("Options for every recording"), tr("Analyse again"))
        self._rows, self._apply = state.rows, apply
        self._recipe = recipe = state.recipe
        self.method = choice({name: tr(text) for name, text in METHOD_LABELS.items()})
        self.flow = choice({name: tr(text) for name, text in FLOW_LABELS.items()})
        self.distance = NumberField(DISTANCE)
        self.distance.setPlaceholderText(tr("Each recording's own"))
        self.distance.set_value(
            recipe.facts.distance.measured_cm if recipe.facts.distance else None
        )
        self.high_pass = NumberField(HIGH_PASS)
        self.high_pass.setPlaceholderText(tr("Each recording's own"))
        self.high_pass.setMinimumWidth(170)
        self.high_pass.set_value(recipe.facts.high_pass_hz)
        choose(self.method, recipe.settings.pwv_method)
        choose(self.flow, recipe.settings.flow)
        self.only_unread = QCheckBox(tr("Only for the files that could not be read"), self)
        self.only_unread.hide()
        self.preview: ImportPreview | None = None
        analysis = row(
            (captioned(tr("PWV method"), self.method), 1),
            (captioned(tr("Wave separation"), self.flow), 1),
            (captioned(tr("Path length (cm), unless a table gives it"), self.distance), 1),
            (captioned(tr("High-pass corner (Hz)"), self.high_pass), 1),
        )
        self.lay_out(label(self.windowTitle(), "heading"), analysis, *self._import_part(workspace))

    def _import_part(self, workspace: Workspace) -> list[Item]:
        rows = sorted(self._rows, key=lambda each: (not each.needs_option, bool(each.error)))
        sample = next((each for each in rows if _is_importable(each.job)), None)
        if sample is None:
            return []
        self._first_options = sample.job.options or ImportOptions()
        self.preview = ImportPreview(workspace.tasks, sample.job.path, self._first_options)
        self.finished.connect(self.preview.stop)
        self.only_unread.setChecked(sample.needs_option)
        self.only_unread.setVisible(sample.needs_option)
        name = ElidedLabel("heading")
        name.setText(tr("How files are read, shown on {name}", name=sample.job.path.name))
        self.resize_within_screen(860, 620)
        return [row((name, 1), self.only_unread), (self.preview, 1)]

    def submit(self) -> None:
        path_cm = self.distance.value()
        distance = Distance(measured_cm=path_cm) if path_cm else None
        recipe = replace(
            self._recipe,
            settings=Settings(pwv_method=self.method.currentData(), flow=self.flow.currentData()),
            facts=replace(
                self._recipe.facts, distance=distance, high_pass_hz=self.high_pass.value()
            ),
        )
        self._apply([self._job_of(each) for each in self._rows], recipe)

    def _job_of(self, each: Row) -> Job:
        if not self.preview or (options := self.preview.options()) == self._first_options:
            return each.job
        is_meant = each.needs_option or not self.only_unread.isChecked()
        if not is_meant or not _is_importable(each.job):
            return each.job
        return replace(each.job, options=options, copy=None)


def _is_importable(job: Job) -> bool:
    """Not a session, nor a study's copy of a file that is gone."""
    return not session_folder(job.path) and (not job.copy or job.path.is_file())


def _day(text: str) -> date | None:
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError as error:
        raise UserError(Phrase("Type the day year first, like 2025-04-23.")) from error
