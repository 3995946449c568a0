"""Fields that check what is typed."""

from PySide6.QtCore import QSettings
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QLayout, QLineEdit, QWidget

from app._presentation.language import tr
from app._typed import Quantity
from app.gui.kit.widgets import column, label, set_look, tooltip
from resources.phrases import UserError


class NumberField(QLineEdit):
    def __init__(self, quantity: Quantity) -> None:
        super().__init__(maxLength=12)
        self.quantity = quantity
        self.setAccessibleName(tr(quantity.name))
        self.textChanged.connect(lambda _: set_look(self, ""))

    def value(self) -> float | None:
        """None if empty. Raises UserError if it cannot be right."""
        return self.quantity.read(self.text())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Turns red once the operator has left it wrong, and not while a number is half typed."""
        super().focusOutEvent(event)
        try:
            self.value()
        except UserError as error:
            set_look(self, "problem")
            self.setToolTip(tooltip(tr(error.reason)))
        else:
            self.setToolTip("")

    def set_value(self, value: float | None) -> None:
        self.setText("" if value is None else f"{value:.10g}")

    def captioned(self) -> QBoxLayout:
        return captioned(f"{tr(self.quantity.name)} ({self.quantity.unit})", self)


def captioned(caption: str, field: QWidget | QLayout) -> QBoxLayout:
    if isinstance(field, QWidget):
        field.setAccessibleName(caption)
    return column(label(caption, "small"), field, spacing=2)


def remembered_box(text: str, settings: QSettings, key: str, *, default: bool = False) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(settings.value(key, default) in ("true", True))
    box.toggled.connect(lambda is_on: settings.setValue(key, is_on))
    return box
