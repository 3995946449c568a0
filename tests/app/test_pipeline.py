import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from acquisition.files.session import read_session, write_header, write_session
from acquisition.recording import Correction, CuffReading, Distance
from acquisition.simulator.patient import VirtualPatient
from app.pipeline.catalogue import MEASURES, SECTIONS
from app.pipeline.derived import _RESULTS_FILE, session_values
from app.pipeline.document import as_document
from app.pipeline.pairs import join_in_turn
from app.pipeline.run import analyze
from app.pipeline.values import values_of
from resources.phrases import UserError
from tests.analysis.drawn_beats import drawn, repeated

PATIENT = VirtualPatient(age_years=30, pwv_m_s=8.0)
CUFF = (CuffReading(sbp_mmhg=120, dbp_mmhg=78),)


def recorded(*roles):
    return PATIENT.recording(roles, 15, 500.0)


def document(recording):
    return json.loads(json.dumps(as_document(recording, analyze(recording)), allow_nan=False))


def relabelled(recording, **changes):
    channels = tuple(
        replace(channel, **changes.get(channel.role, {})) for channel in recording.stream.channels
    )
    return replace(recording, stream=replace(recording.stream, channels=channels))


def test_the_document_has_the_promised_keys():
    found = document(recorded("femoral", "carotid", "ecg", "ecg").with_context(cuff_readings=CUFF))
    assert list(found["channels"]) == ["femoral", "carotid", "ecg", "ecg_2"]
    carotid = found["channels"]["carotid"]
    assert {"quality", "heart_rate_bpm", "peaks_s", "feet_s", "rise_time_ms"} <= carotid.keys()
    assert set(carotid["band_energy_pct"]) == {"low", "middle", "high"}
    assert found["pwv"]["sites"] == ["carotid", "femoral"]
    assert {"tangent", "max_slope", "fifth_height"} <= found["pwv"]["by_method"].keys()
    assert {"sbp_mmhg", "ejection_ms"} <= found["central"].keys()
    assert found["wave_separation"]["rm"] == found["wave_separation"]["by_flow"]["lognormal"]["rm"]
    assert "not an independent measurement" in found["blood_pressure"]["warnings"][0]
    assert "hold_down" in found["unavailable"]


def test_every_measure_in_the_catalogue_can_be_had():
    recording = recorded("carotid", "femoral", "radial", "ecg")
    recording = recording.with_context(cuff_readings=CUFF, distance=Distance(measured_cm=50))
    measured = {v.measure.key for v in values_of(analyze(recording)) if v.number is not None}
    measured |= {each.measure.key for each in values_of(analyze(recorded("ecg", "ppg")))}
    assert MEASURES.keys() - measured == {each.key for each in SECTIONS["hold_down"].measures}


@pytest.mark.parametrize(
    ("distance", "path_cm"),
    [
        (Distance(measured_cm=60), 60),
        (Distance(measured_cm=60, rule="direct"), 48),
        (Distance(measured_cm=60, rule="subtracted", proximal_cm=9), 51),
    ],
)
def test_the_path_follows_its_rule(distance, path_cm):
    pwv = analyze(recorded("carotid", "femoral").with_context(distance=distance)).pwv
    assert pwv.pwv_m_s == pytest.approx(10 * path_cm / pwv.transit_ms)


def test_without_a_distance_there_is_a_transit_time_and_a_reason():
    found = document(recorded("carotid", "femoral").with_context(distance=None))
    assert found["pwv"]["transit_ms"] == pytest.approx(
        PATIENT.transit_ms("carotid", "femoral"), abs=1
    )
    assert "pwv_m_s" not in found["pwv"]
    assert found["unavailable"]["pwv.pwv_m_s"] == "No distance was given."


def test_the_channel_delay_is_taken_off():
    recording = recorded("carotid", "femoral")
    late = relabelled(recording, femoral={"delay_ms": 4.0}, carotid={"delay_ms": 1.0})
    assert analyze(late).pwv.transit_ms == pytest.approx(analyze(recording).pwv.transit_ms - 3)


def test_swapped_channels_are_named_and_not_reported():
    roles = {"carotid": {"role": "femoral"}, "femoral": {"role": "carotid"}}
    found = document(relabelled(recorded("carotid", "femoral"), **roles))
    assert "pwv" not in found
    assert "swap" in found["unavailable"]["pwv"]


def test_only_carotid_femoral_pwv_meets_the_norms():
    assert analyze(recorded("carotid", "femoral")).norm
    leg = analyze(recorded("femoral", "ankle"))
    assert leg.pwv and not leg.norm


