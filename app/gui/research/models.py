"""Blood pressure models: train one, see how wrong it is, and put it in use."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QCheckBox, QMessageBox, QStackedWidget, QWidget

from acquisition.files.storage import FileError
from acquisition.rig.profile import SIMULATED
from analysis.blood_pressure.model import Model
from analysis.blood_pressure.training import FEWEST_PEOPLE, train
from analysis.blood_pressure.validation import Accuracy
from analysis.sites import route_label
from app._presentation.charts.chart import Chart
from app._presentation.language import joined, tr
from app.demo.patients import VOLUNTEERS, add_volunteers
from app.gui.kit.files import ask_open, ask_save
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import (
    STRETCH,
    Banner,
    button,
    choice,
    clear,
    column,
    empty_state,
    framed,
    label,
    refill,
    row,
    scrolling,
    set_look,
)
from app.gui.research import charts
from app.gui.research.figure import ResearchFigure
from app.gui.research.figure_view import FigureView, listing
from app.gui.research.state import state_of
from app.gui.workspace import Workspace
from app.pressure._weights import FeatureTable, feature_tables
from app.pressure.examples import Gathered, examples_of_archive, examples_of_table
from app.pressure.models import load_model, model_in_use, save_model, use_model
from app.pressure.validation import ValidationTable, validation_notes, validation_tables
from app.progress import Progress
from resources.phrases import Phrase, UserError

_KINDS = "JSON (*.json)"


class ModelsTab(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._state = workspace, state_of(workspace)
        self._in_use: Model | None = None
        self.banner = Banner()
        self.status = label(look="chip")
        self.archive_button = button(tr("Train on the archive"), self._train_on_archive)
        self.table_button = button(tr("Train on a table…"), self._train_on_table)
        self.published = QCheckBox(tr("Published model"))
        self.published.setToolTip(
            tr("Train the paper's model of PTT, K', H, K, Z and T. It holds for one rig and gain.")
        )
        self.load_button = button(tr("Load…"), self._load)
        self.save_button = button(tr("Save…"), self._save)
        self.use_button = button(tr("Put in use"), lambda: self._use(self._state.model), "primary")
        self.stop_button = button(tr("Use no model"), lambda: self._use(None))
        self.unused_button = button("", self._show_unused, "quiet")
        self.stage = choice({}, self._show_table)
        self.pressure = choice({"sbp": tr("Systolic"), "dbp": tr("Diastolic")}, self._show_table)
        self.view = FigureView(workspace)
        self._numbers = row()
        self._stack = QStackedWidget()
        self._stack.addWidget(_introduction())
        pickers = row(self.stage, self.pressure, STRETCH, self.view.save_button)
        tables = scrolling(row(self._numbers, (self.view, 1)))
        self._stack.addWidget(framed(column(pickers, (tables, 1))))
        training = (self.archive_button, self.table_button, self.published)
        making = (*training, self.load_button, self.save_button)
        using = (self.status, self.stop_button, self.use_button)
        top = row(*making, self.unused_button, STRETCH, *using, spacing=SPACE // 2)
        self.setLayout(column(top, self.banner, (self._stack, 1), margin=SPACE))
        self.refresh()

    def refresh(self) -> None:
        try:
            self._in_use, damage = model_in_use(), ""
        except FileError as error:
            self._in_use, damage = None, tr(error.reason)
        model = self._state.model = self._state.model or self._in_use
        is_used = model is not None and model == self._in_use
        other = tr("Another model is in use") if self._in_use else tr("No model is in use")
        self.status.setText(tr("This model is in use") if is_used else other)
        set_look(self.status, "chip-good" if is_used else "chip")
        self.save_button.setEnabled(model is not None)
        self.use_button.setVisible(model is not None and not is_used)
        self.stop_button.setVisible(bool(self._in_use or damage))
        self.unused_button.setText(tr("Not used: {count}", count=len(self._state.unused)))
        self.unused_button.setVisible(bool(self._state.unused))
        self._stack.setCurrentIndex(int(model is not None))
        stages = _tables(model) if model else []
        refill(self.stage, {number: tr(each.title) for number, each in enumerate(stages)})
        self.banner.say("")
        self._show_table()
        if damage:
            self.banner.say(damage, "poor")

    def _show_table(self) -> None:
        if not (model := self._state.model):
            return
        shown = _tables(model)[self.stage.currentIndex()]
        clear(self._numbers)
        for part in (self.pressure, self.view.save_button):
            part.setVisible(isinstance(shown, ValidationTable))
        if isinstance(shown, ValidationTable):
            self._show_validation(model, shown)
        else:
            self._numbers.addWidget(listing([[*map(tr, line)] for line in shown.lines]))
            self.view.show_reason(tr(shown.note))

    def _show_validation(self, model: Model, shown: ValidationTable) -> None:
        self.banner.say(joined(map(tr, _warnings(model, shown))), "fair")
        lines = [[tr(cell) for cell in line] for line in shown.rows]
        sites = tr(route_label(model.route))
        self._numbers.addWidget(listing([[sites, tr("SBP"), tr("DBP")], *lines]))
        self.view.show_figure(_figure(model, shown, self.pressure.currentData()))

    def _train_on_archive(self) -> None:
        workspace = self._workspace
        self._train(partial(examples_of_archive, workspace.archive.root, simulated=workspace.demo))

    def _train_on_volunteers(self) -> None:
        archive = self._workspace.archive

        def gather(progress: Progress) -> Gathered:
            add_volunteers(archive, progress)
            return examples_of_archive(archive.root, progress, simulated=True)

        self._workspace.notify("")
        self._train(gather)

    def _train_on_table(self) -> None:
        if path := ask_open(self, tr("A table with the columns file, subject, sbp and dbp")):
            self._train(partial(examples_of_table, path))

    def _train(self, gather: Callable[[Progress], Gathered]) -> None:
        published = self.published.isChecked()

        def work(progress: Progress) -> tuple[Gathered, Model | UserError]:
            gathered = gather(progress)
            try:
                return gathered, train(gathered.examples, progress, published=published)
            except UserError as error:
                return gathered, error

        self._workspace.tasks.run(tr("Training"), work, lambda found: self._trained(*found))

    def _trained(self, gathered: Gathered, outcome: Model | UserError) -> None:
        self._state.unused = gathered.unused
        if isinstance(outcome, Model):
            self._state.model, self._state.unused = outcome, gathered.unused_by(outcome)
        else:
            text = tr("Add {count} virtual people and train", count=VOLUNTEERS)
            offer = (text, self._train_on_volunteers) if self._workspace.demo else None
            self._workspace.notify(tr(outcome.reason), "poor", offer)
        self.refresh()

    def _show_unused(self) -> None:
        box = QMessageBox(QMessageBox.Icon.NoIcon, tr("Training"), "", parent=self)
        box.setText(tr("These recordings gave no example to learn from."))
        box.setDetailedText("\n".join(f"{file}: {tr(why)}" for file, why in self._state.unused))
        box.open()

    def _load(self) -> None:
        if path := ask_open(self, tr("Load a model"), _KINDS):
            self._state.model, self._state.unused = load_model(path), []
            self.refresh()

    def _save(self) -> None:
        model = self._state.model
        if model and (path := ask_save(self, tr("Save the model"), "model.json", _KINDS)):
            save_model(path, model)
            self._workspace.notify(tr("The model is saved as {path}", path=path), "good")

    def _use(self, model: Model | None) -> None:
        use_model(model)
        self._workspace.archive.log("model put in use" if model else "model put out of use")
        self.refresh()


def _tables(model: Model) -> list[ValidationTable | FeatureTable]:
    return [*validation_tables(model), *feature_tables(model)]


def _introduction() -> QWidget:
    return empty_state(
        tr("No model yet"),
        tr(
            "A model learns blood pressure from recordings with cuff readings of at least {fewest} "
            "people.\nIt is tested on people whom it has not seen, and always against guessing.",
            fewest=FEWEST_PEOPLE,
        ),
    )


def _warnings(model: Model, shown: ValidationTable) -> list[Phrase]:
    warnings = [shown.validation.warning] if shown.validation.warning else []
    if SIMULATED.name in model.rigs:
        warnings.append(
            Phrase("It learnt from virtual patients. Its errors say nothing of people.")
        )
    return warnings


def _figure(model: Model, shown: ValidationTable, pressure: str) -> ResearchFigure:
    accuracy: Accuracy = getattr(shown.validation, pressure)
    name = tr("SBP") if pressure == "sbp" else tr("DBP")
    result = tr(
        "{name} is off by {error:.1f} mmHg on average, and guessing by {guess:.1f}",
        name=name,
        error=accuracy.errors.mean_absolute_mmhg,
        guess=accuracy.guess.mean_absolute_mmhg,
    )
    basis = tr(
        "{stage}: {readings} readings of {people} people.",
        stage=shown.title,
        readings=accuracy.readings,
        people=accuracy.people,
    )
    remarks = [*_warnings(model, shown), *validation_notes(model)]
    return ResearchFigure(result, [basis, *map(tr, remarks)], _charts(accuracy))


def _charts(accuracy: Accuracy) -> list[Chart]:
    if len(accuracy.points_mmhg) < 2:
        return []
    cuff, estimate = np.array(accuracy.points_mmhg).T
    points = charts.scatter(cuff, estimate, (tr("Cuff (mmHg)"), tr("Estimate (mmHg)")))
    labels = (tr("Mean of both (mmHg)"), tr("Estimate minus cuff (mmHg)"))
    return [
        charts.with_identity(points, cuff, estimate),
        charts.bland_altman(cuff, estimate, labels),
    ]
