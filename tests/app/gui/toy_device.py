"""The one new file of a device that is added as docs/architecture.md says."""

import numpy as np

from acquisition._devices.description import RATE, DeviceDescription, Setting
from acquisition.channels import Channel
from acquisition.recording import Stream
from acquisition.sources.source import SampleBlock
from resources.phrases import Phrase

GAIN = Setting(key="gain", title=Phrase("Toy gain"), default=1, choices={1: "× 1", 8: "× 8"})
PULSE = Setting(key="pulse_hz", title=Phrase("Toy pulse"), default=1.0, unit="Hz", limits=(0.5, 3))


class Toy:
    def __init__(self, profile, inputs):
        self.profile, self.inputs, self.index = profile, inputs, 0

    def open(self):
        channels = tuple(Channel(name=each.name, role="ignore", unit="V") for each in self.inputs)
        return Stream(sample_rate_hz=self.profile.rate_hz, channels=channels, device="Toy")

    def read(self):
        times_s = (self.index + np.arange(50)) / self.profile.rate_hz
        since_s = times_s % (1 / PULSE.value_in(self.profile))
        wave = since_s**2 * np.exp(-since_s / 0.07)
        block = SampleBlock(
            self.index, np.array([GAIN.value_in(each) * wave for each in self.inputs])
        )
        self.index = block.end_index
        return block

    def close(self):
        pass


TOY = DeviceDescription(
    title=Phrase("Toy"),
    source=Toy,
    settings=(RATE, PULSE),
    input_settings=(GAIN,),
    channel_count=2,
    has_trusted_clock=True,
)
