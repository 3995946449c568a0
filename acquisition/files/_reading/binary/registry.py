"""Which binary format a file is in, and the reader for each."""

from collections.abc import Callable
from pathlib import Path

from acquisition.files._reading.binary import biopac, edf, matlab, numpy_files, packed, tdms
from acquisition.files._reading.content import Content, ImportOptions

READERS: dict[str, Callable[[Path, ImportOptions], Content]] = {
    "TDMS": lambda path, options: tdms.read_tdms(path, options.block),
    "EDF": lambda path, _: edf.read_edf(path),
    "BDF": lambda path, _: edf.read_edf(path),
    "MATLAB": matlab.read_matlab,
    "BIOPAC": lambda path, options: biopac.read_acq(path, options.block),
    "npy": numpy_files.read_npy,
    "npz": numpy_files.read_npz,
}


def format_of(path: Path, head: bytes) -> str | None:
    """A key of READERS, or `xlsx`, which is read as text, or `zip`, which holds other files."""
    if packed.is_zip(head):
        members = packed.member_names(path)
        if any(member.startswith("xl/") for member in members):
            return "xlsx"
        return "npz" if path.suffix.lower() != ".zip" and numpy_files.is_npz(members) else "zip"
    signatures = {
        "TDMS": tdms.is_tdms(head),
        "EDF": edf.is_edf(head),
        "BDF": edf.is_bdf(head),
        "npy": numpy_files.is_npy(head),
        "MATLAB": matlab.is_matlab(path, head),
        "BIOPAC": biopac.is_acq(path, head),
    }
    return next((name for name, fits in signatures.items() if fits), None)
