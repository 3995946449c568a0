"""The way out: tidy CSV for any table, and signals as CSV or EDF+ that import again."""

import csv
import io
import math
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

from acquisition._numbering import numbered
from acquisition.channels import Channel, Scale
from acquisition.files import session
from acquisition.files._export.edf import write_edf
from acquisition.files._paths import as_path
from acquisition.files._store.drafts import drafted
from acquisition.files.names import SIMULATED
from acquisition.files.privacy import deidentified
from acquisition.files.sidecar import sidecar_path, write_sidecar
from acquisition.files.storage import FileError, cannot_write
from acquisition.recording import Recording
from resources.phrases import Phrase

_ENCODING = "utf-8-sig"  # without the mark, Excel reads Chinese in the local code page
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_CHUNK_SAMPLES = 50_000


class ExistsError(FileError):
    """The export would replace a file, and was not told that it may."""


def write_csv(
    path: str | os.PathLike[str],
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    *,
    overwrite: bool = False,
) -> None:
    """Write a table for pandas and Excel. None and NaN leave the cell empty. Raises FileError."""
    with _new_file(as_path(path), overwrite) as file:
        file.write(_csv_line(header).encode(_ENCODING, "replace"))
        for row in rows:
            file.write(_csv_line(row).encode("utf-8", "replace"))


def export_csv(
    path: str | os.PathLike[str],
    recording: Recording,
    *,
    identified: bool = False,
    overwrite: bool = False,
) -> None:
    """Write the samples in physical units, and a sidecar with the rest. Raises FileError."""
    with _new_export(as_path(path), recording, identified, overwrite) as (file, shared):
        stream = shared.stream
        units = [re.sub(r"[\s()\[\]]+", " ", channel.unit).strip() for channel in stream.channels]
        headings = [
            f"{label} ({unit})" if unit else label
            for label, unit in zip(_labels(stream.channels), units, strict=True)
        ]
        flag = [SIMULATED] * stream.simulated
        file.write(_csv_line(["time_s", *headings, *flag]).encode(_ENCODING, "replace"))
        decimals = max(6, math.ceil(math.log10(stream.sample_rate_hz)) + 3)
        row = f"%.{decimals}f" + ",%r" * len(headings) + ",1" * len(flag) + "\r\n"
        for start in range(0, shared.samples.shape[1], _CHUNK_SAMPLES):
            values = shared.samples[:, start : start + _CHUNK_SAMPLES]
            times_s = (start + np.arange(values.shape[1])) / stream.sample_rate_hz
            text = row * len(times_s) % tuple(np.vstack([times_s, values]).T.ravel().tolist())
            file.write(text.replace("nan", "").encode())


def export_edf(
    path: str | os.PathLike[str],
    recording: Recording,
    *,
    identified: bool = False,
    overwrite: bool = False,
) -> None:
    """Write the signals as EDF+ in 16 bits, and a sidecar with the rest. Raises FileError."""
    with _new_export(as_path(path), recording, identified, overwrite) as (file, shared):
        dated = shared if identified else shared.with_context(started_at=None)
        write_edf(file, dated, _labels(shared.stream.channels))


def _csv_line(row: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(map(_cell, row))
    return line.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float | np.floating):
        return str(value) if math.isfinite(value) else None
    text = "" if value is None else str(value).replace("\0", "")
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _labels(channels: Sequence[Channel]) -> list[str]:
    """Headings from which the roles can be read again: `ecg`, `ecg_2`, `toe_ppg`, `ignore_RESP`."""
    return numbered([_label(channel) for channel in channels])


def _label(channel: Channel) -> str:
    if channel.sensor == "optical" and channel.role not in ("ppg", "ignore"):
        return f"{channel.role}_ppg"
    if channel.role != "ignore":
        return channel.role
    return "_".join([channel.role, *re.findall(r"[^\W_]+", channel.name.removeprefix("ignore"))])


def _in_physical_units(recording: Recording) -> Recording:
    channels, samples = recording.stream.channels, recording.samples
    if any(channel.scale for channel in channels) or np.isinf(samples).any():
        samples = np.empty_like(samples)
        for index, values in enumerate(samples):
            values[:] = recording.physical(index)
            values[np.isinf(values)] = np.nan
    stream = replace(recording.stream, channels=tuple(map(_calibrated, channels)))
    return Recording(stream, samples, recording.context)


def _calibrated(channel: Channel) -> Channel:
    """The channel once its scale is applied. A scale of 1 still tells that it was calibrated."""
    if not channel.scale:
        return channel
    limits = sorted(channel.scale.apply(np.array(channel.raw_range or (), float)).tolist())
    return replace(
        channel,
        unit=channel.scale.unit,
        scale=Scale(gain=1.0, offset=0.0, unit=channel.scale.unit),
        raw_range=(limits[0], limits[1]) if limits else None,
    )


@contextmanager
def _new_export(
    path: Path, recording: Recording, identified: bool, overwrite: bool
) -> Iterator[tuple[BinaryIO, Recording]]:
    """The open file, and the recording as it may be shared."""
    if not np.isfinite(recording.samples).any():
        raise FileError(Phrase("The recording holds no samples, so there is nothing to export."))
    shared = _in_physical_units(recording if identified else deidentified(recording))
    with _new_file(path, overwrite) as file:
        _check_free(sidecar_path(path), overwrite)
        yield file, shared
    try:
        write_sidecar(path, shared, deidentified=not identified)
    except FileError:
        with suppress(OSError):
            path.unlink()  # alone, it would pass for a whole export
        raise


@contextmanager
def _new_file(path: Path, overwrite: bool) -> Iterator[BinaryIO]:
    try:
        _check_free(path, overwrite)
        with drafted(path, private=False) as file:
            yield file
            _check_free(path, overwrite)  # a long export leaves time for a file to appear
    except OSError as error:
        raise cannot_write(path, error) from error


def _check_free(path: Path, overwrite: bool) -> None:
    is_original = path.name.lower() in {session.SAMPLES_FILE, session.HEADER_FILE}
    if is_original and session.is_session(path.parent):
        raise FileError(Phrase("{path} is part of a session. Choose another name.", path=path))
    if path.exists() and not path.is_file():
        raise FileError(Phrase("{path} is not a file. Give the name of a file.", path=path))
    if path.exists() and not overwrite:
        raise ExistsError(
            Phrase("{path} exists already. Choose another name.", path=path).with_flag_hint(
                Phrase("Or give --overwrite.")
            )
        )
