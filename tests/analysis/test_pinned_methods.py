"""Each paper's method against absolute values that follow from an analytic wave's formula."""

from dataclasses import astuple, replace

import numpy as np
import pytest

from analysis._flows import fitted_lognormal, lognormal, triangle
from analysis.band_energy import RADIAL_AGE_TABLE, band_shares, band_waves
from analysis.basics import Quality, Unavailable
from analysis.central import Site, analyze_central
from analysis.contour import analyze_contour, rise_time
from analysis.landmarks import find_landmarks
from analysis.separation import Flow, separate_waves
from tests.analysis.analytic_waves import AORTIC, RADIAL, TIME_MS, as_beat, cosine_arcs
from tests.analysis.drawn_beats import pulse_of

# On half a cosine, as shares of its length: where the slope is a tenth of the steepest, and where
# the steepest tangent meets the starting level.
START, FOOT = np.arcsin(0.1) / np.pi, 0.5 - 1 / np.pi

KARAMANOGLU = {
    Site.RADIAL: (
        [1.11, 1.47, 2.03, 3.10, 2.37, 1.81, 1.96, 1.69, 1.47],
        [-0.35, -0.66, -1.22, -2.43, -3.62, -4.38, -5.04, -6.03, -6.59],
    ),
    Site.BRACHIAL: (
        [1.08, 1.19, 1.79, 2.50, 2.28, 2.18, 2.65, 2.35, 1.99],
        [-0.09, -0.28, -0.59, -1.38, -1.75, -2.27, -2.57, -3.01, -3.56],
    ),
}


def test_landmarks():
    marks = find_landmarks(RADIAL)
    assert marks.start.time_ms == pytest.approx(120 * START, abs=1)
    assert marks.foot.time_ms == pytest.approx(120 * FOOT, abs=0.05)
    crests = marks.peak, marks.early_systolic, marks.late_systolic, marks.notch, marks.dicrotic_peak
    expected = [(120, 1), (120, 1), (250, 0.8), (350, 0.4), (430, 0.5)]
    assert [astuple(point) for point in crests] == pytest.approx(np.array(expected))
    assert marks.end_of_ejection.time_ms == pytest.approx(350 - 100 * FOOT, abs=0.5)
    assert marks.ejection_ms == pytest.approx(350 - 220 * FOOT, abs=0.5)
    assert 170 < marks.reflection.time_ms < 190
    assert not marks.faint_reflection


def test_the_sphygmogram():
    found = analyze_contour(as_beat(80 + 40 * RADIAL))
    assert (found.h1, found.h3, found.h4, found.h5) == pytest.approx((40, 32, 16, 4))
    assert (found.h3_over_h1, found.h4_over_h1, found.h5_over_h1) == pytest.approx((0.8, 0.4, 0.1))
    assert (found.t_ms, found.t1_ms, found.t4_ms, found.t5_ms) == (1000, 117, 347, 653)
    assert (found.t1_over_t, found.t1_over_t4, found.t5_over_t4) == (0.117, 117 / 347, 653 / 347)
    # An arc's area is its length times the mean of its two ends.
    systolic = 120 * 0.5 + 70 * 0.85 + 60 * 0.75 + 100 * 0.6
    diastolic = 80 * 0.45 + 570 * 0.25
    areas = found.systolic_area, found.diastolic_area, found.area_ratio
    assert areas == pytest.approx((0.04 * systolic, 0.04 * diastolic, systolic / diastolic), 0.003)
    assert found.k_value == pytest.approx((systolic + diastolic) / 1000)
    # Two thirds of the way up the first arc, and a third of the way down the fourth.
    span_ms = (120 * np.arccos(-1 / 3) / np.pi, 250 + 100 * np.arccos(1 / 3) / np.pi)
    assert found.w_span_ms == pytest.approx(span_ms, abs=0.55)
    assert found.w_over_t == pytest.approx(np.diff(span_ms)[0] / 1000, abs=0.001)


