"""What to do now, in type that can be read from the couch."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QProgressBar, QWidget

from app._presentation.language import tr
from app.gui.kit.widgets import ElidedLabel, button, column, row, set_look

_HEIGHT = 54  # fixed, so that the traces keep still whatever it says


class Prompt(QFrame):
    def __init__(self, swap: Callable[[], object], *others: QWidget) -> None:
        super().__init__()
        self.setFixedHeight(_HEIGHT)
        self.text = ElidedLabel("title")
        self._fitted = ("", 0)
        self.progress = QProgressBar()
        keeps_its_room = self.progress.sizePolicy()
        keeps_its_room.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(keeps_its_room)
        self.swap_button = button(tr("Swap"), swap, "primary", tip="F7")
        self.swap_button.setShortcut("F7")
        self.swap_button.hide()
        layout = row((column(self.text, self.progress, spacing=2), 1), self.swap_button, *others)
        layout.setContentsMargins(12, 6, 12, 6)
        self.setLayout(layout)

    def say(self, text: str, level: str = "info", share_done: float | None = None) -> None:
        """`level` is info, good, fair or poor."""
        set_look(self, level)
        if self._fitted != (text, self.text.width()):
            self._fitted = text, self.text.width()
            self.text.setText(text)
            set_look(self.text, "title")
            if self.text.sizeHint().width() > self.text.width():
                set_look(self.text, "heading")  # smaller, but whole
        self.progress.setVisible(share_done is not None)
        self.progress.setValue(round(100 * min(share_done or 0, 1)))
