import numpy as np
import pytest

from analysis.average import average_beat
from analysis.basics import Unavailable
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import RADIAL, known_pulse
from tests.analysis.synthetic_pulse import beat_starts, pulse_wave, wave_at


def test_the_average_has_the_true_shape_and_units_through_noise_and_drift():
    truth = analyze_pulse(80 + 40 * pulse_wave(rate_hz=1000), 1000)
    drift = np.linspace(-20, 20, 3750)
    beat = average_beat(analyze_pulse(80 + 40 * pulse_wave(15, 250, noise=0.02) + drift, 250))
    onset = round(1000 * truth.beats.steepest_s[5]) - np.diff(beat.wave).argmax()
    assert beat.wave[:600] == pytest.approx(truth.wave[onset : onset + 600], abs=3)
    assert beat.wave[-1] == pytest.approx(beat.wave[0], abs=0.2)
    assert beat.period_s == pytest.approx(60 / 72, abs=0.01)
    assert beat.single_beats.shape == (beat.beat_count, len(beat.time_s))


def test_uneven_intervals_do_not_blur_systole():
    samples = wave_at(np.arange(7500) / 500, beat_starts(15, irregularity=0.15))
    beat = average_beat(analyze_pulse(samples, 500))
    assert np.ptp(beat.single_beats[:, :500].argmax(axis=1)) <= 3


def test_excluded_beats_and_gaps_stay_out():
    samples = pulse_wave()
    samples[6000:6005] = np.nan
    beat = average_beat(analyze_pulse(samples, 500, corrections=[((0, 8), False)]))
    assert 4 <= beat.beat_count <= 7
    assert np.isfinite(beat.wave).all()


def test_without_a_beat_there_is_a_reason():
    with pytest.raises(Unavailable, match="flat"):
        average_beat(analyze_pulse(np.zeros(5000), 500))
    with pytest.raises(Unavailable, match="no whole"):
        average_beat(analyze_pulse(pulse_wave(), 500, corrections=[((0, 15), False)]))


def test_only_the_last_two_fifths_are_stretched_and_drift_is_taken_out():
    pulse = known_pulse([900, 1100, 1000, 850, 1150])
    pulse.wave[:] += 5 + np.arange(pulse.wave.size) / 1e6
    pulse.beats.onset_s[2] -= 0.05  # one stray onset moves nothing
    beat = average_beat(pulse)
    level = 5 + (0.1 + 1 + 2.1 + 3.1 + 3.95) / 5000
    assert beat.single_beats == pytest.approx(np.tile(level + RADIAL, (5, 1)), abs=3e-4)
    assert beat.wave[0] == pytest.approx(level, abs=1e-9)
    assert beat.time_s == pytest.approx(np.arange(1000) / 1000)


def test_which_beats_are_averaged():
    def period_ms(lengths_ms, **options):
        return average_beat(known_pulse(lengths_ms, **options)).wave.size

    assert period_ms([800, 800, 800, 950, 970, 970]) == round((3 * 800 + 950) / 4)
    assert period_ms([900, 940, 1000, 1040], rejected=[2]) == 970  # nor the one before it
    assert period_ms([900, 1000], rejected=[1]) == 900  # unless there is no other
    assert average_beat(known_pulse([700] * 230)).beat_count == 200


def test_a_beat_with_a_sample_missing_is_left_out():
    pulse = known_pulse([1000] * 3)
    pulse.wave[1500] = np.nan
    assert average_beat(pulse).beat_count == 2
