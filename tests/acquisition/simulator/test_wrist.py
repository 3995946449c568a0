import numpy as np
import pytest

from acquisition.simulator._mechanism import Mechanism
from acquisition.simulator.wrist import Wrist


@pytest.mark.parametrize("seed", range(3))
def test_force_follows_depth_and_the_pulse_grows_then_occludes(seed):
    wrist = Wrist.varied(seed)
    assert len(set(wrist.sites)) == 3
    for site in wrist.sites:
        assert site.static_gf(-100) == 0
        assert site.static_gf(site.firmness_um) == pytest.approx(300)
        gains = [site.gf_per_mmhg(force_gf) for force_gf in range(400)]
        assert np.argmax(gains) == pytest.approx(site.best_force_gf, abs=1)
        assert max(gains[0], gains[-1]) < 0.01 * max(gains)


def test_the_pulse_fades_faster_across_the_artery_than_along_it():
    wrist = Wrist.varied(0)
    x_um, y_um = wrist.artery_x_um, wrist.artery_y_um
    assert wrist.coupling(x_um + 3_000, y_um) < wrist.coupling(x_um, y_um + 3_000) < 1
    assert wrist.coupling(x_um, y_um) == 1


def test_tissue_relaxes_and_the_peak_is_remembered():
    wrist = Wrist.varied(0)
    mechanism, site = Mechanism(wrist, systole_mmhg=25), wrist.sites[1]
    finger = mechanism.controller.fingers[1]
    finger.position_um = finger.target_um = site.skin_um + site.firmness_um
    mechanism.advance_to(4.0)
    assert mechanism.forces_gf == pytest.approx([0, 300, 0], abs=0.1)
    assert mechanism.peak_force_gf > 380
    sensed_gf = mechanism.sensed_gf(1, np.array([0.01, 4.0]), np.zeros(2))
    assert sensed_gf == pytest.approx([mechanism.peak_force_gf, 300], abs=0.5)
