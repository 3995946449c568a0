"""Instruments' formats, sessions, the preview, and finding recordings."""

import pickle
import subprocess
import sys
import zipfile
from datetime import datetime, timedelta

import edfio
import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter
from openpyxl import Workbook

from acquisition.files.finding import find_recordings
from acquisition.files.importing import ImportOptions, UnsettledError, preview, read_recording
from acquisition.files.session import write_session
from acquisition.files.storage import FileError
from tests.acquisition.files.samples import (
    CAROTID,
    CLEAN,
    FEMORAL,
    RATE_HZ,
    ROWS,
    TIMES_S,
    assert_is_clean,
    gaps,
    lines,
    read_text,
    roles,
)

TABBED = [row.replace(",", "\t") for row in ROWS]
UNTIMED = ["\t" + row.partition("\t")[2] for row in TABBED]


def lvm(x_columns, *segments):
    text = lines("LabVIEW Measurement\t", "Separator\tTab", f"X_Columns\t{x_columns}")
    for start_s, rows in segments:
        text += lines(
            "***End_of_Header***\t\n\t\nChannels\t2\nY_Unit_Label\tmmHg\tVolts\t",
            f"X0\t{start_s}\t{start_s}\t\nDelta_X\t4.0E-3\t4.0E-3\t\n***End_of_Header***",
            "X_Value\tCarotid\tFemoral\tComment",
            rows,
        )
    return text


def labchart(rows):
    header = "Interval=\t4 ms\nChannelTitle=\tCarotid\tFemoral\nRange=\t200.0 mmHg\t10.000 V"
    return lines(header, rows)


@pytest.mark.parametrize(
    "text",
    [
        lvm("One", (0, TABBED)),
        lvm("One", (0, [f"{row}\tcuff 2 on" for row in TABBED])),
        lvm("No", (0, UNTIMED)).replace(".", ","),
        lvm("No", (0, UNTIMED[:250]), (1.0, UNTIMED[250:])),
        lvm("No", (0, UNTIMED[:250]), (0, UNTIMED)),
        lvm("One", (0, TABBED)).replace("\t", ",").replace("Tab", "Comma"),
        labchart(TABBED),
        labchart(row.strip() for row in UNTIMED).replace(".", ","),
        labchart([f"{TABBED[0]}\t#* 5", *TABBED[1:]]),
    ],
    ids=range(9),
)
def test_instrument_text(tmp_path, text):
    recording = read_text(tmp_path, text.replace("\n", "\r\n"))
    assert_is_clean(recording)
    assert recording.stream.channels[0].unit == "mmHg"


def test_labchart_blocks_are_never_joined(tmp_path):
    text = labchart(TABBED[:200]) + labchart(TABBED[200:])
    longest = read_text(tmp_path, text)
    np.testing.assert_array_equal(longest.samples[0], CAROTID[200:])
    assert "2 separate blocks" in longest.notices[0]
    np.testing.assert_array_equal(read_text(tmp_path, text, block=1).samples[0], CAROTID[:200])
    assert preview(tmp_path / "a.csv").block_count == 2
    with pytest.raises(UnsettledError, match="from 1 to 2"):
        read_text(tmp_path, text, block=3)


@pytest.mark.parametrize(
    "stamp",
    [
        float,
        lambda s: timedelta(seconds=s),
        lambda s: datetime(2024, 5, 1) + timedelta(seconds=s - 1),
    ],
)
def test_workbook(tmp_path, stamp):
    book = Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet()
    for row in [["Study"], [], ["时间 (s)", "颈动脉", "Femoral\n(V)"]]:
        sheet.append(row)
    for time_s, *values in zip(TIMES_S, CAROTID, FEMORAL, strict=True):
        sheet.append([stamp(time_s), *values])
    book.save(tmp_path / "a.xlsx")
    assert_is_clean(read_recording(tmp_path / "a.xlsx"))


def test_a_workbook_that_unpacks_out_of_all_proportion_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(20_000_000))
    with pytest.raises(FileError, match="unpacks to more than 11 MB"):
        read_recording(tmp_path / "a.xlsx")


def test_tdms_with_and_without_timing(tmp_path):
    with TdmsWriter(tmp_path / "a.tdms") as writer:
        for group, timing in [("timed", {"wf_increment": 0.004}), ("bare", {})]:
            writer.write_segment(
                [
                    ChannelObject(group, "Carotid", CAROTID, timing),
                    ChannelObject(group, "Femoral", FEMORAL, timing),
                ]
            )
    assert_is_clean(read_recording(tmp_path / "a.tdms"))
    with pytest.raises(UnsettledError, match="--rate"):
        read_recording(tmp_path / "a.tdms", ImportOptions(block=2))
    assert_is_clean(read_recording(tmp_path / "a.tdms", ImportOptions(block=2, rate_hz=RATE_HZ)))


