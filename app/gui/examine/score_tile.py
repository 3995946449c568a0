"""The signal's score, with a bar for each of its parts."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QProgressBar, QWidget

from app._presentation.language import tr
from app.examination._signal_score import FAIR_SCORE, GOOD_SCORE, SignalScore
from app.gui.kit.widgets import STRETCH, column, label, row, set_look, tooltip
from resources.phrases import Phrase

_PARTS = {
    "clean": Phrase("Clean signal"),
    "usable_beats": Phrase("Usable beats"),
    "even_height": Phrase("Even height"),
    "even_shape": Phrase("Even shape"),
}


class ScoreTile(QWidget):
    def __init__(self) -> None:
        super().__init__()
        meaning = tr(
            "From 0 to 100: the weakest of its four parts. Aim for {good} or more.",
            good=GOOD_SCORE,
        )
        self.setToolTip(tooltip(meaning))
        self.number = label(look="number")
        self.bars = {part: QProgressBar() for part in _PARTS}
        grid = QGridLayout()
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(0)
        for line, (part, title) in enumerate(_PARTS.items()):
            grid.addWidget(label(tr(title), "small"), line, 0)
            grid.addWidget(self.bars[part], line, 1, Qt.AlignmentFlag.AlignVCenter)
        heading = row(label(tr("Signal quality"), "muted"), STRETCH, self.number, spacing=0)
        self.setLayout(column(heading, grid, spacing=0))
        self.show_score(None)

    def show_score(self, score: SignalScore | None) -> None:
        self.number.setText(str(score.total) if score else "–")
        set_look(self.number, f"number-{_level(score.total)}" if score else "number")
        for part, bar in self.bars.items():
            value = getattr(score, part, 0)
            bar.setValue(value)
            set_look(bar, f"bar-{_level(value)}")


def _level(score: int) -> str:
    return "good" if score >= GOOD_SCORE else "fair" if score >= FAIR_SCORE else "poor"
