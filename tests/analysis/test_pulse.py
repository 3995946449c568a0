import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis._beat_finding import cleaning
from analysis._filters import low_pass
from analysis.basics import Quality
from analysis.beats import Rejection
from analysis.pulse import analyze_pulse
from tests.analysis.synthetic_pulse import NO_PULSE, beat_starts, no_pulse, pulse_wave, wave_at

RATE_HZ = 500.0
TIMES_S = np.arange(7500) / RATE_HZ
CLEAN = analyze_pulse(pulse_wave(), RATE_HZ)


def assert_finds(pulse, starts_s, seconds=15.0):
    """Away from the ends, one foot shortly after each true start and no other."""
    wanted_s = starts_s[(starts_s > 0.6) & (starts_s < seconds - 0.8)]
    feet_s = pulse.beats.foot_s
    found_s = feet_s[(feet_s > wanted_s[0] - 0.1) & (feet_s < wanted_s[-1] + 0.1)]
    assert found_s == pytest.approx(wanted_s + 0.02, abs=0.04)


def rejection_at(pulse, time_s):
    return pulse.beats.rejections[np.searchsorted(pulse.beats.onset_s, time_s) - 1]


def test_a_clean_pulse_is_good_and_its_points_are_in_order():
    beats = CLEAN.beats
    assert (CLEAN.quality, CLEAN.advice, CLEAN.reason) == (Quality.GOOD, None, None)
    assert beats.accepted.all()
    points = [beats.onset_s, beats.foot_s, beats.fifth_s, beats.steepest_s, beats.peak_s]
    assert (np.diff(points, axis=0) > 0).all()
    assert np.array_equal(beats.end_s, [*beats.onset_s[1:], np.nan], equal_nan=True)
    assert CLEAN.wave == pytest.approx(pulse_wave(), abs=0.02)


def test_the_foot_is_the_intersecting_tangent_of_the_true_wave():
    fine_s = np.arange(-0.05, 0.1, 1e-5) + CLEAN.beats.foot_s[5]
    wave = wave_at(fine_s, beat_starts(15))
    slope = np.gradient(wave, fine_s)
    at = slope.argmax()
    assert CLEAN.beats.foot_s[5] == pytest.approx(
        fine_s[at] - (wave[at] - wave.min()) / slope[at], abs=1e-3
    )


@pytest.mark.parametrize("rate_hz", [50, 128, 446, 20_000])
@pytest.mark.parametrize("bpm", [30, 45, 72, 120, 180, 220])
def test_beats_at_any_rate(bpm, rate_hz):
    pulse = analyze_pulse(pulse_wave(15, rate_hz, bpm, noise=0.01), rate_hz)
    assert_finds(pulse, beat_starts(15, bpm))
    assert pulse.heart_rate_bpm == pytest.approx(bpm, rel=0.015)
    assert not pulse.inverted


@pytest.mark.parametrize("rate_hz", [50, 75, 100, 125, 1000])
@pytest.mark.parametrize("mains_hz", [50, 60])
def test_beats_through_hum_drift_spikes_and_changing_height(mains_hz, rate_hz):
    times_s = np.arange(15 * rate_hz) / rate_hz
    samples = pulse_wave(15, rate_hz, noise=0.01) * (1 + 0.4 * np.sin(0.5 * times_s))
    samples += 0.3 * np.sin(2 * np.pi * mains_hz * times_s + 1) + np.sin(1.4 * times_s) + times_s
    samples[round(0.4 * rate_hz) :: round(2.9 * rate_hz)] += 4
    assert_finds(analyze_pulse(samples, rate_hz), beat_starts(15))


def test_a_tall_dicrotic_wave_is_no_beat():
    starts_s = beat_starts(15, 100)
    assert_finds(analyze_pulse(wave_at(TIMES_S, starts_s, dicrotic=0.6), RATE_HZ), starts_s)


def test_fibrillation_is_still_a_pulse():
    starts_s = beat_starts(15, 95, irregularity=0.35)
    heights = list(np.clip(np.diff(starts_s, prepend=-9) / 0.65, 0, 1.2))
    pulse = analyze_pulse(wave_at(TIMES_S, starts_s, heights=heights), RATE_HZ)
    assert_finds(pulse, starts_s)
    assert pulse.heart_rate_bpm == pytest.approx(60 / np.diff(pulse.beats.foot_s).mean(), rel=0.03)
    assert pulse.rhythm.irregular
    assert pulse.quality is Quality.GOOD


