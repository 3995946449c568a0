"""A program's wrong input is named, and is never turned into a number."""

from dataclasses import astuple

import numpy as np
import pytest

from analysis.average import AverageBeat, average_beat
from analysis.band_energy import band_shares, band_waves
from analysis.basics import Unavailable
from analysis.blood_pressure.estimate import EstimateInputs, estimate
from analysis.blood_pressure.features import features_from_ecg, features_from_transit
from analysis.blood_pressure.validation import validate
from analysis.central import Site, analyze_central
from analysis.contour import analyze_contour, rise_time
from analysis.landmarks import find_landmarks
from analysis.norms import norms_by_age, place_pwv
from analysis.path import path_length_cm
from analysis.separation import Flow, average_flow, separate_waves
from analysis.statistics import agreement, correlation_matrix, means_by_age, regress, repeatability
from tests.analysis.analytic_waves import RADIAL, as_beat
from tests.analysis.drawn_beats import pulse_of

BEAT = as_beat(RADIAL)
CENTRAL = analyze_central(BEAT, Site.RADIAL)
PAIRS = np.ones((3, 2))


class NotAvailable:
    """Behaves as the NA of pandas."""

    def __ne__(self, other):
        return self

    def __bool__(self):
        raise TypeError


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: analyze_central(BEAT, "Radial"), "site must be one of radial, .* not 'Radial'"),
        (lambda: analyze_central(BEAT, "femoral"), "site must be"),
        (lambda: analyze_central(BEAT, Site.RADIAL, (120,)), "SBP and DBP"),
        (lambda: analyze_central(BEAT, Site.RADIAL, "120/80"), "cuff_mmhg"),
        (lambda: analyze_central(RADIAL, Site.RADIAL), "AverageBeat from average_beat"),
        (lambda: analyze_contour(as_beat(RADIAL, 0)), "rate_hz"),
        (lambda: analyze_contour(as_beat(RADIAL, None)), "rate_hz"),
        (lambda: analyze_contour(as_beat(RADIAL, 100)), "not one beat"),
        (lambda: analyze_contour(as_beat(np.ones(800))), "flat"),
        (lambda: band_shares(as_beat(np.append(RADIAL, np.nan))), "missing"),
        (lambda: band_shares(as_beat(np.array([RADIAL]))), "one row"),
        (lambda: find_landmarks(RADIAL[::8]), "sample rate"),
        (lambda: find_landmarks([]), "empty"),
        (lambda: average_beat(RADIAL), "Pulse from analyze_pulse"),
        (lambda: rise_time(RADIAL), "Pulse from analyze_pulse"),
        (lambda: band_waves(BEAT), "Pulse from analyze_pulse"),
        (lambda: average_flow(RADIAL, RADIAL), "Pulse from analyze_pulse"),
        (lambda: average_flow(pulse_of(RADIAL, 4), RADIAL), "flow_samples has 1000"),
        (lambda: separate_waves(BEAT), "Central from analyze_central"),
        (lambda: separate_waves(CENTRAL, preferred="square"), "preferred must be"),
        (lambda: separate_waves(CENTRAL, np.tile(RADIAL, 10)), "one upright beat"),
        (lambda: separate_waves(CENTRAL, -RADIAL), "one upright beat"),
        (lambda: path_length_cm(60, "Direct"), "rule must be one of given, direct"),
        (lambda: place_pwv(np.nan, 50), "pwv_m_s"),
        (lambda: norms_by_age("high"), "band must be"),
        (lambda: regress([1, 2, 3], [1, 2]), "x has 3, y has 2"),
        (lambda: agreement(["a", "b", "c"], [1, 2, 3]), "only numbers"),
        (lambda: correlation_matrix({"age": [1, 2, 3], "pwv": [1, 2]}), "pwv has 2"),
        (lambda: means_by_age([30], [1], edges=(50, 20)), "rising"),
        (lambda: means_by_age([30], [1], edges=(20,)), "rising"),
        (lambda: repeatability(["a", "a"], [1, 2, 3]), "subjects has 2, values has 3"),
        (lambda: features_from_transit("carotid", "femoral", [1, 2], [3]), "transit_ms has 1"),
        (lambda: features_from_ecg(RADIAL, RADIAL), "Ecg from analyze_ecg"),
        (lambda: estimate(RADIAL, EstimateInputs()), "BeatFeatures"),
        (lambda: validate(["a"] * 3, PAIRS, PAIRS, PAIRS), "two people"),
        (lambda: validate(["a", "b"], PAIRS, PAIRS, PAIRS), "a row of SBP and DBP"),
    ],
)
def test_wrong_input_is_named(call, named):
    with pytest.raises((TypeError, ValueError), match=named):
        call()


def test_a_site_and_a_flow_may_be_given_by_name():
    assert analyze_central(BEAT, "aortic").site is Site.AORTIC
    assert separate_waves(CENTRAL, preferred="triangle").flow is Flow.TRIANGLE


@pytest.mark.parametrize("rate_hz", [125, 4000])
def test_a_beat_made_by_hand_is_read_at_its_own_rate(rate_hz):
    wave = np.interp(np.arange(0, 1000, 1000 / rate_hz), np.arange(1000), RADIAL)
    beat = AverageBeat(wave, rate_hz, 1, wave[None])
    ours, usual = (analyze_central(each, Site.RADIAL, (120, 80)) for each in (beat, BEAT))
    assert ours.heart_rate_bpm == 60
    assert (ours.sbp_mmhg, ours.aix_pct) == pytest.approx((usual.sbp_mmhg, usual.aix_pct), abs=0.3)
    ours, usual = analyze_contour(beat), analyze_contour(BEAT)
    assert (ours.t4_ms, ours.systolic_area) == pytest.approx(
        (usual.t4_ms, usual.systolic_area), rel=0.01
    )
    assert astuple(band_shares(beat)) == pytest.approx(astuple(band_shares(BEAT)), abs=0.02)


@pytest.mark.parametrize("nobody", [None, "", " ", np.nan, NotAvailable()])
def test_rows_without_a_subject_are_not_one_person(nobody):
    found = repeatability([0, 0, nobody, nobody], [9, 11, 1, 20])
    assert [(person.subject, person.mean) for person in found.people] == [("0", 10)]


def test_a_missing_value_of_any_kind_is_left_out():
    assert regress([1, 2, 3, NotAvailable()], [2, 4, 6, 0]).slope == pytest.approx(2)
    assert place_pwv(7, 45, np.nan, 80).norm.band is place_pwv(7, 45, 120).norm.band is None


@pytest.mark.parametrize(("facts", "named"), [((np.nan,), "age"), ((50, 80, 120), "80/120")])
def test_no_placement_on_impossible_facts(facts, named):
    with pytest.raises(Unavailable, match=named):
        place_pwv(8, *facts)
