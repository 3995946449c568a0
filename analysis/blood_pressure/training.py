"""Trains a model, and validates the whole procedure on people that each fold never saw."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count

import numpy as np

from analysis import statistics
from analysis._scatter import robust_sd
from analysis.basics import FloatArray, Unavailable
from analysis.blood_pressure._pls import FOLDS, folds_by_person, regress
from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.features import GAIN_DEPENDENT, PAPER_FEATURES
from analysis.blood_pressure.model import (
    Calibrated,
    ChangeTerms,
    Columns,
    Fit,
    LevelTerms,
    Model,
    Uncalibrated,
    as_columns,
)
from analysis.blood_pressure.validation import validate
from resources.phrases import Phrase, UserError

FEWEST_PEOPLE = 10

_RANGE_PERCENTILES = (1, 99)
_LEAST_USUAL_CHANGE = 0.005
"""As a natural logarithm. It keeps a feature that hardly varies from being magnified."""


class TrainingError(UserError):
    """These examples cannot make a model."""


@dataclass(frozen=True)
class Example:
    person: str
    reading: CuffCalibration


@dataclass(frozen=True)
class _ReadingPair:
    """A person's first reading, and a later one."""

    person: str
    first: CuffCalibration
    later: CuffCalibration


def train(
    examples: Sequence[Example],
    progress: Callable[[int, int], None] = lambda done, total: None,
    *,
    published: bool = False,
) -> Model:
    """Give each person's readings in the order taken. Only the commonest route's are used.

    `progress` hears the steps done and their total, and may raise to cancel. `published` makes the
    paper's model: its six features as they are, all from one rig, and no model of changes.
    """
    routes = Counter(each.reading.features.route for each in examples)
    route = max(routes, key=lambda name: routes[name], default="")
    examples = [each for each in examples if each.reading.features.route == route]
    people = len({each.person for each in examples})
    if people < FEWEST_PEOPLE:
        raise TrainingError(
            Phrase(
                "Too few people to train a model: it takes at least {fewest} with a cuff reading "
                "and a usable recording of the same sites, and there are {count}.",
                fewest=FEWEST_PEOPLE,
                count=people,
            )
        )
    if not np.ptp(_pressures([each.reading for each in examples]), axis=0).all():
        raise TrainingError(Phrase("The cuff readings are all the same, so nothing can be learnt."))
    rigs = tuple(sorted({each.reading.rig for each in examples}))
    if published:
        _require_paper_features(examples, rigs)
    steps = count()

    def step() -> None:
        progress(next(steps), 2 * FOLDS)

    uncalibrated = _train_level(examples, step, published=published)
    pairs = _pairs(examples)
    calibrated = None
    changed = {
        pair.person
        for pair in pairs
        if (pair.first.pressures_mmhg != pair.later.pressures_mmhg).any()
    }
    if len(changed) >= FEWEST_PEOPLE and not published:
        calibrated = _train_change(pairs, step)
    progress(2 * FOLDS, 2 * FOLDS)
    return Model(
        route=route,
        rigs=rigs,
        uncalibrated=uncalibrated,
        calibrated=calibrated,
        correlations=_correlations([each.reading for each in examples]),
    )


def _require_paper_features(examples: Sequence[Example], rigs: Sequence[str]) -> None:
    if not as_columns(*(each.reading.features for each in examples)).keys() >= {*PAPER_FEATURES}:
        raise TrainingError(Phrase("The published model needs an ECG with each pulse."))
    if len(rigs) > 1:
        raise TrainingError(
            Phrase(
                "The published model reads the pulse's size, so it takes recordings from one rig, "
                "and these are from {count}.",
                count=len(rigs),
            )
        )


def _correlations(readings: Sequence[CuffCalibration]) -> dict[str, tuple[float, float]]:
    found, (sbp, dbp) = {}, _pressures(readings).T
    for name, column in as_columns(*(each.features for each in readings)).items():
        with suppress(Unavailable):  # a feature that never varies has none
            found[name] = (statistics.regress(column, sbp).r, statistics.regress(column, dbp).r)
    return found


