"""Keeps a jump in time from filling the memory with missing samples."""

import numpy as np

from acquisition.channels import FloatArray
from resources.phrases import Phrase

_SHORTENED_S = 2.0
"""What is left of a shortened pause: enough that no beat spans it."""
ALWAYS_KEPT_S = 600.0
_MOST_ALWAYS_KEPT = 1_000_000  # samples: 8 MB a channel


def affordable(missing: FloatArray, present: int, rate_hz: float) -> FloatArray:
    """How many samples each pause is kept as.

    All pauses together keep their true length up to ten minutes, or up to as many samples as are
    present. Beyond that the longest are shortened first.
    """
    budget = max(present, min(ALWAYS_KEPT_S * rate_hz, _MOST_ALWAYS_KEPT))
    shortest_first = np.argsort(missing, kind="stable")
    too_long = shortest_first[np.cumsum(missing[shortest_first]) > budget]
    kept = missing.copy()
    left = np.ceil(min(_SHORTENED_S * rate_hz, budget / max(1, len(too_long))))
    kept[too_long] = np.minimum(kept[too_long], left)
    return kept


def cut_short(
    missing: FloatArray, kept: FloatArray, rate_hz: float, longest_at_row: int
) -> tuple[Phrase, ...]:
    """The notice, if any pause was shortened."""
    if not (count := int(np.count_nonzero(kept < missing))):
        return ()
    notice = Phrase(
        "Time jumps by {seconds:,.0f} s before data row {row}. Pauses that long ({count}) are cut "
        "to {kept:g} s, so the times after them are earlier than in the file.",
        seconds=missing.max() / rate_hz,
        row=longest_at_row,
        count=count,
        kept=round(kept[missing.argmax()] / rate_hz, 2),
    )
    return (notice,)
