"""Splits a cohort into groups by any of its columns."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from analysis.basics import BoolArray, FloatArray, Unavailable
from analysis.statistics import PAPER_AGE_EDGES
from app.research.cohort import CohortColumn
from app.research.rows import Row
from app.research.selection import as_number, is_numeric
from resources.phrases import Phrase

AGE_CUTS = PAPER_AGE_EDGES[1:-1]
MOST_GROUPS = 12
_MOST_LEVELS = 6  # a column with more different numbers than this is split into ranges


def groups_of(
    rows: Sequence[Row], column: CohortColumn | None, age_cuts: Sequence[int] = AGE_CUTS
) -> dict[str, BoolArray]:
    """The rows of each group, by its name. Without a column, all rows are one nameless group."""
    if column is None:
        return {"": np.ones(len(rows), dtype=bool)}
    cells = [column.cell(row) for row in rows]
    if is_numeric(column, rows):
        numbers = np.array([as_number(cell) for cell in cells])
        levels = np.unique(numbers[np.isfinite(numbers)])
        if column.name == "age":
            return _ranges(numbers, age_cuts)
        if len(levels) > _MOST_LEVELS:
            thirds = np.nanquantile(numbers, [1 / 3, 2 / 3])
            return _ranges(numbers, sorted({float(f"{each:.3g}") for each in thirds}))
        return {f"{level:g}": numbers == level for level in levels}
    texts = np.array(["" if cell is None else " ".join(str(cell).split()) for cell in cells])
    names = sorted(set(texts.tolist()) - {""})
    if len(names) > MOST_GROUPS:
        raise Unavailable(
            Phrase(
                "This column has {count} different values. Group by one with at most {most}.",
                count=len(names),
                most=MOST_GROUPS,
            )
        )
    return {name: texts == name for name in names}


def _ranges(numbers: FloatArray, cuts: Sequence[float]) -> dict[str, BoolArray]:
    groups = {}
    for low, high in pairwise([-np.inf, *cuts, np.inf]):
        name = f"< {high:g}" if low == -np.inf else f"{low:g} – < {high:g}"
        if (members := (numbers >= low) & (numbers < high)).any():
            groups[f"≥ {low:g}" if high == np.inf else name] = members
    return groups
