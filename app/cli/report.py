"""`pulsedesk report`"""

from pathlib import Path

import click

from resources.phrases import Phrase, UserError


@click.command()
@click.argument("session", type=click.Path(path_type=Path))
@click.option(
    "--out",
    required=True,
    metavar="FILE.pdf",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Where to write the report.",
)
@click.option("--language", type=click.Choice(["en", "zh"]), default="en", show_default=True)
@click.option("--overwrite", is_flag=True, help="Replace the file if it exists.")
@click.option("--visit", is_flag=True, help="Report the whole visit that the session belongs to.")
@click.option("--technical", is_flag=True, help="The same, with a technical page per examination.")
@click.option(
    "--compare",
    metavar="SESSION",
    type=click.Path(path_type=Path),
    help="Compare with the visit of this session. With --visit, the page follows the report.",
)
def report(
    session: Path,
    out: Path,
    language: str,
    overwrite: bool,
    visit: bool,
    technical: bool,
    compare: Path | None,
) -> None:
    """Write the report of a session, its visit, or any file that can be imported, as a PDF.

    It needs no display. The archive keeps a copy of a patient's report.
    """
    if out.suffix.lower() != ".pdf":  # so that a slip can never replace a recording
        raise click.BadParameter("its name must end in .pdf.", param_hint="--out")
    if out.exists() and not overwrite:
        raise UserError(Phrase("{path} exists. Add --overwrite to replace it.", path=out))

    from acquisition.files.importing import session_folder
    from app._presentation.language import speaking
    from app.examination._visit_case import is_archived, read_visit_case
    from app.examination.case import read_case
    from app.report._issuing import keep_on_record
    from app.report._visit_pages import Contents, lay_out_visit
    from app.report.pages import lay_out
    from app.report.printing import start_without_window, write_pdf

    folder, other = session_folder(session), compare and session_folder(compare)
    own = read_visit_case(folder) if folder and is_archived(folder) else None
    if (visit or technical or compare) and not own:
        raise UserError(Phrase("{path} is not a session in a patient's folder.", path=session))
    if own and compare and not (other and other.resolve().parent == own.patient_folder):
        raise UserError(Phrase("{path} is not a session of the same patient.", path=compare))
    start_without_window()
    with speaking(language):
        if own and (visit or technical or other):
            contents = Contents(
                summary=visit or technical,
                technical=technical,
                compared_with=read_visit_case(other) if other else None,
            )
            pages = lay_out_visit(own, contents)
        else:
            own, pages = own and own.opened_alone(), lay_out(read_case(session))
    write_pdf(out, pages)
    try:
        if own:
            keep_on_record(own, pages)
    except UserError as error:  # a read-only archive still gives reports
        click.echo(error.reason, err=True)
