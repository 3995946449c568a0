"""The published yardsticks for a PWV instrument: repeatability by age, and the ARTERY grade."""

from analysis.statistics import Agreement, Repeatability
from resources.phrases import Phrase

REPEAT_AGE_CUTS = (60, 70)
"""Li and Yu's groups are 20-59, 60-69 and 70-89."""
CLOSE_REPEATS_BELOW = 0.03
"""SD / mean. Most of their people, in each group, were below it."""

# The most mean difference and SD, in m/s, of the ARTERY Society's 2010 guideline.
_ARTERY_GRADES = ((Phrase("excellent"), 0.5, 0.8), (Phrase("acceptable"), 1.0, 1.5))


def share_close(found: Repeatability) -> float:
    """The share of people whose SD / mean is below CLOSE_REPEATS_BELOW."""
    return sum(each.sd_over_mean < CLOSE_REPEATS_BELOW for each in found.people) / len(found.people)


def artery_grade(found: Agreement) -> Phrase:
    """For PWV in m/s against a reference device's."""
    for grade, most_bias, most_sd in _ARTERY_GRADES:
        if abs(found.bias) <= most_bias and found.sd <= most_sd:
            return grade
    return Phrase("poor")
