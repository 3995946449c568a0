"""Tries a profile out, saved or not, and says in plain words what works."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from acquisition.calibration.standing import RigRecords
from acquisition.rig.checks import TRIAL_S, Finding, check_press_and_calibrations, check_samples
from acquisition.rig.profile import RigProfile
from acquisition.rig.rig import Rig
from app._presentation.language import tr
from app.gui.calibrate.feed import Feed
from app.gui.calibrate.section import CalibrateSection
from app.gui.kit.tasks import Task
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import STRETCH, button, card, chip, clear, column, label, row, scrolling
from app.gui.workspace import Workspace
from resources.phrases import Phrase, UserError

_CHIPS = {
    "failed": (Phrase("Failed"), "poor"),
    "warning": (Phrase("Warning"), "fair"),
    "ok": (Phrase("OK"), "good"),
    "note": (Phrase("Note"), "none"),
}


class Trial(CalibrateSection):
    def __init__(self, workspace: Workspace, edited: Callable[[], RigProfile | None]) -> None:
        """`edited` gives the unsaved profile, if there is one."""
        super().__init__(workspace)
        self.findings: list[Finding] = []
        self._edited = edited
        self._saved: RigProfile
        self._profile: RigProfile
        self._checking: Task | None = None
        self._knows_of_failure = False
        self.feed = Feed(workspace.bench)
        self.feed.ticked.connect(self._tick)
        self.feed.retried.connect(self._start)
        self.summary = label(look="title", wrap=True)
        self.again_button = button(tr("Test again"), self._start)
        self._list = QGridLayout()
        self._list.setColumnStretch(1, 1)
        self._list.setSpacing(SPACE)
        hint = tr("No finger moves. Tap each sensor in turn: only its own trace may jump.")
        words = column(self.summary, label(hint, "muted", wrap=True), spacing=2)
        body = row((self.feed, 1), (card(scrolling(column(self._list, STRETCH))), 1))
        self.setLayout(column(card(row((words, 1), self.again_button)), (body, 1)))

    def enter(self, records: RigRecords) -> None:
        self._saved = records.profile
        self._start()

    def leave(self) -> None:
        if self._checking:
            self._checking.cancel()
        self._checking = None
        self.feed.stop()

    def _start(self) -> None:
        self.leave()
        self._knows_of_failure = False
        self._show([])
        try:
            self._profile = self._edited() or self._saved
        except UserError as error:
            self._show([Finding("failed", error.reason)])
            return
        self.feed.start(self._profile, self._profile.inputs)

    def _tick(self) -> None:
        """The rig streams on after its check, and a later failure overturns the result."""
        bench = self.workspace.bench
        if self.feed.has_failed and not self._knows_of_failure and bench.alarm:
            self._knows_of_failure = True
            self._check([Finding("failed", bench.alarm)])
        elif not self._checking and (recording := self.feed.latest(TRIAL_S)):
            self._check(check_samples(self._profile, recording, self.feed.source.rate_hz))

    def _check(self, sampling: Iterable[Finding]) -> None:
        if self._checking:
            self._checking.cancel()
        rig = self.workspace.bench.rig or Rig(self._profile)
        self._checking = self.workspace.tasks.run(
            "", lambda _: [*sampling, *check_press_and_calibrations(rig)], self._show
        )

    def _show(self, findings: list[Finding]) -> None:
        self.findings = sorted(findings, key=lambda each: list(_CHIPS).index(each.level))
        clear(self._list)
        for line, finding in enumerate(self.findings):
            title, level = _CHIPS[finding.level]
            self._list.addWidget(chip(tr(title), level), line, 0, Qt.AlignmentFlag.AlignTop)
            self._list.addWidget(label(tr(finding.text), wrap=True), line, 1)
        self.again_button.setEnabled(bool(findings))
        self.summary.setText(_summary({each.level for each in findings}))


def _summary(levels: set[str]) -> str:
    if "failed" in levels:
        return tr("The rig does not work yet.")
    if "warning" in levels:
        return tr("The rig answers, but needs attention.")
    return tr("Every check passed.") if levels else tr("Testing the rig…")
