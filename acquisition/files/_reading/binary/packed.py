"""Zip archives and compressed streams, which are measured before anything is unpacked."""

import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from acquisition.files._reading.content import check_unpacked
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_STEP_BYTES = 2**20
_MOST_MEMBERS = 10_000
_ENCRYPTED = 0x1
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # the others unpack without a limit


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def member_names(path: Path) -> list[str]:
    with zipfile.ZipFile(path) as archive:
        return archive.namelist()


def check_archive(archive: zipfile.ZipFile, packed_bytes: int) -> None:
    """zipfile unpacks no more of a member than its stated size."""
    members = archive.infolist()
    check_unpacked(sum(member.file_size for member in members), packed_bytes)
    if len(members) > _MOST_MEMBERS or any(
        member.flag_bits & _ENCRYPTED or member.compress_type not in _BOUNDED_METHODS
        for member in members
    ):
        raise FileError(
            Phrase(
                "This zip has a password, an unusual compression or over {limit:,} files. "
                "Unpack it, and open what it holds.",
                limit=_MOST_MEMBERS,
            )
        )


def unpack(path: Path, folder: Path) -> None:
    """zipfile keeps every member inside `folder`, and makes no links."""
    with zipfile.ZipFile(path) as archive:
        check_archive(archive, path.stat().st_size)
        archive.extractall(folder)


def check_streams(path: Path, spans: Iterable[tuple[int, int]]) -> None:
    """For libraries that inflate a file's zlib streams whole. A span is an offset and a length."""
    total, size = 0, path.stat().st_size
    with path.open("rb") as file:
        for offset, length in spans:
            file.seek(offset)
            stream = zlib.decompressobj()
            while length > 0 and not stream.eof and (data := file.read(min(length, _STEP_BYTES))):
                length -= len(data)
                while data and not stream.eof:
                    total += len(stream.decompress(data, _STEP_BYTES))
                    data = stream.unconsumed_tail
                    check_unpacked(total, size)
