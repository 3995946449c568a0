import subprocess
import sys
from typing import get_args

import numpy as np
import pandas as pd
import pytest

from acquisition.files.session import write_session
from acquisition.recording import Examination, PulseFinding
from acquisition.simulator.patient import VirtualPatient
from analysis.arrival import Method
from app.cli import _cohort_options
from app.research import rows
from app.research.variables import FLOW_LABELS
from tests.app.research.study import PATH_CM, analyzed, documents, run, write_recording
from tests.app.visits import PERSON, store_visit


@pytest.fixture
def one(study):
    return study.with_name("45-0.csv")


def test_each_file_gets_a_line_in_order_and_a_bad_one_stops_nothing(one, tmp_path, monkeypatch):
    monkeypatch.chdir(one.parent)
    (tmp_path / "junk.csv").write_bytes(b"\0\1\2")
    names = ["./45-0.csv", "缺.csv", str(tmp_path / "junk.csv"), "", "25-0.csv"]
    result = run("analyze", "--json", *names, "--distance-cm", PATH_CM)
    first, *bad, last = lines = documents(result)
    assert result.exit_code == 1
    assert [line["file"] for line in lines] == names
    assert all(line.keys() == {"file", "error"} for line in bad)
    assert first["pwv"]["pwv_m_s"] == pytest.approx(8.5, abs=0.3)
    assert last["pwv"]["pwv_m_s"] == pytest.approx(6.5, abs=0.3)
    assert "3 of 5" in result.stderr


def test_a_bug_on_one_file_is_that_files_row(one, monkeypatch):
    monkeypatch.setattr(rows, "analyze", lambda *_: 1 / 0)
    result = run("analyze", "--json", one, one)
    assert ["ZeroDivisionError" in line["error"] for line in documents(result)] == [True, True]


@pytest.mark.parametrize(
    "options",
    [
        "--distance-cm 0.6",
        "--distance-cm 600",
        "--distance-cm nan",
        "--distance-cm 50 --direct-cm 60",
        "--subtracted-cm 12 10",
        "--sbp 80 --dbp 120",
        "--sbp nan --dbp 80",
        "--sbp 120",
        "--age -1",
        "--rate 0",
        "--rate inf",
        "--channel carotid",
        "--channel 2=elbow",
        "--encoding klingon",
        "--jobs 0",
        "--since 2025-01-01",
        "--archive --since 2025-02-01 --until 2025-01-01",
    ],
)
def test_a_value_that_cannot_be_right_is_wrong_usage(one, options):
    result = run("analyze", "--json", one, *options.split())
    assert (result.exit_code, result.stdout) == (2, "")


def test_nothing_to_analyse_is_wrong_usage_and_an_empty_folder_is_a_row(tmp_path):
    assert run("analyze").exit_code == 2
    assert "no recording" in documents(run("analyze", "--json", tmp_path))[0]["error"]


def test_the_options_choices_are_the_analysis_own():
    assert set(_cohort_options._METHODS) == set(Method)
    assert set(_cohort_options._FLOWS) == set(FLOW_LABELS)
    assert get_args(Examination) == _cohort_options._EXAMINATIONS


@pytest.mark.parametrize(
    ("options", "path_cm"),
    [("--distance-cm 50", 50), ("--direct-cm 70", 56), ("--subtracted-cm 58 9", 49)],
)
def test_each_rule_gives_its_path(one, options, path_cm):
    (found,) = analyzed(one, *options.split(), "--method", "max_slope", "--flow", "triangle")
    assert found["pwv"]["path_cm"] == path_cm
    assert (found["pwv"]["method"], found["wave_separation"]["flow"]) == ("max_slope", "triangle")


def test_rate_and_roles_settle_a_bare_file(tmp_path):
    path = write_recording(tmp_path / "bare.csv", timed=False)
    assert "--rate" in documents(run("analyze", "--json", path))[0]["error"]
    (found,) = analyzed(path, "--rate", 250, "--channel", "1=颈动脉", "--channel", "femoral=ignore")
    assert list(found["channels"]) == ["carotid"]


