"""Whether "good" means right: every set with a reference, through `pulsedesk analyze`."""

import json
import shlex
from collections import defaultdict
from dataclasses import dataclass

from click.testing import CliRunner

from app.cli import pulsedesk
from tests.benchmarks.figures import Figure, read_reference

TITLE = "Numbers graded good"
TOLERANCES = {
    "pwv_m_s": 0.5,  # ARTERY's mean difference for an excellent device
    "transit_ms": 2.0,
    "sbp_mmhg": 5.0,  # AAMI's mean error
    "aix_pct": 5.0,
    "rm": 0.1,
    "ejection_ms": 20.0,
    "rise_time_ms": 20.0,
    "heart_rate_bpm": 3.0,
}
MOST_WRONG_SHARE = 0.02
IRREGULAR = {"af": True, "pvc": True, "pac": True, "sinus": False}


@dataclass(frozen=True)
class Check:
    """One number that a recording should give. `error` is None if it gave none."""

    file: str
    name: str
    quality: str | None
    error: float | None

    @property
    def is_wrong(self):
        return self.quality == "good" and abs(self.error) > TOLERANCES.get(self.name, 0)


def analyzed(path, *options):
    arguments = ["analyze", "--json", str(path), *map(str, options)]
    return json.loads(CliRunner().invoke(pulsedesk, arguments).stdout) | {"file": path.name}


def number(document, key):
    """The number at a key such as `pwv.pwv_m_s`, and its own grade."""
    *groups, name = key.split(".")
    for_group = document
    for group in groups:
        for_group = for_group.get(group, {})
    if name not in for_group:
        return None, None
    return for_group[name], document["grades"].get(key, for_group["quality"])


def check(document, key, truth, *, above_only=False):
    value, quality = number(document, key)
    error = None if value is None else value - float(truth)
    if error and above_only:
        error = max(error, 0)
    return Check(document["file"], key.rpartition(".")[2], quality, error)


def like(document, key, other):
    """Against the same number from an undistorted recording, if that one is sure of it."""
    truth, quality = number(other, key)
    return [check(document, key, truth)] if quality == "good" else []


def cuff(row):
    return "--sbp", row["sbp"], "--dbp", row["dbp"]


def velocities(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], "--distance-cm", row["distance_cm"])
        yield [check(found, "pwv.pwv_m_s", row["pwv_m_s"])]


def slips(folder):
    """Half and twice the true rate, and inches typed as centimetres."""
    for row in read_reference(folder)[::3]:
        rate_hz, path_cm = float(row["rate_hz"]), float(row["distance_cm"])
        for rate, path in [
            (rate_hz / 2, path_cm),
            (rate_hz * 2, path_cm),
            (rate_hz, path_cm / 2.54),
        ]:
            found = analyzed(folder / row["file"], "--corrected-rate", rate, "--distance-cm", path)
            yield [check(found, "pwv.pwv_m_s", row["pwv_m_s"])]


def radial(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], *cuff(row))
        yield [
            check(found, "central.sbp_mmhg", row["central_sbp"]),
            check(found, "channels.radial.heart_rate_bpm", row["heart_rate_bpm"]),
        ]


def piezo(folder, *, is_stated):
    for row in read_reference(folder):
        corner = ("--high-pass-hz", row["high_pass_hz"]) * is_stated
        found = analyzed(folder / row["file"], *cuff(row), *corner)
        plain = analyzed(folder.with_name("central") / f"{row['file'].rpartition('_')[0]}.csv")
        yield [
            check(found, "central.sbp_mmhg", row["central_sbp"]),
            *like(found, "central.aix_pct", plain),
            *like(found, "wave_separation.rm", plain),
        ]


def brachial(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], *cuff(row))
        aorta = analyzed(folder / row["file"].replace(".csv", "_aortic.csv"))
        yield [
            check(found, "central.sbp_mmhg", row["central_sbp"]),
            *like(found, "central.aix_pct", aorta),
        ]


