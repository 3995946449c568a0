"""The pressure method's parts against values worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.basics import Quality, Unavailable
from analysis.blood_pressure.calibration import fit_line
from analysis.blood_pressure.estimate import EstimateInputs, estimate
from analysis.blood_pressure.features import Features, features_from_ecg, features_from_transit
from analysis.blood_pressure.model import (
    Fit,
    LevelTerms,
    Model,
    PlsRegression,
    Uncalibrated,
    as_columns,
)
from analysis.blood_pressure.validation import Errors, validate
from analysis.ecg import Ecg
from resources.phrases import UserError
from tests.analysis.analytic_waves import RADIAL, known_pulse
from tests.analysis.blood_pressure.patients import calibration, steady_beats


def two_site(transit_ms):
    return steady_beats(transit_ms, route="carotid-femoral")


def test_every_feature_of_an_analytic_pulse_on_a_drifting_baseline():
    pulse = known_pulse([1000] * 8)
    pulse.wave[:] = 30 + 2 * pulse.wave + np.arange(pulse.wave.size) / 10_000
    typical = np.arange(9) != 3
    ecg = Ecg(
        wave=pulse.wave,
        rate_hz=1000.0,
        peaks_s=pulse.beats.onset_s - 0.2,
        typical=typical,
        quality=Quality.GOOD,
        advice=None,
        heart_rate_bpm=60,
        reason=None,
    )
    found = features_from_ecg(ecg, pulse)
    assert found.times_s == pytest.approx(pulse.beats.peak_s[:8][typical[:8]])
    shape = np.interp(np.arange(64) * 1000 / 64, np.arange(1000), RADIAL)
    height, shape = 2 * shape.max(), shape / shape.max()
    slope = 2 * np.sin(np.pi * 10 / 120) / 0.02 + 0.1
    assert found.summary().values == pytest.approx(
        {
            "transit_ms": 260,
            "foot_ms": 222,
            "ptt_ms": 320,
            "period_ms": 1000,
            "waveform_coefficient": shape.mean(),
            "height": height,
            "slope_per_s": slope,
            "z": height / 0.88,
            "rise_per_s": slope / height,
            "fall_per_s": 16 * (shape[:-4] - shape[4:]).max(),
            "half_share": np.clip((shape - 0.4) / 0.2, 0, 1).mean(),
            "crest_share": np.clip((shape - 0.65) / 0.2, 0, 1).mean(),
        },
        rel=5e-4,
    )


def test_the_trend_is_a_running_median_of_five_beats_that_arrive():
    transit_ms = np.array([-1, 60, 60, 60, 70, 70, 70, 60, 60, 60, 80, 80, 60, 60, 60.0])
    found = features_from_transit("carotid", "femoral", np.arange(15.0), transit_ms)
    assert found.smoothed()["transit_ms"].tolist() == [60] * 3 + [70] * 3 + [60] * 8


@pytest.mark.parametrize("values", [{"foot_ms": 1.0}, {"transit_ms": 0.0}])
def test_incomplete_features_are_refused(values):
    with pytest.raises(UserError, match="incomplete"):
        Features(route="carotid-femoral", values=values)


def test_only_shared_features_make_columns():
    assert [*as_columns(two_site(60).summary(), steady_beats().summary())] == ["transit_ms"]


def test_a_persons_slope_is_bounded_and_the_misfit_widens_the_interval():
    readings = [calibration(two_site(ms), sbp, 50) for ms, sbp in ((60, 240), (62, 70), (61, 110))]
    line = fit_line(readings)
    x = -2 * np.log([60, 62, 61])
    misfit = np.array([240, 70, 110]) - 140 - 4 * 140 * (x - x.mean())
    assert line.slope_mmhg[0] == 4 * 140
    assert line.wander_sd_mmhg == pytest.approx([np.sqrt(2 * misfit @ misfit), 7], rel=1e-6)


def test_a_change_of_over_60_mmhg_is_not_followed():
    inputs = EstimateInputs(earlier=[calibration(two_site(80), 120, 80)])
    assert estimate(two_site(80 * np.exp(-59 / 240)), inputs).sbp_mmhg == pytest.approx(179)
    with pytest.raises(Unavailable, match="too far"):
        estimate(two_site(80 * np.exp(-61 / 240)), inputs)


def model_with(ranges, weights=(), **others):
    fit = PlsRegression(intercept_mmhg=120, weights=dict(weights), components=0)
    points = np.array([[120.0, 80], [130, 85]])
    validation = validate(["a", "b"], points, points + 1, points + 9)
    level = Uncalibrated(
        terms=LevelTerms(ranges=ranges), fit=Fit(sbp=fit, dbp=fit), validation=validation
    )
    return Model(route="carotid-femoral", rigs=("",), uncalibrated=level, **others)


@pytest.mark.parametrize(("ends", "limit_ms"), [((50, 200), 400), ((60, 60), 60 * np.exp(0.05))])
def test_how_far_outside_its_range_a_model_still_serves(ends, limit_ms):
    model = model_with({"transit_ms": ends})
    found = [model.far_outside(two_site(share * limit_ms).summary()) for share in (0.999, 1.001)]
    assert found == [None, "transit_ms"]


@pytest.mark.parametrize(
    "parts",
    [
        {"ranges": {"period_ms": (1, 2)}},
        {"ranges": {"transit_ms": (1, 2)}, "weights": {"z": 1}},
        {"ranges": {"transit_ms": (0, 2)}},
        {"ranges": {"transit_ms": (1, 2), "period_ms": (2, 1)}},
        {"ranges": {"transit_ms": (1, 2)}, "correlations": {"unknown": (0, 0)}},
    ],
)
def test_a_model_whose_parts_do_not_agree_is_refused(parts):
    with pytest.raises(UserError, match="do not agree"):
        model_with(**parts)


def test_the_aami_limits():
    edge = Errors(mean_mmhg=-5, sd_mmhg=8, mean_absolute_mmhg=7, within_pct=(0, 0, 0))
    assert edge.within_aami_limits
    assert not replace(edge, sd_mmhg=8.1).within_aami_limits
    assert not replace(edge, mean_mmhg=-5.1).within_aami_limits


@pytest.mark.parametrize(
    ("grade", "needed", "next_grade"),
    [("A", (60, 85, 95), "B"), ("B", (50, 75, 90), "C"), ("C", (40, 65, 85), "D")],
)
def test_each_bhs_limit(grade, needed, next_grade):
    edge = Errors(mean_mmhg=0, sd_mmhg=0, mean_absolute_mmhg=0, within_pct=needed)
    assert edge.bhs_grade == grade
    for short in np.eye(3):
        assert replace(edge, within_pct=needed - short).bhs_grade == next_grade


def test_each_ieee_1708_limit():
    sizes = (5, 5.1, 6, 6.1, 6.9, 7)
    found = (Errors(mean_mmhg=0, sd_mmhg=0, mean_absolute_mmhg=e, within_pct=()) for e in sizes)
    assert "".join(each.ieee_1708_grade for each in found) == "ABBCCD"


def test_a_recordings_features_are_medians():
    beats = features_from_transit("carotid", "femoral", np.arange(5.0), [60, 61, 62, 63, 90])
    assert beats.summary().values == {"transit_ms": 62}


def test_a_model_serves_no_other_sites_even_with_the_same_features():
    inputs = EstimateInputs(model=model_with({"transit_ms": (50, 200)}))
    with pytest.raises(Unavailable, match="other sensors"):
        estimate(steady_beats(90, route="carotid-radial"), inputs)


def test_the_misfit_of_many_readings_has_two_degrees_of_freedom_less():
    line = fit_line([calibration(two_site(60), sbp) for sbp in (100, 100, 160, 160)])
    assert line.wander_sd_mmhg[0] == pytest.approx(np.sqrt(2 * 4 * 30**2 / 2))
