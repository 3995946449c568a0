"""National Instruments' TDMS files."""

import logging
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from acquisition.files import names
from acquisition.files._reading.content import (
    CUT_OFF,
    Column,
    Content,
    at_one_rate,
    check_size,
    choose_block,
)

_UNTIMED_STEP_S = 1.0  # what LabVIEW writes for data that came with no timing
_LATEST_WRITE_S = 0.25  # a write stamped by the computer's clock may be this late in one run


@dataclass(frozen=True)
class _Acquisition:
    """Samples of one channel that were taken without a break."""

    number: int
    channel: Any
    first: int
    end: int
    start_s: float

    @property
    def step_s(self) -> float:
        return float(self.channel.properties.get("wf_increment", _UNTIMED_STEP_S))

    @property
    def end_s(self) -> float:
        return self.start_s + (self.end - self.first) * self.step_s


def is_tdms(head: bytes) -> bool:
    return head.startswith(b"TDSm")


def read_tdms(path: Path, wanted_block: int | None) -> Content:
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.ERROR)  # it would print to the console
    with path.open("rb") as file:
        starts = _start_times(file)
        file.seek(0)
        with TdmsFile.open(file) as tdms:
            blocks = [block for group in tdms.groups() for block in _blocks(group, starts)]
            lengths = [max(run.end - run.first for run in block) for block in blocks]
            index, notices = choose_block(lengths, wanted_block)
            runs = blocks[index]
            check_size(len(runs), lengths[index])
            columns = [_column(run) for run in runs]
            notices += (CUT_OFF,) * bool(tdms.file_status.incomplete_final_segment)
    if any(run.step_s == _UNTIMED_STEP_S for run in runs):
        content = replace(at_one_rate(columns, [1.0] * len(columns)), rate_hz=None, tabular=True)
    else:
        rates_hz = [float(f"{1 / run.step_s:.12g}") for run in runs]
        content = at_one_rate(columns, rates_hz, [run.start_s for run in runs])
    return replace(content.noting(*notices), block_count=len(blocks))


def _start_times(file: BinaryIO) -> dict[str, list[tuple[int, float]]]:
    """By channel: each sample at which a start time was written, and that time in seconds.

    npTDMS keeps only the last, so its reader is watched while it goes through the segments.
    """
    from nptdms.reader import TdmsReader

    reader = TdmsReader(file)
    update = reader._update_object_properties
    found: dict[str, list[tuple[int, float]]] = {}
    counts: dict[str, int] = {}
    origin: list[Any] = []

    def watch(written: dict[str, list[tuple[str, Any]]] | None, *rest: object) -> None:
        update(written, *rest)
        for path, pairs in (written or {}).items():
            properties = reader.object_metadata[path].properties
            stamp = properties.get("wf_start_time")
            if {"wf_start_time", "wf_start_offset"} & dict(pairs).keys():
                seconds = 0.0
                if getattr(stamp, "seconds", 0):  # 0 stands for no time
                    origin[:] = origin or [stamp.seconds]
                    seconds = stamp.seconds - origin[0] + stamp.second_fractions / 2**64
                seconds += float(properties.get("wf_start_offset", 0))
                found.setdefault(path, []).append((counts.get(path, 0), seconds))
        counts.update({path: each.num_values for path, each in reader.object_metadata.items()})

    reader._update_object_properties = watch
    reader.read_metadata()
    return found


def _blocks(group: Any, starts: dict[str, list[tuple[int, float]]]) -> list[list[_Acquisition]]:
    """The runs of a group's channels, gathered where they overlap in time."""
    channels = [c for c in group.channels() if len(c) and c.dtype.kind in "iufM"]
    runs = [
        run
        for number, channel in enumerate(channels, 1)
        for run in _runs(number, channel, starts.get(channel.path, []))
    ]
    blocks: list[list[_Acquisition]] = []
    for run in runs:
        for block in blocks:
            is_timed = _UNTIMED_STEP_S not in (run.step_s, block[0].step_s)
            overlaps = run.start_s < block[0].end_s and block[0].start_s < run.end_s
            if (overlaps or not is_timed) and all(run.number != other.number for other in block):
                block.append(run)
                break
        else:
            blocks.append([run])
    return blocks


def _runs(number: int, channel: Any, starts: list[tuple[int, float]]) -> list[_Acquisition]:
    runs = [_Acquisition(number, channel, 0, len(channel), starts[0][1] if starts else 0.0)]
    step_s = runs[0].step_s
    for (before, before_s), (first, start_s) in pairwise(starts):
        late_s = start_s - before_s - (first - before) * step_s
        # Some programs write the run's start again with every piece.
        is_new = start_s != before_s and abs(late_s) > max(_LATEST_WRITE_S, 2 * step_s)
        if is_new and step_s != _UNTIMED_STEP_S and first < len(channel):
            runs[-1] = replace(runs[-1], end=first)
            runs.append(_Acquisition(number, channel, first, len(channel), start_s))
    return [run for run in runs if run.first < run.end]


def _column(run: _Acquisition) -> Column:
    name, unit = names.split_unit(run.channel.name)
    values = run.channel[run.first : run.end]
    is_clock = values.dtype.kind == "M"
    if is_clock:
        values = (values - values[0]) / np.timedelta64(1, "s")
    return Column(
        number=run.number,
        name=name,
        unit=str(run.channel.properties.get("unit_string", unit)),
        values=np.array(values, float),
        is_clock=is_clock,
    )
