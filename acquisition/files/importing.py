"""The one way in: any file or session to a Recording."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from acquisition.channels import Channel, FloatArray
from acquisition.files import session
from acquisition.files._reading.content import (
    Column,
    Content,
    ImportOptions,
    UnsettledError,
    check_size,
    no_samples,
)
from acquisition.files._reading.formats import read_content, reading
from acquisition.files._reading.roles import Assignment, assign_roles, given_roles, given_texts
from acquisition.files._reading.sampling import Run, Sampling, agreed_rate, settle_sampling
from acquisition.files._reading.sensors import described
from acquisition.files.names import COUNTER, SIMULATED, TIME, meaning_of
from acquisition.files.sidecar import with_sidecar
from acquisition.recording import Gap, Recording, Stream
from resources.phrases import Phrase

__all__ = [
    "ColumnPreview",
    "ImportOptions",
    "Preview",
    "UnsettledError",
    "preview",
    "read_recording",
]

_NO_OPTIONS = ImportOptions()
_PREVIEW_SAMPLES = 5000
_FIRST_SESSION_COLUMN = 2  # after time_s


@dataclass(frozen=True, kw_only=True, eq=False)
class ColumnPreview:
    number: int
    """What ImportOptions.roles calls this column."""
    name: str
    unit: str
    role: str
    """A channel role, or `time`, or `counter` for row numbers and spare time columns."""
    values: FloatArray
    """The first few thousand."""


@dataclass(frozen=True, kw_only=True)
class Preview:
    columns: tuple[ColumnPreview, ...] = ()
    rate_hz: float | None = None
    block_count: int = 1
    notices: tuple[str, ...] = ()
    unsettled: UnsettledError | None = None
    """What stands in the way of importing: its `reason`, and the `option` that settles it."""


def read_recording(path: Path, options: ImportOptions = _NO_OPTIONS) -> Recording:
    """Open a session, given as its folder or a file in it, or import a file. Raises FileError."""
    with reading(path), np.errstate(all="ignore"):
        if folder := session_folder(path):
            return _with_options(session.read_session(folder), options)
        bare, stated = _assemble(_pruned(read_content(path, options)), options)
        return _described(with_sidecar(path, bare), stated)


def recording_of(data: Content | Recording, options: ImportOptions) -> Recording:
    """As `read_recording`, for data that is in memory already."""
    if isinstance(data, Recording):
        return _with_options(data, options, first_column=1)
    with np.errstate(all="ignore"):
        return _described(*_assemble(_pruned(data), options))


def preview(path: Path, options: ImportOptions = _NO_OPTIONS) -> Preview:
    """How the file would be read. Raises FileError only where no option could help."""
    shown = Preview()
    try:
        with reading(path), np.errstate(all="ignore"):
            if session_folder(path):
                return _preview_of(read_recording(path, options))
            content = _pruned(read_content(path, options, glimpse=True))
            assignment = assign_roles(content.columns, content.tabular, options)
            shown = Preview(
                columns=tuple(_column_preview(c, assignment) for c in content.columns),
                block_count=content.block_count,
                notices=content.notices + assignment.notices,
            )
            sampling = _sampling(content, assignment, options)
    except UnsettledError as error:
        return replace(shown, unsettled=error)
    return replace(
        shown,
        rate_hz=sampling.rate_hz,
        block_count=max(content.block_count, sampling.block_count),
        notices=shown.notices + sampling.notices,
    )


def session_folder(path: Path) -> Path | None:
    """The session that `path` is, or is one of the own files of."""
    if session.is_session(path):
        return path
    own_files = {session.SAMPLES_FILE, session.HEADER_FILE, "results.csv", "beats.csv"}
    return path.parent if path.name in own_files and session.is_session(path.parent) else None


def _with_options(
    recording: Recording, options: ImportOptions, first_column: int = _FIRST_SESSION_COLUMN
) -> Recording:
    """A session knows its own rate and roles, but the user may still override a role."""
    agreed_rate(recording.stream.sample_rate_hz, options.rate_hz)
    numbered = list(enumerate(recording.stream.channels, first_column))
    headings = [(n, c.name, c.unit) for n, c in numbered]
    given, texts = given_roles(headings, options), given_texts(headings, options)
    channels = tuple(
        described(replace(c, role=given[n]), texts[n]) if given.get(n, TIME) != TIME else c
        for n, c in numbered
    )
    return replace(recording, stream=replace(recording.stream, channels=channels))


def _described(recording: Recording, stated: list[str]) -> Recording:
    channels = tuple(map(described, recording.stream.channels, stated))
    return replace(recording, stream=replace(recording.stream, channels=channels))


def _preview_of(recording: Recording) -> Preview:
    columns = tuple(
        ColumnPreview(
            number=index + _FIRST_SESSION_COLUMN,
            name=channel.name,
            unit=channel.unit,
            role=channel.role,
            values=recording.samples[index, :_PREVIEW_SAMPLES].copy(),
        )
        for index, channel in enumerate(recording.stream.channels)
    )
    return Preview(
        columns=columns, rate_hz=recording.stream.sample_rate_hz, notices=recording.notices
    )


def _column_preview(column: Column, assignment: Assignment) -> ColumnPreview:
    return ColumnPreview(
        number=column.number,
        name=column.name,
        unit=column.unit,
        role=assignment.roles[column.number],
        values=column.values[:_PREVIEW_SAMPLES].copy(),
    )


def _pruned(content: Content) -> Content:
    """Without empty columns. A named channel stays, so that its lack of results gets a reason."""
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


def _sampling(content: Content, assignment: Assignment, options: ImportOptions) -> Sampling:
    by_role = {assignment.roles[column.number]: column for column in reversed(content.columns)}
    if by_role.keys() <= {TIME, COUNTER}:
        raise no_samples()
    return settle_sampling(content, by_role.get(TIME), by_role.get(COUNTER), options)


def _assemble(content: Content, options: ImportOptions) -> tuple[Recording, list[str]]:
    """The recording, and what the user typed as each channel's role."""
    texts = given_texts([(c.number, c.name, c.unit) for c in content.columns], options)
    assignment = assign_roles(content.columns, content.tabular, options)
    sampling = _sampling(content, assignment, options)
    roles = assignment.roles
    content.columns[:] = [c for c in content.columns if roles[c.number] not in {TIME, COUNTER}]
    channels = tuple(
        Channel(name=c.name or f"column {c.number}", role=roles[c.number], unit=c.unit)
        for c in content.columns
    )
    stated = [texts.get(column.number, "") for column in content.columns]
    samples = _move_onto_grid(content.columns, sampling.runs)
    gaps = _find_gaps(samples, channels)
    notices = content.notices + assignment.notices + sampling.notices
    if gaps:
        notices += (
            Phrase(
                "Samples are missing. Gaps: {count}, {seconds:.3g} s in all.",
                count=len(gaps),
                seconds=sum(gap.length for gap in gaps) / sampling.rate_hz,
            ),
        )
    stream = Stream(sample_rate_hz=sampling.rate_hz, channels=channels, simulated=content.simulated)
    return Recording(stream, samples, replace(content.context, gaps=gaps), notices), stated


def _move_onto_grid(columns: list[Column], runs: tuple[Run, ...]) -> FloatArray:
    """Empties `columns`, so that each is freed as soon as it has been copied."""
    length = runs[-1].index + runs[-1].length
    check_size(len(columns), length)
    samples = np.empty((len(columns), length))
    for channel in samples:
        values = columns.pop(0).values
        end = 0
        for run in runs:
            channel[end : run.index] = np.nan
            end = run.index + run.length
            channel[run.index : end] = values[run.row : run.row + run.length]
        del values
        channel[np.isinf(channel)] = np.nan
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