def drugs(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], *cuff(row))
        yield [check(found, "central.sbp_mmhg", row["sbp"], above_only=True)]


def aortic(folder):
    """From pressure alone, against the flow that was recorded with it."""
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], "--channel", "flow=ignore")
        checks = [check(found, "wave_separation.rm", row["rm"])]
        if "ejection_ms" in row:
            checks.append(check(found, "central.ejection_ms", row["ejection_ms"]))
        yield checks


def carotid(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"])
        yield [check(found, "channels.carotid.heart_rate_bpm", row["heart_rate_bpm"])]


def generated(folder):
    for row in read_reference(folder):
        found = analyzed(folder / row["file"], *shlex.split(row["options"]))
        channels = [key for key in found.get("channels", ()) if not key.startswith("ecg")]
        yield [
            *(
                check(found, f"channels.{key}.{name}", row[name])
                for name in ("heart_rate_bpm", "rise_time_ms")
                for key in channels or ["none"]
                if row[name]
            ),
            *[check(found, "pwv.transit_ms", row["transit_ms"] or 0)] * bool(row["transit_ms"]),
        ]


def rhythms(folder):
    for row in read_reference(folder):
        if row["rhythm"] in IRREGULAR:
            (channel,) = analyzed(folder / row["file"])["channels"].values()
            if "rhythm" in channel:
                is_wrong = (channel["rhythm"] == "irregular") != IRREGULAR[row["rhythm"]]
                yield [Check(row["file"], "rhythm", channel["quality"], is_wrong)]
            else:
                yield [Check(row["file"], "rhythm", None, None)]


def sets(data):
    """Each with a list of checks for each recording, and whether those are usable as given."""
    yield "transit", velocities(data / "transit"), True
    yield "late_contact", velocities(data / "late_contact"), True
    yield "transit, wrong rate or unit", slips(data / "transit"), False
    yield "central", radial(data / "central"), True
    yield "piezo, corner stated", piezo(data / "piezo", is_stated=True), True
    yield "piezo, corner unstated", piezo(data / "piezo", is_stated=False), False
    yield "brachial", brachial(data / "brachial"), True
    yield "drugs", drugs(data / "drugs"), True
    yield "separation", aortic(data / "separation"), True
    yield "catheter", aortic(data / "catheter"), True
    yield "ageing", carotid(data / "ageing"), True
    yield "misleading", generated(data / "misleading"), True
    yield "layouts", generated(data / "layouts"), True
    yield "rhythm", rhythms(data / "rhythm"), True


def tally(checks):
    good = [each for each in checks if each.quality == "good"]
    return sum(each.is_wrong for each in good), len(good)


def figures(data):
    everything, usable = [], []
    for name, recordings, is_usable in sets(data):
        recordings = [checks for checks in recordings if checks]
        by_measure = defaultdict(list)
        for each in (each for checks in recordings for each in checks):
            by_measure[each.name].append(each)
            everything.append(each)
        usable += recordings * is_usable
        for measure, checks in by_measure.items():
            wrong, good = tally(checks)
            yield Figure(f"{name}: {measure}", f"{wrong} wrong of {good} good, from {len(checks)}")
    for name, checks in [
        ("Graded good, and outside the tolerance", everything),
        ("The same without the rhythm's verdicts", [c for c in everything if c.name != "rhythm"]),
    ]:
        wrong, good = tally(checks)
        share = wrong / good
        yield Figure(name, f"{share:.1%} ({wrong} of {good})", "< 2 %", share < MOST_WRONG_SHARE)
    for name, grades in [("a good or fair", ("good", "fair")), ("a good", ("good",))]:
        count = sum(any(each.quality in grades for each in checks) for checks in usable)
        share = f"{count / len(usable):.1%} ({count} of {len(usable)})"
        yield Figure(f"Usable recordings that get {name} number", share)
