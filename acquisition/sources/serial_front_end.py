"""A front end on a serial port or a pyserial URL, sending frames or lines of text."""

from collections import deque
from collections.abc import Sequence

import numpy as np

from acquisition.channels import Channel
from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recording import Stream
from acquisition.sources._late_lines import LateLines
from acquisition.sources._rate_check import RateCheck, Totals
from acquisition.sources.serial_forms import Description, TextForm, WireFormat
from acquisition.sources.serial_port import SerialPort
from acquisition.sources.source import SampleBlock, SourceError
from resources.phrases import Phrase

_DEFAULT_BAUD = 115200
_POLL_S = 0.005
_READ_S = 0.1
_PAUSE_S = 0.1
_SILENCE_S = 0.5
_GIVE_UP_S = 5.0  # long enough for a board to get through its boot loader


class SerialFrontEnd:
    """Delivers the given columns, counted from 0. It sends nothing, and is good for one run."""

    def __init__(
        self,
        address: str,
        form: WireFormat,
        columns: Sequence[int],
        *,
        baud: int = _DEFAULT_BAUD,
        clock: Clock = SYSTEM_CLOCK,
    ) -> None:
        self._address = address
        self._form = form
        self._columns = list(columns)
        self._baud = baud
        self._clock = clock
        self._port: SerialPort | None = None
        self._blocks: deque[SampleBlock] = deque()
        self._failure: SourceError | None = None
        self._rate_check = RateCheck(
            baud,
            is_baud_known="://" not in address or baud != _DEFAULT_BAUD,  # a network link has none
            has_counter=not isinstance(form, TextForm),
        )
        self._late: LateLines | None = None
        self._byte_count = self._scan_count = 0
        self._understood_at_s = 0.0
        self._heard_at_s = 0.0
        self._silence_s = 0.0
        self._has_paused = False

    def open(self) -> Stream:
        self._port = SerialPort(self._address, self._baud)
        self._understood_at_s = self._heard_at_s = self._clock.now_s()
        try:
            while not self._form.description:
                if self._failure:
                    raise self._failure
                self._poll()
            return self._stream(self._form.description)
        except SourceError:
            self.close()
            raise

    def read(self) -> SampleBlock | None:
        deadline_s = self._clock.now_s() + _READ_S
        while not self._blocks:
            if self._failure:
                raise self._failure
            if self._clock.now_s() >= deadline_s:
                return None
            self._poll()
        run = [self._blocks.popleft()]
        while self._blocks and self._blocks[0].start_index == run[-1].end_index:
            run.append(self._blocks.popleft())
        values = np.hstack([block.values for block in run])[self._columns]
        return SampleBlock(run[0].start_index, values, self._rate_check.measured_hz)

    def close(self) -> None:
        port, self._port = self._port, None
        if port:
            port.close()

    def _stream(self, description: Description) -> Stream:
        if max(self._columns) >= description.channel_count:
            raise SourceError(
                Phrase(
                    "The rig profile uses channel {channel}, but the front end sends only channels"
                    " 0 to {last}. Correct the profile.",
                    channel=max(self._columns),
                    last=description.channel_count - 1,
                )
            )
        channels = tuple(
            Channel(name=f"ch{n}", role="ignore", unit="counts", raw_range=description.raw_range)
            for n in self._columns
        )
        return Stream(
            sample_rate_hz=description.rate_hz,
            channels=channels,
            device=f"Serial front end on {self._address}",
            simulated=description.simulated,
            details={"scan_order": [channel.name for channel in channels]},
        )

    def _poll(self) -> None:
        """A failure waits its turn behind the samples that came before it."""
        if self._port is None:
            raise SourceError(Phrase("The device has stopped."))
        self._clock.sleep(_POLL_S)
        asked_at_s = self._clock.now_s()
        try:
            if data := self._read_port(self._port):
                self._receive(data)
            else:
                self._silence_s = asked_at_s - self._heard_at_s
            if self._late and self._late.is_decided(asked_at_s):
                self._release_late_lines()
            self._has_paused = asked_at_s - self._understood_at_s > _PAUSE_S
            if asked_at_s - self._understood_at_s > _GIVE_UP_S and not self._late:
                raise SourceError(self._why_no_samples())
        except SourceError as error:
            self._failure = error

    def _read_port(self, port: SerialPort) -> bytes:
        try:
            return port.read()
        except SourceError:
            self._release_late_lines()
            raise

    def _receive(self, data: bytes) -> None:
        now_s, description = self._clock.now_s(), self._form.description
        self._heard_at_s, self._silence_s = now_s, 0.0
        if self._has_paused and description and isinstance(self._form, TextForm):
            self._late = self._late or LateLines(self._understood_at_s, description.rate_hz)
        if self._late:
            self._late.add(now_s, data)
            return
        if self._has_paused:
            self._form.note_silence(now_s - self._understood_at_s)
        self._decode(data)

    def _release_late_lines(self) -> None:
        late, self._late = self._late, None
        if late:
            if late.is_short:
                self._form.note_silence(late.duration_s)
                self._rate_check.restart()
            self._decode(late.data)

    def _decode(self, data: bytes) -> None:
        self._byte_count += len(data)
        for block in self._form.feed(data):
            self._blocks.append(block)
            self._scan_count += block.values.shape[1]
            self._understood_at_s = self._heard_at_s
        if self._blocks and (description := self._form.description):
            totals = Totals(self._blocks[-1].end_index, self._scan_count, self._byte_count)
            self._rate_check.add(self._heard_at_s, totals, description.rate_hz)

    def _why_no_samples(self) -> Phrase:
        if self._byte_count and self._silence_s < _SILENCE_S:
            return Phrase(
                "What arrives on {address} cannot be read as samples. Check the baud rate, and"
                " whether the front end sends frames or text, in the rig profile.",
                address=self._address,
            )
        return Phrase(
            "The front end on {address} has sent no samples for {seconds:g} s. Check its power"
            " and cable, and connect again.",
            address=self._address,
            seconds=_GIVE_UP_S,
        )
