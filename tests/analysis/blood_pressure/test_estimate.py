from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Unavailable
from analysis.blood_pressure.estimate import Basis, EstimateInputs, estimate
from analysis.blood_pressure.training import train
from resources.phrases import UserError
from tests.analysis.blood_pressure.patients import (
    calibration,
    cohort,
    followed_change_mmhg,
    measure,
    steady_beats,
)

NOW = datetime(2030, 5, 1, 9, tzinfo=UTC)
READING = calibration(steady_beats(260))


@pytest.fixture(scope="module")
def model():
    return train(cohort())


def width(interval):
    return interval[1] - interval[0]


def days_ago(days, reading=READING):
    return replace(reading, taken_at=NOW - timedelta(days=days))


@pytest.mark.parametrize("roles", [("ecg", "ppg"), ("ecg", "radial"), ("carotid", "femoral")])
@pytest.mark.parametrize("change", [-20, 20])
def test_follows_a_virtual_patients_change(roles, change):
    assert followed_change_mmhg(VirtualPatient(), roles, change) == pytest.approx(change, abs=5)


def test_the_trend_follows_a_change_within_the_recording():
    beats = measure(VirtualPatient(pressure_course=((20, 120, 78), (25, 140, 90))), seconds=45)
    own = replace(READING, features=beats.summary((0, 20)))
    found = estimate(beats, EstimateInputs(own=[own]))
    times_s, sbp = found.trend.times_s, found.trend.sbp_mmhg
    assert sbp[times_s < 18] == pytest.approx(120, abs=4)
    assert sbp[times_s > 28] == pytest.approx(140, abs=5)


def test_equation_1():
    def two_site(transit_ms):
        return steady_beats(transit_ms, route="carotid-femoral")

    found = estimate(two_site(63), EstimateInputs(earlier=[calibration(two_site(70))]))
    moved = np.log(1 / 63**2) - np.log(1 / 70**2)
    assert (found.sbp_mmhg, found.dbp_mmhg) == pytest.approx((120 + 120 * moved, 80 + 80 * moved))
    assert (found.basis, found.warnings, found.calibration_age_days) == (Basis.CUFF, (), None)


def test_further_readings_fit_the_persons_own_slope():
    readings = [calibration(steady_beats(ms), 120 + (260 - ms) / 2) for ms in (280, 260, 240)]
    assert estimate(steady_beats(230), EstimateInputs(earlier=readings[1:2])).sbp_mmhg > 160
    assert estimate(steady_beats(230), EstimateInputs(earlier=readings)).sbp_mmhg == pytest.approx(
        135, abs=3
    )


def test_contrary_readings_widen_the_interval_and_do_not_reverse_the_slope():
    grounds = EstimateInputs(
        earlier=[calibration(steady_beats(250), 100), calibration(steady_beats(270), 140)]
    )
    faster, slower = (estimate(steady_beats(ms), grounds) for ms in (250, 270))
    assert faster.sbp_mmhg > slower.sbp_mmhg
    assert faster.sbp_ci95_mmhg[0] < 100


def test_a_fast_even_rhythm_takes_the_gentler_slope():
    first, later = (steady_beats(ms, period_ms=335.0, ambiguous=True) for ms in (195, 217))
    assert estimate(later, EstimateInputs(earlier=[calibration(first)])).sbp_mmhg == pytest.approx(
        107, abs=2
    )


def test_an_old_calibration_warns_and_widens_the_interval():
    fresh, old = (
        estimate(steady_beats(), EstimateInputs(earlier=[days_ago(days)], started_at=NOW))
        for days in (1, 40)
    )
    assert (fresh.calibration_age_days, old.calibration_age_days) == pytest.approx((1, 40))
    assert not fresh.warnings
    assert "40 days old" in old.warnings[0]
    assert width(old.sbp_ci95_mmhg) > 1.3 * width(fresh.sbp_ci95_mmhg)


