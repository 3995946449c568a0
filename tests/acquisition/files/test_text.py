"""Delimited text, as people really save it."""

import numpy as np
import pytest

from acquisition.files._reading.text import decoding
from acquisition.files._reading.text.delimited import read_delimited
from acquisition.files._reading.text.lines import Text
from acquisition.files.importing import ImportOptions, UnsettledError
from acquisition.files.names import meaning_of, split_unit
from acquisition.files.storage import FileError
from tests.acquisition.files.samples import (
    CAROTID,
    CLEAN,
    FEMORAL,
    HEADER,
    ROWS,
    TIMES_S,
    assert_is_clean,
    gaps,
    lines,
    read_text,
    roles,
)

VALUES = [row.partition(",")[2] for row in ROWS]


def timed(heading, stamp):
    rows = (f"{stamp(t)},{values}" for t, values in zip(TIMES_S, VALUES, strict=True))
    return lines(f"{heading},carotid,femoral", rows)


def clock(seconds):
    return f"{seconds // 3600 % 24:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:06.3f}"


SAME_AS_CLEAN = {
    "clean": CLEAN,
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "double spaced": CLEAN.replace("\n", "\r\r\n"),
    "no last newline": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "aligned": CLEAN.replace(",", "    "),
    "padded": CLEAN.replace(",", " , "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": CLEAN.replace(",", " ").replace(".", ","),
    "quoted decimal commas": lines(
        HEADER, ('"' + row.replace(",", '","').replace(".", ",") + '"' for row in ROWS)
    ),
    "excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing commas": CLEAN.replace("\n", ",\n"),
    "empty first column": lines(f",{row}" for row in [HEADER, *ROWS]),
    "typographic minus": CLEAN.replace("-", "−"),
    "titles": lines("Study 4, visit 2,", "2024", "Time,10:30:00", "", HEADER, ROWS),
    "comments": lines("# rig 2", f"# {HEADER}", ROWS[:50], "# moved", ROWS[50:]),
    "units row": lines("Time,Carotid,Femoral", "s,mmHg,V", ROWS),
    "units and spaces": lines(
        "Time (s) Carotid (mmHg) Femoral (V)", (row.replace(",", " ") for row in ROWS)
    ),
    "empty rows": lines(HEADER, "", ROWS[:9], ",,", ROWS[9:99], [""] * 5, ROWS[99:], ",,", ""),
    "header repeated": lines(HEADER, ROWS[:300], HEADER, ROWS[300:]),
    "totals": lines(HEADER, ROWS, "", "Mean,100.2,-0.4"),
    "index": lines(f",{HEADER}", (f"{i},{row}" for i, row in enumerate(ROWS))),
    "row names of R": lines(HEADER, (f'"{i}",{row}' for i, row in enumerate(ROWS, 1))),
    "remarks": lines(f"{HEADER},remark", (f'{row},"ok, still"' for row in ROWS)),
    "time last": lines(
        "carotid,femoral,t", (f"{v},{t}" for t, v in zip(TIMES_S, VALUES, strict=True))
    ),
    "milliseconds": timed("Time [ms]", lambda t: round(1000 * t)),
    "milliseconds without a unit": timed("time", lambda t: round(1000 * t) + 5123),
    "microseconds": timed("micros", lambda t: round(1e6 * t)),
    "epoch": timed("timestamp", lambda t: f"{1.7e9 + t:.3f}"),
    "over midnight": timed("Time", lambda t: clock(86_399 + t)),
    "over the hour": timed("Time", lambda t: clock(3599 + t)[3:]),
    "dates": timed("when", lambda t: f"2024-05-0{1 + (t >= 1)}T{clock(86_399 + t)}Z"),
    "quoted clock": timed("'Elapsed time'", lambda t: f"'0:{t:06.3f}'"),
    "padded with zeros": CLEAN + "\0" * 500,
}


@pytest.mark.parametrize("form", SAME_AS_CLEAN)
@pytest.mark.parametrize("chunk_chars", [2**18, 1500])
def test_a_form_reads_as_the_clean_file(tmp_path, monkeypatch, form, chunk_chars):
    monkeypatch.setattr(decoding, "_CHUNK_CHARS", chunk_chars)
    assert_is_clean(read_text(tmp_path, SAME_AS_CLEAN[form]))


def test_samples_keep_their_places_across_many_chunks():
    values = 80 + np.arange(3000) / 100
    cells = [f"{value:.2f}" for value in values]
    cells[995:1000], cells[2222] = [""] * 5, "8?.12"  # the empty rows end a chunk
    values[995:1000] = values[2222] = np.nan
    chunks = [lines(cells[start : start + 200]) for start in range(0, len(cells), 200)]
    [column] = read_delimited(Text(chunks), ImportOptions()).columns
    np.testing.assert_allclose(column.values, values)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gbk"]
)
def test_chinese_headings_in_any_encoding(tmp_path, encoding):
    recording = read_text(tmp_path, lines("时间（秒）,颈动脉,股动脉（毫伏）", ROWS), encoding)
    assert_is_clean(recording)
    assert recording.stream.channels[1].unit == "毫伏"


