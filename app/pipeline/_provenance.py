"""Tells whether a session's stored results are those that this code would give now."""

import hashlib
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy

from acquisition.files.session import SAMPLES_FILE, header_path
from acquisition.files.storage import FileError, cannot_read, read_bytes, read_json, write_json
from analysis.blood_pressure.calibration import CuffCalibration
from app import __version__

_FILE = ".analysis.json"  # hidden, so that no backup carries it to other code
_FORMAT_VERSION = 1
_DIGEST_LENGTH = 12
_SOURCES = (
    "analysis/**/*.py",
    "app/pipeline/**/*.py",
    "acquisition/channels.py",
    "acquisition/recording.py",
    "acquisition/files/session.py",
)
"""The code between a session's files and its numbers."""


def code_digest(root: Path) -> str:
    """The same for a checkout, a wheel and a bundle of the same code and libraries."""
    paths = [path for pattern in _SOURCES for path in root.glob(pattern)]
    sources = [
        path.read_bytes().replace(b"\r\n", b"\n") for path in sorted(paths, key=Path.as_posix)
    ]
    # A bundle that was built without its sources carries the code inside its program.
    code = sources or [Path(sys.executable).read_bytes()]
    return _digest([*code, f"{__version__} {np.__version__} {scipy.__version__}".encode()])


def _digest(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:_DIGEST_LENGTH]


ANALYSIS_CODE = code_digest(Path(__file__).parents[2])
"""Taken on import, because an upgrade may replace the files under a running program."""


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """What `results.csv` and `beats.csv` were made from, and what else that analysis gave."""

    analysis_code: str
    session_digest: str
    calibrations: tuple[CuffCalibration, ...]
    """The session's own cuff readings, each with the pulse at the time."""


def session_digest(folder: Path) -> str:
    """It changes with every correction, and when samples are added. Raises FileError."""
    try:
        samples = (folder / SAMPLES_FILE).stat()
    except OSError as error:
        raise cannot_read(folder / SAMPLES_FILE, error) from error
    header = read_bytes(header_path(folder))
    return _digest([header, f"{samples.st_size} {samples.st_mtime_ns}".encode()])


def write_provenance(folder: Path, digest: str, calibrations: Iterable[CuffCalibration]) -> None:
    provenance = Provenance(
        analysis_code=ANALYSIS_CODE, session_digest=digest, calibrations=tuple(calibrations)
    )
    write_json(folder / _FILE, provenance, version=_FORMAT_VERSION)


def current_provenance(folder: Path) -> Provenance | None:
    """None if it is missing or damaged, or if the code or the session has changed since."""
    try:
        stored = read_json(folder / _FILE, Provenance, version=_FORMAT_VERSION)
        now = (ANALYSIS_CODE, session_digest(folder))
    except FileError:
        return None
    return stored if (stored.analysis_code, stored.session_digest) == now else None