def test_edf_with_two_rates_and_a_pause(tmp_path):
    signals = [
        edfio.EdfSignal(FEMORAL, 200, label="ECG II", physical_dimension="mV"),
        edfio.EdfSignal(CAROTID[::2], 100, label="Pleth"),
    ]
    raw = edfio.Edf(signals, annotations=[edfio.EdfAnnotation(0.5, None, "cough")]).to_bytes()
    path = tmp_path / "a.edf"
    path.write_bytes(raw)
    recording = read_recording(path)
    assert (recording.stream.sample_rate_hz, roles(recording)) == (200, ["ecg", "ppg"])
    np.testing.assert_allclose(recording.samples[:, :-1], [FEMORAL[:-1], CAROTID[:-1]], atol=0.02)
    assert [(mark.time_s, mark.text) for mark in recording.context.marks] == [(0.5, "cough")]
    assert "interpolated" in recording.notices[0]

    path.write_bytes(raw.replace(b"EDF+C", b"EDF+D").replace(b"+2\x14\x14", b"+7\x14\x14"))
    assert gaps(read_recording(path)) == [(400, 1000)]
    later = raw.replace(b"EDF+C", b"EDF+D").replace(b"+2\x14\x14\0\0\0\0\0", b"+90002\x14\x14\0")
    path.write_bytes(later)
    assert gaps(read_recording(path)) == [(400, 400)]
    assert "90,000 s before record 3" in read_recording(path).notices[1]
    path.write_bytes(raw[:-10])
    assert any("cut off" in notice for notice in read_recording(path).notices)


@pytest.fixture
def wfdb_record(tmp_path):
    """Two ECG samples to each pulse sample, and ten of those invalid."""
    frames = np.rint([10_000 * FEMORAL[::2], 10_000 * FEMORAL[1::2], 100 * CAROTID[::2]])
    frames[2, 50:60] = -32768
    (tmp_path / "r.dat").write_bytes(frames.T.astype("<i2").tobytes())
    header = lines(
        "r 2 125 300", "r.dat 16x2 10000/mV 16 0 0 0 0 V", "r.dat 16 100/NU 16 0 0 0 0 PLETH"
    )
    (tmp_path / "r.hea").write_text(header, encoding="ascii")
    return tmp_path / "r.hea"


@pytest.mark.parametrize("suffix", [".hea", ".dat", ""])
def test_wfdb_by_any_of_its_names(wfdb_record, suffix):
    recording = read_recording(wfdb_record.with_suffix(suffix))
    assert (roles(recording), gaps(recording)) == (["ecg", "ppg"], [(99, 21)])
    assert recording.stream.sample_rate_hz == RATE_HZ
    np.testing.assert_allclose(recording.samples[0], FEMORAL, atol=1e-4)


def test_wfdb_says_what_is_missing(wfdb_record, monkeypatch):
    wfdb_record.with_suffix(".dat").unlink()
    with pytest.raises(FileError, match=r"r\.dat"):
        read_recording(wfdb_record)
    monkeypatch.setitem(sys.modules, "wfdb", None)
    with pytest.raises(FileError, match="formats extra"):
        read_recording(wfdb_record)


def test_a_session_opens_by_its_folder_or_a_file_in_it(tmp_path):
    folder = tmp_path / "session"
    write_session(folder, read_text(tmp_path, CLEAN))
    for path in (folder, folder / "samples.csv", folder / "session.json"):
        assert_is_clean(read_recording(path))
    changed = read_recording(folder, ImportOptions(roles=((3, "toe"),)))
    assert roles(changed) == ["carotid", "toe"]
    assert [(c.number, c.role) for c in preview(folder).columns] == [(2, "carotid"), (3, "femoral")]
    with pytest.raises(UnsettledError, match="250 Hz"):
        read_recording(folder, ImportOptions(rate_hz=100))


def test_a_preview_shows_the_columns_and_what_is_still_needed(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text(lines("Carotid (mmHg)\tB", map(str.strip, UNTIMED)), encoding="utf-8")
    shown = preview(path)
    assert [(c.number, c.name, c.unit, c.role) for c in shown.columns] == [
        (1, "Carotid", "mmHg", "carotid"),
        (2, "B", "", "ignore"),
    ]
    np.testing.assert_array_equal(shown.columns[0].values, CAROTID)
    assert (shown.rate_hz, shown.unsettled.option) == (None, "rate_hz")
    assert pickle.loads(pickle.dumps(shown.unsettled)).option == "rate_hz"
    settled = preview(path, ImportOptions(rate_hz=250))
    assert (settled.rate_hz, settled.unsettled) == (250, None)


def test_recordings_are_found_once_and_tables_are_not(tmp_path, wfdb_record):
    write_session(tmp_path / "p1" / "s1", read_text(tmp_path, CLEAN))
    others = {
        "p1/s1/results.csv": "a\n1\n",
        "p1/broken.CSV": "",
        "p1/titled.csv": "File,titled.csv\n" + CLEAN,
        "reference.csv": "file,age\na.csv,40\n",
        "README.txt": "Hello",
        "~$a.xlsx": "",
    }
    for name, text in others.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    book = Workbook()
    book.active.append(["file", "age"])
    book.active.append(["a.csv", 40])
    book.save(tmp_path / "people.xlsx")
    found = [path.relative_to(tmp_path).as_posix() for path in find_recordings(tmp_path)]
    assert found == ["a.csv", "p1/broken.CSV", "p1/s1", "p1/titled.csv", "r.hea"]


def test_a_missing_file_and_a_plain_folder_are_errors(tmp_path):
    with pytest.raises(FileError, match="Cannot read"):
        read_recording(tmp_path / "nothing.csv")
    with pytest.raises(FileError, match="neither a file nor a session"):
        read_recording(tmp_path)


def test_a_plain_csv_loads_no_heavy_library(tmp_path):
    read_text(tmp_path, CLEAN)
    script = (
        "import sys, pathlib; from acquisition.files.importing import read_recording;"
        "read_recording(pathlib.Path(sys.argv[1])); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path / "a.csv"], text=True)
    heavy = {"pandas", "scipy", "charset_normalizer", "openpyxl", "edfio", "nptdms", "wfdb"}
    assert not heavy & set(loaded.split())
