"""Make the manual's screenshots, from the demo's virtual patients in a temporary data folder.

python docs/screenshots.py            writes docs/images/
python docs/screenshots.py --all DIR  writes every view at two sizes, and every printed page,
                                      in both languages and themes, to check
"""

import argparse
import os
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QSize, Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QWidget

from acquisition.calibration.force import WEIGHTS_G
from acquisition.clock import VirtualClock
from app._presentation.language import LANGUAGES
from app._presentation.style import THEMES
from app.archive.archive import Archive
from app.demo.patients import furnish
from app.examination.plan import TITLES
from app.gui.backup_dialogs import BackupDialog
from app.gui.window import MainWindow
from app.gui.workspace import Workspace
from app.report.printing import write_pdf, write_report

IMAGES = Path(__file__).parent / "images"
IN_THE_MANUAL = {
    "examine-pwv-saved": "examine",
    "examine-press-recording": "press",
    "review-wrists": "wrists",
    "patients": "patients",
    "review-pwv-pwv": "review",
    "patients-report": "report",
    "calibrate-force-done": "calibrate",
    "research-1": "research",
}
_SIZES = {"large": (1366, 700), "small": (960, 490)}
"""What 1366 x 768, and 200 % on 1920 x 1080, leave beside a title bar and a task bar."""
_SPEED = 4
_PATIENCE_S = 120

Views = Iterator[tuple[str, QWidget]]


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("The window did not get to the next view.")
        wait(0.05)


def press(button: QAbstractButton) -> None:
    until(lambda: button.isVisible() and button.isEnabled())
    button.click()


class Tour:
    """Works the window as a user would, and stops at each view."""

    def __init__(self, window: MainWindow, papers: Path, kinds: Iterable[str] = TITLES) -> None:
        self.window, self.workspace, self.papers = window, window.workspace, papers
        self.kinds = kinds
        self.sessions: dict[str, Path] = {}

    @property
    def page(self) -> Any:
        return self.window.page

    def views(self) -> Views:
        self.workspace.show("welcome")
        yield "welcome", self.window
        yield from self._dialog("help", self.window.menu.help_requested.emit)
        yield from self._patients()
        yield from self._wrists()
        yield from self._research()
        self.workspace.show("examine")
        for kind in self.kinds:
            yield from self._examine(kind)
        for kind, folder in self.sessions.items():
            yield from self._review(kind, folder)
        yield from self._review_dialogs()
        yield from self._calibrate()

    def _settle(self) -> None:
        wait(0.1)
        until(lambda: not self.workspace.tasks.running)
        wait(0.1)

    def _dialog(self, name: str, show: Callable[[], object]) -> Views:
        show()
        self._settle()
        dialog = next(each for each in self.window.findChildren(QDialog) if each.isVisible())
        yield name, dialog
        if pages := getattr(dialog, "pages", None):
            write_pdf(self.papers / f"{name}.pdf", pages)
        dialog.reject()

    def _patients(self) -> Views:
        self.workspace.show("patients")
        self._settle()
        yield "patients", self.window
        yield from self._dialog("patients-new", self.page.new_button.click)
        yield from self._dialog("patients-deleted", self.page.deleted_button.click)
        yield from self._dialog("patients-log", self.page.changes_button.click)
        yield from self._dialog("patients-move", self.page.record.move_button.click)
        yield from self._dialog("patients-report", self.page.record.report_button.click)
        yield from self._dialog("patients-compare", self.page.record.compare_button.click)
        yield from self._dialog("backup", BackupDialog(self.workspace, self.window).open)

    def _wrists(self) -> Views:
        """Those of the demo's last visit, which differ."""
        assert self.workspace.patient
        sessions = self.workspace.archive.sessions(self.workspace.patient.code)
        self.workspace.open(next(s.folder for s in sessions if s.context.examination == "press"))
        self._settle()
        yield "review-wrists", self.window
        yield from self._dialog("review-finding", self.page.wrists.summary.finding_buttons[0].click)

    def _research(self) -> Views:
        self.workspace.show("research")
        page = self.page
        yield "research-empty", self.window
        yield from self._dialog("research-archive", page.cohort.choose_sessions)
        page.enter([self.workspace.archive.root])
        self._settle()
        for index in range(page.tabs.count()):
            page.tabs.setCurrentIndex(index)
            self._settle()
            yield f"research-{index}", self.window
        yield from self._dialog("research-options", page.cohort.choose_options)

    def _examine(self, kind: str) -> Views:
        press(self.page.kind_buttons[kind])
        station = self.page.station
        wait(3)
        until(station.can_record)
        yield f"examine-{kind}", self.window
        if kind == "press":
            press(station.search_button)
            until(lambda: (device := self.workspace.bench.press) and device.status.progress > 0.4)
            yield "examine-press-searching", self.window
        press(getattr(station, "start_button", station.record_button))
        if kind == "pwv_gated":
            until(lambda: station.capture and station.capture.is_moving)
            yield f"examine-{kind}-moving", self.window
        if kind == "press" and (device := self.workspace.bench.press):
            until(lambda: device.status.progress > 0.55 or not station.capture)
            yield f"examine-{kind}-recording", self.window
        until(lambda: station.saved.isVisible() and not getattr(station, "hands_free", None))
        self._settle()
        self.sessions[kind] = station.saved.folder
        yield f"examine-{kind}-saved", self.window

    def _review(self, kind: str, folder: Path) -> Views:
        self.workspace.open(folder)
        self._settle()
        until(lambda: self.page.case and self.page.case.path == folder)
        self.page.wrists.tabs.setCurrentIndex(1)
        yield f"review-{kind}", self.window
        tabs = self.page.charts.tabs
        for topic in self.page.charts.charts:
            tabs.setCurrentIndex([tabs.tabData(at) for at in range(tabs.count())].index(topic))
            yield f"review-{kind}-{topic}", self.window
        yield from self._dialog(f"report-{kind}", self.page.header.buttons["report"].click)
        language = str(self.workspace.settings.value("language"))
        write_report(self.papers / f"recording-{kind}.pdf", self.page.case, language)

    def _review_dialogs(self) -> Views:
        self.workspace.open(folder := self.sessions["pwv"])
        self._settle()
        for name in ("details", "compare", "export"):
            yield from self._dialog(f"review-{name}", self.page.header.buttons[name].click)
        loose = self.papers / "recording.csv"
        loose.write_bytes(next(folder.glob("*.csv")).read_bytes())
        yield from self._dialog("import", lambda: self.window.menu.open_recording(loose))
        loose.unlink()
        press(self.page.header.buttons["replay"])
        wait(3)
        yield "examine-replay", self.window

    def _calibrate(self) -> Views:
        self.workspace.show("calibrate")
        page = self.page
        page.side_bar.technician.setText("Demo")
        for key, section in page.sections.items():
            self._settle()
            press(page.side_bar.links[key])
            wait(3)
            yield f"calibrate-{key}", self.window
            if hasattr(section, "measure_button"):
                for _ in WEIGHTS_G if key == "force" else range(1):
                    self._measure(section)
                yield f"calibrate-{key}-done", self.window
                press(section.save_button)
                self._settle()
                record = page.sections["history"].printed_page()
                write_pdf(self.papers / f"calibration-{key}.pdf", [record])

    @staticmethod
    def _measure(procedure: Any) -> None:
        until(lambda: procedure.feed.is_live)
        press(procedure.measure_button)
        until(lambda: not procedure.is_measuring)


