"""The pressures that a living person can have."""

from resources.phrases import Phrase

SBP_RANGE_MMHG = (40, 300)
DBP_RANGE_MMHG = (20, 200)
LEAST_PULSE_PRESSURE_MMHG = 10


def is_possible(sbp_mmhg: float, dbp_mmhg: float) -> bool:
    return (
        SBP_RANGE_MMHG[0] <= sbp_mmhg <= SBP_RANGE_MMHG[1]
        and DBP_RANGE_MMHG[0] <= dbp_mmhg <= DBP_RANGE_MMHG[1]
        and sbp_mmhg - dbp_mmhg >= LEAST_PULSE_PRESSURE_MMHG
    )


def impossible_reading(sbp_mmhg: float, dbp_mmhg: float) -> Phrase:
    return Phrase(
        "A cuff reading of {sbp:.0f}/{dbp:.0f} mmHg is not possible. Check it.",
        sbp=sbp_mmhg,
        dbp=dbp_mmhg,
    )
