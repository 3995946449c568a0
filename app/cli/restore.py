"""`pulsedesk restore`"""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from app.cli.backup import PASSWORD_VARIABLE

if TYPE_CHECKING:
    from app.archive._restore_plan import RestorePlan, RestoreStep


@click.command()
@click.argument("source", metavar="FILE.zip", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--dry-run", is_flag=True, help="Only show what would be done.")
@click.option(
    "--conflicts",
    type=click.Choice(["ask", "keep", "backup"]),
    help="What was changed, moved or deleted since the backup: ask about each, keep it as it is, "
    "or take the backup's.  [default: ask at a terminal, otherwise keep]",
)
def restore(source: Path, dry_run: bool, conflicts: str | None) -> None:
    """Add from a backup what is missing from the data folder.

    It first shows what it would do. Close the window before, unless it is a dry run. A script
    gives a password in PULSEDESK_BACKUP_PASSWORD.
    """
    from acquisition.home import archive_folder
    from app.archive._backup_texts import restored_texts
    from app.archive.archive import Archive
    from app.examination.refiling import restore_into

    plan = _plan(source)
    _show(plan)
    if dry_run:
        click.echo("This was a dry run. Nothing was changed.")
        return
    conflicts = conflicts or ("ask" if _is_at_terminal() else "keep")
    with Archive(archive_folder()) as archive:
        chosen = plan.conflicts if conflicts == "backup" else []
        if conflicts == "ask":
            chosen = [step for step in plan.conflicts if _asks_for(step)]
            if plan.additions or chosen:
                click.confirm("Restore now?", default=True, abort=True)
        click.echo(" ".join(restored_texts(restore_into(archive, plan, chosen))))


def _is_at_terminal() -> bool:
    """Windows calls the null device a terminal too, so the output is asked as well."""
    return bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())


def _plan(source: Path) -> RestorePlan:
    from acquisition.home import home_folder
    from app.archive._backup_zip import PasswordError
    from app.archive._restore_planner import plan_restore

    password = os.environ.get(PASSWORD_VARIABLE, "")
    try:
        return plan_restore(source, home_folder(), password=password)
    except PasswordError as error:
        if password:
            raise
        if not _is_at_terminal():
            raise click.ClickException(f"{error.reason} Set {PASSWORD_VARIABLE}.") from error
    password = click.prompt("Password", hide_input=True, err=True)
    return plan_restore(source, home_folder(), password=password)


def _show(plan: RestorePlan) -> None:
    from app.archive._backup_texts import additions_text, difference_texts

    click.echo(additions_text(plan))
    for step in plan.additions:
        click.echo(f"  + {step.title}")
    if plan.conflicts:
        click.echo("Conflicts, which stay as they are here unless you take the backup's:")
    for step in plan.conflicts:
        click.echo(f"  ! {step.title}: {step.reason and step.reason.value}")
        for text in difference_texts(step):
            click.echo(f"      {text}")


def _asks_for(step: RestoreStep) -> bool:
    return click.confirm(f"{step.title}: {step.reason and step.reason.value}. Take the backup's?")