def test_a_table_comes_before_an_option_and_an_option_before_the_session(archive, tmp_path):
    session = store_visit(archive, archive.save_patient(PERSON), "pwv")
    before = {path: path.read_bytes() for path in session.iterdir()}
    table = tmp_path / "table.csv"
    table.write_text(f"file,distance_cm\n{session},40\n{session},\n", encoding="utf-8")
    (own,) = analyzed(session)
    listed, blank = analyzed("--table", table, "--distance-cm", 70)
    assert [each["pwv"]["path_cm"] for each in (own, listed, blank)] == [PATH_CM, 40, 70]
    assert any("replaces the stored" in caution for caution in blank["cautions"])
    assert before == {path: path.read_bytes() for path in session.iterdir()}


def test_the_table_opens_in_pandas_with_its_own_columns_intact(study, tmp_path):
    result = run("analyze", "--table", study, "--out", tmp_path / "out.csv")
    assert (result.exit_code, result.stdout) == (0, "")
    table = pd.read_csv(tmp_path / "out.csv")
    assert list(table.file[:2]) == ["25-0.csv", "25-1.csv"]
    assert list(table.subject[:3]) == ["王25", "王25", "王45"]
    assert list(table["备注"][:2]) == ["'=1+0", "'=1+1"]
    assert list(table.table_pwv_m_s[::2]) == [6.5, 8.5, 10.6]
    assert 0 < (table.pwv_m_s - table.table_pwv_m_s).abs().max() < 0.4
    assert table.pwv_m_s.equals(table.pwv_m_s_tangent) and table.rm.equals(table.rm_lognormal)
    words = pd.read_csv(tmp_path / "out.dictionary.csv")
    assert list(words.column) == list(table.columns) and words.meaning.notna().all()


def test_out_is_refused_before_the_work_and_never_replaces_an_input(one, study, tmp_path):
    out = tmp_path / "out.csv"
    out.write_text("mine", encoding="utf-8")
    before = one.read_bytes(), study.read_bytes()
    for arguments in [
        (one, "--out", out),
        (one, "--out", tmp_path / "nowhere" / "out.csv"),
        (one, "--out", one, "--overwrite"),
        ("--table", study, "--out", study, "--overwrite"),
    ]:
        result = run("analyze", "--json", *arguments)
        assert (result.exit_code, result.stdout) == (2, "")
    assert (one.read_bytes(), study.read_bytes(), out.read_bytes()) == (*before, b"mine")
    assert run("analyze", one, "--out", out, "--overwrite").exit_code == 0
    assert len(pd.read_csv(out)) == 1


def test_a_folder_gives_its_recordings_and_not_its_tables(tmp_path):
    write_recording(tmp_path / "a.csv")
    assert run("analyze", tmp_path, "--out", tmp_path / "out.csv").exit_code == 0
    assert run("export", tmp_path / "a.csv", "--out", tmp_path / "b").exit_code == 0
    found = [line["file"] for line in analyzed(tmp_path)]
    assert found == [str(tmp_path / "a.csv"), str(tmp_path / "b" / "samples.csv")]


def test_the_archive_is_queried_while_it_is_open_and_its_dates_stay_out(archive, tmp_path):
    ann, bo = archive.save_patient(PERSON), archive.save_patient(PERSON)
    first = store_visit(archive, ann, "pwv", day=1)
    second = store_visit(archive, ann, "radial", day=2)
    third = store_visit(archive, bo, "pwv", day=3)

    def found(*query):
        return {line["file"] for line in analyzed("--archive", *query)}

    assert found("--examination", "pwv") == {str(first), str(third)}
    assert found("--patient", ann.code, "--since", "2025-06-02") == {str(second)}
    assert found("--until", "2025-06-01") == {str(first)}
    assert "no patient" in run("analyze", "--archive", "--patient", "P-0").stderr
    assert run("analyze", first, "--out", first / "out.csv").exit_code == 2
    (third / "session.json").write_text("{", encoding="utf-8")
    assert run("analyze", "--archive", "--out", tmp_path / "out.csv").exit_code == 1
    text = (tmp_path / "out.csv").read_text(encoding="utf-8")
    assert "202506" not in text and "2025-06" not in text and "Lin" not in text
    table = pd.read_csv(tmp_path / "out.csv")
    assert table.simulated.sum() == 2 and table.error.notna().sum() == 1
    run("analyze", first, "--out", tmp_path / "own.csv", "--identified")
    assert pd.read_csv(tmp_path / "own.csv").started_at[0].startswith("2025-06-01")


