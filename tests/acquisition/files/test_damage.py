"""Whatever a file holds, it is read or refused with a FileError."""

import io
from contextlib import suppress

import edfio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nptdms import ChannelObject, TdmsWriter
from openpyxl import Workbook

from acquisition.files.importing import ImportOptions, preview, read_recording
from acquisition.files.storage import FileError
from acquisition.files.tables import read_table
from tests.acquisition.files.samples import CAROTID, CLEAN, lines
from tests.acquisition.files.test_instruments import FORMS, LOGS

EXAMPLES = 80
PIECES = [
    *',;\t "#-.:\0\r|()',
    *["\n"] * 6,
    *["0", "1", "2", "0.5", "1,5", "1e308", "-1e308", "1e-320", "inf", "nan", "12:00:01.5", "²"],
    *["time", "ms", "ppg", "index", "file", "sbp", "寸", "fs=", "simulated", "\n1,2\n2,3\n3,4"],
    *["LabVIEW Measurement\n", "X_Value\t", "Delta_X\t", "Interval=\t", "ChannelTitle=\t"],
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
OPTIONS = st.builds(
    ImportOptions,
    rate_hz=st.sampled_from([None, 100.0]),
    decimal=st.sampled_from([None, ","]),
    roles=st.sampled_from([(), ((1, "time"),)]),
    header_row=st.sampled_from([None, None, None, 0, 2]),
    signals_in=st.sampled_from([None, None, None, "rows"]),
)


def originals():
    tdms, xlsx, book = io.BytesIO(), io.BytesIO(), Workbook()
    with TdmsWriter(tdms) as writer:
        writer.write_segment([ChannelObject("g", "ppg", CAROTID[:9], {"wf_increment": 0.01})])
    for row in [["t", "ppg"], [0, 1], [0.01, 2]]:
        book.active.append(row)
    book.save(xlsx)
    edf = edfio.Edf([edfio.EdfSignal(CAROTID[:20], 10)], annotations=[]).to_bytes()
    lvm = b"LabVIEW Measurement\nX_Columns\tOne\nDelta_X\t0.1\nX_Value\tppg\n0\t1\n0.1\t2\n0.2\t3\n"
    labchart = b"Interval=\t0.1 s\nChannelTitle=\tppg\nRange=\t2 V\n0\t1\n0.1\t2\n0.2\t3\n"
    texts = [CLEAN, *FORMS.values(), *map(lines, LOGS.values())]
    return [
        tdms.getvalue(),
        xlsx.getvalue(),
        edf,
        lvm,
        labchart,
        *(t[:500].encode() for t in texts),
    ]


ORIGINALS = originals()


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("damage") / "file"


def assert_read_or_refused(path, content, options):
    path.write_bytes(content)
    for read in (read_table, lambda path: preview(path, options)):
        with suppress(FileError):
            read(path)
    with suppress(FileError):
        recording = read_recording(path, options)
        assert recording.samples.size
        assert not np.isinf(recording.samples).any()


@settings(max_examples=EXAMPLES)
@given(st.one_of(TEXTS.map(str.encode), st.binary(max_size=60)), OPTIONS)
def test_any_content(path, content, options):
    assert_read_or_refused(path, content, options)


@settings(max_examples=EXAMPLES)
@given(st.lists(st.one_of(st.floats(), st.integers(0, 9)), max_size=30), OPTIONS)
def test_any_times(path, times, options):
    text = "time,ppg\n" + "".join(f"{time},{i}\n" for i, time in enumerate(times))
    assert_read_or_refused(path, text.encode(), options)


@settings(max_examples=EXAMPLES)
@given(
    st.integers(0, len(ORIGINALS) - 1),
    st.floats(0, 1),
    st.one_of(st.none(), TEXTS),
    st.integers(0, 9),
    OPTIONS,
)
def test_a_good_file_cut_or_overwritten(path, which, share, patch, length, options):
    original = ORIGINALS[which]
    at = int(share * len(original))
    rest = b"" if patch is None else patch.encode()[:length] + original[at + length :]
    assert_read_or_refused(path, original[:at] + rest, options)
