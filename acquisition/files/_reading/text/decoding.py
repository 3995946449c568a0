"""Bytes to text, in whichever encoding a person's computer chose."""

import codecs
import re
from collections.abc import Generator
from itertools import chain, repeat
from pathlib import Path

from acquisition.files._reading.content import MAX_LINE_CHARS, UnsettledError
from acquisition.files.storage import FileError
from resources.phrases import Phrase

_CHUNK_CHARS = 2**17
_LATER_CHUNK_TIMES = 10  # the first two are short, since their lines are looked at one by one
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_COMMON_CHINESE = re.compile(rb"[\xa1-\xa3\xa6\xa8\xb0-\xd7][\xa1-\xfe]")
_CODE_PAGES = ["gb18030", "big5", "cp932", "cp949", "cp1250", "cp1251", "cp1252", "cp1253"]


def choose_encoding(head: bytes, wanted: str | None) -> tuple[str, tuple[Phrase, ...]]:
    """The encoding of a file that starts with `head`, with a notice if it had to be inferred."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, ()
    if wanted:
        _check_wanted(head, wanted)
        return wanted, ()
    even, odd = (head[start:4096:2].count(0) for start in (0, 1))
    if abs(even - odd) > min(len(head), 4096) / 5:
        return "utf-16-le" if odd > even else "utf-16-be", ()
    if _decodes(head, "utf-8"):
        return "utf-8", ()
    _refuse_binary(head.decode("latin-1"))
    as_utf8 = head.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f]", as_utf8)) >= 4 * as_utf8.count("\ufffd"):
        return "utf-8", (Phrase("A few characters are damaged, and show as �."),)
    encoding = code_page(head)
    notice = Phrase(
        "The text is not UTF-8 and was read as {encoding}.", encoding=encoding
    ).with_flag_hint(Phrase("If names look wrong, give --encoding."))
    return encoding, (notice,)


def text_chunks(path: Path, encoding: str) -> Generator[str, None, None]:
    """The text in pieces that end where a line does, with every line ending as a newline."""
    with path.open(encoding=encoding, errors="replace") as file:
        chunk = file.read(_CHUNK_CHARS).lstrip("\ufeff")
        _refuse_binary(chunk)
        sizes = chain([_CHUNK_CHARS], repeat(_LATER_CHUNK_TIMES * _CHUNK_CHARS))
        while chunk:
            rest = file.readline(MAX_LINE_CHARS)
            if len(rest) == MAX_LINE_CHARS:
                raise FileError(
                    Phrase(
                        "A line is longer than the limit of {limit:,} characters. "
                        "Save the file with one row per sample.",
                        limit=MAX_LINE_CHARS,
                    )
                )
            yield (chunk + rest).rstrip("\x00\x1a")  # left by a power cut, and by DOS
            chunk = file.read(next(sizes))


def _check_wanted(head: bytes, encoding: str) -> None:
    try:
        "".encode(encoding)
        fits = _decodes(head, encoding)
    except (LookupError, ValueError):
        fits = False
    if not fits:
        raise UnsettledError(
            Phrase("The file cannot be read as {encoding}.", encoding=encoding).with_flag_hint(
                Phrase("Give --encoding another name, such as utf-8, gbk or cp1252.")
            ),
            "encoding",
        )


def _decodes(head: bytes, encoding: str) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(head)  # its last character may be cut
    except UnicodeError:
        return False
    return True


def code_page(head: bytes) -> str:
    """A few words are too few for statistics, so the two usual cases are told by their shape."""
    runs = re.findall(rb"[\x80-\xff]+", head)
    high_bytes = sum(map(len, runs))
    pairs = [run[i : i + 2] for run in runs for i in range(0, len(run), 2)]
    common = sum(1 for pair in pairs if _COMMON_CHINESE.fullmatch(pair))
    if 2 * common >= 0.6 * high_bytes and _decodes(head, "gb18030"):
        return "gb18030"
    if high_bytes <= 2 * len(runs) and _decodes(head, "cp1252"):
        return "cp1252"

    from charset_normalizer import from_bytes

    words = b"\n".join(line for line in head.splitlines() if not line.isascii())
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    if best:
        return best.encoding
    return "gb18030" if _decodes(head, "gb18030") else "cp1252"


def _refuse_binary(text: str) -> None:
    start = text.rstrip("\x00")[:4096]
    if len(_CONTROL.findall(start)) > 2 + len(start) / 50:
        raise FileError(
            Phrase(
                "This is not a kind of file that Pulsedesk reads. It reads CSV and other text, "
                "xlsx, TDMS, EDF, BDF, WFDB, MATLAB, NumPy, BIOPAC .acq, and a zip of these."
            )
        )
