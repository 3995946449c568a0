"""LabChart's MATLAB export: one long array, and where each channel of each block lies in it."""

from dataclasses import replace

import numpy as np

from acquisition.files._reading.binary.arrays import Variables
from acquisition.files._reading.content import (
    Column,
    Content,
    ImportOptions,
    at_one_rate,
    check_size,
    choose_block,
)


def recognises(variables: Variables) -> bool:
    return {"data", "datastart", "dataend", "samplerate", "titles"} <= variables.keys()


def read(variables: Variables, options: ImportOptions) -> Content:
    titles, data = list(variables["titles"]), np.ravel(variables["data"])
    starts, ends, rates_hz = (
        np.reshape(variables[key], (len(titles), -1))
        for key in ("datastart", "dataend", "samplerate")
    )
    block, notices = choose_block(
        ((ends - starts) * (starts > 0)).max(axis=0).tolist(), options.block
    )
    check_size(len(titles), float((ends - starts)[:, block].max()))

    def entry(key: str, channel: int, default: float) -> float:
        stated = variables.get(key)
        return (
            default if stated is None else float(np.reshape(stated, starts.shape)[channel, block])
        )

    units = dict(enumerate(variables.get("unittext", []), 1))
    filled = [i for i in range(len(titles)) if starts[i, block] > 0]  # -1 marks an empty channel
    columns = []
    for i in filled:
        values = data[int(starts[i, block]) - 1 : int(ends[i, block])].astype(float)
        # Only an export in 16 bits states an offset and a scale.
        values = (values + entry("scaleoffset", i, 0)) * entry("scaleunits", i, 1)
        unit = units.get(int(entry("unittextmap", i, 0)), "")
        columns.append(Column(number=i + 1, name=str(titles[i]), unit=str(unit), values=values))
    content = at_one_rate(columns, [float(rates_hz[i, block]) for i in filled])
    return replace(content.noting(*notices), block_count=starts.shape[1])
