"""What a recording gave, and what to do next."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFrame

from acquisition.recording import Outcome, Recording
from analysis.basics import Quality
from app._presentation.language import display_text, joined, tr
from app.examination.series import Series
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import button, column, label, row, set_look, show_text
from app.gui.summary import summary_line
from app.gui.workspace import Workspace
from app.pipeline.cautions import cautions
from app.pipeline.grades import worst
from app.pipeline.key_values import key_values
from app.pipeline.labels import QUALITY_LABELS
from app.pipeline.results import Results
from app.pipeline.values import estimate_remarks, values_of
from resources.phrases import code_of

_AIMS = {"pwv": "pwv", "pwv_gated": "pwv", "pressure": "blood_pressure", "radial": "central"}


class SavedPanel(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.folder = Path()
        self.heading = label(look="heading", wrap=True)
        self.detail = label(wrap=True)
        self.review_button = button(tr("Review"), lambda: workspace.open(self.folder))
        self.report_button = button(tr("Report"), lambda: self._report(workspace), tip="Ctrl+P")
        self.report_button.setShortcut("Ctrl+P")
        text = column(self.heading, self.detail, spacing=0)
        self.setLayout(row((text, 1), self.review_button, self.report_button, margin=SPACE))
        self.hide()

    def show_session(
        self, folder: Path, recording: Recording, results: Results, series: Series | None
    ) -> None:
        self.folder = folder
        kind, ending = recording.context.examination, recording.context.ending
        values = key_values(kind, values_of(results))
        quality = worst(value.quality for value in values)
        heading = summary_line(values)
        notes = [tr("Saved. Quality: {quality}.", quality=QUALITY_LABELS[quality])]
        if missing := results.unavailable.get(_AIMS.get(kind or "", "")):
            quality, heading, notes = Quality.POOR, tr(missing), [tr("The recording is saved.")]
        elif quality == Quality.POOR:
            notes.append(tr("Do not rely on it. Record again."))
        elif series:
            readings = joined((f"{each.pwv_m_s:.2f}" for each in series.readings), ", ")
            if len(series.readings) > 1:
                heading = tr(
                    "Pulse wave velocity {pwv:.1f} m/s, from readings of {readings}",
                    pwv=series.summary.reported,
                    readings=readings,
                )
            if series.summary.another_needed:
                notes.append(tr(series.summary.another_needed))
        if estimate := results.blood_pressure if kind == "pressure" else None:
            notes += map(tr, estimate_remarks(estimate))
        shown = replace(results, blood_pressure=estimate)
        for caution in cautions(recording, shown):
            if code_of(caution) != "simulated":  # the top bar shows that one
                notes.append(display_text(caution))
        is_whole = ending is not None and ending.outcome == Outcome.FINISHED
        is_done = not (series and series.summary.another_needed)
        level = quality if is_whole else worst([quality, Quality.FAIR])
        set_look(self, level if is_done or level != Quality.GOOD else "info")
        set_look(self.report_button, "primary" if is_done and quality != Quality.POOR else "")
        show_text(self.heading, heading)
        self.detail.setText(joined(notes))
        self.show()

    def _report(self, workspace: Workspace) -> None:
        from app.gui.report_dialog import show_report

        if not workspace.is_busy:
            show_report(workspace, self, self.folder)
