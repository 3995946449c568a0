"""What a recording gave, and what to do next."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFrame

from acquisition.recording import Recording
from analysis.basics import Quality
from app._presentation.headlines import poor_advice
from app._presentation.language import display_text, joined, tr
from app.examination._radial_series import radial_series_of
from app.examination.series import Series, is_fragment
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import button, column, label, row, set_look, show_text
from app.gui.summary import summary_line
from app.gui.workspace import Workspace
from app.pipeline._wrist import press_quality
from app.pipeline.catalogue import MEASURES
from app.pipeline.cautions import cautions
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
        self.is_complete = False
        """Whether the examination needs no further reading."""
        self.readings_so_far = 0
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
        context, measured = recording.context, values_of(results)
        kind, values = context.examination, key_values(context.examination, measured)
        # The grade of what was examined, as Review gives it, and not of the measures beside it.
        quality = values[0].quality if values else Quality.POOR
        if kind == "press":
            quality = press_quality(results)
        heading = summary_line(values)
        notes = [tr("Saved. Quality: {quality}.", quality=QUALITY_LABELS[quality])]
        repeats = radial_series_of(folder) if kind == "radial" else series
        another = repeats.another_needed if repeats else None
        self.readings_so_far = repeats.readings_so_far if repeats else 0
        is_usable = False
        if missing := results.unavailable.get(_AIMS.get(kind or "", "")):
            quality, heading, notes = Quality.POOR, tr(missing), [tr("The recording is saved.")]
        elif quality == Quality.POOR:
            notes.append(tr(poor_advice(results)))
        elif is_fragment(context, measured):
            quality = Quality.FAIR
            notes = [tr("Saved, but too short or incomplete to count as a reading.")]
        else:
            is_usable = True
            heading = _series_heading(series) or heading
            notes += [tr(another)] if another else []
        estimate = results.blood_pressure if kind == "pressure" else None
        notes += _remarks(recording, replace(results, blood_pressure=estimate))
        # Another try would not bring the cuff reading that a pressure estimate may lack.
        self.is_complete = kind == "pressure" or (is_usable and not another)
        set_look(self, "info" if quality == Quality.GOOD and another else quality)
        set_look(self.report_button, "primary" if is_usable and not another else "")
        show_text(self.heading, heading)
        self.detail.setText(joined(notes))
        self.show()

    def _report(self, workspace: Workspace) -> None:
        from app.gui.report_dialog import show_visit_report

        if not workspace.is_busy:
            show_visit_report(workspace, self, self.folder)


def _series_heading(series: Series | None) -> str:
    if not (series and len(series.readings) > 1):
        return ""
    text = MEASURES["pwv_m_s"].text
    return tr(
        "Pulse wave velocity {pwv} m/s, from readings of {readings}",
        pwv=text(series.summary.reported),
        readings=joined((text(each.pwv_m_s) for each in series.readings), ", "),
    )


def _remarks(recording: Recording, results: Results) -> list[str]:
    estimate = estimate_remarks(results.blood_pressure) if results.blood_pressure else ()
    shown_by_top_bar = "simulated"
    others = (each for each in cautions(recording, results) if code_of(each) != shown_by_top_bar)
    return [*map(tr, estimate), *map(display_text, others)]
