"""Results as the JSON object of `pulsedesk analyze --json`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from acquisition.files.storage import to_plain
from acquisition.recording import Context, Recording
from analysis.basics import FloatArray
from analysis.blood_pressure.estimate import Estimate
from analysis.transit import Pwv
from app import __version__
from app.pipeline._references import central_comparisons, pwv_limits
from app.pipeline._sample_rate import at_true_rate
from app.pipeline._wrist import add_to_document
from app.pipeline.catalogue import SECTIONS
from app.pipeline.cautions import cautions
from app.pipeline.results import ChannelResults, Results
from app.pipeline.values import Value, group_grades, value_of, values_of

Json = dict[str, Any]


def as_document(recording: Recording, results: Results) -> Json:
    """Strict JSON. What was not measured is left out, and `unavailable` says why."""
    recording, values = at_true_rate(recording), values_of(results)
    document: Json = {
        "sample_rate_hz": recording.stream.sample_rate_hz,
        "duration_s": round(recording.duration_s, 6),
        "simulated": recording.stream.simulated,
        "channels": {key: _channel(channel) for key, channel in results.channels.items()},
        **_sections(results),
    }
    unavailable = dict(results.unavailable)
    for value in values:
        *groups, name = value.measure.json.replace("*", value.channel).split(".")
        if value.number is not None:
            place = document
            for group in groups:
                place = place.setdefault(group, {})
            place.setdefault(name, rounded(value.number))
        elif value.withheld and value.measure.key != "heart_rate_bpm":
            unavailable[f"{value.channel or value.measure.section}.{name}"] = value.withheld
    _add_grades(document, results, values)
    add_to_document(document, recording.context, results)
    _add_references(document, results, recording.context)
    if ending := recording.context.ending:
        document["ending"] = ending.outcome
    document |= {
        "unavailable": unavailable,
        "cautions": cautions(recording, results),
        "software_version": __version__,
        "settings": results.settings,
    }
    return dict(to_plain(document))


def estimate_as_json(found: Estimate) -> dict[str, Any]:
    """The `blood_pressure` object of the command line."""
    document = {
        "sbp_mmhg": round(found.sbp_mmhg, 1),
        "dbp_mmhg": round(found.dbp_mmhg, 1),
        "sbp_ci95_mmhg": [round(end, 1) for end in found.sbp_ci95_mmhg],
        "dbp_ci95_mmhg": [round(end, 1) for end in found.dbp_ci95_mmhg],
        "basis": found.basis.value,
        "beats_used": len(found.trend.times_s),
        "readings_used": found.readings_used,
        "warnings": [str(warning) for warning in found.warnings],
    }
    if found.calibration_age_days is not None:
        document["calibration_age_days"] = round(found.calibration_age_days, 2)
    return document


def rounded(number: float) -> float:
    """Six figures: far more than any measure is good for, and short enough to read."""
    return number if isinstance(number, int) else float(f"{number:.6g}")


def _add_grades(document: Json, results: Results, values: Sequence[Value]) -> None:
    """Each group has a grade, and `grades` lists the numbers whose own differs from it."""
    grades = group_grades(results, values)
    for section in grades.keys() & SECTIONS.keys():
        document[section].setdefault("quality", grades[section])
        if rhythm := results.rhythm_of(section):
            document[section]["rhythm"] = rhythm
    for key, channel in document["channels"].items():
        if grade := grades.get(f"{key}_shape"):
            channel["shape_quality"] = grade
    document["grades"] = {
        value.measure.json.replace("*", value.channel): value.quality
        for value in values
        if value.number is not None
        and value.quality != grades[value.channel or value.measure.section]
    }


def _add_references(document: Json, results: Results, context: Context) -> None:
    for name, limit in pwv_limits(results, value_of(results, "pwv_m_s"), context.age_years).items():
        document["pwv"].setdefault("references", {})[name] = {
            "limit_m_s": limit.limit_m_s,
            "exceeded": limit.exceeded,
            "text": limit.sentence,
        }
    for found in central_comparisons(results, context).values():
        document["central"].setdefault("references", {})[
            found.value.measure.json.split(".")[-1]
        ] = {
            "range": [rounded(found.healthy.low), rounded(found.healthy.high)],
            "position": found.position,
            "group": found.healthy.group,
            "text": found.sentence,
        }


def _times(times_s: FloatArray) -> list[float]:
    return list(np.round(times_s[np.isfinite(times_s)], 5).tolist())


def _channel(channel: ChannelResults) -> Json:
    document: Json = {"quality": channel.trace.quality}
    if channel.trace.advice:
        document["advice"] = channel.trace.advice
    if channel.rhythm_name:
        document["rhythm"] = channel.rhythm_name
    if channel.ecg:
        document["peaks_s"] = _times(channel.ecg.peaks_s)
    if channel.pulse:
        beats = channel.pulse.beats
        document |= {
            "inverted": channel.pulse.inverted,
            "peaks_s": _times(beats.peak_s),
            "feet_s": _times(beats.foot_s),
            "beats_used": int(beats.accepted.sum()),
            "rejected": [
                {"peak_s": round(float(beats.peak_s[beat]), 5), "reason": beats.rejections[beat]}
                for beat in np.flatnonzero(~beats.accepted)
            ],
        }
    if channel.rise:
        document["few_beats"] = channel.rise.few_beats
    return document


def _sections(results: Results) -> Json:
    """What each section holds besides the catalogue's numbers."""
    sections: Json = {}
    if results.pwv:
        sections["pwv"] = _pwv(results.pwv, results)
    if results.central:
        sections["central"] = {"from": results.sources["central"][0]}
    if separation := results.separation:
        sections["wave_separation"] = {
            "flow": separation.flow,
            "by_flow": {
                flow.value: {"rm": rounded(waves.rm), "ri": rounded(waves.ri)}
                for flow, waves in separation.by_flow.items()
            },
        }
        for name, ends in [("rm_ci95", separation.rm_ci95), ("ri_ci95", separation.ri_ci95)]:
            if ends:
                sections["wave_separation"][name] = [rounded(end) for end in ends]
    if results.blood_pressure:
        sections["blood_pressure"] = estimate_as_json(results.blood_pressure)
    for name, section in sections.items():
        section["quality"] = results.quality_of(name)
    for key, channel in results.channels.items():
        if hold := channel.hold_down:
            sections.setdefault("hold_down", {})[key] = {
                "depth": hold.depth,
                "at_edge": hold.at_edge,
                "forces_gf": [rounded(step.force_gf) for step in hold.curve],
                "amplitudes_gf": [rounded(step.amplitude_gf) for step in hold.curve],
            }
    return sections


def _pwv(pwv: Pwv, results: Results) -> Json:
    document: Json = {
        "method": pwv.method,
        "sites": results.sources["pwv"],
        "gated": pwv.gated,
        "ci95_ms": [rounded(end) for end in pwv.ci95_ms],
        "by_method": {
            method.value: {"transit_ms": rounded(transit.transit_ms)}
            | ({"pwv_m_s": rounded(transit.pwv_m_s)} if transit.pwv_m_s else {})
            for method, transit in pwv.by_method.items()
        },
    }
    if pwv.ci95_m_s:
        document["ci95_m_s"] = [rounded(end) for end in pwv.ci95_m_s]
    if placed := results.norm:
        document["norm"] = {
            "position": placed.position,
            "group": placed.norm.description,
            "typical_m_s": placed.norm.typical_m_s,
            "range_m_s": [placed.norm.low_m_s, placed.norm.high_m_s],
        }
    return document
