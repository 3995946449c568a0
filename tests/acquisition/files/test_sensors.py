"""Optical or pressure, and left or right: from the heading, or from the user."""

import pytest

from acquisition.files.exporting import export_csv, export_edf
from acquisition.files.importing import ImportOptions, read_recording
from acquisition.files.sidecar import sidecar_path
from tests.acquisition.files.samples import lines, read_text


def read_headed(folder, heading, **options):
    return read_text(folder, lines(f"time_s,{heading}", "0,1", "0.01,2", "0.02,1"), **options)


def facts(recording):
    (channel,) = recording.stream.channels
    return channel.role, channel.sensor, channel.side


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("wrist_ppg", ("radial", "optical", None)),
        ("Left wrist BVP", ("radial", "optical", "left")),
        ("PPG (carotid)", ("carotid", "optical", None)),
        ("toe_IR", ("toe", "optical", None)),
        ("radial pleth (mmHg)", ("radial", "optical", None)),
        ("radial (nA)", ("radial", "optical", None)),
        ("右手腕光电", ("radial", "optical", "right")),
        ("irValue", ("ppg", "optical", None)),
        ("PPG Ear", ("ppg", "optical", None)),
        ("radial_mmHg", ("radial", "pressure", None)),
        ("carotid tonometer", ("carotid", "pressure", None)),
        ("finger pressure", ("abp", "pressure", None)),
        ("左关 (gf)", ("guan", "pressure", "left")),
        ("radial (V)", ("radial", None, None)),
        ("pulse", ("ppg", None, None)),
    ],
)
def test_a_heading_tells(tmp_path, heading, expected):
    assert facts(read_headed(tmp_path, heading)) == expected


@pytest.mark.parametrize(
    ("heading", "typed", "expected"),
    [
        ("A", "radial:optical:left", ("radial", "optical", "left")),
        ("wrist_ppg", "radial:pressure", ("radial", "pressure", None)),
        ("PLETH", "carotid", ("carotid", "optical", None)),
    ],
)
def test_the_user_has_the_last_word(tmp_path, heading, typed, expected):
    assert facts(read_headed(tmp_path, heading, roles=((2, typed),))) == expected


@pytest.mark.parametrize("export", [export_csv, export_edf])
def test_an_export_stays_optical_even_without_its_sidecar(tmp_path, export):
    path = tmp_path / "out"
    export(path, read_headed(tmp_path, "wrist_ppg"))
    stated = read_recording(path, ImportOptions(roles=(("radial_ppg", "radial:pressure"),)))
    assert facts(stated) == ("radial", "pressure", None)
    sidecar_path(path).unlink()
    assert facts(read_recording(path)) == ("radial", "optical", None)
