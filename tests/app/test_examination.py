from dataclasses import replace
from datetime import date

import pytest

from acquisition.files.session import read_header, read_session, write_header
from acquisition.recording import CuffReading
from analysis.basics import Quality
from app._presentation.headlines import headlines
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.examination.case import read_case
from app.examination.cuff_history import earlier_calibrations, renew_calibrations
from app.examination.refiling import delete_sessions, move_sessions, undelete
from app.examination.series import series_of
from app.examination.suggestion import suggested_plan
from app.gui.review.editor import RecordingEditor
from app.pipeline.pressure import make_basis
from app.pipeline.run import analyze
from app.pipeline.values import estimate_remarks
from tests.app.sittings import add_sitting


@pytest.fixture
def archive(tmp_path):
    with Archive(tmp_path) as opened:
        yield opened


@pytest.fixture
def patient(archive):
    return archive.save_patient(Patient(name="Ann"))


@pytest.fixture
def calibrated_and_later(archive, patient):
    first = add_sitting(archive, patient, "pressure", 30, cuff=(170, 90))
    basis = make_basis(earlier_calibrations(archive, patient.code, simulated=True))
    return first, add_sitting(archive, patient, "pressure", 5, pressure_basis=basis)


def estimate(folder):
    return analyze(read_session(folder)).blood_pressure


def test_a_cuff_reading_gets_no_younger_by_being_carried_over(archive, patient):
    add_sitting(archive, patient, "radial", 1, cuff=(130, 80))
    assert suggested_plan(archive.sessions(patient.code), "pwv").cuff.sbp_mmhg == 130
    add_sitting(archive, patient, "pwv", 21, cuff=(130, 80))
    assert suggested_plan(archive.sessions(patient.code), "pwv").cuff is None


def test_a_simulated_reading_is_not_averaged_with_a_real_one(archive, patient):
    _, real = (add_sitting(archive, patient, "pwv", ago, series="one") for ago in (2, 1))
    header = read_header(real)
    write_header(real, replace(header.stream, simulated=False), header.context)
    assert [each.folder for each in series_of(real).readings] == [real.resolve()]


def test_sound_calibrations_are_left_alone(archive, patient, calibrated_and_later, monkeypatch):
    monkeypatch.setattr(archive, "change_session", lambda *_: pytest.fail("It was rewritten."))
    renew_calibrations(archive, patient.code)


def test_an_estimate_gives_the_age_of_its_calibration(calibrated_and_later):
    first, later = (
        estimate_remarks(read_case(folder).results.blood_pressure)
        for folder in calibrated_and_later
    )
    assert later[-1] == "Calibration age: 25 min." and "age" not in first[-1]


def test_a_poor_velocity_is_not_called_normal(archive, patient):
    case = read_case(add_sitting(archive, replace(patient, birth_date=date(1980, 1, 1)), "pwv", 1))
    assert "consensus threshold" in headlines(case)[0].remarks[0]
    results = replace(case.results, pwv=replace(case.results.pwv, quality=Quality.POOR))
    poor = replace(case, results=results)
    assert poor.placement is None and "Do not rely" in headlines(poor)[0].remarks[0]


def test_later_estimates_follow_a_corrected_cuff_reading(archive, calibrated_and_later):
    first, later = calibrated_and_later
    editor = RecordingEditor(archive, first, read_session(first))
    editor.change(cuff_readings=(CuffReading(sbp_mmhg=120, dbp_mmhg=90),))
    assert estimate(later).sbp_mmhg == pytest.approx(120, abs=2)
    editor.undo()
    assert estimate(later).sbp_mmhg == pytest.approx(170, abs=2)


@pytest.mark.parametrize("which", [0, 1])
def test_no_estimate_rests_on_another_patients_cuff(archive, calibrated_and_later, which):
    folders, other = list(calibrated_and_later), archive.save_patient(Patient(name="Bo"))
    (folders[which],) = move_sessions(archive, [folders[which]], other)
    assert estimate(folders[1]) is None


def test_a_move_that_is_undone_gives_the_cuff_reading_back(archive, patient, calibrated_and_later):
    first, later = calibrated_and_later
    moved = move_sessions(archive, [first], archive.save_patient(Patient(name="Bo")))
    move_sessions(archive, moved, patient)
    assert estimate(later).sbp_mmhg == pytest.approx(170, abs=2)


def test_no_estimate_rests_on_a_deleted_cuff_reading(archive, patient, calibrated_and_later):
    first, later = calibrated_and_later
    deleted = archive.delete(patient.code, first.name)
    assert estimate(later) is None
    undelete(archive, deleted)
    assert estimate(later).sbp_mmhg == pytest.approx(170, abs=2)
    add_sitting(archive, patient, "pressure", 40, cuff=(120, 80))
    delete_sessions(archive, [first])
    assert estimate(later).sbp_mmhg == pytest.approx(120, abs=2)
