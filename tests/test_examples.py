"""The manual's examples run as printed, in their order, on the sample data."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.app.research.study import run

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(
    r"^(?:pulsedesk|python3 packaging/run\.py) ((?:samples|analyze|export|bp)\b.*)", re.MULTILINE
)
PRINTED = re.compile(r"^print\(.*\)(?:  # (.*))?$", re.MULTILINE)


@pytest.mark.parametrize(
    ("page", "fewest"), [("docs/researcher.md", 9), ("docs/files.md", 3), ("README.md", 1)]
)
def test_a_pages_examples_run(page, fewest, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    if "samples" not in COMMAND.findall(text):
        run("samples")
    names, count = {}, 0
    for language, block in BLOCK.findall(text):
        if language == "python":
            exec(block, names)
            lines = capsys.readouterr().out.splitlines()
            for promised, line in zip(PRINTED.findall(block), lines, strict=True):
                assert promised in ("", line)
            count += 1
        elif block.startswith("file,"):
            shipped = Path("pressure/visits.csv").read_text(encoding="utf-8-sig")
            assert block == shipped
        for command in COMMAND.findall(block):
            result = run(*shlex.split(command, comments=True))
            assert result.exit_code == 0, f"{command}: {result.output}"
            assert '"unavailable"' not in result.output or "analyze" in command
            count += 1
    assert count >= fewest


def test_samples_replace_nothing(tmp_path):
    (tmp_path / "visit.csv").write_text("mine")
    assert "exists already" in run("samples", tmp_path).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_analyzing_a_file_imports_no_more_than_it_needs():
    session = ROOT / "tests" / "fixtures" / "session_v1"
    command = [sys.executable, "-X", "importtime", "-m", "app", "analyze", "--json", session]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "analysis.transit" in imported
    heavy = (
        "PySide6 pandas sklearn joblib scipy.stats scipy.signal unittest serial nidaqmx openpyxl"
    )
    assert imported.isdisjoint(heavy.split())
