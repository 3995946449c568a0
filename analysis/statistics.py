"""The papers' statistics, for a cohort. A missing value is NaN or None, and is left out."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from analysis._arguments import as_numbers, is_missing, require_same_length
from analysis._scatter import SDS_FOR_95_PCT
from analysis.basics import FloatArray, IndexArray, Unavailable
from resources.phrases import Phrase

Values = Sequence[float | None] | FloatArray

PAPER_AGE_EDGES = (20, 30, 56, 81)
"""The band-energy table's groups: 20-29, 30-55 and 56-80."""
REPEATABLE_BELOW = 0.05
"""SD / mean. About nine in ten of Li and Yu's people were below it."""

_FEWEST_PAIRS = 3
_ROUNDING = 1e-12
"""Values that differ by less than this share of their size are equal."""


@dataclass(frozen=True)
class Regression:
    """y = slope * x + intercept, with the complete pairs it was fitted to."""

    x: FloatArray
    y: FloatArray
    slope: float
    intercept: float
    r: float
    p: float

    @property
    def count(self) -> int:
        return self.x.size


@dataclass(frozen=True)
class CorrelationMatrix:
    """Each cell rests on the rows that have both measures; it is NaN if they cannot give one."""

    names: tuple[str, ...]
    r: FloatArray
    p: FloatArray
    counts: IndexArray


@dataclass(frozen=True)
class AgeGroup:
    youngest: int
    oldest: int
    count: int
    mean: float | None
    sd: float | None


@dataclass(frozen=True)
class PersonRepeats:
    subject: str
    count: int
    mean: float
    sd: float
    sd_over_mean: float


@dataclass(frozen=True)
class Repeatability:
    people: tuple[PersonRepeats, ...]
    median: float
    percentile_90: float
    share_repeatable: float
    """The share of people whose SD / mean is below REPEATABLE_BELOW."""


@dataclass(frozen=True)
class Agreement:
    """The second method against the first. Differences are second minus first."""

    regression: Regression
    means: FloatArray
    differences: FloatArray
    bias: float
    sd: float
    limits: tuple[float, float]
    t: float | None
    p: float | None
    """Of the paired t test; None if every pair differs by the same amount."""


def regress(x: Values, y: Values) -> Regression:
    """Least squares, with Pearson's r and its two-sided p."""
    from scipy import stats

    xs, ys = _complete_pairs(x=x, y=y)
    if xs.size < _FEWEST_PAIRS:
        raise Unavailable(
            Phrase(
                "This takes at least {fewest} recordings with both values, and there are {count}.",
                fewest=_FEWEST_PAIRS,
                count=xs.size,
            )
        )
    if _is_constant(xs) or _is_constant(ys):
        raise Unavailable(
            Phrase("One of the two values is the same in every recording, so nothing follows it.")
        )
    fit = stats.linregress(xs, ys)
    return Regression(
        xs, ys, float(fit.slope), float(fit.intercept), float(fit.rvalue), float(fit.pvalue)
    )


def correlation_matrix(columns: Mapping[str, Values]) -> CorrelationMatrix:
    values = [as_numbers(column, name) for name, column in columns.items()]
    require_same_length(**dict(zip(map(str, columns), values, strict=True)))
    r, p = np.full((2, len(values), len(values)), np.nan)
    counts = np.zeros(r.shape, dtype=np.intp)
    for i, j in zip(*np.triu_indices(len(values)), strict=True):
        counts[i, j] = counts[j, i] = _complete_pairs(x=values[i], y=values[j])[0].size
        try:
            fit = regress(values[i], values[j])
        except Unavailable:
            continue
        r[i, j] = r[j, i] = fit.r
        p[i, j] = p[j, i] = fit.p
    if np.isnan(r[np.triu_indices(len(values), 1)]).all():
        raise Unavailable(
            Phrase(
                "No two measures vary across at least {fewest} of the same recordings.",
                fewest=_FEWEST_PAIRS,
            )
        )
    return CorrelationMatrix(tuple(columns), r, p, counts)


