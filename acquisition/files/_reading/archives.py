"""A zip that holds recordings. Each is a block, and is read as if the zip had been unpacked."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from acquisition.channels import PULSE_ROLES
from acquisition.files._reading.content import ImportOptions, choose_block
from acquisition.files._reading.formats import is_archive, library_errors
from acquisition.files.storage import FileError
from resources.phrases import Phrase

if TYPE_CHECKING:
    from acquisition.files.importing import Preview

_MOST_JUDGED = 30

_Previewer = Callable[[Path, ImportOptions], "Preview"]


@dataclass(frozen=True, kw_only=True)
class Member:
    path: Path
    options: ImportOptions
    notices: tuple[Phrase, ...]
    count: int
    """Of the zip's recordings; 0 if there is only this one, whose own blocks then count."""


@contextmanager
def chosen_member(path: Path, options: ImportOptions, preview: _Previewer) -> Iterator[Member]:
    """The wanted recording, or else the first with a pulse. It is deleted afterwards."""
    from tempfile import TemporaryDirectory

    from acquisition.files._reading.binary.packed import unpack
    from acquisition.files.finding import find_recordings

    with TemporaryDirectory(prefix="pulsedesk-", ignore_cleanup_errors=True) as name:
        with library_errors("zip"):
            unpack(path, folder := Path(name))
        found = [each for each in find_recordings(folder) if not _is_zip(each)]
        if not found:
            raise FileError(Phrase("This zip holds no recording that Pulsedesk reads."))
        if len(found) == 1:
            yield Member(path=found[0], options=options, notices=(), count=0)
            return
        inner = replace(options, block=None)
        judged = [] if options.block else found[:_MOST_JUDGED]
        merits = [_merit(each, inner, preview) for each in judged]
        names = [each.relative_to(folder).as_posix() for each in found]
        merits += [0] * (len(found) - len(merits))
        index, notices = choose_block(merits, options.block, names)
        yield Member(path=found[index], options=inner, notices=notices, count=len(found))


def _is_zip(path: Path) -> bool:
    """A zip inside a zip is not opened, so the limits cannot be multiplied."""
    try:
        return is_archive(path)
    except FileError:
        return False


def _merit(path: Path, options: ImportOptions, preview: _Previewer) -> int:
    try:
        shown = preview(path, options)
    except FileError:
        return 0
    roles = {column.role for column in shown.columns}
    has_pulse = not roles.isdisjoint(PULSE_ROLES)
    return (
        4 * (shown.rate_hz is not None and has_pulse)
        + 2 * (has_pulse or "ecg" in roles)
        + bool(roles)
    )
