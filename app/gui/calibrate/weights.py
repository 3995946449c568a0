"""The guided calibration of one finger with weights, up to 400 g and down again."""

import re
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QHeaderView, QLineEdit, QTreeWidgetItem

from acquisition.calibration.book import Result
from acquisition.calibration.force import HEAVIEST_G, ForceFit, take_reading
from acquisition.calibration.samples import CalibrationError
from acquisition.calibration.weighing import STEADY_S, Weighing, direction
from acquisition.calibration.wording import reading_text
from acquisition.rig.profile import Input
from acquisition.simulator.rig import SimulatedRig
from app._presentation.language import tr
from app._typed import Quantity
from app.gui.calibrate.draft import Draft
from app.gui.calibrate.procedure import Procedure
from app.gui.kit.fields import captioned
from app.gui.kit.widgets import button, card, table
from app.gui.workspace import Workspace
from resources.phrases import Phrase, UserError

_SETTLE_S = 0.3  # samples that were already on their way when the button was pressed
_PATIENCE_S = 10.0
_TABLE_WIDTH = (300, 410)
_LOAD = Quantity(Phrase("Weight"), "g", 0, HEAVIEST_G[1])
_LOADS_KEY = "calibration_loads"


class Weights(Procedure):
    kind = "force"
    purpose = Phrase("Teaches Pulsedesk what a finger's sensor reads from 0 to 400 g.")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.weighing = Weighing()
        self._takes_any = False
        self.finger = self.add_chooser(tr("Finger"))
        self.measure_button.setText(tr("Take the reading"))
        self.discard_button.setText(tr("Discard all readings"))
        self.anyway_button = button(tr("Take it as it is"), self._take_any)
        self.buttons.insertWidget(1, self.anyway_button)
        self.points = table([tr("Weight"), tr("Reading ± SD"), tr("Residual")])
        self.points.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        usual = _as_text(self.weighing.loads_g)
        self.loads = QLineEdit(str(workspace.settings.value(_LOADS_KEY, usual)), maxLength=120)
        self.loads.textEdited.connect(lambda _: self.start_over())
        self._loads_problem: UserError | None = None
        self.retake_button = button(tr("Retake the selected point"), self._retake)
        points = card(
            captioned(tr("Loads that your weights make (g)"), self.loads),
            (self.points, 1),
            self.retake_button,
            spacing=6,
        )
        points.setMinimumWidth(_TABLE_WIDTH[0])
        points.setMaximumWidth(_TABLE_WIDTH[1])
        self.body.insertWidget(0, points, 1)

    @property
    def inputs(self) -> Sequence[Input]:
        return self.chosen(self.finger)

    @property
    def is_unsaved(self) -> bool:
        return bool(self.weighing.readings)

    def offer_inputs(self) -> None:
        self.offer(self.finger, self.records.inputs_for(self.kind))

    def rehearse(self, rig: SimulatedRig) -> None:
        for each in self.records.inputs_for(self.kind):
            rig.put_weight(each.kind, self.weighing.weights_g[self.weighing.step or 0])

    def guidance(self) -> tuple[str, str, str]:
        step = self.weighing.step
        if step is None:
            return tr("Look at the fit, then save or discard it."), "", ""
        if self.is_measuring:
            hint = tr("Waiting for a steady reading. Do not touch the weight or the bench.")
        elif step == 0:
            hint = tr(
                "Type the loads that you can make: three or more, the heaviest near 400 g. Nobody's"
                " wrist may be in the rig. No finger moves."
            )
        else:
            hint = tr("The weight must rest on the sensor alone. Then take the reading.")
        instruction = tr(
            "Step {step} of {count}. {instruction}",
            step=step + 1,
            count=len(self.weighing.weights_g),
            instruction=self.weighing.instruction,
        )
        rehearsal = tr(
            "Rehearsal: Pulsedesk has put a virtual {weight:g} g on the simulated sensor.",
            weight=self.weighing.weights_g[step],
        )
        return instruction, hint, rehearsal

    def consequence(self, passed: bool) -> str:
        if passed:
            return tr("Passed. Once saved, it is in force for every new session.")
        if self.records.held(self.inputs[0], self.kind):
            return tr(
                "Failed. Saving it withdraws the calibration now in force: this finger cannot "
                "press until one passes. If you made a slip, retake that point."
            )
        return tr("Failed. This finger cannot press until a calibration passes.")

    def measure(self) -> None:
        self._takes_any = False
        super().measure()

    def gather(self) -> None:
        self.progress.setValue(min(round(100 * self.feed.gathered_s / (STEADY_S + _SETTLE_S)), 95))
        recording, step = self.feed.latest(STEADY_S), self.weighing.step
        if recording is None or step is None or self.feed.gathered_s < STEADY_S + _SETTLE_S:
            return
        raw, channel = recording.samples[0], recording.stream.channels[0]
        try:
            reading = take_reading(self.weighing.weights_g[step], raw, channel)
        except CalibrationError as error:
            self.is_measuring = False
            self.verdict.say_error(error)
            return
        if self._takes_any or self.weighing.is_steady(raw, channel):
            self.weighing.take(reading)
            self._go_on()

    def start_over(self) -> None:
        try:
            typed = map(_LOAD.read, re.split(r"[\s,;，；、]+", self.loads.text()))
            self.weighing, self._loads_problem = Weighing([each or 0.0 for each in typed]), None
            self.workspace.settings.setValue(_LOADS_KEY, self.loads.text())
        except UserError as error:
            self.weighing, self._loads_problem = Weighing(self.weighing.loads_g), error
        self._go_on()
        if self._loads_problem:
            self.verdict.say_error(self._loads_problem)

    def draft(self) -> Draft:
        weighing = self.weighing
        return replace(super().draft(), loads_g=weighing.loads_g, readings=weighing.readings)

    def take_up(self, draft: Draft) -> None:
        self.loads.setText(_as_text(draft.loads_g))
        self.start_over()
        self.weighing.readings = dict(draft.readings or {})
        self.weighing.resume()
        self._go_on()

    def refresh(self) -> None:
        super().refresh()
        self.feed.setVisible(not self.outcome)
        self.measure_button.setVisible(self.weighing.step is not None)
        if self._loads_problem:
            self.measure_button.setEnabled(False)
        self.loads.setEnabled(not (self.is_unsaved or self.is_measuring))
        self.anyway_button.setVisible(self.is_measuring and self.feed.gathered_s > _PATIENCE_S)
        is_read = self.points.currentIndex().row() in self.weighing.readings
        self.retake_button.setEnabled(is_read and not self.is_measuring)

    def _take_any(self) -> None:
        self._takes_any = True

    def _retake(self) -> None:
        self.weighing.step = self.points.currentIndex().row()
        self._go_on()

    def _go_on(self) -> None:
        self.is_measuring = False
        if simulator := self.feed.simulator:
            self.rehearse(simulator)
        outcome: dict[Input, Result | Phrase] = {}
        if self.weighing.step is None:
            try:
                outcome[self.inputs[0]] = self.weighing.fit()
            except CalibrationError as error:
                outcome[self.inputs[0]] = error.reason
        self._list_points(next(iter(outcome.values()), None))
        self.conclude(outcome)
        if not self.loads.hasFocus():
            self.measure_button.setFocus()

    def _list_points(self, fit: object) -> None:
        self.points.clear()
        for step, weight_g in enumerate(self.weighing.weights_g):
            reading = self.weighing.readings.get(step)
            up_or_down = direction(step, len(self.weighing.loads_g))
            cells = [
                tr("{weight:g} g, {direction}", weight=weight_g, direction=up_or_down),
                reading_text(reading) if reading else "",
                f"{fit.residuals_gf[step]:+z.2f} gf" if isinstance(fit, ForceFit) else "",
            ]
            self.points.addTopLevelItem(QTreeWidgetItem(cells))
        current = self.weighing.step
        if current is None and isinstance(fit, ForceFit):
            current = max(
                range(len(self.weighing.weights_g)), key=lambda step: abs(fit.residuals_gf[step])
            )
        self.points.setCurrentIndex(self.points.model().index(current or 0, 0))


def _as_text(loads_g: Sequence[float]) -> str:
    return ", ".join(f"{each:g}" for each in loads_g)
