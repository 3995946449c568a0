from dataclasses import replace
from xml.etree import ElementTree

import pandas as pd
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog

from acquisition.recording import CuffReading
from app.gui import export_dialog
from app.gui.kit.widgets import choose
from app.gui.research import cohort, figure_view, models
from app.pressure.models import model_in_use
from tests.app.research.study import analyzed, write_recording, write_study
from tests.app.visits import PERSON, store_visit


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return write_study(tmp_path_factory.mktemp("study"), ages=(25, 45, 66))


@pytest.fixture
def window(open_window):
    return open_window("research")


@pytest.fixture
def settle(qtbot, workspace):
    return lambda: qtbot.waitUntil(lambda: not workspace.tasks.running, timeout=120_000)


@pytest.fixture
def page(window, study, settle):
    window.page.enter([study, study.with_name("missing.csv")])
    settle()
    return window.page


def dialog_of(page):
    return next(each for each in page.findChildren(QDialog) if each.isVisible())


def cells(page, name):
    model = page.table.model
    at = [column.name for column in model.columns].index(name)
    return [model.index(row, at).data() for row in range(model.rowCount())]


def tab(page, title):
    found = next(each for each in page.figure_tabs.values() if each.title == title)
    page.tabs.setCurrentWidget(found)
    return found


def test_rows_sort_by_number_and_a_bad_file_gives_its_reason(page, study, settle):
    assert "Cannot read" in cells(page, "status")[-1] and "not read: 1" in page.summary.text()
    at = [column.name for column in page.table.model.columns].index("pwv_m_s")
    page.table.view.sortByColumn(at, Qt.SortOrder.DescendingOrder)
    assert cells(page, "age")[:6:2] == ["66", "45", "25"] and cells(page, "pwv_m_s")[-1] == ""
    page.enter([study])
    settle()
    assert len(page.shown) == 7


def test_a_row_opens_in_review_with_the_tables_facts(page, workspace, settle):
    workspace.page_requested.disconnect()
    asked = []
    workspace.page_requested.connect(lambda name, opened: asked.append((name, opened)))
    page.table.view.activated.emit(page.table.model.index(2, 0))
    settle()
    ((name, opened),) = asked
    assert (name, opened.path.name, opened.recording.context.age_years) == (
        "review",
        "45-0.csv",
        45,
    )


def test_each_statistic_finds_the_truth_and_says_what_it_rests_on(page, qtbot):
    view = tab(page, "Against age").view
    assert "r = 0.99" in view.result.text() or "r = 1.000" in view.result.text()
    assert "From 6 of 7 recordings. They are from only 3 people" in view.caption.text()
    assert "From 6 of 7" in tab(page, "Correlations").view.caption.text()
    groups = tab(page, "Age groups").view.figure.table
    assert [(line[1], line[4]) for line in groups[1:]] == [
        ("2", m) for m in ("84.47", "90.96", "94.04")
    ]
    assert "100% of 3 people" in tab(page, "Repeatability").view.result.text()
    choose(tab(page, "Repeatability").group, "age")
    by_age = tab(page, "Repeatability").view.figure.table
    assert [(line[0], line[2]) for line in by_age[1:]] == [("< 60", "2"), ("60 – < 70", "1")]
    assert (by_age[0][-2], by_age[1][-2]) == ("< 0.03", "100%")
    methods = tab(page, "Agreement")
    assert "ARTERY" not in methods.view.result.text()
    choose(methods.pickers[1], "table_pwv_m_s")
    assert "ARTERY grade: excellent" in methods.view.result.text()
    bias = float(methods.view.result.text().partition("Bias ")[2].partition(",")[0])
    assert abs(bias) < 0.3 and "paired t" in methods.view.result.text()
    choose(methods.pickers[1], "rm")
    assert methods.view.figure is None and not methods.view.save_button.isEnabled()
    page.search.setText("王25")
    qtbot.waitUntil(lambda: len(page.shown) == 2)
    assert tab(page, "Against age").view.figure is None


def test_figures_table_and_export_are_saved(page, tmp_path, monkeypatch, settle):
    view = tab(page, "Agreement").view
    for kind in ("png", "svg", "pdf"):
        monkeypatch.setattr(
            figure_view, "ask_save", lambda *_, kind=kind: tmp_path / f"figure.{kind}"
        )
        view.save_button.click()
    assert QImage(tmp_path / "figure.png").width() > 2000
    assert "From 6 of 7" in "".join(ElementTree.parse(tmp_path / "figure.svg").getroot().itertext())
    assert "Bias" in PdfReader(tmp_path / "figure.pdf").pages[0].extract_text()
    monkeypatch.setattr(cohort, "ask_save", lambda *_: tmp_path / "cohort.csv")
    monkeypatch.setattr(export_dialog, "ask_folder", lambda *_: tmp_path)
    page.save_action.trigger()
    page.export_action.trigger()
    dialog_of(page).export_button.click()
    settle()
    assert len(pd.read_csv(tmp_path / "cohort.csv")) == 7
    assert (tmp_path / "cohort.dictionary.csv").exists()
    assert len(list(tmp_path.glob("pulsedesk-export-1/recording-*/signals.edf"))) == 6


