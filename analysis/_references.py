"""Published thresholds and ranges that a result is held against, each with its group of people.

Every figure was read second-hand, from a public transcription of the table that is named.
"""

from bisect import bisect_right
from dataclasses import dataclass

from analysis.norms import RangePosition, norms_by_age
from resources.phrases import Phrase

_Table = dict[str, dict[str, tuple[tuple[float, float], ...]]]

CONSENSUS_PWV_M_S = 10.0
"""Carotid-femoral, on 0.8 of the direct distance."""
CONSENSUS_CITATION = "Van Bortel et al., J Hypertens 2012;30:445"
HEALTHY_90TH_CENTILES_M_S = (7.1, 8.0, 8.6, 10.0, 13.1, 14.6)
"""Of the healthy group of `analysis.norms`, by its age groups."""

_ADULT_YEARS = 18
_DECADE_EDGES = (20, 30, 40, 50, 60, 70, 80)
_SDS_IN_RANGE = 2

# fmt: off
# The 10th and 90th centile, for under 20, each decade, and 70 and over.
# Herbert et al., Eur Heart J 2014;35:3122, the normal population.
_CENTILES: _Table = {
    "central_sbp_mmhg": {
        "male": ((96, 113), (92, 115), (88, 120), (90, 123), (96, 126), (97, 128), (99, 130)),
        "female": ((86, 109), (80, 110), (84, 119), (87, 123), (93, 127), (97, 129), (100, 131)),
    },
    "sbp_amplification_mmhg": {
        "male": ((11, 24), (6, 24), (4, 23), (2, 21), (2, 18), (2, 17), (1, 17)),
        "female": ((9, 20), (5, 19), (0, 17), (0, 15), (0, 13), (1, 12), (1, 13)),
    },
}
# The mean and SD, for under 20 and each decade up to 89.
# McEniery et al. 2005, table 1: 4,001 healthy people.
_MEANS_AND_SDS: _Table = {
    "aix_pct": {
        "male": ((-2, 8), (2, 11), (12, 13), (19, 10), (24, 10), (28, 9), (30, 9), (30, 10)),
        "female": ((5, 10), (9, 14), (20, 12), (28, 10), (33, 9), (34, 9), (35, 9), (37, 10)),
    },
    "augmentation_mmhg": {
        "male": ((-1, 3), (1, 4), (4, 5), (7, 4), (9, 5), (11, 5), (13, 5), (14, 5)),
        "female": ((1, 3), (3, 4), (6, 5), (10, 5), (13, 5), (15, 5), (16, 5), (18, 7)),
    },
    "pulse_pressure_amplification": {
        "male": ((1.72, 0.11), (1.70, 0.14), (1.50, 0.18), (1.39, 0.15),
                 (1.33, 0.16), (1.26, 0.13), (1.24, 0.12), (1.25, 0.15)),
        "female": ((1.67, 0.15), (1.59, 0.20), (1.41, 0.18), (1.29, 0.15),
                   (1.22, 0.11), (1.21, 0.10), (1.19, 0.10), (1.18, 0.11)),
    },
}
# fmt: on
_MEANS_END_YEARS = 90

CENTRAL_KEYS = (*_CENTILES, *_MEANS_AND_SDS)
"""The measures that have a range."""


@dataclass(frozen=True)
class Limit:
    """An upper limit of PWV, and where a reading stands against it."""

    limit_m_s: float
    exceeded: bool
    sentence: Phrase


@dataclass(frozen=True)
class ReferenceRange:
    low: float
    high: float
    group: Phrase
    """The statistic and the people, to follow the two numbers in a sentence."""

    def position_of(self, number: float) -> RangePosition:
        if number < self.low:
            return RangePosition.BELOW
        return RangePosition.ABOVE if number > self.high else RangePosition.WITHIN


def consensus_limit(pwv_m_s: float) -> Limit:
    """The reading counts as it is shown, to one decimal."""
    if exceeded := round(pwv_m_s, 1) > CONSENSUS_PWV_M_S:
        sentence = Phrase(
            "Above the consensus threshold of {limit:g} m/s.", limit=CONSENSUS_PWV_M_S
        )
    else:
        sentence = Phrase(
            "Not above the consensus threshold of {limit:g} m/s.", limit=CONSENSUS_PWV_M_S
        )
    return Limit(CONSENSUS_PWV_M_S, exceeded, sentence)


def healthy_limit(pwv_m_s: float, age_years: float) -> Limit | None:
    """The 90th centile of people with normal pressure and no risk factor. None for a child."""
    groups = zip(norms_by_age(), HEALTHY_90TH_CENTILES_M_S, strict=True)
    reached = [(norm, limit) for norm, limit in groups if age_years >= norm.from_age_years]
    if not reached:
        return None
    norm, limit = reached[-1]
    if exceeded := round(pwv_m_s, 1) > limit:
        sentence = Phrase(
            "Above the 90th centile of healthy Europeans aged {ages}, {limit:.1f} m/s.",
            ages=norm.ages,
            limit=limit,
        )
    else:
        sentence = Phrase(
            "Not above the 90th centile of healthy Europeans aged {ages}, {limit:.1f} m/s.",
            ages=norm.ages,
            limit=limit,
        )
    return Limit(limit, exceeded, sentence)


def central_range(key: str, age_years: float, sex: str, source: str = "") -> ReferenceRange | None:
    """For one of CENTRAL_KEYS. None where its table has no such people.

    `source` is the channel that the central pulse came from. A carotid pulse keeps its own
    augmentation, which is not the aorta's, so the tables of means do not hold for it.
    """
    if sex not in ("female", "male") or not age_years >= _ADULT_YEARS:
        return None
    row = bisect_right(_DECADE_EDGES, age_years)
    if key in _CENTILES:
        last = len(_CENTILES[key][sex]) - 1
        low, high = _CENTILES[key][sex][min(row, last)]
        people = _people(sex, min(row, last), open_ended=row >= last)
        return ReferenceRange(low, high, Phrase("10th to 90th centile of {people}", people=people))
    if age_years >= _MEANS_END_YEARS or source == "carotid":
        return None
    mean, sd = _MEANS_AND_SDS[key][sex][row]
    group = Phrase("mean ± 2 SD of {people}", people=_people(sex, row, open_ended=False))
    return ReferenceRange(mean - _SDS_IN_RANGE * sd, mean + _SDS_IN_RANGE * sd, group)


def central_citation(key: str) -> str:
    if key in _CENTILES:
        return "Herbert et al., Eur Heart J 2014;35:3122"
    return "McEniery et al., J Am Coll Cardiol 2005;46:1753"


def _people(sex: str, row: int, *, open_ended: bool) -> Phrase:
    if row == 0:
        ages = Phrase("under {age}", age=_DECADE_EDGES[0])
    elif open_ended:
        ages = Phrase("{first} and over", first=_DECADE_EDGES[row - 1])
    else:
        ages = Phrase(
            "{first} to {last}", first=_DECADE_EDGES[row - 1], last=_DECADE_EDGES[row - 1] + 9
        )
    if sex == "female":
        return Phrase("healthy women aged {ages}", ages=ages)
    return Phrase("healthy men aged {ages}", ages=ages)
