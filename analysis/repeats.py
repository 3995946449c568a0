"""Repeated readings on one person, and whether they are enough."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median, stdev

import numpy as np

from analysis._arguments import as_numbers
from analysis.basics import FloatArray, Unavailable
from resources.phrases import Phrase

_AGREEMENT_M_S = 0.5  # the usual clinical rule; not checked against a guideline


@dataclass(frozen=True)
class Repeats:
    count: int
    mean: float
    median: float
    sd_over_mean: float | None
    """None for a single reading."""
    another_needed: Phrase | None
    """Why to take another reading, or None if these will do."""

    @property
    def reported(self) -> float:
        """The mean of two readings, or the median of more."""
        return self.median


def summarize_repeats(
    readings: Sequence[float] | FloatArray, agreement: float | None = _AGREEMENT_M_S
) -> Repeats:
    """Summarize PWVs in m/s. For other readings, such as transit times, give `agreement=None`."""
    values = as_numbers(readings, "readings")
    if not np.isfinite(values).all():
        raise ValueError("readings must all be finite numbers; leave out those that are missing")
    readings = values.tolist()
    if not readings:
        raise Unavailable(Phrase("There is no reading yet."))
    mean = fmean(readings)
    variation = stdev(readings) / mean if len(readings) > 1 and mean else None
    return Repeats(len(readings), mean, median(readings), variation, _another(readings, agreement))


def _another(readings: Sequence[float], agreement: float | None) -> Phrase | None:
    if len(readings) == 1:
        return Phrase("Take a second reading.")
    difference = round(max(readings) - min(readings), 9)
    if len(readings) == 2 and agreement is not None and difference > agreement:
        return Phrase(
            "The two readings differ by {difference:.2f} m/s. Take a third.", difference=difference
        )
    return None
