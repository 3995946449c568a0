"""Help: the manual's own pages, shown in the window."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextBlock, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QWidget

from app._presentation.language import current_language, tr
from app.gui.kit.dialogs import Dialog
from app.gui.kit.widgets import button

MANUAL = Path(str(files("resources"))).parent / "docs"
"""Beside the packages, in a checkout, a wheel and a bundle alike."""
TOPICS = {
    "welcome": "clinician",
    "patients": "clinician#patients",
    "examine": "clinician",
    "review": "clinician#review",
    "calibrate": "technician",
    "research": "researcher",
}
_SIZE = (900, 720)
_IMAGE_MARGIN = 110


def page_for(topic: str) -> tuple[Path, int]:
    """The page in the user's language if there is one, and which of its headings to start at.

    A translation has the headings of the English page, in the same order.
    """
    name, _, section = topic.partition("#")
    english, translated = MANUAL / f"{name}.md", MANUAL / f"{name}.{current_language()}.md"
    number = _anchors(english).index(section) if section else 0
    return translated if translated.is_file() else english, number


class ManualDialog(Dialog):
    def __init__(self, parent: QWidget, topic: str) -> None:
        super().__init__(parent, tr("Help"))
        self.resize_within_screen(*_SIZE)
        self.browser = _Browser(self.width() - _IMAGE_MARGIN)
        back = button(tr("Back"), self.browser.backward)
        back.setEnabled(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        self.lay_out(self.browser, self.footer(tr("Close"), back))
        self.show()  # a heading has no position until the page is laid out
        self.browser.show_page(*page_for(topic))


class _Browser(QTextBrowser):
    def __init__(self, image_width: int) -> None:
        super().__init__(openLinks=False)
        self._image_width = image_width
        self.document().setDocumentMargin(16)
        self.anchorClicked.connect(self._follow)

    def show_page(self, path: Path, heading_number: int) -> None:
        self.setSource(QUrl.fromLocalFile(path), QTextDocument.ResourceType.MarkdownResource)
        block, headings = self.document().begin(), []
        while block.isValid():
            if block.blockFormat().headingLevel():
                headings.append(block)
            _give_room(block)
            block = block.next()
        if 0 < heading_number < len(headings):
            area = self.document().documentLayout().blockBoundingRect(headings[heading_number])
            self.verticalScrollBar().setValue(round(area.top()))

    def loadResource(self, type: int, name: QUrl | str) -> Any:
        if type != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(type, name)
        image, ratio = QImage(str(MANUAL / QUrl(name).path())), self.devicePixelRatioF()
        if image.width() > self._image_width:
            smooth = Qt.TransformationMode.SmoothTransformation
            image = image.scaledToWidth(round(self._image_width * ratio), smooth)
            image.setDevicePixelRatio(ratio)
        return image

    def _follow(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif (path := Path(self.source().resolved(link).toLocalFile())).suffix == ".md":
            anchors = _anchors(path) if path.is_file() else []
            if anchors:
                section = link.fragment()
                self.show_page(path, anchors.index(section) if section in anchors else 0)


def _give_room(block: QTextBlock) -> None:
    """Qt sets Markdown with no space between paragraphs."""
    cursor, layout = QTextCursor(block), block.blockFormat()
    if not (cursor.currentTable() or layout.nonBreakableLines()):
        layout.setTopMargin(22 if layout.headingLevel() else 2 if block.textList() else 8)
        layout.setBottomMargin(2 if block.textList() else 8)
        cursor.setBlockFormat(layout)


def _anchors(page: Path) -> list[str]:
    """Each heading as a link names it."""
    prose = "".join(page.read_text(encoding="utf-8").split("```")[::2])
    headings = (line.lstrip("# ").lower() for line in prose.splitlines() if line.startswith("#"))
    return [
        "".join(c for c in each.replace(" ", "-") if c.isalnum() or c in "-_") for each in headings
    ]
