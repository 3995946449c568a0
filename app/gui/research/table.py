"""The cohort's rows. Cells are made only when they are seen, so ten thousand rows stay quick."""

import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableView, QWidget

from analysis.basics import Quality
from app._presentation.language import display_text, joined, tr
from app.gui.kit.theme import SPACE, theme
from app.gui.kit.widgets import ElidedLabel, button, column, tooltip
from app.gui.kit.widgets import row as side_by_side
from app.gui.research.figure_data import column_label
from app.pipeline.grades import badness
from app.pipeline.labels import QUALITY_LABELS
from app.research.cohort import CohortColumn
from app.research.dictionary import DictionaryEntry
from app.research.rows import Row
from app.research.selection import as_number
from resources.phrases import Phrase

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_SHOWN_DETAILS = ("subject", "age", "sbp", "dbp", "pwv_sites", "started_at", "duration_s")
_STATUS = DictionaryEntry(
    "status", Phrase("Quality"), "", Phrase("The worst of the recording's grades.")
)


def _remarks(row: Row) -> list[str]:
    return [display_text(text) for text in ([row.error] if row.error else row.cautions)]


class _CohortModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.columns: list[CohortColumn] = []
        self._common_folder = ""

    def show(self, rows: Sequence[Row], columns: Sequence[CohortColumn]) -> None:
        self.beginResetModel()
        self.rows = list(rows)
        shown = [each for each in columns if each.variable or each.name in _SHOWN_DETAILS]
        shown += [each for each in columns if each.is_users]
        shown.sort(key=lambda each: bool(each.variable and each.variable.is_detail))
        self.columns = [*columns[:1], CohortColumn(_STATUS, _status), *shown]
        self._common_folder = _common_folder([row.job.file for row in rows])
        self.endResetModel()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, side: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole and section < 2:
            return Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        if side != Qt.Orientation.Horizontal or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        shown = self.columns[section]
        if role == _Role.ToolTipRole:
            return tooltip(f"{shown.name}\n{tr(shown.entry.meaning)}")
        return f"{column_label(shown)}\n{tr(shown.entry.unit)}"

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        row, shown = self.rows[index.row()], self.columns[index.column()]
        if role == _Role.DisplayRole:
            return self._text(row, shown)
        if role == _Role.TextAlignmentRole and index.column() > 1:
            return Qt.AlignmentFlag.AlignCenter
        if role == _Role.ForegroundRole and row.job.excluded:
            return QColor(theme().muted)
        if role == _Role.ForegroundRole and (quality := _quality(row, shown)):
            is_plain = quality == Quality.GOOD and shown.variable
            return None if is_plain else QColor(getattr(theme(), quality.value))
        if role == _Role.ToolTipRole:
            return tooltip(_explanation(row, shown))
        return None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Empty cells stay last, and numbers in text sort as numbers."""
        if not 0 <= column < len(self.columns):
            return
        shown = self.columns[column]

        def key(row: Row) -> tuple[float, str]:
            if shown.entry is _STATUS:
                return len(Quality) if row.error else badness(row.worst_quality), ""
            number = as_number(cell := shown.cell(row))
            return (math.inf, str(cell).casefold()) if math.isnan(number) else (number, "")

        self.beginResetModel()
        empty = [row for row in self.rows if shown.cell(row) in (None, "")]
        filled = [row for row in self.rows if shown.cell(row) not in (None, "")]
        self.rows = sorted(filled, key=key, reverse=order == Qt.SortOrder.DescendingOrder) + empty
        self.endResetModel()

    def _text(self, row: Row, shown: CohortColumn) -> str:
        cell = shown.cell(row)
        if cell is None:
            return ""
        if shown.variable:
            value = row.value(shown.variable)
            return f"({value.text})" if value.quality == Quality.POOR else value.text
        if shown.name == "file":
            return row.job.file.removeprefix(self._common_folder)
        if shown.name == "started_at":
            return str(cell)[:16].replace("T", " ")
        return f"{round(cell, 1):g}" if isinstance(cell, float) else str(cell)


class CohortTable(QWidget):
    opened = Signal(object)
    exclusion_toggled = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.model = _CohortModel()
        self.view, self.files = view, files = self._make_view(), self._make_view()
        """The second shows only the file column, so that it stays in view."""
        files.setSelectionModel(view.selectionModel())
        files.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        files.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        files.horizontalScrollBar().setStyleSheet("QScrollBar::handle { background: transparent; }")
        files.horizontalHeader().setStretchLastSection(True)
        view.setSortingEnabled(True)
        files.horizontalHeader().setSortIndicatorShown(True)
        for one, other in [(view, files), (files, view)]:
            one.verticalScrollBar().valueChanged.connect(other.verticalScrollBar().setValue)
            one.horizontalHeader().sortIndicatorChanged.connect(self._sort_by)
        view.selectionModel().currentRowChanged.connect(lambda index, _: self._explain(index))
        self.line = ElidedLabel("small")
        self.exclude_button = button("", self._toggle_exclusion, "quiet")
        foot = side_by_side((self.line, 1), self.exclude_button)
        self.setLayout(
            column((side_by_side(files, (view, 1), spacing=4), 1), foot, margin=SPACE, spacing=2)
        )

    def _make_view(self) -> QTableView:
        view = QTableView(showGrid=False, wordWrap=False)
        view.setTabKeyNavigation(False)
        view.setModel(self.model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        # Always shown, so that the fixed column and the rest are equally high.
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        view.verticalHeader().hide()
        view.horizontalHeader().setHighlightSections(False)
        view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        view.activated.connect(lambda index: self.opened.emit(self.model.rows[index.row()]))
        return view

    def _sort_by(self, section: int, order: Qt.SortOrder) -> None:
        for view in (self.view, self.files):
            view.horizontalHeader().setSortIndicator(section, order)

    def _toggle_exclusion(self) -> None:
        self.exclusion_toggled.emit(self.model.rows[self.view.currentIndex().row()])

    def show_rows(self, rows: Sequence[Row], columns: Sequence[CohortColumn]) -> None:
        current = self.view.currentIndex()
        chosen = self.model.rows[current.row()].job.file if current.isValid() else None
        self.model.show(rows, columns)
        header = self.view.horizontalHeader()
        self.model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        for index in range(self.model.columnCount()):
            self.view.setColumnHidden(index, index == 0)
            self.files.setColumnHidden(index, index > 0)
        for index in range(2, self.model.columnCount()):
            title = self.model.headerData(index, Qt.Orientation.Horizontal)
            is_text = self.model.columns[index].name in ("subject", "pwv_sites", "started_at")
            width = header.fontMetrics().size(0, title).width() + 24
            header.resizeSection(index, max(width, 130 if is_text else 72))
        names = [self.model.index(index, 0).data() for index in range(min(len(rows), 200))]
        widest = max(map(self.fontMetrics().horizontalAdvance, names), default=0)
        self.files.setFixedWidth(min(max(widest + 24, 120), 280))
        is_wordy = any(r.error or r.estimate_warnings or r.job.excluded for r in rows)
        header.resizeSection(1, 260 if is_wordy else 140)
        self._explain(_ROOT)
        if chosen in (files := [each.job.file for each in self.model.rows]):
            self.view.selectRow(files.index(chosen))

    def _explain(self, index: QModelIndex) -> None:
        chosen = self.model.rows[index.row()] if index.isValid() else None
        hint = tr("Double-click a row to review it. Values in brackets are of poor quality.")
        self.line.setText(joined(_remarks(chosen) if chosen else []) or hint)
        is_excluded = bool(chosen and chosen.job.excluded)
        self.exclude_button.setText(tr("Include again") if is_excluded else tr("Exclude…"))
        self.exclude_button.setEnabled(chosen is not None)


def _common_folder(files: Sequence[str]) -> str:
    try:
        return f"{os.path.commonpath({Path(file).parent for file in files})}{os.sep}"
    except ValueError:  # none, or on different drives
        return ""


def _status(row: Row) -> str:
    if row.job.excluded:
        return tr("Excluded: {why}", why=row.job.excluded)
    if row.error:
        return display_text(row.error)
    grade = tr(QUALITY_LABELS[row.worst_quality]) if row.qualities else tr("No pulse channel")
    if row.job.edits:
        grade = tr("{quality}, corrected", quality=grade)
    if row.simulated:
        grade = tr("{quality}, simulated", quality=grade)
    return "  ·  ".join([grade, *map(tr, row.estimate_warnings[:1])])


def _quality(row: Row, shown: CohortColumn) -> Quality | None:
    if shown.entry is _STATUS:
        return row.worst_quality
    return row.grade(shown.variable) if shown.variable else None


def _explanation(row: Row, shown: CohortColumn) -> str:
    if not (variable := shown.variable) or row.error:
        return "\n".join([row.job.file, *_remarks(row)])
    if variable in row.numbers:
        return tr(QUALITY_LABELS[row.value(variable).quality])
    return "\n".join(map(tr, row.why_missing(variable)))
