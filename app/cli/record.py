"""`pulsedesk record`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from app.cli._terminal import as_wrong_usage
from resources.phrases import Phrase

if TYPE_CHECKING:
    from acquisition.recorder import Recorder

_LONGEST_S = 7 * 24 * 3600


@click.command()
@click.option(
    "--out",
    required=True,
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The session's folder if it is new or empty; otherwise one is made inside it.",
)
@click.option("--seconds", required=True, type=float, metavar="N", help="How long to record.")
@click.option("--rig", metavar="PROFILE", help="A profile's name or file. Default: the rig in use.")
@click.option(
    "--roles",
    metavar="ROLE,...",
    help="What the sensors lie on. Pulse sites go to the pressure sensors in order. "
    "Default: carotid,femoral, or every input of a rig without two pressure sensors.",
)
@click.option("--distance-cm", type=float, metavar="CM", help="The path length, kept for PWV.")
@click.pass_context
def record(
    ctx: click.Context,
    out: Path,
    seconds: float,
    rig: str | None,
    roles: str | None,
    distance_cm: float | None,
) -> None:
    """Record a session with no window, and print its folder.

    `pulsedesk analyze DIR` reads every session that was recorded into DIR.
    Ctrl-C ends it early and keeps it. After an alarm the exit status is 1. No finger is moved.
    """
    from acquisition.recording import Context, Distance
    from acquisition.rig.opening import open_rig
    from acquisition.rig.store import active_name, load_profile
    from app._typed import DISTANCE
    from app.cli._unattended import record_unattended, session_folder_in

    if not 0 < seconds <= _LONGEST_S:
        raise click.BadParameter("it must be above 0 and at most a week.", param_hint="--seconds")
    if distance_cm is not None:
        with as_wrong_usage():
            DISTANCE.checked(distance_cm)
    asked = None if roles is None else _parse_roles(roles)
    context = Context(distance=Distance(measured_cm=distance_cm) if distance_cm else None)
    alarms: list[Phrase] = []

    def on_alarm(alarm: Phrase) -> None:
        alarms.append(alarm)
        _tell(Phrase("Alarm: {alarm}", alarm=alarm))

    with open_rig(load_profile(rig or active_name())) as opened:
        chosen = opened.profile.usual_roles if asked is None else asked
        in_force = opened.calibrations.in_force()
        for sensor in opened.profile.inputs_for(chosen):
            _tell(*in_force[sensor].warnings)
        folder = session_folder_in(out)
        recorder = record_unattended(
            opened, chosen, seconds, folder, context=context, on_start=_announce, on_alarm=on_alarm
        )
    _tell(Phrase("Recorded {seconds:.1f} s.", seconds=recorder.duration_s))
    if lost := sum(gap.length for gap in recorder.context.gaps):
        _tell(Phrase("{count} samples were lost, and are marked as gaps.", count=lost))
    ctx.exit(1 if alarms else 0)


def _parse_roles(text: str) -> list[str]:
    from acquisition.channels import ROLES

    choice = click.Choice([role for role in ROLES if role not in ("flow", "ignore")])
    return [choice.convert(role, None, None) for role in text.lower().replace(",", " ").split()]


def _announce(recorder: "Recorder") -> None:
    click.echo(recorder.folder)
    if recorder.stream.simulated:
        _tell(Phrase("The signals are simulated."))


def _tell(*messages: Phrase) -> None:
    for message in messages:
        click.echo(message, err=True)
