import numpy as np
import pytest

from analysis.average import average_beat
from analysis.basics import Unavailable
from analysis.central import Site, analyze_central
from analysis.separation import Flow, average_flow, separate_waves
from tests.analysis.analytic_waves import bell, known_pulse
from tests.analysis.drawn_beats import LATE_PEAK, averaged, drawn, featureless, pulse_of, repeated

FLOW = drawn({0: 0, 30: 0.55, 80: 1, 200: 0.55, 290: 0.05, 305: -0.08, 325: 0, 850: 0})


def windkessel():
    """Three elements, so the characteristic impedance and hence both waves are known."""
    angular = 2 * np.pi * np.fft.rfftfreq(FLOW.size, 1e-3)
    stored = np.fft.irfft(np.fft.rfft(FLOW) * 500 / (1 + 1.5j * angular), FLOW.size)
    pressure = 25 * FLOW + stored
    return pressure, np.ptp(stored) / 2, np.ptp(pressure + 25 * FLOW) / 2


def separated(flow_samples, site=Site.AORTIC):
    pulse = pulse_of(windkessel()[0])
    central = analyze_central(average_beat(pulse), site, in_mmhg=True)
    return central, separate_waves(central, average_flow(pulse, flow_samples))


def test_each_flow_recovers_the_waves_of_a_windkessel():
    _, backward, forward = windkessel()
    central, separation = separated(repeated(FLOW))
    measured = separation.by_flow[Flow.MEASURED]
    assert measured.rm == pytest.approx(backward / forward, abs=0.03)
    assert measured.forward_mmhg == pytest.approx(forward, rel=0.05)
    assert separation.flow is Flow.LOGNORMAL
    assert set(separation.by_flow) == set(Flow)
    for name, waves in separation.by_flow.items():
        if not name.startswith("paper"):
            assert waves.rm == pytest.approx(backward / forward, abs=0.1)
        assert waves.forward + waves.backward == pytest.approx(central.wave - central.wave[0])
        both = waves.forward_mmhg + waves.backward_mmhg
        assert waves.ri == pytest.approx(waves.backward_mmhg / both)


def test_the_flow_probes_gain_offset_and_sign_do_not_matter():
    plain, other = (separated(repeated(flow))[1].by_flow for flow in (FLOW, 7 - 300 * FLOW))
    assert other[Flow.MEASURED].rm == pytest.approx(plain[Flow.MEASURED].rm)


def test_flow_is_aligned_with_a_pulse_that_comes_late():
    together = separated(repeated(FLOW))[1].by_flow[Flow.MEASURED]
    early = separated(repeated(np.roll(FLOW, -40)), Site.CAROTID)[1].by_flow[Flow.MEASURED]
    assert early.rm == pytest.approx(together.rm, abs=0.03)


@pytest.mark.parametrize(
    "flow",
    [np.full(10_000, 0.3), np.full(10_000, np.nan), np.random.default_rng(0).normal(size=10_000)],
)
def test_a_dead_flow_probe_is_refused(flow):
    with pytest.raises(Unavailable):
        separated(flow)


def test_the_modelled_flows_span_ejection_and_only_the_triangle_has_a_corner():
    central = analyze_central(averaged(drawn(LATE_PEAK)), Site.AORTIC)
    by_flow = separate_waves(central).by_flow
    sharpness = {}
    for name, waves in by_flow.items():
        assert waves.forward_mmhg is None
        assert (waves.flow > 1e-9).sum() == pytest.approx(central.ejection_ms, abs=1)
        peak = np.argmax(waves.flow)
        sharpness[name] = np.abs(np.diff(waves.flow[peak - 5 : peak + 5], 2)).max()
    assert sharpness[Flow.LOGNORMAL] < sharpness[Flow.TRIANGLE] / 10


def test_without_a_notch_only_measured_flow_serves():
    pulse = pulse_of(featureless())
    central = analyze_central(average_beat(pulse), Site.AORTIC)
    with pytest.raises(Unavailable, match="notch"):
        separate_waves(central)
    separation = separate_waves(central, average_flow(pulse, repeated(FLOW)))
    assert separation.flow is Flow.MEASURED
    assert "notch" in separation.withheld[Flow.LOGNORMAL]


def test_the_averaged_flow_rests_on_zero_and_is_smoothed_over_3_ms():
    flow = 7 + 2 * bell(150, 20)
    pulse = known_pulse([1000] * 4)
    width_ms = np.hypot(20, 3)
    found = average_flow(pulse, known_pulse([1000] * 4, flow).wave)
    assert found == pytest.approx(2 * 20 / width_ms * bell(150, width_ms), abs=1e-6)
