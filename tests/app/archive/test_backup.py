import shutil
import subprocess
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from click.testing import CliRunner

from acquisition.files.session import read_header, read_session
from acquisition.files.storage import FileError
from acquisition.recording import Distance
from app.archive._backup_zip import PasswordError
from app.archive._restore_plan import Reason
from app.archive._restore_planner import plan_restore
from app.archive.archive import Archive
from app.archive.backup import back_up, restore
from app.archive.log import read_changes
from app.archive.patient import Patient
from app.cli import pulsedesk
from app.examination.refiling import move_sessions, restore_into
from app.progress import Cancelled
from resources.phrases import UserError
from tests.app.archive.filing import add_session, names


def contents(home):
    files = (path for path in home.rglob("*") if path.suffix in {".json", ".csv", ".jsonl"})
    return {path.relative_to(home): path.read_bytes() for path in files}


def test_backup_round_trip(archive, private_home, tmp_path):
    add_session(archive, archive.save_patient(Patient(name="王小明")))
    archive.delete(archive.save_patient(Patient(name="Deleted")).code)
    (private_home / "rigs").mkdir()
    (private_home / "rigs" / "bench.json").write_text("{}", encoding="utf-8")
    count = back_up(private_home, tmp_path / "backup.zip")
    assert restore(tmp_path / "backup.zip", tmp_path / "new").added == count
    assert contents(tmp_path / "new") == contents(private_home)
    with Archive(tmp_path / "new" / "archive") as restored:
        assert names(restored) == ["王小明"]
        assert len(restored.deleted()) == 1


def test_a_backup_made_while_recording_never_shortens_that_session(archive, private_home, tmp_path):
    folder = add_session(archive, archive.save_patient(Patient(name="Ann")))
    draft = folder / ".session.json.draft"
    draft.touch()
    back_up(private_home, tmp_path / "backup.zip", lambda *_: draft.unlink(missing_ok=True))
    with (folder / "samples.csv").open("ab") as samples:
        samples.write(b"0.500000,50\n")
    archive.change_session(folder, replace(read_session(folder).context, notes="ended"))
    assert restore(tmp_path / "backup.zip", private_home).replaced == 0
    assert (read_session(folder).samples.size, read_session(folder).context.notes) == (51, "ended")


def test_a_damaged_or_foreign_backup_changes_nothing(archive, private_home, tmp_path):
    add_session(archive, archive.save_patient(Patient(name="Ann")))
    back_up(private_home, tmp_path / "backup.zip")
    damaged = bytearray((tmp_path / "backup.zip").read_bytes())
    damaged[200:230] = bytes(30)
    (tmp_path / "backup.zip").write_bytes(damaged)
    zipfile.ZipFile(tmp_path / "other.zip", "w").close()
    for name, cause in [("backup.zip", "damaged"), ("other.zip", "not a Pulsedesk backup")]:
        with pytest.raises(FileError, match=cause):
            restore(tmp_path / name, tmp_path / "new")
    assert not (tmp_path / "new").exists()


def test_a_cancelled_backup_leaves_no_file(archive, private_home, tmp_path):
    def cancel(done, total):
        raise Cancelled

    archive.save_patient(Patient(name="Ann"))
    with pytest.raises(Cancelled):
        back_up(private_home, tmp_path / "backup.zip", cancel)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def later_work(archive, private_home, tmp_path):
    """A backup, and after it a change of every kind."""
    ann, bo, cy = (archive.save_patient(Patient(name=name)) for name in ("Ann", "Bo", "Cy"))
    corrected, moved, deleted, lost = (add_session(archive, ann, day) for day in (1, 2, 3, 4))
    add_session(archive, cy, 5)
    back_up(private_home, tmp_path / "backup.zip")
    archive.save_patient(replace(ann, birth_date=date(1960, 1, 2)))
    context = read_header(corrected).context
    archive.change_session(corrected, replace(context, distance=Distance(measured_cm=55)))
    move_sessions(archive, [moved], bo)
    archive.delete(ann.code, deleted.name)
    archive.delete(cy.code)
    expected = contents(private_home)
    shutil.rmtree(lost)
    return expected


