import numpy as np
import pytest

from analysis.arrival import arrival_times_s
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from analysis.repeats import summarize_repeats
from analysis.transit import arrival_ms, measure_gated_pwv, measure_pwv
from tests.analysis.synthetic_pulse import beat_starts, pulse_wave

WAVE = pulse_wave(8)
PULSE, LATER = analyze_pulse(WAVE, 500), analyze_pulse(pulse_wave(8, delay_s=0.08), 500)
R_S = beat_starts(8) - 0.1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: analyze_pulse(np.stack([WAVE, WAVE]), 500), r"samples .* shape \(2, 4000\)"),
        (lambda: analyze_ecg(WAVE[:, None], 500), r"samples .* shape \(4000, 1\)"),
        (lambda: analyze_pulse("visit.csv", 500), "samples must hold only numbers"),
        (lambda: analyze_pulse(WAVE, "500"), "rate_hz must be one number"),
        (lambda: analyze_ecg(WAVE, None), "rate_hz must be one number"),
        (lambda: measure_pwv(WAVE, LATER), "proximal must be the Pulse from analyze_pulse"),
        (lambda: measure_pwv(PULSE, LATER, method="Tangent"), "one of tangent, max_slope"),
        (lambda: measure_pwv(PULSE, LATER, path_cm="50 cm"), "path_cm must be one number"),
        (lambda: measure_gated_pwv(PULSE, LATER, R_S, R_S[::-1]), "distal_r_s .* rising order"),
        (lambda: arrival_ms(WAVE, R_S), "pulse must be the Pulse"),
        (lambda: arrival_times_s(PULSE, "peak", PULSE), "method must be one of"),
        (lambda: summarize_repeats(np.ones((2, 3))), "readings must be one row"),
        (lambda: summarize_repeats([7.5, np.nan]), "leave out those that are missing"),
    ],
)
def test_wrong_input_is_named(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()


def test_lists_and_arrays_are_alike():
    assert summarize_repeats(np.array([7.2, 8.0])) == summarize_repeats([7.2, 8.0])
    assert analyze_pulse(WAVE.tolist(), np.int64(500)).heart_rate_bpm == PULSE.heart_rate_bpm
    assert arrival_ms(PULSE, R_S.tolist()) == arrival_ms(PULSE, R_S)
