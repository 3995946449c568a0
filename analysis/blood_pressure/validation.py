"""How wrong estimates were, by the published criteria and beside the error of guessing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from analysis.basics import FloatArray
from resources.phrases import Phrase

AAMI_PEOPLE = 85
IEEE_1708_PEOPLE = 45
_AAMI_MEAN_MMHG = 5
_AAMI_SD_MMHG = 8
_IEEE_1708_LIMITS_MMHG = (5, 6, 7)
"""Grades A and B include their limit; from the third on the grade is D."""
_BHS_LIMITS_MMHG = (5, 10, 15)
_BHS_GRADES_PCT = {"A": (60, 85, 95), "B": (50, 75, 90), "C": (40, 65, 85)}
_CONFIDENCE = 0.95
_QUANTILE_ALLOWANCE = 0.1
"""Over the root of the number of people, about half the standard error of the 95 % quantile."""
_LEAST_GAIN_MMHG = 0.01


@dataclass(frozen=True, kw_only=True)
class Errors:
    """Of estimate minus reference."""

    mean_mmhg: float
    sd_mmhg: float
    mean_absolute_mmhg: float
    within_pct: tuple[float, float, float]
    """The shares within 5, 10 and 15 mmHg."""

    @property
    def within_aami_limits(self) -> bool:
        return abs(self.mean_mmhg) <= _AAMI_MEAN_MMHG and self.sd_mmhg <= _AAMI_SD_MMHG

    @property
    def bhs_grade(self) -> str:
        met = (
            grade
            for grade, needed in _BHS_GRADES_PCT.items()
            if all(have >= need for have, need in zip(self.within_pct, needed, strict=True))
        )
        return next(met, "D")

    @property
    def ieee_1708_grade(self) -> str:
        error, (a, b, c) = self.mean_absolute_mmhg, _IEEE_1708_LIMITS_MMHG
        return "A" if error <= a else "B" if error <= b else "C" if error < c else "D"


@dataclass(frozen=True, kw_only=True)
class Accuracy:
    """For SBP or for DBP, on people whom the model had not seen."""

    people: int
    readings: int
    errors: Errors
    guess: Errors
    """Of the cohort's mean or, after a calibration, of that reading carried forward."""
    beats_guess: bool
    """Its mean absolute error is smaller by more than chance would explain."""
    margin_mmhg: float
    """Half the width of the 95 % interval."""
    points_mmhg: tuple[tuple[float, float], ...] = ()
    """Reference and estimate, for the scatter and Bland-Altman plots."""

    @property
    def meets_aami(self) -> bool:
        return self.errors.within_aami_limits and self.people >= AAMI_PEOPLE


@dataclass(frozen=True, kw_only=True)
class Validation:
    sbp: Accuracy
    dbp: Accuracy

    @property
    def warning(self) -> Phrase | None:
        if not (self.sbp.beats_guess or self.dbp.beats_guess):
            return Phrase("In validation, this model was no better than guessing.")
        if not self.sbp.beats_guess:
            return Phrase("In validation, this model's SBP was no better than guessing.")
        if not self.dbp.beats_guess:
            return Phrase("In validation, this model's DBP was no better than guessing.")
        return None

    def without_points(self) -> Self:
        sbp, dbp = (replace(each, points_mmhg=()) for each in (self.sbp, self.dbp))
        return replace(self, sbp=sbp, dbp=dbp)


def validate(
    people: Sequence[str], reference: FloatArray, estimate: FloatArray, guess: FloatArray
) -> Validation:
    """Each array has a row of SBP and DBP per reading. It takes two people or more."""
    shapes = {np.shape(each) for each in (reference, estimate, guess)}
    if shapes != {(len(people), 2)} or len(set(people)) < 2:
        raise ValueError(
            "validation takes two people or more, and a row of SBP and DBP for each entry of people"
        )
    sbp, dbp = (
        _accuracy(people, reference[:, column], estimate[:, column], guess[:, column])
        for column in (0, 1)
    )
    return Validation(sbp=sbp, dbp=dbp)


def _accuracy(
    people: Sequence[str], reference: FloatArray, estimate: FloatArray, guess: FloatArray
) -> Accuracy:
    from scipy.special import stdtrit

    errors, guess_errors = estimate - reference, guess - reference
    person = np.unique(people, return_inverse=True)[1]
    gains = np.bincount(person, np.abs(guess_errors) - np.abs(errors)) / np.bincount(person)
    degrees_of_freedom = len(gains) - 1
    by_chance = stdtrit(degrees_of_freedom, _CONFIDENCE) * gains.std(ddof=1) / np.sqrt(len(gains))
    # The quantile covers heavy tails; Student's t covers a cohort too small to show them.
    level = min(1.0, _CONFIDENCE + _QUANTILE_ALLOWANCE / np.sqrt(len(gains)))
    margin = max(
        np.quantile(np.abs(errors), level, method="higher"),
        stdtrit(degrees_of_freedom, (1 + _CONFIDENCE) / 2) * np.sqrt(np.mean(errors**2)),
    )
    points = np.column_stack([reference, estimate]).round(1).tolist()
    return Accuracy(
        people=len(gains),
        readings=len(errors),
        errors=_summarise(errors),
        guess=_summarise(guess_errors),
        beats_guess=bool(gains.mean() > by_chance + _LEAST_GAIN_MMHG),
        margin_mmhg=float(margin),
        points_mmhg=tuple((true, found) for true, found in points),
    )


def _summarise(errors: FloatArray) -> Errors:
    near, middle, far = (100 * float(np.mean(np.abs(errors) <= mmhg)) for mmhg in _BHS_LIMITS_MMHG)
    return Errors(
        mean_mmhg=float(errors.mean()),
        sd_mmhg=float(errors.std(ddof=1)),
        mean_absolute_mmhg=float(np.abs(errors).mean()),
        within_pct=(near, middle, far),
    )
