"""Replaces a file so that a crash leaves either the old content or the new."""

import os
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

_REPLACE_ATTEMPTS = 10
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
        _replace(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    # Windows refuses while a virus scanner or another reader has the file open.
    for attempts_left in reversed(range(_REPLACE_ATTEMPTS)):
        try:
            draft.replace(path)
        except PermissionError:
            if not attempts_left:
                raise
            time.sleep(0.02)
        else:
            return
