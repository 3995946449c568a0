"""A patient. In their folder, only `patient.json` and the kept reports hold the name."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal

from acquisition.files.storage import read_json, write_json
from resources.phrases import Phrase, UserError

PATIENT_FILE = "patient.json"
_FORMAT_VERSION = 2  # adds weight_kg and medication

Sex = Literal["", "female", "male", "other"]
SEX_LABELS: dict[Sex, str] = {
    "": "",
    "female": Phrase("Female"),
    "male": Phrase("Male"),
    "other": Phrase("Other"),
}


@dataclass(frozen=True, kw_only=True)
class Patient:
    code: str = ""
    """Given by the archive. It names the folder, and stands for the patient in sessions."""
    name: str
    birth_date: date | None = None
    sex: Sex = ""
    record_number: str = ""
    height_cm: float | None = None
    notes: str = ""
    weight_kg: float | None = None
    medication: str = ""

    def __post_init__(self) -> None:
        if not self.name.strip():
            raise UserError(Phrase("Type the patient's name."))

    def age_years(self, on: date) -> int | None:
        """Completed years on a day."""
        born = self.birth_date
        if born is None or born > on:
            return None
        return on.year - born.year - ((on.month, on.day) < (born.month, born.day))


@dataclass(frozen=True)
class Entry:
    """One result of a search."""

    patient: Patient
    last_visit: date | None
    stamp: int
    """When the patient's folder last changed, to tell whether this entry is stale."""


def read_patient(folder: Path) -> Patient:
    return read_json(folder / PATIENT_FILE, Patient, version=_FORMAT_VERSION)


def write_patient(folder: Path, patient: Patient) -> None:
    write_json(folder / PATIENT_FILE, patient, version=_FORMAT_VERSION)
