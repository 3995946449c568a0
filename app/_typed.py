"""Reads and checks what an operator types."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date

from acquisition.recording import CuffReading
from analysis import cuff
from resources.phrases import Phrase, UserError

_OLDEST_YEARS = 125


@dataclass(frozen=True)
class Quantity:
    """Something that is typed as a number, and the values that it can really have."""

    name: Phrase
    unit: str
    least: float
    most: float

    def read(self, text: str) -> float | None:
        """None for an empty field. Takes a decimal comma, full-width digits and the unit."""
        text = _plain(text).removesuffix(self.unit).strip().replace(",", ".")
        if not text:
            return None
        if not re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)", text):
            raise UserError(Phrase("{name}: type a number.", name=self.name))
        return self.checked(float(text))

    def checked(self, value: float) -> float:
        if not self.least <= value <= self.most:
            raise UserError(
                Phrase(
                    "{name}: {value:g} is not between {least:g} and {most:g} {unit}.",
                    name=self.name,
                    value=value,
                    least=self.least,
                    most=self.most,
                    unit=self.unit,
                )
            )
        return value


DISTANCE = Quantity(Phrase("Distance"), "cm", 5, 250)
TRUNK_DISTANCE = Quantity(Phrase("Distance"), "cm", 20, 130)
NECK_DISTANCE = Quantity(Phrase("Carotid to notch"), "cm", 2, 25)
HEIGHT = Quantity(Phrase("Height"), "cm", 40, 250)
WEIGHT = Quantity(Phrase("Body weight"), "kg", 1, 400)
AGE = Quantity(Phrase("Age"), "years", 0, _OLDEST_YEARS)
RATE = Quantity(Phrase("Sample rate"), "Hz", 1, 1_000_000)
HIGH_PASS = Quantity(Phrase("High-pass corner"), "Hz", 0, 20)
SYSTOLIC = Quantity(Phrase("Systolic"), "mmHg", *cuff.SBP_RANGE_MMHG)
DIASTOLIC = Quantity(Phrase("Diastolic"), "mmHg", *cuff.DBP_RANGE_MMHG)


def cuff_reading(sbp_mmhg: float | None, dbp_mmhg: float | None) -> CuffReading | None:
    """None where neither pressure was given."""
    if sbp_mmhg is None and dbp_mmhg is None:
        return None
    if sbp_mmhg is None or dbp_mmhg is None:
        raise UserError(Phrase("Give both cuff pressures, or neither."))
    if sbp_mmhg - dbp_mmhg < cuff.LEAST_PULSE_PRESSURE_MMHG:
        raise UserError(Phrase("Systolic pressure must be at least 10 mmHg above diastolic."))
    return CuffReading(sbp_mmhg=SYSTOLIC.checked(sbp_mmhg), dbp_mmhg=DIASTOLIC.checked(dbp_mmhg))


def birth_date(text: str, today: date) -> date | None:
    """Year first, because 01/02/1960 is a different day in different countries."""
    text = _plain(text)
    if not text:
        return None
    parts = re.fullmatch(r"(\d{4})\D(\d\d?)\D(\d\d?)日?", text) or re.fullmatch(
        r"(\d{4})(\d\d)(\d\d)", text
    )
    if not parts:
        raise UserError(Phrase("Type the birth date year first, like 1961-04-23."))
    try:
        born = date(*map(int, parts.groups()))
    except ValueError as error:
        raise UserError(Phrase("There is no such day as {text}.", text=text)) from error
    if born > today or born.year < today.year - _OLDEST_YEARS:
        raise UserError(Phrase("{text} is in the future or too long ago.", text=text))
    return born


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("。", ".").strip()
