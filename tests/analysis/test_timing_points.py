"""Each method's point on waves whose points are known from their formula."""

from contextlib import nullcontext

import numpy as np
import pytest
from scipy.stats import t as student

from analysis.arrival import Method, arrival_times_s
from analysis.basics import Quality, Unavailable
from analysis.pulse import analyze_pulse
from analysis.transit import arrival_ms, measure_gated_pwv, measure_pwv

RATE_HZ = 500.0
STARTS_S = 0.5013 + np.arange(14)
TIMES_S = np.arange(round(14.4 * RATE_HZ)) / RATE_HZ


def ramp(since_s, rise_s):
    """Half a cosine, from 0 to 1."""
    return (1 - np.cos(np.pi * np.clip(since_s / rise_s, 0, 1))) / 2


def cosine_beats(rise_s, delays_ms=0.0, late_wave=0.0):
    """An upstroke of height 1 from a level floor, then perhaps a second rise, then a slow fall."""
    since_s = TIMES_S[:, None] - STARTS_S - np.asarray(delays_ms) / 1000
    rises = ramp(since_s, rise_s) + late_wave * ramp(since_s - rise_s, 0.14)
    fall = (1 + late_wave) * ramp(since_s - rise_s - 0.14 * bool(late_wave), 0.5)
    return analyze_pulse((rises - fall).sum(axis=1), RATE_HZ)


def share_at(height):
    """The share of a cosine upstroke's duration at which it passes this height."""
    return np.arccos(1 - 2 * height) / np.pi


SHARES = {
    Method.TANGENT: 1 / 2 - 1 / (0.98 * np.pi),  # the ties are 98 % as steep as the steepest point
    Method.MAX_SLOPE: 1 / 2,
    Method.FIFTH_HEIGHT: share_at(1 / 5),
    Method.FOOT: share_at(0.002),
}
NEAR = cosine_beats(0.12)


@pytest.mark.parametrize("rise_s", [0.12, 0.2])
def test_each_point_lies_where_the_formula_puts_it(rise_s):
    pulse = cosine_beats(rise_s)
    for method, share in SHARES.items():
        tolerance_s = {Method.TANGENT: 3e-4, Method.FOOT: 2.5e-3}.get(method, 2e-4)
        found_s = arrival_times_s(pulse, method, pulse)
        assert found_s == pytest.approx(STARTS_S + share * rise_s, abs=tolerance_s), method
    matched_s = arrival_times_s(pulse, Method.UPSTROKE_MATCH, pulse)
    assert matched_s == pytest.approx(pulse.beats.foot_s, abs=2e-4)
    assert pulse.beats.peak_s == pytest.approx(STARTS_S + rise_s, abs=0.008)
    assert pulse.beats.height == pytest.approx(1, abs=0.003)
    assert pulse.heart_rate_bpm == pytest.approx(60, abs=1e-6)


def test_the_fifth_is_of_the_main_wave_and_not_of_a_taller_late_one():
    beats = cosine_beats(0.12, late_wave=0.5).beats
    assert beats.fifth_s == pytest.approx(STARTS_S + 0.12 * share_at(1 / 5), abs=3e-4)
    assert beats.height == pytest.approx(1.5, abs=0.003)
    assert beats.peak_s == pytest.approx(STARTS_S + 0.26, abs=0.008)


def test_the_methods_differ_as_they_should_between_unlike_upstrokes():
    pwv = measure_pwv(NEAR, cosine_beats(0.18, 70))
    for method, share in SHARES.items():
        assert pwv.by_method[method].transit_ms == pytest.approx(70 + 60 * share, abs=0.8), method
    assert pwv.method is Method.TANGENT
    assert pwv.transit_ms == pwv.by_method[Method.TANGENT].transit_ms


def test_upstroke_matching_finds_the_best_correlation():
    far = cosine_beats(0.18, 70)
    window_s = np.arange(-10, 14) * 0.004 + 0.12 * SHARES[Method.TANGENT]
    shifts_s = np.arange(-0.01, 0.04, 1e-4)
    fits = [np.corrcoef(ramp(window_s, 0.12), ramp(window_s + s, 0.18))[0, 1] for s in shifts_s]
    pwv = measure_pwv(NEAR, far, method="upstroke_match")
    assert pwv.transit_ms == pytest.approx(70 + 1000 * shifts_s[np.argmax(fits)], abs=0.5)


def test_arrival_runs_from_the_r_peak_to_the_methods_point():
    for method, share in SHARES.items():
        assert arrival_ms(NEAR, STARTS_S - 0.1, method) == pytest.approx(100 + 120 * share, abs=2.5)


SCATTER_MS = np.array([-2, 2, -1, 1, -2, 2, 6, -1, 1, -2, 2, -1, 1, 0])


