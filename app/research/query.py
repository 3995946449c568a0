"""Finds sessions in an archive. It only reads, so the window may be open meanwhile."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from acquisition.files.session import read_header
from acquisition.files.storage import FileError, cannot_read
from acquisition.recording import Context
from app.archive.sessions import subfolders
from app.progress import Progress, unwatched
from app.research.jobs import Job
from resources.phrases import Phrase


@dataclass(frozen=True, kw_only=True)
class Query:
    """What is left empty does not narrow the search. Both days are included."""

    examinations: tuple[str, ...] = ()
    patient_codes: tuple[str, ...] = ()
    since: date | None = None
    until: date | None = None
    with_cuff: bool = False

    def matches(self, context: Context) -> bool:
        if self.examinations and context.examination not in self.examinations:
            return False
        if self.with_cuff and not context.cuff_readings:
            return False
        if context.started_at is None:
            return not (self.since or self.until)
        return (self.since or date.min) <= context.started_at.date() <= (self.until or date.max)


def jobs_of_archive(root: Path, query: Query, progress: Progress = unwatched) -> list[Job]:
    """By patient, oldest first. A session too damaged to judge is listed, to get its reason."""
    try:
        root.stat()  # a missing archive must not pass for an empty one
    except OSError as error:
        raise cannot_read(root, error) from error
    codes = {code.upper() for code in query.patient_codes}
    patients = [each for each in subfolders(root) if not codes or each.name.upper() in codes]
    if unknown := codes - {each.name.upper() for each in patients}:
        raise FileError(Phrase("The archive has no patient with code {code}.", code=min(unknown)))
    jobs = []
    for done, patient in enumerate(patients):
        progress(done, len(patients))
        jobs += [
            Job(file=str(folder), path=folder, subject=patient.name, problem=_problem(folder))
            for folder in subfolders(patient)
            if _may_match(folder, query)
        ]
    return jobs


def _problem(folder: Path) -> Phrase | None:
    try:
        read_header(folder)
    except FileError as error:
        return error.reason
    return None


def _may_match(folder: Path, query: Query) -> bool:
    try:
        return query.matches(read_header(folder).context)
    except FileError:
        return True
