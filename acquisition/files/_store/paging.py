"""Keeps hours of samples in a temporary file, of which only the part in use need be in memory."""

import contextlib
import math
import mmap
import tempfile

import numpy as np

from acquisition.channels import FloatArray

_LEAST_PAGED_BYTES = 2**28  # three hours of three channels at 1 kHz
_FILL_VALUES = 2**18


def missing_samples(channel_count: int, length: int) -> FloatArray:
    """All NaN. In memory if it is small, or if the disk has no room."""
    shape = (channel_count, length)
    if (count := math.prod(shape)) * 8 >= _LEAST_PAGED_BYTES:
        with contextlib.suppress(OSError), tempfile.TemporaryFile() as file:
            # Written out now, so that a full disk fails here and not in the middle of the analysis.
            filling = np.full(_FILL_VALUES, np.nan).tobytes()
            file.writelines(filling for _ in range(0, count, _FILL_VALUES))
            file.flush()
            return np.ndarray(shape, buffer=mmap.mmap(file.fileno(), 0))
    return np.full(shape, np.nan)


def release_pages(samples: FloatArray) -> None:
    """Hand the memory of paged samples back. They return from the file when they are next used.

    Windows has no such call, and takes the pages back by itself when it needs them.
    """
    owner: object = samples
    while isinstance(owner, np.ndarray):
        owner = owner.base
    if isinstance(owner, mmap.mmap) and (advise := getattr(owner, "madvise", None)):
        advise(vars(mmap)["MADV_DONTNEED"])