def test_two_recordings_are_gated_by_their_ecgs_in_either_order():
    joined = join_in_turn(recorded("ecg", "femoral"), recorded("carotid", "ecg"))
    pwv = analyze(joined).pwv
    assert pwv.gated
    assert pwv.transit_ms == pytest.approx(PATIENT.transit_ms("carotid", "femoral"), abs=1)
    with pytest.raises(UserError, match="an ECG"):
        join_in_turn(recorded("carotid"), recorded("femoral", "ecg"))


def test_corrections_and_a_selection_choose_the_beats():
    corrections = (
        Correction(action="exclude", start_s=4, end_s=8, channel="carotid"),
        Correction(action="restore", start_s=6, end_s=8),
    )
    recording = recorded("carotid", "femoral").with_context(
        corrections=corrections, selection_s=(2, 13)
    )
    carotid, femoral = (each.pulse.beats for each in analyze(recording).channels.values())
    assert 2 < carotid.peak_s[0] < carotid.peak_s[-1] < 13
    excluded_s = carotid.peak_s[[why == "operator" for why in carotid.rejections]]
    assert len(excluded_s) >= 2 and np.all((excluded_s > 4) & (excluded_s < 6))
    assert "operator" not in femoral.rejections


@pytest.mark.parametrize("length", [0, 1, 7500])
def test_nothing_gives_reasons_and_no_numbers(length):
    recording = recorded("carotid", "femoral", "ecg", "flow").with_context(cuff_readings=CUFF)
    found = document(replace(recording, samples=np.zeros((4, length))))
    assert not {"pwv", "central", "wave_separation", "blood_pressure"} & found.keys()
    assert {"pwv", "central", "carotid.heart_rate", "ecg.heart_rate"} <= found["unavailable"].keys()


def test_stored_results_are_made_again_when_stale_or_damaged(tmp_path):
    def pwv():
        return next(v.number for v in session_values(tmp_path) if v.column == "pwv_m_s")

    recording = recorded("carotid", "femoral").with_context(distance=Distance(measured_cm=40))
    write_session(tmp_path, recording)
    first = pwv()
    (tmp_path / _RESULTS_FILE).write_bytes(b"\xff junk")
    assert pwv() == pytest.approx(first)
    longer = replace(recording.context, distance=Distance(measured_cm=50))
    write_header(tmp_path, recording.stream, longer)
    assert pwv() == pytest.approx(first * 1.25)


def test_a_version_1_session_is_measured_with_all_that_it_stores():
    recording = read_session(Path(__file__).parents[1] / "fixtures" / "session_v1")
    assert analyze(recording).pwv.pwv_m_s == pytest.approx(8.0, abs=0.2)
    estimate = analyze(recording.with_context(cuff_readings=())).blood_pressure
    assert (estimate.sbp_mmhg, estimate.calibration_age_days) == pytest.approx((120, 2), abs=2)


def with_row(recording, index, samples):
    rows = recording.samples.copy()
    rows[index] = samples
    return replace(recording, samples=rows)


def test_channels_that_disagree_on_heart_rate_say_so():
    recording = recorded("ecg", "ppg")
    assert not any("disagree" in said for said in document(recording)["cautions"])
    other = VirtualPatient(heart_rate_bpm=100).recording(["ppg"], 15, 500.0)
    found = document(with_row(recording, 1, other.samples[0]))
    assert any("heart rates disagree" in said for said in found["cautions"])


def test_a_carotid_wave_that_rises_before_the_r_peak_has_no_arrival_time():
    recording = recorded("ecg", "carotid")
    early = round(document(recording)["channels"]["carotid"]["arrival_ms"] / 2)
    found = document(with_row(recording, 1, np.roll(recording.samples[1], -early)))
    assert "arrival_ms" not in found["channels"]["carotid"]
    assert "vein" in found["unavailable"]["carotid.arrival"]


def test_a_notch_below_the_foot_is_withheld_with_its_own_reason():
    undershooting = repeated(drawn({0: 0, 110: 1, 320: -0.2, 400: -0.08, 850: 0}), 15)[::2]
    found = document(with_row(recorded("abp"), 0, undershooting))
    assert "h4" not in found["channels"]["abp"]["sphygmogram"]
    assert "below its foot" in found["unavailable"]["abp.h4"]


def test_an_aortic_and_a_carotid_wave_are_a_path_only_if_it_was_measured():
    recording = relabelled(
        recorded("carotid", "femoral"), carotid={"role": "aortic"}, femoral={"role": "carotid"}
    )
    assert analyze(recording.with_context(distance=None)).pwv is None
    assert analyze(recording.with_context(distance=Distance(measured_cm=50))).pwv
