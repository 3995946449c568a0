"""Tables with a column that names the signal in each row."""

import numpy as np
import pytest

from acquisition.files.storage import FileError
from tests.acquisition.files.samples import (
    CAROTID,
    FEMORAL,
    TIMES_S,
    assert_is_clean,
    lines,
    read_text,
    roles,
    rows_like,
)


def in_batches(carotid, femoral, size=10):
    both = (carotid, femoral)
    return [row for at in range(0, len(carotid), size) for each in both for row in each[at:][:size]]


MELTED = lines("time_s,variable,value", rows_like("{t},carotid,{a}"), rows_like("{t},femoral,{b}"))
LONG_TABLES = {
    "in turns": lines("time_s,signal,value", rows_like("{t},carotid,{a}\n{t},femoral,{b}")),
    "with a subject and units": lines(
        "id;channel;unit;value;time (ms)", rows_like("7;carotid;V;{a};{ms}\n7;femoral;mV;{b};{ms}")
    ),
    "under titles": lines(
        "Export",
        "Visit,3",
        "time_s,signal,value",
        "s,name,V",
        rows_like("{t},carotid,{a}\n{t},femoral,{b}"),
    ),
    "without a header": lines(rows_like("{t},carotid,{a}\n{t},femoral,{b}")),
    "with pandas' index": lines(
        ",time_s,variable,value", rows_like("{i},{t},carotid,{a}\n9{i},{t},femoral,{b}")
    ),
    "with the index moved": lines(
        "value,variable,time_s,", rows_like("{a},carotid,{t},{i}0\n{b},femoral,{t},{i}1")
    ),
    "with numbered rows": lines(
        "row,time_s,signal,value", rows_like("{i}0,{t},carotid,{a}\n{i}1,{t},femoral,{b}")
    ),
    "melted": MELTED,
    "in batches": lines(
        "time_s,signal,value",
        in_batches(rows_like("{t},carotid,{a}"), rows_like("{t},femoral,{b}")),
    ),
}


@pytest.mark.parametrize("form", LONG_TABLES)
def test_a_long_tables_signals_are_not_interleaved(tmp_path, form):
    assert_is_clean(read_text(tmp_path, LONG_TABLES[form]))


def test_a_long_table_without_times(tmp_path):
    assert_is_clean(read_text(tmp_path, lines(rows_like("carotid,{a}\nfemoral,{b}")), rate_hz=250))


def test_a_long_table_of_two_rates_needs_its_times(tmp_path):
    text = lines(rows_like("carotid,{a}\nfemoral,{b}\ncarotid,{a}"))
    with pytest.raises(FileError, match="no time column places them"):
        read_text(tmp_path, text, rate_hz=500)


def test_a_column_of_states_makes_no_long_table(tmp_path):
    states = [
        f"{row},{'up' if at % 40 < 20 else 'down'}" for at, row in enumerate(rows_like("{t},{a}"))
    ]
    recording = read_text(tmp_path, lines("time_s,carotid,phase", states))
    np.testing.assert_allclose(recording.samples, [CAROTID])


def test_each_sensor_has_its_own_columns_of_values(tmp_path):
    body = rows_like("{t},carotid,{a},{b}\n{t},femoral,{b},{a}")
    recording = read_text(tmp_path, lines("time_s,sensor,pressure (mmHg),heat", body))
    assert [(each.name, each.unit) for each in recording.stream.channels[:2]] == [
        ("carotid pressure", "mmHg"),
        ("carotid heat", ""),
    ]
    assert roles(recording) == ["carotid", "ignore", "femoral", "ignore"]
    np.testing.assert_allclose(recording.samples, [CAROTID, FEMORAL, FEMORAL, CAROTID])


def test_flags_beside_several_signals_make_no_long_table(tmp_path):
    flags = np.random.default_rng(0).choice(["ok", "low", "high"], len(CAROTID))
    body = [f"{row},{flag}" for row, flag in zip(rows_like("{t},{a},{b}"), flags, strict=True)]
    assert_is_clean(read_text(tmp_path, lines("time_s,carotid,femoral,state", body)))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"roles": (("value", "radial"),)}, CAROTID),
        ({"roles": ((3, "radial"),)}, CAROTID),
        ({"roles": ((3, "radial"),), "block": 2}, FEMORAL),
    ],
)
def test_a_melted_table_can_still_be_read_by_its_own_columns(tmp_path, options, expected):
    recording = read_text(tmp_path, MELTED, **options)
    np.testing.assert_allclose(recording.samples[roles(recording).index("radial")], expected)


def test_one_signal_alone_keeps_its_columns_name(tmp_path):
    recording = read_text(tmp_path, lines("time_s,signal,value", rows_like("{t},wave,{a}")))
    assert [each.name for each in recording.stream.channels] == ["value"]
    np.testing.assert_allclose(recording.samples, [CAROTID])


def test_a_signal_that_starts_after_the_other_has_ended_stays_there(tmp_path):
    later = [f"{100 + t:.3f},femoral,{b}" for t, b in zip(TIMES_S, FEMORAL, strict=True)]
    text = lines("time_s,channel,value", rows_like("{t},carotid,{a}"), later)
    recording = read_text(tmp_path, text)
    assert roles(recording) == ["carotid", "femoral"]
    is_known = np.isfinite(recording.samples)
    assert is_known.sum(axis=1).tolist() == [len(TIMES_S)] * 2 and not is_known.all(axis=0).any()


def test_sites_listed_one_after_the_other_are_not_taken_as_simultaneous(tmp_path):
    recording = read_text(tmp_path, MELTED.replace("variable", "site"))
    assert len(recording.samples) == 1 and any("2 separate blocks" in n for n in recording.notices)


def test_a_label_that_holds_the_first_one_is_still_another_signal(tmp_path):
    recording = read_text(tmp_path, MELTED.replace("femoral", "carotid 2"))
    assert [each.name for each in recording.stream.channels] == ["carotid", "carotid 2"]
    np.testing.assert_allclose(recording.samples, [CAROTID, FEMORAL])
