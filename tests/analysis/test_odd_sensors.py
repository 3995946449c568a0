"""Sensors and loggers that ring, wrap, clip softly, sample slowly or count coarsely."""

import numpy as np
import pytest
from scipy.signal import iirpeak, lfilter

from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Quality
from analysis.beats import Rejection
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from tests.analysis.synthetic_pulse import beat_starts, no_pulse, pulse_wave, wave_at

RATE_HZ = 250.0
TIMES_S = np.arange(4000) / RATE_HZ
WAVE = pulse_wave(16, RATE_HZ)
NOISE = np.random.default_rng(0).standard_normal(len(WAVE))


@pytest.mark.parametrize(("bpm", "ring_hz"), [(50, 3.0), (59, 3.0), (72, 4.0), (97, 3.3)])
def test_the_lobes_of_a_ringing_sensor_are_no_beats(bpm, ring_hz):
    samples = lfilter(*iirpeak(ring_hz, 1.8, RATE_HZ), pulse_wave(18, RATE_HZ, bpm))[500:]
    pulse = analyze_pulse(samples + 0.002 * NOISE, RATE_HZ)
    assert pulse.heart_rate_bpm == pytest.approx(bpm, abs=1)
    assert pulse.quality is not Quality.POOR
    assert not pulse.rhythm.irregular
    assert "rings" in pulse.shape_reason


def test_fast_beats_that_alternate_in_height_are_no_ringing():
    starts_s = beat_starts(16, 150)
    heights = list(np.resize([1, 0.7], len(starts_s)))
    pulse = analyze_pulse(wave_at(TIMES_S, starts_s, dicrotic=0, heights=heights), RATE_HZ)
    assert (pulse.heart_rate_bpm, pulse.shape_reason) == (pytest.approx(150, abs=1), None)


@pytest.mark.parametrize(
    ("height", "offset", "span", "unit"),
    [(5000, 0, 4096, 1), (11_000, 900, 4096, 0.01), (900, -600, 65_536, 1)],
)
def test_wrapped_counts_are_mended_with_a_notice(height, offset, span, unit):
    counts = np.round(height * WAVE + offset + 2 * NOISE)
    counts[2000:2050] = np.nan
    true = analyze_pulse(unit * counts, RATE_HZ)
    pulse = analyze_pulse(unit * (counts % span), RATE_HZ, raw_range=(0, unit * (span - 1)))
    assert "wrapped" in pulse.notices[0]
    assert (pulse.quality, true.notices) == (Quality.GOOD, ())
    assert pulse.beats.height[:6] == pytest.approx(true.beats.height[:6], rel=1e-6)


@pytest.mark.parametrize(
    "samples",
    [
        WAVE + 9 * (np.arange(4000) % 300 == 7),
        (1000 + WAVE) * (TIMES_S % 3 > 0.2),
        WAVE + 30 * ((TIMES_S > 5) & (TIMES_S < 9)),
        WAVE + 5 * np.sin(2 * np.pi * 60 * TIMES_S),
    ],
    ids=["spikes", "dropouts", "a lift", "hum"],
)
def test_other_jumps_are_no_wrapping(samples):
    assert analyze_pulse(samples, RATE_HZ).notices == ()


@pytest.mark.parametrize(("wander", "noise"), [(0.0005, 0.0003), (0.01, 0.002)])
@pytest.mark.parametrize("rail", [0.5, 0.8])
def test_a_rail_that_wanders_is_clipping(rail, wander, noise):
    samples = np.minimum(WAVE, rail + wander * np.sin(0.6 * TIMES_S)) + noise * NOISE
    pulse = analyze_pulse(samples, RATE_HZ)
    assert pulse.beats.rejections.count(Rejection.CLIPPED) >= len(pulse.beats) - 1
    assert (pulse.quality, "clipped" in pulse.advice) == (Quality.POOR, True)


def test_a_level_diastole_is_no_clipping():
    since_s = TIMES_S % 2 - 0.5
    samples = np.exp(-((since_s / np.where(since_s < 0, 0.07, 0.2)) ** 2)) + 0.003 * NOISE
    pulse = analyze_pulse(samples, RATE_HZ)
    assert pulse.beats.accepted.all()
    assert pulse.heart_rate_bpm == pytest.approx(30, abs=0.1)


@pytest.mark.parametrize("steps", [4, 8, 14, 22])
def test_coarse_steps_ask_for_more_gain(steps):
    pulse = analyze_pulse(np.round(steps * WAVE), RATE_HZ)
    assert "Raise the gain" in pulse.advice
    assert steps < 8 or pulse.heart_rate_bpm == pytest.approx(72, abs=1)
    assert steps < 8 or bool(pulse.shape_reason) == (steps < 16)


@pytest.mark.parametrize("rate_hz", [20, 25, 32, 40])
def test_a_low_sample_rate_gives_a_heart_rate_and_no_shape(rate_hz):
    pulse = analyze_pulse(np.round(140_000 - 600 * pulse_wave(20, rate_hz, noise=0.003)), rate_hz)
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1)
    assert (pulse.quality, pulse.inverted) == (Quality.FAIR, True)
    assert bool(pulse.shape_reason) == (rate_hz < 40)


@pytest.mark.parametrize("kind", ["white noise", "random walk", "breathing"])
def test_a_low_sample_rate_makes_no_pulse_of_noise(kind):
    for seed in range(20):
        samples, _, rate_hz = no_pulse(kind, seed)
        slow = samples[:: round(rate_hz / 25)]
        assert analyze_pulse(slow, 25).heart_rate_bpm is None, seed


def test_a_long_gap_lowers_no_grade_and_turns_no_pulse_over():
    gap = np.full(100_000, np.nan)
    pulse = analyze_pulse(np.concatenate([[9.0], gap, WAVE]), RATE_HZ)
    assert (pulse.quality, pulse.inverted) == (Quality.GOOD, False)
    lead = VirtualPatient().signal("ecg", TIMES_S)
    assert analyze_ecg(np.insert(lead, 2000, gap), RATE_HZ).quality is Quality.GOOD


@pytest.mark.parametrize(("limit", "clipped"), [(0.97, True), (1.02, False)])
def test_a_top_at_the_converters_limit_is_clipped_though_it_is_not_flat(limit, clipped):
    beats = analyze_pulse(WAVE, RATE_HZ, raw_range=(-5, limit * WAVE.max())).beats
    assert (Rejection.CLIPPED in beats.rejections) == clipped


def test_a_spike_is_taken_out_and_the_wave_is_left_alone():
    spiked = analyze_pulse(WAVE + 3 * (np.arange(4000) % 500 == 130), RATE_HZ)
    assert spiked.wave == pytest.approx(analyze_pulse(WAVE, RATE_HZ).wave, abs=0.05)
