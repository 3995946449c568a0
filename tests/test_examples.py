"""The manual's examples run as printed, in their order, on the sample data."""

import re
import shlex
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from acquisition.clock import VirtualClock
from acquisition.files._reading.recipes import read_recipe
from acquisition.rig.opening import open_rig
from acquisition.rig.store import load_profile
from tests.app.gui.toy_device import Toy
from tests.app.research.study import run
from tests.test_docs import PAGES, ROOT

EXAMPLE = re.compile(r"([^\n]*)\n\n```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
"""The sentence that introduces a block, the block's language, and its text."""
PRINTED = re.compile(r"^print\(.*\)(?:  # (.*))?$", re.MULTILINE)
COMMAND = re.compile(r"(?:pulsedesk|python3 packaging/run\.py) (.*)")
CANNOT_RUN_HERE = re.compile(r"\b(needs?|installs?)\b")
RUN_ELSEWHERE = {
    "architecture.md",  # its measure in test_new_measure.py, and its device below
    "install.md",  # every command on these two pages installs something
    "performance.md",
}
EXAMPLES_RUN = {
    "README.md": 2,
    "clinician.md": 1,
    "clinician.zh.md": 1,
    "file-format.md": 1,
    "files.md": 2,
    "researcher.md": 7,
    "technician.md": 3,
}


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    assert run("samples", folder).exit_code == 0
    return folder


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.name not in RUN_ELSEWHERE], ids=lambda page: page.name
)
def test_a_pages_examples_run(page, samples, qapp, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("acquisition.rig.opening.open_rig", partial(open_rig, clock=VirtualClock()))
    monkeypatch.setattr("app.cli._checkup.addresses", list)
    text = page.read_text(encoding="utf-8")
    examples, names, count = EXAMPLE.findall(text), {}, 0
    assert 2 * len(examples) == text.count("```")
    for introduction, language, block in examples:
        if not language and CANNOT_RUN_HERE.search(introduction.rpartition(". ")[2]):
            continue
        if language == "python":
            exec(block, names)
            lines = capsys.readouterr().out.splitlines()
            for promised, line in zip(PRINTED.findall(block), lines, strict=True):
                assert promised in ("", line)
        elif language == "json":
            load_json(block)
        elif language == "csv":
            assert block == Path("pressure/visits.csv").read_text(encoding="utf-8-sig")
        else:
            for line in block.splitlines():
                run_command(line, samples)
        count += 1
    assert count == EXAMPLES_RUN.get(page.name, 0)


def run_command(line, samples):
    command = COMMAND.fullmatch(line)
    assert command, f"Say in the sentence before it what this needs or installs: {line}"
    arguments = shlex.split(command[1])
    if arguments == ["samples"]:  # they take seconds to make, so all pages share one set
        shutil.copytree(samples, ".", dirs_exist_ok=True)
        return
    result = run(*arguments)
    assert result.exit_code == 0, f"{line}: {result.output}"
    if arguments[:2] == ["bp", "estimate"]:
        assert '"sbp_mmhg"' in result.output
    if arguments[0] == "analyze" and ("--distance-cm" in arguments or "bench" in arguments):
        assert re.search(r"Pulse wave velocity +\d+\.\d m/s", result.output)


def load_json(block):
    path = Path("example.json")
    path.write_text(block, encoding="utf-8")
    if '"device"' in block:
        profile = load_profile(path)
        assert not list(profile.description.warnings(profile))
    else:
        assert read_recipe(path).roles


def test_the_described_device_runs():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    (block,) = (block for *_, block in EXAMPLE.findall(text) if "DeviceDescription(" in block)
    names = {"Toy": Toy}
    exec(block, names)
    assert names["TOY"].source is Toy
    assert [each.key for each in names["TOY"].input_settings] == ["gain"]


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
