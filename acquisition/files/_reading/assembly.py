"""A file's content to a Recording: roles, one rate, samples on its grid, and gaps."""

from dataclasses import replace

import numpy as np

from acquisition.channels import Channel, FloatArray
from acquisition.files._reading import rates, resampling, trends
from acquisition.files._reading.content import (
    Column,
    Content,
    ImportOptions,
    at_one_rate,
    check_size,
    interpolated,
    no_samples,
    titles_of,
)
from acquisition.files._reading.pauses import ALWAYS_KEPT_S
from acquisition.files._reading.roles import Assignment, assign_roles, given_texts
from acquisition.files._reading.sampling import Sampling, timed_sampling, untimed_sampling
from acquisition.files.names import COUNTER, SIMULATED, TIME, meaning_of
from acquisition.files.storage import FileError
from acquisition.recording import Gap, Recording, Stream
from resources.phrases import Phrase

_TREND_RATE_HZ = 1.0  # assumed only to tell whether a file without a rate lists heart rates


def pruned(content: Content) -> Content:
    """Without empty columns. A named channel stays, so that a notice can name it."""
    flags = [c for c in content.columns if c.name == SIMULATED and np.all(c.values == 1)]
    content = replace(content, simulated=content.simulated or bool(flags))
    filled = {c.number for c in content.columns if c not in flags and np.isfinite(c.values).any()}
    if not filled:
        raise no_samples()
    content.columns[:] = [
        c
        for c in content.columns
        if c.number in filled or meaning_of(c.name, c.unit) not in {None, TIME, COUNTER}
    ]
    return content


def assemble(content: Content, options: ImportOptions) -> tuple[Recording, list[str]]:
    """The recording, and what the user typed as each channel's role."""
    texts = given_texts(content.columns, options)
    assignment = assign_roles(content.columns, content.tabular, options)
    content, sampling = settle_sampling(content, assignment, options)
    roles, trend_notices = without_trends(content.columns, assignment.roles, sampling.rate_hz)
    channels = tuple(
        Channel(
            name=c.name or f"column {c.number}",
            role=roles[c.number],
            unit=c.unit,
            interpolated=c.interpolated,
        )
        for c in content.columns
    )
    stated = [texts.get(column.number, "") for column in content.columns]
    samples = _move_onto_grid(content.columns, sampling)
    gaps = _find_gaps(samples, channels)
    notices = content.notices + assignment.notices + sampling.notices + trend_notices
    if gaps:
        notices += (
            Phrase(
                "Samples are missing. Gaps: {count}, {seconds:.3g} s in all.",
                count=len(gaps),
                seconds=sum(gap.length for gap in gaps) / sampling.rate_hz,
            ).coded("gaps"),
        )
    stream = Stream(sample_rate_hz=sampling.rate_hz, channels=channels, simulated=content.simulated)
    return Recording(stream, samples, replace(content.context, gaps=gaps), notices), stated


def settle_sampling(
    content: Content, assignment: Assignment, options: ImportOptions
) -> tuple[Content, Sampling]:
    """The content with its signals alone, and how their rows lie on the grid."""
    rates.check_options(options)
    roles = assignment.roles
    by_role = {roles[column.number]: column for column in reversed(content.columns)}
    if by_role.keys() <= {TIME, COUNTER}:
        raise no_samples()
    if assignment.own_times:
        content = _on_one_clock(content, assignment.own_times, options)
        by_role = {}
    time = by_role.get(TIME)
    slower = [
        column
        for column in content.columns
        if roles[column.number] not in {TIME, COUNTER}
        and resampling.fill_slower(column.values, time.values if time else None)
    ]
    if time:
        sampling = timed_sampling(content, time, options)
    elif rate_hz := rates.agreed_rate(content.rate_hz, options.rate_hz):
        sampling = untimed_sampling(content, by_role.get(COUNTER), rate_hz)
    else:
        if len(content.columns) == 1:
            without_trends(content.columns, dict.fromkeys(roles, "ignore"), _TREND_RATE_HZ)
        raise rates.no_rate(content, [c for c in content.columns if roles[c.number] == "ignore"])
    content.columns[:] = [
        replace(c, interpolated=True) if c in slower else c
        for c in content.columns
        if roles[c.number] not in {TIME, COUNTER}
    ]
    return content.noting(*[interpolated(slower, sampling.rate_hz)] * bool(slower)), sampling


