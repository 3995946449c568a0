import doctest
import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pulsedesk
from pulsedesk import _analyzing, _reading, _results
from tests.app.research.study import analyzed, write_recording

RECORDING = pulsedesk.sample_recording()
NEAR, FAR = RECORDING.samples
TIMES_S = np.arange(NEAR.size) / 500
FRAME = pd.DataFrame({"carotid": NEAR, "femoral": FAR})
SITES = ["carotid", "femoral"]


@pytest.mark.parametrize("module", [pulsedesk, _analyzing, _reading, _results])
def test_the_docstrings_examples_run(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ({"carotid": list(NEAR), "Femoral (mmHg)": FAR[:, None]}, {"rate_hz": 500}),
        (FRAME.astype("Float64").assign(name="Jo"), {"rate_hz": 500}),
        (FRAME.assign(time_ms=1000 * TIMES_S), {}),
        (FRAME.set_index(pd.Index(TIMES_S, name="time_s")), {}),
        (FRAME.set_index(pd.date_range("2025", periods=NEAR.size, freq="2ms", tz="UTC")), {}),
        (FRAME.to_records(index=False), {"rate_hz": 500}),
        (pd.DataFrame(RECORDING.samples.T), {"rate_hz": 500, "channels": SITES}),
        (RECORDING.samples.T, {"rate_hz": 500, "channels": {1: "carotid", 2: "femoral"}}),
        ([list(FAR), list(NEAR)], {"rate_hz": np.int64(500), "channels": SITES[::-1]}),
    ],
)
def test_every_kind_of_source_gives_the_same_number(source, options):
    results = pulsedesk.analyze(source, distance_cm=50, **options)
    assert results.pwv.transit_ms == pytest.approx(pulsedesk.analyze(RECORDING).pwv.transit_ms)


def test_masked_samples_are_a_gap_and_the_callers_array_is_untouched():
    mine = np.ma.masked_where((TIMES_S >= 2) & (TIMES_S < 3), NEAR.copy())
    (gap,) = pulsedesk.read(mine, rate_hz=500, channels="radial").context.gaps
    assert (gap.start_index, gap.length) == (1000, 500)
    assert mine.data.flags.writeable and np.array_equal(mine.data, NEAR)


def test_a_file_gives_what_the_command_line_prints(tmp_path):
    path = write_recording(tmp_path / "visit.csv")
    results = pulsedesk.analyze(str(path), direct_cm=60, age=50, sbp=120, dbp=80)
    printed = analyzed(path, "--direct-cm", 60, "--age", 50, "--sbp", 120, "--dbp", 80)
    assert [json.loads(json.dumps(results.to_dict()))] == printed


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (NEAR, {}, "argument rate_hz"),
        ("no such.csv", {}, "no such.csv"),
        ({"carotid": NEAR, "femoral": FAR[1:]}, {"rate_hz": 500}, "differ in length"),
        ({"carotid": ["high", "low"]}, {"rate_hz": 500}, "more than numbers"),
        ({"carotid": RECORDING.samples}, {"rate_hz": 500}, "one row"),
        (np.zeros((2, 2, 2)), {"rate_hz": 500}, "dimensions"),
        (RECORDING.samples, {"rate_hz": 500}, "role .* argument channels"),
        (None, {}, "Give a path"),
        (object(), {}, "Give a path"),
        ([], {"rate_hz": 500}, "no samples"),
        (NEAR, {"rate_hz": 0}, "Sample rate"),
        (NEAR, {"rate_hz": 500, "channels": ["elbow"]}, "not a channel role"),
        (RECORDING, {"distance_cm": 0.5}, "Distance"),
        (RECORDING, {"distance_cm": 50, "direct_cm": 60}, "only one way"),
        (RECORDING, {"sbp": 120}, "both cuff"),
        (RECORDING, {"method": "best"}, "one of .*tangent"),
    ],
)
def test_wrong_input_is_named_in_pythons_terms(source, options, words):
    with pytest.raises(pulsedesk.UserError, match=words) as refusal:
        pulsedesk.analyze(source, **options)
    assert "--" not in str(refusal.value)


def test_results_suit_a_notebook_and_pandas(qapp, tmp_path):
    results = pulsedesk.analyze(RECORDING)
    assert len(repr(results)) < 300 and len(repr(results.channels)) < 300
    carotid = results.channels["carotid"]
    parts = (results.pwv, results.separation, results.recording, carotid.trace, carotid.contour)
    assert max(len(repr(part)) for part in parts) < 300
    assert "aix_pct=" in repr(results.central)
    assert repr(results.pwv).startswith("<Pwv: pwv_m_s=7.")
    assert "<td>Pulse wave velocity</td><td>7.5</td>" in results._repr_html_()
    beats = pd.DataFrame(results.beats())
    assert beats.groupby("channel").peak_s.diff().median() == pytest.approx(60 / 68, rel=0.05)
    assert pd.DataFrame(results.table()).set_index("measure").quality["pwv_m_s"] == "good"
    assert pickle.loads(pickle.dumps(results)).to_dict() == results.to_dict()
    results.plot().save(tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_cohort_comes_from_a_table_a_dataframe_a_list_or_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_recording(Path("a.csv"))
    table = pd.DataFrame({"file": ["a.csv", "b.csv"], "age": [30, None], "arm": ["x", "y"]})
    table.to_csv("study.csv", index=False)
    good, missing = rows = pulsedesk.analyze_cohort("study.csv", distance_cm=50)
    assert (good["age"], good["arm"], good["error"]) == (30, "x", None)
    assert good["pwv_m_s"] == pytest.approx(500 / good["transit_ms"], rel=1e-4)
    assert missing.keys() == good.keys() and "b.csv" in missing["error"]
    assert pulsedesk.analyze_cohort(table, distance_cm=50)[0] == rows[0]
    for source in (["a.csv"], tmp_path, [pulsedesk.read("a.csv")]):
        assert pulsedesk.analyze_cohort(source)[0]["transit_ms"] == good["transit_ms"]
    Path("a.csv").unlink()
    assert [row["file"] for row in pulsedesk.analyze_cohort("study.csv")] == ["a.csv", "b.csv"]
    with pytest.raises(TypeError, match="distance"):
        pulsedesk.analyze_cohort("study.csv", distance=50)


def script_output(folder, text):
    # Python does this itself, unless it is an embedded one such as that under Wine.
    text = f"import sys; sys.path.insert(0, {str(folder)!r})\n{text}"
    for name in ("app.py", "analysis.py"):
        (folder / name).write_text(text if name == "analysis.py" else "mine = 1")
    (folder / "resources").mkdir()
    environment = os.environ | {"PYTHONPATH": str(Path(pulsedesk.__file__).parents[1])}
    command = [sys.executable, "analysis.py"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    return done.stdout + done.stderr


def test_it_works_beside_the_users_own_analysis_and_app_without_qt(tmp_path):
    output = script_output(
        tmp_path,
        "import sys, pulsedesk\n"
        "results = pulsedesk.analyze(pulsedesk.sample_recording())\n"
        "print(results, bool(results._repr_html_()), 'Qt:', 'PySide6' in sys.modules)\n"
        "from app import mine\n",
    )
    assert "pwv_m_s=7.5" in output and "Qt: False" in output
    assert "app.py has the same name as Pulsedesk's own package" in output


def test_a_users_module_that_was_imported_first_is_named(tmp_path):
    assert "app.py has the same name" in script_output(tmp_path, "import app, pulsedesk")
