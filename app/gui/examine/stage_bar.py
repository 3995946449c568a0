"""What to do next at the wrist, or which stage the press has reached."""

from PySide6.QtWidgets import QWidget

from acquisition.press.status import Phase
from app._presentation.language import tr
from app.gui.kit.widgets import ElidedLabel, chip, row, set_look
from resources.phrases import Phrase

_STAGES = {
    Phase.FINDING_CONTACT: Phrase("Contact"),
    Phase.STEPPING: Phrase("Steps"),
    Phase.HOLDING: Phrase("Best force"),
    Phase.RELEASING: Phrase("Lift"),
}


class StageBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.prompt = ElidedLabel("heading")
        self.prompt.setMinimumHeight(26)
        self.stages = {phase: chip(tr(name), "none") for phase, name in _STAGES.items()}
        self.setLayout(row((self.prompt, 1), *self.stages.values(), spacing=4))

    def show_stage(self, prompt: str, phase: Phase | None) -> None:
        """`phase` is None unless an examination is under way."""
        self.prompt.setText(prompt)
        order = list(_STAGES)
        reached = order.index(phase) if phase in order else -1
        for at, each in enumerate(self.stages.values()):
            each.setVisible(phase is not None)
            set_look(
                each, "chip-info" if at == reached else "chip-good" if at < reached else "chip"
            )
