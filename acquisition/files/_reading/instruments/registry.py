"""The instruments whose text is recognised, in the order in which they are tried."""

from typing import Protocol

from acquisition.files._reading.content import Content, ImportOptions
from acquisition.files._reading.instruments import (
    acqknowledge,
    biosppy,
    empatica,
    finapres,
    labchart,
    labview,
    long_table,
    opensignals,
    rigol,
    serial_log,
    shimmer,
    siglent,
    tektronix,
)
from acquisition.files._reading.text.lines import Text


class Instrument(Protocol):
    NAME: str

    def recognises(self, lines: list[str]) -> bool: ...
    def read(self, text: Text, options: ImportOptions) -> Content: ...


INSTRUMENTS: tuple[Instrument, ...] = (
    *(labview, labchart, acqknowledge, opensignals, biosppy, empatica, shimmer, finapres),
    *(rigol, tektronix, siglent, serial_log, long_table),
)
