"""Arrows that move the lifted fingers, and where those are."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from acquisition.press.status import PressStatus
from app._presentation.language import tr
from app.gui.kit.widgets import button, column, label, row
from resources.phrases import Phrase

_JOGS_UM = (
    ("←", 0, -1000, Phrase("1 mm towards the elbow")),
    ("→", 0, 1000, Phrase("1 mm towards the hand")),
    ("↑", 1000, 0, Phrase("1 mm across the wrist, to +X")),
    ("↓", -1000, 0, Phrase("1 mm across the wrist, to −X")),
)


class JogPad(QWidget):
    def __init__(self, jog: Callable[[int, int], object]) -> None:
        super().__init__()
        self.buttons = [
            button(arrow, partial(jog, dx_um, dy_um), tip=tr(meaning))
            for arrow, dx_um, dy_um, meaning in _JOGS_UM
        ]
        self._position = label(look="small")
        self.setLayout(column(row(*self.buttons, spacing=6), self._position, spacing=6))

    def show_position(self, status: PressStatus) -> None:
        x_mm, y_mm = status.x_um / 1000, status.y_um / 1000
        self._position.setText(tr("X {x:+.1f} mm, Y {y:+.1f} mm", x=x_mm, y=y_mm))
