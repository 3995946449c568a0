import numpy as np
import pytest

from analysis.basics import Unavailable
from analysis.contour import analyze_contour, rise_time
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import as_beat, cosine_arcs, known_pulse
from tests.analysis.drawn_beats import (
    LATE_PEAK,
    THREE_PEAKS,
    averaged,
    drawn,
    featureless,
    pulse_of,
    repeated,
)


def test_rise_time_and_its_ratio():
    rise = rise_time(pulse_of(featureless()))
    assert rise.rise_time_ms == pytest.approx(150, abs=8)
    assert rise.ratio == pytest.approx(rise.rise_time_ms / 850, abs=0.001)
    assert rise.beat_count >= 10
    assert not rise.few_beats


def test_rise_time_runs_to_a_taller_reflected_wave_and_t1_to_the_shoulder():
    beat = drawn(LATE_PEAK)
    assert rise_time(pulse_of(beat)).rise_time_ms == pytest.approx(220, abs=12)
    contour = analyze_contour(averaged(beat))
    assert 100 <= contour.t1_ms <= 130
    assert contour.h3_over_h1 == pytest.approx(1 / 0.7, abs=0.05)


def test_a_flat_diastole_does_not_lengthen_the_rise():
    early_minimum = drawn({0: 0.01, 110: 1, 320: 0.36, 390: 0.44, 700: 0, 850: 0.01})
    assert rise_time(pulse_of(early_minimum)).rise_time_ms == pytest.approx(110, abs=10)


def test_a_short_clip_says_that_it_rests_on_few_beats():
    rise = rise_time(pulse_of(featureless(), seconds=2.1))
    assert rise.rise_time_ms == pytest.approx(150, abs=8)
    assert rise.few_beats


def test_no_period_spans_a_gap():
    samples = repeated(featureless(), 20)
    whole = rise_time(analyze_pulse(samples, 1000.0))
    for start in range(2500, 20_000, 3400):
        samples[start : start + 700] = np.nan
    broken = rise_time(analyze_pulse(samples, 1000.0))
    assert broken.ratio == pytest.approx(whole.ratio, abs=0.002)
    assert broken.ratio_beat_count < whole.ratio_beat_count


def test_no_pulse_has_no_rise_time():
    with pytest.raises(Unavailable):
        rise_time(analyze_pulse(np.zeros(5000), 500.0))


def test_the_sphygmogram_of_a_drawn_beat():
    beat = drawn(THREE_PEAKS)
    contour = analyze_contour(averaged(80 + 40 * beat))
    assert contour.h1 == pytest.approx(40, abs=0.5)
    ratios = contour.h3_over_h1, contour.h4_over_h1, contour.h5_over_h1
    assert ratios == pytest.approx((0.72, 0.36, 0.08), abs=0.01)
    times_ms = contour.t1_ms, contour.t4_ms, contour.t5_ms, contour.t_ms
    assert times_ms == pytest.approx((110, 320, 530, 850), abs=10)
    assert contour.k_value == pytest.approx(beat.mean(), abs=0.005)
    assert contour.area_ratio == pytest.approx(beat[:320].sum() / beat[320:].sum(), rel=0.03)
    assert contour.systolic_area == pytest.approx(40 * beat[:320].sum() / 1000, rel=0.02)


def test_without_a_notch_what_rests_on_it_is_missing():
    beat = featureless()
    contour = analyze_contour(averaged(beat))
    assert contour.w_ms == pytest.approx((beat > 2 / 3).sum(), abs=2)
    assert contour.h3 is contour.h4 is contour.h5 is contour.t4_ms is contour.t5_ms is None
    assert contour.area_ratio is contour.h4_over_h1 is contour.t5_over_t4 is None
    assert not contour.undershoots


def test_what_lies_below_the_onset_is_withheld():
    contour = analyze_contour(averaged(drawn({0: 0, 110: 1, 320: -0.2, 400: -0.08, 850: 0})))
    assert contour.undershoots
    assert contour.h4 is contour.h4_over_h1 is contour.diastolic_area is contour.area_ratio is None
    assert contour.t4_ms == pytest.approx(320, abs=15)


def test_the_ratio_is_the_median_of_runs_of_five_beats():
    found = rise_time(known_pulse([700, 800, 900, 1000, 1100, 1200, 2000]))
    assert found.rise_time_ms == pytest.approx(115)  # the start is sought in steps of 2.5 ms
    assert found.ratio == pytest.approx(115 / 1000)
    assert (found.beat_count, found.ratio_beat_count) == (8, 7)


def test_without_such_a_run_the_ratio_is_of_all_whole_beats():
    found = rise_time(known_pulse([700, 800, 900, 1000, 1100, 1200, 2000], rejected=[3]))
    assert found.ratio == pytest.approx(5 * 115 / (700 + 800 + 1100 + 1200 + 2000))
    assert [rise_time(known_pulse([900] * count)).few_beats for count in (3, 4)] == [True, False]


def test_an_upstroke_with_a_sample_missing_is_not_timed():
    pulse = known_pulse([1000] * 3)
    pulse.wave[1110] = np.nan
    assert rise_time(pulse).beat_count == 3


def test_k_is_measured_from_the_lowest_point():
    beat = cosine_arcs({0: 0, 100: 1, 300: -0.25, 1000: 0})
    mean = (100 * 0.5 + 200 * 0.375 - 700 * 0.125) / 1000
    assert analyze_contour(as_beat(beat)).k_value == pytest.approx((mean + 0.25) / 1.25)


def test_the_start_is_sought_only_near_the_foot():
    pulse = known_pulse([1000] * 3)
    pulse.beats.foot_s[:] = pulse.beats.steepest_s - 0.01
    assert rise_time(pulse).rise_time_ms == pytest.approx(60 + 3 * 10)
