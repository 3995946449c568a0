"""The copies of recordings inside a study's file."""

import hashlib
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import msgspec
import numpy as np

from acquisition.files._reading.content import check_size
from acquisition.files.storage import FileError, cannot_read, to_plain
from acquisition.recording import Context, Recording, Stream
from resources._stored import StoredPhrase
from resources.phrases import Phrase

_SAMPLE_TYPE = np.dtype("<f8")
_MOST_JSON_BYTES = 200 * 10**6


@dataclass(frozen=True)
class Copy:
    study: Path
    name: str
    """A digest of what was first saved, so that equal recordings are stored once."""


@dataclass(frozen=True, kw_only=True)
class _CopyHeader:
    stream: Stream
    context: Context
    notices: tuple[StoredPhrase, ...] = ()


@contextmanager
def opened_study(path: Path) -> Iterator[ZipFile]:
    """Whatever goes wrong while it is read becomes a FileError."""
    try:
        with ZipFile(path) as archive:
            yield archive
    except OSError as error:
        raise cannot_read(path, error) from error
    except (BadZipFile, EOFError, KeyError, RuntimeError, ValueError, zlib.error) as error:
        reason = Phrase("{path} is damaged: {cause}", path=path, cause=str(error))
        raise FileError(reason) from error


def json_member(archive: ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > _MOST_JSON_BYTES:
        raise ValueError(f"{name} is too large")
    return archive.read(name)


def add_copy(archive: ZipFile, recording: Recording, name: str | None = None) -> str:
    """Gives its name. The operator and the notes are left out, since no result needs them."""
    notices = (each if isinstance(each, Phrase) else Phrase(each) for each in recording.notices)
    header = _CopyHeader(
        stream=recording.stream,
        context=replace(recording.context, notes="", operator=""),
        notices=tuple(StoredPhrase.of(each.without_flag_hints()) for each in notices),
    )
    text = msgspec.json.encode(to_plain(header))
    samples = recording.samples.astype(_SAMPLE_TYPE, copy=False).tobytes()
    digest = hashlib.sha256(text)
    digest.update(samples)
    name = name or digest.hexdigest()[:24]
    if f"recordings/{name}.json" not in archive.NameToInfo:
        archive.writestr(f"recordings/{name}.json", text)
        archive.writestr(f"recordings/{name}.f64", samples)
    return name


def read_copy(copy: Copy) -> Recording:
    """Raises FileError."""
    with opened_study(copy.study) as archive:
        text = json_member(archive, f"recordings/{copy.name}.json")
        header = msgspec.json.decode(text, type=_CopyHeader)
        member = archive.getinfo(f"recordings/{copy.name}.f64")
        check_size(1, member.file_size / _SAMPLE_TYPE.itemsize)
        samples = np.frombuffer(archive.read(member), _SAMPLE_TYPE)
        return Recording(
            header.stream,
            samples.reshape(len(header.stream.channels), -1).astype(np.float64, copy=False),
            header.context,
            tuple(each.restored() for each in header.notices),
        )