def _on_one_clock(content: Content, own_times: dict[int, int], options: ImportOptions) -> Content:
    """Signals that have a time column each, at the fastest one's rate and their true offsets."""
    tracks: list[tuple[Column, Sampling]] = []
    for time in (c for c in content.columns if c.number in own_times.values()):
        signals = [c for c in content.columns if own_times.get(c.number) == time.number]
        part = Content(columns=[time, *signals], block_count=content.block_count)
        sampling = timed_sampling(part, time, replace(options, rate_hz=None))
        samples = _move_onto_grid(part.columns[1:], sampling)
        tracks += [(replace(c, values=v), sampling) for c, v in zip(signals, samples, strict=True)]
    tracks.sort(key=lambda track: track[0].number)
    samplings = [sampling for _, sampling in tracks]
    notices = list(dict.fromkeys(notice for each in samplings for notice in each.notices))
    starts_s = [each.start_s for each in samplings]
    first_end_s = min(each.start_s + each.length / each.rate_hz for each in samplings)
    is_one_clock = all(column.shares_clock for column in content.columns)
    if max(starts_s) - first_end_s > (ALWAYS_KEPT_S if is_one_clock else 0):
        starts_s = []
        notices.append(
            Phrase(
                "The channels have different start times, and were lined up at their first "
                "samples. Times between channels may be wrong."
            )
        )
    joined = at_one_rate([c for c, _ in tracks], [each.rate_hz for each in samplings], starts_s)
    content = replace(content, columns=joined.columns, rate_hz=joined.rate_hz, skipped_rows=0)
    return content.noting(*notices, *joined.notices)


def without_trends(
    columns: list[Column], roles: dict[int, str], rate_hz: float
) -> tuple[dict[int, str], tuple[Phrase, ...]]:
    """Lists of heart rates are ignored. Raises FileError if the file holds nothing else."""
    lists = [
        c
        for c in columns
        if trends.is_heart_rate_list(c.values, rate_hz, roles[c.number], f"{c.name} {c.unit}")
    ]
    others = [column for column in columns if column not in lists]
    if lists and (not others or rate_hz < trends.SLOWEST_WAVEFORM_HZ):
        raise FileError(trends.not_a_waveform(titles_of(lists)))
    mistaken = [column for column in lists if roles[column.number] != "ignore"]
    notices = (trends.not_a_waveform(titles_of(mistaken)),) if mistaken else ()
    return roles | {column.number: "ignore" for column in mistaken}, notices


def _move_onto_grid(columns: list[Column], sampling: Sampling) -> FloatArray:
    """Empties `columns`, so that each is freed as soon as it has been copied."""
    check_size(len(columns), sampling.length)
    samples = np.empty((len(columns), sampling.length))
    for channel in samples:
        sampling.place(columns.pop(0).values, channel)
    return samples


def _find_gaps(samples: FloatArray, channels: tuple[Channel, ...]) -> tuple[Gap, ...]:
    """The stretches in which any analysed channel lacks samples."""
    analysed = [i for i, channel in enumerate(channels) if channel.role != "ignore"]
    missing = np.zeros(samples.shape[1] + 2, bool)
    for index in analysed or range(len(channels)):
        if not (lacking := np.isnan(samples[index])).all():
            missing[1:-1] |= lacking
    edges = np.flatnonzero(missing[1:] != missing[:-1]).reshape(-1, 2).tolist()
    return tuple(Gap(start_index=start, length=end - start) for start, end in edges)
