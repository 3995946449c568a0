"""BIOPAC's `.acq`, through the optional bioread package."""

import logging
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquisition.files._reading.binary.packed import check_streams
from acquisition.files._reading.content import (
    Column,
    Content,
    at_one_rate,
    check_size,
    choose_block,
    needs_extra,
)
from acquisition.files._reading.instruments.acqknowledge import with_role
from acquisition.recording import Context, Mark

_APPENDED = "apnd"  # the marker at which a recording was started again


def is_acq(path: Path, head: bytes) -> bool:
    """The format has no signature."""
    return path.suffix.lower() == ".acq" and 0 in head[:6]


def read_acq(path: Path, wanted_segment: int | None) -> Content:
    try:
        from bioread.reader import Reader
    except ImportError as error:
        raise needs_extra("BIOPAC", "bioread") from error

    logging.getLogger("bioread").setLevel(logging.CRITICAL)  # it would print to the console
    with path.open("rb") as file:
        headers = Reader.read_headers(file)
        if headers.datafile is None:
            raise ValueError("its header cannot be read")
        channels = headers.datafile.channels
        check_size(len(channels), max(c.point_count * c.frequency_divider for c in channels))
        if headers.data_start_offset + headers.data_length > path.stat().st_size:
            raise EOFError("it is shorter than its header says")
        streams = headers.datafile.channel_compression_headers or ()
        check_streams(path, [(s.compressed_data_offset, s.compressed_data_len) for s in streams])
        file.seek(0)
        graph = Reader.read(file).datafile
    columns = [
        with_role(Column(number=n, name=c.name, unit=c.units, values=np.array(c.data, float)))
        for n, c in enumerate(graph.channels, 1)
    ]
    content = at_one_rate(columns, [float(f"{c.samples_per_second:.9g}") for c in graph.channels])
    markers = [
        (m.sample_index / graph.samples_per_second, m.type_code == _APPENDED, m.text)
        for m in graph.event_markers or ()
    ]
    return _one_segment(content, markers, wanted_segment)


def _one_segment(
    content: Content, markers: list[tuple[float, bool, str]], wanted: int | None
) -> Content:
    """Appended segments follow each other in the file, but not in time."""
    assert content.rate_hz
    length = len(content.columns[0].values)
    restarts = {round(time_s * content.rate_hz) for time_s, is_restart, _ in markers if is_restart}
    edges = sorted({0, length, *(index for index in restarts if 0 < index < length)})
    index, notices = choose_block(np.diff(edges).tolist(), wanted)
    start, end = edges[index : index + 2]
    marks = tuple(
        Mark(time_s=time_s - start / content.rate_hz, text=text)
        for time_s, is_restart, text in markers
        if text and not is_restart and start <= time_s * content.rate_hz < end
    )
    return replace(
        content.noting(*notices),
        columns=[replace(column, values=column.values[start:end]) for column in content.columns],
        context=Context(marks=marks),
        block_count=len(edges) - 1,
    )
