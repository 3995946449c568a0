"""What a rig is made of. The technician sets this once; the clinician never sees it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

from acquisition._devices.catalogue import DEVICES, describe
from acquisition._devices.description import RATES_HZ, DeviceDescription, Setting
from acquisition.channels import ARTERY_ROLES, FINGER_ROLES, Sensor
from acquisition.press.hazards import Limits, PressError
from resources.phrases import Phrase, UserError

InputKind = Literal["pressure", "ecg", "ppg", "cun", "guan", "chi"]
Terminal = Literal["rse", "nrse", "diff"]

MAX_INPUT_DELAY_MS = 1000
MAX_HIGH_PASS_HZ = 20.0

_NAME = re.compile(r"\w([\w .()-]{0,58}[\w)])?")
_SOCKET_URL = re.compile(r"socket://[\w.\[\]:-]+:\d{1,5}")


class ProfileError(UserError):
    """A rig profile is not sound, or cannot serve what is asked of it."""


@dataclass(frozen=True, kw_only=True)
class Input:
    kind: InputKind
    channel: int
    """From 0: the n of ai<n> on an NI device, or the column of a serial front end."""
    delay_ms: float = 0.0
    """How late its sensor and amplifier are. A delay calibration takes its place."""
    terminal: Terminal = "rse"
    range_v: float = 5.0
    """Plus or minus. Like `terminal`, only for a device that has this setting."""
    high_pass_hz: float | None = None
    """The corner of an AC-coupled sensor; 0 for none. A response test takes its place."""
    optical: bool = False
    """A sensor for the pulse sites that sees blood volume, and so gives no pressure."""
    options: dict[str, str | float] = field(default_factory=dict, hash=False)
    """The device's further settings for an input."""

    @property
    def sensor(self) -> Sensor | None:
        if self.optical or self.kind == "ppg":
            return "optical"
        return None if self.kind == "ecg" else "pressure"

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.channel}"


@dataclass(frozen=True, kw_only=True)
class RigProfile:
    """Raises ProfileError unless it is sound."""

    name: str
    device: str
    """A name in the catalogue of devices, such as `text`, `framed` or `ni`."""
    inputs: tuple[Input, ...]
    address: str = ""
    """A port (COM3), a URL (socket://host:port), or the name of an NI device (Dev1)."""
    baud: int = 115200
    rate_hz: float = 1000.0
    """A framed front end states its own."""
    raw_range: tuple[float, float] | None = None
    """The limits of a text front end's converter, such as 0 and 1023."""
    controller_url: str = ""
    """The press controller: a port, or socket://host:port for TCP. Empty if there is no press."""
    force_limit_gf: float = Limits.force_gf
    options: dict[str, str | float] = field(default_factory=dict, hash=False)
    """The device's further settings."""

    def __post_init__(self) -> None:
        if problem := next(_problems(self), None):
            raise ProfileError(problem)

    @property
    def description(self) -> DeviceDescription:
        return describe(self.device)

    @property
    def usual_roles(self) -> tuple[str, ...]:
        """What to record when nobody says: the two pressure sensors, or else every input."""
        kinds = [each.kind for each in self.inputs]
        if kinds.count("pressure") > 1:
            return ("carotid", "femoral")
        return tuple("radial" if kind == "pressure" else kind for kind in kinds)

    def inputs_for(self, roles: Sequence[str]) -> tuple[Input, ...]:
        """Pulse sites go to the pressure sensors in order. Raises ProfileError if one has none."""
        if not roles:
            raise ProfileError(Phrase("Choose at least one channel to record."))
        chosen: list[Input] = []
        for role in roles:
            free = [each for each in self.inputs if _serves(each, role) and each not in chosen]
            if not free:
                raise ProfileError(
                    Phrase(
                        "The rig {rig} has no free input for {role}; its inputs are: {kinds}."
                        " Record what those serve, add an input to its profile, or choose"
                        " another rig.",
                        rig=self.name,
                        role=role,
                        kinds=", ".join(each.kind for each in self.inputs),
                    )
                )
            chosen.append(free[0])
        return tuple(chosen)


