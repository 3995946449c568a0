"""The report's preview, from which it is printed or saved."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QWidget

from app._presentation.language import LANGUAGES, current_language, speaking, tr
from app.examination.case import Case
from app.gui.kit.dialogs import Dialog
from app.gui.kit.files import ask_save
from app.gui.kit.printer import ask_printer
from app.gui.kit.widgets import (
    STRETCH,
    Banner,
    button,
    choice,
    choose,
    clear,
    column,
    label,
    row,
    scrolling,
)
from app.gui.workspace import Workspace
from app.report.pages import lay_out
from app.report.paper import PAGE_SIZE, Block
from app.report.printing import print_pages, write_pdf
from resources.phrases import UserError


def show_visit_report(
    workspace: Workspace, parent: QWidget, folder: Path, compared_with: Path | None = None
) -> "ReportDialog":
    """Of the visit that this session belongs to, or its comparison with another session's."""
    from app.gui.visit_report_dialog import VisitReportDialog

    dialog = VisitReportDialog(workspace, parent, folder, compared_with)
    dialog.open()
    return dialog


class ReportDialog(Dialog):
    """Of one recording. It waits for `show_case`."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Report"))
        self.case: Case | None = None
        self.pages: list[Block] = []
        self.language = choice(LANGUAGES)
        self.language.setAccessibleName(tr("Language"))
        choose(self.language, current_language())
        self.language.currentIndexChanged.connect(lambda _: self.show_pages())
        self.save_button = button(tr("Save PDF…"), self._save, tip="Ctrl+S")
        self.print_button = button(tr("Print…"), self._choose_printer, "primary", tip="Ctrl+P")
        self.save_button.setShortcut("Ctrl+S")
        self.print_button.setShortcut("Ctrl+P")
        self.banner = Banner()
        self._sheets = column(label(tr("Preparing the report…"), "muted"), STRETCH)
        self._previews: list[_Sheet] = []
        preview = scrolling(self._sheets)
        # A bar that comes and goes would narrow a page until it fits, and so go again, without end.
        preview.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.body = row((preview, 1))
        footer = self.footer(tr("Close"), self.save_button, self.print_button)
        self.lay_out(self.banner, (self.body, 1), row(self.language, (footer, 1)))
        self.resize_within_screen(880, 1200)
        self._enable()

    def lay_out_pages(self) -> list[Block] | None:
        """None while there is nothing to lay out yet."""
        return lay_out(self.case) if self.case else None

    def file_stem(self) -> str:
        assert self.case
        source = self.case.path
        code = self.case.patient.code if self.case.patient else ""
        return "-".join(filter(None, [code, source.stem if source.is_file() else source.name]))

    def take_edits(self) -> None:
        """Called before the pages are saved or printed."""

    def on_issued(self, pages: list[Block]) -> None:
        """Called afterwards. It may raise UserError."""

    def show_case(self, case: Case) -> None:
        self.case = case
        self.show_pages()
        self.print_button.setFocus()

    def show_error(self, error: UserError) -> None:
        if not self._previews:
            clear(self._sheets)
        self.banner.say_error(error)

    def show_pages(self) -> None:
        with speaking(self.language.currentData()):
            pages = self.lay_out_pages()
        if pages is None:
            return
        self.pages = pages
        if len(pages) == len(self._previews) > 0:  # so that typing does not scroll the preview
            for preview, page in zip(self._previews, pages, strict=True):
                preview.show_page(page)
        else:
            clear(self._sheets)
            self._previews = [_Sheet(page) for page in pages]
            for preview in self._previews:
                self._sheets.addWidget(preview)
        self._enable()

    def print_to(self, printer: QPrinter) -> None:
        self.take_edits()
        pages = self.pages[(printer.fromPage() or 1) - 1 : printer.toPage() or None]
        try:
            print_pages(printer, pages)
            self.on_issued(pages)
        except UserError as error:
            self.banner.say_error(error)
        else:
            self.banner.say(tr("The report was sent to the printer."), "good")

    def _enable(self) -> None:
        for each in (self.save_button, self.print_button):
            each.setEnabled(bool(self.pages))

    def _save(self) -> None:
        self.take_edits()
        name = f"{self.file_stem()}.pdf"
        if not (path := ask_save(self, tr("Save the report"), name, "PDF (*.pdf)")):
            return
        try:
            write_pdf(path, self.pages)
            self.on_issued(self.pages)
        except UserError as error:
            self.banner.say_error(error)
        else:
            self.banner.say(tr("The report is saved as {path}", path=path), "good")

    def _choose_printer(self) -> None:
        self.take_edits()
        if printer := ask_printer(self, len(self.pages)):
            self.print_to(printer)


class _Sheet(QWidget):
    def __init__(self, page: Block) -> None:
        super().__init__()
        self._page = page

    def show_page(self, page: Block) -> None:
        self._page = page
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setFixedHeight(round(self.width() * PAGE_SIZE[1] / PAGE_SIZE[0]))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.white)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            scale = self.width() / PAGE_SIZE[0]
            painter.scale(scale, scale)
            self._page.paint(painter)
