"""The report's preview, from which it is printed or saved."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QWidget

from app._presentation.language import LANGUAGES, current_language, speaking, tr
from app.examination.case import Case, read_case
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
from app.report.printing import print_pages, write_report
from resources.phrases import UserError


def show_report(workspace: Workspace, parent: QWidget, path: Path) -> "ReportDialog":
    """Of a session, or a file that can be imported, as it is on disk now."""
    dialog = ReportDialog(parent)
    dialog.open()
    task = workspace.tasks.run("", lambda _: read_case(path), dialog.show_case, dialog.show_error)
    dialog.finished.connect(task.cancel)
    return dialog


def show_visit_report(workspace: Workspace, parent: QWidget, folder: Path) -> "ReportDialog":
    """Of the visit that this session of the archive belongs to."""
    return show_report(workspace, parent, folder)


class ReportDialog(Dialog):
    """Waits for `show_case`."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Report"))
        self.case: Case | None = None
        self.pages: list[Block] = []
        self.language = choice(LANGUAGES)
        self.language.setAccessibleName(tr("Language"))
        choose(self.language, current_language())
        self.language.currentIndexChanged.connect(lambda _: self._show_pages())
        self.save_button = button(tr("Save PDF…"), self._save, tip="Ctrl+S")
        self.print_button = button(tr("Print…"), self._choose_printer, "primary", tip="Ctrl+P")
        self.save_button.setShortcut("Ctrl+S")
        self.print_button.setShortcut("Ctrl+P")
        self.banner = Banner()
        self._sheets = column(label(tr("Preparing the report…"), "muted"), STRETCH)
        footer = self.footer(tr("Close"), self.save_button, self.print_button)
        self.lay_out(self.banner, (scrolling(self._sheets), 1), row(self.language, (footer, 1)))
        self.resize_within_screen(880, 1200)
        self._show_pages()

    def show_case(self, case: Case) -> None:
        self.case = case
        self._show_pages()
        self.print_button.setFocus()

    def show_error(self, error: UserError) -> None:
        clear(self._sheets)
        self.banner.say_error(error)

    def print_to(self, printer: QPrinter) -> None:
        first, last = printer.fromPage() or 1, printer.toPage() or len(self.pages)
        try:
            print_pages(printer, self.pages[first - 1 : last])
        except UserError as error:
            self.banner.say_error(error)
        else:
            self.banner.say(tr("The report was sent to the printer."), "good")

    def _show_pages(self) -> None:
        for each in (self.save_button, self.print_button):
            each.setEnabled(self.case is not None)
        if self.case:
            with speaking(self.language.currentData()):
                self.pages = lay_out(self.case)
            clear(self._sheets)
            for page in self.pages:
                self._sheets.addWidget(_Sheet(page))

    def _save(self) -> None:
        assert self.case
        source = self.case.path
        code = self.case.patient.code if self.case.patient else ""
        name = "-".join(filter(None, [code, source.stem if source.is_file() else source.name]))
        if not (path := ask_save(self, tr("Save the report"), f"{name}.pdf", "PDF (*.pdf)")):
            return
        try:
            write_report(path, self.case, self.language.currentData())
        except UserError as error:
            self.banner.say_error(error)
        else:
            self.banner.say(tr("The report is saved as {path}", path=path), "good")

    def _choose_printer(self) -> None:
        if printer := ask_printer(self, len(self.pages)):
            self.print_to(printer)


class _Sheet(QWidget):
    def __init__(self, page: Block) -> None:
        super().__init__()
        self._page = page

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setFixedHeight(round(self.width() * PAGE_SIZE[1] / PAGE_SIZE[0]))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.white)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            scale = self.width() / PAGE_SIZE[0]
            painter.scale(scale, scale)
            self._page.paint(painter)
