"""A text's first lines, in which the user says where the names and the samples are."""

from PySide6.QtCore import QRegularExpression, Qt, Signal
from PySide6.QtGui import QColor, QRegularExpressionValidator
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QLineEdit, QTreeWidgetItem, QWidget

from acquisition.files.importing import ImportOptions, Preview
from app._presentation.language import tr
from app.gui.kit.fields import captioned
from app.gui.kit.theme import SPACE, theme
from app.gui.kit.widgets import column, row, table


class FirstLines(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.header_row, self.first_data_row = QLineEdit(), QLineEdit()
        self.header_row.setToolTip(tr("The row with the columns' names, or 0 if there is none."))
        for field in (self.header_row, self.first_data_row):
            field.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]{0,7}"), field))
            field.textEdited.connect(lambda _: self.edited.emit())
        self.lines = table(["", ""])
        self.lines.setAccessibleName(tr("The start of the file"))
        self.lines.setHeaderHidden(True)
        self.lines.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.lines.setStyleSheet("QTreeView::item { padding: 1px 4px; }")
        self.lines.header().setStretchLastSection(False)
        self.lines.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        fields = row(
            (captioned(tr("Header row"), self.header_row), 1),
            (captioned(tr("First data row"), self.first_data_row), 1),
        )
        self.setLayout(column(fields, (self.lines, 1), spacing=SPACE // 2))

    def rows(self) -> tuple[int | None, int | None]:
        """The header row and the first data row, where the user has typed them."""
        header, first = self.header_row.text(), self.first_data_row.text()
        return int(header) if header else None, int(first) if first else None

    def set_rows(self, options: ImportOptions) -> None:
        self.header_row.setText("" if options.header_row is None else str(options.header_row))
        self.first_data_row.setText(str(options.first_data_row or ""))

    def show_preview(self, shown: Preview) -> None:
        """The names are in bold, and whatever else stands above the samples is greyed."""
        header, first = shown.layout.header_row, shown.layout.first_data_row
        for field, found in ((self.header_row, header), (self.first_data_row, first)):
            field.setPlaceholderText(
                shown.format_name or tr("Automatic") if found is None else str(found)
            )
        scrolled = self.lines.verticalScrollBar().value()
        self.lines.clear()
        for number, line in enumerate(shown.lines, 1):
            item = QTreeWidgetItem(self.lines, [str(number), line.replace("\t", "   ")])
            item.setTextAlignment(0, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            item.setForeground(0, QColor(theme().muted))
            if number == header:
                font = self.lines.font()
                font.setBold(True)
                item.setFont(1, font)
            elif number < (first or 0):
                item.setForeground(1, QColor(theme().muted))
        self.lines.doItemsLayout()
        self.lines.verticalScrollBar().setValue(scrolled)
        self.setVisible(bool(shown.lines) or self.rows() != (None, None))
