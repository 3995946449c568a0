"""The fields for the tape measure and the cuff."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from acquisition.recording import CuffReading, Distance, PathRule
from analysis.path import BRACHIAL_ANKLE, path_length_cm
from app._presentation.language import tr
from app._typed import (
    DIASTOLIC,
    DISTANCE,
    HEIGHT,
    NECK_DISTANCE,
    SYSTOLIC,
    TRUNK_DISTANCE,
    cuff_reading,
)
from app.examination.plan import CAROTID_FEMORAL
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.widgets import choice, choose, column, framed, label, refill, row
from resources.phrases import Phrase, UserError

_RULES = {
    "direct": Phrase("Direct × 0.8"),
    "subtracted": Phrase("Subtracted"),
    "given": Phrase("As given"),
    "height": Phrase("From height"),
}
_TRUNK_RULES: tuple[PathRule, ...] = ("direct", "subtracted", "given")


def rules_for(sites: tuple[str, ...]) -> tuple[PathRule, ...]:
    """The ways in which this path can be measured, the usual one first."""
    if sites == CAROTID_FEMORAL:
        return _TRUNK_RULES
    return ("height", "given") if sites == BRACHIAL_ANKLE else ("given",)


class DistanceFields(QWidget):
    changed = Signal()
    left = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.measured = NumberField(DISTANCE)
        self.neck = NumberField(NECK_DISTANCE)
        self.rule = choice({rule: tr(name) for rule, name in _RULES.items()}, self._rule_changed)
        self._neck_part = framed(self.neck.captioned())
        self._rule_part = framed(captioned(tr("Path"), self.rule))
        self._caption = label(look="small")
        first = row(
            (column(self._caption, self.measured, spacing=2), 1), (self._rule_part, 1), spacing=8
        )
        self.setLayout(column(first, self._neck_part, spacing=6))
        for field in (self.measured, self.neck):
            field.textChanged.connect(lambda _: self.changed.emit())
        self.measured.editingFinished.connect(self._left_measured)
        self.neck.editingFinished.connect(self.left)
        self._rule_changed()

    def offer_rules(self, rules: tuple[PathRule, ...]) -> None:
        refill(self.rule, {rule: tr(_RULES[rule]) for rule in rules})
        self._rule_part.setVisible(len(rules) > 1)
        self._rule_changed()

    def value(self) -> Distance | None:
        """None if empty. Raises UserError."""
        measured_cm, rule = self.measured.value(), self.rule.currentData()
        if measured_cm is None:
            return None
        neck_cm = self.neck.value() if rule == "subtracted" else 0.0
        if neck_cm is None:
            raise UserError(Phrase("Type the distance from the carotid site to the notch too."))
        path_length_cm(measured_cm, rule, neck_cm)  # refuses a path that cannot be
        return Distance(measured_cm=measured_cm, rule=rule, proximal_cm=neck_cm)

    def set_value(self, distance: Distance | None) -> None:
        if distance:
            if self.rule.findData(distance.rule) < 0:  # a stored rule is never changed unseen
                self.rule.addItem(tr(_RULES[distance.rule]), distance.rule)
                self._rule_part.show()
            choose(self.rule, distance.rule)
        self.measured.set_value(distance.measured_cm if distance else None)
        self.neck.set_value((distance.proximal_cm or None) if distance else None)

    def _left_measured(self) -> None:
        if self.rule.currentData() != "subtracted":  # or the second distance is still to come
            self.left.emit()

    def _rule_changed(self) -> None:
        is_trunk = self.rule.findData("direct") >= 0 and self.rule.findData("height") < 0
        tape = TRUNK_DISTANCE if is_trunk else DISTANCE
        quantity = HEIGHT if self.rule.currentData() == "height" else tape
        if HEIGHT in (quantity, self.measured.quantity) and quantity != self.measured.quantity:
            self.measured.clear()  # a height is no distance
        self.measured.quantity = quantity
        self._caption.setText(f"{tr(quantity.name)} ({quantity.unit})")
        self._neck_part.setVisible(self.rule.currentData() == "subtracted")
        self.changed.emit()


class CuffFields(QWidget):
    changed = Signal()
    left = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.systolic = NumberField(SYSTOLIC)
        self.diastolic = NumberField(DIASTOLIC)
        self.setLayout(row(self.systolic.captioned(), self.diastolic.captioned(), spacing=8))
        for field in (self.systolic, self.diastolic):
            field.textChanged.connect(lambda _: self.changed.emit())
        self.diastolic.editingFinished.connect(self.left)

    def value(self) -> CuffReading | None:
        """None if empty. Raises UserError."""
        return cuff_reading(self.systolic.value(), self.diastolic.value())

    def set_value(self, reading: CuffReading | None) -> None:
        self.systolic.set_value(reading.sbp_mmhg if reading else None)
        self.diastolic.set_value(reading.dbp_mmhg if reading else None)
