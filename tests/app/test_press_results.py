"""A faulty force sensor never gives a wrong best force that is graded good."""

from dataclasses import replace

import pytest

from app.pipeline.document import as_document
from app.pipeline.run import analyze
from tests.acquisition.press.bench import faulty_examination


def document_of(recording):
    return as_document(recording, analyze(recording))


@pytest.fixture(scope="module")
def sound():
    return faulty_examination(1, None)


@pytest.mark.parametrize(
    ("fault", "force_gf", "problem"),
    [
        ("resting_load", 30, "zero_shift"),
        ("drift_up", 20, "zero_shift"),
        ("drift_down", 20, "zero_shift"),
        ("stuck_sensor", 50, "no_rise"),
    ],
)
def test_a_faulty_sensor_is_blamed_and_its_force_withheld(fault, force_gf, problem):
    found = document_of(faulty_examination(1, fault, force_gf).recording())
    assert found["channels"]["guan"]["sensor_check"]["problems"] == [problem]
    assert "guan" not in found.get("hold_down", {})
    assert "sensor" in found["unavailable"]["guan.hold_down"]
    assert any(text.startswith("Guan:") and "sensor" in text for text in found["cautions"])
    assert not any("over the artery" in text for text in found["unavailable"].values())
    assert found["channels"]["chi"]["sensor_check"]["problems"] == []


def test_a_weak_sensor_is_graded_poor_and_left_out_of_the_description():
    found = document_of(faulty_examination(1, "weak_sensor").recording())
    assert found["channels"]["guan"]["sensor_check"]["problems"] == ["low_gain"]
    forces = found["hold_down"]
    assert [forces[role]["quality"] for role in forces] == ["good", "poor", "good"]
    assert found["grades"]["hold_down.guan.best_force_gf"] == "poor"
    assert found["wrist"]["best_force_gf"] > 70


def test_a_sound_press_raises_no_doubt_and_an_offset_is_tared(sound):
    recording = sound.recording()
    found = document_of(replace(recording, samples=recording.samples + 15))
    for finger in sound.status.fingers:
        check = found["channels"][finger.role]["sensor_check"]
        assert check["problems"] == check["alarms"] == []
        assert (check["zero_before_gf"], check["zero_after_gf"]) == pytest.approx((15, 15), abs=0.2)
        best_gf = found["hold_down"][finger.role]["best_force_gf"]
        assert best_gf == pytest.approx(finger.best_force_gf, abs=0.2)


def test_a_recording_cut_off_under_load_has_no_zero_after_and_no_false_fault(sound):
    recording = sound.recording()
    end = round(1000 * recording.context.marks[0].time_s) + 20
    found = document_of(replace(recording, samples=recording.samples[:, :end]))
    assert "zero_after_gf" not in found["channels"]["guan"]["sensor_check"]
    assert found["hold_down"]["guan"]["quality"] == "good"


def test_a_press_that_was_refused_does_not_blame_the_placement():
    found = document_of(faulty_examination(1, "late_sensor").recording())
    assert "ms late" in found["channels"]["guan"]["advice"]