def test_an_option_settles_the_files_that_need_it_and_spares_the_rest(
    page, tmp_path, qtbot, settle
):
    page.enter([write_recording(tmp_path / "bare.csv", timed=False)])
    settle()
    page.banner.action_button.click()
    dialog = dialog_of(page)
    qtbot.keyClicks(dialog.preview.rate, "200")
    choose(dialog.method, "max_slope")
    dialog.submit_button.click()
    settle()
    rows = [row for row in page.shown if not row.error]
    assert [row.details["sample_rate_hz"] for row in rows] == [250] * 6 + [200]
    assert {row.details["pwv_method"] for row in rows} == {"max_slope"} and not page.banner.text()


def test_the_archives_simulated_sessions_count_only_when_asked(window, workspace, settle):
    page, patient = window.page, workspace.archive.save_patient(PERSON)
    for day, kind in enumerate(["pwv", "pwv", "pwv", "radial"], 1):
        store_visit(workspace.archive, patient, kind, day=day, seed=day)
    page.cohort.choose_sessions()
    dialog = dialog_of(page)
    choose(dialog.examination, "pwv")
    dialog.since.setText("2/6/25")
    dialog.submit_button.click()
    assert "year first" in dialog.problem.text()
    dialog.since.setText("2025-06-02")
    dialog.submit_button.click()
    settle()
    assert [text.startswith("Good, simulated") for text in cells(page, "status")] == [True, True]
    view = tab(page, "Repeatability").view
    assert view.figure is None
    page.without_simulated.trigger()
    assert "Simulated, not from people: 2" in view.caption.text()


def test_the_cohort_outlives_a_change_of_theme_and_takes_ten_thousand_rows(page, window, qtbot):
    first = page.cohort.state.rows[0]
    page.cohort.state.rows += [replace(first, details={"age": 20 + n % 60}) for n in range(10_000)]
    window.menu.looks_changed.emit()
    qtbot.waitUntil(lambda: window.page is not page)
    assert window.page.table.model.rowCount() == 10_007


def test_a_table_opens_here_and_no_chance_column_names_its_people(open_window, tmp_path, settle):
    write_recording(tmp_path / "a.csv")
    write_recording(tmp_path / "b.csv")
    (tmp_path / "t.csv").write_text("file,weight\na.csv,70\nb.csv,70\n", encoding="utf-8")
    window = open_window("patients")
    window.menu.open_recording(tmp_path / "t.csv")
    settle()
    repeats = tab(window.page, "Repeatability")
    assert len(window.page.shown) == 2 and repeats.view.figure is None
    choose(repeats.pickers[1], "weight")
    assert repeats.view.figure.table[1][:2] == ["70", "2"]


def test_the_demo_offers_people_to_train_on(window, workspace, settle, monkeypatch):
    monkeypatch.setattr("app.demo.patients.VOLUNTEERS", 10)
    monkeypatch.setattr("app.demo.patients._STUDY", ((30, ("pressure",)),))
    workspace.demo, tab = True, window.page.models
    window.page.tabs.setCurrentWidget(tab)
    store_visit(workspace.archive, workspace.archive.save_patient(PERSON), "pwv")
    for button in (tab.archive_button, window.notice.action_button):
        button.click()
        settle()
    assert "10 people" in tab.view.caption.text() and "virtual patients" in tab.banner.text()
    assert tab.unused_button.text() == "Not used: 1"


def test_a_model_is_trained_on_the_archive_saved_loaded_and_used(
    window, workspace, settle, tmp_path, monkeypatch
):
    archive, tab = workspace.archive, window.page.models
    window.page.tabs.setCurrentWidget(tab)
    for person in range(11):
        sbp = 100 + 5 * person
        cuff = {"cuff_readings": (CuffReading(sbp_mmhg=sbp, dbp_mmhg=sbp - 42),)}
        patient = archive.save_patient(PERSON)
        session = store_visit(archive, patient, "pwv", context=cuff, pwv_m_s=6 + person / 2)
    tab.archive_button.click()
    settle()
    assert "Too few people" in window.notice.text() and tab.unused_button.text() == "Not used: 11"
    workspace.demo = True
    tab.archive_button.click()
    settle()
    assert "guessing" in tab.view.result.text() and "11 people" in tab.view.caption.text()
    assert model_in_use() is None
    tab.stage.setCurrentIndex(tab.stage.findText("Correlation with pressure"))
    tab.stage.activated.emit(tab.stage.currentIndex())
    assert tab.view.figure is None and tab.pressure.isHidden()
    for ask in ("ask_save", "ask_open"):
        monkeypatch.setattr(models, ask, lambda *_: tmp_path / "model.json")
    tab.save_button.click()
    tab.load_button.click()
    tab.use_button.click()
    assert model_in_use().route == "carotid-femoral" and tab.status.text() == "This model is in use"
    tab.stop_button.click()
    assert model_in_use() is None
    plain = write_recording(tmp_path / "plain.csv", pwv_m_s=8.5)
    new, old = analyzed(plain, session, "--model", tmp_path / "model.json")
    assert new["blood_pressure"]["sbp_mmhg"] == pytest.approx(125, abs=8)
    assert "blood_pressure" in old