def test_rise_time_and_its_ratio():
    found = rise_time(pulse_of(cosine_arcs({0: 0, 200: 1, 400: 0.4, 600: 0.3, 800: 0})))
    assert found.rise_time_ms == pytest.approx(200 * (1 - START), abs=3)
    assert found.ratio == pytest.approx(200 * (1 - START) / 800, abs=0.004)
    assert found.doubt is None


@pytest.mark.parametrize(
    ("hz", "shares"),
    [(1, (100, 0, 0)), (1000 / 256, (50, 50, 0)), (1000 / 128, (0, 50, 50)), (12, (0, 0, 100))],
)
def test_a_tone_falls_in_its_band_and_one_on_an_edge_is_shared(hz, shares):
    tone = np.sin(2 * np.pi * hz * np.arange(1024 if hz % 1 else 1000) / 1000)
    assert astuple(band_shares(as_beat(tone))) == pytest.approx(shares, abs=0.7)


def test_the_drawn_bands_are_five_beats_that_add_up():
    waves = band_waves(pulse_of(RADIAL))
    assert waves.time_s.size == pytest.approx(5000, abs=3)
    assert waves.denoised == pytest.approx(waves.low + waves.middle + waves.high)
    assert np.ptp(waves.denoised) == pytest.approx(1, abs=0.03)
    assert waves.denoised.mean() == pytest.approx(0, abs=1e-9)


def test_the_papers_age_table():
    assert [(row.youngest, row.oldest, *astuple(row.shares)) for row in RADIAL_AGE_TABLE] == [
        (20, 29, 84.47, 13.61, 1.83),
        (30, 55, 90.96, 7.91, 0.79),
        (56, 80, 94.04, 5.24, 0.53),
    ]


@pytest.mark.parametrize("site", KARAMANOGLU)
def test_the_transfer_function_gives_back_the_aortic_wave(site):
    """At 60 bpm each harmonic is a column of the table. Higher ones have the last one's delay."""
    gains, phases = (np.array(row) for row in KARAMANOGLU[site])
    higher = np.arange(10, 501)
    response = np.concatenate(
        [[1], gains * np.exp(1j * phases), gains[-1] * np.exp(1j * phases[-1] * higher / 9)]
    )
    aortic = 80 + 40 * AORTIC
    arm = np.fft.irfft(np.fft.rfft(aortic) * response)
    found = analyze_central(as_beat(arm), site, (arm.max(), arm.min()))
    assert found.wave == pytest.approx(np.roll(aortic, -3), abs=1e-6)  # from the upstroke's start
    assert found.sbp_amplification_mmhg == pytest.approx(arm.max() - 120)
    assert found.pulse_pressure_amplification == pytest.approx(np.ptp(arm) / 40)


def test_the_central_indices():
    found = analyze_central(as_beat(80 + 40 * AORTIC), Site.AORTIC, in_mmhg=True)
    systolic = 100 * 0.375 + 40 * 0.725 + 90 * 0.85 + 100 * 0.8
    mean_mmhg = 80 + 40 * (systolic + 60 * 0.625 + 610 * 0.325) / 1000
    pressures = found.sbp_mmhg, found.dbp_mmhg, found.pulse_pressure_mmhg, found.mean_mmhg
    assert pressures == pytest.approx((120, 80, 40, mean_mmhg))
    indices = found.augmentation_mmhg, found.aix_pct, found.aix_75_pct
    assert indices == pytest.approx((10, 25, 25 - 0.48 * 15))
    assert found.ejection_ms == pytest.approx(330 - 200 * FOOT, abs=0.5)
    ejecting = (80 + 40 * AORTIC)[18:312].sum()
    assert found.sevr_pct == pytest.approx(100 * (1000 * mean_mmhg - ejecting) / ejecting)
    assert found.aix_withheld is found.aix_doubt is found.pressure_doubt is None
    assert found.sbp_amplification_mmhg is found.pulse_pressure_amplification is None


@pytest.mark.parametrize(("bpm", "given"), [(39, False), (40, True), (109.9, True), (111, False)])
def test_the_rates_for_aix_at_75(bpm, given):
    central = analyze_central(as_beat(AORTIC), Site.AORTIC)
    central = replace(central, wave=np.resize(central.wave, round(60_000 / bpm)))
    assert (central.aix_75_pct is not None) == given


