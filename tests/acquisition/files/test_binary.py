"""MATLAB, NumPy, BDF, BIOPAC, TDMS runs and zip archives."""

import pickle
import struct
import zipfile

import edfio
import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter
from scipy.io import savemat

from acquisition.files.exporting import export_csv
from acquisition.files.finding import find_recordings
from acquisition.files.importing import ImportOptions, preview, read_recording
from acquisition.files.storage import FileError
from tests.acquisition.files.samples import (
    CAROTID,
    CLEAN,
    FEMORAL,
    TIMES_S,
    assert_is_clean,
    lines,
    read_text,
    roles,
)

BOTH = np.array([CAROTID, FEMORAL])
NAMES = np.array(["carotid", "femoral"])
NUMBERED = {"roles": ((1, "carotid"), (2, "femoral"))}
VARIABLES = {
    "vectors": ({"carotid": CAROTID, "femoral": FEMORAL, "Fs": 250, "peaks": np.arange(12)}, {}),
    "time": ({"carotid": CAROTID, "femoral": FEMORAL, "t": TIMES_S}, {}),
    "named by the user": (
        {"p": CAROTID, "q": FEMORAL, "dt": 0.004, "z": np.ones(900)},
        {"roles": (("p", "carotid"), ("q", "femoral"))},
    ),
    "rows": ({"data": BOTH, "sampling_rate": 250}, NUMBERED),
    "AcqKnowledge": ({"data": BOTH.T, "labels": NAMES, "isi": 4, "isi_units": "ms"}, {}),
    "struct": (
        {"s": {"carotid": {"v": CAROTID, "fs": 250}, "femoral": {"v": FEMORAL, "fs": 250}}},
        {},
    ),
    "cell of names": ({"x": BOTH, "channels": NAMES.astype(object), "fs": 250}, {}),
    "records": (
        {
            "d": np.array(
                [(FEMORAL, CAROTID), (CAROTID, FEMORAL)], [("carotid", "O"), ("femoral", "O")]
            ),
            "fs": 250,
        },
        {"block": 2},
    ),
    "LabChart": (
        {
            "data": BOTH.ravel(),
            "datastart": [[1], [601]],
            "dataend": [[600], [1200]],
            "samplerate": [[250], [250]],
            "titles": NAMES,
        },
        {},
    ),
}


@pytest.mark.parametrize("form", VARIABLES)
def test_matlab(tmp_path, form):
    variables, options = VARIABLES[form]
    savemat(tmp_path / "a.mat", variables, do_compression=form != "time")
    assert_is_clean(read_recording(tmp_path / "a.mat", ImportOptions(**options)))


@pytest.mark.parametrize(
    "timing", [{"fs_ecg": 250, "ppg_fs": 125}, {"t_ecg": TIMES_S, "t_ppg": TIMES_S[::2]}]
)
def test_matlab_4_with_two_rates(tmp_path, timing):
    savemat(tmp_path / "a.mat", {"ecg": CAROTID, "ppg": FEMORAL[::2], **timing}, format="4")
    recording = read_recording(tmp_path / "a.mat")
    assert (recording.stream.sample_rate_hz, roles(recording)) == (250, ["ecg", "ppg"])
    np.testing.assert_allclose(recording.samples, BOTH, atol=0.03)


