"""The `pulsedesk` command. Its options and output are an interface; its Python names are not.

Subcommand `name` is the function `name` in `name.py`, and the modules with an underscore are their
helpers. Each subcommand imports what it needs late, so that `--help` is quick.
"""

import io
import sys
from importlib import import_module
from typing import Any

import click

from app import __version__
from app.cli._lean_numpy import keep_blas_to_one_thread
from resources.phrases import UserError

_COMMANDS = (
    "analyze",
    "backup",
    "bp",
    "demo",
    "doctor",
    "export",
    "record",
    "report",
    "restore",
    "samples",
    "simulate",
)


class _Commands(click.Group):
    """Finds subcommand `name` as the function `name` of the module `app.cli.name`."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            raise click.ClickException(error.reason) from error


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="Pulsedesk")
@click.pass_context
def pulsedesk(ctx: click.Context) -> None:
    """A workstation for the arterial pulse. With no command, opens the window."""
    if ctx.invoked_subcommand is None:
        from app.cli._display import why_no_window

        if why := why_no_window():
            raise click.ClickException(f"{why} Without a window, try: pulsedesk --help")
        from app.gui.start import open_workstation

        ctx.exit(open_workstation())


def main() -> None:
    keep_blas_to_one_thread()
    # Piped output on Windows defaults to a code page that cannot hold Chinese names.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    pulsedesk(prog_name="pulsedesk")
