"""Which rig, which task, and who is at work."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QLineEdit, QMenu, QPushButton

from acquisition.calibration.wording import KIND_TITLES
from acquisition.rig.profile import SIMULATED
from acquisition.rig.store import profile_names
from acquisition.rig.templates import TEMPLATES
from app._presentation.facts import rig_title
from app._presentation.language import tr
from app.gui.kit.fields import captioned
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import (
    STRETCH,
    button,
    column,
    label,
    row,
    rule,
    scrolling,
    set_look,
    show_text,
)
from resources.phrases import Phrase

_WIDTH = 224
_TITLES = {
    "overview": Phrase("Overview"),
    "profile": Phrase("Profile"),
    "test": Phrase("Test"),
    **KIND_TITLES,
    "history": Phrase("History"),
}


class SideBar(QFrame):
    rig_chosen = Signal(str)
    section_chosen = Signal(str)
    template_chosen = Signal(object)

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.setFixedWidth(_WIDTH)
        self._settings = settings
        self.rigs = QComboBox()
        self.rigs.setPlaceholderText(tr("New rig"))
        self.rigs.currentIndexChanged.connect(
            lambda _: self.rig_chosen.emit(self.rigs.currentData())
        )
        self.use_button = QPushButton()
        self.new_button = QPushButton(tr("New rig"))
        self.templates = QMenu(self)
        for title, template in TEMPLATES.items():
            self.templates.addAction(tr(title), partial(self.template_chosen.emit, template))
        self.new_button.setMenu(self.templates)
        self.delete_button = QPushButton(tr("Delete"))
        self.links = {
            key: button(tr(title), partial(self.section_chosen.emit, key), "side")
            for key, title in _TITLES.items()
        }
        for link in self.links.values():
            link.setCheckable(True)
        self._lock_hint = label(tr("Save or discard your work to go on."), "small", wrap=True)
        self.technician = QLineEdit(str(settings.value("technician", "")), maxLength=60)
        self.technician.setPlaceholderText(tr("Your name"))
        self.technician.textChanged.connect(self._name_typed)
        self.name_problem = label(look="problem", wrap=True)
        self.name_problem.hide()
        self.setLayout(
            column(
                captioned(tr("Rig"), self.rigs),
                self.use_button,
                row(self.new_button, self.delete_button, spacing=6),
                rule(),
                (scrolling(column(*self.links.values(), STRETCH, spacing=0)), 1),
                self._lock_hint,
                self.name_problem,
                captioned(tr("Technician"), self.technician),
                spacing=6,
                margin=SPACE,
            )
        )

    def show_rig(self, name: str, in_use: str, *, is_locked: bool) -> None:
        """`name` is empty for a rig that is not stored yet."""
        self.rigs.blockSignals(True)
        self.rigs.clear()
        for each in profile_names():
            self.rigs.addItem(rig_title(each), each)
        self.rigs.setCurrentIndex(self.rigs.findData(name))
        self.rigs.blockSignals(False)
        is_in_use = bool(name) and name.casefold() == in_use.casefold()
        self.use_button.setText(tr("✓ In use") if is_in_use else tr("Use this rig"))
        set_look(self.use_button, "" if is_in_use else "primary")
        self.use_button.setEnabled(not (is_in_use or is_locked))
        self.delete_button.setEnabled(name != SIMULATED.name and not is_locked)
        self.rigs.setEnabled(not is_locked)
        self.new_button.setEnabled(not is_locked)
        self._lock_hint.setVisible(is_locked)

    def show_sections(self, current: str, open_keys: Collection[str]) -> None:
        for key, link in self.links.items():
            link.setChecked(key == current)
            link.setEnabled(key in open_keys)

    def require_technician(self) -> str:
        """The name for the record. If there is none, it asks for it."""
        name = self.technician.text().strip()
        if not name:
            set_look(self.technician, "problem")
            show_text(self.name_problem, tr("Type your name for the record, then save."))
            self.technician.setFocus()
        return name

    def _name_typed(self, name: str) -> None:
        self._settings.setValue("technician", name)
        set_look(self.technician, "")
        self.name_problem.hide()
