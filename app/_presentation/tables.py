"""All of a recording's numbers as small tables, the same on the screen and on paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from analysis.basics import Quality
from analysis.ecg import Ecg
from analysis.separation import Flow
from app._presentation.headlines import pwv_interval, rhythm_remarks
from app.examination.case import Case
from app.pipeline._sections.channels import ARRIVAL, SHAPE, SPHYGMOGRAM
from app.pipeline.catalogue import MEASURES, SECTIONS, SIGNAL_UNIT, Measure
from app.pipeline.grades import worst
from app.pipeline.labels import QUALITY_LABELS, SECTION_LABELS, at_site, channel_label
from app.pipeline.results import ChannelResults
from app.pipeline.values import Value, estimate_remarks, value_of, values_of
from resources.phrases import Phrase, code_of

_MOST_COLUMNS = 3
_FEATURES = SECTIONS["pressure_features"]
_FOOTNOTE_MARKS = "*†"
_PARTS = {"shape": ("rise_time", "contour", "band_energy")}
_FLOWS = {
    Flow.TRIANGLE: Phrase("The flow is assumed to be a triangle."),
    Flow.LOGNORMAL: Phrase("The flow is assumed to be a log-normal curve."),
    Flow.MEASURED: Phrase("The flow was measured."),
    Flow.PAPER_TRIANGLE: Phrase("The flow is a triangle that peaks at the reflection point."),
    Flow.PAPER_LOGNORMAL: Phrase("The flow is a lognormal that peaks at the reflection point."),
}


@dataclass(frozen=True)
class ResultRow:
    label: Phrase
    cells: tuple[str, ...]
    unit: str
    meaning: Phrase
    withheld: tuple[Phrase, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ResultTable:
    topic: str
    title: Phrase
    rows: tuple[ResultRow, ...] = ()
    columns: tuple[Phrase, ...] = ()
    """Usually channels. Empty where the measures are of the whole recording."""
    quality: Quality | None = None
    """Its worst number's. None without numbers, or if they have their channels' quality."""
    remarks: tuple[Phrase, ...] = ()


def tables_of(case: Case) -> list[ResultTable]:
    """What could not be measured is mentioned only where the recording was meant to give it."""
    values = values_of(case.results)
    central, shapes = [*_central(case, values)], [*_shapes(case, values)]
    found = [
        *_series(case),
        *_velocity(case, values),
        *_signals(case),
        *(shapes + central if case.topic == "hold_down" else central + shapes),
        *_pressure(case, values),
        *_own_sections(case, values),
    ]
    return [_with_reasons(table) for table in found if table.rows or table.remarks]


def _series(case: Case) -> Iterator[ResultTable]:
    if not case.series or case.series.summary.count < 2:
        return
    measure, rows = MEASURES["pwv_m_s"], []
    for number, reading in enumerate(case.series.readings, 1):
        label = Phrase("Reading {number}", number=number)
        if reading.folder == case.path.resolve():
            label = Phrase("Reading {number}, shown here", number=number)
        text = Value(measure, "", reading.pwv_m_s, measure.unit, reading.quality).text
        rows.append(
            ResultRow(label, (QUALITY_LABELS[reading.quality], text), "m/s", measure.meaning)
        )
    yield ResultTable(topic="pwv", title=Phrase("Repeated readings"), rows=tuple(rows))


def _velocity(case: Case, values: Sequence[Value]) -> Iterator[ResultTable]:
    pwv, table = case.results.pwv, _whole(case, "pwv", values)
    if case.topic == "pwv":  # the headline has its name
        table = replace(table, title=Phrase("This reading"))
    if not pwv:  # without a series, the headline has given the reason
        yield replace(table, remarks=(case.results.unavailable["pwv"],) if case.series else ())
        return
    near, far = map(channel_label, case.results.sources["pwv"])
    remarks = [Phrase("{near} to {far}. {method}.", near=near, far=far, method=pwv.method.phrase)]
    if pwv.ci95_m_s:
        remarks.append(pwv_interval(*pwv.ci95_m_s))
    if case.placement and (norm := case.placement.norm).band:
        remarks.append(norm.sentence)
    yield replace(table, remarks=tuple(remarks))


def _signals(case: Case) -> Iterator[ResultTable]:
    channels, why_not = case.results.channels, case.results.unavailable
    advice = {
        key: why_not.get(f"{key}.heart_rate", channel.trace.advice)
        for key, channel in channels.items()
    }
    yield ResultTable(
        topic="signals",
        title=Phrase("Signal"),
        rows=tuple(_signal_row(case, key) for key in channels),
        columns=(Phrase("Quality"), Phrase("Beats"), MEASURES["heart_rate_bpm"].label),
        remarks=(
            *rhythm_remarks(case.results.heart_rate_channel),
            *(at_site(key, text) for key, text in advice.items() if text),
        ),
    )


def _signal_row(case: Case, key: str) -> ResultRow:
    trace, rate = case.results.channels[key].trace, value_of(case.results, "heart_rate_bpm", key)
    assert rate
    accepted = trace.typical if isinstance(trace, Ecg) else trace.beats.accepted
    meaning = Phrase(
        "The signal's quality, which no number from it can exceed; the beats that were accepted, "
        "out of those found; and the beats per minute."
    )
    cells = (QUALITY_LABELS[trace.quality], f"{accepted.sum()}/{len(accepted)}", rate.text)
    return ResultRow(channel_label(key), cells, rate.unit, meaning)


def _central(case: Case, values: Sequence[Value]) -> Iterator[ResultTable]:
    results, why_not = case.results, case.results.unavailable
    central, waves = _whole(case, "central", values), _whole(case, "wave_separation", values)
    if not results.central:
        is_missed = "central" in results.sources or case.recording.context.examination == "radial"
        is_missed |= code_of(why_not["central"]) == "optical"
        yield replace(central, remarks=(why_not["central"],) if is_missed else ())
        return
    source = Phrase("Source: {site}", site=channel_label(results.sources["central"][0]))
    yield _with_ranges(case, replace(central, remarks=(source,)))
    flow = _FLOWS[results.separation.flow] if results.separation else why_not["wave_separation"]
    yield replace(waves, topic="central", remarks=(flow, *_reflection_interval(case)))


def _with_ranges(case: Case, table: ResultTable) -> ResultTable:
    """A column of healthy ranges. A mark leads from each to the people whom it describes."""
    by_label = {each.value.measure.label: each for each in case.central_comparisons.values()}
    if not by_label:
        is_known = case.recording.context.sex or (case.patient and case.patient.sex)
        if is_known and case.recording.context.age_years is not None:
            return table
        why = Phrase("The healthy ranges need the age and the sex.")
        return replace(table, remarks=(*table.remarks, why))
    groups = dict.fromkeys(each.healthy.group for each in by_label.values())
    marks = dict(zip(groups, _FOOTNOTE_MARKS, strict=False))
    cells = {
        label: "–".join(each.ends).replace("-", "−") + marks[each.healthy.group]
        for label, each in by_label.items()
    }
    notes = (Phrase("{mark} The {group}.", mark=mark, group=group) for group, mark in marks.items())
    return replace(
        table,
        columns=(Phrase("Result"), Phrase("Healthy")),
        rows=tuple(
            replace(row, cells=(*row.cells, cells.get(row.label, ""))) for row in table.rows
        ),
        remarks=(*table.remarks, *notes),
    )


def _reflection_interval(case: Case) -> Iterator[Phrase]:
    if (separation := case.results.separation) and (ends := separation.rm_ci95):
        low, high = map(MEASURES["rm"].text, ends)
        yield Phrase("Reflection magnitude, 95 % interval: {low} to {high}.", low=low, high=high)


def _pressure(case: Case, values: Sequence[Value]) -> Iterator[ResultTable]:
    if case.estimate and case.topic != "blood_pressure":  # where it is, the headline says it all
        yield replace(
            _whole(case, "blood_pressure", values), remarks=estimate_remarks(case.estimate)
        )


def _own_sections(case: Case, values: Sequence[Value]) -> Iterator[ResultTable]:
    for key, section in SECTIONS.items():
        if section.analyze_recording:
            why = case.results.unavailable.get(key)
            yield replace(_whole(case, key, values), remarks=(why,) if why else ())


def _shapes(case: Case, values: Sequence[Value]) -> Iterator[ResultTable]:
    by_place = {(value.measure.key, value.channel): value for value in values}
    groups = [
        ("shape", SECTION_LABELS["channels"], [*SHAPE, *ARRIVAL]),
        ("sphygmogram", Phrase("Sphygmogram"), [m for m in SPHYGMOGRAM if m.unit]),
        ("sphygmogram", Phrase("Sphygmogram ratios"), [m for m in SPHYGMOGRAM if not m.unit]),
        (_FEATURES.key, _FEATURES.label, [*_FEATURES.measures]),
        *((s.key, s.label, [*s.measures]) for s in SECTIONS.values() if s.analyze_channel),
    ]
    pulses = [
        each for each in case.results.channels.values() if each.pulse and not each.pulse.reason
    ]
    for topic, title, group in groups:
        for channels in _in_columns(pulses, group):
            lines = [
                [by_place.get((measure.key, each.signal.key)) for each in channels]
                for measure in group
            ]
            remarks = [*_why_not(case, channels, _PARTS.get(topic, (topic,)))]
            remarks += _band_reference(case) if topic == "shape" else ()
            shown = [value for line in lines for value in line if value and not value.withheld]
            lowered = [v.quality for v in shown if v.quality != _signal_quality(case, v)]
            yield ResultTable(
                topic=topic,
                title=title,
                rows=tuple(_row(line) for line in lines if any(line)),
                columns=_names(channels),
                quality=worst(lowered) if lowered else None,
                remarks=tuple(remarks),
            )


def _signal_quality(case: Case, value: Value) -> Quality:
    return case.results.channels[value.channel].trace.quality


def _why_not(
    case: Case, channels: Sequence[ChannelResults], parts: Sequence[str]
) -> Iterator[Phrase]:
    for channel in channels:
        for part in parts:
            if why := case.results.unavailable.get(f"{channel.signal.key}.{part}"):
                yield at_site(channel.signal.key, why)


def _band_reference(case: Case) -> Iterator[Phrase]:
    if row := case.radial_reference:
        yield Phrase(
            "Radial pulses at ages {youngest} to {oldest} averaged {low:.1f}% low, {middle:.1f}% "
            "middle and {high:.1f}% high in one small study.",
            youngest=row.youngest,
            oldest=row.oldest,
            low=row.shares.low_pct,
            middle=row.shares.middle_pct,
            high=row.shares.high_pct,
        )


def _whole(case: Case, section: str, values: Sequence[Value]) -> ResultTable:
    rows = tuple(_row([value]) for value in values if value.measure.section == section)
    quality = case.results.quality_of(section) if rows else None
    return ResultTable(topic=section, title=SECTION_LABELS[section], rows=rows, quality=quality)


def _row(values: Sequence[Value | None]) -> ResultRow:
    """One measure, in one channel or several."""
    first = next(filter(None, values))
    cells = tuple(value.text if value else "–" for value in values)
    withheld = tuple(dict.fromkeys(each.withheld for each in values if each and each.withheld))
    return ResultRow(first.measure.label, cells, first.unit, first.measure.meaning, withheld)


def _with_reasons(table: ResultTable) -> ResultTable:
    dashes = [Phrase("(–) {reason}", reason=why) for row in table.rows for why in row.withheld]
    return replace(table, remarks=tuple(dict.fromkeys([*table.remarks, *dashes])))


def _in_columns(
    channels: Sequence[ChannelResults], measures: Sequence[Measure]
) -> Iterator[list[ChannelResults]]:
    """A row has one unit, so channels whose units differ there get a table each."""
    by_unit = any(SIGNAL_UNIT in measure.unit for measure in measures)
    for _, group in groupby(channels, lambda each: by_unit and each.signal.channel.physical_unit):
        alike = list(group)
        yield from (alike[at : at + _MOST_COLUMNS] for at in range(0, len(alike), _MOST_COLUMNS))


def _names(channels: Sequence[ChannelResults]) -> tuple[Phrase, ...]:
    return tuple(channel_label(each.signal.key) for each in channels)