def test_matlab_7_3_is_read_and_never_leads_to_another_file(tmp_path):
    h5py = pytest.importorskip("h5py")
    path, other = tmp_path / "a.mat", tmp_path / "other.bin"
    other.write_bytes(CAROTID.tobytes())

    def save(large=False):
        with h5py.File(path, "w", userblock_size=512) as file:
            file.create_group("s")["x"] = BOTH  # HDF5 holds MATLAB's arrays transposed
            file["s/fs"] = [[250.0]]
            for name in NAMES:
                file[f"#refs#/{name}"] = np.array([[ord(char)] for char in name], "u2")
                file[f"#refs#/{name}"].attrs["MATLAB_class"] = np.bytes_("char")
            file.create_dataset(
                "s/labels", data=[[file[f"#refs#/{n}"].ref] for n in NAMES], dtype=h5py.ref_dtype
            )
            file["s/labels"].attrs["MATLAB_class"] = np.bytes_("cell")
            file["ecg"] = h5py.ExternalLink(str(other), "/x")
            file.create_dataset("ppg", (600,), "f8", external=[(str(other), 0, 4800)])
            if large:
                file.create_dataset("zeros", (10**8,), "f8", chunks=True)
        with path.open("r+b") as file:
            file.write(b"MATLAB 7.0 MAT-file".ljust(124) + b"\0\2IM")

    save()
    assert_is_clean(read_recording(path))
    save(large=True)
    with pytest.raises(FileError, match="unpacks to more than"):
        read_recording(path)


def test_numpy(tmp_path):
    for array in (BOTH, BOTH.T):
        np.save(tmp_path / "a.npy", array)
        assert_is_clean(read_recording(tmp_path / "a.npy", ImportOptions(rate_hz=250, **NUMBERED)))
    np.save(tmp_path / "a.npy", np.rec.fromarrays([TIMES_S, *BOTH], names="t,carotid,femoral"))
    assert_is_clean(read_recording(tmp_path / "a.npy"))
    np.savez_compressed(tmp_path / "a.npz", x=BOTH, names=NAMES, fs=250)
    assert_is_clean(read_recording(tmp_path / "a.npz"))
    np.save(tmp_path / "a.npy", CAROTID)
    assert roles(read_recording(tmp_path / "a.npy", ImportOptions(rate_hz=250))) == ["ppg"]


def test_python_objects_are_never_loaded(tmp_path, monkeypatch):
    np.save(tmp_path / "a.npy", np.array([{"ppg": 1}], object))
    np.savez(tmp_path / "a.npz", notes=np.array([{}], object), ppg=CAROTID, fs=250)
    for name in ("load", "loads"):
        monkeypatch.setattr(pickle, name, lambda *_, **__: pytest.fail("unpickled"))
    with pytest.raises(FileError, match="can run code"):
        read_recording(tmp_path / "a.npy")
    assert roles(read_recording(tmp_path / "a.npz")) == ["ppg"]


@pytest.mark.parametrize("name", ["a.mat", "a.npz", "a.zip"])
def test_a_small_file_cannot_unpack_to_a_huge_one(tmp_path, name):
    path, zeros = tmp_path / name, np.zeros(2_500_000)
    if name == "a.mat":
        savemat(path, {"s": {"ppg": zeros}}, do_compression=True)
    else:
        with path.open("wb") as file:
            np.savez_compressed(file, ppg=zeros)
    with pytest.raises(FileError, match="unpacks to more than"):
        read_recording(path)


@pytest.mark.parametrize("kind", ["Edf", "Bdf"])
def test_edf_and_bdf_with_a_latin_1_annotation(tmp_path, kind):
    signal = getattr(edfio, f"{kind}Signal")(CAROTID[:500], 250, label="Pleth")
    note = edfio.EdfAnnotation(0.5, 1, "Ruhe, dann Dr?cken")
    raw = getattr(edfio, kind)([signal], annotations=[note]).to_bytes()
    (tmp_path / "a").write_bytes(raw.replace(b"Dr?cken", "Drücken".encode("latin-1")))
    recording = read_recording(tmp_path / "a")
    np.testing.assert_allclose(recording.samples, [CAROTID[:500]], atol=0.001)
    assert [(m.time_s, m.text) for m in recording.context.marks] == [(0.5, "Ruhe, dann Drücken")]


def write_tdms(path, *segments):
    """Each segment lists its channels as (name, values, start in ms)."""
    origin = np.datetime64("2024-05-01T12:00:00", "us")
    with TdmsWriter(path) as writer:
        for segment in segments:
            writer.write_segment(
                [
                    ChannelObject(
                        "g",
                        name,
                        values,
                        {"wf_increment": 0.004, "wf_start_time": origin + np.timedelta64(ms, "ms")},
                    )
                    for name, values, ms in segment
                ]
            )
    return path


