"""`pulsedesk samples`"""

from pathlib import Path

import click

from resources.phrases import Phrase


@click.command()
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
def samples(folder: Path) -> None:
    """Write the manual's sample data, from virtual patients.

    It makes visit.csv and the folders ageing and pressure, here or in FOLDER.
    """
    from app.demo._samples import write_samples

    write_samples(folder)
    click.echo(Phrase("Made visit.csv, ageing and pressure in {path}.", path=folder.resolve()))
