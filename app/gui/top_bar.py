"""The bar that is always in view: pages, patient, device state and Release."""

from PySide6.QtWidgets import QFrame, QMenu, QPushButton

from app._presentation.language import tr
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, ElidedLabel, button, label, row, set_look
from app.gui.summary import patient_line
from app.gui.workspace import Workspace
from resources.phrases import Phrase

_NAME_WIDTH = 280  # so that a long name leaves room for the age and number
_WIDTH_FOR_FACTS = 1150  # in a narrower window they would cut the name short
_PAGE_TITLES = {
    "patients": Phrase("Patients"),
    "examine": Phrase("Examine"),
    "review": Phrase("Review"),
    "calibrate": Phrase("Calibrate"),
    "research": Phrase("Research"),
}


class TopBar(QFrame):
    def __init__(self, workspace: Workspace, menu: QMenu) -> None:
        super().__init__()
        self.setProperty("look", "bar")
        self._workspace = workspace
        self._page = ""
        self.tabs = {key: self._tab(number, key) for number, key in enumerate(_PAGE_TITLES, 1)}
        self.patient_name = ElidedLabel("heading")
        self.patient_name.setMaximumWidth(_NAME_WIDTH)
        self._patient_facts = ElidedLabel("muted")
        self.simulated = label(tr("Simulated"), "chip-fair")
        self.device_state = label(look="chip")
        self.release_button = button(
            tr("Release (Esc)"),
            lambda: workspace.bench.release(Phrase("Released with the Release button.")),
            "release",
            tip=tr("Lifts all three fingers off the wrist at once."),
        )
        # Act when the button goes down: a hurried hand may slide off before it comes up.
        self.release_button.pressed.connect(self.release_button.clicked)
        self._menu_button = QPushButton(tr("Menu"))
        self._menu_button.setMenu(menu)
        for chip in (self.simulated, self.device_state):
            chip.setFixedHeight(24)
        layout = row(
            row(*self.tabs.values(), spacing=0),
            STRETCH,
            self.patient_name,
            self._patient_facts,
            STRETCH,
            row(self.simulated, self.device_state, spacing=6),
            self.release_button,
            self._menu_button,
        )
        layout.setContentsMargins(SPACE, 0, SPACE, 0)
        self.setLayout(layout)
        self.refresh()

    def show_page(self, page: str) -> None:
        self._page = page
        self.refresh()

    def refresh(self) -> None:
        workspace, patient = self._workspace, self._workspace.patient
        for key, tab in self.tabs.items():
            tab.setChecked(key == self._page)
            tab.setEnabled(key == self._page or not workspace.is_busy)
        self._menu_button.setEnabled(not workspace.is_busy)
        self.patient_name.setText(patient.name if patient else "")
        self._patient_facts.setText(patient_line(patient) if patient else tr("No patient chosen"))
        self._patient_facts.setVisible(not patient or self.width() >= _WIDTH_FOR_FACTS)
        acquirer = workspace.bench.acquirer
        self.simulated.setVisible(acquirer.stream.simulated if acquirer else workspace.demo)
        state, look = self._device_state()
        self.device_state.setText(state)
        set_look(self.device_state, look)
        self.release_button.setVisible(workspace.bench.press is not None)
        set_look(self.release_button, "danger" if workspace.bench.may_be_pressing else "release")

    def _tab(self, number: int, key: str) -> QPushButton:
        tab = button(tr(_PAGE_TITLES[key]), lambda: self._go(key), "tab", tip=f"Ctrl+{number}")
        tab.setCheckable(True)
        tab.setShortcut(f"Ctrl+{number}")
        return tab

    def _go(self, page: str) -> None:
        if page != self._page:
            self._workspace.show(page)
        self.refresh()

    def _device_state(self) -> tuple[str, str]:
        bench = self._workspace.bench
        if bench.alarm:
            return tr("Device alarm"), "chip-poor"
        if bench.is_opening:
            return tr("Connecting"), "chip-info"
        if not (bench.acquirer and bench.acquirer.is_running):
            return tr("Device idle"), "chip"
        if bench.acquirer.recorder and bench.acquirer.recorder.is_recording:
            return tr("● Recording"), "chip-poor"
        if bench.acquirer.stream.details.get("replayed"):
            return tr("Replaying"), "chip-info"
        return tr("Device live"), "chip-good"
