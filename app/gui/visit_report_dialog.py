"""The report of a visit: its preview, beside the conclusion and the choice of pages."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QTimer, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QCheckBox, QLineEdit, QPlainTextEdit, QWidget

from acquisition.files.storage import FileError
from app._presentation.language import tr
from app.archive._visit_files import (
    Clinic,
    Conclusion,
    kept_reports,
    write_clinic,
    write_conclusion,
)
from app.examination._visit_case import VisitCase, read_visit_case
from app.gui.kit.dialogs import Form
from app.gui.kit.fields import captioned
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import button, choice, column, framed, refill, row, scrolling
from app.gui.report_dialog import ReportDialog
from app.gui.summary import visit_name
from app.gui.workspace import Workspace
from app.pipeline.labels import moment_text
from app.report._issuing import keep_on_record
from app.report._visit_pages import Contents, lay_out_visit
from app.report.paper import Block
from resources.phrases import UserError

_PANEL_WIDTH = 270
_TYPING_PAUSE_MS = 500


class VisitReportDialog(ReportDialog):
    """The conclusion is saved as it is typed. With `compared_with`, it opens on the comparison."""

    def __init__(
        self, workspace: Workspace, parent: QWidget, folder: Path, compared_with: Path | None = None
    ) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.visit: VisitCase | None = None
        self._other: VisitCase | None = None
        self._task: Task | None = None
        self._first_conclusion: Conclusion | None = None
        self._is_unsaved = self._was_warned = False
        self.conclusion = QPlainTextEdit(tabChangesFocus=True)
        self.clinician = QLineEdit(maxLength=80)
        self.summary = QCheckBox(tr("Results and conclusion"))
        self.summary.setChecked(compared_with is None)
        self.technical = QCheckBox(tr("Technical pages"))
        self.technical.setChecked(workspace.settings.value("technical_pages") in ("true", True))
        self.comparison = choice({}, self._load_other)
        self.issued = choice({})
        self._issued_row = framed(
            captioned(
                tr("Saved or printed before"),
                row((self.issued, 1), button(tr("Open"), self._open_issued), spacing=6),
            )
        )
        self.clinic_button = button(tr("Clinic heading…"), self._edit_clinic)
        self._panel = scrolling(
            column(
                (captioned(tr("Conclusion"), self.conclusion), 1),
                captioned(tr("Clinician"), self.clinician),
                column(self.summary, self.technical, spacing=4),
                captioned(tr("Compare with"), self.comparison),
                self.clinic_button,
                self._issued_row,
                spacing=8,
            )
        )
        self._panel.setFixedWidth(_PANEL_WIDTH)
        self._panel.setEnabled(False)
        self._issued_row.hide()
        self.body.addWidget(self._panel)
        self.resize_within_screen(880 + _PANEL_WIDTH, 1200)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._typing.timeout.connect(self._store_conclusion)
        self.conclusion.textChanged.connect(self._typing.start)
        self.clinician.textEdited.connect(lambda _: self._typing.start())
        self.summary.toggled.connect(lambda _: self.show_pages())
        self.technical.toggled.connect(self._choose_technical)
        self._read(folder, lambda visit: self._show_visit(visit, compared_with))

    def lay_out_pages(self) -> list[Block] | None:
        if not (visit := self.visit):
            return None
        contents = Contents(
            summary=self.summary.isChecked(),
            technical=self.technical.isChecked(),
            compared_with=self._other,
        )
        return lay_out_visit(visit, contents)

    def file_stem(self) -> str:
        assert self.visit
        return f"{self.visit.patient.code}-{self.visit.visit.key}"

    def take_edits(self) -> None:
        if self._typing.isActive() or self._is_unsaved:
            self._store_conclusion()

    def on_issued(self, pages: list[Block]) -> None:
        assert self.visit
        keep_on_record(self.visit, pages, self._workspace.archive.operator)
        self._list_issued()

    def done(self, result: int) -> None:
        """A conclusion that cannot be saved holds the dialog open once, so it can be copied."""
        self.take_edits()
        if self._is_unsaved and not self._was_warned:
            self._was_warned = True
            return
        if self._task:
            self._task.cancel()
        if (visit := self.visit) and self._first_conclusion not in (None, visit.conclusion):
            with contextlib.suppress(FileError):
                self._workspace.archive.log(
                    "conclusion written",
                    patient=visit.patient_folder.name,
                    visit=visit.visit.key,
                    text=visit.conclusion.text,
                    clinician=visit.conclusion.clinician,
                )
            self._first_conclusion = None
        super().done(result)

    def _read(self, folder: Path, then: Callable[[VisitCase], None]) -> None:
        if self._task:
            self._task.cancel()
        self._task = self._workspace.tasks.run(
            "", lambda progress: read_visit_case(folder, progress), then, self.show_error
        )

    def _show_visit(self, visit: VisitCase, compared_with: Path | None) -> None:
        if not (visit.conclusion.text or visit.conclusion.clinician):
            usual = Conclusion(clinician=str(self._workspace.settings.value("clinician", "")))
            visit = replace(visit, conclusion=usual)
        self.visit, self._first_conclusion = visit, visit.conclusion
        self.case = visit.cases.get(visit.opened_by)
        with QSignalBlocker(self.conclusion):
            self.conclusion.setPlainText(visit.conclusion.text)
        self.clinician.setText(visit.conclusion.clinician)
        others = {str(each.folders[0]): visit_name(each) for each in reversed(visit.other_visits)}
        chosen = ""
        if compared_with:
            theirs = (
                v.folders[0] for v in visit.other_visits if compared_with.resolve() in v.folders
            )
            chosen = str(next(theirs, compared_with))
            others.setdefault(chosen, compared_with.name)
        refill(self.comparison, {"": tr("No other visit"), **others}, chosen)
        self._panel.setEnabled(True)
        self._list_issued()
        self._load_other()
        if visit.is_conclusion_outdated:
            outdated = tr("The results have changed since this conclusion was written.")
            self.banner.say(outdated, "fair", (tr("It still holds"), self._store_conclusion))
        self.print_button.setFocus()

    def _load_other(self) -> None:
        def use(other: VisitCase) -> None:
            self._other = other
            self.show_pages()

        self._other = None
        if chosen := self.comparison.currentData():
            self._read(Path(chosen), use)
        elif self._task:
            self._task.cancel()
        self.show_pages()

    def _store_conclusion(self) -> None:
        assert self.visit
        self._typing.stop()
        conclusion = Conclusion(
            text=self.conclusion.toPlainText().strip(),
            clinician=self.clinician.text().strip(),
            figures=self.visit.visit.figures,
        )
        self.visit = replace(self.visit, conclusion=conclusion)
        self._workspace.settings.setValue("clinician", conclusion.clinician)
        try:
            write_conclusion(self.visit.patient_folder, self.visit.visit.key, conclusion)
        except UserError as error:
            self._is_unsaved = True
            self.banner.say_error(error)
        else:
            self._is_unsaved = False
            self.banner.say("")
        self.show_pages()

    def _choose_technical(self, is_chosen: bool) -> None:
        self._workspace.settings.setValue("technical_pages", is_chosen)
        self.show_pages()

    def _edit_clinic(self) -> None:
        def use(clinic: Clinic) -> None:
            assert self.visit
            write_clinic(self.visit.patient_folder.parent, clinic)
            self.visit = replace(self.visit, clinic=clinic)
            self.show_pages()

        assert self.visit
        ClinicDialog(self, self.visit.clinic, use).open()

    def _list_issued(self) -> None:
        assert self.visit
        kept = kept_reports(self.visit.patient_folder, self.visit.visit.key)
        refill(self.issued, {str(path): moment_text(at) for path, at in kept.items()})
        self._issued_row.setVisible(bool(kept))

    def _open_issued(self) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(path := self.issued.currentData())):
            self.banner.say(tr("The report is saved as {path}", path=path))


class ClinicDialog(Form):
    def __init__(self, parent: QWidget, clinic: Clinic, use: Callable[[Clinic], None]) -> None:
        super().__init__(parent, tr("Clinic heading"), tr("Save"))
        self.setMinimumWidth(460)
        self._use = use
        self.name = QLineEdit(clinic.name, maxLength=80)
        self.details = QPlainTextEdit(clinic.details, tabChangesFocus=True)
        self.details.setFixedHeight(100)
        self.lay_out(
            captioned(tr("Clinic or department"), self.name),
            captioned(tr("Address and telephone, up to four lines"), self.details),
        )

    def submit(self) -> None:
        self._use(Clinic(name=self.name.text().strip(), details=self.details.toPlainText().strip()))
