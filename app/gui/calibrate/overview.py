"""Every input's calibrations at a glance."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QGridLayout

from acquisition.calibration.book import VALID_DAYS
from acquisition.calibration.standing import RigRecords, Standing
from acquisition.calibration.wording import KIND_TITLES
from acquisition.rig.titles import input_title
from app._presentation.language import tr
from app.gui.calibrate.section import CalibrateSection
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import (
    STRETCH,
    Banner,
    button,
    card,
    chip,
    clear,
    column,
    label,
    row,
    rule,
    scrolling,
)
from app.gui.workspace import Workspace


class Overview(CalibrateSection):
    procedure_requested = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.summary = Banner()
        self._content = column()
        footnote = tr(
            "Each new session gets a copy of the calibrations in force. After {days} days one is "
            "overdue: it stays in force, with a warning.",
            days=VALID_DAYS,
        )
        table = card(scrolling(self._content), label(footnote, "small", wrap=True))
        self.setLayout(column(self.summary, (table, 1)))

    def enter(self, records: RigRecords) -> None:
        clear(self._content)
        grid = QGridLayout()
        grid.setHorizontalSpacing(SPACE // 2)
        grid.setVerticalSpacing(7)
        levels: list[str] = []
        for line, sensor in enumerate(records.profile.inputs, 1):
            grid.addWidget(rule(), 2 * line - 1, 0, 1, len(KIND_TITLES) + 1)
            grid.addWidget(label(tr(input_title(sensor.name)), wrap=True), 2 * line, 0)
        grid.setColumnStretch(0, 1)
        for at, (kind, title) in enumerate(KIND_TITLES.items(), 1):
            heading = button(
                f"{tr(title)} ›", partial(self.procedure_requested.emit, kind), "quiet"
            )
            heading.setEnabled(bool(records.inputs_for(kind)))
            grid.addLayout(row(heading, STRETCH), 0, at)
            grid.setColumnStretch(at, 1)
            for sensor in records.inputs_for(kind):
                standing = records.standing(sensor, kind)
                levels.append(standing.level)
                grid.addLayout(_cell(standing), 2 * records.profile.inputs.index(sensor) + 2, at)
        self._content.addLayout(grid)
        self._content.addStretch()
        self._sum_up(records, levels)

    def _sum_up(self, records: RigRecords, levels: list[str]) -> None:
        if "poor" in levels:
            self.summary.say(tr("A calibration has failed or is missing. Mend it first."), "poor")
        elif "fair" in levels:
            self.summary.say(tr("A calibration is overdue. Make it again soon."), "fair")
        elif records.profile.description.is_simulated:
            self.summary.say(
                tr(
                    "This rig is simulated, so you can rehearse every procedure on it. For real "
                    "hardware, choose New rig."
                )
            )
        elif "good" in levels:
            self.summary.say(tr("No calibration has failed or is overdue."), "good")
        else:
            self.summary.say(tr("Nothing is measured yet. Test the rig, then check its noise."))


def _cell(standing: Standing) -> QBoxLayout:
    detail = label(tr(standing.detail) if standing.detail else "", "small", wrap=True)
    detail.setIndent(8)
    return column(row(chip(tr(standing.state), standing.level), STRETCH), detail, spacing=1)
