"""The pulse's shape against age, in real people with hypertension."""

from collections.abc import Iterator
from pathlib import Path

from analysis.average import average_beat
from analysis.band_energy import band_shares
from analysis.central import Site
from analysis.contour import rise_time
from analysis.separation import Flow
from analysis.statistics import agreement, regress
from tests.benchmarks.figures import Figure, read_reference
from tests.benchmarks.shape_data import central_of, column, each, read_pulses, rm_of

TITLE = "Ageing"
RISING_WITH_AGE = {
    "rise-time ratio": lambda pulse: rise_time(pulse).ratio,
    "low-band share": lambda pulse: band_shares(average_beat(pulse)).low_pct,
    "augmentation index": lambda pulse: central_of(pulse, Site.CAROTID).aix_pct,
}


def figures(data: Path) -> Iterator[Figure]:
    rows = read_reference(data / "ageing")
    carotid = read_pulses(data / "ageing", rows, "carotid")
    for name, measure in RISING_WITH_AGE.items():
        fit = regress(column(rows, "age"), each(measure, carotid))
        yield Figure(
            f"Carotid {name} against age",
            f"r {fit.r:+.2f}, p {fit.p:.1g}, {fit.count} of {len(rows)} people",
            "rises, p below 0.05",
            fit.r > 0 and fit.p < 0.05,
        )
    aortic = read_pulses(data / "ageing", rows, "aortic")
    triangle, lognormal = (
        each(lambda p, f: rm_of(central_of(p, Site.AORTIC), f), aortic, [flow] * len(rows))
        for flow in (Flow.TRIANGLE, Flow.LOGNORMAL)
    )
    both = agreement(triangle, lognormal)
    yield Figure(
        "Aortic RM, lognormal against triangle",
        f"r {both.regression.r:.3f}, difference {both.bias:+.3f} ± {both.sd:.3f}, "
        f"{both.regression.count} of {len(rows)} people",
        "r at least 0.95",
        both.regression.r >= 0.95,
    )
    papers = (Flow.PAPER_TRIANGLE, Flow.PAPER_LOGNORMAL)
    centrals = [central_of(pulse, Site.AORTIC) for pulse in aortic]
    both = agreement(*(each(rm_of, centrals, [flow] * len(rows)) for flow in papers))
    yield Figure(
        "Aortic RM, the paper's lognormal against its triangle",
        f"r {both.regression.r:.3f}, difference {both.bias:+.3f} ± {both.sd:.3f}, "
        f"{both.regression.count} of {len(rows)} people",
    )
