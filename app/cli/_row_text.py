"""Rows for a person at a terminal."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence

from analysis.basics import Quality
from analysis.blood_pressure.estimate import Basis
from analysis.repeats import summarize_repeats
from app.pipeline._sections.blood_pressure import CALIBRATION_LABEL, CALIBRATION_MEANING
from app.pipeline.labels import SECTION_LABELS, channel_label
from app.research.rows import Row
from app.research.variables import FLOW_LABELS, METHOD_LABELS, Variable
from resources.phrases import Phrase

_WIDTH = 96
_LABEL_WIDTH = 32
_INTERVALS = {
    "pwv_m_s": "pwv_{}_m_s",
    "rm": "rm_{}",
    "estimated_sbp_mmhg": "estimated_sbp_{}_mmhg",
    "estimated_dbp_mmhg": "estimated_dbp_{}_mmhg",
}
_REPEATED = (
    *("pwv_m_s", "transit_ms", "central_sbp_mmhg", "rm"),
    *("best_force_gf", "heart_rate_bpm", "rise_time_ms", "arrival_ms"),
)


def describe_row(row: Row) -> str:
    if row.error:
        return "\n".join([row.job.file, _wrapped(Phrase("Not read. {why}", why=row.error))])
    seconds, rate = row.details["duration_s"], row.details["sample_rate_hz"]
    lines = [f"{row.job.file}  ({seconds:.1f} s, {rate:g} Hz)"]
    if row.job.excluded:
        lines.append(_wrapped(Phrase("Excluded: {why}", why=row.job.excluded)))
    lines += [_wrapped(Phrase("Caution: {text}", text=text)) for text in row.cautions]
    for group, quality in row.qualities.items():
        if group not in SECTION_LABELS and group not in row.units:
            continue  # a shape's grade stands beside its numbers
        if group == "blood_pressure" and row.details["estimate_basis"] == Basis.OWN_CUFF:
            cuff = f"{row.details['sbp']:.0f}/{row.details['dbp']:.0f} mmHg"
            lines += [
                f"  {CALIBRATION_LABEL}: {cuff}  [{quality}]",
                _wrapped(CALIBRATION_MEANING, 4),
            ]
            continue
        lines.append(f"  {_heading(row, group)}  [{quality}]")
        lines += [_wrapped(remark, 4) for remark in _remarks(row, group)]
        lines += [
            _measure_line(row, variable)
            for variable in row.numbers
            if variable.group == group and not variable.is_detail
        ]
    names_by_reason = defaultdict(list)
    # Without any channel, a caution has said why nothing was measured.
    for name, reason in row.unavailable.items() if row.units else ():
        names_by_reason[reason].append(name)
    lines += [f"  {Phrase('Not measured')}"] if names_by_reason else []
    lines += [_wrapped(f"{', '.join(names)}: {why}", 4) for why, names in names_by_reason.items()]
    return "\n".join(lines)


def describe_repeats(rows: Sequence[Row]) -> str:
    """By subject. Rows without one count as one person, and other sites as another series."""
    series = defaultdict(list)
    for row in rows:
        if not (row.error or row.job.excluded):
            series[row.details.get("subject"), row.details.get("pwv_sites")].append(row)
    titles = (Phrase("n"), Phrase("mean"), Phrase("median"), Phrase("SD / mean"))
    lines = []
    for (subject, sites), repeats in series.items():
        if found := list(_repeat_lines(repeats)):
            name = subject or Phrase("All, as one person")
            name = f"{name}, {sites}" if sites else str(name)
            lines += [_tabulated(name, titles), *found]
    if not lines:
        return Phrase("No subject has two usable recordings, so there are no repeats to compare.")
    return "\n".join([Phrase("Repeats, without values of poor quality"), *lines])


def _repeat_lines(rows: Sequence[Row]) -> Iterator[str]:
    variables = {v for row in rows for v in row.numbers if v.key in _REPEATED and not v.method}
    for variable in sorted(variables, key=lambda each: each.rank):
        values = [row.value(variable) for row in rows]
        numbers = [each.number for each in values if each.number and each.quality != Quality.POOR]
        if len(numbers) > 1:
            found = summarize_repeats(numbers, agreement=None)
            measure = variable.measure
            middles = map(measure.text, (found.mean, found.median))
            label = f"{variable.label} ({measure.unit})" if measure.unit else variable.label
            yield _tabulated(
                f"  {label}", (str(found.count), *middles, f"{found.sd_over_mean:.3f}")
            )


def _tabulated(label: str, cells: Sequence[str]) -> str:
    return f"{label:<40}" + "".join(f"{cell:>11}" for cell in cells)


def _heading(row: Row, group: str) -> str:
    details = row.details
    bases = {
        "pwv": (details.get("pwv_sites"), METHOD_LABELS.get(str(details.get("pwv_method")))),
        "central": (details.get("central_from"),),
        "wave_separation": (FLOW_LABELS.get(str(details.get("flow"))),),
        "blood_pressure": (details.get("estimate_basis"),),
    }
    if group not in bases:
        return SECTION_LABELS.get(group) or channel_label(group)
    return f"{SECTION_LABELS[group]}: {', '.join(map(str, bases[group])).lower()}"


def _remarks(row: Row, group: str) -> Iterator[str]:
    document = row.document
    if advice := document["channels"].get(group, {}).get("advice"):
        yield advice
    rhythm = (document["channels"].get(group) or document.get(group, {})).get("rhythm")
    if rhythm == "irregular" or (rhythm and group in document["channels"]):
        yield Phrase("Rhythm: {rhythm}.", rhythm=rhythm)
    if hold := document.get("hold_down", {}).get(group):
        yield Phrase("Depth: {depth}.", depth=hold["depth"])
    if group == "pwv":
        yield from (limit["text"] for limit in document["pwv"].get("references", {}).values())
        if (norm := document["pwv"].get("norm")) and "sbp" in row.details:
            low, high = norm["range_m_s"]
            yield f"{norm['group']}: {norm['typical_m_s']:g} ({low:g} to {high:g}) m/s."


def _measure_line(row: Row, variable: Variable) -> str:
    value = row.value(variable)
    line = f"    {value.measure.label:<{_LABEL_WIDTH}}{value.text:>7} {value.unit}".rstrip()
    name = _INTERVALS.get(variable.key, "")
    low, high = (row.details.get(name.format(end)) for end in ("low", "high"))
    if isinstance(low, float) and isinstance(high, float):
        line += f"  (95 %: {value.measure.text(low)}-{value.measure.text(high)})"
    if value.quality != row.qualities[variable.group]:
        line += f"  [{value.quality}]"
    section, *_, name = value.measure.json.split(".")
    if section == "central" and (placed := row.document[section].get("references", {}).get(name)):
        line += "\n" + _wrapped(placed["text"], 6)
    return line


def _wrapped(text: str, indent: int = 2) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + 2),
        break_long_words=False,
        break_on_hyphens=False,
    )
