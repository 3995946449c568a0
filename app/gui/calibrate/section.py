"""One of the parts that the page's side bar leads to."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from acquisition.calibration.standing import RigRecords
from app.gui.workspace import Workspace


class CalibrateSection(QWidget):
    changed = Signal()
    """`is_unsaved` may have changed."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace

    @property
    def is_unsaved(self) -> bool:
        """While it is, the page stays on this rig and this section."""
        return False

    def enter(self, records: RigRecords) -> None:
        """It comes into view. Unsaved work must survive this."""

    def leave(self) -> None:
        """It goes out of view."""
