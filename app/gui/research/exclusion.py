"""Asks why a recording is excluded, and lists who is missing from a figure."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QLineEdit, QTreeWidgetItem, QWidget

from app._presentation.language import display_text, tr
from app.gui.kit.dialogs import Dialog, Form
from app.gui.kit.fields import captioned
from app.gui.kit.widgets import ElidedLabel, label, table, tooltip
from app.research.rows import Row
from app.research.selection import LeftOut
from resources.phrases import Phrase, UserError


class ExclusionDialog(Form):
    def __init__(self, parent: QWidget, row: Row, exclude: Callable[[str], None]) -> None:
        super().__init__(parent, tr("Exclude from the figures"), tr("Exclude"))
        self._exclude = exclude
        self.reason = QLineEdit()
        name = ElidedLabel("heading")
        name.setText(row.job.path.name)
        hint = label(tr("It stays in the table, with this reason beside it."), "small", wrap=True)
        self.lay_out(name, captioned(tr("Reason"), self.reason), hint)
        self.setMinimumWidth(440)

    def submit(self) -> None:
        if not (reason := self.reason.text().strip()):
            raise UserError(Phrase("Give a reason."))
        self._exclude(reason)


class LeftOutDialog(Dialog):
    def __init__(
        self, parent: QWidget, left_out: Sequence[LeftOut], review: Callable[[Row], None]
    ) -> None:
        super().__init__(parent, tr("Left out of this figure"))
        self.list = listed = table([tr("File"), tr("Subject"), tr("Reason")])
        for each in left_out:
            reason = reason_text(each)
            subject = str(each.row.details.get("subject") or "")
            item = QTreeWidgetItem(listed, [each.row.job.path.name, subject, reason])
            item.setToolTip(2, tooltip(reason))
        listed.setColumnWidth(0, 220)

        def open_row(item: QTreeWidgetItem) -> None:
            review(left_out[listed.indexOfTopLevelItem(item)].row)
            self.reject()

        listed.itemActivated.connect(open_row)
        hint = label(tr("Double-click a row to review it."), "small")
        heading = label(self.windowTitle(), "heading")
        self.lay_out(heading, (listed, 1), hint, self.footer(tr("Close")))
        self.resize_within_screen(820, 440)


def reason_text(left_out: LeftOut) -> str:
    if not left_out.detail:
        return tr(left_out.reason)
    return tr("{reason}: {detail}", reason=left_out.reason, detail=display_text(left_out.detail))
