"""All of the user's data as one zip file, and back."""

from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path, PurePosixPath

from acquisition.files._store.drafts import drafted
from acquisition.files._store.locks import move
from acquisition.files.session import HEADER_FILE, header_path
from acquisition.files.storage import FileError, cannot_write, make_private_folder
from app.archive._backup_zip import BackupZip, check_new_password, write_zip
from app.archive._cuff_readings import withdraw_deleted_cuff_readings
from app.archive._layout import ARCHIVE_FOLDER, REPLACED_FOLDER, data_files
from app.archive._restore_plan import RestorePlan, RestoreStep
from app.archive._restore_planner import plan_restore
from app.archive.log import append_entries
from app.progress import Progress, unwatched
from resources.phrases import Phrase


@dataclass(frozen=True)
class Restored:
    added: int
    replaced: int
    replaced_folder: Path
    """Holds the files that the backup's versions took the place of."""
    settled: int = 0
    """Conflicts in which the backup's version was taken."""
    kept: int = 0
    """Conflicts that were left as they are here."""
    patient_codes: frozenset[str] = frozenset()
    """Whose folders were changed."""


def back_up(home: Path, target: Path, progress: Progress = unwatched, *, password: str = "") -> int:
    """Write and verify a backup of the archive, rigs, calibrations and models. Counts its files."""
    check_new_password(password)
    own = target.resolve()
    sources = {
        name: _current(home / name)
        for name in data_files(home)
        if not (name.name == own.name and (home / name).resolve() == own)
    }
    try:
        with drafted(target, private=True) as file:
            write_zip(file, sources, password, progress)
            file.flush()
            _verify(Path(file.name), target, password, progress)
    except OSError as error:
        raise cannot_write(target, error) from error
    return len(sources)


def restore(
    source: Path, home: Path, progress: Progress = unwatched, *, password: str = ""
) -> Restored:
    """Add what is missing. Whatever was changed, moved or deleted since the backup stays so."""
    return carry_out(plan_restore(source, home, progress, password=password), (), progress)


def carry_out(
    plan: RestorePlan, chosen: Collection[RestoreStep] = (), progress: Progress = unwatched
) -> Restored:
    """Make the additions, and settle the `chosen` conflicts in the backup's favour."""
    home, steps = make_private_folder(plan.home), [*plan.additions, *chosen]
    aside = home / REPLACED_FOLDER / datetime.now().strftime("%Y%m%d-%H%M%S-%f")
    added = replaced = 0
    with closing(BackupZip(plan.source, plan.password)) as backup:
        for done, step in enumerate(steps):
            progress(done, len(steps))
            for name, copy in step.copies.items():
                if not (path := _current(home / copy)).exists():
                    added += 1
                    _extract(backup, name, path, None)
                elif step.reason:
                    replaced += 1
                    _extract(backup, name, path, aside / copy)
    # Every path in the plan is of a patient's folder where it was, so patients move last.
    for step in sorted(chosen, key=lambda each: not each.session):
        if step.move:
            _move(home / step.move[0], home / step.move[1])
    if plan.log_entries:
        append_entries(home / ARCHIVE_FOLDER, plan.log_entries)
    withdraw_deleted_cuff_readings(home / ARCHIVE_FOLDER)
    left = {step.move[0].parts[1] for step in chosen if step.move}
    codes = frozenset(step.code for step in steps if step.code) | {c for c in left if c[0] != "."}
    return Restored(added, replaced, aside, len(chosen), len(plan.conflicts) - len(chosen), codes)


def _current(path: Path) -> Path:
    return header_path(path.parent) if path.name == HEADER_FILE else path


def _verify(draft: Path, target: Path, password: str, progress: Progress) -> None:
    try:
        with closing(BackupZip(draft, password)) as backup:
            backup.checked_members(progress)
    except FileError as error:
        raise FileError(Phrase("{path} did not read back as written.", path=target)) from error


def _extract(backup: BackupZip, name: PurePosixPath, path: Path, aside: Path | None) -> None:
    """The file that is there goes `aside`, once the new one is whole."""
    make_private_folder(path.parent)
    try:
        with drafted(path, private=True) as file:
            file.writelines(backup.chunks(name))
            if aside:
                _move(path, aside)
    except OSError as error:
        raise cannot_write(path, error) from error


def _move(source: Path, target: Path) -> None:
    make_private_folder(target.parent)
    try:
        move(source, target)
    except OSError as error:
        raise cannot_write(target, error) from error
