"""Keeps a jump in time from filling the memory with missing samples."""

import numpy as np

from acquisition.channels import FloatArray

SHORTENED_S = 2.0
"""What is left of a shortened pause: enough that no beat spans it."""
_ALWAYS_KEPT_S = 600.0
_MOST_ALWAYS_KEPT = 1_000_000  # samples: 8 MB a channel


def affordable(missing: FloatArray, present: int, rate_hz: float) -> FloatArray:
    """How many samples each pause is kept as.

    All pauses together keep their true length up to ten minutes, or up to as many samples as are
    present. Beyond that the longest are shortened first.
    """
    budget = max(present, min(_ALWAYS_KEPT_S * rate_hz, _MOST_ALWAYS_KEPT))
    shortest_first = np.argsort(missing, kind="stable")
    too_long = shortest_first[np.cumsum(missing[shortest_first]) > budget]
    kept = missing.copy()
    left = np.ceil(min(SHORTENED_S * rate_hz, budget / max(1, len(too_long))))
    kept[too_long] = np.minimum(kept[too_long], left)
    return kept
