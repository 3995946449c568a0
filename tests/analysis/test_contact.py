"""A sensor that touches late, or lifts and comes back, gives the results of the rest alone."""

import numpy as np
import pytest

from analysis._filters import low_pass
from analysis.basics import Quality
from analysis.beats import Rejection
from analysis.pulse import analyze_pulse
from analysis.transit import measure_pwv
from tests.analysis.synthetic_pulse import beat_starts, pulse_wave, wave_at

RATE_HZ = 250
NEAR = pulse_wave(12, RATE_HZ, noise=0.004)
FAR = sum(pulse_wave(12, RATE_HZ, delay_s=d, noise=0.004, seed=9) for d in (0.06, 0.08, 0.1)) / 3
CROPPED = [analyze_pulse(each, RATE_HZ) for each in (NEAR, FAR)]
TRANSIT_MS = measure_pwv(*CROPPED).transit_ms


def idle(kind, seconds):
    white = np.random.default_rng(2).standard_normal(round(seconds * RATE_HZ) + 1000)
    return {
        "quiet": 0.01 * white,
        "hiss": 0.2 * white,
        "drift": 0.4 * low_pass(white, RATE_HZ, 1.5),
        "fumbling": 4 * low_pass(white, RATE_HZ, 3.0),
    }[kind][500:-500]


@pytest.mark.parametrize("level", [0, -20])
@pytest.mark.parametrize("kind", ["quiet", "hiss", "drift", "fumbling"])
def test_a_late_contact_is_as_if_cropped(kind, level):
    pulses = [analyze_pulse(np.append(level + idle(kind, 14), x), RATE_HZ) for x in (NEAR, FAR)]
    for pulse, cropped in zip(pulses, CROPPED, strict=True):
        assert (pulse.quality, pulse.rhythm.irregular) == (Quality.GOOD, False)
        assert pulse.beats.foot_s[-12:] == pytest.approx(cropped.beats.foot_s[-12:] + 14, abs=7e-4)
        assert pulse.beats.foot_s[0] > 13.9
        assert np.isfinite(pulse.wave).all()
    assert measure_pwv(*pulses).transit_ms == pytest.approx(TRANSIT_MS, abs=0.3)


def lifted(wave, kind, seconds):
    samples = np.insert(wave, round(6.1 * RATE_HZ), idle(kind, seconds) - 3)
    return analyze_pulse(samples, RATE_HZ)


@pytest.mark.parametrize("kind", ["quiet", "hiss", "drift"])
def test_a_lift_leaves_the_beats_on_both_sides(kind):
    near, far = lifted(NEAR, kind, 9), lifted(FAR, kind, 9)
    assert (near.quality, "lost for part" in near.advice) == (Quality.FAIR, True)
    assert not ((near.beats.peak_s > 6.2) & (near.beats.peak_s < 15)).any()
    assert Rejection.GAP not in near.beats.rejections
    assert near.beats.accepted.sum() >= 12
    assert not near.rhythm.irregular
    assert near.heart_rate_bpm == pytest.approx(72, abs=1)
    pwv = measure_pwv(near, far)
    assert (pwv.quality, pwv.transit_ms) == (Quality.GOOD, pytest.approx(TRANSIT_MS, abs=0.3))


@pytest.mark.parametrize("seconds", [0.7, 1.4, 2.1])
def test_the_step_of_a_short_lift_moves_no_foot_and_is_no_pause(seconds):
    near, far = lifted(NEAR, "quiet", seconds), lifted(FAR, "quiet", seconds)
    assert measure_pwv(near, far).transit_ms == pytest.approx(TRANSIT_MS, abs=0.3)
    assert not near.rhythm.irregular


def test_long_fumbling_between_two_good_stretches_is_no_reason_to_refuse():
    assert lifted(NEAR, "fumbling", 40).heart_rate_bpm == pytest.approx(72, abs=2)


def test_an_irregular_stretch_before_a_steady_one_is_kept():
    erratic_s = np.cumsum(np.tile([0.5, 0.95, 0.62, 1.1], 3))
    starts_s = np.append(erratic_s, erratic_s[-1] + np.arange(1, 14) * 0.8)
    heights = list(np.clip(np.diff(starts_s, prepend=-1) / 0.8, 0, 1.3) ** 2)
    pulse = analyze_pulse(wave_at(np.arange(5000) / RATE_HZ, starts_s, heights=heights), RATE_HZ)
    assert pulse.beats.foot_s[0] < 1.5
    assert len(pulse.beats) >= len(starts_s) - 3  # the weakest are only ripples
    assert pulse.rhythm.irregular


def test_a_weak_but_steady_stretch_is_kept():
    times_s = np.arange(6000) / RATE_HZ
    wave = wave_at(times_s, beat_starts(24)) * np.interp(times_s, [10, 14], [0.08, 1])
    assert np.sum(analyze_pulse(wave, RATE_HZ).beats.peak_s < 10) >= 11
