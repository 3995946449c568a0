from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import edfio
import numpy as np
import pandas as pd
import pytest

from acquisition.channels import Channel, Scale
from acquisition.files.exporting import ExistsError, export_csv, export_edf, write_csv
from acquisition.files.importing import ImportOptions, read_recording
from acquisition.files.session import write_session
from acquisition.files.sidecar import sidecar_path
from acquisition.files.storage import FileError
from acquisition.recording import (
    Context,
    Correction,
    CuffReading,
    Distance,
    Ending,
    Gap,
    Mark,
    Outcome,
    Placement,
    PressStep,
    Recording,
    Stream,
)
from tests.acquisition.files.samples import gaps, roles

STARTED = datetime(2031, 7, 19, 14, 35, 12, tzinfo=UTC)
BOTH = pytest.mark.parametrize("export", [export_csv, export_edf])


def recording(rate_hz=446.4286, length=1234):
    wave = np.sin(np.arange(length) / 20)
    samples = np.array([np.clip(6 * wave, -5, 5), np.rint(900 * wave), wave / 1000, 1e5 + wave])
    samples[:, 100:150] = np.nan
    channels = (
        Channel(
            name="Wang Fang",
            role="cun",
            unit="V",
            scale=Scale(gain=-31.7, offset=2.1, unit="gf"),
            raw_range=(-5, 5),
        ),
        Channel(name="II", role="ecg", delay_ms=3.5),
        Channel(name="V", role="ecg", unit="µV"),
        Channel(name="=RESP", role="ignore"),
    )
    details = {"rig": "ward", "calibrations": [{"by": "Wang", "at": "2031-07-18", "gain": 2.0}]}
    context = Context(
        examination="press",
        started_at=STARTED,
        patient_code="Wang-1",
        age_years=61.0,
        operator="Dr Wang",
        series="20310719-1435",
        notes="Wang is nervous",
        distance=Distance(measured_cm=70, rule="direct"),
        cuff_readings=(CuffReading(sbp_mmhg=120, dbp_mmhg=80, time_s=1.0),),
        pressure_basis={"calibrations": [{"taken_at": "2031-07-16T14:35:12Z", "sbp_mmhg": 118.0}]},
        press_steps=(PressStep(role="cun", start_s=0, end_s=1, depth_um=200, force_gf=50),),
        placements=(Placement(channel="Wang Fang", role="radial", start_s=0),),
        marks=(Mark(time_s=0.5, text="Wang 咳嗽"), Mark(time_s=1, text="Stop", kind="force_limit")),
        gaps=(Gap(start_index=100, length=50),),
        corrections=(Correction(action="exclude", start_s=1, end_s=2),),
        selection_s=(0.2, 2.5),
        ending=Ending(outcome=Outcome.FAILED, reason="Cannot write C:/Users/Wang"),
    )
    stream = Stream(sample_rate_hz=rate_hz, channels=channels, simulated=True, details=details)
    return Recording(stream, samples, context)


def assert_same_signals(found, original, exact):
    assert found.stream.sample_rate_hz == pytest.approx(original.stream.sample_rate_hz, rel=1e-6)
    assert (roles(found), gaps(found)) == (roles(original), gaps(original))
    assert found.stream.simulated
    for index in range(4):
        values = original.physical(index)
        step = (
            0 if exact or index == 1 else max(np.nanmax(values) - np.nanmin(values), 0.002) / 20_000
        )
        np.testing.assert_allclose(found.physical(index), values, rtol=0, atol=step)


@BOTH
@pytest.mark.parametrize("rate_hz", [1000, 128, 446.4286, 1000 / 3, 997.31, 48_000, 2.5])
def test_signals_come_back_with_or_without_the_sidecar(tmp_path, export, rate_hz):
    path, original = tmp_path / "out", recording(rate_hz)
    export(path, original)
    found = read_recording(path)
    assert_same_signals(found, original, export is export_csv)
    assert found.stream.sample_rate_hz == rate_hz
    sidecar_path(path).unlink()
    assert_same_signals(read_recording(path), original, export is export_csv)


@BOTH
def test_an_identified_export_keeps_everything(tmp_path, export):
    export(tmp_path / "out", recording(), identified=True)
    found = read_recording(tmp_path / "out")
    assert found.context == recording().context
    assert found.stream.channels[1:] == recording().stream.channels[1:]
    saturated = np.isin(found.samples[0], found.stream.channels[0].raw_range)
    np.testing.assert_array_equal(saturated, abs(recording().samples[0]) == 5)


@BOTH
def test_by_default_nobody_is_named_and_the_results_keep_their_grounds(tmp_path, export):
    export(tmp_path / "out", recording())
    written = b"".join(path.read_bytes() for path in tmp_path.iterdir())
    for secret in (b"Wang", b"2031-", b"20310719", b"JUL", b"19.07.31", b"14:35", b"14.35.12"):
        assert secret not in written
    found, original = read_recording(tmp_path / "out"), recording().context
    for name in (
        "age_years",
        "distance",
        "cuff_readings",
        "press_steps",
        "corrections",
        "selection_s",
    ):
        assert getattr(found.context, name) == getattr(original, name)
    taken_at = datetime.fromisoformat(found.context.pressure_basis["calibrations"][0]["taken_at"])
    assert found.context.started_at - taken_at == timedelta(days=3)
    assert found.context.placements[0].channel == found.stream.channels[0].name
    assert [mark.kind for mark in found.context.marks] == ["force_limit"]
    assert found.stream.channels[1].delay_ms == 3.5


