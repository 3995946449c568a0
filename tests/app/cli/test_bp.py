import json

import numpy as np
import pytest
from click.testing import CliRunner

from acquisition.simulator.patient import VirtualPatient
from app.cli import pulsedesk
from tests.analysis.blood_pressure.patients import changed

RATE_HZ = 125
HEADER = "file,subject,sbp,dbp"


def write_recording(path, patient, roles=("ecg", "ppg")):
    samples = patient.recording(roles, 12, RATE_HZ).samples
    rows = np.column_stack([np.arange(samples.shape[1]) / RATE_HZ, *samples])
    np.savetxt(path, rows, "%.4f", ",", header=",".join(["time_s", *roles]), comments="")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Twelve people, each recorded at rest (a) and at another pressure (b)."""
    folder = tmp_path_factory.mktemp("cohort")
    lines = [HEADER]
    for person in range(12):
        patient = VirtualPatient(
            seed=person, heart_rate_bpm=60 + 7 * person % 25, pwv_m_s=6.5 + person % 4 / 2
        )
        change = 20 - 3.5 * person
        write_recording(folder / f"{person}a.csv", patient)
        write_recording(folder / f"{person}b.csv", changed(patient, change))
        lines += [f"{person}a.csv,p{person},120,78"]
        lines += [f"{person}b.csv,p{person},{120 + change},{78 + 0.6 * change}"]
    (folder / "cohort.csv").write_text("\n".join(lines), encoding="utf-8")
    (folder / "flat.csv").write_text(
        "time_s,ecg,ppg\n" + "".join(f"{row / 100},1,1\n" for row in range(900)), encoding="utf-8"
    )
    return folder


def run(*arguments):
    return CliRunner().invoke(pulsedesk, ["bp", *map(str, arguments)], catch_exceptions=False)


def table(folder, *lines):
    (folder / "table.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder / "table.csv"


def json_lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_train_prints_the_validation_and_its_model_estimates(folder, tmp_path):
    trained = run("train", folder / "cohort.csv", "--out", tmp_path / "model.json")
    assert trained.exit_code == 0
    for words in ("AAMI", "BHS", "IEEE 1708", "cohort's mean", "carrying the reading forward"):
        assert words in trained.stdout
    assert "too few people" in trained.stdout

    rows = table(folder, HEADER, "0a.csv,new,120,78", "0b.csv,new,,", "5a.csv,stranger,,")
    lines = json_lines(run("estimate", rows, "--model", tmp_path / "model.json", "--json"))
    both, alone = (line["blood_pressure"] for line in lines)
    assert (both["basis"], alone["basis"]) == ("model and cuff calibration", "model")
    assert both["sbp_mmhg"] == pytest.approx(140, abs=5)


def test_the_published_model_prints_its_six_weights_and_the_correlations(folder, tmp_path):
    out = run("train", folder / "cohort.csv", "--out", tmp_path / "m.json", "--published").stdout
    correlations, weights, *_ = out.split("\n\n")
    ptt = next(line for line in correlations.splitlines() if "PTT" in line).split()
    assert float(ptt[-4]) < 0
    assert ptt[-2:] == ["-0.61", "-0.63"]
    assert len(weights.splitlines()) == 1 + 6 + 3  # with the intercept, components and unit
    assert "only on this rig" in out


def test_estimate_calibrates_each_subject_and_survives_a_bad_file(folder):
    rows = ["0b.csv,甲,,", "gone.csv,甲,,", "flat.csv,甲,,", "1b.csv,乙,,", "0a.csv,甲,120,78"]
    result = run("estimate", table(folder, HEADER, *rows), "--json")
    found, gone, flat, stranger = json_lines(result)
    assert result.exit_code == 1
    assert (found["file"], found["blood_pressure"]["basis"]) == ("0b.csv", "cuff calibration")
    assert found["blood_pressure"]["sbp_mmhg"] == pytest.approx(140, abs=5)
    assert "gone.csv" in gone["error"]
    assert flat["unavailable"]["blood_pressure"]
    assert "Take a cuff reading" in stranger["unavailable"]["blood_pressure"]


def test_estimate_from_two_sites_in_plain_words(folder):
    sites = ("carotid", "femoral")
    write_recording(folder / "rest.csv", VirtualPatient(), sites)
    write_recording(folder / "raised.csv", changed(VirtualPatient(), 20), sites)
    rows = table(folder, HEADER, "rest.csv,p,120,78", "raised.csv,p,,", "0a.csv,p,,")
    result = run("estimate", rows)
    raised, other_sites = result.stdout.splitlines()
    assert result.exit_code == 0
    assert int(raised.removeprefix("raised.csv: ")[:3]) == pytest.approx(140, abs=5)
    assert "Basis: cuff calibration" in raised
    assert "other sensors" in other_sites


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (("flat.csv,p,120,78", "0b.csv,p,,"), "flat.csv"),
        (("0a.csv,,120,78", "0b.csv,,,"), "nobody"),
    ],
)
def test_a_reading_that_cannot_calibrate_is_explained(folder, rows, message):
    result = run("estimate", table(folder, HEADER, *rows), "--json")
    assert result.exit_code == 0
    assert message in result.stderr
    assert "unavailable" in json_lines(result)[0]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ((HEADER, "0a.csv,p,120,78"), "Too few people"),
        (("file,subject", "0a.csv,p"), "“sbp” and “dbp”"),
        (("file,subject,sbp", "0a.csv,p,120"), "both sbp and dbp"),
        (("file,sbp,dbp", "0a.csv,120,78"), "“subject”"),
        (("subject,sbp,dbp", "p,120,78"), "“file”"),
    ],
)
def test_a_table_that_cannot_train(folder, tmp_path, lines, message):
    result = run("train", table(folder, *lines), "--out", tmp_path / "model.json")
    assert result.exit_code == 1
    assert message in result.stderr
    assert not (tmp_path / "model.json").exists()


@pytest.mark.parametrize("name", ["cohort.csv", "3a.csv"])
def test_train_never_overwrites_its_input(folder, name):
    assert run("train", folder / "cohort.csv", "--out", folder / name).exit_code == 2


def test_a_damaged_model(folder):
    result = run("estimate", folder / "cohort.csv", "--model", folder / "flat.csv")
    assert result.exit_code == 1
    assert "is damaged" in result.stderr
