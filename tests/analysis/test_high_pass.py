"""AC-coupled sensors: a stated corner is undone, and an unstated one is noticed."""

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from analysis._coupling import coupling_doubt
from analysis._high_pass import undo_high_pass
from analysis.average import average_beat
from analysis.basics import Quality, Unavailable
from analysis.central import Site, analyze_central
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import RADIAL, RADIAL_POINTS, as_beat, cosine_arcs
from tests.analysis.drawn_beats import LATE_PEAK, drawn

RATE_HZ = 250.0


def coupled(beat, corner_hz, seconds=12):
    """As counts about mid-scale, after the filter has settled."""
    pressure = np.tile(beat[::4], seconds + 6)
    return 2048 + 900 * lfilter(*butter(1, corner_hz, "high", fs=RATE_HZ), pressure)[1400:]


@pytest.mark.parametrize("corner_hz", [0.1, 1, 6.6])
def test_a_stated_corner_gives_the_pressures_own_results(corner_hz):
    samples = coupled(RADIAL, corner_hz) + np.linspace(0, 60, 3100)
    samples[1500:1600] = np.nan
    true = average_beat(analyze_pulse(np.tile(RADIAL[::4], 12), RATE_HZ))
    beat = average_beat(analyze_pulse(samples, RATE_HZ, high_pass_hz=corner_hz))
    ours, theirs = (analyze_central(each, Site.RADIAL, (120, 80)) for each in (beat, true))
    assert ours.sbp_mmhg == pytest.approx(theirs.sbp_mmhg, abs=0.3)
    assert ours.aix_pct == pytest.approx(theirs.aix_pct, abs=1)
    assert coupling_doubt(beat) is None


def test_a_tone_gets_back_its_size_and_phase():
    angle = 2 * np.pi * np.arange(10_000) / RATE_HZ
    at_the_corner = 7 + np.sin(angle + np.pi / 4) / np.sqrt(2)
    restored = undo_high_pass(at_the_corner, RATE_HZ, 1.0)
    assert restored[3000:-3000] == pytest.approx(7 + np.sin(angle[3000:-3000]), abs=0.001)


def test_clipping_is_still_seen_behind_a_stated_corner():
    samples = np.minimum(coupled(RADIAL, 1), 2500)
    pulse = analyze_pulse(samples, RATE_HZ, raw_range=(0, 2500), high_pass_hz=1)
    assert not pulse.beats.accepted.any()


@pytest.mark.parametrize("corner_hz", [-0.5, np.nan, np.inf])
def test_an_impossible_corner_is_refused(corner_hz):
    with pytest.raises(Unavailable, match="corner"):
        undo_high_pass(RADIAL, RATE_HZ, corner_hz)


@pytest.mark.parametrize("beat", [RADIAL, drawn(LATE_PEAK | {850: 0.08, 1000: 0})])
def test_an_unstated_corner_is_noticed(beat):
    assert coupling_doubt(as_beat(beat)) is None
    doubt = coupling_doubt(average_beat(analyze_pulse(coupled(beat, 1), RATE_HZ)))
    assert "AC-coupled" in doubt.reason
    assert doubt.quality is Quality.POOR


@pytest.mark.parametrize(
    ("dip", "late", "noticed"),
    [
        (0, 0, False),  # a level diastole
        (0.1, 0.045, False),  # an artery's own deep notch
        (0.045, 0.035, True),
        (0.037, 0.012, False),
        (0.017, 0.009, True),
        (0.014, 0.005, False),
    ],
)
def test_what_counts_as_swinging_below_the_foot(dip, late, noticed):
    points = {**RADIAL_POINTS, 120: 1 - dip, 350: -dip, 430: 0.3, 740: late, 960: late}
    wave = 80 + 40 * cosine_arcs(dict(sorted(points.items())))
    assert (coupling_doubt(as_beat(wave)) is not None) == noticed


@pytest.mark.parametrize(
    ("mean", "late", "noticed"),
    [
        (512, 0.2, True),
        (8192, 0.2, True),
        (32768, 0.2, True),
        (-1.9, 0.014, True),
        (2049.9, 0.2, True),
        (2050.1, 0.2, False),
        (0, 0.014, True),
        (0, 0.016, False),
    ],
)
def test_a_low_corner_shows_in_the_signals_level(mean, late, noticed):
    wave = 100 * cosine_arcs(dict(sorted({**RADIAL_POINTS, 740: late, 960: late}.items())))
    beat = as_beat(wave - wave.mean() + mean)
    assert coupling_doubt(beat) is None
    doubt = coupling_doubt(beat, by_level=True)
    assert (doubt and doubt.quality) == (Quality.FAIR if noticed else None)


def test_late_diastole_is_the_stretch_from_three_quarters_of_the_beat():
    wave = cosine_arcs({0: 0, 120: 1, 350: -0.05, 750: 0.12, 850: 0.12, 930: 0, 1000: 0})
    assert coupling_doubt(as_beat(wave)) is None


def test_a_slow_drift_is_not_integrated_into_the_pulse():
    """Four running means of 3 s pass sinc(3 f)^4 into the baseline, which is taken out twice."""
    angle = 2 * np.pi * 0.1 * np.arange(20_000) / RATE_HZ
    added = undo_high_pass(np.cos(angle), RATE_HZ, 0.1) - np.cos(angle)
    kept = (1 - np.sinc(0.3) ** 4) ** 2
    assert added[5000:-5000] == pytest.approx(kept * np.sin(angle[5000:-5000]), abs=0.002)


def test_a_pulse_too_tall_for_that_converter_is_not_centred_on_it():
    assert coupling_doubt(as_beat(512 + 900 * (RADIAL - RADIAL.mean())), by_level=True) is None
    assert coupling_doubt(as_beat(512 + 800 * (RADIAL - RADIAL.mean())), by_level=True)
