"""One visit with all that its report shows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, Self

from acquisition.files.session import read_header
from acquisition.files.storage import FileError
from app.archive._visit_files import Clinic, Conclusion, read_clinic, read_conclusion
from app.archive.log import read_changes
from app.archive.patient import PATIENT_FILE, Patient, read_patient
from app.archive.sessions import read_sessions, subfolders
from app.examination._visit import Exam, Measured, Visit, visits_of
from app.examination.case import Case, read_case
from app.examination.visits import Trend, measure_all, trends
from app.progress import Progress, unwatched
from resources.phrases import Phrase


@dataclass(frozen=True)
class Dated:
    """One of the patient's details that change over time, as it was on the day of a visit."""

    value: Any
    entered_on: date | None = None
    """Set if there was none then, and this is the first that was entered afterwards."""


@dataclass(frozen=True, kw_only=True, eq=False)
class VisitCase:
    opened_by: Path
    """One of its sessions."""
    patient: Patient
    weight_kg: Dated
    medication: Dated
    visit: Visit
    cases: Mapping[Path, Case]
    """Of each reading whose samples can be read."""
    trends: list[Trend]
    """Up to this visit."""
    other_visits: list[Visit]
    """Oldest first."""
    clinic: Clinic
    conclusion: Conclusion
    problems: tuple[Phrase, ...] = ()
    """The files that should be in the report, and cannot be read."""

    @property
    def patient_folder(self) -> Path:
        return self.opened_by.parent

    def case_of(self, exam: Exam) -> Case | None:
        return self.cases.get(exam.shown.session.folder)

    @property
    def is_conclusion_outdated(self) -> bool:
        return bool(self.conclusion.text) and self.conclusion.figures != self.visit.figures

    def opened_alone(self) -> Self:
        """As if the visit had no reading but the one that it was opened by."""
        readings = [each for each in self.visit.readings if each.session.folder == self.opened_by]
        return replace(self, visit=Visit((Exam(tuple(readings)),)))


def is_archived(path: Path) -> bool:
    """Whether it is a folder inside a patient's."""
    return path.is_dir() and (path.resolve().parent / PATIENT_FILE).is_file()


def read_visit_case(folder: Path, progress: Progress = unwatched) -> VisitCase:
    """Of the visit that a patient's session belongs to. Raises FileError."""
    folder = folder.resolve()
    read_header(folder)
    patient_folder, problems = folder.parent, list[Phrase]()
    sessions = measure_all(read_sessions(patient_folder), progress)
    visits = visits_of(sessions)
    (visit,) = (each for each in visits if folder in each.folders)
    patient = Patient(code=patient_folder.name, name=patient_folder.name)
    clinic, conclusion = Clinic(), Conclusion()
    try:
        patient = read_patient(patient_folder)
    except FileError as error:
        problems.append(error.reason)
    try:
        clinic = read_clinic(patient_folder.parent)
    except FileError as error:
        problems.append(error.reason)
    try:
        conclusion = read_conclusion(patient_folder, visit.key)
    except FileError as error:
        problems.append(error.reason)
    problems += [each.problem for each in visit.readings if each.problem]
    problems += _damaged_on(visit.day, patient_folder, sessions)
    changes = [
        entry
        for entry in read_changes(patient_folder.parent)
        if (entry.get("action"), entry.get("patient")) == ("patient changed", patient_folder.name)
    ]
    return VisitCase(
        opened_by=folder,
        patient=patient,
        weight_kg=_as_on(visit.day, "weight_kg", patient, changes),
        medication=_as_on(visit.day, "medication", patient, changes),
        visit=visit,
        cases={
            each.session.folder: read_case(each.session.folder)
            for each in visit.readings
            if not each.problem
        },
        trends=trends(_history(visit, visits), sex=patient.sex),
        other_visits=[each for each in visits if each is not visit],
        clinic=clinic,
        conclusion=conclusion,
        problems=tuple(problems),
    )


def _history(visit: Visit, visits: list[Visit]) -> list[Measured]:
    return [
        reading
        for each in visits
        if each.day and visit.day and each.day <= visit.day
        if each.is_simulated == visit.is_simulated
        for reading in each.readings
    ]


def _damaged_on(day: date | None, patient_folder: Path, sessions: list[Measured]) -> list[Phrase]:
    readable = {each.session.folder for each in sessions}
    return [
        Phrase("The recording {name} is damaged, and is left out.", name=folder.name)
        for folder in subfolders(patient_folder)
        if day and folder.name.startswith(f"{day:%Y%m%d}") and folder not in readable
    ]


def _as_on(day: date | None, name: str, patient: Patient, log: list[dict[str, Any]]) -> Dated:
    """The first change after that day tells what it was until then."""
    for entry in sorted(log, key=lambda each: str(each.get("at"))):
        change, changed_on = entry.get("changes", {}).get(name), str(entry.get("at"))[:10]
        if change and day and changed_on > day.isoformat():
            if change["from"]:
                return Dated(change["from"])
            return Dated(change["to"], date.fromisoformat(changed_on))
    return Dated(getattr(patient, name))
