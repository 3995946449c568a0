"""Anything that holds samples, as a Recording."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from acquisition.files._reading.recipes import overridden, read_recipe
from acquisition.files.importing import ImportOptions, UnsettledError, read_recording, recording_of
from acquisition.recording import Recording
from app._typed import RATE
from app.pipeline._role_hints import ANALYSED_ROLES, read_for_analysis
from app.pipeline.signals import signals_of
from app.research._given import checked
from app.research.parts import is_study
from pulsedesk._arrays import content_of
from resources.phrases import Phrase, UserError

Source: TypeAlias = str | PathLike[str] | Recording | Mapping[str, ArrayLike] | ArrayLike
Channels: TypeAlias = Mapping[Any, str] | Sequence[str]

_ARGUMENTS = {"roles": "channels"}


def read(
    source: Source,
    *,
    rate_hz: float | None = None,
    channels: Channels | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    time_unit: str | None = None,
    block: int | None = None,
    header_row: int | None = None,
    first_data_row: int | None = None,
    signals_in: Literal["columns", "rows"] | None = None,
    import_recipe: str | PathLike[str] | None = None,
) -> Recording:
    """Read a file, a session or data in memory.

    Args:
        source: The path of a file or a session. Or a dict or DataFrame, whose names give the
            roles and may give the time. Or a list or array of one signal, or of several.
        rate_hz: Samples per second, if the source holds no time.
        channels: The roles, by a column's name or its number from 1, as in `{1: "radial"}`.
            A list gives them in order.
        encoding: A text file's encoding, if it cannot be inferred.
        decimal: Its decimal mark, "." or ",".
        time_unit: The unit of the time column: "s", "ms", "us", "ns" or "min".
        block: Which of a file's blocks or sheets to read, from 1.
        header_row: The row of a text that holds the columns' names, from 1; 0 if there is none.
        first_data_row: The row on which its samples start.
        signals_in: Whether each signal of a file is a column or a row.
        import_recipe: A file of these options, saved from the window's preview. The arguments
            above override it.

    Returns:
        The recording. Its `samples` are shaped (channels, samples), with NaN in gaps.

    Raises:
        UserError: The source cannot be read. The message names the cause.

    >>> import pulsedesk
    >>> recording = pulsedesk.read([0.1, 0.9, 0.5, 0.2] * 500, rate_hz=250, channels={1: "radial"})
    >>> recording.duration_s, recording.stream.channels[0].role
    (8.0, 'radial')
    """
    with python_errors():
        options = replace(
            import_options(rate_hz, channels),
            encoding=encoding,
            decimal=decimal,
            time_unit=time_unit,
            block=block,
            header_row=header_row,
            first_data_row=first_data_row,
            signals_in=signals_in,
        )
        if import_recipe is not None:
            options = overridden(read_recipe(Path(import_recipe).expanduser()), options)
        return recording_from(source, options)


def sample_recording(
    sites: Sequence[str] = ("carotid", "femoral"), *, age: float = 45, seconds: float = 15
) -> Recording:
    """A virtual patient's recording at 500 Hz. It is the same every time, and marked simulated.

    Args:
        sites: The roles of its channels, such as "radial", "ppg" or "ecg".
        age: The patient's age in years, from 18 to 90. The arteries stiffen with it.
        seconds: Its length.

    >>> import pulsedesk
    >>> pulsedesk.sample_recording(["radial", "ecg"]).samples.shape
    (2, 7500)
    """
    from app.demo._samples import virtual_recording

    return virtual_recording([sites] if isinstance(sites, str) else sites, age, seconds)


def import_options(rate_hz: float | None, channels: Channels | None) -> ImportOptions:
    if isinstance(channels, str):
        channels = [channels]
    roles = channels.items() if isinstance(channels, Mapping) else enumerate(channels or (), 1)
    return ImportOptions(rate_hz=checked(RATE, rate_hz), roles=tuple(roles))


def recording_from(source: Source, options: ImportOptions) -> Recording:
    if isinstance(source, str | PathLike):
        return read_recording(Path(source).expanduser(), options)
    try:
        return recording_of(
            source if isinstance(source, Recording) else content_of(source), options
        )
    except UnsettledError as error:
        if error.option == "rate_hz" and options.rate_hz is None:
            reason = Phrase("The data gives no usable time, so its sample rate is not known.")
            raise UnsettledError(reason, error.option) from error
        raise


def recording_to_analyze(source: Source, options: ImportOptions) -> Recording:
    """Refuses signals whose roles nobody gave, which would only give empty results."""
    if isinstance(source, str | PathLike):
        if is_study(path := Path(source).expanduser()):
            raise UserError(Phrase("This is a saved study. Give it to analyze_cohort."))
        return read_for_analysis(path, options)
    recording = recording_from(source, options)
    if ANALYSED_ROLES.isdisjoint(signal.role for signal in signals_of(recording)):
        raise UnsettledError(Phrase("No channel has the role of a pulse or an ECG."), "roles")
    return recording


@contextmanager
def python_errors() -> Iterator[None]:
    """Rewords an error so that it names the argument, and not the command line's option."""
    try:
        yield
    except UserError as error:
        reason = error.reason.without_flag_hints()
        if isinstance(error, UnsettledError) and error.option:
            argument = _ARGUMENTS.get(error.option, error.option)
            reason = Phrase("{reason} See the argument {name}.", reason=reason, name=argument)
        error.reason, error.args = reason, (reason,)
        raise
