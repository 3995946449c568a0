"""Follows the recipe of docs/architecture.md for a new measure: its file, and one entry."""

import csv
import re
from pathlib import Path
from unittest.mock import patch

import pytest
from PySide6.QtWidgets import QLabel

from acquisition.files.session import write_session
from analysis._doubt import Doubt
from analysis.basics import Unavailable
from app.examination.case import read_case
from app.gui.review.results_panel import ResultsPanel
from app.pipeline import catalogue
from app.pipeline._measure import Measure, Section
from app.pipeline.derived import session_values
from resources.phrases import Phrase
from tests.app.research.study import analyzed, run
from tests.app.test_pipeline import recorded

ARCHITECTURE = Path(__file__).parents[2] / "docs" / "architecture.md"


@pytest.fixture
def outputs(qtbot, tmp_path):
    """Adds a section, and gives the JSON, the row of CSV, the terminal's text and Review's."""

    def add(section):
        catalogue._add(section)
        session, table = tmp_path / "session", tmp_path / "results.csv"
        write_session(session, recorded("radial"))
        (document,) = analyzed(session, "--out", table)
        (row,) = csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines())
        panel = ResultsPanel()
        qtbot.addWidget(panel)
        panel.show_case(read_case(session), is_new=True)
        review = "\n".join(label.text() for label in panel.findChildren(QLabel))
        assert session_values(session)
        assert run("export", session, "--out", tmp_path / "shared").exit_code == 0
        return document, row, run("analyze", session).stdout, review

    with (
        patch.dict(catalogue.SECTIONS),
        patch.dict(catalogue.SECTION_LABELS),
        patch.dict(catalogue.MEASURES),
    ):
        yield add


def test_the_file_printed_in_the_docs_reaches_every_output(outputs):
    recipe = ARCHITECTURE.read_text(encoding="utf-8").partition("## Adding a measure")[2]
    module = {"__name__": __name__}
    exec(re.search(r"```python\n(.*?)```", recipe, re.DOTALL)[1], module)
    document, row, terminal, review = outputs(module["SECTION"])
    slope = document["upstroke"]["radial"]["steepest_per_s"]
    assert 5 < slope < 40 and float(row["radial_steepest_per_s"]) == slope
    assert f"Steepest slope\n{slope:.1f}\n" in review and f"{slope:.1f}" in terminal


class Toy:
    size, missing, doubt = 7.25, None, Doubt(Phrase("The toy is worn."))


def toy_section(analyze):
    why = Phrase("A part is lost.")
    measures = (
        Measure("toy_size", Phrase("Toy size"), "cm", 2, why, "toy.size", "toy.size_cm"),
        Measure("toy_part", Phrase("Toy part"), "", 0, why, "toy.missing", "toy.part", why),
    )
    return Section("toy", Phrase("Toys"), measures, analyze_recording=analyze)


def test_a_section_of_the_whole_recording_has_its_own_grade_and_reasons(outputs):
    document, row, terminal, review = outputs(toy_section(lambda results: Toy()))
    assert document["toy"] == {"size_cm": 7.25, "quality": "fair", "rhythm": "regular"}
    assert document["unavailable"]["toy.part"] == "A part is lost."
    assert (row["toy_size"], row["toy_quality"]) == ("7.25", "fair")
    assert "Toys\nFair\nToy size\n7.25" in review and "Toys  [fair]" in terminal
    for text in ("The toy is worn.", "A part is lost."):
        assert text in review and text in terminal


def test_a_section_that_is_withheld_gives_its_reason(outputs):
    def refuse(results):
        raise Unavailable(Phrase("There is no toy."))

    document, row, _, review = outputs(toy_section(refuse))
    assert "toy" not in document and document["unavailable"]["toy"] == "There is no toy."
    assert "There is no toy." in row["unavailable"] and "There is no toy." in review
