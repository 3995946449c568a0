"""What a rig is made of, and the built-in simulated one."""

from typing import Literal

from acquisition._devices.ni import NI_RANGES_V
from acquisition._devices.profile import Input, InputKind, ProfileError, RigProfile, Terminal

__all__ = [
    "NI_RANGES_V",
    "SIMULATED",
    "Device",
    "Input",
    "InputKind",
    "ProfileError",
    "RigProfile",
    "Terminal",
]

Device = Literal["framed", "text", "ni", "simulated"]
"""The devices of the first release. A profile takes any name in the catalogue of devices."""

SIMULATED = RigProfile(
    name="simulated",
    device="simulated",
    inputs=(
        Input(kind="pressure", channel=0),
        Input(kind="pressure", channel=1),
        Input(kind="ecg", channel=2),
        Input(kind="ppg", channel=3),
        Input(kind="cun", channel=4),
        Input(kind="guan", channel=5),
        Input(kind="chi", channel=6),
    ),
)
