"""What the window and the command line say about a backup or a restore."""

from pathlib import Path

from app.archive._restore_plan import RestorePlan, RestoreStep
from app.archive.backup import Restored
from app.archive.log import value_text
from resources.phrases import Phrase

_FIELD_LABELS = {
    "name": Phrase("Name"),
    "birth_date": Phrase("Birth date"),
    "sex": Phrase("Sex"),
    "record_number": Phrase("Record number"),
    "height_cm": Phrase("Height"),
    "weight_kg": Phrase("Body weight"),
    "medication": Phrase("Medication"),
    "notes": Phrase("Notes"),
    "age_years": Phrase("Age"),
    "distance": Phrase("Distance"),
    "cuff_readings": Phrase("Cuff pressure"),
}


def backed_up_text(count: int, path: Path, *, is_encrypted: bool) -> Phrase:
    if is_encrypted:
        return Phrase(
            "{count} files are backed up in {path}. Without its password nobody can open it.",
            count=count,
            path=path,
        )
    return Phrase(
        "{count} files are backed up in {path}. It holds patients' names and is "
        "not encrypted, so keep it safe.",
        count=count,
        path=path,
    )


def additions_text(plan: RestorePlan) -> Phrase:
    if not plan.additions:
        return Phrase("Nothing in the backup is missing here.")
    whole = [step for step in plan.additions if not step.file]
    return Phrase(
        "Missing here, and to be added: patients {patients}, sessions {sessions}, "
        "other files {files}.",
        patients=sum(not step.session for step in whole),
        sessions=sum(bool(step.session) for step in whole),
        files=len(plan.additions) - len(whole),
    )


def difference_texts(step: RestoreStep) -> list[Phrase]:
    """A field that is seldom changed keeps the name that it has in the file."""
    return [
        Phrase(
            "{name}: {here} here, {saved} in the backup",
            name=_FIELD_LABELS.get(name, name),
            here=value_text(both["to"]),
            saved=value_text(both["from"]),
        )
        for name, both in step.differences.items()
    ]


def restored_texts(restored: Restored) -> list[Phrase]:
    texts = [Phrase("Files restored: {count}.", count=restored.added + restored.replaced)]
    if restored.settled:
        texts.append(Phrase("Conflicts settled as in the backup: {count}.", count=restored.settled))
    if restored.kept:
        texts.append(Phrase("Conflicts left as they are here: {count}.", count=restored.kept))
    if restored.replaced:
        path = restored.replaced_folder
        texts.append(Phrase("The versions that they replace are in {path}", path=path))
    return texts
