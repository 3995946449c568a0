"""A list's column whose text wraps, where Qt would cut it off."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget

_PADDING = QSize(20, 12)  # both sides together, as the style sheet and Qt add it


def wrap_column(view: QTreeWidget, column: int) -> None:
    view.setWordWrap(True)
    view.setUniformRowHeights(False)
    view.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
    view.setItemDelegateForColumn(column, _Wrapping(view))
    view.header().sectionResized.connect(lambda *_: view.scheduleDelayedItemsLayout())


class _Wrapping(QStyledItemDelegate):
    """Gives a row the height that its text needs at the column's present width."""

    def __init__(self, view: QTreeWidget) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        metrics, text = self._view.fontMetrics(), index.data() or ""
        width = max(self._view.columnWidth(index.column()) - _PADDING.width(), 40)
        wrapped = metrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, text)
        return QSize(width, max(wrapped.height(), metrics.height()) + _PADDING.height())
