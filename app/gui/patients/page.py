"""The list of patients, beside the chosen one's record."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QStackedWidget

from app._presentation.language import tr
from app.archive.patient import Entry
from app.gui.kit.widgets import STRETCH, button, card, empty_state, label, row, show_text
from app.gui.patients.changes import ChangesDialog
from app.gui.patients.deleted import DeletedDialog
from app.gui.patients.editor import PatientEditor
from app.gui.patients.record import PatientRecord
from app.gui.summary import patient_line
from app.gui.workspace import Page, Workspace

_LIST_WIDTHS = (290, 350)
_MOST_LISTED = 200


class PatientsPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._entries: list[Entry] = []
        self._is_shown = False
        self.search = QLineEdit(
            placeholderText=tr("Search name or number"), clearButtonEnabled=True
        )
        self.search.textChanged.connect(lambda _: self._list())
        self.search.returnPressed.connect(self._take_only_match)
        self.new_button = button(tr("New patient"), self._new, tip="Ctrl+N")
        self.new_button.setShortcut("Ctrl+N")
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._choose)
        self._hint = label(look="muted", wrap=True)
        self.deleted_button = button(
            tr("Deleted items"), lambda: DeletedDialog(workspace, self).open(), "quiet"
        )
        self.changes_button = button(
            tr("Change log"), lambda: ChangesDialog(workspace, self).open(), "quiet"
        )
        self.record = PatientRecord(workspace)
        self._right = QStackedWidget()
        self._right.addWidget(
            empty_state(
                tr("Choose a patient"),
                tr("Pick one from the list, or add a new one, to begin an examination."),
                button(tr("New patient"), self._new, "primary"),
            )
        )
        self._right.addWidget(self.record)
        finder = row((self.search, 1), self.new_button, spacing=8)
        left = card(
            finder,
            self._hint,
            (self.list, 1),
            row(self.deleted_button, STRETCH, self.changes_button),
            spacing=8,
        )
        left.setMinimumWidth(_LIST_WIDTHS[0])
        left.setMaximumWidth(_LIST_WIDTHS[1])
        self.setLayout(row((left, 3), (self._right, 7)))
        QShortcut(QKeySequence.StandardKey.Find, self, self._start_search)
        workspace.archive_changed.connect(self._refresh)
        workspace.patient_changed.connect(self._show_record)

    def enter(self, subject: object) -> None:
        self._is_shown = True
        self._refresh()
        self._start_search()

    def leave(self) -> None:
        self._is_shown = False
        self.record.stop_loading()

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _refresh(self) -> None:
        if self._is_shown:
            self._list()
            self._show_record()

    def _list(self) -> None:
        chosen = self.workspace.patient
        self._entries = self.workspace.archive.search(self.search.text(), limit=_MOST_LISTED)
        with QSignalBlocker(self.list):
            self.list.clear()
            for entry in self._entries:
                facts = patient_line(entry.patient)
                visit = f" · {entry.last_visit}" if entry.last_visit else ""
                item = QListWidgetItem(f"{entry.patient.name}\n{facts}{visit}", self.list)
                if chosen and entry.patient.code == chosen.code:
                    self.list.setCurrentItem(item)
        hint = ""
        if not self._entries:
            hint = tr("Nobody matches.") if self.search.text() else tr("No patients yet.")
        elif len(self._entries) == _MOST_LISTED:
            hint = tr("These are the most recent. Search to find others.")
        show_text(self._hint, hint)

    def _choose(self, position: int) -> None:
        if position >= 0:
            self.workspace.select_patient(self._entries[position].patient)

    def _take_only_match(self) -> None:
        if len(self._entries) == 1:
            self.list.setCurrentRow(0)
            self.record.examine_buttons["pwv"].setFocus()

    def _show_record(self) -> None:
        patient = self.workspace.patient
        self._right.setCurrentIndex(int(patient is not None))
        if patient and self._is_shown:
            self.record.show_patient(patient)

    def _new(self) -> None:
        unmatched_name = "" if self._entries else self.search.text()
        editor = PatientEditor(self.workspace, self, None, unmatched_name)
        editor.accepted.connect(self.search.clear)
        editor.open()
