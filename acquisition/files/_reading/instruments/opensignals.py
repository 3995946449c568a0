"""OpenSignals text, from PLUX's BITalino and biosignalsplux. Its header is a line of JSON."""

import re
from dataclasses import replace

import msgspec
import numpy as np

from acquisition.channels import FloatArray
from acquisition.files import names
from acquisition.files._reading.content import Content, ImportOptions, check_size
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.lines import Text
from acquisition.files.storage import FileError
from resources.phrases import Phrase

NAME = "OpenSignals"
_SEQUENCE = "nSeq"
_DIGITAL = re.compile(r"DI|[IO]\d")
_SENSORS = {"ECG": "ECG", "BVP": "BVP", "PPG": "PPG", "PULSE": "PPG", "SPO2": "PPG", "OXI": "PPG"}
"""By how the sensor's name starts: `ECGBITREV`, `SpO2.ARM`."""


class _Device(msgspec.Struct):
    column: list[str]
    rate_hz: float = msgspec.field(name="sampling rate")
    label: list[str] = []
    sensor: list[str] = []
    position: int = 0


def recognises(lines: list[str]) -> bool:
    return "OpenSignals Text File Format" in lines[0][:60]


def read(text: Text, options: ImportOptions) -> Content:
    devices = _devices(text.head[:10])
    titles = [(label, _title(device, label)) for device in devices for label in device.column]
    check_size(len(titles), 0)
    first = next((i for i, line in enumerate(text.head) if line.lstrip(' "')[:1].isdigit()), 0)
    delimiter = next((mark for mark in "\t;," if mark in text.head[first]), " ")
    headings = [(title, "") for _, title in titles]
    content = read_known(text, first, delimiter, headings, devices[0].rate_hz or None)
    columns, has_counter = [], False
    for column in content.columns:
        label = titles[column.number - 1][0]
        if label == _SEQUENCE:
            values = column.values if has_counter else _unwrapped(column.values)
            column, has_counter = replace(column, values=values, role=names.COUNTER), True
        elif _DIGITAL.fullmatch(label):
            column = replace(column, role="ignore")
        columns.append(replace(column, alias=label))
    return replace(content, columns=columns)


def _devices(lines: list[str]) -> list[_Device]:
    header = next((line.lstrip("# ") for line in lines if "{" in line), "")
    try:
        devices = msgspec.json.decode(header, type=dict[str, _Device], strict=False)
    except msgspec.DecodeError:
        devices = {}
    if not any(device.column for device in devices.values()):
        raise FileError(
            Phrase(
                "This OpenSignals file's header is damaged. Set the first data row and the rate."
            )
        )
    return sorted(devices.values(), key=lambda device: device.position)


def _title(device: _Device, label: str) -> str:
    """The user's label if it names a role, or else the sensor that was plugged in."""
    inputs = [each for each in device.column if each != _SEQUENCE and not _DIGITAL.fullmatch(each)]
    if label not in inputs:
        return label
    place = inputs.index(label)
    own = device.label[place] if place < len(device.label) else label
    sensor = device.sensor[place] if place < len(device.sensor) else "RAW"
    kind = next((v for start, v in _SENSORS.items() if sensor.upper().startswith(start)), "")
    if role := names.meaning_of(own):
        return f"{own} {kind}" if kind and names.meaning_of(kind) == "ppg" != role else own
    return kind or (own if sensor.upper().startswith(("RAW", "CUSTOM")) else sensor)


def _unwrapped(sequence: FloatArray) -> FloatArray:
    """The packet number starts again after 4 or 16 bits. A jump in it is a loss."""
    known = np.isfinite(sequence)
    if not known.any():
        return sequence
    rows = np.arange(len(sequence), dtype=float)
    period = 2 ** np.ceil(np.log2(max(sequence[known].max() + 1, 16)))
    lost = (np.diff(sequence[known]) - np.diff(rows[known])) % period
    lost[np.diff(sequence[known]) == 0] = 0  # some programs write no numbers, or one twice
    extra = np.zeros(len(sequence))
    extra[np.flatnonzero(known)[1:]] = lost
    return np.asarray(rows + np.cumsum(extra))
