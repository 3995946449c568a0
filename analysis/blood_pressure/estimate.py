"""An estimate from cuff readings, a model or both, with its interval and its basis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

import numpy as np

from analysis._arguments import require_type
from analysis._brief import brief_repr
from analysis.basics import FloatArray, Unavailable
from analysis.blood_pressure.calibration import CuffCalibration, fit_line
from analysis.blood_pressure.features import FEATURE_LABELS, BeatFeatures, Features
from analysis.blood_pressure.model import Columns, Model, as_columns
from analysis.blood_pressure.validation import Validation
from analysis.cuff import is_possible
from analysis.sites import route_label
from resources.phrases import Phrase

OLD_AFTER_DAYS = 7.0

_DAY_S = 86_400
# Precautions, not measurements: no public data follows a calibration over days.
_SAME_VISIT_DAYS = 0.5
_SLOPE_MEMORY_DAYS = 90.0
_VARIANCE_DOUBLES_DAYS = 30.0
_MOST_WIDENING = 1.6  # by then an old reading says little more than none
_LARGEST_CHANGE_MMHG = 60.0
"""A larger change of SBP is more likely a moved sensor or a wrongly paired beat."""


class Basis(StrEnum):
    CUFF = "cuff calibration"
    MODEL = "model"
    MODEL_AND_CUFF = "model and cuff calibration"
    OWN_CUFF = "cuff calibration in this recording"
    """The level is the cuff's own. Only the changes from it are estimated."""

    @property
    def phrase(self) -> Phrase:
        return _BASES[self]


