"""A trained model as plain numbers. Using one takes no scikit-learn."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from analysis.basics import FloatArray
from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.features import FEATURE_LABELS, GAIN_DEPENDENT, Features
from analysis.blood_pressure.validation import Validation
from resources.phrases import Phrase, UserError

Columns = Mapping[str, FloatArray]
"""Values by name, one for each beat or recording."""

_CUFF_TERMS = ("cuff_sbp", "cuff_dbp")
_FAR_OUTSIDE = 0.5  # of the training range, beyond either end of it
_LEAST_RANGE = 0.1  # as a natural logarithm: about 10 %
_SOFT_LIMIT = 4.0  # in usual changes; a feature's term levels off here


@dataclass(frozen=True, kw_only=True)
class PlsRegression:
    """The PLS fit for SBP or for DBP, multiplied out to a weight per term."""

    intercept_mmhg: float
    weights: dict[str, float]
    components: int

    def predict(self, terms: Columns) -> FloatArray:
        start = np.full(len(next(iter(terms.values()))), self.intercept_mmhg)
        return sum((weight * terms[name] for name, weight in self.weights.items()), start)


Regression = PlsRegression
"""Its released name."""


@dataclass(frozen=True, kw_only=True)
class LevelTerms:
    """The features, held within their training ranges."""

    ranges: dict[str, tuple[float, float]]
    logarithmic: bool = True
    """Pulsedesk's model takes their logarithms; the paper's takes them as they are."""

    def of(self, values: Columns) -> Columns:
        held = {name: np.clip(values[name], *ends) for name, ends in self.ranges.items()}
        return {name: np.log(column) for name, column in held.items()} if self.logarithmic else held


@dataclass(frozen=True, kw_only=True)
class ChangeTerms:
    """How each feature has moved since a calibration, and how unusual that reading was."""

    usual_changes: dict[str, float]
    """The typical size of the logarithm of each feature's ratio to its calibration."""
    mean_reading_mmhg: tuple[float, float]

    def of(
        self, values: Columns, calibration: CuffCalibration, *, same_gain: bool = True
    ) -> Columns:
        terms = {}
        for name, usual in self.usual_changes.items():
            change = np.log(values[name] / calibration.features.values[name]) / usual
            if name in GAIN_DEPENDENT:
                # A large change of size comes from the sensor's seating or gain, so it fades out.
                change *= same_gain * np.exp(-((change / _SOFT_LIMIT) ** 4))
            elif name != "transit_ms":
                change = _SOFT_LIMIT * np.tanh(change / _SOFT_LIMIT)
            terms[name] = change
        # An unusual reading tends to be followed by a more usual one, but only if the pulse has
        # changed: an unchanged pulse must give the reading back.
        moved = np.tanh(np.sqrt(np.mean(np.square(list(terms.values())), axis=0)))
        excess = calibration.pressures_mmhg - self.mean_reading_mmhg
        return terms | {name: moved * mmhg for name, mmhg in zip(_CUFF_TERMS, excess, strict=True)}


@dataclass(frozen=True, kw_only=True)
class Fit:
    sbp: PlsRegression
    dbp: PlsRegression

    def predict(self, terms: Columns) -> FloatArray:
        """A row of SBP and DBP for each beat or recording."""
        return np.column_stack([self.sbp.predict(terms), self.dbp.predict(terms)])

    @property
    def names(self) -> set[str]:
        return {*self.sbp.weights, *self.dbp.weights}


@dataclass(frozen=True, kw_only=True)
class Uncalibrated:
    """Pressure from the pulse alone."""

    terms: LevelTerms
    fit: Fit
    validation: Validation

    def predict(self, values: Columns) -> FloatArray:
        return self.fit.predict(self.terms.of(values))


@dataclass(frozen=True, kw_only=True)
class Calibrated:
    """The change in pressure since a cuff reading."""

    terms: ChangeTerms
    fit: Fit
    validation: Validation

    def predict(
        self, values: Columns, calibration: CuffCalibration, *, same_gain: bool
    ) -> FloatArray:
        terms = self.terms.of(values, calibration, same_gain=same_gain)
        return calibration.pressures_mmhg + self.fit.predict(terms)


@dataclass(frozen=True, kw_only=True)
class Model:
    route: str
    rigs: tuple[str, ...]
    uncalibrated: Uncalibrated
    calibrated: Calibrated | None = None
    """None if too few people had a second reading to learn changes from."""
    correlations: dict[str, tuple[float, float]] = field(default_factory=dict)
    """Pearson's r of each feature with SBP and with DBP, over the training readings."""

    def __post_init__(self) -> None:
        if not self._is_consistent():
            raise UserError(
                Phrase("Its features, weights and ranges do not agree. Train it again.")
            )

    @property
    def needs_its_rig(self) -> bool:
        """It reads the pulse's size, which means nothing behind another amplifier."""
        return not self.uncalibrated.terms.ranges.keys().isdisjoint(GAIN_DEPENDENT)

    @property
    def feature_names(self) -> set[str]:
        changes = self.calibrated.terms.usual_changes if self.calibrated else {}
        return {*self.uncalibrated.terms.ranges, *changes}

    def far_outside(self, features: Features) -> str | None:
        """A feature that the model relies on and that is far outside its training range."""
        used = self.uncalibrated.fit.names | (
            self.calibrated.fit.names if self.calibrated else set()
        )
        for name, ends in self.uncalibrated.terms.ranges.items():
            low, high = np.log(ends)
            reach = _FAR_OUTSIDE * max(high - low, _LEAST_RANGE)
            inside = low - reach <= math.log(features.values[name]) <= high + reach
            if name in {*used, "transit_ms"} and not inside:
                return name
        return None

    def without_points(self) -> Self:
        """Without the cohort's readings, to be stored with one person's session."""
        level, change = self.uncalibrated, self.calibrated
        return replace(
            self,
            uncalibrated=replace(level, validation=level.validation.without_points()),
            calibrated=change and replace(change, validation=change.validation.without_points()),
        )

    def _is_consistent(self) -> bool:
        ranges = self.uncalibrated.terms.ranges
        parts: list[tuple[Uncalibrated | Calibrated, set[str]]] = [(self.uncalibrated, {*ranges})]
        sizes = [end for ends in ranges.values() for end in ends]
        if self.calibrated:
            changes = self.calibrated.terms.usual_changes
            parts.append((self.calibrated, {*changes, *_CUFF_TERMS}))
            sizes += changes.values()
        for part, names in parts:
            if names.isdisjoint(("transit_ms", "ptt_ms")) or not part.fit.names <= names:
                return False
            sizes += [part.validation.sbp.margin_mmhg, part.validation.dbp.margin_mmhg]
        return (
            {*self.feature_names, *self.correlations} <= FEATURE_LABELS.keys()
            and all(0 < size < math.inf for size in sizes)
            and all(low <= high for low, high in ranges.values())
        )


def as_columns(*features: Features) -> Columns:
    """The features that all of them have."""
    shared = [name for name in FEATURE_LABELS if all(name in each.values for each in features)]
    return {name: np.array([each.values[name] for each in features]) for name in shared}
