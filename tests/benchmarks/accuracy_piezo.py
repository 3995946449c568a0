"""AC-coupled sensors: a stated corner is undone, and an unstated one is noticed."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from analysis._coupling import coupling_doubt
from analysis.average import average_beat
from analysis.central import Site
from analysis.pulse import analyze_pulse
from analysis.separation import Flow
from tests.benchmarks.figures import Figure, attempt, read_reference
from tests.benchmarks.shape_data import central_of, read_channels, read_pulses, rm_of

TITLE = "AC-coupled sensors"
MEASURES = {"central SBP, mmHg": 0.5, "AIx, points": 1.5, "RM": 0.015}
UNFILTERED = {"central": ["radial"], "ageing": ["carotid", "aortic"], "drugs": ["carotid"]}


def figures(data: Path) -> Iterator[Figure]:
    rows = read_reference(data / "piezo")
    people = read_reference(data / "central")
    pulses = read_pulses(data / "central", people, "radial")
    truth = {row["file"].removesuffix(".csv"): p for row, p in zip(people, pulses, strict=True)}
    errors, noticed = [], {}
    for row in rows:
        channels, rate_hz = read_channels(data / "piezo" / row["file"])
        corner_hz = float(row["high_pass_hz"])
        restored = analyze_pulse(channels["radial"], rate_hz, high_pass_hz=corner_hz)
        errors.append(
            measures(restored, row) - measures(truth[row["file"].rpartition("_")[0]], row)
        )
        unstated = analyze_pulse(channels["radial"], rate_hz)
        by_shape = coupling_doubt(average_beat(unstated)) is not None
        noticed.setdefault(corner_hz, []).append((by_shape, is_noticed(unstated)))
    for (name, most), sizes in zip(MEASURES.items(), np.abs(errors).T, strict=True):
        yield Figure(
            f"Corner stated: error of {name}, {np.isfinite(sizes).sum()} recordings",
            f"{np.nanmean(sizes):.3f} (worst {np.nanmax(sizes):.3f})",
            f"mean at most {most}",
            bool(np.nanmean(sizes) <= most),
        )
    for corner_hz, flags in sorted(noticed.items()):
        by_shape, at_all = np.sum(flags, axis=0)
        yield Figure(
            f"Unstated {corner_hz:g} Hz noticed",
            f"{by_shape} of {len(flags)} by the shape, {at_all} with the level too",
            *(("80 % by the shape", bool(by_shape >= 0.8 * len(flags))) if corner_hz >= 1 else ()),
        )
    alarms = [
        is_noticed(pulse)
        for folder, roles in UNFILTERED.items()
        for role in roles
        for pulse in read_pulses(data / folder, read_reference(data / folder), role)
    ]
    yield Figure("False alarms", f"{sum(alarms)} of {len(alarms)}", "none", not any(alarms))


def measures(pulse, row):
    central = central_of(pulse, Site.RADIAL, (float(row["sbp"]), float(row["dbp"])))
    rm = attempt(rm_of, central, Flow.LOGNORMAL)
    return np.array([central.sbp_mmhg, central.aix_pct, rm], dtype=float)


def is_noticed(pulse):
    return coupling_doubt(average_beat(pulse), by_level=True) is not None
