"""The clinician's own finding: classical pulses to choose from, and words to type."""

from collections.abc import Callable

from PySide6.QtWidgets import QGridLayout, QLineEdit, QTabBar, QWidget

from acquisition.recording import PulseFinding
from app._presentation.language import tr
from app._presentation.wrist import FINDING_PLACES, finding_text, wrist_title
from app.examination.case import Case
from app.gui.kit.dialogs import Form
from app.gui.kit.widgets import button, label
from app.pipeline._findings import PULSE_NAMES, finding_at

_COLUMNS = 5
_LONGEST_TEXT = 200


class FindingForm(Form):
    def __init__(
        self, parent: QWidget, case: Case, save: Callable[[tuple[PulseFinding, ...]], object]
    ) -> None:
        title = tr("{site}: {remark}", site=wrist_title(case), remark=tr("Clinician's finding"))
        super().__init__(parent, title, tr("Save"))
        self._save = save
        self._findings = {role: finding_at(case.recording.context, role) for role in FINDING_PLACES}
        self.places = QTabBar(drawBase=False, expanding=False)
        for name in FINDING_PLACES.values():
            self.places.addTab(tr(name))
        self.places.currentChanged.connect(lambda _: self._show_place())
        self.pulses = {key: button(tr(name), self._keep) for key, name in PULSE_NAMES.items()}
        grid = QGridLayout()
        grid.setSpacing(4)
        for at, each in enumerate(self.pulses.values()):
            each.setCheckable(True)
            grid.addWidget(each, *divmod(at, _COLUMNS))
        self.text = QLineEdit(maxLength=_LONGEST_TEXT, placeholderText=tr("Or in your own words"))
        self.text.setAccessibleName(self.text.placeholderText())
        self.text.textEdited.connect(lambda _: self._keep())
        self._chosen = label(look="muted", wrap=True)
        self.lay_out(label(title, "heading"), self.places, grid, self.text, self._chosen)
        self._show_place()

    def submit(self) -> None:
        self._save(tuple(each for each in self._findings.values() if each.pulses or each.text))

    @property
    def _role(self) -> str:
        return list(FINDING_PLACES)[self.places.currentIndex()]

    def _show_place(self) -> None:
        finding = self._findings[self._role]
        for key, each in self.pulses.items():
            each.setChecked(key in finding.pulses)
        self.text.setText(finding.text)
        self._show_chosen()

    def _keep(self) -> None:
        """In the order in which they were chosen, since the first is the main one."""
        chosen = [key for key, each in self.pulses.items() if each.isChecked()]
        before = self._findings[self._role].pulses
        kept = [key for key in before if key in chosen or key not in self.pulses]
        self._findings[self._role] = PulseFinding(
            role=self._role,
            pulses=tuple(dict.fromkeys([*kept, *chosen])),
            text=self.text.text().strip(),
        )
        self._show_chosen()

    def _show_chosen(self) -> None:
        for at, (role, name) in enumerate(FINDING_PLACES.items()):
            is_written = bool(finding_text(self._findings[role]))
            self.places.setTabText(at, tr(name) + " •" * is_written)
        self._chosen.setText(finding_text(self._findings[self._role]) or " ")
