"""Replaces a file so that a crash leaves either the old content or the new."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from acquisition.files._store.locks import replace_file

_OWNER_ONLY, _AS_USUAL = 0o600, 0o666


@contextmanager
def drafted(path: Path, *, private: bool) -> Iterator[BinaryIO]:
    """A hidden draft that takes the place of `path` once it is complete. Raises OSError."""
    draft = path.parent / f".{uuid.uuid4().hex}.draft"
    opener = partial(os.open, mode=_OWNER_ONLY if private else _AS_USUAL)
    try:
        with open(draft, "xb", opener=opener) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        replace_file(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()
