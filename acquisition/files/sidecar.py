"""The JSON beside a signal export, which holds what CSV and EDF have no place for."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from acquisition.channels import Channel, FloatArray
from acquisition.files._export.allowed import OLDEST_YEARS
from acquisition.files.storage import read_json, write_json
from acquisition.recording import Context, Recording, Stream
from resources.phrases import Phrase, code_of

_FORMAT_VERSION = 2
_SUFFIX = ".pulsedesk.json"
_PROBES = 32
_ROUNDING = 1e-4  # of a channel's range: more than EDF's 16 bits lose


@dataclass(frozen=True, kw_only=True)
class _Sidecar:
    stream: Stream
    context: Context
    deidentified: bool
    sample_count: int
    probes: list[list[float | None]]
    """Evenly spaced samples of each channel, which tell whether the export is still the same."""


def sidecar_path(export: Path) -> Path:
    return export.with_name(export.name + _SUFFIX)


def write_sidecar(export: Path, recording: Recording, *, deidentified: bool) -> None:
    sidecar = _Sidecar(
        stream=recording.stream,
        context=recording.context,
        deidentified=deidentified,
        sample_count=recording.samples.shape[1],
        probes=_probes(recording.samples).tolist(),
    )
    write_json(sidecar_path(export), sidecar, version=_FORMAT_VERSION)


def with_sidecar(export: Path, bare: Recording) -> Recording:
    """The recording as it was exported. Roles stay as read, since the user may set them."""
    path = sidecar_path(export)
    if not path.is_file():
        return bare
    sidecar = read_json(path, _Sidecar, version=_FORMAT_VERSION)
    if not _belongs(sidecar, bare):
        notice = Phrase(
            "{name} no longer matches the samples, so its channel delays, distance, cuff readings "
            "and corrections were not used.",
            name=path.name,
        )
        return replace(bare, notices=(*bare.notices, notice))
    channels = tuple(
        replace(stored, role=read.role)
        for stored, read in zip(sidecar.stream.channels, bare.stream.channels, strict=True)
    )
    # A pair's channels are empty in turn, and only the sidecar knows that nothing was lost.
    notices = tuple(n for n in bare.notices if sidecar.context.gaps or code_of(n) != "gaps")
    if sidecar.deidentified and sidecar.context.started_at:
        notices += (Phrase("This export is de-identified: its dates are not the true ones."),)
    if sidecar.deidentified and sidecar.context.age_years == OLDEST_YEARS:
        notices += (Phrase("In a de-identified export, an age of 90 stands for 90 or more."),)
    stream = replace(sidecar.stream, channels=channels)
    return Recording(stream, _with_exact_limits(bare.samples, channels), sidecar.context, notices)


def _probes(samples: FloatArray) -> FloatArray:
    return samples[:, np.linspace(0, samples.shape[1] - 1, _PROBES).astype(int)]


def _tolerance(values: FloatArray) -> float:
    span = np.fmax.reduce(values) - np.fmin.reduce(values)
    return float(np.nan_to_num(span)) * _ROUNDING + 1e-8


def _belongs(sidecar: _Sidecar, bare: Recording) -> bool:
    count = len(sidecar.stream.channels)
    if (
        bare.samples.shape != (count, sidecar.sample_count)
        or [len(probes) for probes in sidecar.probes] != [_PROBES] * count
        or not math.isclose(bare.stream.sample_rate_hz, sidecar.stream.sample_rate_hz, rel_tol=0.01)
    ):
        return False
    return all(
        np.allclose(found, np.array(stored, float), 1e-4, _tolerance(values), equal_nan=True)
        for found, stored, values in zip(
            _probes(bare.samples), sidecar.probes, bare.samples, strict=True
        )
    )


def _with_exact_limits(samples: FloatArray, channels: tuple[Channel, ...]) -> FloatArray:
    """EDF's rounding moves a saturated sample off the converter's limit, which would hide it."""
    restored = samples
    for index, channel in enumerate(channels):
        values = samples[index]
        for limit, extreme in zip(channel.raw_range or (), (np.fmin, np.fmax), strict=False):
            reached = extreme.reduce(values)
            if 0 < abs(reached - limit) < _tolerance(values) / 4:
                restored = samples.copy() if restored is samples else restored
                restored[index, values == reached] = limit
    return restored