def test_an_ectopic_beat_is_found_and_left_out():
    starts_s = beat_starts(15)
    starts_s[9] -= 0.3
    heights = [0.5 if index == 9 else 1.0 for index in range(len(starts_s))]
    pulse = analyze_pulse(wave_at(TIMES_S, starts_s, heights=heights), RATE_HZ)
    assert_finds(pulse, starts_s)
    assert rejection_at(pulse, starts_s[9] + 0.1) is Rejection.EARLY
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1)


def test_movement_is_left_out_and_named():
    shaken = (TIMES_S > 5) & (TIMES_S < 10)
    jolts = np.sin(13 * TIMES_S) * np.sin(1.7 * TIMES_S**1.5) * 3 * shaken
    pulse = analyze_pulse(pulse_wave() + jolts, RATE_HZ)
    assert pulse.quality is not Quality.GOOD
    assert "still" in pulse.advice
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=3)


def test_no_beat_spans_a_gap_even_if_restored():
    samples = pulse_wave()
    samples[3000:3010] = samples[5000:6000] = np.nan
    pulse = analyze_pulse(samples, RATE_HZ, corrections=[((0, 15), True)])
    beats = pulse.beats
    assert rejection_at(pulse, 6.0) is Rejection.GAP
    for gap_s in (6.01, 10.01, 11.99):
        assert not ((beats.onset_s < gap_s) & (beats.end_s > gap_s)).any()
    assert np.array_equal(np.isnan(pulse.wave), np.isnan(samples))
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1)


def test_missing_ends_change_nothing_but_the_times():
    padded = analyze_pulse(np.pad(pulse_wave(), 50_000, constant_values=np.nan), RATE_HZ)
    assert padded.quality is Quality.GOOD
    assert padded.beats.foot_s == pytest.approx(CLEAN.beats.foot_s + 100)


def test_a_gap_of_minutes_leaves_both_sides_good():
    samples = np.concatenate([pulse_wave(), np.full(100_000, np.nan), 5 + pulse_wave()])
    pulse = analyze_pulse(samples, RATE_HZ)
    assert pulse.quality is Quality.GOOD
    assert len(pulse.beats) == pytest.approx(2 * len(CLEAN.beats), abs=1)


@pytest.mark.parametrize("idle", ["flat line", "white noise", "hum"])
@pytest.mark.parametrize("size", [0.01, 0.2])
def test_a_pulse_is_found_after_a_long_wait_for_it(idle, size):
    waiting = size * NO_PULSE[idle](np.arange(30_000) / RATE_HZ, np.random.default_rng(3))
    pulse = analyze_pulse(np.concatenate([waiting, pulse_wave(noise=0.01)]), RATE_HZ)
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1)
    assert pulse.beats.peak_s[pulse.beats.accepted].min() > 59.9


def test_later_corrections_override():
    pulse = analyze_pulse(pulse_wave(), RATE_HZ, corrections=[((2, 12), False), ((6, 8), True)])
    peak_s = pulse.beats.peak_s
    excluded = (peak_s > 2) & (peak_s < 12) & ~((peak_s > 6) & (peak_s < 8))
    assert np.array_equal(pulse.beats.accepted, ~excluded)
    assert rejection_at(pulse, 4) is Rejection.OPERATOR
    assert pulse.quality is Quality.GOOD


def test_excluding_every_beat_withholds_the_heart_rate():
    pulse = analyze_pulse(pulse_wave(), RATE_HZ, corrections=[((0, 15), False)])
    assert (pulse.heart_rate_bpm, pulse.quality) == (None, Quality.POOR)