def test_a_code_page_is_inferred_with_a_notice_or_given(tmp_path):
    text = lines("time_s,carotid (µV),femoral (°)", ROWS)
    inferred = read_text(tmp_path, text, "cp1252")
    assert inferred.stream.channels[0].unit == "µV"
    assert "--encoding" in inferred.notices[0]
    given = read_text(tmp_path, text.replace("°", "мВ"), "cp1251", encoding="cp1251")
    assert (given.stream.channels[1].unit, given.notices) == ("мВ", ())
    for wrong in ("utf-8", "klingon", "hex"):
        with pytest.raises(UnsettledError, match="--encoding"):
            read_text(tmp_path, text, "cp1252", encoding=wrong)


@pytest.mark.parametrize("separator", ["\t", " ", ",", ", ", ";", "\n"])
def test_samples_alone_need_a_rate_and_are_a_pulse(tmp_path, separator):
    text = separator.join(map(str, CAROTID))
    with pytest.raises(UnsettledError, match="--rate"):
        read_text(tmp_path, text)
    recording = read_text(tmp_path, text, rate_hz=1000)
    np.testing.assert_array_equal(recording.samples, [CAROTID])
    assert roles(recording) == ["ppg"]
    assert "taken as a pulse" in recording.notices[0]


def test_an_only_signal_with_a_name_of_its_own_is_no_pulse(tmp_path):
    assert roles(read_text(tmp_path, lines("RESP", map(str, CAROTID)), rate_hz=50)) == ["ignore"]


def test_columns_are_given_roles_by_name_or_number(tmp_path):
    assert_is_clean(read_text(tmp_path, lines(ROWS), roles=((2, "carotid"), ("3", "股动脉"))))
    named = lines("t,A (V),B", ROWS)
    assert_is_clean(read_text(tmp_path, named, roles=(("a (v)", "Carotid"), ("b", "femoral"))))
    with pytest.raises(UnsettledError, match="1 t, 2 A, 3 B"):
        read_text(tmp_path, named, roles=(("C", "ppg"),))
    with pytest.raises(UnsettledError, match="elbow is not a channel role"):
        read_text(tmp_path, named, roles=(("A", "elbow"),))


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        *[(name, "ecg") for name in ("II", "MLII", "aVR", "ECG II", "Lead II", "V5 (mV)", "心电")],
        *[(name, "ppg") for name in ("PLETH", "ppg_2", "PPG_IR", "Pulse", "脉搏波", "ppg (%)")],
        *[
            (name, "carotid")
            for name in ("CAROTID_mmHg", "LeftCarotid", "左颈动脉", "PPG (carotid)")
        ],
        *[(name, "time") for name in ("Time [s]", "t/ms", "seconds", "时间", "sample time")],
        *[
            (name, None)
            for name in ("ECG quality", "pulse (bpm)", "V1", "V", "carotid flow", "SpO2")
        ],
        ("左寸", "cun"),
        ("关脉", "guan"),
        ("radial ABP", "radial"),
        ("aortic flow", "flow"),
        ("ART", "abp"),
    ],
)
def test_headings(heading, meaning):
    assert meaning_of(*split_unit(heading)) == meaning


@pytest.mark.parametrize("cell", ["", "NaN", "n/a", "#DIV/0!", "inf", "error"])
def test_a_missing_value_is_a_gap_in_its_channel(tmp_path, cell):
    recording = read_text(tmp_path, lines(HEADER, ROWS[:2], f"0.008,{cell},1", ROWS[3:]))
    assert gaps(recording) == [(2, 1)]
    np.testing.assert_array_equal(recording.samples[:, 2], [np.nan, 1])
    np.testing.assert_array_equal(recording.samples[0, 3:], CAROTID[3:])


def test_without_times_a_run_of_empty_rows_is_a_gap_and_one_is_pointed_out(tmp_path):
    text = lines("carotid,femoral", VALUES[:50], "", VALUES[50:100], [","] * 20, VALUES[120:])
    recording = read_text(tmp_path, text + "\n\n\n\nTotal,5\n", rate_hz=250)
    assert gaps(recording) == [(100, 20)]
    np.testing.assert_array_equal(recording.samples[1, 120:], FEMORAL[120:])
    assert any("Empty rows were skipped: 1." in notice for notice in recording.notices)