def _train_level(
    examples: Sequence[Example], step: Callable[[], None], *, published: bool
) -> Uncalibrated:
    people = [each.person for each in examples]
    reference = _pressures([each.reading for each in examples])
    estimate, guess = np.empty((2, *reference.shape))
    for learn, test in folds_by_person(people):
        step()
        terms, fit = _fit_level([examples[row] for row in learn], published=published)
        values = as_columns(*(examples[row].reading.features for row in test))
        estimate[test], guess[test] = fit.predict(terms.of(values)), reference[learn].mean(axis=0)
    terms, fit = _fit_level(examples, published=published)
    return Uncalibrated(
        terms=terms, fit=fit, validation=validate(people, reference, estimate, guess)
    )


def _fit_level(examples: Sequence[Example], *, published: bool) -> tuple[LevelTerms, Fit]:
    values = as_columns(*(each.reading.features for each in examples))
    ranges = {}
    for name, column in values.items():
        if name in PAPER_FEATURES if published else name not in GAIN_DEPENDENT:
            low, high = np.percentile(column, _RANGE_PERCENTILES)
            ranges[name] = (float(low), float(high))
    terms = LevelTerms(ranges=ranges, logarithmic=not published)
    mmhg = _pressures([each.reading for each in examples])
    people = [each.person for each in examples]
    return terms, _fit(terms.of(values), mmhg, people, mirror=False, screen=not published)


def _train_change(pairs: Sequence[_ReadingPair], step: Callable[[], None]) -> Calibrated:
    people = [pair.person for pair in pairs]
    carried = _pressures([pair.first for pair in pairs])
    estimate = carried.copy()
    for learn, test in folds_by_person(people):
        step()
        terms, fit = _fit_change([pairs[row] for row in learn])
        estimate[test] += fit.predict(_change_terms(terms, [pairs[row] for row in test]))
    terms, fit = _fit_change(pairs)
    validation = validate(people, _pressures([pair.later for pair in pairs]), estimate, carried)
    return Calibrated(terms=terms, fit=fit, validation=validation)


def _fit_change(pairs: Sequence[_ReadingPair]) -> tuple[ChangeTerms, Fit]:
    firsts, laters = [pair.first for pair in pairs], [pair.later for pair in pairs]
    usual = {}
    for name, column in as_columns(*(each.features for each in firsts + laters)).items():
        changes = np.log(column[len(pairs) :] / column[: len(pairs)])
        usual[name] = max(robust_sd(changes), _LEAST_USUAL_CHANGE)
    sbp, dbp = _pressures(firsts).mean(axis=0).tolist()
    terms = ChangeTerms(usual_changes=usual, mean_reading_mmhg=(sbp, dbp))
    mmhg = _pressures(laters) - _pressures(firsts)
    return terms, _fit(
        _change_terms(terms, pairs), mmhg, [pair.person for pair in pairs], mirror=True
    )


def _change_terms(terms: ChangeTerms, pairs: Sequence[_ReadingPair]) -> Columns:
    rows = [
        terms.of(
            as_columns(pair.later.features), pair.first, same_gain=pair.first.rig == pair.later.rig
        )
        for pair in pairs
    ]
    return {name: np.concatenate([row[name] for row in rows]) for name in rows[0]}


def _fit(
    terms: Columns, mmhg: FloatArray, people: Sequence[str], *, mirror: bool, screen: bool = True
) -> Fit:
    sbp, dbp = (regress(terms, column, people, mirror=mirror, screen=screen) for column in mmhg.T)
    return Fit(sbp=sbp, dbp=dbp)


def _pairs(examples: Sequence[Example]) -> list[_ReadingPair]:
    by_person = defaultdict(list)
    for example in examples:
        by_person[example.person].append(example.reading)
    return [
        _ReadingPair(person, first.paired_like(later.features), later.paired_like(first.features))
        for person, (first, *rest) in by_person.items()
        for later in rest
    ]


def _pressures(readings: Sequence[CuffCalibration]) -> FloatArray:
    return np.array([reading.pressures_mmhg for reading in readings])
