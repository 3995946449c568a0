import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Quality
from analysis.ecg import analyze_ecg

PATIENT = VirtualPatient()


def lead(patient=PATIENT, seconds=20, rate_hz=500):
    return patient.signal("ecg", np.arange(round(seconds * rate_hz)) / rate_hz)


def complexes(*waves, seconds=20, period_s=0.8123, rate_hz=500):
    """Beats made of (delay, width, height) bumps, and their times."""
    times_s = np.arange(seconds * rate_hz) / rate_hz
    beats_s = np.arange(0.5, seconds - 0.5, period_s)
    since_s = times_s[:, None] - beats_s
    bumps = (height * np.exp(-0.5 * ((since_s - at) / width) ** 2) for at, width, height in waves)
    return sum(bumps).sum(axis=1), beats_s


@pytest.mark.parametrize("rate_hz", [50, 125, 360, 446.4, 1000, 20_000])
@pytest.mark.parametrize("gain", [1, -1e-6, 4000])
def test_times_every_beat_at_any_rate_gain_and_polarity(rate_hz, gain):
    ecg = analyze_ecg(gain * (lead(rate_hz=rate_hz) + 3), rate_hz)
    true_s = PATIENT.beat_times_s("ecg", 0, 20)
    assert ecg.peaks_s == pytest.approx(true_s, abs=0.012 if rate_hz == 50 else 0.002)
    assert ecg.heart_rate_bpm == pytest.approx(60 / np.diff(true_s).mean(), abs=0.2)
    assert len(ecg.wave) / ecg.rate_hz == pytest.approx(20, abs=0.01)
    assert ecg.reason is None


@pytest.mark.parametrize("bpm", [30, 120, 190])
def test_slow_and_fast_hearts(bpm):
    ecg = analyze_ecg(lead(VirtualPatient(heart_rate_bpm=bpm), 30), 500)
    assert ecg.heart_rate_bpm == pytest.approx(bpm, rel=0.02)


@pytest.mark.parametrize("s_depth", [0.9, 1.0, 1.3])
def test_stays_on_the_r_wave_when_the_s_wave_is_as_large(s_depth):
    samples, beats_s = complexes((0, 0.01, 1), (0.04, 0.01, -s_depth))
    assert analyze_ecg(samples, 500).peaks_s == pytest.approx(beats_s, abs=0.002)


def test_a_tall_t_wave_is_no_beat():
    samples, beats_s = complexes((0, 0.01, 1), (0.27, 0.035, 1.5))
    assert analyze_ecg(samples, 500).peaks_s == pytest.approx(beats_s, abs=0.002)


def test_ectopic_beats_count_but_are_not_typical():
    patient = VirtualPatient(ectopic_share=0.15)
    ecg = analyze_ecg(lead(patient, 60), 500)
    assert len(ecg.peaks_s) == len(patient.beat_times_s("ecg", 0, 60))
    assert ecg.peaks_s[~ecg.typical] == pytest.approx(patient.ectopic_times_s(0, 60), abs=0.1)


def test_chunks_join_without_a_seam():
    ecg = analyze_ecg(lead(seconds=185, rate_hz=1003), 1003)
    assert ecg.peaks_s == pytest.approx(PATIENT.beat_times_s("ecg", 0, 185), abs=0.002)


def test_hum_and_drift_larger_than_the_beats():
    ecg = analyze_ecg(lead(VirtualPatient(hum=3, mains_hz=60)) + np.linspace(0, 20, 10_000), 500)
    assert ecg.peaks_s == pytest.approx(PATIENT.beat_times_s("ecg", 0, 20), abs=0.003)


def test_no_beat_or_interval_in_a_gap():
    samples = lead()
    samples[4000:4700] = np.nan
    ecg = analyze_ecg(samples, 500)
    assert not ((ecg.peaks_s > 8) & (ecg.peaks_s < 9.4)).any()
    assert np.isnan(ecg.wave[round(8.5 * ecg.rate_hz)])
    assert ecg.heart_rate_bpm == pytest.approx(68, abs=1)


