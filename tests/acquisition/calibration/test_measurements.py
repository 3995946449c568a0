import numpy as np
import pytest

from acquisition.calibration.delay import measure_delay
from acquisition.calibration.force import (
    WEIGHTS_G,
    WeightReading,
    fit_force,
    measure_tare,
    take_reading,
)
from acquisition.calibration.noise import measure_noise
from acquisition.calibration.samples import CalibrationError
from acquisition.channels import Channel
from acquisition.recording import Recording, Stream
from acquisition.simulator.patient import VirtualPatient

CHANNEL = Channel(name="a", role="radial", unit="V", raw_range=(-5, 5))
PATIENT = VirtualPatient().undisturbed()


def weighed(errors_gf=(0,) * 9, weights_g=WEIGHTS_G, volts_per_g=0.01, raw_sd=0.0):
    return [
        WeightReading(
            weight_g=weight_g, raw=0.5 + volts_per_g * (weight_g + error_gf), raw_sd=raw_sd
        )
        for weight_g, error_gf in zip(weights_g, errors_gf, strict=False)
    ]


def recorded(*rows, rate_hz=1000, skew_ms=0.0):
    details = {"inputs": ["first", "second"], "skew_ms": [0.0, skew_ms]}
    stream = Stream(sample_rate_hz=rate_hz, channels=(CHANNEL,) * len(rows), details=details)
    return Recording(stream, np.array(rows))


def pulse(times_s):
    return (PATIENT.signal("carotid", times_s) - 80) / 50


@pytest.mark.parametrize("volts_per_g", [0.01, -0.002])
def test_a_linear_sensor_passes_either_way_up(volts_per_g):
    fit = fit_force(weighed(volts_per_g=volts_per_g))
    assert fit.problems == ()
    assert fit.scale.apply(np.array([0.5 + 250 * volts_per_g])) == pytest.approx(250)


def test_bow_and_loop_are_told_apart():
    bowed = fit_force(weighed([0, 12, 16, 12, 0, 12, 16, 12, 0]))
    assert bowed.non_linearity_pct > 2
    assert bowed.hysteresis_pct == 0
    assert "Non-linearity" in bowed.problems[0]
    looped = fit_force(weighed([0, -3, -4, -3, 0, 3, 4, 3, 0]))
    assert (looped.non_linearity_pct, looped.hysteresis_pct) == pytest.approx((0, 2), abs=1e-9)
    assert looped.residuals_gf[2] == pytest.approx(-4)
    assert ["Hysteresis" in problem for problem in looped.problems] == [True]


def test_a_swinging_weight_or_a_sensor_that_gives_only_noise_fails():
    assert "wavered" in fit_force(weighed(raw_sd=0.05)).problems[0]
    noise = np.random.default_rng(0).normal(0.5, 1e-4, 9)
    assert fit_force(
        [WeightReading(weight_g=g, raw=v) for g, v in zip(WEIGHTS_G, noise, strict=True)]
    ).problems


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ([], "0 to 400"),
        (weighed(weights_g=(0, 100, 200, 100, 0)), "0 to 400"),
        (weighed(weights_g=WEIGHTS_G[:5]), "way down"),
        (weighed(weights_g=(0, 400, 0)), "two other weights"),
        (weighed(volts_per_g=0), "does not respond"),
    ],
)
def test_readings_that_prove_nothing_are_refused(readings, words):
    with pytest.raises(CalibrationError, match=words):
        fit_force(readings)


@pytest.mark.parametrize(("last", "words"), [(5.0, "saturated"), (np.nan, "missing")])
def test_a_reading_needs_sound_samples(last, words):
    with pytest.raises(CalibrationError, match=words):
        take_reading(0, np.append(np.ones(99), last), CHANNEL)


def test_a_tare_cannot_hide_a_load():
    fit = fit_force(weighed())
    assert not measure_tare(WeightReading(weight_g=0, raw=0.6), fit).problems
    assert "reads 50 gf" in measure_tare(WeightReading(weight_g=0, raw=1.0), fit).problems[0]
    with pytest.raises(CalibrationError, match="with weights"):
        measure_tare(WeightReading(weight_g=0, raw=0.5), None)


@pytest.mark.parametrize("rate_hz", [125, 500, 5000])
@pytest.mark.parametrize("true_ms", [-37.3, 0.37, 3.1])
def test_delay_is_found_between_samples_despite_gain_noise_and_shared_hum(rate_hz, true_ms):
    times_s = np.arange(10 * rate_hz) / rate_hz
    noise = np.random.default_rng(0).normal(0, 0.001, (2, times_s.size))
    hum = 0.05 * np.sin(2 * np.pi * 50 * times_s)
    rows = np.array([pulse(times_s), 0.6 * pulse(times_s - true_ms / 1000) + 1]) + noise + hum
    delay = measure_delay(recorded(*rows, rate_hz=rate_hz))
    assert delay.problems == ()
    assert delay.delay_ms == pytest.approx(true_ms, abs=0.1)


def test_the_multiplexers_skew_is_no_part_of_the_delay():
    times_s = np.arange(8000) / 1000
    delay = measure_delay(recorded(pulse(times_s), pulse(times_s + 0.0002), skew_ms=-0.2))
    assert delay.delay_ms == pytest.approx(0, abs=0.005)


def test_no_delay_passes_without_one_real_signal_on_both():
    times_s = np.arange(8000) / 1000
    noise = np.random.default_rng(0).normal(0, 0.001, (2, 8000))
    hum = 0.5 * np.sin(2 * np.pi * 50 * times_s)
    femoral = PATIENT.signal("femoral", times_s) / 50
    others = (-pulse(times_s), np.ones(8000), noise[0], pulse(times_s - 0.13), femoral)
    for rows in (*((pulse(times_s), other) for other in others), noise + hum):
        assert measure_delay(recorded(*rows)).problems
    with pytest.raises(CalibrationError, match="at least 6 s"):
        measure_delay(recorded(*noise[:, :900]))


@pytest.mark.parametrize(("rate_hz", "hum_hz"), [(1000, 50.2), (1000, 59.9), (80, 60)])
def test_noise_and_hum_are_measured_apart(rate_hz, hum_hz):
    times_s = np.arange(20 * rate_hz) / rate_hz
    hum = 0.03 * np.sqrt(2) * np.sin(2 * np.pi * hum_hz * times_s)
    idle = np.random.default_rng(0).normal(1, 0.005, times_s.size) + 0.01 * times_s
    noise = measure_noise(recorded(idle + hum, rate_hz=rate_hz))
    assert (noise.noise_rms, noise.hum_rms) == pytest.approx((0.005, 0.03), rel=0.06)
    assert noise.mains_hz == round(hum_hz, -1)
    assert ["Mains hum" in problem for problem in noise.problems] == [True]


def test_an_input_that_never_changes_is_not_called_quiet():
    with pytest.raises(CalibrationError, match="never changes"):
        measure_noise(recorded(np.ones(3000)))
