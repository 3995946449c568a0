"""Parses rows of plain numbers, to the same values as `float` and faster than `numpy.loadtxt`."""

import io

import msgspec
import numpy as np
from numpy.typing import NDArray

from acquisition.channels import FloatArray

_DECODER = msgspec.json.Decoder(list[float])
_NUMBER_BYTES = b"0123456789.-+eE \r"
_WORD_BYTES = 8
_PADDING = _WORD_BYTES + 1  # so that the first cell has as much before its end as any
_EACH_BYTE = 0x0101010101010101
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * n) for n in range(_WORD_BYTES + 1)], np.uint64)
"""By n: a mask for the last n characters of a little-endian word."""

_Places = NDArray[np.intp]


def parse_table(text: bytes, width: int, delimiter: bytes = b",") -> FloatArray | None:
    """Shaped (rows, width), or None unless every line is `width` numbers. `b" "` is any spacing."""
    text = text if text.endswith(b"\n") else text + b"\n"
    for parse in (_with_fixed_decimals, _as_json, _with_numpy):  # the fastest first
        if (table := parse(text, width, delimiter)) is not None:
            return table
    return None


def _with_fixed_decimals(text: bytes, width: int, delimiter: bytes) -> FloatArray | None:
    """For cells of up to eight digits, with as many decimals all the way down each column."""
    first_row = text[: text.find(b"\n")].split(delimiter)
    if (
        len(first_row) != width
        or max(len(c.translate(None, b"-.")) for c in first_row) > _WORD_BYTES
    ):
        return None
    padded = np.frombuffer(b"0" * _PADDING + text, np.uint8)
    chars = padded[_PADDING:]
    is_end = chars == ord("\n")
    row_count = np.count_nonzero(is_end)
    is_end |= chars == ord(delimiter)
    marks = np.flatnonzero(is_end)
    if len(marks) != width * row_count:
        return None
    ends = marks.reshape(-1, width).T.copy()
    if not (chars.take(ends[-1]) == ord("\n")).all():
        return None
    table = np.empty(ends.shape)
    before, has_signs = np.concatenate([[-1], ends[-1, :-1]]), b"-" in text
    for column, end, cell in zip(table, ends, first_row, strict=True):
        start = before + 1
        is_negative = chars.take(start) == ord("-") if has_signs else np.False_
        length = end - start
        length -= is_negative
        if not _parse_column(padded, end, length, len(cell.partition(b".")[2]), column):
            return None
        if is_negative.any():
            np.negative(column, out=column, where=is_negative)
        before = end
    return table.T


def _parse_column(
    padded: NDArray[np.uint8], end: _Places, length: _Places, decimals: int, column: FloatArray
) -> bool:
    """Each cell's digits are gathered into one 64-bit word. False if a cell does not fit."""
    count = length - 1 if decimals else length
    most = count.max()
    if count.min() < max(1, decimals) or most > _WORD_BYTES:
        return False
    words = np.ndarray(len(padded) - _PADDING, "<u8", padded, _PADDING - _WORD_BYTES, (1,))
    digits = words[end]
    if decimals:  # move the digits before the decimal point up to close the space
        if not (padded[_PADDING - decimals - 1 :].take(end) == ord(".")).all():
            return False
        whole = digits << 8
        if most == _WORD_BYTES:
            whole |= padded.take(end)
        whole &= ~_LAST_BYTES[decimals]
        digits &= _LAST_BYTES[decimals]
        digits |= whole
    digits ^= ord("0") * _EACH_BYTE
    digits &= _LAST_BYTES.take(count)
    if digits.view(np.uint8).max() > 9:
        return False
    # Neighbouring digits are joined into pairs, the pairs into fours, and the fours into one.
    for bits, mask in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF)):
        digits *= 1 + (10 ** (bits // 8) << bits)
        digits >>= bits
        digits &= mask
    # Both numbers are exact as floats, so their quotient is rounded as `float` would round it.
    np.divide(digits.view(np.int64), 10.0**decimals, out=column)
    return True


def _as_json(text: bytes, width: int, delimiter: bytes) -> FloatArray | None:
    """Most numbers are spelt as in JSON, for which msgspec has a fast and exact parser."""
    marks = text.translate(None, _NUMBER_BYTES)
    rows = len(marks) // width
    if marks != (delimiter * (width - 1) + b"\n") * rows:
        return None
    listed = text[:-1] if delimiter == b"," else text[:-1].replace(delimiter, b",")
    try:
        numbers = _DECODER.decode(b"[%b]" % listed.replace(b"\n", b","))
    except msgspec.DecodeError:
        return None
    return np.fromiter(numbers, float, len(numbers)).reshape(rows, width) if numbers else None


def _with_numpy(text: bytes, width: int, delimiter: bytes) -> FloatArray | None:
    if not text.strip():
        return None
    try:
        spacing = None if delimiter == b" " else delimiter.decode()
        table = np.loadtxt(io.BytesIO(text), delimiter=spacing, comments=None, ndmin=2)
    except ValueError:
        return None
    return table if table.shape == (text.count(b"\n"), width) else None