@pytest.mark.parametrize(
    ("limits", "reason"), [((-9, 0.9), Rejection.CLIPPED), ((0.3, 9), Rejection.CLIPPED_FOOT)]
)
@pytest.mark.parametrize("range_known", [True, False])
def test_clipping_is_named_and_leaves_the_heart_rate(limits, reason, range_known):
    samples = np.clip(pulse_wave(), *limits)
    pulse = analyze_pulse(samples, RATE_HZ, raw_range=limits if range_known else None)
    assert rejection_at(pulse, 7) is reason
    assert pulse.quality is Quality.POOR
    assert "clipped" in pulse.advice
    assert pulse.heart_rate_bpm == pytest.approx(72, abs=1)


def test_coarse_steps_are_not_clipping():
    assert analyze_pulse(np.round(40 * pulse_wave()), RATE_HZ).beats.accepted.all()


def test_an_upside_down_pulse_is_turned_over():
    pulse = analyze_pulse(-pulse_wave(), RATE_HZ)
    assert pulse.inverted
    assert "upside down" in pulse.advice
    assert pulse.beats.foot_s == pytest.approx(CLEAN.beats.foot_s)
    assert np.ptp(pulse.wave - CLEAN.wave) < 1e-9


def test_weak_signal_and_hum_get_their_own_advice():
    assert "weak" in analyze_pulse(pulse_wave(noise=0.15), RATE_HZ).advice
    assert "Hum" in analyze_pulse(pulse_wave() + np.sin(314 * TIMES_S), RATE_HZ).advice


def test_swaying_alone_is_no_pulse():
    sway = low_pass(np.random.default_rng(0).standard_normal(30_000), RATE_HZ, 2.5)
    assert "sways" in analyze_pulse(sway, RATE_HZ).reason


def test_ripples_on_breathing_are_no_pulse():
    samples, _, rate_hz = no_pulse("breathing", 477)
    assert "too slowly" in analyze_pulse(samples, rate_hz).reason


def test_a_two_second_clip_has_beats():
    pulse = analyze_pulse(pulse_wave(2.1, 1000, noise=0.03), 1000)
    assert pulse.beats.accepted.sum() >= 2


@pytest.mark.parametrize("kind", NO_PULSE)
def test_no_pulse_gives_a_reason_and_no_number(kind):
    for seed in range(60):
        samples, _, rate_hz = no_pulse(kind, seed)
        pulse = analyze_pulse(samples, rate_hz)
        assert pulse.reason, seed
        assert (pulse.heart_rate_bpm, len(pulse.beats), pulse.quality) == (None, 0, Quality.POOR)


@pytest.mark.parametrize(
    "samples",
    [
        np.empty(0),
        np.ones(1),
        np.full(5000, np.nan),
        np.full(5000, np.inf),
        TIMES_S,
        1.0 * (TIMES_S > 7),
        np.sin(7 * TIMES_S),
        1.0 * (TIMES_S % 1 < 0.3),
        1.0 * (np.arange(7500) % 400 == 0),
        np.where(np.arange(7500) % 2, np.nan, 1.0),
        1e300 * pulse_wave(),
    ],
)
def test_odd_signals_give_a_reason(samples):
    assert analyze_pulse(samples, RATE_HZ).reason


@pytest.mark.parametrize("rate_hz", [0, 10, np.nan])
def test_a_useless_rate_gives_a_reason(rate_hz):
    assert "samples a second" in analyze_pulse(pulse_wave(), rate_hz).reason


@settings(max_examples=60)
@given(st.lists(st.tuples(st.floats(), st.integers(1, 200)), max_size=30))
def test_nothing_raises(plateaus):
    samples = np.array([value for value, count in plateaus for _ in range(count)])
    pulse = analyze_pulse(samples, 100.0)
    assert len(pulse.wave) == len(samples)
    assert bool(pulse.reason) != bool(len(pulse.beats))


def test_chunks_and_single_precision_leave_no_trace(monkeypatch):
    monkeypatch.setattr(cleaning, "_CHUNK_S", 3.3)
    monkeypatch.setattr(cleaning, "_LONG_SAMPLES", 1000)
    lean = analyze_pulse(pulse_wave() + 3, RATE_HZ)
    assert lean.wave.dtype == np.float32
    assert lean.beats.foot_s == pytest.approx(CLEAN.beats.foot_s, abs=1e-6)
    assert analyze_pulse(pulse_wave() + 1e6, RATE_HZ).wave.dtype == np.float64