def test_two_lines_run_together_are_not_taken_for_a_sample(tmp_path):
    text = lines("carotid,femoral", VALUES[:50], "101.5,0.2101.6,0.3", VALUES[51:])
    assert gaps(read_text(tmp_path, text, rate_hz=250)) == [(50, 1)]


def test_a_jump_in_a_sample_counter_is_a_gap(tmp_path):
    rows = [f"{i},{values}" for i, values in enumerate(VALUES) if not 200 <= i < 230]
    assert gaps(read_text(tmp_path, lines("sample,carotid,femoral", rows), rate_hz=250)) == [
        (200, 30)
    ]


def test_a_channel_that_stops_or_is_mostly_missing_keeps_what_it_has(tmp_path):
    stopped = lines(HEADER, ROWS[:100], (row.rpartition(",")[0] for row in ROWS[100:]))
    assert gaps(read_text(tmp_path, stopped)) == [(100, 500)]
    sparse = lines("A study", "ppg", map(str, CAROTID), ["NaN"] * 2000)
    recording = read_text(tmp_path, sparse, rate_hz=250)
    assert (roles(recording), gaps(recording)) == (["ppg"], [(600, 2000)])


@pytest.mark.parametrize("lost", range(2, len(ROWS[-1])))
def test_a_cut_off_last_line_is_left_out(tmp_path, lost):
    recording = read_text(tmp_path, CLEAN[:-lost])
    np.testing.assert_array_equal(recording.samples, [CAROTID[:-1], FEMORAL[:-1]])
    assert "cut off" in recording.notices[0]


def test_a_cut_off_count_is_told_from_a_short_one(tmp_path):
    counts = lines("ppg", map(str, [1002, 1001, 999, 1000, 1001] * 9))
    assert read_text(tmp_path, counts + "10", rate_hz=50).samples[0, -1] == 1001
    assert read_text(tmp_path, counts + "999", rate_hz=50).samples[0, -1] == 999


def test_one_comma_on_each_line(tmp_path):
    text = lines(f"{value:.1f}".replace(".", ",") for value in CAROTID)
    unsure = read_text(tmp_path, text, rate_hz=250)
    assert roles(unsure) == ["ignore", "ignore"]
    assert "--decimal comma" in unsure.notices[0]
    for settled in (
        read_text(tmp_path, text, rate_hz=250, decimal="comma"),
        read_text(tmp_path, "ppg\n" + text, rate_hz=250),
    ):
        np.testing.assert_allclose(settled.samples, [CAROTID], atol=0.051)


def test_grouped_thousands_are_read_or_asked_about(tmp_path):
    counts = np.rint(10 * CAROTID)
    with_times = lines(
        "time_s\tppg", (f"{t}\t{c:,.0f}" for t, c in zip(TIMES_S, counts, strict=True))
    )
    np.testing.assert_array_equal(read_text(tmp_path, with_times).samples, [counts])
    alone = lines("ppg\tecg", (f"{count:,.0f}\t0" for count in counts))
    with pytest.raises(UnsettledError, match="--decimal"):
        read_text(tmp_path, alone, rate_hz=250)
    np.testing.assert_array_equal(
        read_text(tmp_path, alone, rate_hz=250, decimal=".").samples[0], counts
    )


@pytest.mark.parametrize("title", ["Sample rate: 250 Hz", "采样率,250", "# fs=0.25kHz"])
def test_a_rate_in_the_title_is_used(tmp_path, title):
    assert_is_clean(read_text(tmp_path, lines(title, "carotid,femoral", VALUES)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no samples"),
        (HEADER, "no samples"),
        ("Dear colleague,\nhere it is.\n", "no samples"),
        (lines([",".join(["1.5"] * 300)] * 300), "limit is 256"),
        (CLEAN.replace(".", ","), "both separator and decimal mark"),
        (lines("t1,t2,ppg,ecg", (f"{t},{2 * t},1,1" for t in TIMES_S)), "different rates"),
        ("\x01\x02\x03\x04" * 100, "not a kind of file"),
    ],
    ids=["empty", "header", "letter", "wide", "commas", "two rates", "binary"],
)
def test_refusals_name_the_cause(tmp_path, text, cause):
    with pytest.raises(FileError, match=cause):
        read_text(tmp_path, text, rate_hz=100)


def test_an_endless_line_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_LINE_CHARS", 1000)
    with pytest.raises(FileError, match="line is longer"):
        read_text(tmp_path, "1 " * 200_000, rate_hz=100)
