import numpy as np
import pytest

from analysis._beat_finding.rhythm import describe_rhythm
from analysis._deficit import PulseDeficit, pulse_deficit
from analysis.basics import Quality
from analysis.beats import Rejection, Rhythm
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from tests.analysis.synthetic_pulse import pulse_wave, wave_at

RATE_HZ = 250.0
TIMES_S = np.arange(5000) / RATE_HZ
NOISE = np.random.default_rng(0).standard_normal(len(TIMES_S))


def steady(count, *odd_s, usual_s=0.9):
    intervals_s = np.full(count, usual_s)
    intervals_s[4 : 4 + len(odd_s)] = odd_s
    return intervals_s


def breathing(beats_per_breath, depth):
    return 0.9 * (1 + depth * np.sin(2 * np.pi * np.arange(20) / beats_per_breath))


@pytest.mark.parametrize(
    ("intervals_s", "expected"),
    [
        (steady(12), Rhythm(False, 0, 0)),
        (breathing(4.3, 0.1), Rhythm(False, 0, 0)),
        (breathing(7, 0.15), Rhythm(False, 0, 0)),
        (steady(12, 0.6, 1.2), Rhythm(True, 1, 0)),
        (steady(36, 0.6, 1.2), Rhythm(True, 1, 0)),
        (steady(70, 0.6, 1.2), Rhythm(False, 1, 0)),
        (steady(12, 0.77), Rhythm(True, 1, 0)),
        (steady(20, 0.77), Rhythm(False, 1, 0)),
        (steady(24, 0.77), Rhythm(False, 1, 0)),
        (steady(12, 0.82), Rhythm(False, 0, 0)),
        (steady(30, 1.45), Rhythm(True, 0, 1)),
        (steady(30, 1.25), Rhythm(True, 0, 0)),
        (steady(12, 1.08), Rhythm(False, 0, 0)),
        (steady(12, 0.72, usual_s=0.6), Rhythm(True, 0, 0)),
        (steady(12, np.nan, np.nan), Rhythm(False, 0, 0)),
        (np.tile([0.55, 1.1], 6), Rhythm(True, 6, 0)),
        (np.tile([0.82, 0.98], 6), Rhythm(True, 0, 0)),
        (steady(5), Rhythm(False, 0, 0)),
        (steady(5, np.nan), None),
        (np.tile([0.9, np.nan], 8), None),
    ],
)
def test_the_rhythm_of_known_intervals(intervals_s, expected):
    assert describe_rhythm(intervals_s) == expected


def test_one_beat_that_is_early_by_its_shape_is_enough():
    assert describe_rhythm(steady(30), np.arange(30) == 9) == Rhythm(True, 1, 0)


def test_random_intervals_are_irregular():
    rng = np.random.default_rng(0)
    verdicts = [describe_rhythm(0.7 * rng.lognormal(0, 0.13, 14)).irregular for _ in range(50)]
    assert sum(verdicts) >= 48


def heart(pattern_s):
    """Beat times from repeating intervals, and each beat's place in the pattern."""
    count = len(pattern_s) * int(24 / sum(pattern_s) + 1)
    return np.cumsum(np.resize(pattern_s, count)) - 2.2, np.arange(count) % len(pattern_s)


def pulse_of(beats_s, heights):
    wave = wave_at(TIMES_S - 0.2, beats_s, dicrotic=0.05, heights=list(heights))
    return analyze_pulse(wave + 0.002 * NOISE, RATE_HZ)


def ecg_of(beats_s, ectopic):
    since_s = TIMES_S[:, None] - beats_s
    waves = np.exp(-0.5 * (since_s / np.where(ectopic, 0.022, 0.01)) ** 2)
    return analyze_ecg(waves @ np.where(ectopic, -1.6, 1) + 0.01 * NOISE, RATE_HZ)


@pytest.mark.parametrize("height", [0.2, 0.5, 0.8])
def test_early_beats_are_counted_and_leave_the_signal_good(height):
    beats_s, place = heart([0.85, 0.85, 0.85, 0.58, 1.12])
    pulse = pulse_of(beats_s, np.where(place == 3, height, 1))
    assert pulse.rhythm == Rhythm(True, 5, 0)
    assert pulse.beats.rejections.count(Rejection.EARLY) == 5
    assert (pulse.quality, pulse.advice) == (Quality.GOOD, None)
    assert pulse.heart_rate_bpm == pytest.approx(60 / 0.85, abs=1)