_BASES = {
    Basis.CUFF: Phrase("cuff calibration"),
    Basis.MODEL: Phrase("model"),
    Basis.MODEL_AND_CUFF: Phrase("model and cuff calibration"),
    Basis.OWN_CUFF: Phrase("cuff calibration in this recording"),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class BeatPressures:
    """Beat by beat, each from the median features of five."""

    times_s: FloatArray
    sbp_mmhg: FloatArray
    dbp_mmhg: FloatArray

    def __repr__(self) -> str:
        return brief_repr(self)


Trend = BeatPressures
"""Its released name."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Estimate:
    sbp_mmhg: float
    dbp_mmhg: float
    sbp_ci95_mmhg: tuple[float, float]
    dbp_ci95_mmhg: tuple[float, float]
    basis: Basis
    readings_used: int
    calibration_age_days: float | None
    """At the start of the recording. None without a calibration, or without its date."""
    warnings: tuple[Phrase, ...]
    """To be shown wherever the numbers are."""
    trend: BeatPressures

    def __repr__(self) -> str:
        return brief_repr(self)


@dataclass(frozen=True, kw_only=True)
class EstimateInputs:
    """The cuff readings and the model that an estimate may rest on, besides the pulse."""

    earlier: Sequence[CuffCalibration] = ()
    own: Sequence[CuffCalibration] = ()
    """Cuff readings taken during this very recording."""
    model: Model | None = None
    rig: str = ""
    started_at: datetime | None = None


Grounds = EstimateInputs
"""Its released name."""


@dataclass(frozen=True, eq=False)
class _Prediction:
    mmhg: FloatArray
    """SBP and DBP: a row for the whole recording, then one for each beat."""
    margins_mmhg: FloatArray
    basis: Basis
    warnings: tuple[Phrase, ...] = ()
    readings_used: int = 0
    age_days: float | None = None


def estimate(beats: BeatFeatures, grounds: EstimateInputs) -> Estimate:
    """Raises Unavailable, with what to do, if there is no calibration or model that fits."""
    require_type(beats, BeatFeatures, "beats", "features_from_ecg() or features_from_transit()")
    features = beats.summary()
    earlier = [each for each in grounds.earlier if each.features.route == features.route]
    if earlier or grounds.own:
        prediction = _from_cuff(beats, features, replace(grounds, earlier=earlier))
    elif grounds.model:
        prediction = _from_model(beats, features, grounds.model, grounds.rig)
    elif grounds.earlier:
        raise Unavailable(
            Phrase(
                "The cuff calibration was made with other sensors ({theirs}, not {ours}). "
                "Take a cuff reading with these in place.",
                theirs=route_label(grounds.earlier[-1].features.route),
                ours=route_label(features.route),
            )
        )
    else:
        raise Unavailable(
            Phrase(
                "There is no calibration and no model. "
                "Take a cuff reading, and enter it with the recording."
            )
        )
    sbp, dbp = prediction.mmhg[0].tolist()
    if not is_possible(sbp, dbp):
        raise Unavailable(Phrase("The estimate is not a possible pressure. Take a cuff reading."))
    sbp_margin, dbp_margin = prediction.margins_mmhg.tolist()
    per_beat = prediction.mmhg[1:]
    possible = np.array([is_possible(*beat) for beat in per_beat.tolist()])
    return Estimate(
        sbp_mmhg=sbp,
        dbp_mmhg=dbp,
        sbp_ci95_mmhg=(max(0.0, sbp - sbp_margin), sbp + sbp_margin),
        dbp_ci95_mmhg=(max(0.0, dbp - dbp_margin), dbp + dbp_margin),
        basis=prediction.basis,
        readings_used=prediction.readings_used,
        calibration_age_days=prediction.age_days,
        warnings=prediction.warnings,
        trend=BeatPressures(
            times_s=beats.times_s[possible],
            sbp_mmhg=per_beat[possible, 0],
            dbp_mmhg=per_beat[possible, 1],
        ),
    )


def _from_model(beats: BeatFeatures, features: Features, model: Model, rig: str) -> _Prediction:
    if objection := _why_inapplicable(model, features, rig):
        raise Unavailable(Phrase("{objection} Take a cuff reading instead.", objection=objection))
    validation = model.uncalibrated.validation
    mmhg = model.uncalibrated.predict(_feature_rows(beats, features))
    return _Prediction(
        mmhg, _margins(validation), Basis.MODEL, _model_warnings(model, validation, rig)
    )


def _from_cuff(beats: BeatFeatures, features: Features, inputs: EstimateInputs) -> _Prediction:
    latest, others, age_days = _choose_readings(inputs)
    longest = max(
        [features, *(each.features for each in latest)], key=lambda each: each.values["transit_ms"]
    )
    features = features.paired_like(longest)
    latest, others = ([each.paired_like(longest) for each in some] for some in (latest, others))
    rows = _feature_rows(beats, features)
    line = fit_line(latest, others)
    mmhg = line.pressures_mmhg(rows["transit_ms"])
    if abs(mmhg[0, 0] - line.anchor_mmhg[0]) > _LARGEST_CHANGE_MMHG:
        raise Unavailable(
            Phrase(
                "The transit time is too far from the calibration's to follow. "
                "Check the sensors' places and take a new cuff reading."
            )
        )
    prediction = _Prediction(mmhg, line.margins_mmhg(features.values["transit_ms"]), Basis.CUFF)
    if inputs.model:
        pulses = [(features, inputs.rig), *((each.features, each.rig) for each in latest)]
        objections = (_why_inapplicable(inputs.model, *pulse) for pulse in pulses)
        if objection := next(filter(None, objections), None):
            note = Phrase("{objection} Only the cuff calibration is used.", objection=objection)
            prediction = replace(prediction, warnings=(note,))
        else:
            prediction = _with_model(
                prediction, line.own_share, rows, latest, inputs.model, inputs.rig
            )
    widening = min(np.sqrt(1 + (age_days or 0) / _VARIANCE_DOUBLES_DAYS), _MOST_WIDENING)
    return _Prediction(
        prediction.mmhg,
        prediction.margins_mmhg * widening,
        Basis.OWN_CUFF if inputs.own else prediction.basis,
        (*_calibration_warnings(inputs, latest, age_days), *prediction.warnings),
        len(latest) + len(others),
        age_days,
    )


def _with_model(
    by_line: _Prediction,
    own_share: float,
    rows: Columns,
    latest: Sequence[CuffCalibration],
    model: Model,
    rig: str,
) -> _Prediction:
    """The model's change from each reading, blended with the line as far as its slope is known."""
    if model.calibrated:
        validation = model.calibrated.validation
        each_mmhg = [model.calibrated.predict(rows, a, same_gain=a.rig == rig) for a in latest]
        line_share = own_share
        margins = (1 - line_share) * _margins(validation) + line_share * by_line.margins_mmhg
    else:
        validation, level = model.uncalibrated.validation, model.uncalibrated.predict
        each_mmhg = [a.pressures_mmhg + level(rows) - level(as_columns(a.features)) for a in latest]
        line_share = (1 + own_share) / 2
        margins = by_line.margins_mmhg
    mmhg = line_share * by_line.mmhg + (1 - line_share) * np.mean(each_mmhg, axis=0)
    return _Prediction(mmhg, margins, Basis.MODEL_AND_CUFF, _model_warnings(model, validation, rig))


def _choose_readings(
    inputs: EstimateInputs,
) -> tuple[list[CuffCalibration], list[CuffCalibration], float | None]:
    """The latest visit's readings, which set the level; others, for the slope; and their age."""
    earlier = [each for each in inputs.earlier if each.rig == inputs.rig]
    if not (earlier or inputs.own):
        earlier = [each for each in inputs.earlier if each.rig == inputs.earlier[-1].rig]
    dated = [(each, each.taken_at.timestamp() / _DAY_S) for each in earlier if each.taken_at]
    if inputs.started_at is None or not dated:
        if inputs.own:
            return list(inputs.own), earlier, 0.0
        return earlier, [], None
    ages = [(each, abs(inputs.started_at.timestamp() / _DAY_S - day)) for each, day in dated]
    youngest = 0.0 if inputs.own else min(age for _, age in ages)
    latest = list(inputs.own) or [each for each, age in ages if age <= youngest + _SAME_VISIT_DAYS]
    recent = [each for each, age in ages if age <= youngest + _SLOPE_MEMORY_DAYS]
    return latest, [each for each in recent if each not in latest], youngest


def _feature_rows(beats: BeatFeatures, features: Features) -> Columns:
    """The recording's features, then each beat's, all paired as `features` is."""
    measured = beats.summary().values
    return {
        name: np.concatenate([[measured[name]], column]) + (features.values[name] - measured[name])
        for name, column in beats.smoothed().items()
    }


def _why_inapplicable(model: Model, features: Features, rig: str) -> Phrase | None:
    if model.route != features.route or not model.feature_names <= features.values.keys():
        return Phrase(
            "The model was trained with other sensors ({theirs}, not {ours}).",
            theirs=route_label(model.route),
            ours=route_label(features.route),
        )
    if model.needs_its_rig and rig not in model.rigs:
        return Phrase(
            "The model reads the pulse's size, so it holds only on the rig of its training."
        )
    if name := model.far_outside(features):
        low, high = model.uncalibrated.terms.ranges[name]
        return Phrase(
            "This pulse is far outside the model's training range. "
            "{feature}: {value:.3g}, against {low:.3g} to {high:.3g}.",
            feature=FEATURE_LABELS[name],
            value=features.values[name],
            low=low,
            high=high,
        )
    return None


def _margins(validation: Validation) -> FloatArray:
    return np.array([validation.sbp.margin_mmhg, validation.dbp.margin_mmhg])


def _model_warnings(model: Model, validation: Validation, rig: str) -> tuple[Phrase, ...]:
    warnings = [validation.warning] if validation.warning else []
    if rig not in model.rigs:
        warnings.append(Phrase("The model was trained on another rig, so its error may be larger."))
    return tuple(warnings)


def _calibration_warnings(
    inputs: EstimateInputs, latest: Sequence[CuffCalibration], age_days: float | None
) -> list[Phrase]:
    cautions = []
    if inputs.own:
        cautions.append(
            Phrase(
                "The level repeats the cuff reading taken with this recording. "
                "It is not an independent measurement."
            ).coded("own_cuff")
        )
    if age_days and age_days > OLD_AFTER_DAYS:
        cautions.append(
            Phrase(
                "The calibration is {days:.0f} days old. Take a new cuff reading.", days=age_days
            )
        )
    if latest[0].rig != inputs.rig:
        cautions.append(Phrase("The calibration was made on another rig. Take a new cuff reading."))
    return cautions
