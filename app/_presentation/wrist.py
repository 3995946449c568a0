"""The wrist examination in words and tables, the same on the screen and on paper."""

from collections.abc import Iterator, Sequence

from acquisition.channels import FINGER_ROLES, Side
from acquisition.recording import PulseFinding
from analysis.band_energy import AgeRow
from analysis.basics import Quality
from analysis.hold_down import DEEP_ABOVE_GF, FLOATING_BELOW_GF
from app._presentation.language import display_text, joined, tr
from app._presentation.tables import ResultRow, ResultTable
from app.examination.case import Case
from app.pipeline._findings import PULSE_NAMES, finding_at
from app.pipeline._wrist import (
    RACING_ABOVE_BPM,
    RAPID_ABOVE_BPM,
    SLOW_BELOW_BPM,
    PulseDescription,
    describe,
    force_quality,
    side_of,
)
from app.pipeline.catalogue import MEASURES
from app.pipeline.grades import worst
from app.pipeline.labels import DEPTH_LABELS, QUALITY_LABELS, ROLE_LABELS, at_site
from app.pipeline.values import value_of
from resources.phrases import Phrase, code_of

WRIST_TITLES: dict[Side | None, Phrase] = {
    "left": Phrase("Left wrist"),
    "right": Phrase("Right wrist"),
    None: Phrase("Wrist, side unknown"),
}
FINDING_PLACES = {"": Phrase("Whole wrist")} | {role: ROLE_LABELS[role] for role in FINGER_ROLES}

_RATES = {
    "slow": Phrase("Slow pulse"),
    "ordinary": Phrase("Ordinary"),
    "rapid": Phrase("Rapid pulse"),
    "racing": Phrase("Racing pulse"),
}
_DEPTH_RULE = Phrase(
    "Depth: floating if the pulse is tallest under {floating:.0f} gf, and deep over {deep:.0f} gf, "
    "by the median of the positions. From the teaching of Chinese sphygmography; schools differ.",
    floating=FLOATING_BELOW_GF,
    deep=DEEP_ABOVE_GF,
)
_RATE_RULE = Phrase(
    "Rate: slow under {slow}, rapid over {rapid} and racing over {racing} bpm. From "
    "Chinese-medicine course texts, which vary.",
    slow=SLOW_BELOW_BPM,
    rapid=RAPID_ABOVE_BPM,
    racing=RACING_ABOVE_BPM,
)
_RHYTHM_RULE = Phrase(
    "Rhythm: irregular if the intervals between beats changed abruptly while the best force was "
    "held. This is Pulsedesk's own rule, and a few seconds can miss a rare pause."
)
_STRENGTH_RULE = Phrase(
    "Strength: the pulse's height at the best force, by the median of the positions. No "
    "published limits for weak or forceful were found."
)
RULES = (
    _DEPTH_RULE,
    _RATE_RULE,
    _RHYTHM_RULE,
    _STRENGTH_RULE,
    Phrase("Wiry, slippery and rough are not named, because no published cut-offs were found."),
)
# Quartiles of 551 healthy adults, but the mean and SD for h4 / h1: PMC8917949, Table 4.
_HEALTHY = {
    "t1_ms": "120–140",
    "t4_ms": "330–360",
    "w_over_t": "0.16–0.22",
    "h3_over_h1": "0.55–0.73",
    "h4_over_h1": "0.38 ± 0.08",
}
_BANDS = {"band_low_pct": "low_pct", "band_middle_pct": "middle_pct", "band_high_pct": "high_pct"}
_NONE = "–"


def wrist_title(case: Case) -> Phrase:
    return WRIST_TITLES[side_of(case.results)]


def description_table(cases: Sequence[Case]) -> ResultTable:
    """A column for each wrist. Each row's meaning is its rule."""
    found = [_description_cells(describe(case.results)) for case in cases]
    lines = [
        (Phrase("Depth"), "", _DEPTH_RULE),
        (MEASURES["best_force_gf"].label, "gf", _DEPTH_RULE),
        (Phrase("Pulse rate"), "", _RATE_RULE),
        (MEASURES["heart_rate_bpm"].label, "bpm", _RATE_RULE),
        (Phrase("Rhythm"), "", _RHYTHM_RULE),
        (Phrase("Strength"), "gf", _STRENGTH_RULE),
        (Phrase("Quality"), "", Phrase("Of the positions that are used. A poor one is left out.")),
    ]
    return ResultTable(
        topic="wrist",
        title=Phrase("Description"),
        columns=tuple(map(wrist_title, cases)),
        rows=tuple(
            ResultRow(label, cells, unit, rule)
            for (label, unit, rule), cells in zip(lines, zip(*found, strict=True), strict=True)
        ),
        remarks=tuple(filter(None, map(_depth_by_position, cases))),
    )


def comparison(cases: Sequence[Case]) -> list[Phrase]:
    """Right against left, at each position that both wrists gave. Empty for one wrist."""
    if len(cases) != 2:
        return []
    lines = []
    for role in FINGER_ROLES:
        forces, heights = (_pair(cases, key, role) for key in ("best_force_gf", "best_height_gf"))
        if forces and heights and heights[0]:
            line = Phrase(
                "{site}: best force {change:+z.0f} gf, height × {ratio:.1f}",
                site=ROLE_LABELS[role],
                change=round(forces[1]) - round(forces[0]),
                ratio=heights[1] / heights[0],
            )
            lines.append(line)
    if not lines:
        return [Phrase("No position was measured well on both wrists.")]
    return [*lines, Phrase("Up to 20 gf is within one step. The height also depends on placement.")]


