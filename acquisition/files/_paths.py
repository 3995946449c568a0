"""Lets the released functions take a file's name as text, too."""

import os
from pathlib import Path


def as_path(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must name a file, as a str or a Path, not {type(path).__name__}")
    return Path(path)
