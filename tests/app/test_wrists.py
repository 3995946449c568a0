"""The wrist examination's result: three depths, the description, the finding and the page."""

import csv
from dataclasses import replace
from datetime import datetime

import pytest
from click.testing import CliRunner

from acquisition.files.session import write_session
from acquisition.recording import Ending, Outcome, PulseFinding
from acquisition.simulator._staircase import pressed_recording
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.wrist import Wrist
from app._presentation.wrist import comparison
from app.archive.archive import Archive
from app.cli import pulsedesk
from app.examination._wrists import is_wrist_examination, with_other_wrist
from app.examination.case import read_case
from app.pipeline._findings import PULSE_NAMES
from app.pipeline._wrist import PulseDescription
from app.pipeline.document import as_document
from app.pipeline.run import analyze
from app.report.printing import write_report
from app.research._groups import groups_of
from app.research.cohort import columns_of
from app.research.jobs import Job
from app.research.rows import row_of_results
from tests.app.pdfs import texts
from tests.app.visits import PERSON

LEFT = Wrist.varied(4)  # deep
PATIENT = VirtualPatient(left_wrist=LEFT, right_wrist=LEFT.scaled(depth=0.33, strength=1.5))
TYPED = "<b>=Jo Weber</b>"
FINDINGS = (PulseFinding(pulses=("wiry", "deep")), PulseFinding(role="chi", text=TYPED))


def store_wrist(archive, patient, side, minute=0, **facts):
    started_at = datetime(2026, 3, 2, 9, minute).astimezone()
    recording = pressed_recording(PATIENT, side, 200.0).with_context(
        started_at=started_at, patient_code=patient.code, age_years=45, series="s", **facts
    )
    folder = archive.new_session_folder(patient.code, started_at, "press")
    write_session(folder, recording)
    return folder


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    with Archive(tmp_path_factory.mktemp("wrists") / "archive") as archive:
        patient = archive.save_patient(PERSON)
        right = store_wrist(archive, patient, "right")
        left = store_wrist(archive, patient, "left", 3, findings=FINDINGS)
        store_wrist(archive, patient, "left", 6, ending=Ending(outcome=Outcome.FAILED))
        return left, right


@pytest.fixture(scope="module")
def cases(folders):
    return with_other_wrist(read_case(folders[1]))


def test_a_wrist_is_paired_with_the_others_last_finished_press(folders, cases):
    assert [case.path for case in cases] == list(folders)
    assert all("height × 1.5" in line for line in comparison(cases)[:3])


def test_the_beat_at_each_depth_has_its_true_height(cases):
    pulse_mmhg = PATIENT.pulse_height("guan")
    for role, site in zip(("cun", "guan", "chi"), LEFT.sites, strict=True):
        depths = cases[0].results.channels[role].depths
        for beat, level_gf in ((depths.light, 50), (depths.middle, 110), (depths.heavy, 175)):
            true_gf = pulse_mmhg * site.gf_per_mmhg(beat.force_gf)
            assert beat.force_gf == pytest.approx(level_gf, abs=10)
            assert beat.beat_count >= 2
            assert (beat.height_gf, beat.wave_gf.max()) == pytest.approx(
                (true_gf,) * 2, rel=0.15, abs=0.25
            )


def test_the_json_has_the_side_the_description_and_the_findings(cases):
    left, right = (as_document(case.recording, case.results) for case in cases)
    assert (left["side"], right["channels"]["cun"]["side"]) == ("left", "right")
    assert [found["wrist"]["depth"] for found in (left, right)] == ["deep", "floating"]
    assert (left["wrist"]["rate"], left["wrist"]["rhythm"]) == ("ordinary", "regular")
    assert left["findings"][0]["pulses"] == ["wiry", "deep"]
    assert "findings" not in right


def test_an_older_session_has_no_side_and_any_limb_may_have_one():
    recording = VirtualPatient().recording(["radial", "ecg"], 6, 200.0)
    assert "side" not in as_document(recording, analyze(recording))
    sided = replace(recording, stream=recording.stream.on_side("right"))
    found = as_document(sided, analyze(sided))
    assert (found["side"], "side" in found["channels"]["ecg"]) == ("right", False)


@pytest.mark.parametrize(
    ("bpm", "rate"),
    [(59.4, "slow"), (59.6, "ordinary"), (90, "ordinary"), (91, "rapid"), (121, "racing")],
)
def test_the_rate_is_named_by_the_number_that_is_shown(bpm, rate):
    unknown = dict.fromkeys(("best_force_gf", "height_gf", "quality", "rhythm"))
    assert PulseDescription(heart_rate_bpm=bpm, **unknown).rate == rate


def test_another_examination_with_press_steps_is_no_wrist_examination(cases):
    velocity = replace(cases[0], recording=cases[0].recording.with_context(examination="pwv"))
    assert is_wrist_examination(cases[0]) and not is_wrist_examination(velocity)


def test_there_are_28_classical_pulses():
    assert len(PULSE_NAMES.keys() - {"normal"}) == 28


def test_research_groups_by_the_side_and_by_the_finding(cases):
    rows = [row_of_results(Job(file="a", path=c.path), c.recording, c.results) for c in cases]
    columns = {column.name: column for column in columns_of(rows)}
    for name, expected in [
        ("side", {"left": [True, False], "right": [False, True]}),
        ("finding", {"deep+wiry": [True, False]}),
        ("chi_finding", {TYPED: [True, False]}),
    ]:
        groups = groups_of(rows, columns[name])
        assert {key: members.tolist() for key, members in groups.items()} == expected


@pytest.mark.parametrize("count", [1, 2])
def test_a_deidentified_export_keeps_the_chosen_pulses_and_no_typed_word(folders, tmp_path, count):
    out = tmp_path / "out"
    arguments = ["export", *map(str, folders[:count]), "--out", str(out)]
    assert CliRunner().invoke(pulsedesk, arguments, catch_exceptions=False).exit_code == 0
    with min(out.rglob("results.csv")).open(encoding="utf-8-sig", newline="") as file:
        assert {(row["side"], row["finding"]) for row in csv.DictReader(file)} == {
            ("left", "deep+wiry")
        }
    assert not [path for path in out.rglob("*.*") if b"Weber" in path.read_bytes()]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", ["Left wrist", "Right wrist", "Wiry (xian)", "Heavy force", "PMC8917949", TYPED]),
        ("zh", ["左手", "右手", "弦脉", "沉取", "右关", "PMC8917949"]),
    ],
)
def test_the_report_has_both_wrists_on_one_page(qapp, cases, tmp_path, language, words):
    write_report(tmp_path / "report.pdf", cases[0], language)
    first, *others = texts(tmp_path / "report.pdf")
    assert [word for word in words if word not in first] == []
    assert "Not everything fits" not in " ".join(others)
