"""Make the manual's screenshots, from the demo's virtual patients in a temporary data folder.

python docs/screenshots.py            writes docs/images/
python docs/screenshots.py --all DIR  writes every view in both languages and themes, to check
"""

import argparse
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QWidget

from acquisition.calibration.force import WEIGHTS_G
from acquisition.clock import VirtualClock
from app._presentation.language import LANGUAGES
from app._presentation.style import THEMES
from app.archive.archive import Archive
from app.demo.patients import furnish
from app.gui.window import MainWindow
from app.gui.workspace import Workspace
from app.report.printing import write_pdf, write_report

IMAGES = Path(__file__).parent / "images"
IN_THE_MANUAL = {
    "examine-pwv-saved": "examine",
    "examine-press-recording": "press",
    "patients": "patients",
    "review-pwv-pwv": "review",
    "report-pwv": "report",
    "calibrate-force-done": "calibrate",
    "research-1": "research",
}
_SPEED = 6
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

    def __init__(self, window: MainWindow, papers: Path) -> None:
        self.window, self.workspace, self.papers = window, window.workspace, papers
        self.sessions: dict[str, Path] = {}

    @property
    def page(self) -> Any:
        return self.window.page

    def views(self) -> Views:
        yield from self._patients()
        yield from self._research()
        self.workspace.show("examine")
        for kind in self.page.kind_buttons:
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
        dialog.reject()

    def _patients(self) -> Views:
        self.workspace.show("patients")
        self._settle()
        yield "patients", self.window
        yield from self._dialog("patients-new", self.page.new_button.click)
        yield from self._dialog("patients-deleted", self.page.deleted_button.click)
        yield from self._dialog("patients-log", self.page.changes_button.click)
        yield from self._dialog("patients-move", self.page.record.move_button.click)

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
        press(getattr(station, "start_button", station.record_button))
        if kind == "pwv_gated":
            until(lambda: station.capture and station.capture.is_moving)
            yield f"examine-{kind}-moving", self.window
        if kind == "press" and (device := self.workspace.bench.press):
            until(lambda: device.status.progress > 0.55)
            yield f"examine-{kind}-recording", self.window
        until(lambda: station.saved.isVisible() and not getattr(station, "hands_free", None))
        self._settle()
        self.sessions[kind] = station.saved.folder
        yield f"examine-{kind}-saved", self.window

    def _review(self, kind: str, folder: Path) -> Views:
        self.workspace.open(folder)
        self._settle()
        until(lambda: self.page.case and self.page.case.path == folder)
        for index, topic in enumerate(self.page.charts.charts):
            self.page.charts.tabs.setCurrentIndex(index)
            yield f"review-{kind}-{topic}", self.window
        yield from self._dialog(f"report-{kind}", self.page.header.buttons["report"].click)
        language = str(self.workspace.settings.value("language"))
        write_report(self.papers / f"report-{kind}.pdf", self.page.case, language)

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
        window.resize(1366, 700 if everything else 768)
        window.show()
        try:
            for view, widget in Tour(window, folder if everything else Path(home)).views():
                if name := view if everything else IN_THE_MANUAL.get(view):
                    if name == "report":
                        widget.resize(830, 1200)  # the whole first page, on any screen
                    wait(0.15)
                    widget.grab().save(str(folder / f"{name}.png"), quality=0)  # best compression
        finally:
            window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description="Make the manual's screenshots.")
    parser.add_argument("--all", type=Path, metavar="DIR", help="every view, into DIR")
    folder = parser.parse_args().all
    QApplication([])
    if folder:
        for language, theme in product(LANGUAGES, THEMES):
            photograph(folder / f"{language}-{theme}", language, theme, everything=True)
    else:
        photograph(IMAGES, "en", "light", everything=False)


if __name__ == "__main__":
    main()
