"""What a cohort says about the instrument: its repeatability by age, and its ARTERY grade."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from analysis._arguments import as_numbers, require_same_length
from analysis.basics import Unavailable
from analysis.statistics import REPEATABLE_BELOW, Agreement, Repeatability, Values, repeatability
from resources.phrases import Phrase

REPEAT_AGE_EDGES = (20, 60, 70, 90)
"""Li and Yu's groups: 20-59, 60-69 and 70-89."""
CLOSE_REPEATS_BELOW = 0.03
"""SD / mean. Most of their people, in each group, were below it."""

# The most mean difference and SD, in m/s, of the ARTERY Society's 2010 guideline.
_ARTERY_GRADES = ((Phrase("excellent"), 0.5, 0.8), (Phrase("acceptable"), 1.0, 1.5))


@dataclass(frozen=True)
class RepeatGroup:
    youngest: int
    oldest: int
    ratios: tuple[float, ...]
    """SD / mean of each person."""

    @property
    def median(self) -> float | None:
        return float(np.median(self.ratios)) if self.ratios else None

    @property
    def counts(self) -> tuple[int, int, int]:
        """People below 0.03, from there to below 0.05, and from 0.05."""
        bins = np.digitize(self.ratios, (CLOSE_REPEATS_BELOW, REPEATABLE_BELOW))
        close, fair, wide = np.bincount(bins, minlength=3).tolist()
        return close, fair, wide


def repeatability_by_age(
    subjects: Sequence[str | None], ages: Values, values: Values
) -> tuple[Repeatability, tuple[RepeatGroup, ...]]:
    """Of everybody, and by group. A person's age is the youngest that their rows give."""
    years = as_numbers(ages, "ages")
    require_same_length(subjects=subjects, ages=years)
    everybody = repeatability(subjects, values)
    age_of: dict[str, float] = {}
    for subject, age in zip(map(str, subjects), years, strict=True):
        age_of[subject] = np.fmin(age, age_of.get(subject, np.nan))
    groups = tuple(
        RepeatGroup(
            youngest,
            beyond - 1,
            tuple(
                person.sd_over_mean
                for person in everybody.people
                if youngest <= age_of[person.subject] < beyond
            ),
        )
        for youngest, beyond in pairwise(REPEAT_AGE_EDGES)
    )
    if not any(group.ratios for group in groups):
        raise Unavailable(
            Phrase(
                "Nobody with repeated recordings has an age from {youngest} to {oldest}.",
                youngest=groups[0].youngest,
                oldest=groups[-1].oldest,
            )
        )
    return everybody, groups


def artery_grade(found: Agreement) -> Phrase:
    """For PWV in m/s against a reference device's."""
    for grade, most_bias, most_sd in _ARTERY_GRADES:
        if abs(found.bias) <= most_bias and found.sd <= most_sd:
            return grade
    return Phrase("poor")
