"""`pulsedesk export`: recordings as tidy CSV and EDF+, de-identified unless asked otherwise."""

import sys
from pathlib import Path
from typing import Any

import click

from app.cli._cohort_options import CohortRequest, cohort_options
from app.cli._terminal import as_wrong_usage, watched
from app.research.parts import PARTS
from resources.phrases import Phrase


@click.command()
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    metavar="DIR",
    help="The folder to write.",
)
@click.option(
    "--only",
    "parts",
    type=click.Choice(list(PARTS)),
    multiple=True,
    help="Write just this part. May be repeated.",
)
@cohort_options
def export(
    out: Path, parts: tuple[str, ...], identified: bool, overwrite: bool, **asked: Any
) -> None:
    """Export samples, beats and results as CSV, and signals as EDF+.

    One FILE goes straight into DIR. Several get numbered folders and a cohort.csv; which number is
    which file is only printed. Notes, codes and true dates are left out unless --identified.
    """
    from app.pipeline.run import analyze
    from app.research import export as exports
    from app.research.cohort import inputs_of
    from app.research.jobs import read_job

    request = CohortRequest(**asked)
    jobs, recipe = request.prepare()
    choices = exports.Choices(parts=parts or PARTS, identified=identified, overwrite=overwrite)
    inputs = inputs_of(jobs) + request.other_inputs
    if overwrite and out.is_dir() and (parts or len(jobs) > 1):
        click.echo(
            Phrase("Earlier files that are not replaced stay in {path}.", path=out), err=True
        )
    if len(jobs) == 1 and (jobs[0].file in request.files or request.pairs):
        with as_wrong_usage():
            exports.check_export(out, inputs, choices)
        recording = read_job(jobs[0], recipe)
        results = analyze(recording, recipe.settings)
        exports.export_recording(out, jobs[0].path, recording, results, choices)
        for path in exports.export_files(out, choices.parts):
            click.echo(path)
        return
    with as_wrong_usage():
        exports.check_cohort_export(out, len(jobs), inputs, choices)
    rows = list(watched(exports.export_cohort(out, jobs, recipe, choices), len(jobs)))
    for number, row in enumerate(rows, 1):
        if row.error:
            reason = Phrase("{file} was not exported. {why}", file=row.job.file, why=row.error)
            click.echo(reason, err=True)
        else:
            click.echo(f"{exports.recording_folder(out, number)}\t{row.job.file}")
    sys.exit(int(any(row.error for row in rows)))
