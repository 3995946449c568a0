"""Reflection magnitude from catheter pressure alone, against that by the same patients' flow."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from analysis.central import Site
from analysis.separation import separate_waves
from tests.benchmarks.figures import Figure, read_reference
from tests.benchmarks.shape_data import central_of, column, read_pulses, rms_by_flow

TITLE = "Wave separation against catheter and MRI"


def figures(data: Path) -> Iterator[Figure]:
    rows = read_reference(data / "catheter")
    pulses = read_pulses(data / "catheter", rows, "aortic")
    centrals, true = [central_of(pulse, Site.AORTIC) for pulse in pulses], column(rows, "rm")
    guess = np.abs(true - true.mean()).mean()
    yield Figure(f"RM error of guessing the mean, {len(rows)} patients", f"{guess:.3f}")
    for name, rm in rms_by_flow(centrals).items():
        errors = (rm - true)[np.isfinite(rm)]
        error = np.abs(errors).mean()
        yield Figure(
            f"RM error, {name}, {errors.size} patients",
            f"{error:.3f} (bias {errors.mean():+.3f} ± {errors.std(ddof=1):.3f})",
            *(("below guessing", bool(error < guess)) if name == "lognormal" else ()),
        )
    low, high = np.transpose([separate_waves(central).rm_ci95 for central in centrals])
    held = (low <= true) & (true <= high)
    yield Figure(
        "95 % interval holds the truth", f"{held.sum()} of {held.size}", "90 %", held.mean() >= 0.9
    )
