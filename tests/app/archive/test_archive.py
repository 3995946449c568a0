import os
import shutil
import sqlite3
import subprocess
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from acquisition.files.session import read_session
from app.archive.archive import INDEX_FILE, Archive
from app.archive.log import LOG_FILE, read_changes
from app.archive.patient import Patient, read_patient
from resources.phrases import UserError
from tests.app.archive.filing import add_session, names

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("小明", ["王 小明"]),
        ("王小", ["王 小明"]),
        ("muller jose", ["José Müller"]),
        ("ＯNEIL", ["Ann O'Neil"]),
        ("1961-04", ["José Müller"]),
        ("a-17", ["Ann O'Neil"]),
        ("%", []),
        ("'; DROP TABLE patients_v1; --", []),
    ],
)
def test_search(archive, text, found):
    archive.save_patient(Patient(name="王 小明"))
    archive.save_patient(Patient(name="José Müller", birth_date=date(1961, 4, 2)))
    archive.save_patient(Patient(name="Ann O'Neil", record_number="A-17"))
    assert names(archive, text) == found
    assert len(names(archive)) == 3


def test_duplicates_share_a_record_number_or_a_name_and_birth_date(archive):
    born = date(1970, 1, 1)
    ann = archive.save_patient(Patient(name="Ann Lee", birth_date=born, record_number="7"))
    assert archive.possible_duplicates(Patient(name="LEE, ann")) == [ann]
    assert archive.possible_duplicates(Patient(name="Bo", record_number="7")) == [ann]
    assert not archive.possible_duplicates(Patient(name="Ann Lee", birth_date=date(1990, 1, 1)))
    assert not archive.possible_duplicates(ann)


def test_only_the_patient_file_holds_the_name(archive):
    patient = archive.save_patient(Patient(name="Zebedee"))
    folder = add_session(archive, patient)
    assert "Zebedee" not in str(folder)
    assert all(b"Zebedee" not in path.read_bytes() for path in folder.iterdir())
    if os.name == "posix":
        assert {path.stat().st_mode & 0o777 for path in [folder, *folder.parents[:2]]} == {0o700}


def test_sessions_of_one_second_get_folders_of_their_own(archive):
    patient = archive.save_patient(Patient(name="Ann"))
    folders = [add_session(archive, patient) for _ in range(3)]
    assert [session.folder for session in archive.sessions(patient.code)] == folders


def test_deleting_can_be_undone(archive):
    patient = archive.save_patient(Patient(name="Ann"))
    folder = add_session(archive, patient)
    session = archive.delete(patient.code, folder.name)
    whole = archive.delete(patient.code)
    assert names(archive) == []
    assert archive.deleted() == [whole, session]
    with pytest.raises(UserError, match="patient first"):
        archive.undelete(session)
    archive.undelete(whole)
    archive.undelete(session)
    assert archive.search()[0].last_visit == date(2026, 5, 3)
    assert read_session(folder).samples[0, -1] == 49


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"junk" * 999)])
def test_a_lost_or_damaged_index_is_rebuilt(tmp_path, damage):
    with Archive(tmp_path) as archive:
        add_session(archive, archive.save_patient(Patient(name="Ann")))
        before = archive.search()
    damage(tmp_path / INDEX_FILE)
    with Archive(tmp_path) as archive:
        assert archive.search() == before


def test_folders_changed_behind_its_back_are_noticed(tmp_path):
    with Archive(tmp_path / "a") as first, Archive(tmp_path / "b") as second:
        gone = first.save_patient(Patient(name="Gone"))
        copied = second.save_patient(Patient(name="Copied"))
    shutil.rmtree(tmp_path / "a" / gone.code)
    shutil.copytree(tmp_path / "b" / copied.code, tmp_path / "a" / copied.code)
    with Archive(tmp_path / "a") as archive:
        assert names(archive) == ["Copied"]


def test_damaged_details_leave_the_sessions_in_reach(archive):
    patient = archive.save_patient(Patient(name="Ann"))
    good, bad = add_session(archive, patient), add_session(archive, patient, day=4)
    (archive.root / patient.code / "patient.json").write_text("{", encoding="utf-8")
    (bad / "session.json").write_text("{", encoding="utf-8")
    assert "damaged" in archive.patient(patient.code).notes
    assert [session.folder for session in archive.sessions(patient.code)] == [good]
    assert archive.unreadable_sessions(patient.code) == [bad]


def test_changes_are_appended_to_the_log(archive):
    archive.operator = "operator 1"
    patient = archive.save_patient(Patient(name="Ann"))
    with (archive.root / LOG_FILE).open("ab") as log:
        log.write(b'{"cut sho')
    earlier = (archive.root / LOG_FILE).read_bytes()
    archive.save_patient(replace(patient, name="Anne"))
    folder = add_session(archive, patient)
    archive.change_session(folder, replace(read_session(folder).context, notes="left"))
    assert (archive.root / LOG_FILE).read_bytes().startswith(earlier)
    added, renamed, noted = read_changes(archive.root)
    assert (added["action"], added["operator"]) == ("patient added", "operator 1")
    assert renamed["changes"] == {"name": {"from": "Ann", "to": "Anne"}}
    assert noted["changes"] == {"notes": {"from": "", "to": "left"}}


def test_a_second_process_is_turned_away(archive):
    code = "import sys, pathlib, app.archive.archive as a; a.Archive(pathlib.Path(sys.argv[1]))"
    second = subprocess.run(
        [sys.executable, "-c", code, archive.root], capture_output=True, cwd=FIXTURES.parents[1]
    )
    assert b"open in another Pulsedesk window" in second.stderr


def test_the_archive_opens_when_the_disk_has_no_room_for_its_index(private_home, monkeypatch):
    with Archive(private_home / "archive") as archive:
        archive.save_patient(Patient(name="Ann"))
    (archive.root / INDEX_FILE).unlink()

    def cramped(path, connect=sqlite3.connect, **options):
        database = connect(path, **options)
        if path.name == INDEX_FILE:
            database.execute("PRAGMA max_page_count = 1")
        return database

    monkeypatch.setattr(sqlite3, "connect", cramped)
    with Archive(archive.root) as reopened:
        assert names(reopened) == ["Ann"]


def test_a_version_1_patient_opens():
    patient = read_patient(FIXTURES / "patient_v1")
    assert (patient.name, patient.sex, patient.height_cm) == ("Virtual 王", "female", 164)
    assert [patient.age_years(date(2026, 4, day)) for day in (1, 2)] == [64, 65]


def test_a_version_2_patient_adds_weight_and_medication():
    earlier = read_patient(FIXTURES / "patient_v1")
    later = replace(earlier, weight_kg=58.5, medication="Amlodipine 5 mg")
    assert (earlier.weight_kg, earlier.medication) == (None, "")
    assert read_patient(FIXTURES / "patient_v2") == later
