"""The simulated rig as a kind of device. It has the fields and limits of the USB-6210."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NoReturn

from acquisition._devices.ni import NI
from acquisition._devices.profile import Input, ProfileError, RigProfile
from resources.phrases import Phrase


def _problems(profile: RigProfile) -> Iterator[Phrase]:
    if profile.controller_url:
        yield Phrase("Simulated sensors cannot guard a real press. Leave the controller empty.")
    yield from NI.problems(profile)


def _no_driver(profile: RigProfile, inputs: Sequence[Input]) -> NoReturn:
    raise ProfileError(Phrase("A simulated rig has no driver of its own. Open it with open_rig."))


def _simulated_rig(profile: RigProfile, **options: Any) -> Any:
    from acquisition.simulator.rig import SimulatedRig

    return SimulatedRig(profile, **options)


SIMULATED_DEVICE = replace(
    NI,
    title=Phrase("Simulated"),
    source=_no_driver,
    address=None,
    problems=_problems,
    simulated_rig=_simulated_rig,
)
