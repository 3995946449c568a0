"""Keeps on record what a report said when it was saved or printed."""

from collections.abc import Sequence

from acquisition.files.storage import FileError
from app import __version__
from app.archive._visit_files import keep_report
from app.examination._visit_case import VisitCase
from app.pipeline._provenance import ANALYSIS_CODE
from app.report.paper import Block
from app.report.printing import as_pdf
from resources.phrases import Phrase


def keep_on_record(visit: VisitCase, pages: Sequence[Block], operator: str = "") -> None:
    """Raises FileError."""
    try:
        keep_report(
            visit.patient_folder,
            visit.visit.key,
            as_pdf(pages),
            visit.visit.figures,
            operator=operator,
            software_version=__version__,
            analysis_code=ANALYSIS_CODE,
        )
    except FileError as error:
        reason = Phrase(
            "The report was made, but the archive could not keep a copy. {cause}",
            cause=error.reason,
        )
        raise FileError(reason) from error
