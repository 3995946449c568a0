"""Central SBP from real carotid beats whose shape was changed by drugs."""

from collections.abc import Iterator
from pathlib import Path

from analysis.central import Site
from tests.benchmarks.figures import Figure, read_reference
from tests.benchmarks.shape_data import central_of, column, read_pulses

TITLE = "Central pressure under drugs"


def figures(data: Path) -> Iterator[Figure]:
    rows = read_reference(data / "drugs")
    cuffs = zip(column(rows, "sbp"), column(rows, "dbp"), strict=True)
    centrals = [
        central_of(pulse, Site.CAROTID, cuff)
        for pulse, cuff in zip(read_pulses(data / "drugs", rows, "carotid"), cuffs, strict=True)
    ]
    excess = [each.sbp_mmhg for each in centrals] - column(rows, "sbp")
    yield Figure(
        f"Central SBP less the cuff's, {len(rows)} carotid pulses",
        f"{excess.min():+z.1f} to {excess.max():+z.1f} mmHg",
        "at most +5",
        bool(excess.max() <= 5),
    )
    cautioned = sum(each.pressure_doubt is not None for each in centrals)
    yield Figure("Held at the cuff's SBP with a caution", f"{cautioned} of {len(rows)}")
