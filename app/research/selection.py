"""The rows that a statistic rests on, and what must be said about them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.files.cells import parse_number
from analysis.basics import BoolArray, FloatArray, Quality
from app.pipeline.catalogue import SIGNAL_UNIT
from app.research.cohort import CohortColumn
from app.research.rows import Cell, Row
from resources.phrases import Phrase

_MEASURED_DETAILS = ("age", "sbp", "dbp")


@dataclass(frozen=True)
class LeftOut:
    row: Row
    reason: Phrase
    """Short, and the same for all rows of its kind."""
    detail: str = ""


@dataclass(frozen=True)
class CohortSelection:
    rows: Sequence[Row]
    without_poor: bool = True
    """Leaves out each poor value, so that a row's sound channels still count."""
    without_simulated: bool = True
    filtered_out: Sequence[Row] = ()
    """The cohort's other rows, which the user's filter hides."""

    def numbers(self, column: CohortColumn) -> FloatArray:
        """One for each row: NaN where it has none, or is left out."""
        return np.array(
            [
                as_number(column.cell(row)) if self._keeps(row, column) else np.nan
                for row in self.rows
            ]
        )

    def notes(self, *columns: CohortColumn, counted: BoolArray | None = None) -> list[Phrase]:
        """For a figure of the rows that have all of `columns`, or of those `counted`."""
        counted = self._complete(columns) if counted is None else counted
        rows = [row for row, is_used in zip(self.rows, counted, strict=True) if is_used]
        variables = [column.variable for column in columns if column.variable]
        total = len(self.rows) + len(self.filtered_out)
        notes = [Phrase("From {used} of {total} recordings.", used=len(rows), total=total)]
        if count := sum(row.simulated for row in rows):
            notes.append(Phrase("Simulated, not from people: {count}.", count=count))
        poor = (any(_is_poor(row, column) for column in columns) for row in rows)
        if not self.without_poor and (count := sum(poor)):
            notes.append(Phrase("Of poor quality: {count}.", count=count))
        sites = {row.details.get("pwv_sites") for row in rows} - {None}
        if len(sites) > 1 and any(variable.group == "pwv" for variable in variables):
            names = ", ".join(sorted(map(str, sites)))
            notes.append(Phrase("Different paths are mixed: {sites}.", sites=names))
        if any(
            len({row.value(variable).unit for row in rows if variable in row.numbers}) > 1
            for variable in variables
            if SIGNAL_UNIT in variable.measure.unit
        ):
            notes.append(Phrase("Signals in different units are mixed."))
        if any(variable.group == "blood_pressure" for variable in variables):
            warnings = {each.template: each for row in rows for each in row.estimate_warnings}
            notes += [
                Phrase("For one or more: {warning}", warning=each) for each in warnings.values()
            ]
        return notes

    def left_out(self) -> list[Phrase]:
        """What may explain why there is too little for a figure."""
        count = sum(row.simulated for row in self.rows) if self.without_simulated else 0
        return [Phrase("Simulated recordings left out: {count}.", count=count)] if count else []

    def reasons(
        self, columns: Sequence[CohortColumn], counted: BoolArray, otherwise: Phrase | None = None
    ) -> list[LeftOut]:
        """Why each row is not among those `counted`. `otherwise` is the figure's own reason."""
        missing = (row for row, is_used in zip(self.rows, counted, strict=True) if not is_used)
        return [
            *(self._why_not(row, columns, otherwise) for row in missing),
            *(LeftOut(row, Phrase("Hidden by the filter")) for row in self.filtered_out),
        ]

    def _why_not(
        self, row: Row, columns: Sequence[CohortColumn], otherwise: Phrase | None
    ) -> LeftOut:
        if row.job.excluded:
            return LeftOut(row, Phrase("Excluded"), row.job.excluded)
        if row.error:
            return LeftOut(row, Phrase("Not read"), row.error)
        if self.without_simulated and row.simulated:
            return LeftOut(row, Phrase("Simulated"))
        for column in columns:
            if column.cell(row) in (None, ""):
                why = row.why_missing(column.variable) if column.variable else []
                reason = Phrase("No value for {column}", column=column.entry.label)
                return LeftOut(row, reason, why[0] if why else "")
            if not self._keeps(row, column):
                return LeftOut(row, Phrase("Poor quality"), column.entry.label)
        return LeftOut(row, otherwise or Phrase("Not a number"))

    def dependence(self, *columns: CohortColumn, counted: BoolArray | None = None) -> list[Phrase]:
        """A p value takes each row for another person."""
        counted = self._complete(columns) if counted is None else counted
        people = [
            self.rows[i].details.get("subject") or i for i, is_used in enumerate(counted) if is_used
        ]
        if len(set(people)) == len(people):
            return []
        count = len(set(people))
        return [Phrase("They are from only {count} people, so p may be too small.", count=count)]

    def _complete(self, columns: Sequence[CohortColumn]) -> BoolArray:
        return np.asarray(np.isfinite([self.numbers(each) for each in columns]).all(axis=0))

    def _keeps(self, row: Row, column: CohortColumn) -> bool:
        if row.error or row.job.excluded or (self.without_simulated and row.simulated):
            return False
        return not (self.without_poor and _is_poor(row, column))


Selection = CohortSelection
"""Its released name."""


def matching(rows: Sequence[Row], text: str) -> list[Row]:
    """The rows that have every word in their file's name, their subject or the table's cells."""

    def haystack(row: Row) -> str:
        ours = (row.details.get(name) for name in ("subject", "examination", "pwv_sites"))
        cells = (row.job.path.name, *ours, *row.job.others.values())
        return " ".join(str(cell) for cell in cells if cell).casefold()

    words = text.casefold().split()
    return [row for row in rows if all(word in haystack(row) for word in words)]


def numeric_columns(columns: Sequence[CohortColumn], rows: Sequence[Row]) -> list[CohortColumn]:
    """The measures, then the cuff and the age, then a table's own columns of numbers."""
    return [
        *(column for column in columns if column.variable),
        *(column for column in columns if column.name in _MEASURED_DETAILS),
        *(column for column in columns if column.is_users and is_numeric(column, rows)),
    ]


def _is_poor(row: Row, column: CohortColumn) -> bool:
    return bool(column.variable and row.grade(column.variable) == Quality.POOR)


def is_numeric(column: CohortColumn, rows: Sequence[Row]) -> bool:
    cells = [cell for row in rows if (cell := column.cell(row)) not in (None, "")]
    if any(isinstance(cell, bool) for cell in cells):
        return False
    return 2 * sum(math.isfinite(as_number(cell)) for cell in cells) > len(cells)


def as_number(cell: Cell) -> float:
    if isinstance(cell, str):
        # 1,234 may be a thousand or one, so it is neither.
        is_ambiguous = "," in cell and len(cell.rpartition(",")[2]) == 3 and cell[:2] != "0,"
        cell = None if is_ambiguous else parse_number(cell, "," if "," in cell else ".")
    return math.nan if cell is None else float(cell)
