"""Carotid-femoral PWV by age and blood pressure. No other path may be placed against these.

The figures are those of the Reference Values for Arterial Stiffness' Collaboration, Eur Heart J
2010;31:2338, tables 4 and 5, from 11,092 untreated Europeans. They are taken to assume the
intersecting tangent and 0.8 times the direct distance.
"""

from bisect import bisect_right
from dataclasses import dataclass
from enum import StrEnum

from analysis._arguments import is_missing, one_of, require_positive
from analysis.basics import Unavailable
from analysis.cuff import impossible_reading
from resources.phrases import Phrase

SOURCE = "Reference Values for Arterial Stiffness' Collaboration, Eur Heart J 2010;31:2338"

_AGE_EDGES = (18, 30, 40, 50, 60, 70, 100)


class PressureBand(StrEnum):
    OPTIMAL = "optimal"
    NORMAL = "normal"
    HIGH_NORMAL = "high_normal"
    GRADE_1 = "grade_1"
    GRADE_2_3 = "grade_2_3"

    @property
    def phrase(self) -> Phrase:
        """Names the pressures, not a diagnosis."""
        if self is PressureBand.OPTIMAL:
            return Phrase("pressure under 120/80 mmHg")
        sbp, dbp = _BAND_FLOORS_MMHG[self]
        if self is PressureBand.GRADE_2_3:
            return Phrase("pressure from {sbp}/{dbp} mmHg", sbp=sbp, dbp=dbp)
        bands = list(PressureBand)
        next_sbp, next_dbp = _BAND_FLOORS_MMHG[bands[bands.index(self) + 1]]
        return Phrase(
            "pressure {sbp}/{dbp} to {top_sbp}/{top_dbp} mmHg",
            sbp=sbp,
            dbp=dbp,
            top_sbp=next_sbp - 1,
            top_dbp=next_dbp - 1,
        )


class RangePosition(StrEnum):
    BELOW = "below"
    WITHIN = "within"
    ABOVE = "above"

    @property
    def phrase(self) -> Phrase:
        return {
            RangePosition.BELOW: Phrase("below the reference range"),
            RangePosition.WITHIN: Phrase("within the reference range"),
            RangePosition.ABOVE: Phrase("above the reference range"),
        }[self]


Position = RangePosition
"""Its released name."""


_BAND_FLOORS_MMHG = {
    PressureBand.NORMAL: (120, 80),
    PressureBand.HIGH_NORMAL: (130, 85),
    PressureBand.GRADE_1: (140, 90),
    PressureBand.GRADE_2_3: (160, 100),
}

# Typical, low and high, youngest first. Mean and 2 SD for the healthy group (None); median, 10th
# and 90th centile for each pressure band.
# fmt: off
_TABLE_M_S = {
    None: (
        (6.2, 4.7, 7.6), (6.5, 3.8, 9.2), (7.2, 4.6, 9.8),
        (8.3, 4.5, 12.1), (10.3, 5.5, 15.0), (10.9, 5.5, 16.3),
    ),
    PressureBand.OPTIMAL: (
        (6.0, 5.2, 7.0), (6.5, 5.4, 7.9), (6.8, 5.8, 8.5),
        (7.5, 6.2, 9.2), (8.7, 7.0, 11.4), (10.1, 7.6, 13.8),
    ),
    PressureBand.NORMAL: (
        (6.4, 5.7, 7.5), (6.7, 5.3, 8.2), (7.4, 6.2, 9.0),
        (8.1, 6.7, 10.4), (9.3, 7.6, 12.2), (11.1, 8.6, 15.5),
    ),
    PressureBand.HIGH_NORMAL: (
        (6.7, 5.8, 7.9), (7.0, 5.5, 8.8), (7.7, 6.5, 9.5),
        (8.4, 7.0, 11.3), (9.8, 7.9, 13.2), (11.2, 8.6, 15.8),
    ),
    PressureBand.GRADE_1: (
        (7.2, 5.7, 9.3), (7.2, 5.5, 9.3), (8.1, 6.8, 10.8),
        (9.2, 7.2, 12.5), (10.7, 8.4, 14.1), (12.7, 9.3, 16.7),
    ),
    PressureBand.GRADE_2_3: (
        (7.6, 5.9, 9.9), (7.6, 5.8, 11.2), (9.2, 7.1, 13.2),
        (9.7, 7.4, 14.9), (12.0, 8.5, 16.5), (13.5, 10.3, 18.2),
    ),
}
# fmt: on


