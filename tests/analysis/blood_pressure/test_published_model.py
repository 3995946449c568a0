"""The six-feature model of Zhao et al. 2018."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.basics import Unavailable
from analysis.blood_pressure.estimate import Basis, EstimateInputs, estimate
from analysis.blood_pressure.features import PAPER_FEATURES
from analysis.blood_pressure.training import Example, TrainingError, train
from tests.analysis.blood_pressure.patients import calibration, cohort, steady_beats

USUAL = dict(zip(PAPER_FEATURES, (320, 0.4, 1.2, 15, 1.6, 800), strict=True))
WEIGHTS = dict(zip(PAPER_FEATURES, (-0.3, -40, 20, 0.1, 10, -0.05), strict=True))


def paper_cohort():
    """SBP is exactly linear in the six, and K adds too little to survive screening."""
    chance, examples = np.random.default_rng(2), []
    for row in range(120):
        values = {name: usual * chance.choice([0.9, 1, 1.1]) for name, usual in USUAL.items()}
        sbp = 130 + sum(WEIGHTS[name] * (values[name] - USUAL[name]) for name in USUAL)
        reading = calibration(steady_beats(**values), sbp, 120 - sbp / 3)
        examples.append(Example(str(row // 4), reading))
    return examples


@pytest.fixture(scope="module")
def model():
    return train(paper_cohort(), published=True)


def test_it_recovers_a_linear_law_with_all_six_features(model):
    assert model.uncalibrated.fit.sbp.weights == pytest.approx(WEIGHTS, rel=0.01)
    assert model.calibrated is None
    found = estimate(steady_beats(**USUAL | {"height": 1.3}), EstimateInputs(model=model))
    assert found.sbp_mmhg == pytest.approx(132, abs=0.05)


def test_each_features_correlation_is_kept(model):
    readings = [each.reading for each in paper_cohort()]
    for name in PAPER_FEATURES:
        pairs = [(each.features.values[name], each.sbp_mmhg) for each in readings]
        r = np.corrcoef(pairs, rowvar=False)[0, 1]
        assert model.correlations[name] == pytest.approx((r, -r))
    assert "crest_share" not in model.correlations  # it never varies here


def test_it_holds_on_its_own_rig_only(model):
    beats = steady_beats(**USUAL)
    with pytest.raises(Unavailable, match="only on the rig"):
        estimate(beats, EstimateInputs(model=model, rig="ward"))
    for rig, basis in (("", Basis.MODEL_AND_CUFF), ("ward", Basis.CUFF)):
        inputs = EstimateInputs(model=model, earlier=[calibration(beats, rig=rig)])
        assert estimate(beats, inputs).basis is basis


def test_it_is_not_trained_across_rigs_or_without_its_features():
    first, *rest = paper_cohort()
    moved = replace(first, reading=replace(first.reading, rig="ward"))
    with pytest.raises(TrainingError, match=r"one rig, .* from 2"):
        train([moved, *rest], published=True)
    with pytest.raises(TrainingError, match="needs an ECG"):
        train(cohort(), published=True)
