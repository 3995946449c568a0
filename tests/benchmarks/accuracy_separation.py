"""Reflection magnitude and ejection time on simulated aortas whose flow is known."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from analysis.central import Site
from analysis.pulse import analyze_pulse
from analysis.separation import Flow, average_flow, separate_waves
from tests.benchmarks.figures import Figure, read_reference
from tests.benchmarks.shape_data import central_of, column, each, read_channels, rm_of, rms_by_flow

TITLE = "Wave separation"


def figures(data: Path) -> Iterator[Figure]:
    rows = read_reference(data / "separation")
    centrals, flows = [], []
    for row in rows:
        channels, rate_hz = read_channels(data / "separation" / row["file"])
        pulse = analyze_pulse(channels["aortic"], rate_hz)
        centrals.append(central_of(pulse, Site.AORTIC))
        flows.append(average_flow(pulse, channels["flow"]))
    true_rm = column(rows, "rm")

    errors = np.abs(each(rm_of, centrals, [Flow.MEASURED] * len(rows), flows) - true_rm)
    yield Figure(
        f"RM with measured flow, mean absolute error, {len(rows)} people",
        f"{errors.mean():.3f} (worst {errors.max():.3f})",
        "at most 0.02",
        bool(errors.mean() <= 0.02),
    )
    for flow, rm in rms_by_flow(centrals).items():
        given = np.isfinite(rm)
        r, errors = np.corrcoef(rm[given], true_rm[given])[0, 1], (rm - true_rm)[given]
        target = ("r at least 0.9, bias within 0.05", bool(r >= 0.9 and abs(errors.mean()) <= 0.05))
        yield Figure(
            f"RM from pressure alone, {flow}, {errors.size} people",
            f"r {r:.3f}, bias {errors.mean():+.3f} ± {errors.std(ddof=1):.3f}, "
            f"mean absolute error {np.abs(errors).mean():.3f}",
            *(target if flow in (Flow.LOGNORMAL, Flow.TRIANGLE) else ()),
        )
    low, high = np.transpose([separate_waves(central).rm_ci95 for central in centrals])
    held = (low <= true_rm) & (true_rm <= high)
    yield Figure("95 % interval holds the truth", f"{held.sum()} of {held.size}")
    errors = each(lambda central: central.ejection_ms, centrals) - column(rows, "ejection_ms")
    yield Figure(
        "Ejection time error",
        f"{errors.mean():+.1f} ± {errors.std(ddof=1):.1f} ms (worst {np.abs(errors).max():.1f})",
        "each within 10 ms",
        bool(np.abs(errors).max() <= 10),
    )