def _serves(sensor: Input, role: str) -> bool:
    return role in (*ARTERY_ROLES, "abp") if sensor.kind == "pressure" else role == sensor.kind


def _problems(profile: RigProfile) -> Iterator[Phrase]:
    if not _NAME.fullmatch(profile.name):
        yield Phrase("Name the rig with up to 60 letters, digits, spaces, dots and hyphens.")
    try:
        Limits(force_gf=profile.force_limit_gf)
    except PressError as error:
        yield error.reason
    if "://" in profile.controller_url and not _SOCKET_URL.fullmatch(profile.controller_url):
        yield Phrase("The controller's address must be a serial port or socket://HOST:PORT.")
    if profile.device not in DEVICES:
        yield Phrase("The device must be one of: {names}.", names=", ".join(DEVICES))
        return
    yield from _link_problems(profile)
    yield from _input_problems(profile.inputs)
    yield from _device_problems(profile, profile.description)


def _device_problems(profile: RigProfile, device: DeviceDescription) -> Iterator[Phrase]:
    if device.address and device.address.is_required and not profile.address.strip():
        yield Phrase("Give the device's address: a port such as COM3, or a name such as Dev1.")
    yield from _setting_problems(profile, device.settings)
    for each in profile.inputs:
        if device.channel_count and each.channel >= device.channel_count:
            yield Phrase(
                "The device has channels 0 to {last}, not {channel}.",
                last=device.channel_count - 1,
                channel=each.channel,
            )
        yield from _setting_problems(each, device.input_settings)
    yield from device.problems(profile)


def _link_problems(profile: RigProfile) -> Iterator[Phrase]:
    if not 300 <= profile.baud <= 12_000_000:
        yield Phrase("The baud rate must lie between 300 and 12000000.")
    if not RATES_HZ[0] <= profile.rate_hz <= RATES_HZ[1]:
        yield Phrase(
            "The sample rate must lie between {low} and {high} Hz.",
            low=RATES_HZ[0],
            high=RATES_HZ[1],
        )
    if profile.raw_range and not -1e12 < profile.raw_range[0] < profile.raw_range[1] < 1e12:
        yield Phrase("The converter's range must run from a lower number to a higher one.")


def _input_problems(inputs: Sequence[Input]) -> Iterator[Phrase]:
    if not inputs:
        yield Phrase("A rig needs at least one input.")
    for each in inputs:
        if each.kind not in get_args(InputKind):
            yield Phrase("An input must be one of: {names}.", names=", ".join(get_args(InputKind)))
        if each.channel < 0:
            yield Phrase("Channels are numbered from 0.")
        if sum(other.channel == each.channel for other in inputs) > 1:
            yield Phrase("Two inputs use channel {channel}.", channel=each.channel)
        if each.kind in FINGER_ROLES and sum(other.kind == each.kind for other in inputs) > 1:
            yield Phrase("The finger {role} can have only one force sensor.", role=each.kind)
        if not abs(each.delay_ms) <= MAX_INPUT_DELAY_MS:
            yield Phrase("An input's delay must lie within ±{most} ms.", most=MAX_INPUT_DELAY_MS)
        yield from _sensor_problems(each)


def _sensor_problems(sensor: Input) -> Iterator[Phrase]:
    if not 0 <= (sensor.high_pass_hz or 0) <= MAX_HIGH_PASS_HZ:
        yield Phrase(
            "An input's high-pass corner must lie between 0 and {most:g} Hz.", most=MAX_HIGH_PASS_HZ
        )
    if sensor.high_pass_hz and sensor.kind in FINGER_ROLES:
        yield Phrase("A finger's sensor must feel a steady force, so it cannot have a high-pass.")
    if sensor.optical and sensor.kind not in ("pressure", "ppg"):
        yield Phrase("Only a sensor for a pulse site can be optical.")


def _setting_problems(owner: RigProfile | Input, settings: Sequence[Setting]) -> Iterator[Phrase]:
    for key in owner.options:
        if hasattr(owner, key) or all(each.key != key for each in settings):
            yield Phrase("The key {key} is unknown. Check its spelling.", key=key)
    yield from filter(None, (each.problem_with(each.value_in(owner)) for each in settings))
