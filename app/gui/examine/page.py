"""The choice of examination, and the one under way."""

from functools import partial

from PySide6.QtCore import QTimer

from acquisition.recording import Examination
from app._presentation.language import joined, tr
from app.examination.plan import TITLES
from app.gui.examine.hands_free_station import HandsFreeStation
from app.gui.examine.offers import offer_examinations
from app.gui.examine.press_station import PressStation
from app.gui.examine.replay_station import ReplayStation
from app.gui.examine.station import Station
from app.gui.kit.widgets import ElidedLabel, button, column, empty_state, row
from app.gui.workspace import Opened, Page, Workspace
from resources.phrases import Phrase


class ExaminePage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.station: Station | ReplayStation | None = None
        self.kind_buttons = {
            kind: button(tr(title), partial(self._choose, kind)) for kind, title in TITLES.items()
        }
        for each in self.kind_buttons.values():
            each.setCheckable(True)
        self.why_greyed = ElidedLabel("small")
        self._unavailable: dict[Examination, Phrase] = {}
        self.nothing_to_do = empty_state(
            tr("This rig can do no examination"),
            tr("Add a pressure sensor, or an ECG and a finger clip, to its profile."),
            button(tr("Go to Calibrate"), lambda: workspace.show("calibrate"), "primary"),
        )
        choices = row(*self.kind_buttons.values(), (self.why_greyed, 1), spacing=6)
        self._layout = column(choices, (self.nothing_to_do, 1), spacing=8)
        self.setLayout(self._layout)
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._refresh)

    def enter(self, subject: object) -> None:
        """`subject` is a kind of examination, or an `Opened` recording to replay."""
        settings = self.workspace.settings
        self._unavailable = offer_examinations(self.kind_buttons)
        self.why_greyed.setText(joined(map(tr, self._unavailable.values())))
        offered = [kind for kind in TITLES if kind not in self._unavailable]
        self.nothing_to_do.setVisible(not (offered or isinstance(subject, Opened)))
        if isinstance(subject, Opened):
            archive, path = self.workspace.archive, subject.path
            # A recording from outside the archive may be anybody's.
            owner = archive.patient(path.resolve().parent.name) if archive.holds(path) else None
            self.workspace.select_patient(owner)
            self.station = ReplayStation(self.workspace, subject)
        elif not offered:
            return
        else:
            wanted = subject or settings.value("examination")
            kind = next((each for each in offered if each == wanted), offered[0])
            if not self.workspace.demo:
                settings.setValue("examination", kind)
            is_press = kind == "press"
            self.station = (
                PressStation(self.workspace) if is_press else HandsFreeStation(self.workspace, kind)
            )
        self._layout.addWidget(self.station, 1)
        self.station.open()
        self.station.show()
        self._timer.start()
        self._refresh()

    def help_topic(self) -> str:
        return "press" if self._kind() == "press" else ""

    def leave(self) -> None:
        self._timer.stop()
        if station := self.station:
            self.station = None
            station.shut()
            station.hide()
            station.deleteLater()

    def _choose(self, kind: Examination) -> None:
        if kind != self._kind() and not self.workspace.is_busy:
            self.leave()
            self.enter(kind)
        self._refresh()

    def _kind(self) -> Examination | None:
        return self.station.plan.kind if isinstance(self.station, Station) else None

    def _refresh(self) -> None:
        for kind, each in self.kind_buttons.items():
            each.setChecked(kind == self._kind())
            is_free = kind not in self._unavailable and not self.workspace.is_busy
            each.setEnabled(kind == self._kind() or is_free)
