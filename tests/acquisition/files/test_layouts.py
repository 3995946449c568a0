"""Signals in rows, at several rates or at uneven times, and layouts that the user states."""

import numpy as np
import pytest

from acquisition.files._reading.recipes import overridden, read_recipe, write_recipe
from acquisition.files.importing import ImportOptions, UnsettledError, preview, read_recording
from acquisition.files.names import meaning_of
from acquisition.files.storage import FileError
from acquisition.files.tables import read_table
from tests.acquisition.files.samples import (
    CAROTID,
    CLEAN,
    FEMORAL,
    ROWS,
    TIMES_S,
    assert_is_clean,
    gaps,
    lines,
    read_text,
    roles,
)

T, A, B = (",".join(map(str, values)) for values in (TIMES_S, CAROTID, FEMORAL))
NUMBERED = {"roles": ((1, "carotid"), (2, "femoral")), "rate_hz": 250}


def wave(times_s):
    return np.sin(7 * times_s)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (lines("time_s", T, "carotid", A, "", "femoral", B), {}),
        (lines(f"time_s,{T}", f"carotid,{A},", f"femoral,{B}"), {}),
        (lines(f"t,{T}", f"carotid,{A}", f"femoral,{B}").replace(",", ";").replace(".", ","), {}),
        (lines("Sample rate: 250 Hz", f"carotid = [{A}];", f"femoral: {B}"), {}),
        (lines(A, B), NUMBERED),
        (lines(A, B).replace(",", "   "), NUMBERED),
        (lines("," + ",".join(map(str, range(600))), f"0,{A}", f"1,{B}"), NUMBERED),
    ],
    ids=range(7),
)
def test_signals_in_rows(tmp_path, text, options):
    assert_is_clean(read_text(tmp_path, text, **options))
    assert preview(tmp_path / "a.csv").layout.signals_in == "rows"


def test_a_short_file_in_rows_is_not_many_channels_unless_the_user_says_so(tmp_path):
    text = lines(",".join(map(str, values[:249])) for values in (CAROTID, FEMORAL))
    assert read_text(tmp_path, text, rate_hz=250).samples.shape == (2, 249)
    assert read_text(tmp_path, text, rate_hz=250, signals_in="columns").samples.shape[1] == 2
    tiny = read_text(tmp_path, lines("1,2,3,2", "4,5,6,5"), rate_hz=250, signals_in="rows")
    assert tiny.samples.tolist() == [[1, 2, 3, 2], [4, 5, 6, 5]]


@pytest.mark.parametrize(
    ("heading", "order"),
    [
        ("ECG_Time,ECG_Value,PPG_Time,PPG_Value", (0, 1, 2, 3)),
        ("Time (s),ECG,Time (s),PPG", (0, 1, 2, 3)),
        ("t_ppg,t_ecg,ecg,ppg", (2, 0, 1, 3)),
        ("ecg,t1,ppg,t2", (1, 0, 3, 2)),
        ("X [s],ecg,X,ppg", (0, 1, 2, 3)),
        ("time,ecg,Zeitstempel,ppg", (0, 1, 2, 3)),
    ],
)
def test_each_channel_keeps_its_own_time(tmp_path, heading, order):
    fast_s, slow_s = np.arange(1000) / 250, 0.102 + np.arange(380) / 100
    columns = [fast_s, wave(fast_s), slow_s, wave(slow_s)]
    body = (
        ",".join(f"{columns[k][i]:.4f}" if i < len(columns[k]) else "" for k in order)
        for i in range(1000)
    )
    recording = read_text(tmp_path, lines(heading, body))
    assert (recording.stream.sample_rate_hz, roles(recording)) == (250, ["ecg", "ppg"])
    np.testing.assert_allclose(recording.samples[:, 30:970], [wave(fast_s[30:970])] * 2, atol=0.002)


def test_two_clocks_for_the_same_rows_shift_no_channel(tmp_path):
    body = (
        f"{t:.3f},{a},{5000 + 1000 * t:.0f},{b}"
        for t, a, b in zip(TIMES_S, CAROTID, FEMORAL, strict=True)
    )
    assert_is_clean(read_text(tmp_path, lines("time_s,carotid,millis,femoral", body)))


@pytest.mark.parametrize("every", [2, 2.5, 10])
@pytest.mark.parametrize("is_timed", [True, False])
def test_blank_cells_of_a_slower_channel_are_no_gaps_but_a_loss_is(tmp_path, every, is_timed):
    filled = set(np.rint(np.arange(0, 600, every))) - set(range(301, 400))
    body = (
        f"{t:.3f}," * is_timed + f"1{t % 1},{wave(t) if i in filled else ''}"
        for i, t in enumerate(TIMES_S)
    )
    recording = read_text(tmp_path, lines("time_s," * is_timed + "ecg,ppg", body), rate_hz=250)
    assert gaps(recording) == [(301, 99)]
    np.testing.assert_allclose(recording.samples[1, :300], wave(TIMES_S[:300]), atol=0.011)
    assert "interpolated" in recording.notices[0]


RANDOM = np.random.default_rng(5)


