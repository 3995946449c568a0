"""The left column of an examination: a drawing, the fields, and messages below them."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QWidget

from app.gui.kit.widgets import STRETCH, Item, column, scrolling

_DRAWING_PX = (110, 300)
_MESSAGES_PX = 130
"""Kept free below the fields. The drawing never gives way to a message, so no field moves."""
_MARGIN = 12


class GuidePanel(QFrame):
    def __init__(self, drawing: QWidget, fields: QWidget, messages: list[Item]) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self._drawing, self._fields = drawing, fields
        form = column(drawing, fields, *messages, STRETCH, spacing=8, margin=_MARGIN)
        self.setLayout(column(scrolling(form)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        width = self.width() - 2 * _MARGIN
        fields_px = max(self._fields.heightForWidth(width), self._fields.minimumSizeHint().height())
        room_px = self.height() - fields_px - _MESSAGES_PX - 2 * _MARGIN
        self._drawing.setVisible(room_px >= _DRAWING_PX[0])
        self._drawing.setFixedHeight(min(max(room_px, _DRAWING_PX[0]), _DRAWING_PX[1]))