def test_beats_that_the_lead_drops_do_not_lower_the_rate():
    samples = lead(seconds=60)
    for beat_s in PATIENT.beat_times_s("ecg", 1, 59)[::5]:
        samples[round(500 * beat_s) - 100 : round(500 * beat_s) + 200] = 0
    assert analyze_ecg(samples, 500).heart_rate_bpm == pytest.approx(68, abs=1.5)


def test_bigeminy_counts_both_kinds_of_beat():
    ecg = analyze_ecg(lead(VirtualPatient(ectopic_share=0.5), 60), 500)
    assert ecg.heart_rate_bpm == pytest.approx(68, abs=1.5)


def test_missing_ends_do_not_lower_the_quality():
    ecg = analyze_ecg(np.pad(lead(seconds=10), 40_000, constant_values=np.nan), 500)
    assert (ecg.quality, ecg.advice) == (Quality.GOOD, None)


def test_a_saturated_start_is_left_out():
    samples = lead(seconds=6)
    samples[:250] = 12
    ecg = analyze_ecg(samples, 500)
    assert ecg.peaks_s == pytest.approx(PATIENT.beat_times_s("ecg", 0.5, 6), abs=0.002)
    assert ecg.quality is Quality.GOOD


def test_noise_lowers_the_quality_and_brings_advice():
    ecg = analyze_ecg(lead(VirtualPatient(noise=0.35)), 500)
    assert ecg.heart_rate_bpm == pytest.approx(68, abs=1)
    assert ecg.quality is not Quality.GOOD
    assert "electrodes" in ecg.advice


NOT_AN_ECG = {
    "flat": lambda t, chance: np.full(len(t), 2.5),
    "white": lambda t, chance: chance.normal(size=len(t)),
    "walk": lambda t, chance: chance.normal(size=len(t)).cumsum(),
    "hum": lambda t, chance: np.sin(2 * np.pi * chance.normal(50, 0.2) * t),
    "breathing": lambda t, chance: np.sin(chance.uniform(1, 3) * t),
    "quantised breathing": lambda t, chance: np.round(8 * np.sin(chance.uniform(1, 3) * t)),
    "last bit": lambda t, chance: np.round(chance.normal(0, 0.18, len(t))),
}


@pytest.mark.parametrize("kind", NOT_AN_ECG)
@pytest.mark.parametrize("rate_hz", [50, 125, 1000])
def test_no_heart_rate_without_a_heart(kind, rate_hz):
    chance = np.random.default_rng(0)
    for seconds in (3, 5, 12, 30) * 3:
        ecg = analyze_ecg(NOT_AN_ECG[kind](np.arange(seconds * rate_hz) / rate_hz, chance), rate_hz)
        assert (ecg.heart_rate_bpm, ecg.quality) == (None, Quality.POOR)
        assert ecg.reason


@settings(max_examples=60)
@given(arrays(float, st.integers(0, 400)), st.sampled_from([0, 10, 50, 125, 1000, np.nan]))
def test_never_raises(samples, rate_hz):
    ecg = analyze_ecg(samples, rate_hz)
    assert (ecg.heart_rate_bpm is None) == (ecg.reason is not None)


def test_an_excluded_beat_counts_in_no_interval():
    beats_s = np.arange(0.5, 19.5, 0.8)
    beats_s[10:] -= 0.3
    samples = np.exp(-0.5 * ((np.arange(10_000)[:, None] / 500 - beats_s) / 0.01) ** 2).sum(axis=1)
    assert analyze_ecg(samples, 500).rhythm.early_beats == 1
    ecg = analyze_ecg(samples, 500, corrections=[((7, 9.5), False), ((7, 8), True)])
    assert ecg.peaks_s[ecg.excluded] == pytest.approx([8.2, 9.0], abs=0.002)
    assert np.array_equal(ecg.typical, ~ecg.excluded)
    assert ecg.heart_rate_bpm == pytest.approx(75, abs=0.01)
    assert not ecg.rhythm.irregular
    alone = analyze_ecg(samples, 500, corrections=[((8, 8.4), False)])
    assert alone.heart_rate_bpm == pytest.approx(75, abs=0.01)
    none_left = analyze_ecg(samples, 500, corrections=[((0, 20), False)])
    assert none_left.heart_rate_bpm is None
    assert "No beat is left" in none_left.reason
