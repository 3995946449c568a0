"""`pulsedesk analyze`: recordings in, one row of results for each out."""

from __future__ import annotations

import json
import os
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from app.cli._cohort_options import CohortRequest, cohort_options
from app.cli._lean_numpy import defer_unused_numpy
from app.cli._terminal import as_wrong_usage, watched
from resources.phrases import Phrase

if TYPE_CHECKING:
    from collections.abc import Generator

    from app.research.jobs import Job, Recipe
    from app.research.rows import Row


@click.command()
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON per recording.")
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="RESULTS.csv",
    help="Write one row per recording, and a data dictionary beside it.",
)
@click.option("--repeats", is_flag=True, help="Add each subject's mean, median and SD / mean.")
@click.option(
    "--jobs",
    "processes",
    type=int,
    metavar="N",
    help="How many to analyse at once; -1 for one per core.  [default: as many as pay off]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Analyse on this Dask cluster.")
@cohort_options
def analyze(
    as_json: bool,
    out: Path | None,
    repeats: bool,
    processes: int | None,
    scheduler: str | None,
    identified: bool,
    overwrite: bool,
    **asked: Any,
) -> None:
    """Analyse sessions, files, folders, a table, a saved study or the archive.

    For age, cuff and distance, a table's cell comes first, then the option, then what the session
    holds. The exit status is 1 if any file could not be read.
    """
    defer_unused_numpy()
    if processes is not None and processes < 1 and processes != -1:
        raise click.BadParameter(Phrase("Give 1 or more, or -1."), param_hint="--jobs")
    if scheduler is not None and (processes or not scheduler.strip()):
        raise click.BadParameter(
            Phrase("Give an address, and no --jobs."), param_hint="--scheduler"
        )
    request = CohortRequest(**asked)
    jobs, recipe = request.prepare()
    if out:
        from app.research.cohort import check_table_destination, inputs_of, save_table

        with as_wrong_usage():
            inputs = inputs_of(jobs) + request.other_inputs
            check_table_destination(out, inputs, overwrite=overwrite)
    prints_rows = as_json or not out
    rows = []
    with closing(_run(jobs, recipe, processes, scheduler)) as running:
        for row in running if prints_rows and sys.stdout.isatty() else watched(running, len(jobs)):
            if prints_rows:
                click.echo(_json_line(row) if as_json else _description(row))
            rows.append(replace(row, document={}))
    failed = [row for row in rows if row.error]
    for row in failed if as_json or out or not sys.stdout.isatty() else ():
        click.echo(f"{row.job.file}: {row.error}", err=True)
    if repeats:
        from app.cli._row_text import describe_repeats

        click.echo(describe_repeats(rows), err=as_json)
    if out:
        save_table(out, rows, identified=identified, overwrite=overwrite)
        click.echo(Phrase("Rows saved in {path}: {count}.", count=len(rows), path=out), err=True)
    if failed and len(rows) > 1:
        tally = Phrase("{count} of {total} could not be read.", count=len(failed), total=len(rows))
        click.echo(tally, err=True)
    sys.exit(1 if failed else 0)


def _run(
    jobs: list[Job], recipe: Recipe, processes: int | None, scheduler: str | None
) -> Generator[Row, None, None]:
    if scheduler:
        from app.research.cluster import run_on_cluster

        return run_on_cluster(jobs, recipe, scheduler)
    from app.research.running import run_jobs

    return run_jobs(jobs, recipe, os.cpu_count() if processes == -1 else processes)


def _description(row: Row) -> str:
    from app.cli._row_text import describe_row

    return describe_row(row) + "\n"


def _json_line(row: Row) -> str:
    """In ASCII, which no shell's code page can garble."""
    line: dict[str, object] = {"file": row.job.file}
    if row.job.second_path:
        line["second_file"] = row.job.others["second_file"]
    if subject := row.details.get("subject"):
        line["subject"] = subject
    if row.job.excluded:
        line["excluded"] = row.job.excluded
    return json.dumps(line | row.document, allow_nan=False)
