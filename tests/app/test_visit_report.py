import json
import shutil
from dataclasses import replace
from datetime import date

import pytest
from click.testing import CliRunner

from acquisition.files.session import read_header, read_session, write_header, write_session
from acquisition.recording import CuffReading, Distance, Ending, Outcome
from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Quality
from app._presentation.charts.chart import Area
from app._presentation.charts.trend import trend_chart
from app.archive._visit_files import (
    Clinic,
    Conclusion,
    kept_reports,
    write_clinic,
    write_conclusion,
)
from app.archive.archive import Archive
from app.archive.log import read_changes
from app.cli import pulsedesk
from app.examination._visit import visits_of
from app.examination._visit_case import read_visit_case
from app.examination.case import read_case
from app.examination.refiling import add_to_archive
from app.examination.visits import measured_sessions, trends
from app.pipeline.catalogue import MEASURES
from app.pipeline.document import rounded
from app.pipeline.key_values import reading_grade
from app.pipeline.values import Value
from tests.app.pdfs import texts
from tests.app.visits import KINDS, PERSON, store_visit

OLDER = {"age_years": 66, "cuff_readings": (CuffReading(sbp_mmhg=150, dbp_mmhg=92),)}


@pytest.fixture
def archive(private_home):
    with Archive(private_home / "archive") as made:
        yield made


@pytest.fixture
def patient(archive):
    return archive.save_patient(replace(PERSON, weight_kg=61.5, medication="<i>Ramipril</i> {5}"))


@pytest.fixture
def store(archive, patient):
    return lambda kind="pwv", **details: store_visit(archive, patient, kind, **details)


@pytest.fixture
def report(qapp, tmp_path):
    def pages_of(*arguments):
        out = tmp_path / "out.pdf"
        command = ["report", *map(str, arguments), "--out", str(out), "--overwrite"]
        result = CliRunner().invoke(pulsedesk, command, catch_exceptions=False)
        return texts(out) if result.exit_code == 0 else result.stderr

    return pages_of


def missing(wanted, text):
    return [each for each in wanted if each not in text]


def change_context(folder, **changes):
    header = read_header(folder)
    write_header(folder, header.stream, replace(header.context, **changes))


def test_one_page_gives_a_referring_doctor_the_whole_visit(archive, store, report):
    store(day=1, pwv_m_s=9.0, context=OLDER)
    series = OLDER | {"series": "s"}
    folders = [store(day=2, pwv_m_s=speed, context=series) for speed in (13.6, 12.4, 14.0)]
    store("radial", day=2, context=OLDER)
    store(day=3, pwv_m_s=6.0, context=OLDER)
    write_clinic(archive.root, Clinic(name="Example <Clinic>", details="1 Example Road"))
    figures = read_visit_case(folders[0]).visit.figures
    conclusion = Conclusion(text="Stiff <b>aorta</b>", clinician="Clinician 1", figures=figures)
    write_conclusion(folders[0].parent, "2025-06-02-simulated", conclusion)
    (page,) = report(folders[1], "--visit")
    wanted = [
        *("Example <Clinic>", "1 Example Road", "61.5 kg", "<i>Ramipril</i> {5}", "150/92"),
        f"Pulse wave velocity {read_case(folders[1]).reported_pwv_m_s:.1f} m/s",
        *("Median of 3 readings", "Above the consensus threshold of 10 m/s", "aged 60 to 69"),
        *("Central pulse (Radial)", "healthy women", "2025-06-01", "SIMULATED"),
        *("Stiff <b>aorta</b>", "Clinician 1", "Signature"),
    ]
    assert missing(wanted, page) == []
    unwanted = ["2025-06-03", "tangent", "sphygmogram", "have changed"]
    assert missing(unwanted, page) == unwanted
    _, velocity, wrist = report(folders[1], "--technical")
    assert "Intersecting tangent" in velocity and "h3 / h1" in wrist


def test_a_fragment_enters_no_mean_and_no_trend(archive, patient, store, report):
    cut_short = {"series": "s", "ending": Ending(outcome=Outcome.FAILED)}
    whole = store(pwv_m_s=8.0, context={"series": "s"})
    store(pwv_m_s=12.0, context=cut_short)
    alone = store(day=2, pwv_m_s=12.0, context=cut_short | {"series": "t"})
    sessions = measured_sessions(archive, patient.code)
    first, _ = visits_of(sessions)
    assert first.exams[0].shown.session.folder == whole
    assert first.exams[0].key_values[0].number == pytest.approx(8.0, abs=0.2)
    assert list(trends(sessions)[0].points) == [date(2025, 6, 1)]
    (page,) = report(alone, "--visit")
    assert "cut short" in page and "consensus" not in page


