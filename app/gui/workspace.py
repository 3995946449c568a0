"""What all pages share, and how they ask each other for things."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.files._reading.sensors import with_high_pass
from acquisition.files.importing import ImportOptions, read_recording, session_folder
from acquisition.files.session import SAMPLES_FILE
from acquisition.recording import Recording
from app._presentation.language import tr
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.gui.bench import Bench
from app.gui.kit.settings import user_settings
from app.gui.kit.tasks import Tasks

Action = tuple[str, Callable[[], object]]
_NO_OPTIONS = ImportOptions()
LONG_SESSION_BYTES = 2**23
"""About three minutes of three channels at 1 kHz."""


@dataclass(frozen=True)
class Opened:
    """A recording that was read for the Review page, or for replay on the Examine page."""

    path: Path
    """The session's folder, or the imported file."""
    recording: Recording


def is_long_session(path: Path) -> bool:
    """Whether reading it takes long enough for the user to notice."""
    folder = session_folder(path)
    try:
        return folder is not None and (folder / SAMPLES_FILE).stat().st_size > LONG_SESSION_BYTES
    except OSError:  # reading it will say why
        return False


class Workspace(QObject):
    patient_changed = Signal()
    archive_changed = Signal()
    page_requested = Signal(str, object)
    notified = Signal(str, str, object)

    def __init__(
        self, archive: Archive, *, demo: bool = False, clock: Clock = SYSTEM_CLOCK
    ) -> None:
        super().__init__()
        self.archive = archive
        self.demo = demo
        self.settings = user_settings()
        self.tasks = Tasks()
        self.bench = Bench(self.tasks, clock)
        self.patient: Patient | None = None
        archive.operator = str(self.settings.value("operator", ""))
        self.tasks.failed.connect(lambda reason: self.notify(reason, "poor"))

    @property
    def is_busy(self) -> bool:
        """While recording or pressing, neither the patient nor the page can change."""
        recorder = self.bench.acquirer.recorder if self.bench.acquirer else None
        return bool(recorder and recorder.is_recording) or self.bench.may_be_pressing

    def select_patient(self, patient: Patient | None) -> None:
        if patient != self.patient and not self.is_busy:
            self.patient = patient
            self.patient_changed.emit()

    def notify(self, text: str, level: str = "info", action: Action | None = None) -> None:
        """Show a message at the top of the window. `level` is info, good, fair or poor."""
        self.notified.emit(text, level, action)

    def show(self, page: str, subject: object = None) -> None:
        """Go to patients, examine, review, calibrate or research, whose `enter` gets `subject`."""
        self.page_requested.emit(page, subject)

    def open(
        self,
        path: Path,
        options: ImportOptions = _NO_OPTIONS,
        *,
        page: str = "review",
        high_pass_hz: float | None = None,
    ) -> None:
        """Read a session or a file, then review it, or replay it if `page` is examine."""
        is_as_stored = options == _NO_OPTIONS and high_pass_hz is None
        if page == "review" and is_as_stored and is_long_session(path):
            self.show(page, session_folder(path))  # which shows it as it is read
            return
        self.tasks.run(
            tr("Opening {name}", name=path.name),
            lambda _: Opened(
                session_folder(path) or path,
                with_high_pass(read_recording(path, options), high_pass_hz),
            ),
            lambda opened: self.show(page, opened),
        )


class Page(QWidget):
    """Made when first shown, and again when the theme or the language changes."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace

    def enter(self, subject: object) -> None:
        """The page comes into view, with what `Workspace.show` was given, or None."""

    def help_topic(self) -> str:
        """A page of the manual and its section, if not the one for this page of the window."""
        return ""

    def leave(self) -> None:
        """The page goes out of view, or the window closes. Stop timers and the bench."""
