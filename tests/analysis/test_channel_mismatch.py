import numpy as np
import pytest
from scipy.signal import butter, lfilter

from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Quality
from analysis.pulse import analyze_pulse
from analysis.transit import measure_pwv

RATE_HZ = 1000.0
TIMES_S = np.arange(14_000) / RATE_HZ


def sites(noise=0.01, **options):
    patient = VirtualPatient(noise=noise, **options)
    waves = (patient.signal(site, TIMES_S) for site in ("carotid", "femoral"))
    return [(wave - wave.mean()) / np.ptp(wave) for wave in waves]


NEAR, FAR = sites()


def filtered(wave, order, corner_hz, kind="low"):
    return lfilter(*butter(order, corner_hz, kind, fs=RATE_HZ), wave - wave[0])


def pwv_of(near, far):
    return measure_pwv(analyze_pulse(near, RATE_HZ), analyze_pulse(far, RATE_HZ))


@pytest.mark.parametrize(
    ("near", "far", "word"),
    [
        (NEAR, filtered(FAR, 1, 15), "low-pass"),
        (filtered(NEAR, 2, 15), FAR, "low-pass"),
        (NEAR, FAR + 0.2 * NEAR, "crosstalk"),
        (NEAR, filtered(FAR, 1, 4, "high"), "slope"),
        (filtered(FAR, 1, 3, "high"), np.roll(NEAR, 150), "slope"),
    ],
)
def test_unlike_channels_are_named(near, far, word):
    pwv = pwv_of(near, far)
    assert pwv.quality is Quality.POOR
    assert word in pwv.warnings[0]


@pytest.mark.parametrize(
    ("near", "far"),
    [
        (NEAR, 40 * FAR + 7),
        (filtered(NEAR, 2, 15), filtered(FAR, 2, 15)),
        (filtered(NEAR, 1, 1, "high"), filtered(FAR, 1, 1, "high")),
        (NEAR, FAR + 0.03 * NEAR),
        (NEAR, sites(noise=0)[1]),
        (NEAR, sites(noise=0.002, hum=0.1)[1]),
        sites(noise=0),
        sites(age_years=80, pwv_m_s=15),
    ],
)
def test_like_channels_raise_no_alarm(near, far):
    assert pwv_of(near, far).warnings == ()
