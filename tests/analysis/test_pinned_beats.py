"""No result of beat finding or timing changes unnoticed.

The fixture holds what the code gave, not what is true; the other tests hold that. After a change
that is meant, run the accuracy benchmark, and renew the fixture with

    python -m tests.analysis.test_pinned_beats
"""

import json
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pytest

from analysis._deficit import pulse_deficit
from analysis.basics import Unavailable
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from analysis.transit import arrival_ms, measure_gated_pwv, measure_pwv
from tests.analysis.varied_signals import varied_recording

FIXTURE = Path(__file__).parents[1] / "fixtures" / "pinned_beats.jsonl"
SEEDS = range(120)


def gist(phrase):
    return phrase and " ".join(phrase.split()[:5])


def verdicts(trace):
    rhythm = astuple(trace.rhythm) if trace.rhythm else ()
    return [trace.quality, gist(trace.advice), trace.heart_rate_bpm, *rhythm]


def of_pulse(pulse):
    beats = pulse.beats
    points = (beats.onset_s, beats.foot_s, beats.fifth_s, beats.steepest_s, beats.peak_s)
    sums = [100 * np.sum(each[beats.accepted]) for each in points]
    letters = "".join(why[0] + why[-1] if why else "." for why in beats.rejections)
    flags = [pulse.inverted, len(pulse.notices), gist(pulse.shape_reason)]
    return [*verdicts(pulse), *flags, letters, int(beats.whole.sum()), *sums]


def of_pwv(pwv):
    others = [each.transit_ms for each in pwv.by_method.values()]
    return [pwv.quality, *map(gist, pwv.warnings), pwv.beats_used, *pwv.ci95_ms, *others]


def or_reason(measure):
    try:
        return measure()
    except Unavailable as error:
        return [gist(error.reason)]


def results(seed):
    *pulses, lead, rate_hz = varied_recording(seed)
    near, far = (analyze_pulse(each, rate_hz) for each in pulses)
    ecg = analyze_ecg(lead, rate_hz)
    r_s, deficit = ecg.peaks_s[ecg.typical], pulse_deficit(ecg, far)
    return [
        *of_pulse(near),
        *of_pulse(far),
        *verdicts(ecg),
        len(r_s),
        100 * ecg.peaks_s.sum(),
        *(astuple(deficit) if deficit else ()),
        *or_reason(lambda: of_pwv(measure_pwv(near, far, path_cm=55))),
        *or_reason(lambda: of_pwv(measure_gated_pwv(near, far, r_s, r_s))),
        *or_reason(lambda: [arrival_ms(far, r_s - 0.4, delayed=True)]),
    ]


def test_no_result_has_changed():
    pinned = [json.loads(line) for line in FIXTURE.read_text(encoding="utf-8").splitlines()]
    for seed, expected in zip(SEEDS, pinned, strict=True):
        assert results(seed) == pytest.approx(expected, abs=0.02), seed


if __name__ == "__main__":
    rows = ([round(x, 2) if isinstance(x, float) else x for x in results(seed)] for seed in SEEDS)
    lines = (json.dumps(row, separators=(",", ":")) + "\n" for row in rows)
    FIXTURE.write_text("".join(lines), encoding="utf-8", newline="\n")
