"""The "Simple Text Format" of BioSPPy, whose header is comments such as `# Labels:= PPG`."""

import re
from itertools import takewhile, zip_longest

from acquisition.files._reading.content import Content, ImportOptions, check_size, no_samples
from acquisition.files._reading.text.delimited import read_known
from acquisition.files._reading.text.header import header_number
from acquisition.files._reading.text.lines import Text

NAME = "BioSPPy"
_FIELD = re.compile(r"#\s*([^:]+):=\s*(.*)")


def recognises(lines: list[str]) -> bool:
    return not {"Labels", "Sampling Rate (Hz)"}.isdisjoint(_fields(lines))


def read(text: Text, options: ImportOptions) -> Content:
    fields = _fields(text.head)
    first = next((i for i, line in enumerate(text.head) if line.strip()[:1] not in "#"), None)
    if first is None:
        raise no_samples()
    delimiter = next((mark for mark in "\t," if mark in text.head[first].strip()), " ")
    width = len([cell for cell in text.head[first].split(delimiter) if cell.strip()])
    check_size(width, 0)
    labels, units = (_listed(fields.get(key, ""), width) for key in ("Labels", "Units"))
    headings = [each[1:] for each in zip_longest(range(width), labels, units, fillvalue="")]
    rate_hz = header_number(fields.get("Sampling Rate (Hz)", ""))
    return read_known(text, first, delimiter, headings[:width], rate_hz)


def _fields(lines: list[str]) -> dict[str, str]:
    comments = takewhile(lambda line: line.strip()[:1] in "#", lines[:50])
    return {m[1].strip(): m[2].strip() for m in map(_FIELD.match, comments) if m}


def _listed(text: str, count: int) -> list[str]:
    parts = [part.strip() for part in re.split(r"[\t,;]", text)]
    return parts if len(parts) >= count else text.split()
