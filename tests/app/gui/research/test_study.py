"""A study: corrected, grouped, saved, opened again and run from the command line."""

import shutil
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from PySide6.QtCore import QPoint, Qt

import pulsedesk
from app.gui.kit.widgets import choose
from app.gui.research import cohort
from app.gui.research.point_chart import PointChart
from app.research._study import Study, save_study
from app.research.jobs import Recipe, jobs_of_table
from tests.app.gui.research.test_research_page import cells, dialog_of, tab
from tests.app.research.study import analyzed, run, write_recording
from tests.app.visits import PERSON, store_visit

PEOPLE = [(19, "A"), (28, "B"), (40, "A"), (52, "B"), (61, "A"), (70, "B"), (75, "")]


@pytest.fixture
def table(tmp_path):
    folder = tmp_path / "sources"
    folder.mkdir()
    lines = ["file,age,distance_cm,arm", "missing.csv,30,50,A"]
    for age, arm in PEOPLE:
        write_recording(folder / f"{age}.csv", seed=age, age_years=age, pwv_m_s=4 + age / 10)
        lines.append(f"{age}.csv,{age},50,{arm}")
    (folder / "table.csv").write_text("\n".join(lines))
    return folder / "table.csv"


@pytest.fixture
def settle(qtbot, workspace):
    return lambda: qtbot.waitUntil(lambda: not workspace.tasks.running, timeout=120_000)


@pytest.fixture
def window(open_window, table, settle):
    window = open_window("research")
    window.page.enter([table])
    settle()
    return window


def correct(window, settle, row, **changes):
    """In Review, and back. Gives the transit time that Review showed."""
    window.page.cohort.review(row)
    settle()
    review = window.page
    review._change(**changes)
    settle()
    assert "kept in the study" in review.header.ownership.text()
    review.header.ownership.action_button.click()
    settle()
    return review.case.results.pwv.transit_ms


def exclude(page, index, reason):
    page.table.view.selectRow(index)
    page.table.exclude_button.click()
    dialog = dialog_of(page)
    dialog.submit_button.click()
    assert "reason" in dialog.problem.text()
    dialog.reason.setText(reason)
    dialog.submit_button.click()


def test_a_study_keeps_all_that_was_done_even_without_its_sources(
    window, table, settle, tmp_path, monkeypatch
):
    page, saved = window.page, tmp_path / "ageing.pulsestudy"
    sources = {path: path.read_bytes() for path in table.parent.iterdir()}
    page.cohort.choose_options()
    choose(dialog_of(page).method, "max_slope")
    dialog_of(page).submit_button.click()
    settle()
    before_ms = float(cells(page, "transit_ms")[2])
    reviewed_ms = correct(window, settle, page.shown[2], selection_s=(0, 5), age_years=29.0)
    assert cells(page, "transit_ms")[2] == f"{reviewed_ms:.1f}" != f"{before_ms:.1f}"
    assert "corrected" in cells(page, "status")[2] and cells(page, "age")[2] == "29"
    exclude(page, 7, "<b>moved</b>")
    choose(tab(page, "Against age").group, "arm")
    figure = tab(page, "Against age").view.figure
    monkeypatch.setattr(cohort, "ask_save", lambda *_: saved)
    for _ in range(2):
        page.study_button.click()
        settle()
    assert "7 of 8" in window.notice.text() and "not saved" not in page.summary.text()
    assert {path: path.read_bytes() for path in table.parent.iterdir()} == sources
    transits = cells(page, "transit_ms")

    shutil.rmtree(table.parent)
    page.cohort.clear()
    assert not page.banner.text()
    moved = saved.rename(tmp_path / "moved.pulsestudy")
    window.menu.open_recording(moved)
    settle()
    assert cells(page, "transit_ms") == transits
    assert cells(page, "status")[7] == "Excluded: <b>moved</b>"
    again = tab(page, "Against age").view.figure
    assert (again.result, again.table) == (figure.result, figure.table)

    assert run("analyze", moved, "--out", tmp_path / "out.csv").exit_code == 1
    out = pd.read_csv(tmp_path / "out.csv")
    assert out.transit_ms[2] == pytest.approx(reviewed_ms, abs=1e-3)
    assert (out.excluded[7], set(out.pwv_method[1:])) == ("<b>moved</b>", {"max_slope"})
    assert pulsedesk.analyze_cohort(moved)[2]["transit_ms"] == out.transit_ms[2]
    assert '"method": "tangent"' in run("analyze", moved, "--json", "--method", "tangent").stdout
    run("export", moved, "--out", tmp_path / "shared", "--only", "results")
    exported = pd.read_csv(tmp_path / "shared" / "cohort.csv")
    assert (exported.transit_ms[2], exported.excluded[7]) == (out.transit_ms[2], "yes")


