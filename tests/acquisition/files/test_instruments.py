"""Text under an instrument's own header. The layouts imitate what each one writes."""

import json
from datetime import UTC, datetime

import numpy as np
import pytest

from acquisition.files.importing import preview
from acquisition.files.storage import FileError
from tests.acquisition.files.samples import (
    CAROTID,
    FEMORAL,
    TIMES_S,
    assert_is_clean,
    gaps,
    lines,
    read_text,
    roles,
    rows_like,
)

BY_CODE = (("CH1", "carotid"), ("CH2", "femoral"))


ACQ = "visit.acq\n4 msec/sample\n2 channels\nCarotid\nmmHg\nFemoral\n"
TEK = [
    "Record Length,600,Points,{}",
    "Sample Interval,4e-3,s,{}",
    "Source,CH?,,{}",
    "Vertical Units,V,,{}",
    *[",,,{}"] * 596,
]
FORMS = {
    "AcqKnowledge in minutes": lines(
        ACQ, "min\tCH1\tCH2\t", "\t600\t600\t", rows_like("{minutes:g}\t{a}\t{b}\t")
    ),
    "AcqKnowledge with decimal commas": lines(
        ACQ, "milliSec\tCH1\tCH2\t", "\t600\t600\t", rows_like("{ms:g}\t{a}\t{b}\t")
    ).replace(".", ","),
    "AcqKnowledge without time": lines(ACQ, "CH1\tCH2\t", "600\t600\t", rows_like("{a}\t{b}\t")),
    "AcqKnowledge without headings": lines(ACQ, rows_like("{t:g}\t{a}\t{b}")),
    "AcqKnowledge without a header": lines(
        "sec\tCH1\tCH2\t", "\t600\t600\t", rows_like("{t:g}\t{a}\t{b}\t")
    ),
    "AcqKnowledge's Student Lab": lines(
        "Recording on: 2025-02-21 11:05:38.634",
        ACQ,
        "sec,CH1,CH2,",
        ",600 samples,600 samples,",
        rows_like("{t:g},{a},{b},"),
    ),
    "Rigol DS1000Z": lines(
        "X,CH1,CH2,Start,Increment,", "Sequence,Volt,Volt,-1.2,4.0e-03", rows_like("{i},{a},{b},")
    ),
    "Rigol DHO": lines("CH1V,CH2V,t0 = -1.2s, tInc = 4.0e-03,", rows_like("{a},{b},,")),
    "Siglent, Keysight and older Rigol": lines(
        "X,CH1,CH2,", "Second,Volt,Volt,", rows_like("{t:e},{a},{b},")
    ),
    "Siglent SDS": lines(
        "Record Length,Analog:600",
        "Sample Interval,CH1:4e-3 CH2:4e-3",
        "Source,CH1,CH2",
        "Second,Value,Value",
        rows_like("{t:e},{a},{b}"),
    ),
    "Siglent or Keysight": lines(
        "x-axis,1,2", "second,Volt,Volt", rows_like("{t:+E},{a:+E},{b:+E}")
    ),
    "Tektronix TDS": lines(
        f"{setting.replace('?', '1').format(one)},,{setting.replace('?', '2').format(two)},"
        for setting, one, two in zip(
            TEK, rows_like("{t:.6f},{a}"), rows_like("{t:.6f},{b}"), strict=True
        )
    ),
    "BioSPPy": lines(
        "# Simple Text Format",
        "# Sampling Rate (Hz):= 250.00",
        "# Labels:= CH1\tCH2",
        rows_like("{a}\t{b}"),
    ),
    "plain Tektronix MSO": lines(
        "Model,MSO2024",
        "",
        "Sample Interval,0.004,",
        "Record Length,600,",
        "Probe Attenuation,1,1",
        "Label,,",
        "TIME,CH1,CH2",
        rows_like("{t:e},{a},{b}"),
    ),
    "plain stated step": lines("Sampling Period,4.0e-03", "CH1,CH2", rows_like("{a},{b}")),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_header_gives_rate_and_names_and_no_sample(tmp_path, form):
    chosen = () if form.endswith("headings") else BY_CODE
    assert_is_clean(read_text(tmp_path, FORMS[form].replace("\n", "\r\n"), roles=chosen))
    recognised = preview(tmp_path / "a.csv").format_name
    assert recognised[:5] == ("" if form.startswith("plain") else form[:5])


@pytest.mark.parametrize("form", ["Rigol DS1000Z", "Siglent SDS", "Tektronix TDS"])
def test_an_oscilloscopes_file_that_a_spreadsheet_saved_again(tmp_path, form):
    text = "sep=;\n\n" + FORMS[form].replace(",", ";").replace(".", ",")
    assert_is_clean(read_text(tmp_path, text, roles=BY_CODE))


def test_biopacs_default_labels_give_roles(tmp_path):
    labels = ["Pulse - PPG100C", "ECG100C", "ECG, X, RSPEC-R", "Blood Pressure", "Pulse Rate"]
    header = ["4 msec/sample", "5 channels", *(f"{label}\nVolts" for label in labels)]
    recording = read_text(tmp_path, lines(header, rows_like("{b}\t{b}\t{b}\t{a}\t{b}")))
    assert roles(recording) == ["ppg", "ecg", "ecg", "abp", "ignore"]
    assert recording.stream.channels[0].sensor == "optical"


@pytest.mark.parametrize("start", ["1600000000.000000", "2020-09-13 12:26:40"])
def test_empatica(tmp_path, start):
    recording = read_text(tmp_path, lines(start, "64.000000", rows_like("{b}")))
    np.testing.assert_array_equal(recording.samples, [FEMORAL])
    assert (recording.stream.sample_rate_hz, recording.stream.channels[0].sensor) == (64, "optical")
    assert recording.context.started_at == datetime(2020, 9, 13, 12, 26, 40, tzinfo=UTC)
    motion = read_text(
        tmp_path, lines(", ".join([start] * 3), "32.0, 32.0, 32.0", rows_like("{a},{b},1"))
    )
    assert (motion.samples.shape, roles(motion)) == ((3, 600), ["ignore"] * 3)
    for other in (
        lines(start, "1.000000", rows_like("{a}")),
        lines(f"{start}, IBI", rows_like("{t},0.8")),
    ):
        with pytest.raises(FileError, match="not a waveform"):
            read_text(tmp_path, other)


def test_opensignals_with_two_devices_and_a_lost_packet(tmp_path):
    first = {"column": ["nSeq", "I1", "A2", "A4"], "sensor": ["BVP", "EDA"], "label": ["A2", "A4"]}
    second = {
        "column": ["nSeq", "DI", "CH1"],
        "sensor": ["ECGBIT"],
        "label": ["CH1"],
        "position": 1,
    }
    header = json.dumps({"b": second | {"sampling rate": 250}, "a": first | {"sampling rate": 250}})
    kept = [i for i in range(600) if not 100 <= i < 105]
    body = (f"{i % 16}\t0\t{CAROTID[i]}\t7\t{i}\t0\t{FEMORAL[i]}\t" for i in kept)
    text = lines("# OpenSignals Text File Format. Version 1", f"# {header}", "# EndOfHeader", body)
    recording = read_text(tmp_path, text)
    assert roles(recording) == ["ignore", "ppg", "ignore", "ignore", "ecg"]
    assert (recording.stream.sample_rate_hz, gaps(recording)) == (250, [(100, 5)])
    np.testing.assert_array_equal(recording.samples[1, kept], CAROTID[kept])
    wrist = read_text(tmp_path, text, roles=(("A2", "radial"),)).stream.channels[1]
    assert (wrist.role, wrist.sensor) == ("radial", "optical")
    with pytest.raises(FileError, match="header is damaged"):
        read_text(tmp_path, text.replace('"column"', "column"))


@pytest.mark.parametrize(
    "text",
    [
        lines(
            '"sep=\t"',
            "S_1A_TimestampSync_Unix_CAL\tS_1A_PPG_A13_UNCAL\tS_1A_PPG_A13_CAL\tS_1A_PPG_IBI_CAL\t"
            "S_1A_ECG_LL-RA_24BIT_CAL\t",
            "ms\tno_units\tmV\tms\tmV\t",
            rows_like("16000{ms:08.0f}\t5\t{a}\t-1\t{b}\t"),
        ),
        lines(
            "Shimmer,Shimmer,Shimmer,Shimmer,Shimmer",
            "Timestamp,PPG A13,PPG A13,PPGtoHR,ECG LL-RA",
            "RAW,RAW,CAL,CAL,CAL",
            "no units,no units,mVolts,BPM,mVolts",
            (
                f"{float(row.split(',')[0]) % 2**24},{row.partition(',')[2]}"
                for row in rows_like("{ticks},5,{a},-1,{b}")
            ),
        ),
    ],
    ids=["Consensys", "Capture"],
)
def test_shimmer(tmp_path, text):
    recording = read_text(tmp_path, text)
    assert (recording.stream.sample_rate_hz, roles(recording)) == (
        250,
        ["ignore", "ppg", "ignore", "ecg"],
    )
    np.testing.assert_array_equal(recording.samples[1::2], [CAROTID, FEMORAL])


@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize(("wave", "role"), [("reBAP", "brachial"), ("fiAP", "abp")])
def test_finapres(tmp_path, wave, role, decimal):
    header = [
        "NOVAScope : 20210222_V1.12.R6333\nSerial number : 1\n",
        "Measurement;Reference;Age(yrs);Height(cm);Weight(kg);Gender\n2024-01-01;;40;170;70;Male\n",
        f"Time(sec);{wave}(mmHg);Marker;Region;",
    ]
    body = [row.replace(".", decimal) for row in rows_like("{t:.4f};{a};;;")]
    body[300] = body[300].replace(";;;", ';"Stand up";;')
    recording = read_text(tmp_path, lines(header, body))
    np.testing.assert_array_equal(recording.samples, [CAROTID])
    assert (roles(recording), recording.notices) == ([role], ())
    with pytest.raises(FileError, match="one value for each beat"):
        read_text(tmp_path, lines(header, body).replace(wave, "fiSYS"))


def lvm(counts, steps, start_s, body):
    return lines(
        "***End_of_Header***\nChannels\t2",
        f"Samples\t{counts}\nX0\t{start_s:.16E}\t0\nDelta_X\t{steps}\n***End_of_Header***",
        "X_Value\tCarotid\tFemoral\tComment",
        body,
    )


LVM_START = "LabVIEW Measurement\t\nX_Columns\tNo\n"


@pytest.mark.parametrize("writes", [1, 30])
def test_labview_rounds_its_step_and_the_recording_is_still_one(tmp_path, writes):
    body = rows_like("\t{a}\t{b}") * 4
    parts = (lvm("2400\t2400", "0.000977\t0.000977", n * 2400 / 1024, body) for n in range(writes))
    recording = read_text(tmp_path, LVM_START + "".join(parts))
    assert (recording.stream.sample_rate_hz, recording.notices) == (1024, ())
    assert recording.samples.shape == (2, 2400 * writes)


def test_labview_with_an_empty_or_a_slower_channel(tmp_path):
    empty = read_text(
        tmp_path, LVM_START + lvm("600\t0", "0.004\t1.000000", 0, rows_like("\t{a}\t"))
    )
    assert (empty.stream.sample_rate_hz, roles(empty)) == (250, ["carotid", "ignore"])
    assert "without samples" in empty.notices[0]
    body = [f"\t{a}\t{FEMORAL[2 * i] if i < 300 else ''}" for i, a in enumerate(CAROTID)]
    slower = read_text(tmp_path, LVM_START + lvm("600\t300", "0.004\t0.008", 0, body))
    np.testing.assert_allclose(slower.samples, [CAROTID, FEMORAL], atol=0.03)


def stamped(form, values):
    """A serial monitor stamps whatever has come, 30 times a second."""
    stamps = (f"12:00:{(t // 0.033 + 1) * 0.033:06.3f}" for t in TIMES_S)
    return [form.format(stamp) + row for stamp, row in zip(stamps, rows_like(values), strict=True)]


LOGS = {
    "plotter": rows_like("carotid:{a},femoral:{b}"),
    "keys, with a banner and a status": [
        "Ready v=2",
        *rows_like("carotid={a} femoral={b}")[:9],
        "BPM=72",
        *rows_like("carotid={a} femoral={b}")[9:],
    ],
    "cut first line": ["femoral: 0.7", *rows_like("carotid: {a} mmHg\tfemoral: {b} V")],
    "Chinese": rows_like("颈动脉：{a}，股动脉：{b}"),
    "spaces alone": rows_like("carotid {a} femoral {b}"),
    "brackets": rows_like(" carotid[{a}] femoral[{b}]"),
    "one value a line": rows_like(">carotid:{a}\n>femoral:{b}"),
    "JSON": rows_like('{{"t": {ms:.0f}, "carotid": {a}, "femoral": {b}}}'),
    "time without a label": rows_like("{ms:.0f}, carotid={a}, femoral={b}"),
    "stamped labels": stamped("{} -> ", "carotid:{a} femoral:{b}"),
    "stamped heading": ["12:00:00.000 -> carotid,femoral", *stamped("{} -> ", "{a},{b}")],
    "stamped bare values": stamped("{} -> ", "{a},{b}"),
    "bracketed bare values": stamped("[2024-05-01 {}] ", "{a} {b}"),
    "quoted bare values": [f'{row}"' for row in stamped('"{} -> ', '{a}","{b}')],
    "spaced bare values": stamped("{} ", "{a},{b}"),
    "stamped millis and bare values": stamped("{} > ", "{ms:.0f},{a},{b}"),
    "a status between samples": [
        "carotid,femoral",
        *rows_like("{a},{b}")[:9],
        "BPM: 72",
        *rows_like("{a},{b}")[9:],
    ],
}


@pytest.mark.parametrize("form", LOGS)
def test_serial_logs(tmp_path, form):
    first = 2 + ("millis" in form)
    chosen = ((first, "carotid"), (first + 1, "femoral")) if "bare" in form else ()
    is_timed = form.startswith(("stamped", "JSON", "time")) or "bare" in form
    recording = read_text(
        tmp_path, lines(LOGS[form]), roles=chosen, rate_hz=None if is_timed else 250
    )
    assert recording.stream.sample_rate_hz == pytest.approx(250, rel=0.002)
    assert roles(recording) == ["carotid", "femoral"]
    np.testing.assert_array_equal(recording.samples[:, -600:], [CAROTID, FEMORAL])
    assert recording.samples.shape[1] == 600


@pytest.mark.parametrize("form", ["S{}", "{}"])
def test_a_pulsesensor_through_putty(tmp_path, form):
    body = [form.format(i % 97) for i in range(300)]
    text = lines(
        "=~=~= PuTTY log 2024.05.01 12:00:00 =~=~=", body[:99], ["B72"] * (form != "{}"), body[99:]
    )
    recording = read_text(tmp_path, text, rate_hz=50)
    assert (roles(recording), recording.samples.tolist()) == (
        ["ppg"],
        [[i % 97 for i in range(300)]],
    )


def test_of_one_sensors_colours_only_the_best_is_analysed(tmp_path):
    recording = read_text(tmp_path, lines(rows_like("red={a}, ir={b}")), rate_hz=250)
    assert roles(recording) == ["ignore", "ppg"]
    assert "one sensor" in recording.notices[0]
    two_sites = lines("t,IR ear,IR finger,Red ear", rows_like("{t:.3f},{a},{b},{a}"))
    assert roles(read_text(tmp_path, two_sites)) == ["ppg", "ppg", "ignore"]


@pytest.mark.parametrize("form", ["({a}, {b})", "[{a}, {b}]", r"b'{a},{b}\r\n'"])
def test_lines_as_python_prints_them(tmp_path, form):
    chosen = (("1", "carotid"), ("2", "femoral"))
    assert_is_clean(read_text(tmp_path, lines(rows_like(form)), rate_hz=250, roles=chosen))


def test_a_banner_that_speaks_of_fingers_and_pressure_is_no_header(tmp_path):
    banner = "Place your index finger on the sensor with steady pressure."
    text = lines(banner, rows_like("carotid={a}, femoral={b}"))
    assert_is_clean(read_text(tmp_path, text, rate_hz=250))