def test_bigeminy_keeps_its_rate_when_the_early_beats_are_faint():
    beats_s, place = heart([1.06, 0.64])
    pulse = pulse_of(beats_s, np.where(place, 0.15, 1))
    assert pulse.heart_rate_bpm == pytest.approx(60 / 0.85, abs=1.5)
    assert pulse.rhythm.irregular
    assert pulse.beats.accepted.sum() >= 11
    assert (pulse.quality, "against an ECG" in pulse.advice) == (Quality.FAIR, True)


def test_bigeminy_without_a_second_pulse_is_not_good_and_the_ecg_tells_why():
    beats_s, place = heart([1.2, 0.5])
    pulse, ecg = pulse_of(beats_s, place == 0), ecg_of(beats_s, place == 1)
    assert (pulse.quality, "weak beats" in pulse.advice) == (Quality.FAIR, True)
    assert (ecg.quality, ecg.rhythm.irregular) == (Quality.GOOD, True)
    assert ecg.heart_rate_bpm == pytest.approx(60 / 0.85, abs=1.5)
    deficit = pulse_deficit(ecg, pulse)
    assert deficit.pulseless == deficit.heartbeats // 2 >= 10


def test_a_pulse_deficit_counts_the_early_beats_that_raise_no_pulse():
    beats_s, place = heart([0.85, 0.85, 0.85, 0.5, 1.2])
    ecg, pulse = ecg_of(beats_s, place == 3), pulse_of(beats_s, place != 3)
    assert ecg.rhythm == Rhythm(True, 5, 0)
    assert (pulse.rhythm.pauses, pulse.rhythm.early_beats) == (5, 0)
    assert pulse.heart_rate_bpm == pytest.approx(60 / 0.85, abs=1)
    assert pulse_deficit(ecg, pulse) == PulseDeficit(heartbeats=22, pulseless=5)
    assert pulse_deficit(ecg, pulse_of(beats_s, np.where(place == 3, 0.6, 1))) is None


def test_pulses_that_a_sensor_misses_are_no_deficit():
    beats_s, place = heart([0.83, 0.85, 0.87, 0.85, 0.85])
    assert pulse_deficit(ecg_of(beats_s, place < 0), pulse_of(beats_s, place != 3)) is None


def test_a_beat_that_is_tall_after_a_pause_is_no_fault_of_the_signal():
    beats_s, place = heart([0.75, 0.75, 1.1])
    pulse = pulse_of(beats_s, np.where(place == 2, 2.1, 1))
    assert pulse.beats.rejections.count(Rejection.HEIGHT) >= 6
    assert pulse.quality is Quality.GOOD
    even = pulse_of(heart([0.85] * 3)[0], np.where(heart([0.85] * 3)[1] == 2, 2.1, 1))
    assert "still" in even.advice


def test_a_pause_is_counted_in_the_pulse_and_in_the_ecg():
    beats_s = np.delete(heart([0.9])[0], [12, 13])
    assert pulse_of(beats_s, np.ones(len(beats_s))).rhythm == Rhythm(True, 0, 1)
    assert ecg_of(beats_s, beats_s < -9).rhythm == Rhythm(True, 0, 1)


def test_a_burst_of_noise_in_the_ecg_is_no_early_beat():
    beats_s = np.sort(np.append(heart([1.0])[0], 10.25))
    assert ecg_of(beats_s, beats_s == 10.25).rhythm == Rhythm(False, 0, 0)


@pytest.mark.parametrize("at_s", [5.0, 9.3, 12.6])
def test_a_jolt_is_no_irregular_heart(at_s):
    since_s = TIMES_S - at_s
    jolt = 2.5 * np.exp(-((since_s / 0.4) ** 2)) * np.sin(15 * since_s)
    assert analyze_pulse(pulse_wave(20, RATE_HZ) + jolt, RATE_HZ).rhythm == Rhythm(False, 0, 0)


def test_a_few_beats_have_no_rhythm():
    assert analyze_pulse(pulse_wave(4), 500).rhythm is None
