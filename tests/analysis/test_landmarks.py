import numpy as np
import pytest

from acquisition.simulator.patient import VirtualPatient
from analysis._filters import low_pass
from analysis.average import average_beat
from analysis.landmarks import find_landmarks
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import cosine_arcs
from tests.analysis.drawn_beats import LATE_PEAK, NO_TIDAL_WAVE, THREE_PEAKS, drawn, featureless


def test_the_notch_is_told_from_the_sharper_dip_before_the_tidal_wave():
    marks = find_landmarks(drawn(THREE_PEAKS))
    assert marks.early_systolic.time_ms == pytest.approx(110, abs=2)
    assert marks.reflection.time_ms == pytest.approx(180, abs=15)
    assert marks.late_systolic.time_ms == pytest.approx(230, abs=2)
    assert marks.notch.time_ms == pytest.approx(320, abs=2)
    assert marks.dicrotic_peak.time_ms == pytest.approx(390, abs=2)


def test_under_a_taller_reflected_wave_the_main_wave_is_the_shoulder():
    marks = find_landmarks(drawn(LATE_PEAK))
    assert marks.early_systolic.value == pytest.approx(0.7, abs=0.02)
    assert marks.late_systolic == marks.peak


def test_a_missing_tidal_wave_leaves_the_notch():
    marks = find_landmarks(drawn(NO_TIDAL_WAVE))
    assert marks.late_systolic is None
    assert marks.notch.time_ms == pytest.approx(320, abs=2)


def test_a_featureless_beat_has_only_a_foot_and_a_peak():
    marks = find_landmarks(featureless())
    assert marks.peak.time_ms == 150
    assert marks.foot.time_ms == pytest.approx(150 * (0.5 - 1 / np.pi), abs=0.5)
    assert marks.notch is marks.reflection is marks.dicrotic_peak is marks.ejection_ms is None


def test_noise_seldom_passes_for_a_notch():
    noises = np.random.default_rng(0).normal(0, 0.03, (100, 850))
    beats = (low_pass(featureless() + noise, 1000, 32, 48) for noise in noises)
    assert sum(find_landmarks(beat).notch is not None for beat in beats) <= 5


@pytest.mark.parametrize("role", ["aortic", "carotid", "radial"])
@pytest.mark.parametrize("age", [22, 72])
@pytest.mark.parametrize("bpm", [40, 70, 120])
def test_ejection_time_follows_the_heart(role, age, bpm):
    patient = VirtualPatient(age_years=age, heart_rate_bpm=bpm)
    beat = average_beat(analyze_pulse(patient.signal(role, np.arange(7500) / 500), 500.0))
    assert find_landmarks(beat.wave).ejection_ms == pytest.approx(patient.ejection_ms, abs=20)


@pytest.mark.parametrize(("height", "is_notch"), [(0.96, True), (0.975, False)])
def test_a_dent_in_the_very_top_is_no_notch(height, is_notch):
    beat = cosine_arcs({0: 0, 230: 1, 280: height, 330: 0.99, 1000: 0})
    assert (find_landmarks(beat).notch is not None) == is_notch


@pytest.mark.parametrize(("notch_ms", "is_reflection"), [(254, False), (266, True)])
def test_a_bend_under_45_ms_before_the_end_of_ejection_is_no_reflection(notch_ms, is_reflection):
    beat = cosine_arcs({0: 0, 120: 1, 225: 0.8, 242: 0.82, notch_ms: 0.3, 400: 0.4, 1000: 0})
    assert (find_landmarks(beat).reflection is not None) == is_reflection
