import shutil
from pathlib import Path

import pytest

from app.archive.archive import Archive
from app.archive.patient import Patient
from app.examination.cuff_history import earlier_calibrations
from app.pipeline import _provenance, derived
from app.pipeline.derived import analyze_and_store, session_values
from tests.app.sittings import add_sitting

ROOT = Path(__file__).parents[2]


@pytest.fixture
def archive(tmp_path):
    with Archive(tmp_path) as opened:
        yield opened


@pytest.fixture
def analyses(monkeypatch):
    """Gains an entry each time that a session is analysed."""
    made, analyze = [], derived.analyze
    monkeypatch.setattr(derived, "analyze", lambda each: made.append(each) or analyze(each))
    return made


def test_results_of_other_code_are_made_again(archive, analyses, monkeypatch):
    folder = add_sitting(archive, archive.save_patient(Patient(name="Ann")), "pwv", 1)
    for _ in range(2):
        session_values(folder)
    assert len(analyses) == 1
    monkeypatch.setattr(_provenance, "ANALYSIS_CODE", "upgraded")
    session_values(folder)
    assert len(analyses) == 2


def test_the_digest_follows_the_analysis_and_not_its_place_or_line_endings(tmp_path):
    for package in ("acquisition", "analysis", "app"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("*.pyc"))
    before = _provenance.code_digest(ROOT)
    source = tmp_path / "analysis" / "transit.py"
    source.write_text(source.read_text(encoding="utf-8"), encoding="utf-8", newline="\r\n")
    assert _provenance.code_digest(tmp_path) == before
    source.write_bytes(source.read_bytes() + b"LIMIT_MS = 1")
    assert _provenance.code_digest(tmp_path) != before


def test_a_bundle_without_sources_is_known_by_its_program(tmp_path, monkeypatch):
    program, digests = tmp_path / "pulsedesk.exe", set()
    monkeypatch.setattr("sys.executable", str(program))
    for code in (b"old", b"new"):
        program.write_bytes(code)
        digests.add(_provenance.code_digest(tmp_path))
    assert len(digests) == 2


def test_opening_an_examination_analyses_no_earlier_session(archive, analyses):
    patient = archive.save_patient(Patient(name="Ann"))
    folder = add_sitting(archive, patient, "pressure", 9, cuff=(150, 90))
    fresh = earlier_calibrations(archive, patient.code, simulated=True)
    analyze_and_store(folder)
    analyses.clear()
    assert earlier_calibrations(archive, patient.code, simulated=True) == fresh
    assert (fresh[0].sbp_mmhg, analyses) == (150, [])
