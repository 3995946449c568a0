"""Gain, offset, sample rate and starting point do not change what the shape says."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquisition.simulator.patient import VirtualPatient
from analysis.average import average_beat
from analysis.band_energy import band_shares
from analysis.central import Site, analyze_central
from analysis.contour import analyze_contour, rise_time
from analysis.pulse import analyze_pulse
from analysis.separation import separate_waves

TOLERANCES = {
    "rise time": 6,
    "rise-time ratio": 0.008,
    "K": 0.005,
    "t1": 6,
    "t4": 6,
    "h3 / h1": 0.02,
    "h4 / h1": 0.02,
    "low band": 0.2,
    "central SBP": 0.3,
    "AIx": 2,
    "ejection": 4,
    "SEVR": 4,
    "RM": 0.015,
}
people = st.tuples(st.sampled_from(Site), st.sampled_from([25, 50, 72]), st.sampled_from([55, 85]))


@cache
def measures(person, gain=1.0, offset=0.0, rate_hz=1000.0, start_s=0.0):
    site, age, bpm = person
    patient = VirtualPatient(age_years=age, heart_rate_bpm=bpm, heart_rate_variation=0)
    times_s = start_s + np.arange(round(12 * rate_hz)) / rate_hz
    pulse = analyze_pulse(gain * (patient.undisturbed().signal(site, times_s) + offset), rate_hz)
    beat = average_beat(pulse)
    rise, contour = rise_time(pulse), analyze_contour(beat)
    central = analyze_central(beat, site, (120, 80))
    return {
        "rise time": rise.rise_time_ms,
        "rise-time ratio": rise.ratio,
        "K": contour.k_value,
        "t1": contour.t1_ms,
        "t4": contour.t4_ms,
        "h3 / h1": contour.h3_over_h1,
        "h4 / h1": contour.h4_over_h1,
        "low band": band_shares(beat).low_pct,
        "central SBP": central.sbp_mmhg,
        "AIx": 0 if site is Site.BRACHIAL else central.aix_pct,
        "ejection": central.ejection_ms,
        "SEVR": central.sevr_pct,
        "RM": separate_waves(central).waves.rm,
    }


@settings(max_examples=30)
@given(people, st.floats(-6, 6), st.floats(-1e4, 1e4))
def test_gain_and_offset(person, decades, offset):
    assert measures(person, 10**decades, offset) == pytest.approx(measures(person), rel=1e-4)


@settings(max_examples=100)
@given(people, st.floats(100, 2000) | st.just(20_000.0), st.floats(0, 5))
def test_rate_and_starting_point(person, rate_hz, start_s):
    changed = measures(person, rate_hz=rate_hz, start_s=start_s)
    for name, tolerance in TOLERANCES.items():
        assert changed[name] == pytest.approx(measures(person)[name], abs=tolerance), name