def means_by_age(
    ages: Values, values: Values, edges: Sequence[int] = PAPER_AGE_EDGES
) -> tuple[AgeGroup, ...]:
    """A group runs from one edge up to, but not including, the next."""
    if len(edges) < 2 or any(first >= second for first, second in pairwise(edges)):
        raise ValueError(f"edges must be two or more rising ages, not {edges!r}")
    years, measured = _complete_pairs(ages=ages, values=values)
    groups = []
    for youngest, beyond in pairwise(edges):
        members = measured[(years >= youngest) & (years < beyond)]
        mean = float(members.mean()) if members.size else None
        sd = float(members.std(ddof=1)) if members.size > 1 else None
        groups.append(AgeGroup(youngest, beyond - 1, members.size, mean, sd))
    if not any(group.count for group in groups):
        raise Unavailable(
            Phrase(
                "No recording has both this measure and an age from {youngest} to {oldest}.",
                youngest=edges[0],
                oldest=edges[-1] - 1,
            )
        )
    return tuple(groups)


def repeatability(subjects: Sequence[str | None], values: Values) -> Repeatability:
    """SD / mean of each person with two values or more. Rows without a subject are left out."""
    numbers = as_numbers(values, "values")
    require_same_length(subjects=subjects, values=numbers)
    by_subject = defaultdict(list)
    for subject, value in zip(subjects, numbers, strict=True):
        if not is_missing(subject) and str(subject).strip() and np.isfinite(value):
            by_subject[subject].append(value)
    people = []
    for subject, repeats in by_subject.items():
        mean = float(np.mean(repeats))
        if len(repeats) > 1 and mean != 0:
            sd = float(np.std(repeats, ddof=1))
            people.append(PersonRepeats(str(subject), len(repeats), mean, sd, sd / abs(mean)))
    if not people:
        raise Unavailable(Phrase("Repeatability takes two or more recordings of the same subject."))
    ratios = np.array([person.sd_over_mean for person in people])
    return Repeatability(
        tuple(people),
        median=float(np.median(ratios)),
        percentile_90=float(np.percentile(ratios, 90)),
        share_repeatable=float(np.mean(ratios < REPEATABLE_BELOW)),
    )


def agreement(first: Values, second: Values) -> Agreement:
    """Regression, paired t test and Bland-Altman limits (bias +- 1.96 SD)."""
    from scipy import stats

    regression = regress(first, second)
    differences = regression.y - regression.x
    means = (regression.x + regression.y) / 2
    bias, sd, limits = limits_of_agreement(differences)
    rounding = _ROUNDING * float(np.abs(means).max())
    t = p = None
    if sd > rounding:
        t = bias / sd * differences.size**0.5
        p = float(2 * stats.t.sf(abs(t), differences.size - 1))
    return Agreement(regression, means, differences, bias, sd, limits, t, p)


def limits_of_agreement(differences: FloatArray) -> tuple[float, float, tuple[float, float]]:
    """Bland and Altman's bias, SD and 95 % limits, from two or more paired differences."""
    bias, sd = float(differences.mean()), float(differences.std(ddof=1))
    return bias, sd, (bias - SDS_FOR_95_PCT * sd, bias + SDS_FOR_95_PCT * sd)


def _complete_pairs(**both: Values) -> tuple[FloatArray, FloatArray]:
    """Two rows, by the names that an error should give, less the places where either is missing."""
    rows = {name: as_numbers(values, name) for name, values in both.items()}
    require_same_length(**rows)
    pairs = np.array(list(rows.values()))
    xs, ys = pairs[:, np.isfinite(pairs).all(axis=0)]
    return xs, ys


def _is_constant(values: FloatArray) -> bool:
    return bool(np.ptp(values) <= _ROUNDING * np.abs(values).max())
