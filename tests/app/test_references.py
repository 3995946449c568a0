"""What the numbers are held against, in JSON, at a terminal and on the screen."""

from dataclasses import replace
from pathlib import Path

import pytest

from acquisition.recording import CuffReading, Distance
from acquisition.simulator.patient import VirtualPatient
from app._presentation.charts.gallery import charts_of
from app._presentation.headlines import headlines
from app._presentation.tables import tables_of
from app.archive.patient import Patient
from app.examination.case import Case
from app.pipeline.document import as_document
from app.pipeline.results import Settings
from app.pipeline.run import analyze

CUFF = (CuffReading(sbp_mmhg=150, dbp_mmhg=92),)
PATIENT = VirtualPatient(age_years=66, pwv_m_s=13.3)


def case_of(roles, method="tangent", **context):
    recording = PATIENT.recording(roles, 12, 500.0).with_context(**context)
    return Case(
        Path("x.csv"), recording, analyze(recording, Settings(pwv_method=method)), None, None
    )


def document_of(case):
    return as_document(case.recording, case.results)


def velocity(pwv_m_s=13.4, **context):
    distance = Distance(measured_cm=pwv_m_s * PATIENT.transit_ms("carotid", "femoral") / 10)
    return case_of(("carotid", "femoral"), distance=distance, cuff_readings=CUFF, **context)


def test_a_stiff_aorta_is_not_called_normal_because_the_pressure_is_high():
    case = velocity(age_years=66)
    assert headlines(case)[0].remarks[:2] == (
        "Above the consensus threshold of 10 m/s.",
        "Above the 90th centile of healthy Europeans aged 60 to 69, 13.1 m/s.",
    )
    remarks = " ".join(remark for table in tables_of(case) for remark in table.remarks)
    assert "140/90 to 159/99 mmHg: 10.7 (8.4 to 14.1) m/s" in remarks
    assert "reference range" not in remarks
    pwv = document_of(case)["pwv"]
    assert [(e["limit_m_s"], e["exceeded"]) for e in pwv["references"].values()] == [
        (10, True),
        (13.1, True),
    ]
    assert pwv["norm"]["position"] == "within"


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"age_years": None}, ["consensus"]),
        ({"age_years": 12}, []),
        ({"age_years": 66, "method": "max_slope"}, []),
        ({"age_years": 66, "pwv_m_s": 4.0}, []),  # inches typed as centimetres: poor
    ],
)
def test_where_the_limits_of_pwv_hold(options, names):
    assert list(document_of(velocity(**options))["pwv"].get("references", {})) == names


def test_central_measures_stand_beside_healthy_people_of_that_age_and_sex():
    case = case_of(("radial",), cuff_readings=CUFF, age_years=66, sex="female")
    central = document_of(case)["central"]
    assert central["sbp_amplification_mmhg"] == pytest.approx(150 - central["sbp_mmhg"], abs=0.01)
    assert central["dbp_mmhg"] < central["mean_mmhg"] < central["sbp_mmhg"]
    assert central["references"]["sbp_mmhg"]["range"] == [97, 129]
    assert headlines(case)[0].remarks == (
        "Above 97 to 129: 10th to 90th centile of healthy women aged 60 to 69.",
    )
    table = next(each for each in tables_of(case) if each.title == "Central pulse")
    ranges = {row.label: row.cells[1] for row in table.rows}
    assert (ranges["Central systolic"], ranges["Augmentation index"]) == ("97–129*", "16–52†")
    assert ranges["Central diastolic"] == ""
    assert "† The mean ± 2 SD of healthy women aged 60 to 69." in table.remarks


def test_without_the_sex_the_table_says_what_is_missing():
    case = case_of(("radial",), cuff_readings=CUFF, age_years=66)
    assert "references" not in document_of(case)["central"]
    assert any("the age and the sex" in text for each in tables_of(case) for text in each.remarks)


def test_a_session_without_a_stored_sex_takes_its_patients():
    stored = case_of(("radial",), cuff_readings=CUFF, age_years=66, sex="male")
    older = replace(stored, recording=stored.recording.with_context(sex=""))
    assert not older.central_comparisons
    older = replace(older, patient=Patient(name="Bo", sex="male"))
    assert list(tables_of(older)) == list(tables_of(stored)) and older.central_comparisons


def test_the_flows_are_drawn_side_by_side_and_the_second_derivative_has_its_landmarks():
    charts = charts_of(case_of(("radial",)), "radial")
    assert [chart.title for chart in charts["flows"]] == [
        "Wang's triangle",
        "Wang's lognormal",
        "Lognormal flow",
    ]
    assert len({chart.y_range for chart in charts["flows"]}) == 1
    notes = charts["second_derivative"][0].notes
    assert [note.text for note in notes] == ["Foot", "Reflection point", "End of ejection"]


def test_a_repeated_cuff_reading_is_shown_as_a_calibration_and_keeps_its_keys():
    case = case_of(("ecg", "ppg"), cuff_readings=CUFF)
    first = headlines(case)[0]
    assert (first.label, first.text) == ("Blood pressure calibration", "150/92")
    assert not any("interval" in remark for remark in first.remarks)
    assert document_of(case)["blood_pressure"]["sbp_mmhg"] == 150


def test_the_pressure_features_are_results_without_any_calibration():
    channels = document_of(case_of(("ecg", "ppg")))["channels"]
    found = channels["ppg"]["pressure_features"]
    assert len(found) == 6
    assert found["period_ms"] == pytest.approx(60_000 / PATIENT.heart_rate_bpm, rel=0.03)
    to_peak_ms = channels["ppg"]["arrival_ms"] + channels["ppg"]["rise_time_ms"]
    assert found["ptt_ms"] == pytest.approx(to_peak_ms, abs=25)
    assert "pressure_features" not in channels["ecg"]


def test_height_gives_the_brachial_ankle_path_only():
    height = Distance(measured_cm=170, rule="height")
    pwv = document_of(case_of(("brachial", "ankle"), distance=height))["pwv"]
    assert pwv["path_cm"] == pytest.approx(115.3, abs=0.05)
    assert "references" not in pwv
    others = document_of(case_of(("carotid", "femoral"), distance=height))
    assert "brachial-ankle" in others["unavailable"]["pwv"]
