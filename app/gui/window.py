"""The one window: a top bar, messages, and five pages."""

from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QMessageBox

from acquisition.files.importing import session_folder
from app._presentation.language import LANGUAGES, set_language, system_language, tr
from app._presentation.style import THEMES
from app.gui.kit.settings import user_settings
from app.gui.kit.theme import SPACE, set_theme
from app.gui.kit.widgets import Banner, column, framed
from app.gui.menu import MainMenu
from app.gui.page_holder import PageHolder
from app.gui.task_strip import TaskStrip
from app.gui.top_bar import TopBar
from app.gui.workspace import Action, Page, Workspace

_FIRST_SIZE = QSize(1440, 900)
_FRAME = QSize(16, 48)
"""Room for the title bar and borders, whose size is not known before the window is shown."""
_WATCH_MS = 150
_NOTICE_MS = 15_000


def apply_looks() -> None:
    """The language and the theme that the user last chose."""
    settings = user_settings()
    language, theme = str(settings.value("language")), str(settings.value("theme"))
    set_language(language if language in LANGUAGES else system_language())
    set_theme(theme if theme in THEMES else "light")


class MainWindow(QMainWindow):
    """Page `name` is the class `NamePage` of `app.gui.name.page`, imported when first shown."""

    def __init__(self, workspace: Workspace, page: str = "patients") -> None:
        super().__init__()
        self.workspace = workspace
        self.pages: dict[str, Page] = {}
        self.page_name = ""
        self._is_closed = False
        self.setAcceptDrops(True)
        self._notice_timer = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._notice_timer.timeout.connect(lambda: self.notice.hide())
        self._build()
        workspace.page_requested.connect(self.show_page)
        workspace.notified.connect(self._notify)
        workspace.patient_changed.connect(self._refresh)
        self._watch = QTimer(self, interval=_WATCH_MS)
        self._watch.timeout.connect(self._refresh)
        self._watch.start()
        geometry = workspace.settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize((room - _FRAME).boundedTo(_FIRST_SIZE))
            if self.size() != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show_page(page)

    @property
    def page(self) -> Page:
        return self.pages[self.page_name]

    def show_page(self, name: str, subject: object = None) -> None:
        if self.page_name and self.workspace.is_busy:
            return
        if name not in self.pages:
            page_class = getattr(import_module(f"app.gui.{name}.page"), f"{name.title()}Page")
            self.pages[name] = page_class(self.workspace)
        if self.page_name:
            self.page.leave()
        self.page_name = name
        self.holder.show_page(self.page)
        self.top_bar.show_page(name)
        self.page.enter(subject)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        if urls and all(url.isLocalFile() for url in urls) and not self.workspace.is_busy:
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls()]
        is_one = len(paths) == 1 and (paths[0].is_file() or session_folder(paths[0]))
        if is_one and self.page_name != "research":
            self.menu.open_recording(paths[0])
        else:
            self.show_page("research", paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        """The fingers are lifted and a recording is saved. Only the user's own click is queried."""
        if self._is_closed:
            return
        if event.spontaneous() and self._asks_before_closing():
            event.ignore()
            return
        self._is_closed = True
        self._watch.stop()
        self.page.leave()
        if not self.workspace.bench.close():
            QMessageBox.critical(
                self,
                "Pulsedesk",
                tr("The fingers may still be pressing. Free the wrist by hand now."),
            )
        self.workspace.tasks.cancel_all()
        self.workspace.settings.setValue("geometry", self.saveGeometry())
        self.workspace.settings.sync()

    def _asks_before_closing(self) -> bool:
        """Never while pressing: a question must not keep fingers on a wrist."""
        if not self.workspace.is_busy or self.workspace.bench.may_be_pressing:
            return False
        question = QMessageBox(QMessageBox.Icon.Question, "Pulsedesk", "", parent=self)
        question.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        question.setText(tr("A recording is under way. Close all the same?"))
        question.setInformativeText(
            tr("What was recorded is kept, but an unfinished reading does not count.")
        )
        close = question.addButton(tr("Stop and close"), QMessageBox.ButtonRole.DestructiveRole)
        stay = question.addButton(tr("Keep recording"), QMessageBox.ButtonRole.RejectRole)
        question.setDefaultButton(stay)
        close.clicked.connect(self.close, Qt.ConnectionType.QueuedConnection)
        question.open()
        return True

    def _quit(self) -> None:
        if not self._asks_before_closing():
            self.close()

    def _show_help(self) -> None:
        from app.gui.manual import TOPICS, ManualDialog

        ManualDialog(self, self.page.help_topic() or TOPICS[self.page_name])

    def _build(self) -> None:
        apply_looks()
        self.setWindowTitle(tr("Pulsedesk demo") if self.workspace.demo else "Pulsedesk")
        self.menu = MainMenu(self.workspace, self)
        self.menu.looks_changed.connect(self._rebuild, Qt.ConnectionType.QueuedConnection)
        self.menu.help_requested.connect(self._show_help)
        self.menu.quit_requested.connect(self._quit)
        self.top_bar = TopBar(self.workspace, self.menu)
        self.alarm = Banner()
        self.notice = Banner(closable=True)
        self.task_strip = TaskStrip(self.workspace.tasks)
        self.holder = PageHolder()
        body = column(self.alarm, self.notice, (self.holder, 1), self.task_strip, margin=SPACE)
        self.setCentralWidget(framed(column(self.top_bar, (body, 1), spacing=0)))

    def _rebuild(self) -> None:
        self.page.leave()
        self.workspace.tasks.cancel_all()  # their results are meant for pages that are going
        name, self.page_name, self.pages = self.page_name, "", {}
        for action in self.actions():
            self.removeAction(action)
        self.menu.deleteLater()
        self._build()
        self.show_page(name)

    def _notify(self, text: str, level: str, action: Action | None) -> None:
        self.notice.say(text, level, action)
        if level in ("info", "good"):
            self._notice_timer.start()
        else:
            self._notice_timer.stop()

    def _refresh(self) -> None:
        alarm = self.workspace.bench.alarm
        text = tr(alarm) if alarm else ""
        if text != self.alarm.text():
            self.alarm.say(text, "poor")
            if text:
                QApplication.beep()  # the operator's eyes are on the patient
        self.top_bar.refresh()
        self.task_strip.refresh()
