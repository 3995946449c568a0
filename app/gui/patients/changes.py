"""The dialog that shows the archive's log of changes."""

from datetime import datetime
from functools import cache
from typing import Any

from PySide6.QtWidgets import QCheckBox, QTreeWidgetItem, QWidget

from app._presentation.language import display_text, joined, tr
from app.archive.log import LOG_FILE, read_changes, value_text
from app.gui.kit.dialogs import Dialog
from app.gui.kit.widgets import label, row, table, tooltip
from app.gui.workspace import Workspace
from resources.phrases import Phrase

_MOST_LISTED = 1000
_ACTIONS = {
    "patient added": Phrase("Patient added"),
    "patient changed": Phrase("Patient changed"),
    "session recorded": Phrase("Recorded"),
    "session imported": Phrase("Imported"),
    "session changed": Phrase("Corrected"),
    "session moved": Phrase("Moved"),
    "deleted": Phrase("Deleted"),
    "undeleted": Phrase("Brought back"),
    "patient erased": Phrase("Erased for good"),
    "cuff reading withdrawn": Phrase("Deleted cuff reading withdrawn"),
    "conclusion written": Phrase("Conclusion written"),
    "report issued": Phrase("Report saved or printed"),
    "exported": Phrase("Exported"),
    "backup restored": Phrase("Backup restored"),
    "rig chosen": Phrase("Rig chosen"),
    "rig profile saved": Phrase("Rig saved"),
    "rig profile deleted": Phrase("Rig deleted"),
    "calibration saved": Phrase("Calibration saved"),
    "model put in use": Phrase("Model put in use"),
    "model put out of use": Phrase("Model put out of use"),
}
_OWN_COLUMNS = ("at", "operator", "patient", "action")


class ChangesDialog(Dialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent, tr("Change log"))
        self.resize(980, 500)
        changes = read_changes(workspace.archive.root)
        self._changes = sorted(changes, key=_logged_at)[::-1]
        self._code = workspace.patient.code if workspace.patient else ""
        self._name = cache(lambda code: workspace.archive.patient(code).name if code else "")
        self.only_chosen = QCheckBox(tr("Only the chosen patient"))
        self.only_chosen.setChecked(bool(self._code))
        self.only_chosen.setEnabled(bool(self._code))
        self.only_chosen.toggled.connect(lambda _: self._list())
        self.list = table([tr("Time"), tr("Operator"), tr("Patient"), tr("What"), ""])
        for at, width in enumerate((150, 110, 170, 160)):
            self.list.setColumnWidth(at, width)
        path = workspace.archive.root / LOG_FILE
        hint = tr("At most {count} are listed. All are in {path}", count=_MOST_LISTED, path=path)
        footer = row(self.only_chosen, (self.footer(tr("Close")), 1))
        self.lay_out(self.list, label(hint, "small", wrap=True), footer)
        self._list()

    def _list(self) -> None:
        changes = self._changes
        if self.only_chosen.isChecked():
            changes = [each for each in changes if self._code == each.get("patient")]
        self.list.clear()
        for change in changes[:_MOST_LISTED]:
            at, operator, code, action = (str(change.get(key, "")) for key in _OWN_COLUMNS)
            when, what = at[:16].replace("T", " "), display_text(_ACTIONS.get(action, action))
            cells = [when, operator, self._name(code), what, _details(change)]
            QTreeWidgetItem(self.list, cells).setToolTip(len(cells) - 1, tooltip(cells[-1]))


def _logged_at(change: dict[str, Any]) -> float:
    try:
        return datetime.fromisoformat(str(change.get("at"))).timestamp()
    except ValueError:
        return 0.0


def _details(change: dict[str, Any]) -> str:
    """Fields keep the names that they have in the log's file."""
    others = {key: each for key, each in change.items() if key not in _OWN_COLUMNS}
    others.pop("sessions", None)  # an erasure's digests
    parts = [others.pop("session", "")]
    for name, both in others.pop("changes", {}).items():
        parts.append(f"{name}: {value_text(both['from'])} → {value_text(both['to'])}")
    parts += [f"{name}: {value_text(each)}" for name, each in others.items()]
    return joined(filter(None, parts), "; ")
