"""The text of a PDF."""

import re

from pypdf import PdfReader
from pypdf.generic import DecodedStreamObject, NameObject

_CURVE = re.compile(rb"^[-\d. ]+ [mlc]\n", re.MULTILINE)


def texts(pdf):
    """Of each page. The charts' curves are dropped first, as parsing them takes seconds."""
    found = []
    for page in PdfReader(pdf).pages:
        contents = DecodedStreamObject()
        contents.set_data(_CURVE.sub(b"", page["/Contents"].get_data()))
        page[NameObject("/Contents")] = contents
        found.append(" ".join(page.extract_text().split()))
    return found
