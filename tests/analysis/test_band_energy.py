from dataclasses import astuple

import numpy as np
import pytest
import pywt

from analysis.average import average_beat
from analysis.band_energy import band_shares, band_waves, radial_age_row
from analysis.basics import Unavailable
from analysis.pulse import analyze_pulse
from tests.analysis.analytic_waves import known_pulse
from tests.analysis.drawn_beats import THREE_PEAKS, averaged, drawn, pulse_of, repeated

BEAT = drawn(THREE_PEAKS)


def test_the_shares_are_those_of_the_papers_transform_of_a_long_recording():
    samples = np.tile(BEAT - BEAT.mean(), 64)
    bands = pywt.wavedec(samples, "db6", mode="periodization", level=7)[:3]
    energies = np.array([np.sum(band**2) for band in bands])
    expected = 100 * energies / energies.sum()
    assert astuple(band_shares(averaged(BEAT))) == pytest.approx(expected, abs=0.1)


def test_drift_hum_a_gap_and_a_movement_do_not_move_the_shares():
    samples, time_s = repeated(BEAT, 30), np.arange(30_000) / 1000
    samples += 0.1 * time_s + 0.2 * np.sin(1.5 * time_s) + 0.05 * np.sin(100 * np.pi * time_s)
    samples[7000:8300] = np.nan
    samples[15_000:15_400] += 3 * np.hanning(400)
    shares = band_shares(average_beat(analyze_pulse(samples, 1000.0)))
    assert astuple(shares) == pytest.approx(astuple(band_shares(averaged(BEAT))), abs=0.3)


def test_denoising_keeps_the_pulse_and_drops_what_lies_above_its_band():
    ripple = 0.02 * np.sin(2 * np.pi * 24 * np.arange(850) / 850)
    waves = band_waves(pulse_of(BEAT + ripple))
    clean = np.interp(waves.time_s, np.arange(10_000) / 1000, repeated(BEAT))
    assert np.std(waves.denoised - clean) < 0.5 * ripple.std()
    assert waves.low.std() > waves.middle.std() > waves.high.std() > 0


def test_no_pulse_has_no_band_waves():
    with pytest.raises(Unavailable, match="flat"):
        band_waves(analyze_pulse(np.zeros(5000), 500.0))


def test_the_age_table_is_not_stretched():
    assert radial_age_row(19.9) is radial_age_row(81) is None
    assert [radial_age_row(age).youngest for age in (20, 29.9, 55.5, 80.9)] == [20, 20, 30, 56]


def test_the_drawn_beats_start_the_longest_accepted_run():
    pulse = known_pulse([1000] * 11, rejected=[2])
    assert band_waves(pulse).time_s[[0, -1]] == pytest.approx([3.1, 8.1], abs=0.002)
