"""What the calibration procedures share: a live feed, guidance, and saving the result."""

from collections.abc import Sequence
from datetime import datetime
from typing import ClassVar

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QProgressBar

from acquisition.calibration.book import Result
from acquisition.calibration.standing import RigRecords
from acquisition.calibration.wording import KIND_TITLES
from acquisition.rig.profile import Input
from acquisition.rig.titles import input_title
from acquisition.simulator.rig import SimulatedRig
from app._presentation.language import tr
from app.gui.calibrate.draft import Draft, drop_draft, load_draft, store_draft
from app.gui.calibrate.feed import Feed
from app.gui.calibrate.results import ResultsCard
from app.gui.calibrate.section import CalibrateSection
from app.gui.kit.widgets import (
    Banner,
    ElidedLabel,
    button,
    card,
    choice,
    choose,
    column,
    label,
    refill,
    row,
    set_look,
    show_text,
)
from app.gui.workspace import Workspace
from app.pipeline.labels import moment_text
from resources.phrases import Phrase


class Procedure(CalibrateSection):
    """Subclasses say what to do and measure. Until `save`, the result is only a draft."""

    kind: ClassVar[str]
    purpose: ClassVar[Phrase]
    save_requested = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.records: RigRecords
        self.outcome: dict[Input, Result | Phrase] = {}
        """A Phrase says why that input has no result."""
        self.is_measuring = False
        self.is_simulated = False
        self.raw_ranges: dict[str, tuple[float, float] | None] = {}
        self.measured_at = _now()
        self.choosers: list[QComboBox] = []
        self.feed = Feed(workspace.bench)
        self.feed.ticked.connect(self._tick)
        self.feed.retried.connect(self.connect_rig)
        self.results = ResultsCard()
        self.instruction = label(look="title", wrap=True)
        purpose = ElidedLabel("muted")
        purpose.setText(tr(self.purpose))
        self.hint = label(look="muted", wrap=True)
        self.rehearsal = label(look="caution", wrap=True)
        self.verdict = Banner()
        self.progress = QProgressBar(textVisible=False)
        self.measure_button = button(tr("Measure now"), self.measure, "primary")
        self.save_button = button(tr("Save"), self.save_requested.emit, "primary")
        self.discard_button = button(tr("Discard"), self.start_over)
        self.cancel_button = button(tr("Cancel"), self._cancel)
        self.buttons = row(
            self.discard_button, self.cancel_button, self.measure_button, self.save_button
        )
        words = column(self.instruction, self.hint, self.rehearsal, spacing=2)
        self.top = row(
            label(tr(KIND_TITLES[self.kind]), "heading"),
            (purpose, 1),
        )
        self.body = row((self.feed, 1), (self.results, 1))
        guide = card(row((words, 1), self.buttons), self.verdict, self.progress, spacing=8)
        self.setLayout(column(self.top, guide, (self.body, 1)))

    @property
    def inputs(self) -> Sequence[Input]:
        """Those to stream, as chosen."""
        raise NotImplementedError

    @property
    def is_unsaved(self) -> bool:
        return bool(self.measured)

    @property
    def measured(self) -> dict[Input, Result]:
        return {each: got for each, got in self.outcome.items() if not isinstance(got, Phrase)}

    def offer_inputs(self) -> None:
        """Fill the choosers."""
        raise NotImplementedError

    def rehearse(self, rig: SimulatedRig) -> None:
        """Do to a simulated rig what the technician is asked to do."""
        raise NotImplementedError

    def guidance(self) -> tuple[str, str, str]:
        """What to do now, a hint, and what the page has done to a simulated rig."""
        raise NotImplementedError

    def gather(self) -> None:
        """Called often while measuring."""
        raise NotImplementedError

    def consequence(self, passed: bool) -> str:
        """What saving will do."""
        raise NotImplementedError

    def enter(self, records: RigRecords) -> None:
        if self.is_unsaved and records.profile == self.records.profile:
            self.connect_rig()
            return
        self.records, draft = records, load_draft(self.workspace.settings)
        self.offer_inputs()
        if not (draft and draft.kind == self.kind and draft.profile == records.profile):
            self._choose_inputs()
            return
        for chooser, name in zip(self.choosers, draft.choices, strict=False):
            with QSignalBlocker(chooser):
                choose(chooser, name)
            self.start_over()  # the next chooser's offer may depend on this one
        self.measured_at, self.is_simulated = draft.measured_at, draft.is_simulated
        self.raw_ranges = draft.raw_ranges
        self.take_up(draft)
        self.connect_rig()
        text = tr(
            "Your unsaved calibration of {moment} was kept.", moment=moment_text(draft.measured_at)
        )
        self.workspace.notify(text)

    def draft(self) -> Draft:
        return Draft(
            kind=self.kind,
            profile=self.records.profile,
            choices=tuple(chooser.currentData() for chooser in self.choosers),
            measured_at=self.measured_at,
            is_simulated=self.is_simulated,
            raw_ranges=self.raw_ranges,
            results={each.name: result for each, result in self.measured.items()},
        )

    def take_up(self, draft: Draft) -> None:
        measured = (each for each in self.records.profile.inputs if each.name in draft.results)
        self.conclude({each: draft.result_of(each.name) for each in measured})

    def leave(self) -> None:
        self.is_measuring = False
        self.feed.stop()

    def add_chooser(self, caption: str) -> QComboBox:
        chooser = choice({}, self._choose_inputs)
        chooser.setAccessibleName(caption)
        self.choosers.append(chooser)
        self.top.addLayout(row(label(caption, "muted"), chooser, spacing=6))
        return chooser

    def offer(self, chooser: QComboBox, inputs: Sequence[Input], everything: str = "") -> None:
        """Keeps the choice if it is still on offer. `everything` names a first entry for all."""
        first = {"": everything} if everything and len(inputs) > 1 else {}
        titles = {each.name: tr(input_title(each.name)) for each in inputs}
        refill(chooser, first | titles, chooser.currentData())

    def chosen(self, chooser: QComboBox) -> list[Input]:
        name = chooser.currentData()
        return [each for each in self.records.inputs_for(self.kind) if name in ("", each.name)]

    def connect_rig(self) -> None:
        self.is_measuring = False
        self.feed.start(self.records.profile, self.inputs, self.rehearse)
        self.refresh()

    def measure(self) -> None:
        self.setFocus()  # or the focus would pass to Cancel, and a second Space press it
        self.feed.mark()
        self.is_measuring = True
        self.progress.reset()
        self.conclude({})

    def start_over(self) -> None:
        self.is_measuring = False
        self.conclude({})

    def conclude(self, outcome: dict[Input, Result | Phrase]) -> None:
        self.outcome = outcome
        self.results.display({each.name: result for each, result in outcome.items()})
        passed = not any(result.problems for result in self.measured.values())
        text, level = self.consequence(passed), "good" if passed else "poor"
        if passed and len(self.measured) < len(outcome):
            text, level = (
                tr("Not every input could be measured. Those that were have passed."),
                "fair",
            )
        self.verdict.say(text if self.measured else "", level)
        self.save_button.setText(tr("Save") if passed else tr("Save as failed"))
        set_look(self.save_button, "primary" if passed else "danger")
        if self.is_unsaved:
            store_draft(self.workspace.settings, self.draft())
        else:
            drop_draft(self.workspace.settings, self.kind)
        self.refresh()
        self.changed.emit()

    def save(self, technician: str) -> None:
        for sensor, result in self.measured.items():
            self.records.book.add(
                sensor,
                result,
                operator=technician,
                made_at=self.measured_at,
                simulated=self.is_simulated,
                raw_range=self.raw_ranges.get(sensor.name),
            )
            del self.outcome[sensor]  # if a later one cannot be written, this is not saved twice
        self.start_over()

    def refresh(self) -> None:
        instruction, hint, rehearsal = self.guidance()
        self.instruction.setText(instruction)
        show_text(self.hint, hint)
        show_text(
            self.rehearsal, rehearsal if self.records.profile.description.is_simulated else ""
        )
        self.progress.setVisible(self.is_measuring)
        self.results.setVisible(bool(self.outcome))
        self.save_button.setVisible(bool(self.measured))
        self.discard_button.setVisible(self.is_unsaved and not self.is_measuring)
        self.cancel_button.setVisible(self.is_measuring)
        self.measure_button.setVisible(not self.measured)
        self.measure_button.setEnabled(self.feed.is_live and not self.is_measuring)
        for chooser in self.choosers:
            chooser.setEnabled(not (self.is_unsaved or self.is_measuring))

    def _cancel(self) -> None:
        self.is_measuring = False
        self.refresh()

    def _choose_inputs(self) -> None:
        self.start_over()
        self.connect_rig()

    def _tick(self) -> None:
        if self.is_measuring and not self.feed.is_live:
            self.is_measuring = False
            self.verdict.say(tr("The signal was lost, so this was not measured."), "fair")
        elif self.is_measuring and (acquirer := self.workspace.bench.acquirer):
            self.measured_at = _now()
            self.is_simulated = acquirer.stream.simulated
            self.raw_ranges = {each.name: each.raw_range for each in acquirer.stream.channels}
            self.gather()
        self.refresh()


def _now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)
