"""What the command line says when a file's columns have no role, and import recipes."""

import json

import numpy as np
import pytest

import pulsedesk
from acquisition.files._reading.recipes import write_recipe
from acquisition.files.importing import ImportOptions
from acquisition.simulator.patient import VirtualPatient
from tests.app.research.study import run

NOISE = np.random.default_rng(1).normal(size=2000)


@pytest.fixture
def unnamed(tmp_path):
    ecg, pulse = VirtualPatient().recording(("ecg", "radial"), 10, 200.0).samples
    rows = np.column_stack([np.arange(2000) / 200, NOISE, ecg, pulse])
    np.savetxt(tmp_path / "a.csv", rows, "%.4f", ",", header="time_s,foo,bar,baz", comments="")
    return tmp_path / "a.csv"


def test_the_columns_with_a_pulse_or_an_ecg_are_suggested(unnamed):
    done = run("analyze", "--json", unnamed)
    assert done.exit_code == 1
    error = json.loads(done.stdout)["error"]
    assert "pulse is in column 4 (baz), and an ECG in column 3 (bar)" in error
    assert "Give --channel 3=ecg --channel 4=ppg" in error


def test_a_file_without_any_pulse_opens_and_says_so(tmp_path):
    np.savetxt(tmp_path / "a.csv", np.c_[NOISE, NOISE], delimiter=",", header="foo,bar")
    done = run("analyze", tmp_path / "a.csv", "--rate", 200)
    assert done.exit_code == 0
    assert "No column holds a pulse or an ECG" in done.stdout


def test_a_recipe_reads_the_file_and_options_override_it(unnamed, tmp_path):
    recipe = tmp_path / "recipe.json"
    write_recipe(recipe, ImportOptions(first_data_row=202, roles=(("baz", "toe"), (3, "ecg"))))
    done = run("analyze", "--json", unnamed, "--import-recipe", recipe, "--channel", "4=radial")
    found = json.loads(done.stdout)
    assert (list(found["channels"]), found["duration_s"]) == (["ecg", "radial"], 9)
    assert pulsedesk.read(unnamed, import_recipe=recipe).stream.channels[2].role == "toe"
    recipe.write_text('{"format_version": 1, "header": 2}', encoding="ascii")
    assert "header is unknown" in run("analyze", unnamed, "--import-recipe", recipe).output
