"""For a file whose headings name no role: which of its columns hold a pulse or an ECG."""

import re
from dataclasses import replace
from pathlib import Path

from acquisition.channels import PULSE_ROLES
from acquisition.files.importing import (
    ColumnPreview,
    ImportOptions,
    Preview,
    UnsettledError,
    preview,
    read_recording,
)
from acquisition.recording import Recording
from analysis.basics import Quality
from analysis.ecg import analyze_ecg
from analysis.pulse import analyze_pulse
from app.pipeline.grades import badness
from resources.phrases import Phrase

ANALYSED_ROLES = frozenset({*PULSE_ROLES, "ecg"})
_JUDGED_S = 30
_ECG_UNIT = re.compile(r"[muµμ]?v|volts?|毫?伏|counts?|adu|lsb|a\.?u\.?|", re.I)
"""Knocks on an accelerometer look like an ECG, so its unit must be a voltage or say nothing."""
_MOST_JUDGED_COLUMNS = 32


def read_for_analysis(path: Path, options: ImportOptions) -> Recording:
    """Raises UnsettledError if nothing would be analysed although a column could be."""
    recording = read_recording(path, options)
    if any(channel.role in ANALYSED_ROLES for channel in recording.stream.channels):
        return recording
    if any(placement.role in ANALYSED_ROLES for placement in recording.context.placements):
        return recording
    shown = preview(path, options)
    if suggested := suggested_roles(shown):
        flags = " ".join(f"--channel {number}={role}" for number, role in suggested.items())
        hint = Phrase("Give {flags}.", flags=flags)
        if "ppg" in suggested.values():
            hint = Phrase("Give {flags}, or the pulse's site in place of ppg.", flags=flags)
        raise UnsettledError(describe_suggestion(shown, suggested).with_flag_hint(hint), "roles")
    notice = Phrase("No column holds a pulse or an ECG, so nothing was analysed.")
    return replace(recording, notices=(notice, *recording.notices))


def suggested_roles(shown: Preview) -> dict[int, str]:
    """`ppg` or `ecg` by column number, for the ignored columns in which heartbeats are found."""
    if not (rate_hz := shown.rate_hz):
        return {}
    ignored = [column for column in shown.columns if column.role == "ignore"]
    found = {column.number: _role_of(column, rate_hz) for column in ignored[:_MOST_JUDGED_COLUMNS]}
    return {number: role for number, role in found.items() if role}


def describe_suggestion(shown: Preview, suggested: dict[int, str]) -> Phrase:
    def titles(role: str) -> str:
        fitting = (c for c in shown.columns if suggested.get(c.number) == role)
        return ", ".join(f"{c.number} ({c.name})" if c.name else str(c.number) for c in fitting)

    pulses, leads = titles("ppg"), titles("ecg")
    if pulses and leads:
        return Phrase(
            "No column has a role. A pulse is in column {pulses}, and an ECG in column {leads}.",
            pulses=pulses,
            leads=leads,
        )
    if pulses:
        return Phrase("No column has a role. A pulse is in column {pulses}.", pulses=pulses)
    return Phrase("No column has a role. An ECG is in column {leads}.", leads=leads)


def _role_of(column: ColumnPreview, rate_hz: float) -> str | None:
    """Either analysis may accept the other's signal, so the better grade decides."""
    values = column.values[: round(_JUDGED_S * rate_hz)]
    pulse = analyze_pulse(values, rate_hz)
    grades = {"ppg": pulse.quality if pulse.heart_rate_bpm else Quality.POOR}
    if _ECG_UNIT.fullmatch(column.unit):
        grades["ecg"] = analyze_ecg(values, rate_hz).quality
    best = min(grades, key=lambda role: badness(grades[role]))
    return None if grades[best] is Quality.POOR else best
