"""From a profile to a rig in use."""

from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.rig.profile import RigProfile
from acquisition.rig.rig import Rig


def open_rig(profile: RigProfile, *, clock: Clock = SYSTEM_CLOCK, patient: object = None) -> Rig:
    """A simulated profile gives a `SimulatedRig`. Only that heeds `clock` and `patient`."""
    simulate = profile.description.simulated_rig
    return simulate(profile, clock=clock, patient=patient) if simulate else Rig(profile)
