"""A row of buttons that breaks into two when the window is narrow."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QWidget

_SPACING = 8
_TO_A_SHORT_ROW = 3


class ButtonRows(QWidget):
    def __init__(self, buttons: list[QPushButton]) -> None:
        super().__init__()
        self._buttons = buttons
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(_SPACING)
        self._grid.setColumnStretch(len(buttons), 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._to_a_row = 0
        self._arrange(len(buttons))

    def resizeEvent(self, event: QResizeEvent) -> None:
        needed = sum(each.sizeHint().width() + _SPACING for each in self._buttons)
        self._arrange(len(self._buttons) if needed <= self.width() else _TO_A_SHORT_ROW)

    def _arrange(self, to_a_row: int) -> None:
        if to_a_row != self._to_a_row:
            self._to_a_row = to_a_row
            for at, each in enumerate(self._buttons):
                self._grid.removeWidget(each)
                self._grid.addWidget(each, *divmod(at, to_a_row))
