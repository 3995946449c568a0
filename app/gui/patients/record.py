"""The chosen patient: details, a button for each examination, visits and trends."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem, QWidget

from acquisition.recording import Outcome
from analysis.basics import Quality
from app._presentation.language import tr
from app.archive.patient import Patient
from app.examination.plan import TITLES, examination_title
from app.examination.refiling import delete_sessions
from app.examination.visits import Measured, measured_sessions, trends
from app.gui.kit.tasks import Task
from app.gui.kit.theme import theme
from app.gui.kit.widgets import (
    STRETCH,
    ElidedLabel,
    button,
    card,
    column,
    label,
    row,
    table,
    tooltip,
)
from app.gui.patients.deleted import bring_back
from app.gui.patients.editor import PatientEditor
from app.gui.patients.mover import MoveDialog
from app.gui.patients.trend_chart import TrendChart
from app.gui.summary import patient_line, remark_lines, summary_line, visit_lines
from app.gui.workspace import Workspace
from app.pipeline.grades import worst
from app.pipeline.key_values import has_its_result, key_values
from app.pipeline.labels import QUALITY_LABELS, moment_text
from resources.phrases import Phrase

_FOLDER = Qt.ItemDataRole.UserRole


class PatientRecord(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._loading: Task | None = None
        self.name = ElidedLabel("title")
        self._facts = ElidedLabel("muted")
        self.edit_button = button(tr("Edit"), self._edit, "quiet")
        self.delete_button = button(tr("Delete patient"), self._delete, "quiet")
        self.examine_buttons = {
            kind: button(tr(title), partial(workspace.show, "examine", kind), "primary")
            for kind, title in TITLES.items()
        }
        self.visits = table([tr("Visit"), tr("Examination"), tr("Result"), tr("Quality")])
        self.visits.setUniformRowHeights(False)
        self.visits.header().setStretchLastSection(False)
        self.visits.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.visits.header().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.visits.itemActivated.connect(lambda *_: self._review())
        self.visits.currentItemChanged.connect(lambda *_: self._enable())
        self._hint = label(look="muted")
        self.review_button = button(tr("Review"), self._review)
        self.report_button = button(tr("Report"), self._report, tip="Ctrl+P")
        self.report_button.setShortcut("Ctrl+P")
        self.delete_session_button = button(tr("Delete"), self._delete_session, "quiet")
        self.move_button = button(tr("Wrong patient…"), self._move, "quiet")
        self._session_buttons = (
            self.move_button,
            self.delete_session_button,
            self.review_button,
            self.report_button,
        )
        self.trend = TrendChart()
        who = row(
            (column(self.name, self._facts, spacing=0), 1), self.edit_button, self.delete_button
        )
        heading = row(
            label(tr("Visits"), "heading"), self._hint, STRETCH, *self._session_buttons, spacing=8
        )
        layout = column(
            card(who, row(*self.examine_buttons.values(), STRETCH, spacing=8)),
            (card(heading, self.visits, spacing=4), 5),
            (self.trend, 4),
        )
        self.setLayout(layout)

    def show_patient(self, patient: Patient) -> None:
        self.name.setText(patient.name)
        born = tr("born {date}", date=patient.birth_date) if patient.birth_date else ""
        notes = " ".join(patient.notes.split())
        self._facts.setText(" · ".join(filter(None, [patient_line(patient), born, notes])))
        self.visits.clear()
        self.trend.plot.clear()
        self._hint.clear()
        self._enable()
        self.stop_loading()
        archive = self._workspace.archive
        self._loading = self._workspace.tasks.run(
            tr("Reading the visits"),
            lambda progress: measured_sessions(archive, patient.code, progress),
            lambda sessions: self._show_visits(sessions, archive.unreadable_sessions(patient.code)),
        )

    def stop_loading(self) -> None:
        if self._loading:
            self._loading.cancel()

    def _show_visits(self, sessions: list[Measured], unreadable: list[Path]) -> None:
        for each in reversed(sessions):
            self._add_session(each)
        for folder in unreadable:
            item = QTreeWidgetItem(self.visits, ["", folder.name, tr("Damaged. Review tells why.")])
            item.setData(0, _FOLDER, folder)
        if first := self.visits.topLevelItem(0):
            self.visits.setCurrentItem(first)
        else:
            self._hint.setText(tr("None yet. Choose an examination above."))
        self.trend.show_trends(trends(sessions))

    def _add_session(self, measured: Measured) -> None:
        stream, context = measured.session.stream, measured.session.context
        values = key_values(context.examination, measured.values)
        has_result = has_its_result(context.examination, values)
        quality = worst(each.quality for each in values) if has_result else None
        is_whole = context.ending is not None and context.ending.outcome == Outcome.FINISHED
        remarks = [
            tr(QUALITY_LABELS[quality]) if quality else "",
            "" if is_whole else tr("Interrupted"),
            tr("Simulated") if stream.simulated else "",
        ]
        lines = visit_lines(values) if has_result else [tr(measured.problem or Phrase("No result"))]
        cells = [
            moment_text(context.started_at),
            tr(examination_title(context.examination)),
            "\n".join(lines),
            " · ".join(filter(None, remarks)),
        ]
        item = QTreeWidgetItem(self.visits, cells)
        item.setData(0, _FOLDER, measured.session.folder)
        in_full = [summary_line(values, len(values)) or lines[0], *remark_lines(values)]
        item.setToolTip(2, tooltip("\n".join(in_full)))
        if quality != Quality.GOOD or not is_whole:
            item.setForeground(3, QColor(theme().poor if quality == Quality.POOR else theme().fair))

    def _chosen(self) -> Path | None:
        item = self.visits.currentItem()
        return Path(item.data(0, _FOLDER)) if item else None

    def _enable(self) -> None:
        for each in self._session_buttons:
            each.setEnabled(self._chosen() is not None)

    def _review(self) -> None:
        if folder := self._chosen():
            self._workspace.open(folder)

    def _report(self) -> None:
        from app.gui.report_dialog import show_report

        if folder := self._chosen():
            show_report(self._workspace, self, folder)

    def _edit(self) -> None:
        PatientEditor(self._workspace, self, self._workspace.patient).open()

    def _move(self) -> None:
        if folder := self._chosen():
            MoveDialog(self._workspace, self, folder).open()

    def _delete_session(self) -> None:
        if folder := self._chosen():
            self._delete(folder.name)

    def _delete(self, session_name: str = "") -> None:
        workspace, patient = self._workspace, self._workspace.patient
        assert patient
        if self._loading:  # it may be writing results into the folder that is about to move
            self._loading.cancel()
            self._loading.thread.join()
        if session_name:
            folder = workspace.archive.root / patient.code / session_name
            (deleted,) = delete_sessions(workspace.archive, [folder])
            text = tr("The session was deleted.")
        else:
            deleted = workspace.archive.delete(patient.code)
            text = tr("{name} was deleted.", name=patient.name)
            workspace.select_patient(None)
        workspace.archive_changed.emit()
        workspace.notify(text, "info", (tr("Undo"), lambda: bring_back(workspace, deleted)))
