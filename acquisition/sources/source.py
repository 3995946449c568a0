"""The one interface through which every device delivers samples."""

from dataclasses import dataclass
from typing import Protocol

from acquisition.channels import FloatArray
from acquisition.recording import Stream
from resources.phrases import UserError


class SourceError(UserError):
    """The device cannot be opened, or has stopped for good."""


class EndOfStream(Exception):
    """A source of finite length has delivered its last sample."""


@dataclass(frozen=True, eq=False)
class SampleBlock:
    start_index: int
    """By the device's counter, from 0 at opening. It jumps over lost samples, never back."""
    values: FloatArray
    """As acquired, shaped (channels, samples), and never written to again."""
    measured_rate_hz: float | None = None
    """By the computer's clock so far, from a device whose stated rate could be wrong."""

    @property
    def end_index(self) -> int:
        return self.start_index + int(self.values.shape[1])


Block = SampleBlock
"""Its released name."""


class Source(Protocol):
    """Opened, read and closed by one thread."""

    def open(self) -> Stream:
        """Start sampling, or raise SourceError."""

    def read(self) -> SampleBlock | None:
        """The next unbroken run of samples, or None if nothing came within about 0.1 s.

        Raises SourceError or EndOfStream only after all good samples have been handed over.
        """

    def close(self) -> None:
        """Release the device. Safe at any time, more than once, and never raises."""
