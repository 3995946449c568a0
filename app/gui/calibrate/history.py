"""Every calibration ever saved for a rig, to look at and to print."""

from PySide6.QtWidgets import QHeaderView, QStackedLayout, QTreeWidgetItem

from acquisition.calibration.book import Calibration
from acquisition.calibration.standing import RigRecords
from acquisition.calibration.wording import KIND_TITLES, state
from acquisition.rig.titles import input_title
from app._presentation.language import tr
from app.gui.calibrate.results import ResultsCard
from app.gui.calibrate.section import CalibrateSection
from app.gui.kit.files import ask_save
from app.gui.kit.printer import ask_printer
from app.gui.kit.widgets import ElidedLabel, button, card, column, empty_state, framed, row, table
from app.gui.workspace import Workspace
from app.pipeline.labels import moment_text
from app.report.certificate import certificate
from app.report.paper import Block
from app.report.printing import print_pages, write_pdf


class History(CalibrateSection):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._records: RigRecords
        self.table = table([tr("Date"), tr("Calibration"), tr("Input"), tr("Result"), tr("By")])
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.itemSelectionChanged.connect(self._show_record)
        self.results = ResultsCard(is_wide=True)
        self._title = ElidedLabel("heading")
        self.pdf_button = button(tr("Save as PDF…"), self._save_pdf)
        self.print_button = button(tr("Print…"), self._print)
        actions = row((self._title, 1), self.pdf_button, self.print_button)
        self._views = QStackedLayout(self)
        hint = tr("Every calibration that you save is kept here, passed or failed, ready to print.")
        self._views.addWidget(empty_state(tr("No calibrations yet"), hint))
        self._views.addWidget(framed(column((card(self.table), 2), actions, (self.results, 3))))

    @property
    def record(self) -> Calibration:
        return self._records.history[-1 - max(self.table.currentIndex().row(), 0)]

    def enter(self, records: RigRecords) -> None:
        self.table.clear()
        self._records = records
        in_force = records.records_in_force
        for record in reversed(records.history):
            cells = [
                moment_text(record.made_at),
                tr(KIND_TITLES[record.result.kind]),
                tr(input_title(record.input)),
                tr(state(record, record in in_force)),
                record.operator,
            ]
            self.table.addTopLevelItem(QTreeWidgetItem(cells))
        self._views.setCurrentIndex(bool(records.history))
        self.table.setCurrentIndex(self.table.model().index(0, 0))

    def _show_record(self) -> None:
        if self.table.selectedItems():
            record = self.record
            title = tr(KIND_TITLES[record.result.kind])
            simulated = tr("Simulated") if record.simulated else ""
            self._title.setText(
                " · ".join(filter(None, [title, moment_text(record.made_at), simulated]))
            )
            self.results.display({record.input: record.result})

    def printed_page(self) -> Block:
        return certificate(self.record, is_in_force=self.record in self._records.records_in_force)

    def _save_pdf(self) -> None:
        record = self.record
        name = f"calibration-{record.made_at:%Y-%m-%d}-{record.result.kind}-{record.input}.pdf"
        if path := ask_save(self, tr("Save the calibration record"), name, "PDF (*.pdf)"):
            write_pdf(path, [self.printed_page()])
            self.workspace.notify(tr("The record is saved as {path}", path=path), "good")

    def _print(self) -> None:
        if printer := ask_printer(self, page_count=1):
            print_pages(printer, [self.printed_page()])
            self.workspace.notify(tr("The record was sent to the printer."), "good")