def test_the_trends_band_follows_the_age(archive, patient, store):
    for day, age_years in [(1, 59), (2, 60)]:
        store(day=day, context={"age_years": age_years})
    store(day=3, sites=("femoral", "ankle"))
    store(day=4, context={"timing_method": "max_slope"})
    aortic, leg, by_slope = trends(measured_sessions(archive, patient.code))[:3]
    (band,) = (each for each in trend_chart(aortic, "", 4).shapes if isinstance(each, Area))
    assert band.y[-4:] == [13.1, 13.1, 10.0, 10.0]
    assert not leg.bands and not by_slope.bands and "Maximum slope" in by_slope.title


def test_two_visits_are_compared_only_like_with_like(archive, store, report):
    first, second = store(day=1, pwv_m_s=8.0), store(day=2, pwv_m_s=9.5)
    before, after = (round(read_case(each).reported_pwv_m_s, 1) for each in (first, second))
    (page,) = report(second, "--compare", first)
    assert f"Femoral) {before} {after} +{after - before:.1f} m/s" in page
    change_context(first, distance=Distance(measured_cm=60, rule="subtracted", proximal_cm=10))
    (page,) = report(second, "--compare", first)
    assert f"{after} – m/s" in page and "different rules" in page
    strangers = store_visit(archive, archive.save_patient(PERSON), "radial")
    assert "same patient" in report(second, "--compare", strangers)


def test_what_a_saved_report_said_stays_on_record(archive, store, report):
    folder = store()
    first = report(folder, "--visit")
    case = read_visit_case(folder)
    conclusion = Conclusion(text="Fine.", figures=case.visit.figures)
    write_conclusion(folder.parent, case.visit.key, conclusion)
    change_context(folder, distance=Distance(measured_cm=70))
    second = report(folder, "--visit")
    assert "results have changed since this conclusion" in second[0]
    assert texts(list(kept_reports(folder.parent, case.visit.key))[1]) == first
    assert read_changes(archive.root)[-2]["figures"] == list(case.visit.figures)
    assert archive.unreadable_sessions(folder.parent.name) == []


def test_an_earlier_visit_keeps_the_weight_and_medication_of_its_day(archive, store):
    patient = archive.save_patient(replace(PERSON, weight_kg=90))
    folder = store_visit(archive, patient, "radial")
    archive.save_patient(replace(patient, weight_kg=70, medication="Ramipril"))
    case = read_visit_case(folder)
    assert (case.weight_kg.value, case.weight_kg.entered_on) == (90, None)
    assert (case.medication.value, bool(case.medication.entered_on)) == ("Ramipril", True)


def test_no_long_text_is_cut_and_no_damage_is_hidden(archive, patient, store, report):
    archive.save_patient(replace(patient, medication=""))
    folder, damaged, emptied = store("radial"), store("radial"), store("radial")
    (damaged / "session.json").write_text(json.dumps({}), encoding="utf-8")
    (emptied / "samples.csv").unlink()
    lines = [f"n{number}." for number in range(120)]
    write_conclusion(folder.parent, "2025-06-01-simulated", Conclusion(text="\n".join(lines)))
    pages = report(folder, "--visit")
    assert missing([*lines, f"{damaged.name} is damaged", "Cannot read"], " ".join(pages)) == []
    assert "Signature" in pages[-1]


def test_a_reading_has_one_grade_and_one_figure_everywhere():
    velocity = Value(MEASURES["pwv_m_s"], "", 8.0, "m/s", Quality.GOOD)
    rate = Value(MEASURES["heart_rate_bpm"], "carotid", 70.0, "bpm", Quality.FAIR)
    assert reading_grade([velocity, rate]) == Quality.GOOD
    transit = MEASURES["transit_ms"]
    assert transit.text(50.94999) == transit.text(rounded(50.94999))


@pytest.mark.parametrize("is_flat", [False, True])
def test_every_kind_of_recording_has_its_place(archive, patient, store, report, is_flat):
    folders = [store(kind) for kind in KINDS]
    for roles in (["ecg"], ["ppg"], ["carotid", "radial"]):
        imported = VirtualPatient().recording(roles, 8, 250.0)
        dated = imported.with_context(started_at=read_header(folders[0]).context.started_at)
        folders.append(add_to_archive(archive, patient, dated))
    for folder in folders if is_flat else ():
        recording = read_session(folder)
        shutil.rmtree(folder)
        write_session(folder, replace(recording, samples=0 * recording.samples[:, :1500]))
    undated = add_to_archive(archive, patient, imported)
    whole = " ".join(
        report(folders[0], "--technical" if is_flat else "--visit", "--compare", undated)
    )
    assert whole.count("Technical page") >= len(folders) * is_flat and "Undated" in whole
    assert ("consensus threshold" in whole) != is_flat
    assert "Not everything fits" not in whole


def test_two_velocities_of_one_path_say_how_each_was_measured(store, report):
    store("pwv")
    first = report(store("pwv_gated"), "--visit")[0]
    assert not missing(["PWV, two sensors.", "PWV, one sensor and ECG."], first)
