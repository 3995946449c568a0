"""Virtual patients and made-up cohorts for the blood pressure tests."""

from dataclasses import replace

import numpy as np

from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.estimate import EstimateInputs, estimate
from analysis.blood_pressure.features import BeatFeatures, features_from_ecg, features_from_transit
from analysis.blood_pressure.training import Example
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from analysis.transit import measure_pwv

RATE_HZ = 250.0


def changed(patient, sbp_change):
    """The same arteries at another pressure. DBP moves by 0.6 of what SBP does."""
    course = (0.0, patient.sbp_mmhg + sbp_change, patient.dbp_mmhg + 0.6 * sbp_change)
    return replace(patient, seed=patient.seed + 100, pressure_course=(course,))


def measure(patient, roles=("ecg", "ppg"), seconds=20):
    first, second = patient.recording(roles, seconds, RATE_HZ).samples
    pulse = analyze_pulse(second, RATE_HZ)
    if roles[0] == "ecg":
        return features_from_ecg(analyze_ecg(first, RATE_HZ), pulse, roles[1])
    pwv = measure_pwv(analyze_pulse(first, RATE_HZ), pulse)
    return features_from_transit(*roles, pwv.beat_times_s, pwv.beat_transits_ms)


def followed_change_mmhg(patient, roles, sbp_change):
    reading = calibration(measure(patient, roles), patient.sbp_mmhg, patient.dbp_mmhg)
    later = measure(changed(patient, sbp_change), roles)
    return estimate(later, EstimateInputs(earlier=[reading])).sbp_mmhg - patient.sbp_mmhg


def calibration(beats, sbp=120.0, dbp=80.0, **details):
    return CuffCalibration(sbp_mmhg=sbp, dbp_mmhg=dbp, features=beats.summary(), **details)


def steady_beats(transit_ms=260.0, *, route="ecg-ppg", ambiguous=False, **others):
    """Ten identical beats."""
    values = {"transit_ms": transit_ms}
    if route.startswith("ecg"):
        values |= {
            "foot_ms": transit_ms - 40,
            "period_ms": 800.0,
            "crest_share": 0.2,
            "height": 1.0,
        }
    columns = {name: np.full(10, value) for name, value in (values | others).items()}
    return BeatFeatures(route=route, times_s=np.arange(10.0), values=columns, ambiguous=ambiguous)


def cohort(people=30, readings=3, *, informative=True):
    """People whose SBP is 120 + (260 - transit) + an offset of their own, unless uninformative."""
    chance = np.random.default_rng(1)
    examples = []
    for person in range(people):
        offset, usual_ms, period_ms = chance.normal([0, 260, 800], [4, 14, 90])
        for _ in range(readings):
            transit_ms, noise, crest, height = chance.normal(
                [usual_ms, 0, 0.2, 1], [9, 1, 0.02, 0.1]
            )
            beats = steady_beats(transit_ms, period_ms=period_ms, crest_share=crest, height=height)
            sbp = 120 + noise + (offset + 260 - transit_ms if informative else 4 * offset)
            examples.append(Example(f"p{person}", calibration(beats, sbp, 0.6 * sbp)))
    return examples
