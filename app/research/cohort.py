"""Rows as one wide table, and that table as CSV with its data dictionary."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from acquisition.files._export.allowed import shared_age
from acquisition.files.exporting import write_csv
from acquisition.files.importing import session_folder
from app.pipeline.catalogue import MEASURES
from app.pipeline.labels import SECTION_LABELS, channel_label
from app.research._destinations import check_destination
from app.research.dictionary import (
    DETAILS,
    ENTRIES,
    GRADES,
    DictionaryEntry,
    entry_of,
    write_dictionary,
)
from app.research.jobs import Job
from app.research.rows import Cell, Row
from app.research.variables import Variable
from resources.phrases import Phrase

_FIRST_DETAILS = ("subject", "age", "sbp", "dbp", "distance_cm")
_RESULT_NAMES = {*MEASURES, *DETAILS, "error", "cautions", "unavailable"}
_SESSION_STAMP = re.compile(r"\d{8}-\d{6}|\d{4}-\d\d-\d\d_\d{6}")
_UNIT_MEANING = Phrase("The unit of this channel's heights. a.u. stands for arbitrary units.")


@dataclass(frozen=True)
class CohortColumn:
    entry: DictionaryEntry
    cell: Callable[[Row], Cell]
    variable: Variable | None = None
    is_users: bool = False
    """It came from the user's table."""

    @property
    def name(self) -> str:
        return self.entry.column


Column = CohortColumn
"""Its released name."""


def columns_of(rows: Sequence[Row]) -> list[CohortColumn]:
    """Those that any row fills. The user's own get `table_` before a name that is taken."""
    filled = {name for row in rows for name, cell in row.details.items() if cell is not None}
    details = [_detail(name) for name in DETAILS if name in filled]
    first = [column for column in details if column.name in _FIRST_DETAILS]
    variables = sorted({each for row in rows for each in row.numbers}, key=lambda each: each.rank)
    has_exclusions = any(row.job.excluded for row in rows)
    ours = [
        CohortColumn(ENTRIES["error"], lambda row: row.error),
        *[CohortColumn(ENTRIES["excluded"], lambda row: row.job.excluded)] * has_exclusions,
        *map(_quality, sorted({group for row in rows for group in row.qualities})),
        *map(_number, variables),
        *map(_unit, sorted({channel for row in rows for channel in row.units})),
        *(column for column in details if column not in first),
        CohortColumn(ENTRIES["cautions"], lambda row: " | ".join(row.cautions)),
        CohortColumn(ENTRIES["unavailable"], _unavailable),
    ]
    taken = _RESULT_NAMES | {column.name for column in ours}
    file = CohortColumn(ENTRIES["file"], lambda row: row.job.file)
    return [file, *first, *_users_columns(rows, taken), *ours]


def dictionary_path(table: Path) -> Path:
    return table.with_name(f"{table.stem}.dictionary.csv")


def check_table_destination(path: Path, inputs: Iterable[Path], *, overwrite: bool) -> None:
    """Raises FileError now for what would stop `save_table` after the work."""
    check_destination([path, dictionary_path(path)], inputs, overwrite=overwrite)


def inputs_of(jobs: Iterable[Job]) -> list[Path]:
    return [path for job in jobs for path in (job.path, job.second_path) if path]


def save_table(
    path: Path, rows: Sequence[Row], *, identified: bool = False, overwrite: bool = False
) -> None:
    """Unless `identified`, without typed notes or dates, nor those in sessions' folder names."""
    check_table_destination(path, inputs_of(row.job for row in rows), overwrite=overwrite)
    if not identified:
        rows = [_shared(row, number) for number, row in enumerate(rows, 1)]
    columns = columns_of(rows)
    cells = ([column.cell(row) for column in columns] for row in rows)
    write_csv(path, [column.name for column in columns], cells, overwrite=overwrite)
    entries = ((path.name, column.entry) for column in columns)
    write_dictionary(dictionary_path(path), entries, overwrite=overwrite)


def _shared(row: Row, number: int) -> Row:
    details = {**row.details, "started_at": None, "finding_notes": None}
    if isinstance(age := details.get("age"), int | float) and row.details.get("started_at"):
        details["age"] = shared_age(age)
    job = row.job
    if _SESSION_STAMP.search(job.file) and session_folder(job.path):
        others = {heading: _unstamped(text) for heading, text in job.others.items()}
        job = replace(job, file=f"session-{number:03}", others=others)
    return replace(
        row,
        job=job,
        details=details,
        error=row.error and _unstamped(row.error),  # these may quote a session's path
        cautions=tuple(map(_unstamped, row.cautions)),
    )


def _unstamped(text: str) -> str:
    return _SESSION_STAMP.sub("DATE", text)


def _detail(name: str) -> CohortColumn:
    return CohortColumn(DETAILS[name], lambda row: row.details.get(name))


def _number(variable: Variable) -> CohortColumn:
    return CohortColumn(entry_of(variable), lambda row: row.numbers.get(variable), variable)


def _quality(group: str) -> CohortColumn:
    if (channel := group.removesuffix("_shape")) != group and group not in SECTION_LABELS:
        label = Phrase("{site}: quality of the shape", site=channel_label(channel))
    else:
        label = Phrase("{part}: quality", part=SECTION_LABELS.get(group) or channel_label(group))
    return CohortColumn(
        DictionaryEntry(f"{group}_quality", label, "", GRADES), lambda row: row.qualities.get(group)
    )


def _unit(channel: str) -> CohortColumn:
    label = Phrase("{site}: unit", site=channel_label(channel))
    entry = DictionaryEntry(f"{channel}_unit", label, "", _UNIT_MEANING)
    return CohortColumn(entry, lambda row: row.units.get(channel))


def _unavailable(row: Row) -> str:
    return " | ".join(f"{name}: {reason}" for name, reason in row.unavailable.items())


def _users_columns(rows: Sequence[Row], taken: set[str]) -> list[CohortColumn]:
    def column(heading: str, name: str) -> CohortColumn:
        entry = DictionaryEntry(name, name, "", Phrase("From your table, unchanged."))
        return CohortColumn(entry, lambda row: row.job.others.get(heading), is_users=True)

    headings = dict.fromkeys(heading for row in rows for heading in row.job.others)
    columns = []
    for heading in headings:
        name = heading
        while name in taken or (name != heading and name in headings):
            name = f"table_{name}"
        taken = taken | {name}
        columns.append(column(heading, name))
    return columns
