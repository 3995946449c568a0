"""What to do, in a sentence or two."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from acquisition.recording import CuffReading, Distance, PathRule
from analysis.path import BRACHIAL_ANKLE
from app.examination.plan import CAROTID_FEMORAL, Plan
from resources.phrases import Phrase

_PLACING = {
    "pwv": Phrase("Patient lying and rested. Hold both sensors lightly."),
    "pwv_gated": Phrase("Attach the ECG. Record the first site, then move the sensor."),
    "radial": Phrase(
        "Support the wrist, slightly extended. Press on the artery until the pulse is tallest. "
        "A cuff reading scales the central pressure."
    ),
    "press": Phrase(
        "Lay the wrist level and palm up, 2 to 5 mm under the fingertips. Keep it still."
    ),
    "pressure": Phrase(
        "Attach the ECG and the finger clip, with the hand at heart level. To calibrate, type a "
        "cuff reading from the other arm. Leave it empty to estimate from earlier ones."
    ),
}
_TAPE = {
    "direct": Phrase("Measure straight from sensor to sensor."),
    "subtracted": Phrase("Measure from the sternal notch to each sensor."),
    "given": Phrase("The distance is used as the path length."),
    "height": Phrase("The path is estimated from the height."),
}


def instructions(plan: Plan, rule: PathRule = "given") -> list[Phrase]:
    if not plan.is_pwv:
        return [_PLACING[plan.kind]]
    if plan.sites in (CAROTID_FEMORAL, BRACHIAL_ANKLE):
        tape = _TAPE[rule]
    elif plan.sites[0] == "carotid":
        tape = Phrase("The distance is sternal notch to wrist, less notch to carotid.")
    else:
        tape = _TAPE["direct"]
    return [_PLACING[plan.kind], tape]


def carried_over(
    plan: Plan, distance: Distance | None, cuff: CuffReading | None
) -> Iterator[Phrase]:
    """Says which of the values in the fields the operator did not type just now."""
    if plan.distance_at and distance == plan.distance and plan.distance_at.date() != date.today():
        yield Phrase("The distance is from {date}.", date=plan.distance_at.date())
    if plan.cuff_at and plan.cuff and cuff == replace(plan.cuff, time_s=None):
        yield Phrase("The cuff reading is from {time}.", time=f"{plan.cuff_at:%H:%M}")
