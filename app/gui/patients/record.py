"""The chosen patient: details, a button for each examination, visits and trends."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from app._presentation.language import joined, tr
from app.archive.archive import Deleted
from app.archive.patient import Patient
from app.examination._visit import Visit, visits_of
from app.examination.plan import TITLES
from app.examination.refiling import delete_sessions
from app.examination.visits import Measured, measured_sessions, trends
from app.gui.examine.offers import offer_examinations
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import (
    ElidedLabel,
    button,
    card,
    column,
    label,
    row,
    show_text,
)
from app.gui.patients.button_rows import ButtonRows
from app.gui.patients.deleted import bring_back
from app.gui.patients.editor import PatientEditor
from app.gui.patients.mover import MoveDialog
from app.gui.patients.trend_chart import TrendChart
from app.gui.patients.visit_list import VisitList
from app.gui.summary import patient_line
from app.gui.workspace import Workspace

_HEIGHT_FOR_BOTH = 590


class PatientRecord(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._loading: Task | None = None
        self._visits: list[Visit] = []
        self.name = ElidedLabel("title")
        self._facts = ElidedLabel("muted")
        self.edit_button = button(tr("Edit"), self._edit, "quiet")
        self.delete_button = button(tr("Delete patient"), self._delete_patient, "quiet")
        self.examine_buttons = {
            kind: button(tr(title), partial(workspace.show, "examine", kind), "primary")
            for kind, title in TITLES.items()
        }
        self._lacking = ElidedLabel("small")
        self.visits = VisitList()
        self.visits.itemActivated.connect(lambda item, _: self._activate(item))
        self.visits.currentItemChanged.connect(lambda *_: self._enable())
        self._hint = ElidedLabel("muted")
        self.review_button = button(tr("Review"), self._review)
        self.report_button = button(tr("Report"), self._report, tip="Ctrl+P")
        self.report_button.setShortcut("Ctrl+P")
        self.compare_button = button(tr("Compare…"), self._compare, "quiet")
        self.delete_session_button = button(tr("Delete"), self._delete_sessions, "quiet")
        self.move_button = button(tr("Wrong patient…"), self._move, "quiet")
        self._session_buttons = (
            self.move_button,
            self.delete_session_button,
            self.compare_button,
            self.review_button,
            self.report_button,
        )
        self.trend = TrendChart()
        self._trend_button = button(tr("Trend"), self._share_height, "quiet")
        self._trend_button.setCheckable(True)
        who = row(
            (column(self.name, self._facts, spacing=0), 1),
            self._trend_button,
            self.edit_button,
            self.delete_button,
            spacing=4,
        )
        heading = row(
            label(tr("Visits"), "heading"), (self._hint, 1), *self._session_buttons, spacing=8
        )
        self._visits_card = card(heading, self.visits, spacing=4)
        layout = column(
            card(who, ButtonRows(list(self.examine_buttons.values())), self._lacking, spacing=8),
            (self._visits_card, 3),
            (self.trend, 2),
        )
        self.setLayout(layout)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_height()

    def _share_height(self) -> None:
        """A low window shows either the visits or the trend."""
        has_trend, is_low = bool(self.trend.trends), self.height() < _HEIGHT_FOR_BOTH
        is_trend_alone = has_trend and is_low and self._trend_button.isChecked()
        self._trend_button.setVisible(has_trend and is_low)
        self._trend_button.setText(tr("Visits") if is_trend_alone else tr("Trend"))
        self._visits_card.setVisible(not is_trend_alone)
        self.trend.setVisible(is_trend_alone or (has_trend and not is_low))

    def show_patient(self, patient: Patient) -> None:
        self.name.setText(patient.name)
        born = tr("born {date}", date=patient.birth_date) if patient.birth_date else ""
        weight = f"{patient.weight_kg:g} kg" if patient.weight_kg else ""
        texts = (
            joined(filter(None, text.splitlines()), "; ")
            for text in (patient.medication, patient.notes)
        )
        self._facts.setText(" · ".join(filter(None, [patient_line(patient), born, weight, *texts])))
        reasons = offer_examinations(self.examine_buttons)
        show_text(self._lacking, joined(map(tr, reasons.values())))
        self.visits.clear()
        self.trend.clear()
        self._hint.setText("")
        self._enable()
        self.stop_loading()
        archive = self._workspace.archive
        self._loading = self._workspace.tasks.run(
            tr("Reading the visits"),
            lambda progress: measured_sessions(archive, patient.code, progress),
            lambda sessions: self._show_visits(patient, sessions),
        )

    def stop_loading(self) -> None:
        if self._loading:
            self._loading.cancel()

    def _show_visits(self, patient: Patient, sessions: list[Measured]) -> None:
        self._visits = visits_of(sessions)
        damaged = self._workspace.archive.unreadable_sessions(patient.code)
        self.visits.show_visits(self._visits, damaged)
        if not (sessions or damaged):
            self._hint.setText(tr("None yet. Choose an examination above."))
        self.trend.show_trends(trends(sessions, sex=patient.sex))
        self._share_height()

    def _enable(self) -> None:
        chosen = self.visits.selection
        for each in self._session_buttons:
            each.setEnabled(chosen is not None)
        self.compare_button.setEnabled(bool(chosen and chosen.visit) and len(self._visits) > 1)

    def _activate(self, item: QTreeWidgetItem) -> None:
        """A double click on a row with others under it only opens or closes it."""
        if not item.childCount():
            self._review()

    def _review(self) -> None:
        if chosen := self.visits.selection:
            self._workspace.open(chosen.shown)

    def _report(self, compared_with: Path | None = None) -> None:
        from app.gui.report_dialog import show_visit_report

        if chosen := self.visits.selection:
            show_visit_report(self._workspace, self, chosen.shown, compared_with)

    def _compare(self) -> None:
        """With the visit before, or for the first one with the next."""
        if (chosen := self.visits.selection) and chosen.visit:
            at = self._visits.index(chosen.visit)
            self._report(self._visits[at - 1 if at else 1].folders[0])

    def _edit(self) -> None:
        PatientEditor(self._workspace, self, self._workspace.patient).open()

    def _move(self) -> None:
        if chosen := self.visits.selection:
            MoveDialog(self._workspace, self, chosen.folders).open()

    def _delete_sessions(self) -> None:
        if chosen := self.visits.selection:
            self._finish_loading()
            try:
                deleted = delete_sessions(self._workspace.archive, chosen.folders)
            finally:
                self._workspace.archive_changed.emit()
            self._offer_undo(tr("Recordings deleted: {count}.", count=len(deleted)), deleted)

    def _delete_patient(self) -> None:
        workspace, patient = self._workspace, self._workspace.patient
        assert patient
        self._finish_loading()
        deleted = workspace.archive.delete(patient.code)
        workspace.select_patient(None)
        workspace.archive_changed.emit()
        self._offer_undo(tr("{name} was deleted.", name=patient.name), [deleted])

    def _finish_loading(self) -> None:
        """It may be writing results into a folder that is about to move."""
        if self._loading:
            self._loading.cancel()
            self._loading.thread.join()

    def _offer_undo(self, text: str, deleted: list[Deleted]) -> None:
        workspace = self._workspace
        workspace.notify(text, "info", (tr("Undo"), lambda: bring_back(workspace, *deleted)))
