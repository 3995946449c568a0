"""Signals that could give a wrong number and pass for good."""

import numpy as np
import pytest

from acquisition.simulator.patient import VirtualPatient
from analysis._filters import low_pass
from analysis.basics import Quality, Unavailable
from analysis.beats import Rejection
from analysis.ecg import analyze_ecg
from analysis.landmarks import find_landmarks
from analysis.pulse import analyze_pulse
from analysis.transit import arrival_ms, measure_pwv
from tests.analysis.drawn_beats import drawn, repeated
from tests.analysis.synthetic_pulse import beat_starts, pulse_wave, wave_at

RATE_HZ = 500.0
TIMES_S = np.arange(10_000) / RATE_HZ
NOISE = np.random.default_rng(0).standard_normal(len(TIMES_S))


def bumps(starts_s, *waves):
    """Each wave is a delay, a width and a height."""
    since_s = TIMES_S[:, None] - starts_s
    return sum(h * np.exp(-0.5 * ((since_s - at) / w) ** 2) for at, w, h in waves).sum(axis=1)


def sway(seed):
    slow = low_pass(np.random.default_rng(seed).standard_normal(12_000), RATE_HZ, 3.0)[1000:-1000]
    return slow / slow.std()


@pytest.mark.parametrize("site", ["ppg", "radial", "carotid", "femoral"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_pulse_is_no_ecg(site, sign):
    ecg = analyze_ecg(sign * VirtualPatient().signal(site, TIMES_S), RATE_HZ)
    assert ecg.heart_rate_bpm is None
    assert "channel roles" in ecg.advice


def test_upstrokes_and_notches_are_no_bigeminy():
    beat = drawn({0: 0, 60: 0.7, 130: 1, 290: 0.8, 320: 0.45, 350: 0.55, 850: 0})
    assert analyze_ecg(repeated(beat), 1000.0).quality is not Quality.GOOD


def test_a_broad_paced_complex_is_an_ecg():
    samples = bumps(np.arange(0.5, 20, 0.75), (0, 0.03, -1), (0.25, 0.06, 0.6))
    assert analyze_ecg(samples, RATE_HZ).heart_rate_bpm == pytest.approx(80, abs=0.5)


def test_an_ecg_is_no_pulse():
    samples = bumps(beat_starts(20), (0, 0.018, 1), (0.25, 0.05, 0.25))
    assert "like an ECG" in analyze_pulse(samples, RATE_HZ).reason


def test_an_ecg_that_may_be_missing_beats_is_not_good():
    beats_s = np.delete(np.arange(0.5, 19.5, 0.6), [3, 6, 9, 11, 14, 17, 19, 22, 25, 28])
    beats_s += np.random.default_rng(1).uniform(-0.1, 0.1, len(beats_s))
    ecg = analyze_ecg(bumps(beats_s, (0, 0.015, 1)), RATE_HZ)
    assert ecg.quality is Quality.FAIR
    assert "missed" in ecg.advice


def bigeminy(coupling_s):
    starts_s = (np.arange(-2, 22, 1.6)[:, None] + [0, coupling_s]).ravel()
    heights = [1.0, 0.5] * (len(starts_s) // 2)
    return analyze_pulse(wave_at(TIMES_S, starts_s, dicrotic=0.05, heights=heights), RATE_HZ)


def test_bigeminy_does_not_halve_the_heart_rate():
    pulse = bigeminy(0.52)
    assert pulse.heart_rate_bpm == pytest.approx(75, abs=3)
    assert pulse.beats.rejections.count(Rejection.EARLY) >= 10
    assert pulse.rhythm.irregular


def test_a_wave_that_may_be_a_beat_is_named():
    pulse = bigeminy(0.41)
    assert pulse.quality is Quality.FAIR
    assert "second wave" in pulse.advice


@pytest.mark.parametrize(
    ("limits", "reason"), [((-9, 0.75), Rejection.CLIPPED), ((0.3, 9), Rejection.CLIPPED_FOOT)]
)
def test_clipping_is_seen_through_later_noise(limits, reason):
    pulse = analyze_pulse(np.clip(pulse_wave(20), *limits) + 0.002 * NOISE, RATE_HZ)
    assert pulse.beats.rejections.count(reason) >= 20
    assert "clipped" in pulse.advice


def test_a_flat_topped_pulse_is_not_clipped():
    crest = {0: 0, 90: 0.985, 130: 1, 180: 0.988, 230: 1, 260: 0.985, 330: 0.6, 850: 0}
    pulse = analyze_pulse(repeated(drawn(crest)) + 0.003 * NOISE, 1000.0)
    assert pulse.quality is Quality.GOOD


def test_a_slow_run_up_does_not_make_a_pulse_too_slow():
    """An AC-coupled sensor undershoots, and then creeps up until the next beat."""
    phase_s = TIMES_S % 1.0
    samples = np.interp(phase_s, [0, 0.14, 0.34, 1], [0, 1, -0.3, 0])
    pulse = analyze_pulse(low_pass(samples, RATE_HZ, 8.0), RATE_HZ)
    assert pulse.heart_rate_bpm == pytest.approx(60, abs=0.5)


def test_a_lifted_sensor_leaves_the_beats_before_it_and_is_named():
    pulse = analyze_pulse(np.where(TIMES_S < 5, pulse_wave(20), 0) + 0.02 * NOISE, RATE_HZ)
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1.5)
    assert pulse.beats.peak_s.max() < 5.5
    assert pulse.quality is Quality.FAIR
    assert "lost" in pulse.advice


@pytest.mark.parametrize("seed", range(4))
def test_long_movement_does_not_set_the_heart_rate(seed):
    samples = np.where(TIMES_S < 11, pulse_wave(20), 0.4 + 0.3 * sway(seed))
    assert analyze_pulse(samples, RATE_HZ).heart_rate_bpm == pytest.approx(72, abs=3)


@pytest.mark.parametrize("seconds", [5, 8, 10])
def test_swaying_is_never_good(seconds):
    for seed in range(40):
        assert analyze_pulse(sway(seed)[: seconds * 500], RATE_HZ).quality is not Quality.GOOD


@pytest.mark.parametrize("sign", [1, -1])
def test_narrow_crests_tell_which_way_up_a_symmetric_pulse_is(sign):
    samples = bumps(beat_starts(20), (0, 0.07, 1), (0.12, 0.1, 0.25))
    assert analyze_pulse(sign * samples, RATE_HZ).inverted == (sign < 0)


def test_two_hearts_at_nearly_one_rate_give_no_transit_time():
    near = analyze_pulse(wave_at(TIMES_S, np.arange(-2, 22, 0.830)), RATE_HZ)
    far = analyze_pulse(wave_at(TIMES_S, np.arange(-2, 22, 0.835) + 0.03), RATE_HZ)
    with pytest.raises(Unavailable, match="same person"):
        measure_pwv(near, far)


def test_the_interval_allows_for_a_coarse_sample_rate():
    near, far = (analyze_pulse(pulse_wave(60, 50, delay_s=d), 50) for d in (0, 0.07))
    low_ms, high_ms = measure_pwv(near, far).ci95_ms
    assert low_ms < 68.1 and high_ms > 71.9


def test_a_pulse_held_back_past_the_next_r_peak_is_timed_from_its_own():
    r_peaks_s = beat_starts(20, 120, irregularity=0.05)
    prompt, late = (analyze_pulse(wave_at(TIMES_S - d, r_peaks_s), RATE_HZ) for d in (0.2, 0.6))
    arrivals_ms = [arrival_ms(pulse, r_peaks_s, delayed=True) for pulse in (prompt, late)]
    assert arrivals_ms == pytest.approx([215, 615], abs=10)


def test_a_very_slow_beat_has_its_notch():
    beat = wave_at(np.arange(1900) / 1900, np.arange(-3.0, 3), dicrotic=0.15)
    assert 560 < find_landmarks(beat).notch.time_ms < 760