def test_the_flows():
    phase = np.array([-0.5, 0, 0.1, 0.25, 0.625, 1, 1.5])
    assert triangle(phase, 0.25) == pytest.approx([0, 0, 0.4, 1, 0.5, 0, 0])
    # A peak at a quarter cuts the lognormal at 1/3 and 3, so 0.1 is at 0.6 and 0.625 at 2.
    curve = np.exp(-0.5 * (np.log([3, 3, 0.6, 1, 2, 3, 3]) / 0.5) ** 2)
    assert lognormal(phase, 0.25, 0.5) == pytest.approx((curve - curve[0]) / (1 - curve[0]))


@pytest.mark.parametrize("peak", [0.25, 0.4, 0.5, 0.6])
def test_the_fitted_lognormal_has_the_triangles_corners_and_its_best_width(peak):
    phase = np.linspace(0, 1, 201)
    fitted = fitted_lognormal(phase, peak)
    assert fitted[[0, round(200 * peak), 200]] == pytest.approx([0, 1, 0])
    misfit = np.std(fitted - triangle(phase, peak))
    others = (lognormal(phase, peak + 1e-4, sigma) for sigma in np.geomspace(1e-4, 3, 200))
    least = min(np.mean((each - triangle(phase, peak)) ** 2) for each in others)
    assert misfit**2 <= 1.02 * least


def test_where_each_flow_peaks():
    central = analyze_central(as_beat(AORTIC), Site.AORTIC)
    marks, flows = central.landmarks, separate_waves(central).by_flow
    peaks_ms = {name: np.argmax(waves.flow) for name, waves in flows.items()}
    assert peaks_ms == pytest.approx(
        {
            Flow.TRIANGLE: marks.foot.time_ms + 0.25 * marks.ejection_ms,
            Flow.LOGNORMAL: marks.foot.time_ms + 0.3 * marks.ejection_ms,
            Flow.PAPER_TRIANGLE: marks.reflection.time_ms,
            Flow.PAPER_LOGNORMAL: marks.reflection.time_ms,
        },
        abs=0.8,
    )


def test_separation_recovers_a_backward_wave_that_has_no_4th_to_7th_harmonic():
    """Then the mean impedance over just those harmonics is Zc exactly."""
    angle = 2 * np.pi * TIME_MS / 1000
    flow = cosine_arcs({0: 0, 90: 1, 310: 0, 1000: 0})
    backward = 9 * (1 - np.cos(angle)) + (1 - np.cos(3 * angle)) + 0.3 * (1 - np.cos(8 * angle))
    forward = backward + 30 * flow
    central = analyze_central(as_beat(80 + forward + backward), Site.AORTIC, in_mmhg=True)
    found = separate_waves(central, 5 * flow, Flow.MEASURED)
    assert found.waves.flow == pytest.approx(flow)
    assert found.waves.forward == pytest.approx(forward)
    assert found.waves.backward == pytest.approx(backward)
    pf, pb = forward.max(), backward.max()
    assert (found.waves.forward_mmhg, found.waves.backward_mmhg) == pytest.approx((pf, pb))
    assert (found.waves.rm, found.waves.ri) == pytest.approx((pb / pf, pb / (pf + pb)))
    assert found.doubt is found.rm_ci95 is found.ri_ci95 is None


def test_rm_from_pressure_alone_has_an_interval():
    central = analyze_central(as_beat(AORTIC), Site.AORTIC)
    found = separate_waves(central)
    low, high = found.waves.rm - 0.22, found.waves.rm + 0.22
    assert found.rm_ci95 == pytest.approx((low, high))
    assert found.ri_ci95 == pytest.approx((low / (1 + low), high / (1 + high)))
    assert separate_waves(central, preferred=Flow.TRIANGLE).rm_ci95 == found.rm_ci95