def shape_table(cases: Sequence[Case]) -> ResultTable:
    """Each position at its best force, beside what is published."""
    ages, places = _age_row(cases), [(case, role) for case in cases for role in FINGER_ROLES]
    published = _HEALTHY | {"rise_time_ratio": _NONE}
    for key, band in _BANDS.items():
        published[key] = MEASURES[key].text(getattr(ages.shares, band)) if ages else _NONE
    values = {
        key: [value_of(case.results, key, role) for case, role in places] for key in published
    }
    rows = [
        ResultRow(
            MEASURES[key].label,
            (*(each.text if each else _NONE for each in line), published[key]),
            MEASURES[key].unit,
            MEASURES[key].meaning,
            tuple(dict.fromkeys(each.withheld for each in line if each and each.withheld)),
        )
        for key, line in values.items()
    ]
    grades = [
        [each.quality for each in column if each and each.number is not None]
        for column in zip(*values.values(), strict=True)
    ]
    cells = (*(QUALITY_LABELS[worst(each)] if each else _NONE for each in grades), "")
    rows.append(ResultRow(Phrase("Quality"), cells, "", Phrase("The worst grade in the column.")))
    return ResultTable(
        topic="wrist",
        title=wrist_title(cases[0]) if len(cases) == 1 else Phrase("Shape at the best force"),
        columns=(*(_place_name(*place, len(cases)) for place in places), Phrase("Published")),
        rows=tuple(rows),
    )


def shape_sources(cases: Sequence[Case]) -> Iterator[Phrase]:
    yield Phrase(
        "Published times and ratios are the quartiles of 551 healthy adults, and for h4 / h1 the "
        "mean ± SD (PMC8917949). They are no diagnostic limits."
    )
    if ages := _age_row(cases):
        yield Phrase(
            "Published bands are the means at ages {youngest} to {oldest} in a study of 51 people "
            "(doi 10.19651/j.cnki.emt.2108211). There the rise-time ratio rose with age "
            "(r = 0.64), but no table of it is given.",
            youngest=ages.youngest,
            oldest=ages.oldest,
        )


def finding_lines(case: Case) -> list[str]:
    """Translated, with the clinician's own words left as they are."""
    findings = {role: finding_at(case.recording.context, role) for role in FINDING_PLACES}
    return [
        tr("{site}: {remark}", site=FINDING_PLACES[role], remark=text) if role else text
        for role, finding in findings.items()
        if (text := finding_text(finding))
    ]


def finding_text(finding: PulseFinding) -> str:
    names = (tr(PULSE_NAMES[key]) if key in PULSE_NAMES else key for key in finding.pulses)
    return joined(filter(None, [joined(names, ", "), finding.text.strip()]), "; ")


def wrist_cautions(cases: Sequence[Case]) -> list[str]:
    """Translated. That a recording is simulated is said by the screen or the page itself."""
    return [
        tr("{site}: {remark}", site=wrist_title(case), remark=display_text(caution))
        if len(cases) > 1
        else display_text(caution)
        for case in cases
        for caution in dict.fromkeys([*case.cautions, *_why_no_force(case)])
        if code_of(caution) != "simulated"
    ]


def _age_row(cases: Sequence[Case]) -> AgeRow | None:
    return next(filter(None, (case.radial_reference for case in cases)), None)


def _place_name(case: Case, role: str, wrist_count: int) -> Phrase:
    site = ROLE_LABELS[role]
    if wrist_count == 1:
        return site
    is_left = side_of(case.results) == "left"
    return Phrase("Left {site}", site=site) if is_left else Phrase("Right {site}", site=site)


def _why_no_force(case: Case) -> Iterator[Phrase]:
    """Unless a caution has named that cause already."""
    named = {code_of(caution) for caution in case.cautions}
    for key in case.results.channels:
        why = case.results.unavailable.get(f"{key}.hold_down")
        if why and not (why.code and why.code in named):
            yield at_site(key, why)


def _depth_by_position(case: Case) -> Phrase | None:
    depths = {
        key: DEPTH_LABELS[channel.hold_down.depth]
        for key, channel in case.results.channels.items()
        if channel.hold_down and force_quality(case.results, key) != Quality.POOR
    }
    if not depths:
        return None
    return Phrase(
        "{wrist}: cun {cun}, guan {guan}, chi {chi}.",
        wrist=wrist_title(case),
        **{role: depths.get(role, _NONE) for role in FINGER_ROLES},
    )


def _description_cells(found: PulseDescription) -> list[str]:
    def number(key: str, value: float | None) -> str:
        return _NONE if value is None else MEASURES[key].text(value)

    rhythm = found.rhythm and (Phrase("Irregular") if found.rhythm.irregular else Phrase("Regular"))
    return [
        DEPTH_LABELS[found.depth] if found.depth else _NONE,
        number("best_force_gf", found.best_force_gf),
        _RATES[found.rate] if found.rate else _NONE,
        number("heart_rate_bpm", found.heart_rate_bpm),
        rhythm or _NONE,
        number("best_height_gf", found.height_gf),
        QUALITY_LABELS[found.quality] if found.quality else _NONE,
    ]


def _pair(cases: Sequence[Case], key: str, role: str) -> list[float]:
    """Both wrists' numbers, or none if either is missing or poor."""
    values = [value_of(case.results, key, role) for case in cases]
    numbers = [v.number for v in values if v and v.number is not None and v.quality != Quality.POOR]
    return numbers if len(numbers) == len(cases) else []
