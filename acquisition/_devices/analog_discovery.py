"""Digilent's Analog Discovery. Its scope inputs 1 and 2 are channels 0 and 1 here."""

from collections.abc import Sequence

from acquisition._devices.description import RATE, Address, DeviceDescription, Setting
from acquisition._devices.profile import Input, RigProfile
from acquisition.sources._analog_discovery import AnalogDiscovery, find_devices
from acquisition.sources.source import Source
from resources.phrases import Phrase

_RANGE = Setting(
    key="scope_range_v",
    title=Phrase("Input range"),
    default=2.5,
    choices={2.5: "±2.5 V", 25.0: "±25 V"},
)


def _source(profile: RigProfile, inputs: Sequence[Input]) -> Source:
    ranges_v = {each.channel: _RANGE.value_in(each) for each in inputs}
    return AnalogDiscovery(profile.address, ranges_v, profile.rate_hz)


ANALOG_DISCOVERY = DeviceDescription(
    title=Phrase("Digilent Analog Discovery"),
    source=_source,
    address=Address(
        title=Phrase("Serial number, if there are several"),
        plural=Phrase("Analog Discovery devices"),
        find=find_devices,
        none_found=Phrase("No Analog Discovery was found. Plug it in, and look again."),
        is_required=False,
    ),
    settings=(RATE,),
    input_settings=(_RANGE,),
    channel_count=2,
    has_trusted_clock=True,
)