def test_the_latest_visit_sets_the_level():
    earlier = [days_ago(30, calibration(steady_beats(), 160)), days_ago(1)]
    assert estimate(steady_beats(), EstimateInputs(earlier=earlier, started_at=NOW)).sbp_mmhg == 120


def test_a_recordings_own_reading_is_not_passed_off_as_a_measurement(model):
    own = calibration(steady_beats(), 170, 95)
    found = estimate(steady_beats(), EstimateInputs(own=[own], earlier=[READING], model=model))
    assert (found.sbp_mmhg, found.dbp_mmhg) == pytest.approx((170, 95))
    assert found.basis is Basis.OWN_CUFF
    assert "not an independent measurement" in found.warnings[0]


@pytest.mark.parametrize(
    ("beats", "grounds", "advice"),
    [
        (steady_beats(), EstimateInputs(), "Take a cuff reading"),
        (
            steady_beats(route="ecg-radial"),
            EstimateInputs(earlier=[READING]),
            r"other sensors \(ECG to Finger PPG, not ECG to Radial\)",
        ),
        (steady_beats(500), EstimateInputs(earlier=[READING]), "too far"),
    ],
)
def test_no_number_without_grounds(beats, grounds, advice):
    with pytest.raises(Unavailable, match=advice):
        estimate(beats, grounds)


@pytest.mark.parametrize("pressures", [(80, 120), (16, 10), (np.nan, 80)])
def test_an_impossible_reading_is_refused(pressures):
    with pytest.raises(UserError, match="not a possible cuff reading"):
        calibration(steady_beats(), *pressures)


def test_a_model_alone(model):
    found = estimate(steady_beats(245), EstimateInputs(model=model))
    assert found.sbp_mmhg == pytest.approx(135, abs=3)
    assert (found.basis, found.warnings) == (Basis.MODEL, ())


@pytest.mark.parametrize("readings", [1, 3])
def test_a_model_and_a_calibration_are_both_used(readings):
    reading = calibration(steady_beats(260), 130)
    grounds = EstimateInputs(earlier=[reading], model=train(cohort(readings=readings)))
    found = estimate(steady_beats(250), grounds)
    assert found.basis is Basis.MODEL_AND_CUFF
    assert (
        137
        < found.sbp_mmhg
        < estimate(steady_beats(250), EstimateInputs(earlier=[reading])).sbp_mmhg - 2
    )


def test_a_change_of_gain_is_not_read_as_pressure(model):
    fit = model.calibrated.fit
    fit = replace(fit, sbp=replace(fit.sbp, weights={"height": -3.0, "cuff_sbp": -0.3}))
    grounds = EstimateInputs(
        earlier=[calibration(steady_beats(), 160)],
        model=replace(model, calibrated=replace(model.calibrated, fit=fit)),
    )
    assert estimate(steady_beats(height=1.1), grounds).sbp_mmhg < 158
    assert estimate(steady_beats(height=10.0), grounds).sbp_mmhg == pytest.approx(160)


@pytest.mark.parametrize(
    ("beats", "objection"),
    [
        (steady_beats(560), "far outside"),
        (steady_beats(70, route="carotid-femoral"), "other sensors"),
    ],
)
def test_where_the_model_does_not_apply_only_a_calibration_gives_a_number(model, beats, objection):
    with pytest.raises(Unavailable, match=f"{objection}.*Take a cuff reading"):
        estimate(beats, EstimateInputs(model=model))
    found = estimate(beats, EstimateInputs(model=model, earlier=[calibration(beats)]))
    assert found.basis is Basis.CUFF
    assert objection in found.warnings[0]


def test_another_rig_is_pointed_out(model):
    found = estimate(steady_beats(), EstimateInputs(earlier=[READING], model=model, rig="ward"))
    assert ["another rig" in warning for warning in found.warnings] == [True, True]


def test_a_model_no_better_than_guessing_says_so():
    useless = train(cohort(informative=False))
    for earlier in ([], [READING]):
        found = estimate(steady_beats(), EstimateInputs(model=useless, earlier=earlier))
        assert "no better than guessing" in found.warnings[0]