def without_log(files):
    return {name: data for name, data in files.items() if name.suffix != ".jsonl"}


def test_a_restore_only_adds_what_is_missing(later_work, private_home, tmp_path):
    restored = restore(tmp_path / "backup.zip", private_home)
    assert (restored.added, restored.replaced, restored.kept) == (2, 0, 5)
    assert contents(private_home) == later_work


def test_each_conflict_can_go_the_backups_way(later_work, archive, private_home, tmp_path):
    plan = plan_restore(tmp_path / "backup.zip", private_home)
    reasons = sorted(step.reason.name for step in plan.conflicts)
    assert reasons == ["CHANGED", "CHANGED", "DELETED", "DELETED", "MOVED"]
    aside = restore_into(archive, plan, plan.conflicts).replaced_folder
    assert b"1960-01-02" in b"".join(contents(aside).values())
    shutil.rmtree(aside)
    restore(tmp_path / "backup.zip", tmp_path / "then")
    assert without_log(contents(private_home)) == without_log(contents(tmp_path / "then"))
    assert names(archive) == ["Ann", "Bo", "Cy"]


def test_a_lost_session_of_a_deleted_patient_stays_deleted(archive, private_home, tmp_path):
    folder = add_session(archive, archive.save_patient(Patient(name="Ann")))
    back_up(private_home, tmp_path / "backup.zip")
    shutil.rmtree(folder)
    deleted = archive.delete(folder.parent.name)
    restore(tmp_path / "backup.zip", private_home)
    assert not folder.parent.exists()
    archive.undelete(deleted)
    assert read_session(folder).samples.size == 50


def test_a_model_put_out_of_use_stays_so(archive, private_home, tmp_path):
    model = private_home / "models" / "in-use.json"
    model.parent.mkdir()
    model.write_bytes(b"{}")
    back_up(private_home, tmp_path / "backup.zip")
    model.unlink()
    archive.log("model put out of use")
    assert (restore(tmp_path / "backup.zip", private_home).kept, model.exists()) == (1, False)


def test_another_computers_backup_is_merged_with_its_log(archive, private_home, tmp_path):
    add_session(archive, archive.save_patient(Patient(name="Ann")))
    with Archive(tmp_path / "other" / "archive") as other:
        add_session(other, other.save_patient(Patient(name="Bo")))  # same name, same samples
    back_up(tmp_path / "other", tmp_path / "backup.zip")
    for _ in range(2):
        restore(tmp_path / "backup.zip", private_home)
    archive.reindex()
    assert [len(archive.sessions(each.patient.code)) for each in archive.search()] == [1, 1]
    assert len(read_changes(archive.root)) == 2


def test_erasing_leaves_no_trace_and_no_restore_undoes_it(archive, private_home, tmp_path):
    ann = archive.save_patient(Patient(name="Ann"))
    zed = archive.save_patient(Patient(name="Zebedee", record_number="R-4711"))
    misfiled, own = add_session(archive, ann, 1), add_session(archive, zed, 2)
    archive.change_session(misfiled, replace(read_header(misfiled).context, notes="Zebedee coughs"))
    back_up(private_home, tmp_path / "backup.zip")
    archive.save_patient(replace(zed, name="Zebedee Q"))
    plan = plan_restore(tmp_path / "backup.zip", private_home)
    restore_into(archive, plan, plan.conflicts)  # which leaves a copy aside
    move_sessions(archive, [misfiled], zed)
    archive.delete(zed.code, own.name)
    archive.delete(zed.code)
    archive.erase(zed.code)
    plan = plan_restore(tmp_path / "backup.zip", private_home)
    assert [step.reason for step in plan.conflicts] == [Reason.ERASED] * 2
    restore_into(archive, plan, [])
    files = [path for path in private_home.rglob("*") if path.is_file() and path.name != ".lock"]
    everything = b"".join(path.read_bytes() for path in files).lower()
    assert b"zebedee" not in everything and b"r-4711" not in everything
    assert (names(archive), archive.sessions(ann.code), archive.deleted()) == (["Ann"], [], [])
    for wrong in ("", "..", zed.code):
        with pytest.raises(UserError, match="no patient"):
            archive.erase(wrong)


