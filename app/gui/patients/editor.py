"""The dialog for adding a patient or changing one's details."""

from dataclasses import replace
from datetime import date

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from app._presentation.language import tr
from app._typed import HEIGHT, WEIGHT, birth_date
from app.archive.patient import SEX_LABELS, Patient
from app.examination.refiling import correct_ages
from app.gui.kit.dialogs import Dialog
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.widgets import Banner, button, choice, choose, row
from app.gui.summary import patient_line
from app.gui.workspace import Workspace
from resources.phrases import UserError


class PatientEditor(Dialog):
    def __init__(
        self, workspace: Workspace, parent: QWidget, patient: Patient | None, name: str = ""
    ) -> None:
        super().__init__(parent, tr("Edit patient") if patient else tr("New patient"))
        self.setMinimumWidth(520)
        self._workspace, self._patient = workspace, patient
        self._duplicates_shown: list[Patient] = []
        self.name = QLineEdit(name, maxLength=120)
        self.birth_date = QLineEdit(placeholderText="YYYY-MM-DD")
        self.sex = choice({sex: tr(text) for sex, text in SEX_LABELS.items()})
        self.record_number = QLineEdit(maxLength=60)
        self.height_cm = NumberField(HEIGHT)
        self.weight_kg = NumberField(WEIGHT)
        self.medication = QPlainTextEdit(tabChangesFocus=True)
        self.medication.setFixedHeight(60)
        self.notes = QPlainTextEdit(tabChangesFocus=True)
        self.notes.setFixedHeight(60)
        self.message = Banner()
        self.save_button = button(tr("Save"), self._save, "primary")
        self.save_button.setDefault(True)
        if patient:
            self.name.setText(patient.name)
            self.birth_date.setText(str(patient.birth_date or ""))
            choose(self.sex, patient.sex)
            self.record_number.setText(patient.record_number)
            self.height_cm.set_value(patient.height_cm)
            self.weight_kg.set_value(patient.weight_kg)
            self.medication.setPlainText(patient.medication)
            self.notes.setPlainText(patient.notes)
        self.lay_out(
            captioned(tr("Name"), self.name),
            row(
                (captioned(tr("Birth date"), self.birth_date), 1),
                (captioned(tr("Sex"), self.sex), 1),
            ),
            row(
                captioned(tr("Record number"), self.record_number),
                self.height_cm.captioned(),
                self.weight_kg.captioned(),
            ),
            captioned(tr("Medication"), self.medication),
            captioned(tr("Notes"), self.notes),
            self.message,
            self.footer(tr("Cancel"), self.save_button),
        )

    def _entered_patient(self) -> Patient:
        patient = Patient(
            name=" ".join(self.name.text().split()),
            birth_date=birth_date(self.birth_date.text(), date.today()),
            sex=self.sex.currentData(),
            record_number=self.record_number.text().strip(),
            height_cm=self.height_cm.value(),
            weight_kg=self.weight_kg.value(),
            medication=self.medication.toPlainText().strip(),
            notes=self.notes.toPlainText().strip(),
        )
        return replace(patient, code=self._patient.code) if self._patient else patient

    def _save(self) -> None:
        archive = self._workspace.archive
        try:
            patient = self._entered_patient()
            known = archive.possible_duplicates(self._patient) if self._patient else []
            others = [each for each in archive.possible_duplicates(patient) if each not in known]
            if others and others != self._duplicates_shown:
                self._show_duplicates(others)
            else:
                saved = archive.save_patient(patient)
                if self._patient:
                    correct_ages(archive, self._patient, saved)
                self._select_and_close(saved)
        except UserError as error:
            self.message.say_error(error)
        self.adjustSize()

    def _show_duplicates(self, others: list[Patient]) -> None:
        self._duplicates_shown, other = others, others[0]
        text = tr(
            "This may be the same person as {name} ({facts}).",
            name=other.name,
            facts=patient_line(other),
        )
        self.message.say(
            text, "fair", (tr("Use that patient"), lambda: self._select_and_close(other))
        )
        self.save_button.setText(tr("Save anyway"))

    def _select_and_close(self, patient: Patient) -> None:
        self._workspace.select_patient(patient)
        self._workspace.archive_changed.emit()
        self.accept()
