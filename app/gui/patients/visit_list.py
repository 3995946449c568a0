"""A patient's visits, each opening to its examinations and their readings."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
)

from acquisition.recording import Outcome
from analysis.basics import Quality
from app._presentation.language import display_text, tr
from app._presentation.visit_results import readings_text
from app.examination._visit import Exam, Measured, Visit
from app.examination.plan import examination_title
from app.gui.kit.theme import theme
from app.gui.kit.widgets import tooltip
from app.gui.kit.wrapping import wrap_column
from app.gui.summary import remark_lines, summary_line, visit_lines
from app.pipeline.key_values import reading_grade
from app.pipeline.labels import QUALITY_LABELS

_WHEN, _RESULT, _QUALITY = range(3)
_SELECTION = Qt.ItemDataRole.UserRole


@dataclass(frozen=True)
class ChosenRow:
    """What a row stands for."""

    folders: list[Path]
    shown: Path
    """The session to review."""
    visit: Visit | None = None
    """None for a damaged session."""


class VisitList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("Visit"), tr("Result"), tr("Quality")])
        self.setIndentation(16)
        wrap_column(self, _RESULT)
        header = self.header()
        header.setSectionsMovable(False)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_RESULT, QHeaderView.ResizeMode.Stretch)

    @property
    def selection(self) -> ChosenRow | None:
        item = self.currentItem()
        return item.data(_WHEN, _SELECTION) if item else None

    def show_visits(self, visits: list[Visit], damaged: list[Path]) -> None:
        """The latest comes first, and is open."""
        self.clear()
        self.addTopLevelItems([_visit_item(visit) for visit in reversed(visits)])
        for folder in damaged:
            item = QTreeWidgetItem(self, [folder.name, tr("Damaged. Review tells why.")])
            item.setData(_WHEN, _SELECTION, ChosenRow([folder], folder))
        if first := self.topLevelItem(0):
            first.setExpanded(True)
            self.setCurrentItem(first)


def _visit_item(visit: Visit) -> QTreeWidgetItem:
    summary = " · ".join(dict.fromkeys(map(_in_brief, visit.exams)))
    cells = [str(visit.day or tr("Undated")), summary, tr("Simulated") * visit.is_simulated]
    item = QTreeWidgetItem(cells)
    latest = visit.exams[-1].shown.session.folder
    item.setData(_WHEN, _SELECTION, ChosenRow(visit.folders, latest, visit))
    face = item.font(_WHEN)
    face.setBold(True)
    item.setFont(_WHEN, face)
    item.setForeground(_QUALITY, QColor(theme().fair))
    for exam in visit.exams:
        item.addChild(exam_item := _exam_item(exam, tr(exam.title), visit))
        for number, reading in enumerate(exam.readings if len(exam.readings) > 1 else (), 1):
            name = tr("Reading {number}", number=number)
            exam_item.addChild(_exam_item(Exam((reading,)), name, visit))
    return item


def _in_brief(exam: Exam) -> str:
    """Its main figure, or else its name: a doubtful figure or an estimate never stands bare."""
    values = exam.key_values
    is_plain = values and exam.counted(values[0].column) and exam.kind not in ("press", "pressure")
    return summary_line(values, most=1) if is_plain else tr(examination_title(exam.kind))


def _exam_item(exam: Exam, name: str, visit: Visit) -> QTreeWidgetItem:
    values, started_at = exam.key_values, exam.readings[0].session.context.started_at
    problem = exam.shown.problem
    lines = visit_lines(values) if values else [display_text(problem or "") or tr("No result")]
    if values and len(exam.counted(values[0].column)) > 1:
        lines.append(readings_text(exam, values[0]))
    quality = reading_grade(values) if values else None
    ending = _ending_text(exam.shown)
    remarks = "\n".join(filter(None, [tr(QUALITY_LABELS[quality]) if quality else "", ending]))
    when = f"{started_at:%H:%M}  {name}" if started_at else name
    item = QTreeWidgetItem([when, "\n".join(lines), remarks])
    folders = [reading.session.folder for reading in exam.readings]
    item.setData(_WHEN, _SELECTION, ChosenRow(folders, exam.shown.session.folder, visit))
    in_full = [summary_line(values, len(values)) or lines[0], *remark_lines(values)]
    item.setToolTip(_RESULT, tooltip("\n".join(in_full)))
    if quality != Quality.GOOD or ending:
        colour = theme().poor if quality == Quality.POOR else theme().fair
        item.setForeground(_QUALITY, QColor(colour))
    return item


def _ending_text(reading: Measured) -> str:
    ending = reading.session.context.ending
    if ending is None or ending.outcome != Outcome.FINISHED:
        return tr("Interrupted")
    return tr("Too short") if reading.is_fragment else ""