def test_a_session_is_left_alone_and_unsaved_work_can_be_continued(window, workspace, settle):
    page = window.page
    session = store_visit(workspace.archive, workspace.archive.save_patient(PERSON), "pwv")
    header = (session / "session.json").read_bytes()
    page.enter([session])
    settle()
    correct(window, settle, page.shown[-1], age_years=33.0)
    page.enter([session])
    settle()
    assert cells(page, "age")[-1] == "33" and (session / "session.json").read_bytes() == header
    page.cohort.clear()
    page.banner.action_button.click()
    settle()
    assert cells(page, "age")[-1] == "33" and "not saved" in page.summary.text()


def test_figures_group_say_who_is_missing_and_open_a_point(window, qtbot, settle):
    page = window.page
    ages = tab(page, "Age groups").view
    assert "Aged outside 20 to 80 (1)" not in ages.caption.text()  # PWV has norms from 18
    choose(tab(page, "Age groups").pickers[0], "carotid_rise_time_ms")
    assert "Not read (1); Aged outside 20 to 80 (1)" in ages.caption.text()
    ages.left_out_button.click()
    listed = dialog_of(page).list
    assert [listed.topLevelItem(at).text(0) for at in (0, 1)] == ["missing.csv", "19.csv"]
    dialog_of(page).reject()
    for each in page.figure_tabs.values():
        choose(each.group, "arm")
        page.tabs.setCurrentWidget(each)
        assert each.view.figure or each.title == "Repeatability"
    view = tab(page, "Against age").view
    assert [line[:2] for line in view.figure.table[1:]] == [["A", "3"], ["B", "3"]]
    assert float(view.figure.table[1][2]) == pytest.approx(0.1, abs=0.005)
    assert "No value for arm (1)" in view.caption.text()
    chart = view.findChildren(PointChart)[-1]
    chart.resize(600, 400)
    chart.grab()
    qtbot.mouseClick(chart, Qt.MouseButton.LeftButton, pos=QPoint(*map(round, chart.places_px[3])))
    settle()
    assert window.page.case.path.name == "52.csv"


def test_the_file_column_stays_in_view_and_still_sorts(window):
    table = window.page.table
    table.view.horizontalScrollBar().setValue(10_000)
    assert table.files.columnViewportPosition(0) == 0 and not table.files.isColumnHidden(0)
    table.files.horizontalHeader().setSortIndicator(0, Qt.SortOrder.DescendingOrder)
    assert cells(window.page, "file")[:2] == ["missing.csv", "75.csv"]


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:50], "is damaged"),
        (lambda text: text.replace('"tangent"', '"best"'), "is damaged"),
        (lambda text: text.replace('"edits": {}', '"edits": {"age_years": "old"}'), "is damaged"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 9'), "newer"),
    ],
)
def test_a_damaged_study_is_named(tmp_path, damage, words):
    (tmp_path / "t.csv").write_text("file\na.csv\n")
    save_study(
        path := tmp_path / "s.pulsestudy",
        Study(jobs=jobs_of_table(tmp_path / "t.csv")[0], recipe=Recipe()),
    )
    with zipfile.ZipFile(path) as archive:
        text = archive.read("study.json").decode()
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("study.json", damage(text))
    result = run("analyze", path)
    assert result.exit_code == 1 and words in result.stderr


def test_a_version_1_study_opens_whole():
    (row,) = analyzed(Path(__file__).parents[3] / "fixtures" / "study_v1.pulsestudy")
    assert (row["excluded"], row["pwv"]["method"], row["pwv"]["path_cm"]) == ("why", "foot", 45)
    assert max(row["channels"]["carotid"]["peaks_s"]) < 7
