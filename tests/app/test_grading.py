"""Grades and cautions, which the pipeline decides for the JSON, the screen and paper alike."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from acquisition.files.session import write_session
from acquisition.recording import Correction, Distance, Ending, Outcome
from acquisition.simulator.patient import VirtualPatient
from app._presentation.headlines import headlines
from app._presentation.tables import tables_of
from app.examination.case import case_of
from app.pipeline._sample_rate import rate_correction
from app.pipeline.run import analyze
from app.pipeline.values import value_of
from resources.phrases import Phrase
from tests.analysis.drawn_beats import drawn, repeated
from tests.app.research.study import analyzed, run
from tests.app.test_pipeline import CUFF, PATIENT, document, recorded, relabelled, with_row


def with_stream(recording, **changes):
    return replace(recording, stream=replace(recording.stream, **changes))


def cautioned(found, words):
    return any(words in caution for caution in found["cautions"])


def shown(recording):
    return case_of(Path("visit.csv"), recording, analyze(recording))


def coupled(corner_hz):
    recording = recorded("radial").with_context(cuff_readings=CUFF)
    wave = recording.samples[0] - recording.samples[0].mean()
    filtered = lfilter(*butter(1, corner_hz, "highpass", fs=500), wave)
    return relabelled(with_row(recording, 0, filtered), radial={"unit": ""})


@pytest.mark.parametrize("heart_rate_bpm", [45, 70, 110])
def test_a_living_person_raises_no_doubt(heart_rate_bpm):
    patient = VirtualPatient(heart_rate_bpm=heart_rate_bpm, age_years=65, pwv_m_s=12)
    results = analyze(patient.recording(["carotid", "femoral"], 15, 500))
    assert results.pwv.quality == "good" and results.norm
    assert not [each for each in results.concerns if each.reason.code.startswith("implausible")]


@pytest.mark.parametrize(("stated_hz", "direction"), [(250, "higher"), (1000, "lower")])
def test_half_or_twice_the_rate_is_noticed(stated_hz, direction):
    found = document(with_stream(recorded("carotid", "femoral"), sample_rate_hz=stated_hz))
    assert cautioned(found, f"sample rate: the true one may be {direction}")
    assert found["pwv"]["quality"] == "poor"
    assert found["channels"]["carotid"]["quality"] != "poor"
    assert found["grades"]["channels.carotid.heart_rate_bpm"] == "poor"


def test_a_slowed_pulse_with_no_notch_is_noticed_by_its_upstroke():
    def cautions_at(rise_ms):
        wave = repeated(drawn({0: 0, rise_ms: 1, 1300: 0}), 15)[::2]
        return document(with_row(recorded("carotid"), 0, wave))

    assert cautioned(cautions_at(450), "upstroke of")
    assert not cautioned(cautions_at(200), "sample rate")


@pytest.mark.parametrize(("t_peak_s", "is_slowed"), [(0.33, False), (0.45, True)])
def test_the_t_wave_tells_a_late_notch_in_a_slow_heart_from_a_slowed_recording(t_peak_s, is_slowed):
    recording = VirtualPatient(heart_rate_bpm=92).recording(["carotid", "ecg"], 10, 1000)
    recording = with_stream(recording, sample_rate_hz=500)
    peaks_s = analyze(recording).channels["ecg"].ecg.peaks_s
    since_s = np.arange(10_000)[:, None] / 500 - peaks_s
    lead = np.exp(-((since_s / 0.012) ** 2)) + 0.25 * np.exp(-(((since_s - t_peak_s) / 0.06) ** 2))
    results = analyze(with_row(recording, 1, lead.sum(axis=1)))
    reasons = " ".join(each.reason for each in results.concerns)
    assert ("sample rate" in reasons, "The notch comes" in reasons) == (is_slowed, not is_slowed)
    assert (value_of(results, "heart_rate_bpm", "ecg").quality == "good") != is_slowed
    assert value_of(results, "t4_ms", "carotid").quality != "good"


def test_a_slower_channel_is_not_taken_for_a_filtered_one(tmp_path):
    near, far = recorded("carotid", "femoral").samples
    rows = (f"{i / 500},{near[i]},{'' if i % 4 else far[i]}" for i in range(len(near)))
    (tmp_path / "a.csv").write_text("\n".join(["time_s,carotid,femoral", *rows]), "utf-8")
    (found,) = analyzed(tmp_path / "a.csv")
    assert found["pwv"]["quality"] == "good" and not cautioned(found, "unlike")
    true_ms = PATIENT.transit_ms("carotid", "femoral")
    assert found["pwv"]["transit_ms"] == pytest.approx(true_ms, abs=1.5)
    run("export", tmp_path / "a.csv", "--out", tmp_path / "out", "--only", "samples")
    assert analyzed(tmp_path / "out" / "samples.csv")[0]["pwv"]["quality"] == "good"


def test_inches_give_a_poor_pwv_that_no_output_places_against_the_norms():
    recording = recorded("carotid", "femoral").with_context(distance=Distance(measured_cm=21))
    found, case = document(recording), shown(recording)
    assert cautioned(found, "inches") and "norm" not in found["pwv"]
    assert "poor reading" in found["unavailable"]["pwv.norm"]
    assert found["pwv"]["quality"] == headlines(case)[0].quality == case.results.pwv.quality
    assert found["pwv"]["quality"] == "poor" and case.placement is None
    assert not cautioned(document(recording.with_context(age_years=5)), "inches")
    assert value_of(case.results, "transit_ms").quality == "good"


def test_a_velocity_beyond_the_young_is_fair():
    recording = VirtualPatient(age_years=25, pwv_m_s=16).recording(["carotid", "femoral"], 15, 500)
    found = document(recording)
    assert found["pwv"]["quality"] == "fair" and cautioned(found, "outside the usual range")
    assert document(recording.with_context(age_years=80))["pwv"]["quality"] == "good"


def test_an_optical_signal_gives_no_central_pulse():
    both = relabelled(recorded("radial", "carotid"), radial={"sensor": "optical"})
    assert document(both)["central"]["from"] == "carotid"
    found = document(relabelled(both, carotid={"sensor": "optical"}))
    assert not {"central", "wave_separation"} & found.keys()
    assert "optical" in found["unavailable"]["central"]
    assert "heart_rate_bpm" in found["channels"]["radial"]


def test_an_unstated_high_pass_lowers_the_shape_and_not_the_rate():
    found = document(coupled(1.0))
    radial = found["channels"]["radial"]
    assert cautioned(found, "coupled") and radial["quality"] == "good"
    assert radial["shape_quality"] == found["central"]["quality"] == "poor"
    assert "channels.radial.heart_rate_bpm" not in found["grades"]
    assert {t.quality for t in tables_of(shown(coupled(1.0))) if t.topic == "shape"} == {"poor"}


def test_the_option_and_the_column_state_a_high_pass(tmp_path):
    true_mmhg = analyze(recorded("radial").with_context(cuff_readings=CUFF)).central.sbp_mmhg
    write_session(tmp_path / "piezo", coupled(1.0))
    table = tmp_path / "table.csv"
    table.write_text("file,High_Pass_Hz\npiezo,1\npiezo,\npiezo,fast\n")
    (stated,) = analyzed(tmp_path / "piezo", "--high-pass-hz", 1)
    assert stated["central"]["sbp_mmhg"] == pytest.approx(true_mmhg, abs=0.5)
    assert not cautioned(stated, "coupled")
    listed, blank, wrong = run("analyze", "--json", "--table", table).stdout.splitlines()
    assert "coupled" not in listed and "coupled" in blank and "type a number" in wrong
    assert run("analyze", table, "--high-pass-hz", -1).exit_code == 2


STOPPED = Ending(outcome=Outcome.FAILED, reason=Phrase("Any words.").coded("wrong_rate"))


@pytest.mark.parametrize(("measured_hz", "ending"), [(500, None), (None, STOPPED)])
def test_a_wrong_rate_withholds_every_time_until_it_is_corrected(tmp_path, measured_hz, ending):
    recording = recorded("carotid", "femoral", "ecg").with_context(ending=ending)
    wrong = with_stream(recording, sample_rate_hz=480, measured_rate_hz=measured_hz)
    write_session(tmp_path, wrong)
    (found,) = analyzed(tmp_path)
    assert not {"pwv", "central", "blood_pressure"} & found.keys()
    assert "sample rate" in found["unavailable"]["pwv"] and cautioned(found, "--corrected-rate")
    for channel in found["channels"].values():
        assert not [key for key in channel if key.endswith(("_ms", "_bpm"))]
    (mended,) = analyzed(tmp_path, "--corrected-rate", 500)
    assert mended["pwv"]["pwv_m_s"] == pytest.approx(PATIENT.pwv_m_s, abs=0.1)
    assert (mended["pwv"]["quality"], mended["sample_rate_hz"]) == ("good", 500)


def test_a_measured_rate_is_held_against_the_one_in_use():
    recording = recorded("carotid", "femoral")
    assert analyze(with_stream(recording, measured_rate_hz=504)).pwv.quality == "good"
    overruled = with_stream(recording, measured_rate_hz=520).with_context(corrected_rate_hz=500)
    assert analyze(overruled).pwv.quality == "fair"


def test_stored_times_stay_on_their_samples_when_the_rate_is_corrected():
    cut = Correction(action="exclude", start_s=4, end_s=6)
    before = recorded("radial").with_context(corrections=(cut,), selection_s=(2, 10))
    after = before.with_context(**rate_correction(before, 1000))
    assert (after.context.selection_s, after.context.corrections[0].end_s) == ((1, 5), 3)
    assert after.with_context(**rate_correction(after, None)).context == before.context


def test_a_real_rig_says_what_was_never_measured_and_what_failed():
    def rig(**details):
        details = {"rig": "ward", "inputs": ["a", "b"], **details}
        return document(
            with_stream(recorded("carotid", "femoral"), simulated=False, details=details)
        )

    assert cautioned(rig(), "delay was never measured")
    sound = rig(timed_together=[["a", "b"]])
    assert not cautioned(sound, "delay") and sound["pwv"]["quality"] == "good"
    assert rig(failed_responses=["b"])["pwv"]["quality"] == "fair"


def test_the_ecg_decides_the_rhythm_which_is_shown_on_the_velocity():
    sites = ["carotid", "femoral", "ecg"]
    recording = VirtualPatient(ectopic_share=0.2, seed=2).recording(sites, 30, 500)
    found = document(recording)
    rhythms = {(c["rhythm"], c["early_beats"], c["pauses"]) for c in found["channels"].values()}
    assert len(rhythms) == 1 and found["channels"]["ecg"]["early_beats"] >= 3
    assert found["pwv"]["rhythm"] == "irregular" and cautioned(found, "irregular")
    velocity, rate = headlines(shown(recording))
    assert "Irregular rhythm." in velocity.remarks and "Early beats" in rate.remarks[0]
    assert document(recorded(*sites))["pwv"]["rhythm"] == "regular"


def test_heartbeats_without_a_pulse_are_a_pulse_deficit():
    times_s = np.arange(15000) / 500
    beats_s = np.cumsum(np.tile([0.9, 0.9, 0.55, 1.25], 8))

    def bumps(at_s, width_s):
        return np.exp(-(((times_s[:, None] - at_s) / width_s) ** 2)).sum(axis=1)

    felt_s = np.delete(beats_s, np.s_[2::4])
    pulse = bumps(felt_s + 0.25, 0.06) + 0.5 * bumps(felt_s + 0.4, 0.12)
    ecg = bumps(beats_s, 0.012) + 0.2 * bumps(beats_s + 0.25, 0.05)
    recording = replace(recorded("ppg", "ecg"), samples=np.array([pulse, ecg]))
    found = document(recording)
    assert cautioned(found, "pulse deficit") and not cautioned(found, "disagree")
    assert analyze(recording).heart_rate_channel.ecg