def test_tdms_runs_are_joined_only_if_one_follows_the_other(tmp_path):
    def piece(part, start_ms):
        return [("Carotid", CAROTID[part], start_ms), ("Femoral", FEMORAL[part], start_ms)]

    earlier = piece(slice(100), -600_000)
    path = write_tdms(
        tmp_path / "a.tdms", earlier, piece(slice(250), 0), piece(slice(250, 600), 1000)
    )
    assert_is_clean(read_recording(path))
    assert read_recording(path, ImportOptions(block=1)).samples.shape == (2, 100)


@pytest.mark.parametrize(("late_ms", "shape"), [(40, (2, 610)), (600_000, (1, 600))])
def test_tdms_channels_keep_their_start_times(tmp_path, late_ms, shape):
    channels = [("Carotid", CAROTID, 0), ("Femoral", FEMORAL, late_ms), ("ECG", np.empty(0), 0)]
    assert read_recording(write_tdms(tmp_path / "a.tdms", channels)).samples.shape == shape


def test_a_zip_gives_its_recording_with_a_pulse_and_names_the_others(tmp_path):
    export_csv(tmp_path / "b.csv", read_text(tmp_path, CLEAN).with_context(age_years=40.0))
    (tmp_path / "in").mkdir()
    path = tmp_path / "in" / "a.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("../ACC.csv", lines("1600000000,1600000000", "32,32", ["1,2"] * 900))
        for name in ("b.csv", "b.csv.pulsedesk.json"):
            archive.write(tmp_path / name, f"day 1/{name}")
    recording = read_recording(path)
    assert_is_clean(recording)
    assert (recording.context.age_years, preview(path).block_count) == (40, 2)
    assert "1 ACC.csv; 2 day 1/b.csv" in recording.notices[1]
    assert read_recording(path, ImportOptions(block=1)).samples.shape == (2, 900)
    with zipfile.ZipFile(tmp_path / "in" / "letters.zip", "w") as archive:
        archive.writestr("letter.pdf", "")
    with pytest.raises(FileError, match="zip holds no recording"):
        read_recording(tmp_path / "in" / "letters.zip")
    assert find_recordings(tmp_path / "in") == [path]
    assert not (tmp_path / "ACC.csv").exists()


def acq(marker_at):
    """AcqKnowledge 3.7's layout: a 250 Hz channel, a 125 Hz one, and a marker."""
    graph = bytearray(2976)
    struct.pack_into("<iih4xd", graph, 2, 42, len(graph), 2, 4.0)
    channels = bytearray(512)
    for at, name, count, divider in [(0, b"ECG100C", 600, 1), (256, b"Pulse - PPG100C", 300, 2)]:
        struct.pack_into("<ih40s22x20sidd", channels, at, 256, 1, name, b"mV", count, 1e-4, 0)
        struct.pack_into("<h", channels, at + 250, divider)
    counts = np.rint(1e4 * FEMORAL).reshape(-1, 2)
    samples = np.column_stack([counts[:, 0], counts[:, 0], counts[:, 1]]).astype("<i2").tobytes()
    marker = struct.pack("<iii6xh6s", 18, 1, marker_at, 5, b"cough")
    journal = bytes.fromhex("44332211") + bytes(200)
    return graph + channels + struct.pack("<6h", 4, 0, 2, 2, 2, 2) + samples + marker + journal


def test_biopac(tmp_path):
    path = tmp_path / "a.acq"
    path.write_bytes(acq(125))
    recording = read_recording(path)
    assert (recording.stream.sample_rate_hz, roles(recording)) == (250, ["ecg", "ppg"])
    np.testing.assert_allclose(recording.samples, [FEMORAL, FEMORAL], atol=0.03)
    assert [(mark.time_s, mark.text) for mark in recording.context.marks] == [(0.5, "cough")]
    path.write_bytes(acq(125)[:4000])
    with pytest.raises(FileError, match="damaged, or is not BIOPAC"):
        read_recording(path)
