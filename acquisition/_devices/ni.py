"""An NI device, with the limits of the USB-6210."""

from collections.abc import Iterator, Sequence

from acquisition._devices.description import RATE, Address, DeviceDescription, Setting
from acquisition._devices.profile import Input, RigProfile
from acquisition.sources.source import Source
from resources.phrases import Phrase

NI_RANGES_V = (0.2, 1.0, 5.0, 10.0)
_CHANNELS = 16
_CONVERSIONS_HZ = 250_000

_TERMINAL = Setting(
    key="terminal",
    title=Phrase("Terminal mode"),
    default="rse",
    choices={
        "rse": Phrase("To ground (RSE)"),
        "nrse": Phrase("To AI SENSE (NRSE)"),
        "diff": Phrase("Differential"),
    },
)
_RANGE = Setting(
    key="range_v",
    title=Phrase("Input range"),
    default=5.0,
    choices={volts: f"±{volts:g} V" for volts in NI_RANGES_V},
)


def _source(profile: RigProfile, inputs: Sequence[Input]) -> Source:
    from acquisition.sources.ni_daq import NiDaq

    return NiDaq(profile.address, inputs, profile.rate_hz)


def _find() -> dict[str, str]:
    from acquisition.sources.ni_daq import find_devices

    return find_devices()


def _problems(profile: RigProfile) -> Iterator[Phrase]:
    channels = {each.channel for each in profile.inputs}
    for each in profile.inputs:
        partner = each.channel + _CHANNELS // 2
        if each.terminal == "diff" and (partner >= _CHANNELS or partner in channels):
            yield Phrase(
                "A differential input takes a channel from 0 to 7 and the one 8 above it, so"
                " channel {channel} cannot be one.",
                channel=each.channel,
            )
    if profile.rate_hz * len(channels) > _CONVERSIONS_HZ:
        yield Phrase(
            "With {count} inputs the USB-6210 reaches at most {most} Hz. Lower the sample rate.",
            count=len(channels),
            most=_CONVERSIONS_HZ // len(channels),
        )


NI = DeviceDescription(
    title=Phrase("NI device, such as the USB-6210"),
    source=_source,
    address=Address(
        title=Phrase("Device name"),
        plural=Phrase("NI devices"),
        find=_find,
        none_found=Phrase("No NI device was found. Plug it in, and look again."),
    ),
    settings=(RATE,),
    input_settings=(_TERMINAL, _RANGE),
    channel_count=_CHANNELS,
    has_trusted_clock=True,
    problems=_problems,
    wiring=lambda profile, sensor: f"{sensor.terminal} {sensor.range_v:g} V",
)