@dataclass(frozen=True)
class Norm:
    from_age_years: int
    to_age_years: int
    """The first age of the next group. The oldest group is open, and is drawn up to 100."""
    band: PressureBand | None
    """None for the group with normal pressure and no risk factor."""
    typical_m_s: float
    low_m_s: float
    high_m_s: float

    @property
    def ages(self) -> Phrase:
        if self.to_age_years == _AGE_EDGES[-1]:
            return Phrase("{first} and over", first=self.from_age_years)
        return Phrase("{first} to {last}", first=self.from_age_years, last=self.to_age_years - 1)

    @property
    def description(self) -> Phrase:
        if self.band is None:
            return Phrase("Mean ± 2 SD of healthy Europeans aged {ages}", ages=self.ages)
        return Phrase(
            "Median and 10th to 90th centile of Europeans aged {ages} with {band}",
            ages=self.ages,
            band=self.band.phrase,
        )

    @property
    def sentence(self) -> Phrase:
        """The figures with their people. It passes no verdict: they need not be healthy people."""
        return Phrase(
            "{group}: {typical:.1f} ({low:.1f} to {high:.1f}) m/s.",
            group=self.description,
            typical=self.typical_m_s,
            low=self.low_m_s,
            high=self.high_m_s,
        )


@dataclass(frozen=True)
class NormPlacement:
    norm: Norm
    position: RangePosition


def norms_by_age(band: PressureBand | None = None) -> tuple[Norm, ...]:
    """Every age group, youngest first, for a chart."""
    band = None if band is None else one_of(PressureBand, band, "band")
    return tuple(
        Norm(_AGE_EDGES[group], _AGE_EDGES[group + 1], band, *figures)
        for group, figures in enumerate(_TABLE_M_S[band])
    )


def place_pwv(
    pwv_m_s: float, age_years: float, sbp_mmhg: float | None = None, dbp_mmhg: float | None = None
) -> NormPlacement:
    """Against people of that age and pressure, or healthy ones if the pressure is unknown."""
    require_positive(pwv_m_s, "pwv_m_s")
    if is_missing(age_years):
        raise Unavailable(Phrase("The reference values need the distance and the age."))
    if age_years < _AGE_EDGES[0]:
        raise Unavailable(Phrase("The reference values are for adults only."))
    norm = norms_by_age(_pressure_band(sbp_mmhg, dbp_mmhg))[
        bisect_right(_AGE_EDGES[1:-1], age_years)
    ]
    if pwv_m_s < norm.low_m_s:
        return NormPlacement(norm, RangePosition.BELOW)
    return NormPlacement(
        norm, RangePosition.ABOVE if pwv_m_s > norm.high_m_s else RangePosition.WITHIN
    )


def _pressure_band(sbp_mmhg: float | None, dbp_mmhg: float | None) -> PressureBand | None:
    """The higher of the bands that the two pressures fall in. None if either is missing."""
    if sbp_mmhg is None or dbp_mmhg is None or is_missing(sbp_mmhg) or is_missing(dbp_mmhg):
        return None
    if sbp_mmhg <= dbp_mmhg:
        raise Unavailable(impossible_reading(sbp_mmhg, dbp_mmhg))
    for band, (sbp_floor, dbp_floor) in reversed(_BAND_FLOORS_MMHG.items()):
        if sbp_mmhg >= sbp_floor or dbp_mmhg >= dbp_floor:
            return band
    return PressureBand.OPTIMAL
