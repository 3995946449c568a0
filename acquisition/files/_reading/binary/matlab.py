"""MATLAB's `.mat`: through scipy up to version 7, and through h5py for 7.3. Only data is read."""

import math
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acquisition.files._reading.binary import labchart_mat
from acquisition.files._reading.binary.arrays import Variables, read_variables
from acquisition.files._reading.binary.packed import check_streams
from acquisition.files._reading.content import (
    Content,
    ImportOptions,
    check_unpacked,
    check_value_count,
    needs_extra,
)
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_HEADER_BYTES = 128
_COMPRESSED = 15
_HDF5_VERSION = (b"\0\2IM", b"\2\0MI")  # the header's text does not always say 7.3
_MOST_LEVELS = 6
_MOST_VARIABLES = 20_000
_NUMERIC = {"double", "single", *(f"{u}int{bits}" for u in ("", "u") for bits in (8, 16, 32, 64))}

_Found = Iterator[tuple[str, NDArray[Any] | list[str]]]


def is_matlab(path: Path, head: bytes) -> bool:
    """Version 4 has no signature, but starts with a small number."""
    return (head.startswith(b"MATLAB ") and b"MAT-file" in head[:30]) or (
        path.suffix.lower() == ".mat" and 0 in head[:4]
    )


def read_matlab(path: Path, options: ImportOptions) -> Content:
    with path.open("rb") as file:
        head = file.read(_HEADER_BYTES)
    variables: Variables = {}
    count = 0
    for name, value in _from_hdf5(path) if head[124:] in _HDF5_VERSION else _from_mat(path, head):
        variables[name] = value
        check_value_count(count := count + np.size(value))
        if len(variables) > _MOST_VARIABLES:
            raise _too_many()
    if labchart_mat.recognises(variables):
        return labchart_mat.read(variables, options)
    if not any(isinstance(v, np.ndarray) and v.size > 1 for v in variables.values()):
        raise FileError(
            Phrase(
                "This MATLAB file holds no array of samples. Tables and other objects cannot be "
                "read: save their columns as plain arrays."
            )
        )
    return read_variables(variables, options)


def _too_many() -> FileError:
    return FileError(
        Phrase(
            "The file holds more than {limit:,} variables. Split it into parts.",
            limit=_MOST_VARIABLES,
        )
    )


def _from_mat(path: Path, head: bytes) -> _Found:
    from scipy.io import loadmat, whosmat

    with path.open("rb") as file:
        if head.startswith(b"MATLAB"):
            check_streams(path, _compressed_spans(path, "<" if head[126:128] == b"IM" else ">"))
        listed = [
            (name, shape)
            for name, shape, kind in whosmat(file)
            if kind in {*_NUMERIC, "char", "cell", "struct"}
        ]
        check_value_count(sum(math.prod(shape) for _, shape in listed))
        file.seek(0)
        loaded = loadmat(file, variable_names=[name for name, _ in listed])
    for name, _ in listed:
        if not name.startswith("__"):
            yield from _flattened(name, loaded[name], _MOST_LEVELS)


def _compressed_spans(path: Path, order: str) -> Iterator[tuple[int, int]]:
    with path.open("rb") as file:
        file.seek(_HEADER_BYTES)
        while len(tag := file.read(8)) == 8:
            kind, length = struct.unpack(f"{order}II", tag)
            if kind == _COMPRESSED:
                yield file.tell(), length
            file.seek(length, 1)


def _flattened(name: str, value: Any, levels: int) -> _Found:
    if type(value) is not np.ndarray or not levels:  # objects and functions are subclasses
        return
    if value.dtype.kind in "iuf":
        yield name, value
    elif value.dtype.kind == "U":
        yield name, [text.strip() for text in value.ravel().tolist()]
    elif value.dtype.names:
        for number, record in enumerate(value.ravel(), 1):
            owner = name if value.size == 1 else f"{name}({number})"
            for field in value.dtype.names:
                yield from _flattened(f"{owner}.{field}", record[field], levels - 1)
    elif value.dtype.kind == "O":
        cells = (
            _flattened(f"{name}{{{n}}}", cell, levels - 1)
            for n, cell in enumerate(value.ravel(), 1)
        )
        yield from _gathered(name, [each for cell in cells for each in cell])


def _gathered(name: str, cells: list[tuple[str, NDArray[Any] | list[str]]]) -> _Found:
    """A cell array of texts is one list of them."""
    if cells and all(
        isinstance(value, list) and "." not in key[len(name) :] for key, value in cells
    ):
        yield name, ["".join(value) for _, value in cells]
    else:
        yield from cells


def _from_hdf5(path: Path) -> _Found:
    try:
        import h5py
    except ImportError as error:
        raise needs_extra("MATLAB 7.3", "h5py") from error

    with path.open("rb") as file, h5py.File(file, "r") as root:
        yield from _Hdf5(h5py, root, path.stat().st_size).members("", root, _MOST_LEVELS)


class _Hdf5:
    """Follows nothing that leads out of the file, and counts what it unpacks."""

    def __init__(self, h5py: Any, root: Any, size_bytes: int) -> None:
        self._h5py, self._root, self._size_bytes = h5py, root, size_bytes
        self._unpacked_bytes = self._visited = 0

    def members(self, owner: str, group: Any, levels: int) -> _Found:
        for key in group:
            if key[0] != "#" and isinstance(group.get(key, getlink=True), self._h5py.HardLink):
                yield from self._node(owner, key, group[key], levels)

    def _node(self, owner: str, key: str, node: Any, levels: int) -> _Found:
        name = ".".join(filter(None, [owner, key]))
        self._visited += 1
        if self._visited > 10 * _MOST_VARIABLES:
            raise _too_many()
        kind = np.asarray(node.attrs.get("MATLAB_class", b"")).astype(str).item()
        if not levels or "MATLAB_empty" in node.attrs or "MATLAB_sparse" in node.attrs:
            return
        if isinstance(node, self._h5py.Group):
            yield from self.members(name, node, levels - 1)
            return
        if node.external or node.is_virtual or not node.size:
            return
        self._unpacked_bytes += node.size * node.dtype.itemsize
        check_unpacked(self._unpacked_bytes, self._size_bytes)
        if kind == "char":
            yield name, ["".join(map(chr, row)).strip() for row in np.atleast_2d(node[()].T)]
        elif node.dtype.kind in "iuf" and kind in {*_NUMERIC, ""}:
            yield name, np.asarray(node[()]).T
        elif self._h5py.check_ref_dtype(node.dtype):
            # The cells of a cell array, or else one field of each record in an array of structs.
            found = [
                each
                for n, ref in enumerate(node[()].T.ravel(), 1)
                for each in (
                    self._node("", f"{name}{{{n}}}", self._root[ref], levels - 1)
                    if kind == "cell"
                    else self._node(f"{owner}({n})", key, self._root[ref], levels - 1)
                )
            ]
            yield from _gathered(name, found) if kind == "cell" else found
