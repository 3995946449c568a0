"""A wrist's pulse in the clinician's terms, and what the press adds to the cautions and JSON."""

import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from acquisition.channels import FINGER_ROLES, Side
from acquisition.recording import Context
from analysis._three_depths import LEVELS_GF
from analysis.basics import Quality
from analysis.beats import Rhythm
from analysis.hold_down import Depth, depth_at
from app.pipeline._concern import Concern
from app.pipeline._findings import finding_at, finding_label
from app.pipeline._sections import hold_down
from app.pipeline._sections.channels import SPHYGMOGRAM
from app.pipeline.catalogue import MEASURES, SIGNAL_UNIT
from app.pipeline.grades import badness, worst
from app.pipeline.labels import at_site
from app.pipeline.results import ChannelResults, Results
from resources.phrases import Phrase

# As Chinese-medicine courses teach them. Textbooks vary by 10 to 20 bpm.
SLOW_BELOW_BPM, RAPID_ABOVE_BPM, RACING_ABOVE_BPM = 60, 90, 120

_IN_FORCE_UNITS = (
    *hold_down.SECTION.measures,
    *(measure for measure in SPHYGMOGRAM if SIGNAL_UNIT in measure.unit),
)


@dataclass(frozen=True, kw_only=True)
class PulseDescription:
    """None is what was not measured, or only poorly."""

    best_force_gf: float | None
    height_gf: float | None
    """Both are medians of the positions."""
    quality: Quality | None
    """Of those two."""
    heart_rate_bpm: float | None
    rhythm: Rhythm | None

    @property
    def depth(self) -> Depth | None:
        return None if self.best_force_gf is None else depth_at(self.best_force_gf)

    @property
    def rate(self) -> str | None:
        if self.heart_rate_bpm is None:
            return None
        bpm = round(self.heart_rate_bpm)  # as it is shown
        if bpm > RAPID_ABOVE_BPM:
            return "racing" if bpm > RACING_ABOVE_BPM else "rapid"
        return "slow" if bpm < SLOW_BELOW_BPM else "ordinary"


def side_of(results: Results) -> Side | None:
    """None if it is unknown, or if the channels lie on both sides."""
    sides = {channel.signal.channel.side for channel in results.channels.values()} - {None}
    return sides.pop() if len(sides) == 1 else None


def force_quality(results: Results, key: str) -> Quality:
    return results.grade(MEASURES["best_force_gf"], key)


def press_quality(results: Results) -> Quality:
    """The worst position's. One that pressed and gave no best force counts as fair."""
    pressed = {key: each for key, each in results.channels.items() if each.sensor_check}
    if not any(each.hold_down for each in pressed.values()):
        return Quality.POOR
    return worst(
        force_quality(results, k) if c.hold_down else Quality.FAIR for k, c in pressed.items()
    )


def describe(results: Results) -> PulseDescription:
    pressed = {key: each for key, each in results.channels.items() if each.hold_down}
    usable = {
        key: (each.hold_down.best_force_gf, each.best_height_gf or 0.0)
        for key, each in pressed.items()
        if each.hold_down and force_quality(results, key) != Quality.POOR
    }
    timed = sorted(
        (each for each in pressed.values() if each.trace.quality != Quality.POOR),
        key=lambda each: badness(each.trace.quality),
    )
    rates_bpm = [bpm for each in timed if (bpm := each.trace.heart_rate_bpm)]
    return PulseDescription(
        best_force_gf=_median([force_gf for force_gf, _ in usable.values()]),
        height_gf=_median([height_gf for _, height_gf in usable.values()]),
        quality=worst(force_quality(results, key) for key in usable) if usable else None,
        heart_rate_bpm=_median(rates_bpm),
        rhythm=next((each.rhythm for each in timed if each.rhythm), None),
    )


def press_concerns(context: Context, results: Results) -> Iterator[Concern]:
    for key, channel in results.channels.items():
        check = channel.sensor_check
        if check and check.fault:
            yield Concern(at_site(key, check.fault).coded(check.fault.code))
        for doubt in check.doubts if check else ():
            reason = at_site(key, doubt.reason).coded(doubt.reason.code)
            yield Concern(reason, doubt.quality, _IN_FORCE_UNITS, key)
    if context.gaps:  # the pause explains them
        texts = (mark.text for mark in context.marks if mark.kind == "paused")
        yield from (Concern(text) for text in texts if isinstance(text, Phrase))


def add_to_document(document: dict[str, Any], context: Context, results: Results) -> None:
    """The side, each sensor's check, the description and the clinician's findings."""
    if side := side_of(results):
        document["side"] = side
    for key, channel in results.channels.items():
        entries = {"side": channel.signal.channel.side, "sensor_check": _check_json(channel)}
        document["channels"][key] |= _known(entries)
        if channel.hold_down:
            document["hold_down"][key] |= {
                "quality": force_quality(results, key),
                "levels": _levels_json(channel),
            }
    if context.press_steps:
        found = describe(results)
        rhythm = found.rhythm and ("irregular" if found.rhythm.irregular else "regular")
        document["wrist"] = _known(
            {
                "depth": found.depth,
                "best_force_gf": found.best_force_gf and round(found.best_force_gf, 1),
                "height_gf": found.height_gf and round(found.height_gf, 2),
                "rate": found.rate,
                "rhythm": rhythm,
                "latency_ms": context.press_latency_ms,
            }
        )
    if context.findings:
        document["findings"] = context.findings


def wrist_details(context: Context, results: Results) -> dict[str, str | None]:
    """Columns of a cohort's table, by which it can be grouped."""
    depth = describe(results).depth
    details = {"side": side_of(results), "pulse_depth": depth and depth.value}
    for role in ("", *FINGER_ROLES):
        finding = finding_at(context, role)
        details[f"{role}_finding".lstrip("_")] = finding_label(finding) or None
    notes = [f"{each.role or 'wrist'}: {each.text}" for each in context.findings if each.text]
    return details | {"finding_notes": "; ".join(notes) or None}


def side_and_finding(context: Context, results: Results) -> dict[object, tuple[str | None, str]]:
    """By channel, and under "" for the whole recording. A position's own finding comes first."""
    whole = finding_label(finding_at(context, ""))
    return {"": (side_of(results), whole)} | {
        key: (channel.signal.channel.side, finding_label(finding_at(context, key)) or whole)
        for key, channel in results.channels.items()
    }


def _check_json(channel: ChannelResults) -> dict[str, Any] | None:
    if not (check := channel.sensor_check):
        return None
    reasons = [check.fault] if check.fault else [doubt.reason for doubt in check.doubts]
    return _known(
        {
            "zero_before_gf": check.zero_before_gf,
            "zero_after_gf": check.zero_after_gf,
            "stiffness_gf_mm": check.stiffness_gf_mm and round(check.stiffness_gf_mm, 1),
            "alarms": check.alarms,
            "problems": [reason.code for reason in reasons],
        }
    )


def _levels_json(channel: ChannelResults) -> dict[str, Any]:
    return {
        level: {"force_gf": round(beat.force_gf, 1), "beats_used": beat.beat_count}
        for level in LEVELS_GF
        if channel.depths and (beat := channel.depths.at(level))
    }


def _known(entries: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in entries.items() if value is not None}


def _median(numbers: list[float]) -> float | None:
    return statistics.median(numbers) if numbers else None
