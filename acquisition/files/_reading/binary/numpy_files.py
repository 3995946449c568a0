"""NumPy's `.npy` and `.npz`. Pickled objects are refused, since loading one can run code."""

import math
import zipfile
from pathlib import Path
from typing import IO

import numpy as np

from acquisition.files._reading.binary.arrays import Variables, read_variables
from acquisition.files._reading.binary.packed import check_archive
from acquisition.files._reading.content import (
    Content,
    ImportOptions,
    check_value_count,
)
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_MOST_TEXTS = 1000


def is_npy(head: bytes) -> bool:
    return head.startswith(b"\x93NUMPY")


def is_npz(members: list[str]) -> bool:
    return bool(members) and all(name.endswith(".npy") and "/" not in name for name in members)


def read_npy(path: Path, options: ImportOptions) -> Content:
    with path.open("rb") as file:
        variables = _variables("", file, path.stat().st_size)
    return _read(variables, options)


def read_npz(path: Path, options: ImportOptions) -> Content:
    variables: Variables | None = {}
    with zipfile.ZipFile(path) as archive:
        check_archive(archive, path.stat().st_size)
        for member in archive.infolist():
            with archive.open(member) as file:
                found = _variables(member.filename.removesuffix(".npy"), file, member.file_size)
            variables = (variables or {}) | found if found else variables or None
    return _read(variables, options)


def _read(variables: Variables | None, options: ImportOptions) -> Content:
    if variables is None:
        raise FileError(
            Phrase(
                "This file holds Python objects, which are not loaded because that can run code. "
                "Save plain arrays of numbers."
            )
        )
    check_value_count(sum(np.size(value) for value in variables.values()))
    return read_variables(variables, options)


def _variables(name: str, file: IO[bytes], size_bytes: int) -> Variables | None:
    """None for Python objects."""
    npy = np.lib.format
    is_first_version = npy.read_magic(file) == (1, 0)
    read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
    shape, _, dtype = read_header(file)
    if dtype.hasobject:
        return None
    check_value_count(math.prod(shape) * len(dtype.names or "1"))
    if math.prod(shape) * dtype.itemsize > size_bytes:
        raise EOFError("it is shorter than its header says")
    file.seek(0)
    array = npy.read_array(file, allow_pickle=False)
    fields = {".".join(filter(None, [name, key])): array[key] for key in dtype.names or ()}
    variables: Variables = {}
    for key, values in (fields or {name: array}).items():
        if values.dtype.kind in "iuf":
            variables[key] = values
        elif values.dtype.kind == "M" and values.size:
            variables["time_s"] = (values - values.flat[0]) / np.timedelta64(1, "s")
        elif values.dtype.kind in "US" and values.size <= _MOST_TEXTS:
            variables[key] = values.astype(str).ravel().tolist()
    return variables
