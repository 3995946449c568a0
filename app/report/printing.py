"""Puts a report's pages into a PDF, or onto a printer's paper."""

import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QGuiApplication, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from acquisition.files.storage import write_atomically
from app import __version__
from app._presentation.language import speaking
from app.examination.case import Case
from app.report._searchable import searchable
from app.report.pages import lay_out
from app.report.paper import PAGE_SIZE, Block
from resources.phrases import Phrase, UserError


def write_report(path: Path, case: Case, language: str = "en") -> None:
    """Replaces `path` whole or not at all. Needs a QGuiApplication: see `start_without_window`."""
    with speaking(language):
        write_pdf(path, lay_out(case))


def write_pdf(path: Path, pages: Sequence[Block]) -> None:
    write_atomically(path, as_pdf(pages))


def as_pdf(pages: Sequence[Block]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator(f"Pulsedesk {__version__}")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    print_pages(writer, pages)
    return searchable(bytes(buffer.data().data()))


def print_pages(device: QPagedPaintDevice, pages: Sequence[Block]) -> None:
    """Fitted to the paper, so that Letter loses nothing."""
    painter = QPainter()
    if not painter.begin(device):
        raise UserError(Phrase("The printer did not start. Check it, or save a PDF instead."))
    try:
        scale = min(device.width() / PAGE_SIZE[0], device.height() / PAGE_SIZE[1])
        painter.translate((device.width() - scale * PAGE_SIZE[0]) / 2, 0)
        painter.scale(scale, scale)
        for number, page in enumerate(pages):
            if number:
                device.newPage()
            page.paint(painter)
    finally:
        painter.end()


def start_without_window() -> None:
    """Fonts need an application. On Windows the offscreen one would find none of them."""
    if QGuiApplication.instance() is None:
        has_own_fonts = sys.platform in ("win32", "darwin")
        QGuiApplication(["pulsedesk", *([] if has_own_fonts else ["-platform", "offscreen"])])
