"""What is kept about a visit besides its sessions: the conclusion, and each report given out."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from acquisition.files.storage import read_json, write_atomically, write_json
from app.archive.log import append_change

_FORMAT_VERSION = 1
_CLINIC_FILE = "clinic.json"
_STAMP = "%Y%m%d-%H%M%S-%f"


@dataclass(frozen=True, kw_only=True)
class Clinic:
    """The heading of its reports."""

    name: str = ""
    details: str = ""
    """Lines such as the address and the telephone number."""


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    text: str = ""
    clinician: str = ""
    figures: tuple[str, ...] = ()
    """The visit's results when the text was written, to tell if they have changed since."""


def read_clinic(root: Path) -> Clinic:
    """Raises FileError."""
    path = root / _CLINIC_FILE
    return read_json(path, Clinic, version=_FORMAT_VERSION) if path.exists() else Clinic()


def write_clinic(root: Path, clinic: Clinic) -> None:
    write_json(root / _CLINIC_FILE, clinic, version=_FORMAT_VERSION)


def read_conclusion(patient_folder: Path, visit_key: str) -> Conclusion:
    """Raises FileError."""
    path = _conclusion_path(patient_folder, visit_key)
    return read_json(path, Conclusion, version=_FORMAT_VERSION) if path.exists() else Conclusion()


def write_conclusion(patient_folder: Path, visit_key: str, conclusion: Conclusion) -> None:
    write_json(_conclusion_path(patient_folder, visit_key), conclusion, version=_FORMAT_VERSION)


def keep_report(
    patient_folder: Path, visit_key: str, pdf: bytes, figures: Sequence[str], **details: object
) -> None:
    """A copy, and a line in the log. Later corrections and upgrades change neither."""
    path = patient_folder / f"report-{visit_key}~{datetime.now().strftime(_STAMP)}.pdf"
    write_atomically(path, pdf)
    append_change(
        patient_folder.parent,
        "report issued",
        patient=patient_folder.name,
        file=path.name,
        figures=list(figures),
        **details,
    )


def kept_reports(patient_folder: Path, visit_key: str) -> dict[Path, datetime]:
    """Each with the time when it was saved or printed, newest first."""
    found = {}
    for path in sorted(patient_folder.glob("report-*.pdf"), reverse=True):
        name, _, stamp = path.stem.rpartition("~")
        if name == f"report-{visit_key}":
            with contextlib.suppress(ValueError):
                found[path] = datetime.strptime(stamp, _STAMP)
    return found


def _conclusion_path(patient_folder: Path, visit_key: str) -> Path:
    return patient_folder / f"conclusion-{visit_key}.json"
