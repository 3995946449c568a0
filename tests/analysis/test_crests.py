"""The rise time of a pulse with two systolic crests."""

import numpy as np
import pytest

from analysis._crests import steady_peaks_s
from analysis.contour import rise_time
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import as_beat, cosine_arcs


def two_crests(second, at_ms=230):
    dip = {(120 + at_ms) // 2: 0.8 * min(1, second)}
    return cosine_arcs({0: 0, 120: 1, **dip, at_ms: second, 420: 0.3, 480: 0.35, 1000: 0})


@pytest.mark.parametrize("seed", range(4))
def test_level_crests_give_one_rise_time_and_say_so(seed):
    chance, time_s = np.random.default_rng(seed), np.arange(3000) / 250
    breath = 0.1 * np.sin(1.6 * time_s + seed)
    samples = np.tile(two_crests(1)[::4], 12) + breath + chance.normal(0, 0.005, 3000)
    found = rise_time(analyze_pulse(samples, 250))
    assert found.rise_time_ms == pytest.approx(117, abs=8)
    assert "ambiguous: two systolic crests are level" in found.doubt.reason


@pytest.mark.parametrize(
    ("second", "top_s", "ambiguous"),
    [
        (0.87, 0.098, False),
        (0.955, 0.098, False),
        (0.965, 0.098, True),
        (1.018, 0.098, True),
        (1.023, 0.208, True),
        (1.045, 0.208, False),
    ],
)
def test_every_beat_is_timed_to_the_same_crest(second, top_s, ambiguous):
    feet_s = np.arange(8.0)
    own_s = np.tile([0.1, 0.21], 4)
    peaks_s, doubt = steady_peaks_s(feet_s, feet_s + own_s, as_beat(60 + 9 * two_crests(second)))
    expected_s = np.where(np.abs(own_s - top_s) < 0.05, own_s, top_s)
    assert peaks_s - feet_s == pytest.approx(expected_s, abs=0.001)
    assert ("110 ms apart" in doubt.reason) if ambiguous else doubt is None


@pytest.mark.parametrize("wave", [two_crests(0.84), two_crests(1, 158), two_crests(1, 360)])
def test_a_low_a_near_or_a_late_crest_is_no_rival(wave):
    peaks_s, doubt = steady_peaks_s(np.zeros(3), np.array([0.1, 0.1, 0.3]), as_beat(wave))
    assert (peaks_s.tolist(), doubt) == ([0.1, 0.1, 0.3], None)


@pytest.mark.parametrize(("spread_s", "ambiguous"), [(0.075, False), (0.085, True)])
def test_a_top_that_wanders_is_ambiguous(spread_s, ambiguous):
    feet_s = np.arange(4.0)
    _, doubt = steady_peaks_s(feet_s, feet_s + np.linspace(0.1, 0.1 + spread_s, 4), None)
    assert (doubt is not None) == ambiguous


def test_in_a_fast_heart_a_crest_past_systole_is_no_rival():
    wave = cosine_arcs({0: 0, 100: 1, 200: 0.5, 290: 1, 500: 0})
    assert steady_peaks_s(np.zeros(3), np.full(3, 0.08), as_beat(wave))[1] is None
