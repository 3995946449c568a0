"""The central pulse from simulated brachial ones, against the same people's aortic waves."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from analysis.central import Site
from tests.benchmarks.figures import Figure, read_reference
from tests.benchmarks.shape_data import central_of, column, read_pulses

TITLE = "From the brachial pulse"


def figures(data: Path) -> Iterator[Figure]:
    folder = data / "brachial"
    rows = read_reference(folder)
    cuffs = zip(column(rows, "sbp"), column(rows, "dbp"), strict=True)
    derived = [
        central_of(pulse, Site.BRACHIAL, cuff)
        for pulse, cuff in zip(read_pulses(folder, rows, "brachial"), cuffs, strict=True)
    ]
    errors = [each.sbp_mmhg for each in derived] - column(rows, "central_sbp")
    yield Figure(
        f"Central SBP error, {len(rows)} people",
        f"{errors.mean():+.1f} ± {errors.std(ddof=1):.1f} mmHg (worst {np.abs(errors).max():.1f})",
    )
    sure = np.array([each.pressure_doubt is None for each in derived])
    yield Figure(
        f"Its worst among the {sure.sum()} with no caution",
        f"{np.abs(errors[sure]).max():.1f} mmHg",
    )
    aortas = [{"file": row["file"].replace(".csv", "_aortic.csv")} for row in rows]
    true = [
        central_of(pulse, Site.AORTIC).aix_pct for pulse in read_pulses(folder, aortas, "aortic")
    ]
    errors = np.array([each.aix_pct for each in derived], float) - np.array(true, float)
    shown, wrong = np.isfinite(errors).sum(), (np.abs(errors) > 10).sum()
    yield Figure(
        "AIx over 10 points from the aorta's",
        f"{wrong} of {shown} shown",
        "at most a tenth, or withheld",
        bool(wrong <= shown / 10),
    )