def test_only_maximum_slope_drops_the_beats_beyond_two_sd():
    """The 6 lies 2.5 SD from the mean, and within 3 robust SD of the median."""
    by_method = measure_pwv(NEAR, cosine_beats(0.12, 80 + SCATTER_MS)).by_method
    trimmed, whole = by_method[Method.MAX_SLOPE], by_method[Method.FIFTH_HEIGHT]
    assert trimmed.kept.tolist() == (SCATTER_MS != 6).tolist()
    assert trimmed.transit_ms == pytest.approx(80, abs=0.05)
    assert whole.kept.all()
    assert whole.transit_ms == pytest.approx(80 + 6 / 14, abs=0.05)
    assert whole.sd_ms == pytest.approx(SCATTER_MS.std(ddof=1), abs=0.03)


def test_the_steepest_point_is_the_middle_of_a_straight_upstroke():
    since_s = TIMES_S[:, None] - STARTS_S
    corners_s = since_s[..., None] - np.linspace(-0.015, 0.015, 7)
    wave = np.clip(corners_s / 0.09, 0, 1).mean(axis=2) - ramp(since_s - 0.11, 0.5)
    beats = analyze_pulse(wave.sum(axis=1), RATE_HZ).beats
    assert beats.steepest_s == pytest.approx(STARTS_S + 0.045, abs=3e-4)
    assert beats.foot_s == pytest.approx(STARTS_S, abs=5e-4)


@pytest.mark.parametrize(("method", "factor"), [("fifth_height", 1), ("tangent", 1.25)])
def test_the_interval_is_students_with_the_filters_error_added(method, factor):
    pwv = measure_pwv(NEAR, cosine_beats(0.12, 80 + SCATTER_MS), path_cm=50, method=method)
    error_ms = factor * SCATTER_MS.std(ddof=1) / np.sqrt(14)
    margin_ms = np.hypot(student.ppf(0.975, 13) * error_ms, 1.96 * 0.25)
    limits_ms = pwv.transit_ms + np.array([-margin_ms, margin_ms])
    assert pwv.ci95_ms == pytest.approx(limits_ms, abs=0.02)
    assert pwv.ci95_m_s == pytest.approx(500 / limits_ms[::-1], abs=0.002)


def test_a_gated_interval_is_welchs():
    near, far = cosine_beats(0.12, SCATTER_MS), cosine_beats(0.12, 80 + 2 * SCATTER_MS)
    r_s = STARTS_S - 0.1
    pwv = measure_gated_pwv(near, far, r_s, r_s, method="fifth_height", channel_delay_ms=3)
    sd_ms = np.sqrt(1 + 2**2) * SCATTER_MS.std(ddof=1)
    degrees = 13 * (1 + 2**2) ** 2 / (1 + 2**4)
    margin_ms = np.hypot(student.ppf(0.975, degrees) * sd_ms / np.sqrt(14), 1.96 * 0.25)
    assert pwv.transit_ms == pytest.approx(77 + 6 / 14, abs=0.05)
    assert pwv.sd_ms == pytest.approx(sd_ms, abs=0.05)
    assert np.diff(pwv.ci95_ms) == pytest.approx(2 * margin_ms, abs=0.04)
    assert pwv.beat_transits_ms.mean() == pytest.approx(pwv.transit_ms)


@pytest.mark.parametrize(
    ("scale", "quality"), [(2.5, Quality.GOOD), (4, Quality.FAIR), (9, Quality.POOR)]
)
def test_the_width_of_the_interval_sets_the_grade(scale, quality):
    pwv = measure_pwv(NEAR, cosine_beats(0.12, 80 + scale * SCATTER_MS))
    assert pwv.quality is quality
    assert any("unsteady" in each for each in pwv.warnings) == (quality is not Quality.GOOD)


def test_an_interval_of_over_half_the_transit_time_withholds_it():
    with pytest.raises(Unavailable, match="varies too much"):
        measure_pwv(NEAR, cosine_beats(0.12, 18 + 9 * SCATTER_MS))


def test_methods_that_disagree_are_named():
    pwv = measure_pwv(cosine_beats(0.08), cosine_beats(0.26, 20))
    assert any("methods disagree" in each for each in pwv.warnings)


@pytest.mark.parametrize(("step_ms", "slides"), [(2.5, False), (3.5, True)])
def test_a_delay_that_slides_by_over_3_ms_a_beat_is_from_two_hearts(step_ms, slides):
    far = cosine_beats(0.12, 80 + step_ms * np.arange(14))
    with pytest.raises(Unavailable, match="keep step") if slides else nullcontext():
        assert measure_pwv(NEAR, far).beats_used == 14


def test_delays_that_scatter_by_over_50_ms_give_no_arrival_time():
    assert arrival_ms(cosine_beats(0.12, 20 * SCATTER_MS), STARTS_S - 0.3) > 300
    with pytest.raises(Unavailable, match="varies too much"):
        arrival_ms(cosine_beats(0.12, 26 * SCATTER_MS), STARTS_S - 0.3)
