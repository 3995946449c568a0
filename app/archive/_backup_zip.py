"""The zip file of a backup. With a password it is AES-256 as WinZip defines it, like 7-Zip's."""

import hashlib
import struct
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any, BinaryIO

import pyzipper

from acquisition.files._store.locks import opened_when_unlocked
from acquisition.files.storage import FileError, cannot_read
from app.archive._layout import KEY_BYTES, is_data
from app.progress import Progress
from resources.phrases import Phrase, UserError

_MARK = b"Pulsedesk backup, format 1"
_CHUNK_BYTES = 2**20
_IS_ENCRYPTED = 0x1  # in a member's flags
_DAMAGE = (
    *(pyzipper.BadZipFile, zlib.error, struct.error),
    *(EOFError, LookupError, NotImplementedError, ValueError),
)


class PasswordError(FileError):
    """The backup's password is missing or wrong."""


@dataclass(frozen=True)
class SavedFile:
    size: int
    digest: bytes
    head: bytes
    """Its first bytes."""


def check_new_password(password: str) -> None:
    if not (password.isascii() and password.isprintable()):
        raise UserError(
            Phrase(
                "Use only English letters, digits, spaces and punctuation in the password, "
                "so that 7-Zip can open the backup too."
            )
        )


def write_zip(
    file: BinaryIO, sources: Mapping[PurePosixPath, Path], password: str, progress: Progress
) -> None:
    """Raises FileError for a source that cannot be read, and OSError for `file`."""
    with pyzipper.AESZipFile(
        file, "w", pyzipper.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as backup:
        backup.comment = _MARK
        if password:
            backup.setpassword(password.encode())
            backup.setencryption(pyzipper.WZ_AES, nbits=256)
        for done, (name, path) in enumerate(sources.items()):
            progress(done, len(sources))
            try:
                opened_when_unlocked(partial(backup.write, path, str(name)), path)
            except FileNotFoundError as error:
                reason = Phrase(
                    "{path} was moved or deleted during the backup. Back up again.", path=path
                )
                raise FileError(reason) from error
            except PermissionError as error:
                raise cannot_read(path, error) from error


class BackupZip:
    """An open backup. Every method raises FileError."""

    def __init__(self, path: Path, password: str) -> None:
        self._path = path
        with self._reading():
            self._zip = pyzipper.AESZipFile(path)
        self._zip.setpassword(password.encode())
        self._has_password = bool(password)

    def close(self) -> None:
        self._zip.close()

    def checked_members(self, progress: Progress) -> dict[PurePosixPath, SavedFile]:
        """Reads all of it, so that damage shows before anything is changed."""
        entries: list[Any] = [each for each in self._zip.infolist() if not each.is_dir()]
        if self._zip.comment != _MARK or not all(_stays_inside(e.filename) for e in entries):
            raise FileError(Phrase("{path} is not a Pulsedesk backup.", path=self._path))
        if not self._has_password and any(each.flag_bits & _IS_ENCRYPTED for each in entries):
            raise PasswordError(Phrase("{path} needs its password.", path=self._path))
        members = {}
        for done, entry in enumerate(entries):
            progress(done, len(entries))
            name, digest, head = PurePosixPath(entry.filename), hashlib.sha256(), b""
            for chunk in self.chunks(name):
                digest.update(chunk)
                head = head or chunk[:KEY_BYTES]
            if is_data(name):
                members[name] = SavedFile(entry.file_size, digest.digest(), head)
        return members

    def chunks(self, name: PurePosixPath) -> Iterator[bytes]:
        with self._reading(), self._zip.open(str(name)) as member:
            while chunk := member.read(_CHUNK_BYTES):
                yield chunk

    def read(self, name: PurePosixPath) -> bytes:
        return b"".join(self.chunks(name))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            reason = Phrase(
                "{path} is damaged or is no backup. Nothing was changed.", path=self._path
            )
            raise FileError(reason) from error
        except RuntimeError as error:  # which is how the library refuses a password
            reason = Phrase("That is not the password of {path}.", path=self._path)
            raise PasswordError(reason) from error
        except OSError as error:
            raise cannot_read(self._path, error) from error


def has_content(path: Path, member: SavedFile) -> bool:
    """Whether the file begins with all of the member's bytes. Raises FileError."""
    digest, left = hashlib.sha256(), member.size
    try:
        with opened_when_unlocked(lambda: path.open("rb"), path) as file:
            while left and (chunk := file.read(min(left, _CHUNK_BYTES))):
                digest.update(chunk)
                left -= len(chunk)
    except OSError as error:
        raise cannot_read(path, error) from error
    return digest.digest() == member.digest


def _stays_inside(name: str) -> bool:
    path = PureWindowsPath(name)  # it knows both kinds of separator
    is_plain = not any(part == ".." or PureWindowsPath(part).drive for part in path.parts)
    return bool(path.parts) and is_plain and not path.anchor
