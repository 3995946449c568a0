import json
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from acquisition.files.storage import FileError
from acquisition.recording import Context, CuffReading, Stream
from analysis.basics import Unavailable
from analysis.blood_pressure.estimate import Basis
from app.pipeline.document import estimate_as_json
from app.pipeline.pressure import estimate_pressure, make_basis, make_calibration
from app.pressure.models import load_model, save_model
from tests.analysis.blood_pressure.patients import steady_beats

FIXTURES = Path(__file__).parents[1] / "fixtures"
MODEL_FILE = FIXTURES / "pressure_model_v1.json"
STREAM = Stream(sample_rate_hz=250, channels=())
START = datetime(2030, 5, 3, 9, tzinfo=UTC)
READING = CuffReading(sbp_mmhg=130, dbp_mmhg=85, time_s=5)


def estimated(**context):
    return estimate_pressure(steady_beats(250), Context(started_at=START, **context), STREAM)


def test_a_version_1_model_opens_and_saves_unchanged(tmp_path):
    model = load_model(MODEL_FILE)
    assert estimated(pressure_basis=make_basis([], model)).sbp_mmhg == pytest.approx(130, abs=3)
    save_model(tmp_path / "model.json", model)
    assert load_model(tmp_path / "model.json") == model


def test_a_version_2_model_keeps_its_published_form():
    model = load_model(FIXTURES / "pressure_model_v2.json")
    assert model.needs_its_rig
    assert not model.uncalibrated.terms.logarithmic
    assert model.correlations["ptt_ms"][0] < 0
    assert load_model(MODEL_FILE).uncalibrated.terms.logarithmic


def test_a_version_1_basis_gives_the_same_numbers_for_ever():
    basis = json.loads((FIXTURES / "pressure_basis_v1.json").read_text(encoding="utf-8"))
    found = estimate_as_json(estimated(pressure_basis=basis))
    assert (found["sbp_mmhg"], found["dbp_mmhg"]) == (141.3, 90.2)
    assert (found["basis"], found["calibration_age_days"]) == ("model and cuff calibration", 2)


def test_a_session_does_not_store_the_cohorts_readings():
    stored = make_basis([], load_model(MODEL_FILE))["model"]
    assert stored["uncalibrated"]["validation"]["sbp"]["points_mmhg"] == []


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[: len(text) // 2],
        lambda text: "[]",
        lambda text: text.replace('"route"', '"way"'),
        lambda text: text.replace('"transit_ms"', '"unknown"', 1),
        lambda text: text.replace('"period_ms"', '"unknown"'),
        lambda text: text.replace('"margin_mmhg": ', '"margin_mmhg": -'),
        lambda text: text.replace('"intercept_mmhg": 0.0', '"intercept_mmhg": NaN'),
    ],
)
def test_a_damaged_model_is_refused(tmp_path, damage):
    path = tmp_path / "model.json"
    path.write_text(damage(MODEL_FILE.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(FileError, match="is damaged"):
        load_model(path)


@pytest.mark.parametrize(
    ("basis", "reason"), [({"calibrations": [{}]}, "damaged"), ({"format_version": 2}, "newer")]
)
def test_an_unreadable_basis_gives_no_number(basis, reason):
    with pytest.raises(Unavailable, match=reason):
        estimated(pressure_basis=basis)


def test_a_calibration_carries_its_time_and_rig_to_a_later_visit():
    rig = Stream(sample_rate_hz=250, channels=(), device="DAQ", details={"rig": "ward"})
    visit = Context(started_at=START - timedelta(days=10, seconds=5))
    made = make_calibration(steady_beats(250), READING, visit, rig)
    assert made.rig == "ward"
    found = estimated(pressure_basis=make_basis([made]))
    assert (found.sbp_mmhg, found.calibration_age_days) == pytest.approx((130, 10))
    assert len(found.warnings) == 2


def test_a_reading_kept_in_both_places_counts_once():
    made = make_calibration(steady_beats(250), READING, Context(started_at=START), STREAM)
    found = estimated(cuff_readings=(READING,), pressure_basis=make_basis([made]))
    assert (found.basis, found.readings_used) == (Basis.OWN_CUFF, 1)


def test_a_reading_with_no_beats_near_it_is_explained():
    stray = CuffReading(sbp_mmhg=150, dbp_mmhg=90, time_s=300)
    with pytest.raises(Unavailable, match="cuff reading was not used"):
        estimated(cuff_readings=(stray,))
    found = estimated(cuff_readings=(stray, READING))
    assert found.sbp_mmhg == 130
    assert "was not used" in found.warnings[-1]
