"""All that Pulsedesk needs to know of a kind of device: its fields, checks, wiring and driver."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from acquisition.sources.source import Source
from resources.phrases import Phrase

if TYPE_CHECKING:
    from acquisition._devices.profile import Input, RigProfile

RATES_HZ = (20, 50_000)


@dataclass(frozen=True, kw_only=True)
class Setting:
    """One field of a profile or of an input: a choice, or a number within limits.

    A key that `RigProfile` or `Input` has no attribute for is kept in its `options`.
    """

    key: str
    title: Phrase
    default: Any
    choices: Mapping[Any, str] = field(default_factory=dict)
    """Each value and its label."""
    allows_others: bool = False
    """Whether a profile's file may hold a value that is not among the choices."""
    unit: str = ""
    limits: tuple[float, float] = (-1e11, 1e11)

    def value_in(self, owner: "RigProfile | Input") -> Any:
        return getattr(owner, self.key, owner.options.get(self.key, self.default))

    def problem_with(self, value: Any) -> Phrase | None:
        if self.choices:
            if self.allows_others or value in self.choices:
                return None
            names = ", ".join(map(str, self.choices))
            return Phrase("{name} must be one of: {names}.", name=self.title, names=names)
        low, high = self.limits
        if isinstance(value, int | float) and low <= value <= high:
            return None
        return Phrase(
            "{name} must be a number from {low:g} to {high:g}.", name=self.title, low=low, high=high
        )


RATE = Setting(
    key="rate_hz", title=Phrase("Sample rate"), default=1000.0, unit="Hz", limits=RATES_HZ
)


@dataclass(frozen=True, kw_only=True)
class Address:
    """How one device of a kind is named and found."""

    title: Phrase
    plural: Phrase
    """What `doctor` calls those that it finds."""
    find: Callable[[], dict[str, str]]
    """Each address and what is there. It opens nothing, and may raise UserError."""
    none_found: Phrase
    is_required: bool = True


def _nothing(profile: "RigProfile") -> Iterable[Phrase]:
    return ()


@dataclass(frozen=True, kw_only=True)
class DeviceDescription:
    title: Phrase
    source: Callable[["RigProfile", Sequence["Input"]], Source]
    """The driver for these inputs, unopened. It imports its library, so that this need not."""
    address: Address | None = None
    settings: tuple[Setting, ...] = ()
    input_settings: tuple[Setting, ...] = ()
    channel_count: int | None = None
    """None if only the device itself can tell."""
    needs_raw_range: bool = False
    """Whether the profile gives the converter's limits, because the device does not."""
    has_trusted_clock: bool = False
    """Whether its rate is read back from it, and so needs no timing against the computer."""
    problems: Callable[["RigProfile"], Iterable[Phrase]] = _nothing
    """Why a profile is refused, beyond what its settings allow."""
    warnings: Callable[["RigProfile"], Iterable[Phrase]] = _nothing
    """What will probably not work. Such a profile still opens."""
    wiring: Callable[["RigProfile", "Input"], str] | None = None
    """A calibration counts only while this text stays the same. By default it has every setting."""
    simulated_rig: Callable[..., Any] | None = None
    """Makes the whole rig from the arguments of `open_rig`, if there is no hardware."""

    @property
    def is_simulated(self) -> bool:
        return self.simulated_rig is not None

    def wiring_of(self, profile: "RigProfile", sensor: "Input") -> str:
        if self.wiring:
            return f"{profile.device} {self.wiring(profile, sensor)}"
        values = {each.key: each.value_in(profile) for each in self.settings if each != RATE}
        values |= {each.key: each.value_in(sensor) for each in self.input_settings}
        if self.needs_raw_range:
            values |= dict(zip(("lowest", "highest"), profile.raw_range or (), strict=False))
        words = (f"{key}={plain_text(value)}" for key, value in values.items())
        return " ".join(filter(None, [profile.device, profile.address, *words]))


def plain_text(value: object) -> str:
    """The same for 5 and 5.0, and never with an exponent."""
    if isinstance(value, int | float):
        return np.format_float_positional(float(value), trim="-")
    return "" if value is None else str(value)