def test_a_password_encrypts_the_backup(archive, private_home, tmp_path):
    add_session(archive, archive.save_patient(Patient(name="Ann")))
    path = tmp_path / "backup.zip"
    back_up(private_home, path, password="open sesame")
    with zipfile.ZipFile(path) as plain:
        assert {member.compress_type for member in plain.infolist()} == {99}  # AES
    for password, cause in [("", "needs its password"), ("wrong", "not the password")]:
        with pytest.raises(PasswordError, match=cause):
            restore(path, tmp_path / "new", password=password)
    restore(path, tmp_path / "new", password="open sesame")
    assert contents(tmp_path / "new") == contents(private_home)
    with pytest.raises(UserError, match="7-Zip"):
        back_up(private_home, path, password="密码")


@pytest.mark.skipif(not shutil.which("7z"), reason="7-Zip is not installed.")
def test_7_zip_opens_an_encrypted_backup(archive, private_home, tmp_path):
    add_session(archive, archive.save_patient(Patient(name="王小明")))
    back_up(private_home, tmp_path / "backup.zip", password="open sesame")
    command = ["7z", "x", "-popen sesame", "-oout", "backup.zip"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert contents(tmp_path / "out") == contents(private_home)


@pytest.mark.parametrize("name", ["../outside.json", "C:/outside.json", "a/C:b", "/outside.json"])
def test_a_backup_cannot_write_outside_the_data_folder(private_home, tmp_path, name):
    back_up(private_home, tmp_path / "backup.zip")
    with zipfile.ZipFile(tmp_path / "backup.zip", "a") as backup:
        backup.writestr(name, "{}")
    with pytest.raises(FileError, match="not a Pulsedesk backup"):
        restore(tmp_path / "backup.zip", tmp_path / "new")


def run(*arguments, **options):
    return CliRunner().invoke(pulsedesk, list(map(str, arguments)), **options)


def test_the_restore_command_previews_and_asks(later_work, archive, private_home, tmp_path):
    path, before = tmp_path / "backup.zip", contents(private_home)
    preview = run("restore", path, "--dry-run").stdout
    assert "sessions 1" in preview and "Birth date: 1960-01-02 here, – in the backup" in preview
    assert "open in another Pulsedesk window" in run("restore", path).stderr
    assert contents(private_home) == before
    archive.close()
    assert "left as they are here: 5" in run("restore", path).stdout
    assert without_log(contents(private_home)) == without_log(later_work)
    asked = run("restore", path, "--conflicts", "ask", input="y\nn\nn\nn\nn\ny\n").stdout
    assert "as in the backup: 1" in asked and "left as they are here: 4" in asked


def test_the_backup_command_takes_a_password_and_overwrites_nothing(archive, tmp_path):
    archive.save_patient(Patient(name="Ann"))
    path = tmp_path / "backup.zip"
    assert run("backup", "--out", path, "--password", input="secret\nsecret\n").exit_code == 0
    assert "--overwrite" in run("backup", "--out", path).stderr
    assert "PULSEDESK_BACKUP_PASSWORD" in run("restore", path, "--dry-run").stderr
    script = {"PULSEDESK_BACKUP_PASSWORD": "secret"}
    assert (
        "Nothing in the backup is missing" in run("restore", path, "--dry-run", env=script).stdout
    )
