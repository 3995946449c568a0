"""National Instruments' TDMS files."""

import logging
from dataclasses import replace
from pathlib import Path
from typing import Any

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
from resources.phrases import Phrase


def is_tdms(head: bytes) -> bool:
    return head.startswith(b"TDSm")


def read_tdms(path: Path, wanted_group: int | None) -> Content:
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.ERROR)  # it would print to the console
    with path.open("rb") as file, TdmsFile.open(file) as tdms:
        groups = [
            [c for c in g.channels() if len(c) and c.dtype.kind in "iufM"] for g in tdms.groups()
        ]
        groups = [channels for channels in groups if channels]
        index, notices = choose_block([max(map(len, group)) for group in groups], wanted_group)
        channels = groups[index]
        check_size(len(channels), max(map(len, channels)))
        columns = [_column(number, channel) for number, channel in enumerate(channels, 1)]
        if tdms.file_status.incomplete_final_segment:
            notices += (CUT_OFF,)
    steps_s = [float(channel.properties.get("wf_increment", 1)) for channel in channels]
    if 1 in steps_s:  # the step that LabVIEW writes for data that came with no timing
        content = replace(at_one_rate(columns, [1.0] * len(columns)), rate_hz=None, tabular=True)
    else:
        content = at_one_rate(columns, [float(f"{1 / step_s:.12g}") for step_s in steps_s])
        if len({_start(channel) for channel in channels}) > 1:
            notices += (
                Phrase(
                    "The channels have different start times, and were lined up at their first "
                    "samples. Times between channels may be wrong."
                ),
            )
    return replace(content.noting(*notices), block_count=len(groups))


def _start(channel: Any) -> tuple[str, object]:
    return str(channel.properties.get("wf_start_time")), channel.properties.get("wf_start_offset")


def _column(number: int, channel: Any) -> Column:
    name, unit = names.split_unit(channel.name)
    values = channel[:]
    is_clock = values.dtype.kind == "M"
    if is_clock:
        values = (values - values[0]) / np.timedelta64(1, "s")
    return Column(
        number=number,
        name=name,
        unit=str(channel.properties.get("unit_string", unit)),
        values=np.array(values, float),
        is_clock=is_clock,
    )
