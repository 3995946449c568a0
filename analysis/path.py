"""From a tape measurement to the length of the path that the pulse travels."""

import math

from analysis.basics import Unavailable
from resources.phrases import Phrase

BRACHIAL_ANKLE = ("brachial", "ankle")

_DIRECT_SHARE = 0.8  # Van Bortel et al., J Hypertens 2012;30:445
# Centimetres for each centimetre of height, and an offset (Yamashina et al.).
_HEART_TO_ANKLE = (0.8129, 12.328)
_HEART_TO_BRACHIAL = (0.2195, -2.0734)
_ADULT_HEIGHTS_CM = (120, 220)


def path_length_cm(
    measured_cm: float,
    rule: str = "given",
    proximal_cm: float = 0.0,
    sites: tuple[str, ...] | None = None,
) -> float:
    """Apply a rule to the tape.

    `given` takes it as it is. `direct` takes 0.8 of the straight carotid-to-femoral distance.
    `subtracted` takes sternal notch to femoral, less `proximal_cm` from the notch to the carotid.
    `height` takes the person's height, and serves only where `sites` are brachial and ankle.
    """
    if rule == "given":
        path_cm = measured_cm
    elif rule == "direct":
        path_cm = _DIRECT_SHARE * measured_cm
    elif rule == "subtracted":
        path_cm = measured_cm - proximal_cm
    elif rule == "height":
        path_cm = _brachial_ankle_cm(measured_cm, sites or BRACHIAL_ANKLE)
    else:
        raise ValueError(f"rule must be one of given, direct, subtracted, height, not {rule!r}")
    if not (math.isfinite(path_cm) and path_cm > 0 and proximal_cm >= 0):
        raise Unavailable(
            Phrase("The distances give no path longer than 0 cm. Check the tape measurements.")
        )
    return path_cm


def _brachial_ankle_cm(height_cm: float, sites: tuple[str, ...]) -> float:
    if tuple(sites) != BRACHIAL_ANKLE:
        raise Unavailable(
            Phrase("Height gives only the brachial-ankle path. Measure this one with a tape.")
        )
    shortest, tallest = _ADULT_HEIGHTS_CM
    if not shortest <= height_cm <= tallest:
        raise Unavailable(
            Phrase(
                "The path from height is for adults of {shortest} to {tallest} cm.",
                shortest=shortest,
                tallest=tallest,
            )
        )
    ankle_cm, brachial_cm = (
        slope * height_cm + offset for slope, offset in (_HEART_TO_ANKLE, _HEART_TO_BRACHIAL)
    )
    return ankle_cm - brachial_cm
