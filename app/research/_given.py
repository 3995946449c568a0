"""What a user gives as options, on the command line or from Python, checked in one place."""

from typing import Any

from acquisition.recording import Distance
from app._typed import AGE, DISTANCE, HEIGHT, HIGH_PASS, NECK_DISTANCE, RATE, Quantity, cuff_reading
from app.research.jobs import Facts, Sex
from resources.phrases import Phrase, UserError


def checked_facts(
    *,
    age: float | None = None,
    sex: Sex | None = None,
    sbp: float | None = None,
    dbp: float | None = None,
    high_pass_hz: float | None = None,
    corrected_rate_hz: float | None = None,
    **distances: Any,
) -> Facts:
    """Raises UserError for a value that cannot be."""
    return Facts(
        age_years=checked(AGE, age),
        sex=sex,
        cuff=cuff_reading(sbp, dbp),
        distance=_distance(**distances),
        high_pass_hz=checked(HIGH_PASS, high_pass_hz),
        corrected_rate_hz=checked(RATE, corrected_rate_hz),
    )


def checked(quantity: Quantity, value: float | None) -> float | None:
    return None if value is None else quantity.checked(float(value))


def _distance(
    distance_cm: float | None = None,
    direct_cm: float | None = None,
    subtracted_cm: tuple[float, float] | None = None,
    height_cm: float | None = None,
) -> Distance | None:
    if sum(each is not None for each in (distance_cm, direct_cm, subtracted_cm, height_cm)) > 1:
        raise UserError(
            Phrase("Give the distance in only one way.").with_flag_hint(
                Phrase("Give only one of --distance-cm, --direct-cm, --subtracted-cm, --height-cm.")
            )
        )
    if height_cm is not None:
        return Distance(measured_cm=HEIGHT.checked(float(height_cm)), rule="height")
    if subtracted_cm is not None:
        far_cm, near_cm = map(float, subtracted_cm)
        DISTANCE.checked(DISTANCE.checked(far_cm) - NECK_DISTANCE.checked(near_cm))
        return Distance(measured_cm=far_cm, rule="subtracted", proximal_cm=near_cm)
    if direct_cm is not None:
        return Distance(measured_cm=DISTANCE.checked(float(direct_cm)), rule="direct")
    if distance_cm is not None:
        return Distance(measured_cm=DISTANCE.checked(float(distance_cm)))
    return None