def test_two_files_are_gated_by_their_ecgs(tmp_path):
    near = write_recording(tmp_path / "near.csv", ("carotid", "ecg"), seconds=15)
    far = write_recording(tmp_path / "far.csv", ("femoral", "ecg"), seconds=15, seed=1)
    (tmp_path / "t.csv").write_text("file,second_file\nnear.csv,far.csv", encoding="utf-8")
    pair, row = analyzed(
        "--pair", near, far, "--table", tmp_path / "t.csv", "--distance-cm", PATH_CM
    )
    assert pair["pwv"]["gated"] and pair["pwv"] == row["pwv"]
    assert pair["pwv"]["pwv_m_s"] == pytest.approx(7.5, abs=0.4)


def test_the_text_gives_qualities_reasons_and_repeats(study):
    text = run("analyze", "--table", study, "--repeats", "--sbp", 120, "--dbp", 80).stdout
    assert "Pulse wave velocity: carotid-femoral, intersecting tangent  [good]" in text
    assert "hold_down: There are no press steps" in text and "Caution:" in text
    line = text.partition("王66, carotid-femoral")[2].splitlines()[1]
    count, mean, _, variation = map(float, line.split()[-4:])
    assert count == 2 and mean == pytest.approx(10.6, abs=0.4) and variation < 0.03
    assert len(analyzed("--table", study, "--repeats")) == 6


def test_one_file_loads_nothing_that_it_does_not_use(one):
    script = (
        "import sys; from app.cli import pulsedesk\n"
        "try: pulsedesk(['analyze', '--json', sys.argv[1]])\n"
        "finally: print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script, one], capture_output=True, text=True)
    loaded = set(done.stderr.split())
    assert done.returncode == 0 and "app.pipeline.run" in loaded
    assert not loaded & {"joblib", "tqdm", "PySide6", "distributed", "sklearn", "scipy.stats"}


def test_a_clinicians_typed_words_enter_only_an_identified_table(tmp_path):
    finding = PulseFinding(pulses=("wiry",), text="Mrs Weber felt faint")
    recording = VirtualPatient().recording(["radial"], 8, 250).with_context(findings=(finding,))
    write_session(tmp_path / "visit", recording)
    run("analyze", tmp_path / "visit", "--out", tmp_path / "shared.csv")
    run("analyze", tmp_path / "visit", "--out", tmp_path / "own.csv", "--identified")
    shared, own = ((tmp_path / name).read_text("utf-8") for name in ("shared.csv", "own.csv"))
    assert "Weber" in own and "Weber" not in shared and "wiry" in shared.lower()


def test_a_sharp_clean_pulse_is_not_suggested_as_an_ecg(tmp_path):
    time_s = np.arange(2800) / 200
    since_s = time_s[:, None] - np.arange(-1, 20) * 60 / 81
    crests = [(1, 0.16, 0.06), (0.6, 0.28, 0.08), (0.35, 0.47, 0.12)]
    wave = sum(h * np.exp(-(((since_s - at) / w) ** 2)) for h, at, w in crests).sum(axis=1)
    wave += np.random.default_rng(1).normal(0, 0.003, wave.size)
    rows = np.column_stack([time_s, np.full(wave.size, 36), wave])
    np.savetxt(tmp_path / "a.csv", rows, "%.5f", ",", header="time_s,heat,probe", comments="")
    assert "A pulse is in column 3 (probe)" in run("analyze", tmp_path / "a.csv").output
