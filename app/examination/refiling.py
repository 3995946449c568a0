"""Files a recording under a patient, and moves, deletes and restores sessions.

The ages and blood pressure calibrations of the patient's other sessions follow.
"""

import shutil
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from acquisition.files._store.locks import move
from acquisition.files.session import read_header, write_session
from acquisition.files.storage import FileError, cannot_write
from acquisition.recording import Context, Recording
from app.archive._restore_plan import RestorePlan, RestoreStep
from app.archive.archive import Archive, Deleted
from app.archive.backup import Restored, carry_out
from app.archive.patient import Patient
from app.examination.cuff_history import renew_calibrations
from app.progress import Progress, unwatched
from resources.phrases import Phrase, UserError


def add_to_archive(archive: Archive, patient: Patient, recording: Recording) -> Path:
    """A copy with its corrections. One with no date of its own is filed under today."""
    context = recording.context
    age_years = _age_at(context, patient)
    filed = recording.with_context(
        patient_code=patient.code,
        age_years=context.age_years if age_years is None else age_years,
        sex=patient.sex or context.sex,
        series="",  # its other readings stay behind
    )
    filed_at = context.started_at or datetime.now()
    folder = archive.new_session_folder(patient.code, filed_at, context.examination or "imported")
    try:
        write_session(folder, filed)
    except FileError:
        shutil.rmtree(folder, ignore_errors=True)  # half a copy, made just now
        raise
    archive.log_session("session imported", folder)
    archive.reindex(patient.code)
    return folder


def readings_with(archive: Archive, folder: Path) -> list[Path]:
    """This session and the other readings of its examination. Raises FileError."""
    series = read_header(folder).context.series
    if not series:
        return [folder]
    sessions = archive.sessions(folder.parent.name)
    return [each.folder for each in sessions if each.context.series == series]


def move_sessions(archive: Archive, folders: list[Path], patient: Patient) -> list[Path]:
    """They take the new patient's age, sex and calibrations. Gives their new folders."""
    moves = {folder: archive.root / patient.code / folder.name for folder in folders}
    for target in moves.values():
        if target.exists():
            raise UserError(Phrase("{name} is in the archive already.", name=target.name))
    for folder, target in moves.items():
        context = read_header(folder).context
        try:
            move(folder, target)
        except OSError as error:
            raise cannot_write(target, error) from error
        age_years = _age_at(context, patient)
        archive.change_session(
            target,
            replace(context, patient_code=patient.code, age_years=age_years, sex=patient.sex),
        )
        archive.log_session("session moved", folder, to=patient.code)
    first = min((folder.name for folder in folders), default=None)
    for code in {patient.code, *(folder.parent.name for folder in folders)}:
        renew_calibrations(archive, code, after=first)
        archive.reindex(code)
    return list(moves.values())


def delete_sessions(archive: Archive, folders: list[Path]) -> list[Deleted]:
    """Of one patient. Later estimates fall back on the cuff readings that remain."""
    code = folders[0].parent.name
    deleted = [archive.delete(code, folder.name) for folder in folders]
    renew_calibrations(archive, code, after=min(folder.name for folder in folders))
    return deleted


def undelete(archive: Archive, deleted: Deleted) -> None:
    """Later estimates rest on a session's cuff readings again."""
    archive.undelete(deleted)
    renew_calibrations(archive, deleted.patient_code, after=deleted.session_name or None)


def restore_into(
    archive: Archive,
    plan: RestorePlan,
    chosen: Collection[RestoreStep],
    progress: Progress = unwatched,
) -> Restored:
    """Carry out a restore of the open archive's data folder."""
    before = {step.code: archive.patient(step.code) for step in chosen if step.code}
    try:
        restored = carry_out(plan, chosen, progress)
    finally:
        archive.reindex()
    archive.log("backup restored", added=restored.added, replaced=restored.replaced)
    for code, patient in before.items():
        correct_ages(archive, patient, archive.patient(code))
    for code in restored.patient_codes:
        returned = [step.session for step in chosen if step.code == code and step.session]
        renew_calibrations(archive, code, after=min(returned, default=None))
    return restored


def correct_ages(archive: Archive, before: Patient, after: Patient) -> None:
    """And the sex. An age that was typed in Review, or came with a file, stays."""
    for session in archive.sessions(after.code):
        context = session.context
        old, new = _age_at(context, before), _age_at(context, after)
        if context.age_years == old != new:
            context = replace(context, age_years=new)
        if before.sex != after.sex:
            context = replace(context, sex=after.sex)
        if context != session.context:
            archive.change_session(session.folder, context)


def _age_at(context: Context, patient: Patient) -> int | None:
    return patient.age_years(context.started_at.date()) if context.started_at else None
