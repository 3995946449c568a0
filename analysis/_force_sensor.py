"""Whether a finger's force can be believed, from its zero and from its force per millimetre.

The limits on stiffness come from the virtual wrists. No real wrist has been measured.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from analysis._doubt import Doubt
from analysis.basics import Quality, Unavailable
from resources.phrases import Phrase

_DOUBTFUL_ZERO_SHIFT_GF = 5.0  # a quarter of a step
_WRONG_ZERO_SHIFT_GF = 10.0  # half a step
_LIGHT_RANGE_GF = 40.0  # above first contact, where a low gain shows most
_LEAST_RANGE_GF = 20.0
_LEAST_STIFFNESS_SHARE = 0.82  # neighbouring virtual sites differ less; half the gain gives 0.7
_LEAST_STIFFNESS_GF_MM = 19.0  # under that of the softest virtual wrist
_STIFFENING = 1.2  # from one step to the next
_LARGEST_JUMP_GF = 15.0  # three quarters of a step


class Loading(NamedTuple):
    """A finger's settled steps on its way down."""

    depths_mm: Sequence[float]
    forces_gf: Sequence[float]


def zero_doubt(shift_gf: float) -> Doubt | None:
    """For a zero that moved during the press. Raises Unavailable if it moved far."""
    reason = Phrase(
        "The sensor's zero moved by {shift:+.0f} gf during the press, so its forces may be out by "
        "as much. Make sure that nothing touches it, and have a technician check it.",
        shift=shift_gf,
    ).coded("zero_shift")
    if abs(shift_gf) > _WRONG_ZERO_SHIFT_GF:
        raise Unavailable(reason)
    return Doubt(reason) if abs(shift_gf) > _DOUBTFUL_ZERO_SHIFT_GF else None


def stiffnesses_gf_mm(loadings: Mapping[str, Loading]) -> dict[str, float]:
    """Each finger's force per millimetre, over the light forces that all of them passed through."""
    rising = {
        key: (np.maximum.accumulate(each.forces_gf), each.depths_mm)
        for key, each in loadings.items()
        if each.forces_gf and max(each.forces_gf) - each.forces_gf[0] >= _LEAST_RANGE_GF
    }
    if not rising:
        return {}
    low_gf = max(forces_gf[0] for forces_gf, _ in rising.values())
    high_gf = min(low_gf + _LIGHT_RANGE_GF, *(forces_gf[-1] for forces_gf, _ in rising.values()))
    if high_gf <= low_gf:
        return {}
    return {
        key: float((high_gf - low_gf) / np.ptp(np.interp([low_gf, high_gf], forces_gf, depths_mm)))
        for key, (forces_gf, depths_mm) in rising.items()
    }


def gain_doubt(stiffness_gf_mm: float, others_gf_mm: Sequence[float]) -> Doubt | None:
    """A sensor that reads too little makes the wrist seem softer than under any other finger."""
    if others_gf_mm:
        share = stiffness_gf_mm / min(others_gf_mm)
        if share >= _LEAST_STIFFNESS_SHARE:
            return None
        reason = Phrase(
            "The force rose by only {share:.0f} % as much per millimetre as under the other "
            "fingers. The sensor may read too low: check it with a weight.",
            share=100 * share,
        )
        return Doubt(reason.coded("low_gain"), Quality.POOR)
    if stiffness_gf_mm >= _LEAST_STIFFNESS_GF_MM:
        return None
    reason = Phrase(
        "The force rose by only {stiffness:.0f} gf per millimetre. The sensor may read too low: "
        "check it with a weight.",
        stiffness=stiffness_gf_mm,
    )
    return Doubt(reason.coded("low_gain"))


def jump_doubt(loading: Loading) -> Doubt | None:
    """Each step's rise is held against what the step before it foretold."""
    rises_gf, strides_mm = np.diff(loading.forces_gf), np.diff(loading.depths_mm)
    jumps_gf = rises_gf[1:] - _STIFFENING * rises_gf[:-1] * strides_mm[1:] / strides_mm[:-1]
    if not (large := np.flatnonzero(np.abs(jumps_gf) > _LARGEST_JUMP_GF)).size:
        return None
    reason = Phrase(
        "The force jumped by {jump:.0f} gf between two steps. The wrist moved, or the sensor was "
        "disturbed. Press again.",
        jump=abs(float(jumps_gf[large[0]])),
    )
    return Doubt(reason.coded("force_jump"), Quality.POOR)
