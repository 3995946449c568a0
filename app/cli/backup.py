"""`pulsedesk backup`"""

import os
from pathlib import Path

import click

from resources.phrases import Phrase, UserError

PASSWORD_VARIABLE = "PULSEDESK_BACKUP_PASSWORD"


@click.command()
@click.option(
    "--out",
    required=True,
    metavar="FILE.zip",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Where to write the backup.",
)
@click.option(
    "--password",
    "asks_password",
    is_flag=True,
    help=f"Ask for a password, and encrypt with it. A script sets {PASSWORD_VARIABLE} instead.",
)
@click.option("--overwrite", is_flag=True, help="Replace the file if it exists.")
def backup(out: Path, asks_password: bool, overwrite: bool) -> None:
    """Write the patients, sessions, rigs, calibrations and models to one zip file.

    The file is read back and checked. The window may be open meanwhile.
    """
    from acquisition.home import home_folder
    from app.archive._backup_texts import backed_up_text
    from app.archive.backup import back_up

    if out.suffix.lower() != ".zip":  # so that a slip can never replace a recording
        raise click.BadParameter("its name must end in .zip.", param_hint="--out")
    if out.exists() and not overwrite:
        raise UserError(Phrase("{path} exists. Add --overwrite to replace it.", path=out))
    password = os.environ.get(PASSWORD_VARIABLE, "")
    if asks_password and not password:
        password = click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    count = back_up(home_folder(), out, password=password)
    click.echo(backed_up_text(count, out, is_encrypted=bool(password)))