@pytest.mark.parametrize(
    "steps_s",
    [
        RANDOM.choice([0.002, 0.005], 3000, p=[0.8, 0.2]),
        RANDOM.choice([0.002, 0.005], 3000, p=[0.96, 0.04]),
        RANDOM.choice([0.004, 0.008], 3000, p=[0.7, 0.3]),
        RANDOM.uniform(0.005, 0.015, 3000),
        RANDOM.normal(0.01, 0.001, 3000),
        np.repeat([0.004, 0.005], 1000),
        np.repeat([0.00245, 0.00295, 0.00245], [2000, 600, 2000]) + RANDOM.normal(0, 2e-5, 4600),
    ],
    ids=range(7),
)
def test_true_but_uneven_times_are_resampled(tmp_path, steps_s):
    times_s = np.cumsum(steps_s) - steps_s[0]
    times_s[1500:] += 1.0
    body = (f"{1e6 * t:.0f},{wave(t):.5f}" for t in times_s)
    recording = read_text(tmp_path, lines("micros,ppg", body))
    rate_hz, ((start, length),) = recording.stream.sample_rate_hz, gaps(recording)
    assert (start / rate_hz, length / rate_hz) == pytest.approx((times_s[1499], 1), abs=0.03)
    errors = recording.samples[0] - wave(np.arange(recording.samples.shape[1]) / rate_hz)
    assert np.nanmax(abs(errors)) < 0.002
    assert "resampled" in recording.notices[0]


def test_a_stale_first_stamp_and_a_timer_that_wraps(tmp_path):
    micros = (2**32 - 10**6 + 1e6 * TIMES_S) % 2**32
    body = (f"{t:.0f},{row.partition(',')[2]}" for t, row in zip(micros, ROWS, strict=True))
    recording = read_text(tmp_path, lines("micros,carotid,femoral", "17,5,5", body))
    assert_is_clean(recording)
    assert "left out: 1" in recording.notices[0]


@pytest.mark.parametrize(
    ("heading", "times", "says"),
    [
        ("tick,ppg", 1000 * TIMES_S, "column 1 is time, the rate is 250 Hz"),
        ("time,ppg", np.arange(600), "1000 Hz if milliseconds"),
        ("time_s,ppg", np.cumsum([0.004] * 1500 + [0.002] * 1500).round(1), "--rate 333 "),
    ],
)
def test_a_needed_rate_is_suggested_from_the_stamps(tmp_path, heading, times, says):
    with pytest.raises(UnsettledError, match=says):
        read_text(tmp_path, lines(heading, (f"{t:g},{i % 7}" for i, t in enumerate(times))))


def test_a_list_of_heart_rates_is_not_taken_for_a_pulse(tmp_path):
    for heading, stamp in [
        ("time_s,pulse", "{},"),
        ("timestamp,pulse", "1600000{:02}5,"),
        ("HR", ""),
    ]:
        body = (f"{stamp.format(i)}{70 + i % 9}" for i in range(99))
        with pytest.raises(FileError, match="list of heart rates, not a waveform"):
            read_text(tmp_path, lines(heading, body))
    body = (f"{t:.3f},{wave(t)},{70 + int(t)}" for t in TIMES_S)
    beside = read_text(tmp_path, lines("time_s,pleth,pulse", body))
    assert roles(beside) == ["ppg", "ignore"]
    assert "not a waveform" in beside.notices[0]


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        *[(name, "time") for name in ("timer", "millis", "micros", "ECG_Time", "unix_time_ms")],
        *[
            (name, "ppg")
            for name in ("IR", "Red", "PPG Ear", "SNUADC/PLETH", "IR_Value", "ppg_green")
        ],
        ("SNUADC/ART", "abp"),
        ("SNUADC/ECG_II", "ecg"),
        ("Intellivue/ECG_V5", "ecg"),
        ("PPG/toe", "toe"),
        *[
            (name, None)
            for name in ("Solar8000/ART_MBP", "Solar8000/PLETH_HR", "dP/dt", "ear temp")
        ],
    ],
)
def test_loggers_headings(heading, meaning):
    assert meaning_of(heading) == meaning


AWKWARD = lines(
    "Rig 4", "t,carotid,femoral", "ms,mmHg,V", "ppg,ecg,time", "0,0,0", "1,600,600", ROWS
)


def test_the_user_states_the_rows_and_saves_them_as_a_recipe(tmp_path):
    options = ImportOptions(header_row=2, first_data_row=7, time_unit="s", roles=((3, "toe"),))
    write_recipe(tmp_path / "recipe.json", options)
    assert read_recipe(tmp_path / "recipe.json") == options
    (tmp_path / "a.csv").write_text(AWKWARD, encoding="ascii")
    both = overridden(options, ImportOptions(roles=(("3", "femoral"),)))
    recording = read_recording(str(tmp_path / "a.csv"), both)
    assert_is_clean(recording)
    assert recording.stream.channels[0].unit == "mmHg"
    shown = preview(tmp_path / "a.csv", options)
    assert (shown.layout.header_row, shown.layout.first_data_row, shown.lines[0]) == (2, 7, "Rig 4")


def test_rows_that_cannot_be_are_refused_and_the_lines_stay_on_show(tmp_path):
    nameless = read_text(tmp_path, CLEAN, header_row=0, first_data_row=102)
    assert (roles(nameless), nameless.samples.shape) == (["ignore"] * 2, (2, 500))
    for wrong in (
        {"header_row": 3, "first_data_row": 2},
        {"header_row": 900},
        {"first_data_row": 900},
    ):
        shown = preview(tmp_path / "a.csv", ImportOptions(**wrong))
        assert shown.unsettled and shown.lines[0] == "time_s,carotid,femoral"


def test_wrong_arguments_are_named(tmp_path):
    with pytest.raises(TypeError, match="path must name a file"):
        read_recording([1, 2])
    with pytest.raises(TypeError, match="ImportOptions"):
        read_recording("a.csv", 250)


def test_invisible_characters_make_no_second_subject(tmp_path):
    subjects = ["Jo W", "Jo\xa0W", "Jo  W\u200b", "Jo\u3000W\xa0"]
    (tmp_path / "t.csv").write_text(lines("file,subject", (f"a,{s}" for s in subjects)), "utf-8")
    assert {row.subject for row in read_table(str(tmp_path / "t.csv")).rows} == {"Jo W"}
