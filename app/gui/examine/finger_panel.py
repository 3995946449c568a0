"""Each finger's force, and the force that the operator wants it to hold."""

import math
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSpinBox

from acquisition.channels import FINGER_ROLES
from acquisition.press.hazards import LIGHTEST_GF, Limits
from acquisition.press.status import FingerStatus, Phase, PressStatus
from app._presentation.language import tr
from app.gui.examine.numbers import Tile, TileCard, TileContent
from app.gui.kit.theme import theme
from app.gui.kit.widgets import button, column, framed, label, row, set_look
from app.pipeline.labels import ROLE_LABELS
from firmware_protocol.controller import TOLERANCE_UM

_USUAL_GF, _STEP_GF = 100, 10
_TOUCHING_GF = 5.0


class FingerPanel(TileCard):
    def __init__(self, on_hold: Callable[[], object], on_change: Callable[[], object]) -> None:
        tiles = {role: Tile(tr(ROLE_LABELS[role])) for role in FINGER_ROLES}
        forces = {role: QSpinBox(suffix=" gf", singleStep=_STEP_GF) for role in FINGER_ROLES}
        hold_button = button("", on_hold)
        hold_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # or a stray Space would press it
        fields = (row(label(tr(ROLE_LABELS[role])), (box, 1)) for role, box in forces.items())
        title = label(tr("Hold a chosen force"), "heading", wrap=True)
        super().__init__([*tiles.values(), framed(column(title, *fields, hold_button, spacing=6))])
        self.tiles, self.forces, self.hold_button = tiles, forces, hold_button
        self.set_limits(Limits())
        for index, role in enumerate(FINGER_ROLES):
            tiles[role].title.setStyleSheet(f"color: {theme().channel(index)}; font-weight: 600")
            box = forces[role]
            box.setValue(_USUAL_GF)
            # A half-typed number must not move a finger.
            box.setKeyboardTracking(False)
            box.setAccessibleName(tr(ROLE_LABELS[role]))
            box.setFixedWidth(110)
            box.valueChanged.connect(lambda _: on_change())

    def set_limits(self, limits: Limits) -> None:
        for box in self.forces.values():
            box.setRange(math.ceil(LIGHTEST_GF), math.floor(limits.ceiling_gf))

    def show_status(self, status: PressStatus | None, chosen: list[str], *, may_hold: bool) -> None:
        is_holding = status is not None and status.phase is Phase.HOLDING_CHOSEN
        self.hold_button.setText(tr("Stop holding") if is_holding else tr("Hold and watch"))
        self.hold_button.setEnabled(is_holding or may_hold)
        set_look(self.hold_button, "danger" if is_holding else "")
        for index, role in enumerate(FINGER_ROLES):
            self.forces[role].setEnabled(role in chosen)
            reading = _reading(status.fingers[index], status.phase) if status else TileContent()
            self.tiles[role].show_reading(reading)
            self.tiles[role].number.setVisible(bool(reading.number))


def _reading(finger: FingerStatus, phase: Phase) -> TileContent:
    if not math.isfinite(finger.force_gf):
        return TileContent(detail=tr("No reading"))
    if finger.depth_um <= TOLERANCE_UM and abs(finger.force_gf) < _TOUCHING_GF:
        return TileContent("", tr("Lifted"))
    lines = [tr("Lowered {depth:.1f} mm", depth=finger.depth_um / 1000)]
    if finger.best_force_gf is not None and phase in (Phase.STEPPING, Phase.HOLDING):
        lines.append(tr("Tallest pulse at {force:.0f} gf", force=finger.best_force_gf))
    return TileContent(f"{finger.force_gf:z.0f}", "gf", "\n".join(lines))