def test_edf_keeps_a_converters_steps_even(tmp_path):
    counts = np.arange(-700, 700)
    stream = Stream(sample_rate_hz=250, channels=(Channel(name="abp", role="abp"),))
    export_edf(tmp_path / "a.edf", Recording(stream, np.array([90 + counts / 18.86])))
    found = read_recording(tmp_path / "a.edf")
    np.testing.assert_allclose(found.samples[0], 90 + counts / 18.86, atol=1e-4)
    assert np.ptp(np.diff(np.unique(found.samples))) < 1e-9
    assert found.notices == ()


def test_other_programs_read_the_exports(tmp_path):
    export_csv(tmp_path / "a.csv", recording())
    frame = pd.read_csv(tmp_path / "a.csv")
    assert list(frame)[:4] == ["time_s", "cun (gf)", "ecg", "ecg_2 (µV)"]
    np.testing.assert_allclose(frame["cun (gf)"], recording().physical(0))
    export_edf(tmp_path / "a.edf", recording(), identified=True)
    edf = edfio.read_edf((tmp_path / "a.edf").read_bytes())
    assert (edf.reserved, edf.is_continuous, edf.startdate) == ("EDF+C", True, STARTED.date())
    assert [a.text for a in edf.annotations] == ["Gap", "Wang 咳嗽", "Stop", "Gap"]


def test_a_sidecar_is_not_applied_to_other_samples(tmp_path):
    path, other = tmp_path / "a.csv", tmp_path / "b.csv"
    export_csv(path, recording())
    assert roles(read_recording(path, ImportOptions(roles=(("cun", "chi"),))))[0] == "chi"
    export_csv(other, replace(recording(), samples=recording().samples / 2))
    other.replace(path)
    found = read_recording(path)
    assert found.context.cuff_readings == ()
    assert "no longer matches" in found.notices[-1]


@pytest.mark.parametrize("version", [1, 2])
def test_an_export_of_every_version_opens(version):
    folder = Path(__file__).parents[2] / "fixtures" / f"export_v{version}"
    found = read_recording(folder / "export.csv")
    first, context = found.stream.channels[0], found.context
    newer = (first.sensor, first.side, first.high_pass_hz, context.sex, context.swapped_sites)
    stated = ("pressure", "left", 0.5, "female", ("radial", "ecg"))
    assert newer == (stated if version == 2 else (first.sensor, None, None, "", None))
    assert found.stream.sample_rate_hz == 446.4286
    assert found.context.distance == Distance(measured_cm=70, rule="direct")


@BOTH
def test_nothing_is_overwritten_unasked(tmp_path, export):
    path = tmp_path / "out"
    for existing in (sidecar_path(path), path):
        existing.write_bytes(b"mine")
        with pytest.raises(ExistsError):
            export(path, recording())
        assert existing.read_bytes() == b"mine"
    export(path, recording(), overwrite=True)
    assert sorted(tmp_path.iterdir()) == [path, sidecar_path(path)]
    write_session(tmp_path / "session", recording())
    with pytest.raises(FileError, match="part of a session"):
        export(tmp_path / "session" / "samples.csv", recording(), overwrite=True)


def test_a_table_opens_in_pandas_and_runs_nothing_in_a_spreadsheet(tmp_path):
    path = tmp_path / "a.csv"
    texts = ["=1+1", "+A1", "-1+A1", "@SUM(A1)", " =A1", "\t=A1", "＝A1"]
    rows = [[text, np.float64(-1.5), "-2e3", True] for text in texts]
    write_csv(path, ["=姓名", "x", "y", "ok"], [*rows, ['张三, "甲"\n乙', np.nan, None, False]])
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    frame = pd.read_csv(path)
    assert list(frame["'=姓名"]) == [*(f"'{text}" for text in texts), '张三, "甲"\n乙']
    np.testing.assert_array_equal(frame[["x", "y"]][-2:], [[-1.5, -2000], [np.nan, np.nan]])
    assert frame["ok"].dtype == bool


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path):
    def rows():
        yield [1]
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.csv"
    path.write_bytes(b"old")
    with pytest.raises(FileError, match="No space"):
        write_csv(path, ["x"], rows(), overwrite=True)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


def test_an_export_waits_for_a_virus_scanner_to_let_go(tmp_path, monkeypatch):
    refusals, rename = [PermissionError(), PermissionError()], Path.replace

    def held_at_first(draft, path):
        if refusals:
            raise refusals.pop()
        return rename(draft, path)

    monkeypatch.setattr(Path, "replace", held_at_first)
    write_csv(tmp_path / "table.csv", ["a"], [[1]])
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]
