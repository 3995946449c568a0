"""What a restore would do: add what is missing, and ask about everything else."""

from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path, PurePosixPath
from typing import Any

from resources.phrases import Phrase

Copies = dict[PurePosixPath, PurePosixPath]
"""For each name in the backup, the name in the data folder to copy it to."""


class Reason(Enum):
    """Why the data folder disagrees with the backup."""

    CHANGED = Phrase("Changed since the backup")
    DAMAGED = Phrase("Damaged here")
    MOVED = Phrase("Moved to another patient since the backup")
    DELETED = Phrase("Deleted since the backup")
    ERASED = Phrase("Erased for good since the backup")


@dataclass(frozen=True, kw_only=True, eq=False)
class RestoreStep:
    """One patient, session or file to take from the backup."""

    patient: str = ""
    """The name, as the backup has it."""
    code: str = ""
    session: str = ""
    file: str = ""
    copies: Copies = field(default_factory=dict)
    move: tuple[PurePosixPath, PurePosixPath] | None = None
    """A folder, and where it goes once the copies are in it."""
    reason: Reason | None = None
    """None for an addition."""
    differences: dict[str, dict[str, Any]] = field(default_factory=dict)
    """Each field's value in the backup (`from`) and here (`to`)."""

    @property
    def title(self) -> str:
        return " · ".join(filter(None, [self.patient, self.session, self.file]))


@dataclass(frozen=True, kw_only=True)
class RestorePlan:
    source: Path
    home: Path
    password: str = field(repr=False)
    additions: list[RestoreStep]
    conflicts: list[RestoreStep]
    log_entries: list[dict[str, Any]]
    """Those of the backup that the log here lacks."""
