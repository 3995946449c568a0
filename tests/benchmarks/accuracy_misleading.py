"""Signals that mislead, through `pulsedesk analyze`."""

import json
import shlex

from tests.benchmarks.accuracy_grades import analyzed
from tests.benchmarks.figures import Figure, read_reference

TITLE = "Misleading signals"


def figures(data):
    for row in read_reference(data / "misleading"):
        found = analyzed(data / "misleading" / row["file"], *shlex.split(row["options"]))
        wrong = list(mistakes(found, row))
        yield Figure(row["file"], ", ".join(wrong) or "right", "right", not wrong)


def mistakes(found, row):
    for key, channel in found["channels"].items():
        if row["heart_rate_bpm"]:
            off_bpm = abs(channel.get("heart_rate_bpm", 0) - float(row["heart_rate_bpm"]))
            if off_bpm > 3 or channel["quality"] == "poor":
                yield f"{key} heart rate"
        rise_ms, unwanted = channel.get("rise_time_ms"), row["says"] == "clip"
        if rise_ms and (unwanted or abs(rise_ms - float(row["rise_time_ms"] or rise_ms)) > 20):
            yield f"{key} rise time"
    transit_ms = found.get("pwv", {}).get("transit_ms", 0)
    if row["transit_ms"] and abs(transit_ms - float(row["transit_ms"])) > 2:
        yield "transit time"
    if row["says"] not in json.dumps({**found, "file": ""}).lower():
        yield f"does not say {row['says']}"
