"""What a figure rests on: the numbers of its columns, their groups, and who is left out."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import TypeVar

import numpy as np

from analysis.basics import BoolArray, FloatArray, Unavailable
from app._presentation.language import tr
from app.gui.research.figure import Points
from app.research._groups import AGE_CUTS, groups_of
from app.research.cohort import CohortColumn
from app.research.selection import CohortSelection, LeftOut
from resources.phrases import Phrase

_Found = TypeVar("_Found")


def column_label(column: CohortColumn) -> str:
    return column.name if column.is_users else tr(column.entry.label)


class FigureData:
    """The numbers of some columns, with NaN in the rows that belong to no group."""

    def __init__(
        self,
        selection: CohortSelection,
        columns: Sequence[CohortColumn],
        by: CohortColumn | None,
        age_cuts: Sequence[int] = AGE_CUTS,
    ) -> None:
        self.selection, self.columns, self.by = selection, columns, by
        groups = groups_of(selection.rows, by, age_cuts)
        self.grouped: BoolArray = np.zeros(len(selection.rows), dtype=bool)
        for members in groups.values():
            self.grouped |= members
        self.numbers = [np.where(self.grouped, selection.numbers(c), np.nan) for c in columns]
        self.complete: BoolArray = np.asarray(np.isfinite(self.numbers).all(axis=0))
        self.groups = groups

    def of(self, members: BoolArray) -> list[FloatArray]:
        return [np.where(members, each, np.nan) for each in self.numbers]

    def each_group(self, statistic: Callable[..., _Found]) -> dict[str, _Found]:
        """A group with too few recordings for it is missing."""
        found = {}
        for name, members in self.groups.items():
            with suppress(Unavailable):
                found[name] = statistic(*self.of(members))
        return found

    def table(
        self, headings: Sequence[str], cells: Mapping[str, Sequence[str]], counted: BoolArray
    ) -> list[list[str]]:
        """A line for each group, with its count. Empty without groups."""
        if not self.by:
            return []
        dashes = ["–"] * len(headings)
        return [[column_label(self.by), tr("n"), *headings]] + [
            [name, str((members & counted).sum()), *cells.get(name, dashes)]
            for name, members in self.groups.items()
        ]

    def series(self, x: FloatArray, y: FloatArray) -> dict[str, tuple[FloatArray, FloatArray]]:
        shown = {name: members & self.complete for name, members in self.groups.items()}
        return {name: (x[members], y[members]) for name, members in shown.items()}

    def points(self, x: FloatArray, y: FloatArray) -> Points:
        at = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
        return Points(x[at], y[at], [self.selection.rows[index] for index in at.tolist()])

    def notes(self, counted: BoolArray, *, has_p: bool = False) -> list[str]:
        notes = self.selection.notes(*self.columns, counted=counted)
        return list(map(tr, notes + (self.selection.dependence(counted=counted) if has_p else [])))

    def left_out(self, counted: BoolArray, otherwise: Phrase | None = None) -> list[LeftOut]:
        needed = [*self.columns, *([self.by] if self.by else [])]
        return self.selection.reasons(needed, counted, otherwise)
