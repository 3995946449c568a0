"""The first run: try the demo, set up a rig, or open a file."""

import sys
from collections.abc import Callable

from PySide6.QtCore import QProcess, Qt
from PySide6.QtWidgets import QFrame, QPushButton

from acquisition.rig.profile import SIMULATED
from acquisition.rig.store import profile_names
from app._presentation.language import tr
from app.archive.archive import Archive
from app.gui.kit.widgets import STRETCH, button, column, framed, label, row
from app.gui.menu import MainMenu
from app.gui.workspace import Page, Workspace
from app.pipeline.labels import RESEARCH_USE

_CARD_WIDTH = 280


def is_first_run(archive: Archive) -> bool:
    return not archive.search(limit=1) and set(profile_names()) <= {SIMULATED.name}


class WelcomePage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.buttons: list[QPushButton] = []
        cards = [
            self._card(
                tr("Try the demo"),
                tr(
                    "Examine virtual patients on a simulated rig. It opens in a window of its "
                    "own, and keeps its data apart from yours."
                ),
                self._start_demo,
            ),
            self._card(
                tr("Set up a rig"),
                tr("Say which device and sensors you have, try them, and calibrate them."),
                lambda: workspace.show("calibrate"),
            ),
            self._card(
                tr("Open a file"),
                tr("Measure a recording from another instrument. No device is needed."),
                self._open_file,
            ),
        ]
        title, limit = label(tr("Welcome to Pulsedesk"), "hero"), label(tr(RESEARCH_USE), "muted")
        for line in (title, limit):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        limit.setWordWrap(True)
        choices = row(STRETCH, *cards, STRETCH, spacing=16)
        self.setLayout(column(STRETCH, title, choices, limit, (STRETCH, 2), spacing=24))

    def _card(self, title: str, meaning: str, action: Callable[[], object]) -> QFrame:
        self.buttons.append(button(title, action, "primary"))
        self.buttons[-1].setMinimumHeight(44)
        card = framed(
            column(self.buttons[-1], label(meaning, wrap=True), STRETCH, margin=18), "card"
        )
        card.setFixedWidth(_CARD_WIDTH)
        return card

    def _start_demo(self) -> None:
        """In a process of its own, because it has a data folder of its own."""
        program = [] if getattr(sys, "frozen", False) else ["-P", "-m", "app"]
        has_started, _ = QProcess.startDetached(sys.executable, [*program, "demo"])
        if has_started:
            self.workspace.notify(tr("The demo is opening in a window of its own."))
        else:
            self.workspace.notify(tr("The demo did not start. Run `pulsedesk demo`."), "poor")

    def _open_file(self) -> None:
        self.window().findChildren(MainMenu)[-1].choose_recording("review")
