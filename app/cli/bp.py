"""`pulsedesk bp`: trains a blood pressure model, and estimates from cuff readings or a model."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from app.cli._terminal import watched
from resources.phrases import Phrase, UserError

if TYPE_CHECKING:
    from acquisition.files.tables import TableRow
    from analysis.blood_pressure.estimate import Estimate
    from analysis.blood_pressure.model import Model
    from app.pressure.tables import RowOutcome

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.group()
def bp() -> None:
    """Blood pressure from transit time and pulse shape."""


@bp.command()
@click.argument("table", type=_FILE)
@click.option("--out", type=_FILE, required=True, help="The model file to write (JSON).")
@click.option(
    "--published",
    is_flag=True,
    help="The paper's model of PTT, K', H, K, Z and T. It holds for one rig and gain only.",
)
def train(table: Path, out: Path, published: bool) -> None:
    """Train a model, and print its features, weights and validation.

    TABLE has the columns file, subject, sbp and dbp. Give each subject's rows in the order taken.
    """
    from analysis.blood_pressure import training
    from analysis.sites import route_label
    from app.pressure.models import save_model
    from app.pressure.tables import read_examples

    rows = _read_rows(table)
    if out.resolve() in {table.resolve(), *(row.path.resolve() for row in rows)}:
        raise click.BadParameter(Phrase("It would overwrite an input file."), param_hint="--out")
    outcomes = list(watched(read_examples(rows), len(rows)))
    for outcome in outcomes:
        _report_unused(outcome)
    examples = [each.result for each in outcomes if isinstance(each.result, training.Example)]
    model = training.train(examples, published=published)
    save_model(out, model)
    _print_features(model)
    _print_validation(model)
    saved = Phrase(
        "Trained on {used} of {total} recordings ({route}), and saved to {path}.",
        used=model.uncalibrated.validation.sbp.readings,
        total=len(rows),
        route=route_label(model.route),
        path=out,
    )
    click.echo(saved, err=True)
    sys.exit(int(any(map(_unreadable, outcomes))))


@bp.command()
@click.argument("table", type=_FILE)
@click.option("--model", "model_path", type=_FILE, help="A model from `pulsedesk bp train`.")
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON per estimate.")
def estimate(table: Path, model_path: Path | None, as_json: bool) -> None:
    """Estimate the pressure of each row of TABLE that has no sbp and dbp.

    The rows that have them calibrate their subject.
    """
    from app.pressure.models import load_model
    from app.pressure.tables import estimate_rows, has_reading

    model = load_model(model_path) if model_path else None
    rows = _read_rows(table)
    if all(map(has_reading, rows)):
        click.echo(Phrase("Nothing to estimate: leave sbp and dbp empty on some rows."), err=True)
    status = 0
    outcomes = estimate_rows(rows, model)
    for outcome in outcomes if sys.stdout.isatty() else watched(outcomes, len(rows)):
        status |= _unreadable(outcome)
        if has_reading(outcome.row):
            _report_unused(outcome)
        else:
            click.echo(_json_line(outcome) if as_json else _text(outcome))
    sys.exit(status)


def _read_rows(table: Path) -> tuple[TableRow, ...]:
    from acquisition.files.tables import read_table

    found = read_table(table)
    for notice in found.notices:
        click.echo(notice, err=True)
    return found.rows


def _unreadable(outcome: RowOutcome) -> bool:
    from acquisition.files.storage import FileError

    return isinstance(outcome.result, FileError)


def _report_unused(outcome: RowOutcome) -> None:
    if isinstance(outcome.result, UserError):
        why = outcome.result.reason
        click.echo(Phrase("{file} was not used. {why}", file=outcome.row.file, why=why), err=True)


def _json_line(outcome: RowOutcome) -> str:
    from analysis.blood_pressure.estimate import Estimate
    from app.pipeline.document import estimate_as_json

    line: dict[str, object] = {"file": outcome.row.file}
    if outcome.row.subject:
        line["subject"] = outcome.row.subject
    if isinstance(outcome.result, Estimate):
        line["blood_pressure"] = estimate_as_json(outcome.result)
    elif _unreadable(outcome):
        line["error"] = str(outcome.result)
    else:
        line["unavailable"] = {"blood_pressure": str(outcome.result)}
    return json.dumps(line, ensure_ascii=False, allow_nan=False)


def _text(outcome: RowOutcome) -> str:
    from analysis.blood_pressure.estimate import Estimate

    result = outcome.result
    lines = _describe(result) if isinstance(result, Estimate) else [str(result)]
    return f"{outcome.row.file}: " + "\n  ".join(lines)


def _describe(found: Estimate) -> list[str]:
    from analysis.blood_pressure.estimate import Basis
    from app.pipeline._sections.blood_pressure import CALIBRATION_LABEL

    if found.basis is Basis.OWN_CUFF:
        level = f"{found.sbp_mmhg:.0f}/{found.dbp_mmhg:.0f} mmHg"
        return [f"{CALIBRATION_LABEL}: {level}", *found.warnings]
    lines: list[str] = [
        Phrase(
            "{sbp:.0f}/{dbp:.0f} mmHg (95 %: {sbp_range} / {dbp_range}). Basis: {basis}.",
            sbp=found.sbp_mmhg,
            dbp=found.dbp_mmhg,
            sbp_range="{:.0f}-{:.0f}".format(*found.sbp_ci95_mmhg),
            dbp_range="{:.0f}-{:.0f}".format(*found.dbp_ci95_mmhg),
            basis=found.basis.phrase,
        )
    ]
    if found.calibration_age_days is not None:
        lines.append(Phrase("Calibration age: {days:.1f} days.", days=found.calibration_age_days))
    return [*lines, *found.warnings]


def _print_features(model: Model) -> None:
    from app.pressure._weights import feature_tables

    for table in feature_tables(model):
        widths = [max(map(len, column)) for column in zip(*table.lines, strict=True)]
        for label, *cells in table.lines:
            numbers = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True))
            click.echo("  ".join([label.ljust(widths[0]), *numbers]).rstrip())
        click.echo(f"{table.note}\n")


def _print_validation(model: Model) -> None:
    from app.pressure.validation import validation_notes, validation_tables

    tables = validation_tables(model)
    width = max(len(label) for table in tables for label, _, _ in table.rows)
    for table in tables:
        for label, sbp, dbp in ((table.title, "SBP", "DBP"), *table.rows):
            click.echo(f"{label:<{width}} {sbp:>18} {dbp:>18}")
        if table.validation.warning:
            click.echo(table.validation.warning)
        click.echo()
    for note in validation_notes(model):
        click.echo(note)