def _save(widget: QWidget, path: Path, quality: int = -1) -> None:
    wait(0.25)
    widget.grab().save(str(path), quality=quality)


def _save_at_each_size(widget: QWidget, folder: Path, view: str) -> None:
    for name, (width, height) in _SIZES.items():
        size = QSize(width, height)
        widget.resize(size.boundedTo(widget.size()) if isinstance(widget, QDialog) else size)
        _save(widget, folder / f"{view}-{name}.png")


def photograph(folder: Path, language: str, theme: str, *, everything: bool) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home, Archive(Path(home) / "archive") as archive:
        os.environ["PULSEDESK_HOME"] = home
        workspace = Workspace(archive, demo=True, clock=VirtualClock(_SPEED))
        workspace.settings.setValue("language", language)
        workspace.settings.setValue("theme", theme)
        archive.operator = "Demo"
        workspace.select_patient(furnish(archive))
        window = MainWindow(workspace)
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1366, 768)
        window.show()
        tour = Tour(window, folder) if everything else Tour(window, Path(home), ("pwv", "press"))
        try:
            for view, widget in tour.views():
                if everything:
                    _save_at_each_size(widget, folder, view)
                elif name := IN_THE_MANUAL.get(view):
                    if name == "report":
                        widget.resize(1150, 1240)  # the whole first page, on any screen
                    _save(widget, folder / f"{name}.png", quality=0)  # best compression
        finally:
            window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description="Make the manual's screenshots.")
    parser.add_argument("--all", type=Path, metavar="DIR", help="every view, into DIR")
    parser.add_argument("--language", choices=LANGUAGES, help="with --all, this one only")
    parser.add_argument("--theme", choices=THEMES, help="with --all, this one only")
    options = parser.parse_args()
    QApplication([])
    if options.all:
        languages = [options.language] if options.language else list(LANGUAGES)
        for language, theme in product(languages, [options.theme] if options.theme else THEMES):
            photograph(options.all / f"{language}-{theme}", language, theme, everything=True)
    else:
        photograph(IMAGES, "en", "light", everything=False)


if __name__ == "__main__":
    main()