def test_flows_that_disagree_lower_the_grade():
    central = analyze_central(as_beat(AORTIC), Site.AORTIC)
    usual, grades = separate_waves(central), set()
    assert usual.doubt is None
    for end_ms in range(120, 520, 10):
        flow = cosine_arcs({0: 0, end_ms // 3: 1, end_ms: 0, 1000: 0})
        found = separate_waves(central, flow)
        measured = found.by_flow.get(Flow.MEASURED)
        apart = abs((measured.rm if measured else 1) - usual.waves.rm)
        expected = Quality.POOR if apart > 0.22 else Quality.FAIR if apart > 0.12 else None
        assert (found.doubt and found.doubt.quality) == expected
        grades.add(expected)
    assert len(grades) == 3


def test_a_brachial_pulse_gives_nothing_that_rests_on_the_shoulder():
    central = analyze_central(as_beat(RADIAL), Site.BRACHIAL, (120, 80))
    assert central.aix_pct is central.aix_75_pct is central.augmentation_mmhg is None
    assert "brachial" in central.aix_withheld
    found = separate_waves(central, preferred=Flow.PAPER_TRIANGLE)
    assert found.flow is Flow.LOGNORMAL
    assert set(found.withheld) == {Flow.PAPER_TRIANGLE, Flow.PAPER_LOGNORMAL}


@pytest.mark.parametrize(("mean_share", "cautioned"), [(0.37, False), (0.35, True)])
def test_a_narrow_carotid_pulse_does_not_overshoot_the_cuff(mean_share, cautioned):
    """By its mean alone it would end 4.1 and 7.1 mmHg above."""
    wave = cosine_arcs({0: 0, 120: 1, round(2000 * mean_share): 0, 1000: 0})
    found = analyze_central(as_beat(wave), Site.CAROTID, (130, 80))
    assert (found.sbp_mmhg, found.dbp_mmhg) == pytest.approx((130, 80))
    assert (found.pressure_doubt is not None) == cautioned
    assert found.sbp_amplification_mmhg is found.pulse_pressure_amplification is None


@pytest.mark.parametrize(("cuff_sbp", "cautioned"), [(115.5, False), (114, True)])
def test_a_measured_pressure_far_above_the_cuffs_is_kept_and_cautioned(cuff_sbp, cautioned):
    found = analyze_central(as_beat(80 + 40 * AORTIC), Site.AORTIC, (cuff_sbp, 80), in_mmhg=True)
    assert found.sbp_mmhg == 120
    assert (
        ("6 mmHg above" in found.pressure_doubt.reason) if cautioned else not found.pressure_doubt
    )


def test_no_flow_fits_a_pulse_that_grows_in_diastole():
    central = analyze_central(as_beat(AORTIC), Site.AORTIC)
    central = replace(central, wave=cosine_arcs({0: 0, 20: 0.02, 330: -0.3, 600: 1, 1000: 0}))
    with pytest.raises(Unavailable, match="larger than the forward"):
        separate_waves(central)


def test_a_fast_heart_whose_modelled_flow_lacks_a_harmonic_keeps_its_rm():
    """A triangle that peaks at a quarter has no harmonic with four cycles in ejection."""
    beat = cosine_arcs({0: 0, 80: 0.9, 115: 0.85, 170: 1, 280: 0.5, 320: 0.55, 520: 0})
    central = analyze_central(as_beat(beat), Site.AORTIC)
    marks = central.landmarks
    end = replace(marks.end_of_ejection, time_ms=marks.foot.time_ms + 520 * 4 / 7)
    found = separate_waves(replace(central, landmarks=replace(marks, end_of_ejection=end))).by_flow
    assert np.abs(np.fft.rfft(found[Flow.TRIANGLE].flow)[7]) < 0.01
    assert found[Flow.TRIANGLE].rm == pytest.approx(found[Flow.LOGNORMAL].rm, abs=0.12)


@pytest.mark.parametrize(("notch", "doubted"), [(0.44, True), (0.46, False)])
def test_a_brachial_pulse_with_a_low_notch_gives_a_less_sure_pressure(notch, doubted):
    beat = as_beat(60 + 9 * cosine_arcs({0: 0, 120: 1, 330: notch, 400: 0.55, 1000: 0}))
    assert (analyze_central(beat, Site.BRACHIAL, (120, 80)).pressure_doubt is not None) == doubted
    assert analyze_central(beat, Site.RADIAL, (120, 80)).pressure_doubt is None
