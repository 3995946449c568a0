"""Files laid out as instruments and loggers save them, through `pulsedesk analyze`."""

import json
from collections.abc import Iterator
from pathlib import Path

from click.testing import CliRunner

from app.cli import pulsedesk
from tests.benchmarks.figures import Figure, read_reference

TITLE = "Instruments' files"
RATE_TOLERANCE_BPM = 3
TRANSIT_TOLERANCE_MS = 2
PULSE_FORMATS = {"bidmc_04_Signals.csv", "serial_ppg_50hz.csv", "serial_wrist_one_line.txt"}
FORMAT_OPTIONS = {
    "serial_no_pulse.txt": "--rate 100",
    "serial_ppg_50hz.csv": "--rate 50",
    "serial_wrist_one_line.txt": "--rate 200",  # its true rate is unknown
}


def analyzed(path, options=""):
    arguments = ["analyze", "--json", str(path), *options.split()]
    return json.loads(CliRunner().invoke(pulsedesk, arguments).stdout)


def is_right(found, row):
    if "error" in found:
        return bool(row["says"]) and row["says"] in found["error"]
    channels, transit_ms = found["channels"].values(), found.get("pwv", {}).get("transit_ms")
    checks = [bool(channels)]
    if row["heart_rate_bpm"]:
        checks += [
            each["quality"] in ("good", "fair")
            and abs(each.get("heart_rate_bpm", 0) - float(row["heart_rate_bpm"]))
            <= RATE_TOLERANCE_BPM
            for each in channels
        ]
    if row["transit_ms"]:
        checks.append(abs((transit_ms or 0) - float(row["transit_ms"])) <= TRANSIT_TOLERANCE_MS)
    elif "no transit time" in row["note"]:
        checks.append(transit_ms is None)
    if row["duration_s"]:
        checks.append(found["duration_s"] == float(row["duration_s"]))
    if row["says"] and not row["file"].endswith(".zip"):  # a zip may be read instead
        checks.append(any(row["says"] in text for text in found.get("cautions", ())))
    return all(checks)


def opens_rightly(path):
    found = analyzed(path, FORMAT_OPTIONS.get(path.name, ""))
    has_pulse = any("heart_rate_bpm" in each for each in found.get("channels", {}).values())
    return "error" not in found and has_pulse == (path.name in PULSE_FORMATS)


def counted(name, verdicts):
    wrong = [file for file, right in verdicts.items() if not right]
    value = f"{len(verdicts) - len(wrong)} of {len(verdicts)}"
    return Figure(name, f"{value}; not {', '.join(wrong)}" if wrong else value, "all", not wrong)


def figures(data: Path) -> Iterator[Figure]:
    folder = data / "layouts"
    yield counted(
        "Layouts that give the right values",
        {
            row["file"]: is_right(analyzed(folder / row["file"], row["options"]), row)
            for row in read_reference(folder)
        },
    )
    yield counted(
        "Instruments' own files that open, with a pulse only where there is one",
        {path.name: opens_rightly(path) for path in sorted((data / "formats").iterdir())},
    )
