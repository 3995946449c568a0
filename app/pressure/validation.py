"""A model's validation in words, for the command line and the window alike."""

from collections.abc import Callable
from dataclasses import dataclass

from analysis.blood_pressure.model import Model
from analysis.blood_pressure.training import FEWEST_PEOPLE
from analysis.blood_pressure.validation import AAMI_PEOPLE, IEEE_1708_PEOPLE, Accuracy, Validation
from resources.phrases import Phrase


@dataclass(frozen=True)
class ValidationTable:
    title: Phrase
    validation: Validation
    """For its `warning`, and the points of the plots."""
    rows: tuple[tuple[Phrase, str, str], ...]
    """A label, then what it is for SBP and for DBP."""


def validation_tables(model: Model) -> list[ValidationTable]:
    tables = [
        _table(
            Phrase("Without calibration"),
            model.uncalibrated.validation,
            Phrase("Mean absolute error of guessing the cohort's mean (mmHg)"),
        )
    ]
    if model.calibrated:
        tables.append(
            _table(
                Phrase("After one cuff reading"),
                model.calibrated.validation,
                Phrase("Mean absolute error of carrying the reading forward (mmHg)"),
            )
        )
    return tables


def validation_notes(model: Model) -> list[Phrase]:
    notes = [
        Phrase(
            "Every error is from people left out of the fit. The criteria are applied to these "
            "errors only: this is not a validation by the standards' protocols."
        )
    ]
    if model.needs_its_rig:
        notes.append(
            Phrase("This is the published model. It holds only on this rig, at this gain.")
        )
    elif not model.calibrated:
        notes.append(
            Phrase(
                "To learn changes after a calibration too, give two or more different readings "
                "for at least {fewest} people.",
                fewest=FEWEST_PEOPLE,
            )
        )
    return notes


def _table(title: Phrase, validation: Validation, guess: Phrase) -> ValidationTable:
    cells: dict[Phrase, Callable[[Accuracy], str]] = {
        Phrase("People"): lambda a: str(a.people),
        Phrase("Readings"): lambda a: str(a.readings),
        Phrase("Mean error ± SD (mmHg)"): (
            lambda a: f"{a.errors.mean_mmhg:+z.1f} ± {a.errors.sd_mmhg:.1f}"
        ),
        Phrase("Mean absolute error (mmHg)"): lambda a: f"{a.errors.mean_absolute_mmhg:.1f}",
        guess: lambda a: f"{a.guess.mean_absolute_mmhg:.1f}",
        Phrase("Better than guessing"): lambda a: Phrase("yes") if a.beats_guess else Phrase("no"),
        Phrase("95 % interval (mmHg)"): lambda a: f"± {a.margin_mmhg:.0f}",
        Phrase("Within 5 / 10 / 15 mmHg (%)"): (
            lambda a: " / ".join(f"{share:.0f}" for share in a.errors.within_pct)
        ),
        Phrase("AAMI (mean within 5, SD at most 8, {count} people)", count=AAMI_PEOPLE): _aami,
        Phrase("BHS grade"): lambda a: a.errors.bhs_grade,
        Phrase("IEEE 1708 grade ({count} people)", count=IEEE_1708_PEOPLE): _ieee_1708,
        Phrase("The guess's own BHS / IEEE 1708 grade"): (
            lambda a: f"{a.guess.bhs_grade} / {a.guess.ieee_1708_grade}"
        ),
    }
    rows = ((label, cell(validation.sbp), cell(validation.dbp)) for label, cell in cells.items())
    return ValidationTable(title, validation, tuple(rows))


def _aami(accuracy: Accuracy) -> Phrase:
    if accuracy.meets_aami:
        return Phrase("met")
    return Phrase("too few people") if accuracy.errors.within_aami_limits else Phrase("not met")


def _ieee_1708(accuracy: Accuracy) -> str:
    grade = accuracy.errors.ieee_1708_grade
    if accuracy.people < IEEE_1708_PEOPLE:
        return Phrase("{grade}, too few people", grade=grade)
    return grade
