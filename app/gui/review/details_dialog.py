"""Corrects or adds what was typed for a recording: distance, cuff reading, age, rate and notes."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from acquisition.recording import CuffReading, Recording
from app._presentation.facts import clock_text
from app._presentation.language import joined, tr
from app._typed import AGE, RATE
from app.examination.case import Case
from app.gui.examine.measurements import CuffFields, DistanceFields, rules_for
from app.gui.kit.dialogs import Form
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.widgets import Item, label, row, show_text
from app.pipeline._sample_rate import rate_correction
from resources.phrases import Phrase


class DetailsDialog(Form):
    """`save` gets the context's fields as keywords, and may raise UserError."""

    def __init__(self, parent: QWidget, case: Case, save: Callable[..., object]) -> None:
        super().__init__(parent, tr("Edit details"), tr("Save"))
        self.setMinimumWidth(440)
        context = case.recording.context
        self._context, self._save = context, save
        self.distance = DistanceFields()
        sites = case.results.sources.get("pwv")
        self.distance.offer_rules(rules_for(sites or ()))
        self.distance.set_value(context.distance)
        self.age = NumberField(replace(AGE, unit=tr("years")))
        self.age.set_value(context.age_years)
        self.notes = QPlainTextEdit(context.notes, tabChangesFocus=True)
        self.notes.setFixedHeight(90)
        self.cuffs: list[CuffFields] = []
        cuffs = [self._add_cuff(reading) for reading in context.cuff_readings or [None]]
        shared = label(look="small", wrap=True)
        notes = captioned(tr("Notes"), self.notes)
        numbers = row(self.age.captioned(), self._add_rate(case.recording))
        self.lay_out(self.distance, *cuffs, numbers, self._rate_hint(), notes, shared)

        text = tr("The numbers are corrected in the examination's other readings too.")
        show_text(shared, text if case.has_repeats else "")
        self.distance.setHidden(not (context.distance or _has_two_pulses(case)))

    def submit(self) -> None:
        changes = {
            "distance": self.distance.value(),
            "cuff_readings": self._cuff_readings(),
            "age_years": self.age.value(),
            "notes": self.notes.toPlainText(),
        }
        if self.rate.text() != self._rate_text:
            changes |= rate_correction(self._recording.with_context(**changes), self.rate.value())
        self._save(**changes)

    def _add_rate(self, recording: Recording) -> Item:
        self._recording = recording
        self.rate = NumberField(replace(RATE, name=Phrase("True sample rate")))
        self.rate.setPlaceholderText(f"{recording.stream.sample_rate_hz:g}")
        self.rate.set_value(recording.context.corrected_rate_hz)
        self._rate_text = self.rate.text()
        return self.rate.captioned()

    def _rate_hint(self) -> Item:
        stream = self._recording.stream
        lines = [
            tr(
                "Leave the rate empty if the stated {rate:g} Hz is right.",
                rate=stream.sample_rate_hz,
            )
        ]
        if measured_hz := stream.measured_rate_hz:
            lines.append(tr("By the computer's clock it was {rate:.1f} Hz.", rate=measured_hz))
        return label(joined(lines), "small", wrap=True)

    def _add_cuff(self, reading: CuffReading | None) -> Item:
        fields = CuffFields()
        fields.set_value(reading)
        self.cuffs.append(fields)
        if reading is None or reading.time_s is None:
            return fields
        return row(label(tr("Cuff at {time}", time=clock_text(reading.time_s)), "muted"), fields)

    def _cuff_readings(self) -> tuple[CuffReading, ...]:
        times_s = [reading.time_s for reading in self._context.cuff_readings] or [None]
        typed = zip([fields.value() for fields in self.cuffs], times_s, strict=True)
        return tuple(replace(reading, time_s=time_s) for reading, time_s in typed if reading)


def _has_two_pulses(case: Case) -> bool:
    pulses = [channel for channel in case.results.channels.values() if channel.pulse]
    return len(pulses) > 1 and case.topic != "hold_down"
