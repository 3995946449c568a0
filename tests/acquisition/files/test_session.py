import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from acquisition.channels import Channel, Scale
from acquisition.files._store import paging
from acquisition.files.session import (
    SamplesWriter,
    read_beginning,
    read_session,
    write_header,
    write_session,
)
from acquisition.files.storage import FileError
from acquisition.recording import Context, Gap, Mark, Outcome, Recording, Stream

STREAM = Stream(
    sample_rate_hz=2999.85,
    channels=(
        Channel(name="颈动脉, left", role="carotid", scale=Scale(gain=2, offset=1, unit="mmHg")),
        Channel(name="=femoral", role="femoral", delay_ms=0.014),
    ),
)
SAMPLES = np.vstack([np.random.default_rng(0).normal(size=200) * 1e-3, np.arange(200.0) * 10])


@pytest.fixture
def folder(tmp_path):
    context = Context(marks=(Mark(time_s=0.01, text='"咳嗽"\n'),))
    write_session(tmp_path / "s", Recording(STREAM, SAMPLES, context))
    return tmp_path / "s"


def test_samples_come_back_exactly_and_read_only(folder):
    recording = read_session(folder)
    assert recording.stream == STREAM
    assert recording.context.marks[0].text == '"咳嗽"\n'
    assert recording.context.ending.outcome == Outcome.FINISHED
    np.testing.assert_array_equal(recording.samples, SAMPLES)
    np.testing.assert_array_equal(recording.physical(0), 2 * SAMPLES[0] + 1)
    assert not recording.samples.flags.writeable


def test_pandas_opens_it_with_no_options(folder):
    table = pd.read_csv(folder / "samples.csv")
    assert list(table) == ["time_s", "颈动脉, left", "'=femoral"]
    np.testing.assert_allclose(table.to_numpy()[:, 1:].T, SAMPLES)


def test_lost_samples_stay_a_gap_and_no_ending_means_interrupted(tmp_path):
    writer = SamplesWriter(tmp_path, STREAM)
    writer.append(0, SAMPLES[:, :50])
    writer.append(150, SAMPLES[:, 150:])
    writer.close()
    write_header(tmp_path, STREAM, Context())
    recording = read_session(tmp_path)
    assert recording.context.gaps == (Gap(start_index=50, length=100),)
    assert recording.context.ending.outcome == Outcome.INTERRUPTED
    assert np.isnan(recording.samples[:, 50:150]).all()
    np.testing.assert_array_equal(recording.samples[:, 150:], SAMPLES[:, 150:])


def test_a_file_cut_at_any_byte_opens_with_only_true_values(folder):
    whole = (folder / "samples.csv").read_bytes()
    for length in [*range(120), *range(len(whole) - 80, len(whole))]:
        (folder / "samples.csv").write_bytes(whole[:length])
        samples = read_session(folder).samples
        assert samples.shape[1] == max(whole[:length].count(b"\n") - 1, 0)
        np.testing.assert_array_equal(samples, SAMPLES[:, : samples.shape[1]])


@pytest.mark.parametrize("row", [b"\0\0\0", b"0.003,1", b"9999,1,2", b"0.0,1,2", b"nan,1,2"])
def test_a_damaged_row_costs_only_itself(folder, row):
    lines = (folder / "samples.csv").read_bytes().split(b"\n")
    lines[11] = row
    (folder / "samples.csv").write_bytes(b"\n".join(lines))
    recording = read_session(folder)
    assert recording.context.gaps == (Gap(start_index=10, length=1),)
    assert recording.notices == ("Cut-off or damaged rows were left out: 1.",)


def test_columns_moved_in_a_spreadsheet_are_refused_and_not_swapped(folder):
    table = pd.read_csv(folder / "samples.csv")
    table.to_csv(folder / "samples.csv", index=False, encoding="gbk", lineterminator="\r\n")
    np.testing.assert_allclose(read_session(folder).samples, SAMPLES)
    table.iloc[:, [0, 2, 1]].to_csv(folder / "samples.csv", index=False)
    with pytest.raises(FileError, match="another program"):
        read_session(folder)


def test_a_session_is_never_overwritten(folder):
    with pytest.raises(FileError, match="exists"):
        write_session(folder, replace(read_session(folder), samples=SAMPLES * 0))
    np.testing.assert_array_equal(read_session(folder).samples, SAMPLES)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda header: header.update(format_version=99), "newer Pulsedesk"),
        (lambda header: header["stream"].update(sample_rate_hz=0), "above 0 Hz"),
        (lambda header: header["stream"].pop("channels"), "channels"),
        (lambda header: header["stream"]["channels"].pop(), "does not fit"),
    ],
)
def test_a_bad_header_names_its_fault(folder, edit, cause):
    header = json.loads((folder / "session.json").read_bytes())
    edit(header)
    (folder / "session.json").write_text(json.dumps(header), encoding="utf-8")
    with pytest.raises(FileError, match=cause):
        read_session(folder)


def test_a_version_1_session_opens_whole(tmp_path):
    stored = Path(__file__).parents[2] / "fixtures" / "session_v1"
    recording = read_session(stored)
    assert recording.samples.shape == (2, 2000)
    assert np.isnan(recording.samples).sum() == 2 * 20
    assert recording.stream.channels[1].delay_ms == 0.6
    write_header(tmp_path, recording.stream, recording.context)
    written, original = (json.loads((f / "session.json").read_bytes()) for f in (tmp_path, stored))
    for part in ("stream", "context"):  # later versions may add keys, but lose none
        assert {key: written[part][key] for key in original[part]} == original[part]


def test_a_jump_that_the_header_does_not_list_costs_no_memory(tmp_path):
    stream = Stream(sample_rate_hz=500, channels=(Channel(name="radial", role="radial"),))
    write_session(tmp_path, Recording(stream, np.arange(10.0)[None]))
    with (tmp_path / "samples.csv").open("ab") as file:
        file.write(b"90000.000000,1\n90000.002000,2\n90000.004000,3\n")
    recording = read_session(tmp_path)
    assert recording.samples.shape == (1, 10)
    assert "row 12 jumps" in recording.notices[-1]


def test_hours_are_paged_to_a_file_and_their_beginning_is_read_by_itself(tmp_path, monkeypatch):
    stream = Stream(sample_rate_hz=100, channels=(Channel(name="radial", role="radial"),))
    ramp = np.arange(3000.0)[None]
    writer = SamplesWriter(tmp_path, stream)
    writer.append(0, ramp[:, :1000])
    writer.append(2000, ramp[:, 2000:])
    writer.close()
    write_header(tmp_path, stream, Context())
    ramp[:, 1000:2000] = np.nan
    monkeypatch.setattr(paging, "_LEAST_PAGED_BYTES", 1000)
    samples = read_session(tmp_path).samples
    assert not samples.base.flags.owndata
    paging.release_pages(samples)
    np.testing.assert_array_equal(samples, ramp)
    assert read_beginning(tmp_path, 30).samples.tolist() == [[0, 1]]


def test_a_version_2_session_opens_whole(tmp_path):
    stored = Path(__file__).parents[2] / "fixtures" / "session_v2"
    recording = read_session(stored)
    assert recording.samples.shape == (2, 2000)
    assert (recording.stream.channels[0].side, recording.context.sex) == ("right", "female")
    assert recording.context.ending.reason.code == "disconnected"
    write_header(tmp_path, recording.stream, recording.context)
    written, original = (json.loads((f / "session.json").read_bytes()) for f in (tmp_path, stored))
    for part in ("stream", "context"):
        assert {key: written[part][key] for key in original[part]} == original[part]
