"""Every kind of device. A description is imported only when it is asked for."""

import pkgutil
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from acquisition._devices.description import Address, DeviceDescription

DEVICES = {
    "text": "acquisition._devices.serial:TEXT",
    "framed": "acquisition._devices.serial:FRAMED",
    "ni": "acquisition._devices.ni:NI",
    "discovery": "acquisition._devices.analog_discovery:ANALOG_DISCOVERY",
    "simulated": "acquisition.simulator._device:SIMULATED_DEVICE",
}
"""From the name in a profile to where its description is."""


def describe(name: str) -> "DeviceDescription":
    description: DeviceDescription = pkgutil.resolve_name(DEVICES[name])
    return description


def addresses() -> list["Address"]:
    """Each way to look for devices, once: both serial front ends are found among the ports."""
    return list(dict.fromkeys(filter(None, (describe(name).address for name in DEVICES))))
