"""What is settled before a beat examination: path, distance, side and cuff reading."""

import contextlib
from dataclasses import replace
from datetime import datetime, timedelta

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from acquisition.recording import CuffReading, Distance, Examination
from analysis.path import BRACHIAL_ANKLE
from app._presentation.language import joined, tr
from app.examination.plan import PATHS, Plan
from app.examination.suggestion import ONE_SITTING
from app.gui.examine.guidance import carried_over
from app.gui.examine.measurements import CuffFields, DistanceFields, rules_for
from app.gui.kit.widgets import Item, choice, choose, column, label, row, show_text
from app.pipeline.labels import ROLE_LABELS
from resources.phrases import Phrase, UserError

_SIDES = {"right": Phrase("Right side"), "left": Phrase("Left side")}


class BeatForm(QWidget):
    changed = Signal()
    path_changed = Signal()
    refused = Signal(object)
    """With the Phrase that says what is wrong."""

    def __init__(self, kind: Examination) -> None:
        super().__init__()
        self._offered = Plan(kind=kind)
        self.cuff = CuffFields()
        self.distance = DistanceFields()
        self.path = choice(dict(enumerate(map(_path_title, PATHS))), self.path_changed.emit)
        self.side = choice({side: tr(name) for side, name in _SIDES.items()}, self.changed.emit)
        self.side.setAccessibleName(tr("Side of the body"))
        self.carried = label(look="caution", wrap=True)
        self.carried.setParent(self)  # until the page places it; alone, it would open as a window
        self.cuff_expiry = QTimer(self, singleShot=True)
        self.cuff_expiry.timeout.connect(self._drop_old_cuff)
        self.cuff.changed.connect(lambda: self._keep_cuff_for(ONE_SITTING))
        for fields in (self.cuff, self.distance):
            fields.changed.connect(self._typed)
            fields.left.connect(self._check)
        parts: list[Item] = [self.side]
        if self._offered.is_pwv:
            parts = [self.path, self.side, self.distance]
        if kind != "pressure":  # there a cuff reading can be typed while recording
            parts.append(self.cuff)
        self.setLayout(column(*(row(part) for part in parts), spacing=8))

    @property
    def sites(self) -> tuple[str, str]:
        return PATHS[int(self.path.currentData())]

    def offer(self, plan: Plan, height_cm: float | None) -> None:
        """Fill in what an earlier session, or the patient's record, already tells."""
        if plan.sites == BRACHIAL_ANKLE and height_cm and not plan.distance:
            plan = replace(plan, distance=Distance(measured_cm=height_cm, rule="height"))
        self._offered = plan
        self.distance.offer_rules(rules_for(plan.sites))
        self.distance.set_value(plan.distance)
        if plan.side:
            choose(self.side, plan.side)
        if plan.cuff:
            self.cuff.set_value(plan.cuff)
        if plan.cuff_at:
            self._keep_cuff_for(
                plan.cuff_at.astimezone() + ONE_SITTING - datetime.now().astimezone()
            )
        self._typed()

    def filled_in(self, plan: Plan) -> Plan:
        """Raises UserError if something is missing or cannot be right."""
        distance = self.distance.value() if plan.is_pwv else None
        if plan.is_pwv and distance is None:
            self.distance.measured.setFocus()
            raise UserError(Phrase("Measure the distance and type it first."))
        return replace(
            plan, distance=distance, cuff=self.cuff.value(), side=self.side.currentData()
        )

    def typed_so_far(self) -> tuple[Distance | None, CuffReading | None]:
        """As far as it makes sense yet."""
        distance = cuff = None
        with contextlib.suppress(UserError):
            distance = self.distance.value() if self._offered.is_pwv else None
        with contextlib.suppress(UserError):
            cuff = self.cuff.value()
        return distance, cuff

    def _typed(self) -> None:
        show_text(self.carried, joined(map(tr, carried_over(self._offered, *self.typed_so_far()))))
        self.changed.emit()

    def _check(self) -> None:
        try:
            if self._offered.is_pwv:
                self.distance.value()
            self.cuff.value()
        except UserError as error:
            self.refused.emit(error.reason)

    def _keep_cuff_for(self, time: timedelta) -> None:
        self.cuff_expiry.start(max(round(1000 * time.total_seconds()), 0))

    def _drop_old_cuff(self) -> None:
        if self.cuff.systolic.text():
            self.cuff.set_value(None)
            self.refused.emit(Phrase("The cuff reading was old, and is cleared. Take a new one."))


def _path_title(sites: tuple[str, str]) -> str:
    return tr("{near} → {far}", near=ROLE_LABELS[sites[0]], far=ROLE_LABELS[sites[1]])
