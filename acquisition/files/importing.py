"""The one way in: any file or session to a Recording."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from acquisition.channels import PULSE_ROLES, Channel, FloatArray, Sensor
from acquisition.files import session
from acquisition.files._paths import as_path
from acquisition.files._reading import archives
from acquisition.files._reading.assembly import assemble, pruned, settle_sampling, without_trends
from acquisition.files._reading.content import Column, Content, ImportOptions, UnsettledError
from acquisition.files._reading.formats import first_lines, is_archive, read_content, reading
from acquisition.files._reading.rates import agreed_rate
from acquisition.files._reading.roles import assign_roles, given_texts, role_of
from acquisition.files._reading.sensors import described
from acquisition.files.names import TIME
from acquisition.files.sidecar import with_sidecar
from acquisition.files.storage import FileError
from acquisition.recording import Recording

__all__ = [
    "ColumnPreview",
    "ImportOptions",
    "Preview",
    "UnsettledError",
    "preview",
    "read_recording",
]

_NO_OPTIONS = ImportOptions()
_PREVIEW_SAMPLES = 60_000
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
    """The first ones. A signal's are at the preview's rate, once that is settled."""
    sensor: Sensor | None = None


@dataclass(frozen=True, kw_only=True)
class Preview:
    columns: tuple[ColumnPreview, ...] = ()
    rate_hz: float | None = None
    block_count: int = 1
    notices: tuple[str, ...] = ()
    unsettled: UnsettledError | None = None
    """What stands in the way of importing: its `reason`, and the `option` that settles it."""
    format_name: str = ""
    """The instrument or format that was recognised. Empty for plain text."""
    lines: tuple[str, ...] = ()
    """The start of a text or a sheet."""
    layout: ImportOptions = _NO_OPTIONS
    """The header row, first data row and orientation that were found."""


def read_recording(path: str | os.PathLike[str], options: ImportOptions = _NO_OPTIONS) -> Recording:
    """Open a session, given as its folder or a file in it, or import a file. Raises FileError."""
    path = _checked(path, options)
    with reading(path), np.errstate(all="ignore"):
        if folder := session_folder(path):
            return _with_options(session.read_session(folder), options)
        if is_archive(path):
            with archives.chosen_member(path, options, preview) as member:
                recording = read_recording(member.path, member.options)
            return replace(recording, notices=(*member.notices, *recording.notices))
        bare, stated = assemble(pruned(read_content(path, options)), options)
        return _described(with_sidecar(path, bare), stated)


def recording_of(data: Content | Recording, options: ImportOptions) -> Recording:
    """As `read_recording`, for data that is in memory already."""
    if isinstance(data, Recording):
        return _with_options(data, options, first_column=1)
    with np.errstate(all="ignore"):
        return _described(*assemble(pruned(data), options))


def preview(path: str | os.PathLike[str], options: ImportOptions = _NO_OPTIONS) -> Preview:
    """How the file would be read. Raises FileError only where no option could help."""
    path, shown = _checked(path, options), Preview()
    try:
        with reading(path), np.errstate(all="ignore"):
            if session_folder(path):
                return _preview_of(read_recording(path, options))
            if is_archive(path):
                with archives.chosen_member(path, options, preview) as member:
                    shown = preview(member.path, member.options)
                notices = (*member.notices, *shown.notices)
                return replace(
                    shown, notices=notices, block_count=member.count or shown.block_count
                )
            shown = Preview(lines=first_lines(path, options))
            content = pruned(read_content(path, options, glimpse=True))
            return _preview_of_content(shown, content, options)
    except UnsettledError as error:
        return replace(shown, unsettled=error)
    except FileError as error:
        if not shown.lines:
            raise
        # The user may still mend it, by choosing other header and data rows.
        return replace(shown, unsettled=UnsettledError(error.reason))


def session_folder(path: str | os.PathLike[str]) -> Path | None:
    """The session that `path` is, or is one of the own files of."""
    if session.is_session(path := as_path(path)):
        return path
    own_files = {session.SAMPLES_FILE, session.HEADER_FILE, "results.csv", "beats.csv"}
    return path.parent if path.name in own_files and session.is_session(path.parent) else None


def _checked(path: str | os.PathLike[str], options: ImportOptions) -> Path:
    if not isinstance(options, ImportOptions):
        raise TypeError(
            f"options must be ImportOptions(rate_hz=..., roles=...), not {type(options).__name__}"
        )
    return as_path(path)


def _described(recording: Recording, stated: list[str]) -> Recording:
    channels = tuple(map(described, recording.stream.channels, stated))
    return replace(recording, stream=replace(recording.stream, channels=channels))


def _with_options(
    recording: Recording, options: ImportOptions, first_column: int = _FIRST_SESSION_COLUMN
) -> Recording:
    """A session knows its own rate and roles, but the user may still override a role."""
    agreed_rate(recording.stream.sample_rate_hz, options.rate_hz)
    numbered = list(enumerate(recording.stream.channels, first_column))
    columns = [Column(number=n, name=c.name, unit=c.unit, values=np.empty(0)) for n, c in numbered]
    texts = {n: t for n, t in given_texts(columns, options).items() if role_of(t) != TIME}
    channels = tuple(
        described(replace(c, role=role_of(texts[n])), texts[n]) if n in texts else c
        for n, c in numbered
    )
    return replace(recording, stream=replace(recording.stream, channels=channels))


def _preview_of(recording: Recording) -> Preview:
    columns = tuple(
        ColumnPreview(
            number=index + _FIRST_SESSION_COLUMN,
            name=channel.name,
            unit=channel.unit,
            role=channel.role,
            values=recording.samples[index, :_PREVIEW_SAMPLES].copy(),
            sensor=channel.sensor,
        )
        for index, channel in enumerate(recording.stream.channels)
    )
    return Preview(
        columns=columns, rate_hz=recording.stream.sample_rate_hz, notices=recording.notices
    )


def _preview_of_content(shown: Preview, content: Content, options: ImportOptions) -> Preview:
    assignment = assign_roles(content.columns, content.tabular, options)
    texts = given_texts(content.columns, options)
    columns = {
        c.number: _column_preview(c, assignment.roles[c.number], texts.get(c.number, ""))
        for c in content.columns
    }
    shown = replace(
        shown,
        columns=tuple(columns.values()),
        block_count=content.block_count,
        notices=content.notices + assignment.notices,
        format_name=content.format_name,
        layout=content.layout,
    )
    try:
        content, sampling = settle_sampling(content, assignment, options)
        roles, trend_notices = without_trends(content.columns, assignment.roles, sampling.rate_hz)
    except UnsettledError as error:
        return replace(shown, unsettled=error)
    for column in content.columns:
        sampling.place(column.values, samples := np.empty(sampling.length))
        values = samples[:_PREVIEW_SAMPLES].copy()
        columns[column.number] = replace(
            columns[column.number], values=values, role=roles[column.number]
        )
    return replace(
        shown,
        columns=tuple(columns.values()),
        rate_hz=sampling.rate_hz,
        block_count=max(content.block_count, sampling.block_count),
        notices=content.notices + assignment.notices + sampling.notices + trend_notices,
    )


def _column_preview(column: Column, role: str, stated: str) -> ColumnPreview:
    channel = Channel(name=column.name, role="ppg", unit=column.unit)
    return ColumnPreview(
        number=column.number,
        name=column.name,
        unit=column.unit,
        role=role,
        values=column.values[:_PREVIEW_SAMPLES].copy(),
        sensor=described(channel, stated).sensor if role in PULSE_ROLES else None,
    )
