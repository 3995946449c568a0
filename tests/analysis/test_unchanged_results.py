"""No result of the shape or pressure analysis changes unnoticed.

The pinned tests say what is right. This one holds what the code gives on many seeded inputs, so
that a moved threshold shows. After a change that is meant, check the accuracy benchmark and run
`python -m tests.analysis.test_unchanged_results`.
"""

import json
from dataclasses import astuple, is_dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from analysis._gaussian import smooth_beat
from analysis._references import CENTRAL_KEYS, central_range
from analysis.basics import Unavailable
from analysis.blood_pressure.estimate import EstimateInputs, estimate
from analysis.blood_pressure.training import train
from analysis.central import Site, analyze_central
from analysis.contour import analyze_contour
from analysis.norms import PressureBand, norms_by_age
from analysis.separation import separate_waves
from tests.analysis.analytic_waves import as_beat, bell
from tests.analysis.blood_pressure.patients import calibration, cohort, steady_beats

HELD = Path(__file__).parents[1] / "fixtures" / "shape_results.json"
BORDERLINE_SEEDS = (128, 210, 232, 276, 300, 401, 653, 1105, 1404)
"""Each puts a landmark near a limit that the first 120 leave untouched."""
NOW = datetime(2030, 5, 1, tzinfo=UTC)


def varied_beat(seed):
    """A main, a tidal and a dicrotic wave on a run-off, from 35 to 150 bpm, with some noise."""
    uniform = np.random.RandomState(seed).uniform  # whose stream numpy promises to keep
    time_ms = np.arange(round(400 * 4.3 ** uniform()), dtype=float)
    stretch = uniform(0.75, 1.3) * np.sqrt(time_ms.size / 1000)
    wave = bell(110 * stretch, uniform(28, 45) * stretch, time_ms)
    wave += uniform(0, 1.6) * bell(uniform(170, 270) * stretch, uniform(35, 60) * stretch, time_ms)
    wave += uniform(0, 0.4) * bell(uniform(380, 480) * stretch, uniform(35, 90) * stretch, time_ms)
    wave += uniform(0, 1) * (1 - bell(0, 90 * stretch, time_ms)) * (1 - time_ms / time_ms.size)
    wave += smooth_beat(uniform(-1, 1, time_ms.size), 5) * 0.3 * uniform() ** 3
    return as_beat(wave - wave[-1] * time_ms / time_ms.size)


def shapes():
    for seed in (*range(120), *BORDERLINE_SEEDS):
        beat = varied_beat(seed)
        contour = analyze_contour(beat)
        central = analyze_central(beat, list(Site)[seed % 4], (130, 80))
        try:
            waves = separate_waves(central)
            flows = [each.rm for each in waves.by_flow.values()], waves.rm_ci95, bool(waves.doubt)
        except Unavailable:
            flows = None
        times_ms = [point and point[0] for point in astuple(contour.landmarks)[:-1]]
        indices = central.sbp_mmhg, central.aix_pct, central.sevr_pct, bool(central.aix_doubt)
        yield times_ms, contour.w_ms, contour.area_ratio, indices, flows


def pressures():
    models = None, train(cohort(14, 3)), train(cohort(14, 1))
    for model in models[1:]:
        held = model.without_points()
        yield held.uncalibrated, held.calibrated
    for seed in range(48):
        uniform = np.random.RandomState(seed).uniform

        def beats(uniform=uniform, seed=seed):
            shape = {"period_ms": uniform(480, 950), "height": uniform(0.6, 1.5)}
            return steady_beats(uniform(225, 300), ambiguous=seed % 5 == 0, **shape)

        earlier = [
            calibration(beats(), uniform(105, 160), uniform(60, 90), rig="ab"[uniform() < 0.2])
            for _ in range(seed % 4)
        ]
        earlier = [replace(c, taken_at=NOW - timedelta(150 * uniform() ** 3)) for c in earlier]
        inputs = EstimateInputs(
            earlier=earlier,
            own=[calibration(beats(), rig="a")] * (seed % 7 == 0),
            model=models[seed % 3],
            rig="a",
            started_at=NOW if seed % 11 else None,
        )
        try:
            found = estimate(beats(), inputs)
        except Unavailable:
            yield None
        else:
            counts = found.readings_used, len(found.warnings), found.calibration_age_days
            yield found.sbp_ci95_mmhg, found.dbp_ci95_mmhg, found.trend.sbp_mmhg[-1], counts


def references():
    for band in (None, *PressureBand):
        yield [(n.from_age_years, n.typical_m_s, n.low_m_s, n.high_m_s) for n in norms_by_age(band)]
    for key in CENTRAL_KEYS:
        for sex in ("female", "male"):
            yield [astuple(central_range(key, age, sex))[:2] for age in (19, *range(20, 90, 10))]


def numbers(value):
    """All that it holds, in order, to five figures."""
    if is_dataclass(value) or isinstance(value, dict):
        value = list((value if isinstance(value, dict) else vars(value)).values())
    if isinstance(value, list | tuple):
        return [number for each in value for number in numbers(each)]
    return [None if value is None else float(f"{float(value):.5g}")]


KINDS = {"shapes": shapes, "pressures": pressures, "references": references}


@pytest.mark.parametrize("kind", KINDS)
def test_results_are_as_held(kind):
    held = json.loads(HELD.read_text(encoding="utf-8"))[kind]
    for case, (found, expected) in enumerate(zip(KINDS[kind](), held, strict=True)):
        as_floats = (np.array(each, dtype=float) for each in (numbers(found), expected))
        np.testing.assert_allclose(*as_floats, rtol=3e-4, atol=1e-6, err_msg=f"case {case}")


if __name__ == "__main__":
    parts = (
        f'"{kind}": [\n' + ",\n".join(json.dumps(numbers(case)) for case in cases()) + "\n]"
        for kind, cases in KINDS.items()
    )
    HELD.write_text("{" + ",\n".join(parts) + "}\n", encoding="utf-8", newline="\n")
